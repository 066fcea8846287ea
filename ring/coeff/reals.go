package coeff

import (
	"math/big"
	"strconv"
)

// A Real is an element of Reals.
type Real float64

func (x Real) String() string { return strconv.FormatFloat(float64(x), 'g', -1, 64) }

// Reals is RR at machine precision, the one inexact domain. Its elements are Real.
type Reals struct{}

// String implements Domain.
func (Reals) String() string { return "RR" }

// Characteristic implements Domain.
func (Reals) Characteristic() *big.Int { return new(big.Int) }

// IsField implements Domain.
func (Reals) IsField() bool { return true }

// Zero implements Domain.
func (Reals) Zero() Elem { return Real(0) }

// One implements Domain.
func (Reals) One() Elem { return Real(1) }

// FromInt implements Domain.
func (Reals) FromInt(n *big.Int) Elem {
	x, _ := n.Float64()
	return Real(x)
}

// IsZero implements Domain.
func (Reals) IsZero(a Elem) bool { return a.(Real) == 0 }

// Equal implements Domain.
func (Reals) Equal(a, b Elem) bool { return a.(Real) == b.(Real) }

// Neg implements Domain.
func (Reals) Neg(a Elem) Elem { return -a.(Real) }

// Add implements Domain.
func (Reals) Add(a, b Elem) Elem { return a.(Real) + b.(Real) }

// Sub implements Domain.
func (Reals) Sub(a, b Elem) Elem { return a.(Real) - b.(Real) }

// Mul implements Domain.
func (Reals) Mul(a, b Elem) Elem { return a.(Real) * b.(Real) }

// Quo implements Domain.
func (Reals) Quo(a, b Elem) (Elem, bool) { return a.(Real) / b.(Real), b.(Real) != 0 }

// SimplestFraction returns the first convergent of x's continued fraction that rounds to x,
// or nil if x is not finite.
func (x Real) SimplestFraction() *big.Rat {
	exact := new(big.Rat).SetFloat64(float64(x))
	if exact == nil {
		return nil
	}
	a, b := new(big.Int).Set(exact.Num()), new(big.Int).Set(exact.Denom())
	p0, p1, q0, q1 := big.NewInt(0), big.NewInt(1), big.NewInt(1), big.NewInt(0)
	for {
		digit, rest := new(big.Int).DivMod(a, b, new(big.Int))
		a, b = b, rest
		p0, p1 = p1, p0.Add(p0, new(big.Int).Mul(digit, p1))
		q0, q1 = q1, q0.Add(q0, new(big.Int).Mul(digit, q1))
		convergent := new(big.Rat).SetFrac(p1, q1)
		if y, _ := convergent.Float64(); Real(y) == x {
			return convergent
		}
	}
}
