// Package coeff provides the coefficient rings: ZZ, QQ, ZZ/p, GF(q) and RR,
// with Chinese remaindering and rational reconstruction to pass between them.
//
// A Domain works on boxed elements, which suits general code. Fast code
// switches on the domain's type once and then works on unboxed numbers.
package coeff

import (
	"fmt"
	"math/big"
)

// An Elem is an immutable element of a Domain. Each domain documents the
// dynamic type of its elements.
type Elem = fmt.Stringer

// A Domain is an integral domain. Domains are comparable with ==, and safe for
// concurrent use.
type Domain interface {
	fmt.Stringer
	Characteristic() *big.Int
	IsField() bool
	Zero() Elem
	One() Elem
	FromInt(n *big.Int) Elem
	IsZero(a Elem) bool
	Equal(a, b Elem) bool
	Neg(a Elem) Elem
	Add(a, b Elem) Elem
	Sub(a, b Elem) Elem
	Mul(a, b Elem) Elem
	// Quo returns a/b, and false if b is zero or does not divide a.
	Quo(a, b Elem) (Elem, bool)
}

// A FiniteField is ZZ/p or GF(q).
type FiniteField interface {
	Domain
	// Order returns the number of elements.
	Order() *big.Int
	// Element returns the element whose coordinates are the digits of i in
	// base p, for i in [0, Order()).
	Element(i *big.Int) Elem
}

// Pow returns a^n, for n >= 0.
func Pow(k Domain, a Elem, n *big.Int) Elem {
	power := k.One()
	for i := n.BitLen() - 1; i >= 0; i-- {
		power = k.Mul(power, power)
		if n.Bit(i) == 1 {
			power = k.Mul(power, a)
		}
	}
	return power
}

// FromInt64 returns the image of n in k.
func FromInt64(k Domain, n int64) Elem { return k.FromInt(big.NewInt(n)) }

// FromRat returns the image of q in k, and false if its denominator is not a unit there.
func FromRat(k Domain, q *big.Rat) (Elem, bool) {
	switch k.(type) {
	case Rationals:
		return q, true
	case Reals:
		x, _ := q.Float64()
		return Real(x), true
	}
	return k.Quo(k.FromInt(q.Num()), k.FromInt(q.Denom()))
}

// A Tower is a domain that is built over another one.
type Tower interface {
	Domain
	// Embed returns the image of an element of a domain below.
	Embed(from Domain, a Elem) (Elem, bool)
}

// Convert carries a from one domain to another: by the natural map where there
// is one, and otherwise as a representative. A residue stands for the integer
// of least absolute value in its class, and a real number for the fraction that
// it is, in characteristic 0 only. Convert reports false if a has no such image.
func Convert(to, from Domain, a Elem) (Elem, bool) {
	if to == from {
		return a, true
	}
	if tower, ok := to.(Tower); ok {
		if b, ok := tower.Embed(from, a); ok {
			return b, true
		}
	}
	q, ok := ToRat(from, a)
	if !ok || from == (Reals{}) && to.Characteristic().Sign() != 0 {
		return nil, false
	}
	return FromRat(to, q)
}

// ToRat returns the rational number that a stands for, as Convert describes,
// and false if a lies outside the prime field.
func ToRat(k Domain, a Elem) (*big.Rat, bool) {
	switch k := k.(type) {
	case Integers:
		return new(big.Rat).SetInt(a.(*big.Int)), true
	case Rationals:
		return a.(*big.Rat), true
	case Reals:
		q := new(big.Rat).SetFloat64(float64(a.(Real)))
		return q, q != nil
	case PrimeField:
		return new(big.Rat).SetInt64(k.Balanced(uint32(a.(Residue)))), true
	case *BigPrimeField:
		return new(big.Rat).SetInt(Balanced(a.(*big.Int), k.p)), true
	case GaloisField:
		switch c := k.Coordinates(a); len(c) {
		case 0:
			return new(big.Rat), true
		case 1:
			return ToRat(k.Base(), Residue(c[0]))
		}
	}
	return nil, false
}
