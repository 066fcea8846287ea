package value

import (
	"math"
	"math/big"
)

// Integer is an element of ZZ: an Int if it fits, and otherwise a *BigInt.
type Integer interface {
	Value
	// Big returns the integer, which the caller must not change.
	Big() *big.Int
	Sign() int
}

// Int is an integer that fits in 64 bits.
type Int int64

// boxed holds the Ints from -boxedBelowZero up as interface values, which saves allocating them.
var boxed = func() (values [2048]Value) {
	for i := range values {
		values[i] = Int(i - boxedBelowZero)
	}
	return values
}()

const boxedBelowZero = 256

// Value returns n as a Value, more cheaply than a conversion does.
func (n Int) Value() Value {
	if i := uint64(n + boxedBelowZero); i < uint64(len(boxed)) {
		return boxed[i]
	}
	return n
}

// Class returns ZZ.
func (Int) Class() *Class { return ZZClass }

// Hash returns the low 31 bits.
func (n Int) Hash() uint32 { return uint32(n) & 0x7fffffff }

// Big returns n as a big integer.
func (n Int) Big() *big.Int { return big.NewInt(int64(n)) }

// Sign returns -1, 0 or 1.
func (n Int) Sign() int { return int(n>>63) | int(uint64(-n)>>63) }

// BigInt is an integer that does not fit in an Int.
type BigInt big.Int

// NewInteger returns n as a value, and takes ownership of it.
func NewInteger(n *big.Int) Integer {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return (*BigInt)(n)
}

// Class returns ZZ.
func (*BigInt) Class() *Class { return ZZClass }

// Big returns the integer, which the caller must not change.
func (n *BigInt) Big() *big.Int { return (*big.Int)(n) }

// Sign returns -1 or 1.
func (n *BigInt) Sign() int { return n.Big().Sign() }

// Hash folds the integer's words.
func (n *BigInt) Hash() uint32 { return hashBig(n.Big()) }

// Same reports whether other is the same integer.
func (n *BigInt) Same(other Value) bool {
	m, ok := other.(*BigInt)
	return ok && n.Big().Cmp(m.Big()) == 0
}

func hashBig(n *big.Int) uint32 {
	var h uint32
	for _, w := range n.Bits() {
		h = h*3737 + uint32(w) + 31*uint32(uint64(w)>>32)
	}
	if n.Sign() < 0 {
		return -h & 0x7fffffff
	}
	return h
}

// Rat is an element of QQ, even if its denominator is 1.
type Rat big.Rat

// NewRat returns q as a value, and takes ownership of it.
func NewRat(q *big.Rat) *Rat { return (*Rat)(q) }

// Class returns QQ.
func (*Rat) Class() *Class { return QQClass }

// Big returns the fraction, which the caller must not change.
func (q *Rat) Big() *big.Rat { return (*big.Rat)(q) }

// Hash combines the hashes of numerator and denominator.
func (q *Rat) Hash() uint32 { return hashBig(q.Big().Num()) + 1299841*hashBig(q.Big().Denom()) }

// Same reports whether other is the same element of QQ.
func (q *Rat) Same(other Value) bool {
	r, ok := other.(*Rat)
	return ok && q.Big().Cmp(r.Big()) == 0
}

// Real is an element of RR, at machine precision.
type Real float64

// Class returns RR.
func (Real) Class() *Class { return RRClass }

// Hash folds the bits of x.
func (x Real) Hash() uint32 {
	bits := math.Float64bits(float64(x))
	return uint32(bits*0x9e3779b97f4a7c15>>33) ^ uint32(bits>>52)
}

// Same compares the bits, so that 0. and -0. differ and a NaN can be a key.
func (x Real) Same(other Value) bool {
	y, ok := other.(Real)
	return ok && math.Float64bits(float64(x)) == math.Float64bits(float64(y))
}

// Infinite is infinity or -infinity; its Go value is the sign.
type Infinite int8

// The two infinite numbers.
const (
	Infinity      Infinite = 1
	MinusInfinity Infinite = -1
)

// Class returns InfiniteNumber.
func (Infinite) Class() *Class { return InfiniteNumberClass }

// ToRat returns an element of ZZ or QQ as a fraction, which the caller must not change.
func ToRat(v Value) (*big.Rat, bool) {
	switch x := v.(type) {
	case Integer:
		return new(big.Rat).SetInt(x.Big()), true
	case *Rat:
		return x.Big(), true
	}
	return nil, false
}

// ToFloat returns the machine number nearest to an element of ZZ, QQ or RR.
func ToFloat(v Value) (float64, bool) {
	switch x := v.(type) {
	case Int:
		return float64(x), true
	case Real:
		return float64(x), true
	case *BigInt:
		f, _ := x.Big().Float64()
		return f, true
	case *Rat:
		f, _ := x.Big().Float64()
		return f, true
	}
	return 0, false
}
