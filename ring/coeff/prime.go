package coeff

import (
	"fmt"
	"math/big"
	"math/bits"
	"strconv"
)

// NewPrimeField returns ZZ/p: a PrimeField if p < 2^31, else a *BigPrimeField.
func NewPrimeField(p *big.Int) (FiniteField, error) {
	if !IsPrime(p) {
		return nil, fmt.Errorf("%v is not a prime", p)
	}
	if p.BitLen() <= 31 {
		return PrimeField{P: uint32(p.Uint64())}, nil
	}
	return &BigPrimeField{p: new(big.Int).Set(p)}, nil
}

// A Residue is an element of a PrimeField, in [0, p).
type Residue uint32

func (a Residue) String() string { return strconv.FormatUint(uint64(a), 10) }

// PrimeField is ZZ/P for a prime P below 2^31. Its elements are Residue; the
// methods that end in 32 work on the same numbers unboxed.
type PrimeField struct{ P uint32 }

// String implements Domain.
func (k PrimeField) String() string { return fmt.Sprintf("ZZ/%d", k.P) }

// Characteristic implements Domain.
func (k PrimeField) Characteristic() *big.Int { return big.NewInt(int64(k.P)) }

// IsField implements Domain.
func (k PrimeField) IsField() bool { return true }

// Order implements FiniteField.
func (k PrimeField) Order() *big.Int { return k.Characteristic() }

// Element implements FiniteField.
func (k PrimeField) Element(i *big.Int) Elem { return k.FromInt(i) }

// Zero implements Domain.
func (k PrimeField) Zero() Elem { return Residue(0) }

// One implements Domain.
func (k PrimeField) One() Elem { return Residue(1) }

// FromInt implements Domain.
func (k PrimeField) FromInt(n *big.Int) Elem { return Residue(k.Reduce(n)) }

// IsZero implements Domain.
func (k PrimeField) IsZero(a Elem) bool { return a.(Residue) == 0 }

// Equal implements Domain.
func (k PrimeField) Equal(a, b Elem) bool { return a.(Residue) == b.(Residue) }

// Neg implements Domain.
func (k PrimeField) Neg(a Elem) Elem { return Residue(k.Sub32(0, uint32(a.(Residue)))) }

// Add implements Domain.
func (k PrimeField) Add(a, b Elem) Elem {
	return Residue(k.Add32(uint32(a.(Residue)), uint32(b.(Residue))))
}

// Sub implements Domain.
func (k PrimeField) Sub(a, b Elem) Elem {
	return Residue(k.Sub32(uint32(a.(Residue)), uint32(b.(Residue))))
}

// Mul implements Domain.
func (k PrimeField) Mul(a, b Elem) Elem {
	return Residue(k.Mul32(uint32(a.(Residue)), uint32(b.(Residue))))
}

// Quo implements Domain.
func (k PrimeField) Quo(a, b Elem) (Elem, bool) {
	return Residue(k.Mul32(uint32(a.(Residue)), k.Inv32(uint32(b.(Residue))))), b.(Residue) != 0
}

// Add32 returns a+b.
func (k PrimeField) Add32(a, b uint32) uint32 { return min(a+b, a+b-k.P) }

// Sub32 returns a-b.
func (k PrimeField) Sub32(a, b uint32) uint32 { return min(a-b, a-b+k.P) }

// Mul32 returns a*b.
func (k PrimeField) Mul32(a, b uint32) uint32 { return uint32(uint64(a) * uint64(b) % uint64(k.P)) }

// Pow32 returns a^n.
func (k PrimeField) Pow32(a uint32, n uint64) uint32 {
	power := uint32(1)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power = k.Mul32(power, a)
		}
		a = k.Mul32(a, a)
	}
	return power
}

// Inv32 returns 1/a, or 0 if a is 0.
func (k PrimeField) Inv32(a uint32) uint32 {
	r0, r1 := k.P, a
	var s0, s1 int64 = 0, 1
	for r1 != 0 {
		q := r0 / r1
		r0, r1 = r1, r0-q*r1
		s0, s1 = s1, s0-int64(q)*s1
	}
	if s0 < 0 {
		s0 += int64(k.P)
	}
	return uint32(s0)
}

// Reduce returns n modulo P, without allocating.
func (k PrimeField) Reduce(n *big.Int) uint32 {
	var r uint
	words := n.Bits()
	for i := len(words) - 1; i >= 0; i-- {
		_, r = bits.Div(r, uint(words[i]), uint(k.P))
	}
	if n.Sign() < 0 {
		return k.Sub32(0, uint32(r))
	}
	return uint32(r)
}

// Balanced returns the integer in (-P/2, P/2] that a stands for.
func (k PrimeField) Balanced(a uint32) int64 {
	if a > k.P/2 {
		return int64(a) - int64(k.P)
	}
	return int64(a)
}
