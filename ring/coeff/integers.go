package coeff

import "math/big"

// Integers is ZZ. Its elements are *big.Int.
type Integers struct{}

// String implements Domain.
func (Integers) String() string { return "ZZ" }

// Characteristic implements Domain.
func (Integers) Characteristic() *big.Int { return new(big.Int) }

// IsField implements Domain.
func (Integers) IsField() bool { return false }

// Zero implements Domain.
func (Integers) Zero() Elem { return new(big.Int) }

// One implements Domain.
func (Integers) One() Elem { return big.NewInt(1) }

// FromInt implements Domain.
func (Integers) FromInt(n *big.Int) Elem { return n }

// IsZero implements Domain.
func (Integers) IsZero(a Elem) bool { return a.(*big.Int).Sign() == 0 }

// Equal implements Domain.
func (Integers) Equal(a, b Elem) bool { return a.(*big.Int).Cmp(b.(*big.Int)) == 0 }

// Neg implements Domain.
func (Integers) Neg(a Elem) Elem { return new(big.Int).Neg(a.(*big.Int)) }

// Add implements Domain.
func (Integers) Add(a, b Elem) Elem { return new(big.Int).Add(a.(*big.Int), b.(*big.Int)) }

// Sub implements Domain.
func (Integers) Sub(a, b Elem) Elem { return new(big.Int).Sub(a.(*big.Int), b.(*big.Int)) }

// Mul implements Domain.
func (Integers) Mul(a, b Elem) Elem { return new(big.Int).Mul(a.(*big.Int), b.(*big.Int)) }

// Quo implements Domain.
func (Integers) Quo(a, b Elem) (Elem, bool) {
	if b.(*big.Int).Sign() == 0 {
		return nil, false
	}
	q, r := new(big.Int).QuoRem(a.(*big.Int), b.(*big.Int), new(big.Int))
	return q, r.Sign() == 0
}
