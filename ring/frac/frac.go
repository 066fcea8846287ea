// Package frac provides the fraction field of an integral domain as a coefficient domain.
package frac

import (
	"cmp"
	"context"
	"math/big"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/factor"
	"m2lite/ring/groebner"
)

// A Fraction is an element of a Field. The denominator is monic or, over ZZ and
// QQ, has a positive leading coefficient, with coprime integer coefficients in
// the two parts together. Over a polynomial ring the parts are coprime; over a
// quotient ring they are normal forms, and equal fractions may look different.
type Fraction struct{ Num, Den *ring.Poly }

func (a *Fraction) String() string {
	if a.Den.IsOne() {
		return "(" + a.Num.String() + ")"
	}
	return "(" + a.Num.String() + ")/(" + a.Den.String() + ")"
}

// Compare orders fractions by their numerators, then by their denominators.
func (a *Fraction) Compare(b coeff.Elem) int {
	return cmp.Or(a.Num.Compare(b.(*Fraction).Num), a.Den.Compare(b.(*Fraction).Den))
}

// Hash returns a number that equal fractions share. Over a quotient ring they have no normal form, so it is 0.
func (a *Fraction) Hash() uint64 {
	if a.Den.Ring().IsQuotient() {
		return 0
	}
	return a.Num.Hash() + 31*a.Den.Hash()
}

// Poly returns a as an element of the domain, or nil if its denominator is not a constant unit.
func (a *Fraction) Poly() *ring.Poly {
	inverse, err := a.Den.InvertTerm()
	if err != nil {
		return nil
	}
	return a.Num.Mul(inverse)
}

// A Field is the fraction field of a ring. Its elements are *Fraction.
type Field struct {
	domain  *ring.Ring
	running func() context.Context
}

// New returns the fraction field of r, which has no negative exponents and which
// the caller knows to be a domain. If it is not, arithmetic may panic with ring.ErrDivisionByZero.
func New(r *ring.Ring) *Field { return NewInterruptible(r, context.Background) }

// NewInterruptible is New for a field whose arithmetic can be stopped. The
// methods of coeff.Domain take no context, so each asks running for the current
// one, from any goroutine, and panics with its error if it ends meanwhile.
func NewInterruptible(r *ring.Ring, running func() context.Context) *Field { return &Field{r, running} }

// Domain returns the ring of the numerators and denominators.
func (k *Field) Domain() *ring.Ring { return k.domain }

// Fraction returns num/den.
func (k *Field) Fraction(ctx context.Context, num, den *ring.Poly) (*Fraction, error) {
	if den.IsZero() {
		return nil, ring.ErrDivisionByZero
	}
	_, num, den, err := factor.Cofactors(ctx, num.Lift(), den.Lift())
	if err != nil {
		return nil, err
	}
	// A divisor of a normal form need not be one: modulo xy, take x^3-y^3 over x-y.
	r := k.domain
	if num, err = r.Reduce(ctx, num); err != nil {
		return nil, err
	}
	if den, err = r.Reduce(ctx, den); err != nil {
		return nil, err
	}
	if r.IsQuotient() && !den.IsConstant() {
		// The relations may give the same fraction a smaller denominator.
		syzygies, err := groebner.Syzygies(ctx, groebner.Scalars(r), []ring.Vector{ring.NewVector(den), ring.NewVector(num.Neg())}, nil)
		if err != nil {
			return nil, err
		}
		for _, s := range syzygies {
			if b := s.At(r, 1); !b.IsZero() && b.CompareLead(den) < 0 {
				num, den = s.At(r, 0), b
			}
		}
	}
	return normalized(num, den), nil
}

// normalized scales a fraction of coprime polynomials by a unit.
func normalized(num, den *ring.Poly) *Fraction {
	r := den.Ring()
	k := r.Coefficients()
	if num.IsZero() {
		return &Fraction{num, r.One()}
	}
	target := k.One()
	switch lead := den.LeadCoeff().(type) {
	case *big.Int:
		if r.HasIntegers() {
			target = new(big.Int).Abs(lead)
		}
	case *big.Rat:
		// The fraction is ratio * (primitive / primitive).
		primitive := den.Primitive().LeadCoeff().(*big.Rat)
		ratio := new(big.Rat).Quo(num.LeadCoeff().(*big.Rat), num.Primitive().LeadCoeff().(*big.Rat))
		ratio.Mul(ratio, new(big.Rat).Quo(primitive, lead))
		target = k.Mul(primitive, k.FromInt(ratio.Denom()))
	}
	unit, _ := k.Quo(target, den.LeadCoeff())
	return &Fraction{num.Scale(unit), den.Scale(unit)}
}

func (k *Field) reduced(num, den *ring.Poly) *Fraction {
	return must(k.Fraction(k.running(), num, den))
}

func (k *Field) mul(f, g *ring.Poly) *ring.Poly { return must(k.domain.Mul(k.running(), f, g)) }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// Pow returns a^n, for n >= 0.
func (k *Field) Pow(ctx context.Context, a *Fraction, n *big.Int) (*Fraction, error) {
	num, err := a.Num.BigPow(ctx, n)
	if err != nil {
		return nil, err
	}
	den, err := a.Den.BigPow(ctx, n)
	if err != nil {
		return nil, err
	}
	if k.domain.IsQuotient() {
		return k.Fraction(ctx, num, den)
	}
	return normalized(num, den), nil
}

// FromPoly returns f/1.
func (k *Field) FromPoly(f *ring.Poly) *Fraction { return normalized(f, k.domain.One()) }

// Embed implements coeff.Tower.
func (k *Field) Embed(from coeff.Domain, a coeff.Elem) (coeff.Elem, bool) {
	c, ok := coeff.Convert(k.domain.Coefficients(), from, a)
	if !ok {
		return nil, false
	}
	return k.FromPoly(k.domain.Constant(c)), true
}

func (k *Field) String() string { return "frac(" + k.domain.String() + ")" }

// Characteristic implements coeff.Domain.
func (k *Field) Characteristic() *big.Int { return k.domain.Coefficients().Characteristic() }

// IsField implements coeff.Domain.
func (k *Field) IsField() bool { return true }

// Zero implements coeff.Domain.
func (k *Field) Zero() coeff.Elem { return &Fraction{k.domain.Zero(), k.domain.One()} }

// One implements coeff.Domain.
func (k *Field) One() coeff.Elem { return &Fraction{k.domain.One(), k.domain.One()} }

// FromInt implements coeff.Domain.
func (k *Field) FromInt(n *big.Int) coeff.Elem { return &Fraction{k.domain.BigInt(n), k.domain.One()} }

// IsZero implements coeff.Domain.
func (k *Field) IsZero(a coeff.Elem) bool { return a.(*Fraction).Num.IsZero() }

// Equal implements coeff.Domain.
func (k *Field) Equal(a, b coeff.Elem) bool {
	x, y := a.(*Fraction), b.(*Fraction)
	if x.Den.Equal(y.Den) {
		return x.Num.Equal(y.Num)
	}
	return k.domain.IsQuotient() && k.mul(x.Num, y.Den).Equal(k.mul(y.Num, x.Den))
}

// Neg implements coeff.Domain.
func (k *Field) Neg(a coeff.Elem) coeff.Elem {
	return &Fraction{a.(*Fraction).Num.Neg(), a.(*Fraction).Den}
}

// Add implements coeff.Domain.
func (k *Field) Add(a, b coeff.Elem) coeff.Elem {
	x, y := a.(*Fraction), b.(*Fraction)
	if x.Den.Equal(y.Den) {
		return k.reduced(x.Num.Add(y.Num), x.Den)
	}
	ratio := k.reduced(x.Den, y.Den)
	return k.reduced(k.mul(x.Num, ratio.Den).Add(k.mul(y.Num, ratio.Num)), k.mul(x.Den, ratio.Den))
}

// Sub implements coeff.Domain.
func (k *Field) Sub(a, b coeff.Elem) coeff.Elem { return k.Add(a, k.Neg(b)) }

// Mul implements coeff.Domain.
func (k *Field) Mul(a, b coeff.Elem) coeff.Elem {
	x, y := a.(*Fraction), b.(*Fraction)
	s, t := k.reduced(x.Num, y.Den), k.reduced(y.Num, x.Den)
	if k.domain.IsQuotient() {
		return k.reduced(k.mul(s.Num, t.Num), k.mul(s.Den, t.Den))
	}
	return normalized(k.mul(s.Num, t.Num), k.mul(s.Den, t.Den))
}

// Quo implements coeff.Domain.
func (k *Field) Quo(a, b coeff.Elem) (coeff.Elem, bool) {
	if k.IsZero(b) {
		return nil, false
	}
	return k.Mul(a, &Fraction{b.(*Fraction).Den, b.(*Fraction).Num}), true
}
