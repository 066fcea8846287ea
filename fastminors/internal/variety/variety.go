// Package variety keeps a zero set while equations are added to it, until its
// dimension is within a bound.
package variety

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/groebner"
	"m2lite/ring/monomial"
	"m2lite/ring/points"
)

// A Variety is the zero set of an ideal of a polynomial ring over a field.
type Variety struct {
	// Small says that the dimension is at most the bound; the empty set has
	// dimension -1. The Groebner basis is then left unfinished, and of the methods
	// only Cut, Dim and IsSmallAwayFrom may be called.
	Small bool

	ring  *ring.Ring
	bound int
	leads *monomial.Radical
	basis *groebner.Basis
}

// New returns the zero set of the equations.
func New(ctx context.Context, r *ring.Ring, equations []*ring.Poly, bound int) (*Variety, error) {
	return finish(ctx, r, groebner.New(groebner.Scalars(r), groebner.Options{}), equations, bound)
}

// Of returns the spectrum of a quotient ring, from the basis that it has already.
// Its equations are elements of r, which has the same coefficients and order.
func Of(ctx context.Context, quotient, r *ring.Ring, bound int) (v *Variety, err error) {
	v = &Variety{ring: r, bound: bound, leads: monomial.NewRadical(r.Vars())}
	basis := make([]*ring.Poly, len(quotient.Basis()))
	for i, f := range quotient.Basis() {
		basis[i] = r.Adopt(f)
		v.leads.Add(f.Exponents(0))
	}
	v.basis = groebner.AssumeIdeal(r, basis)
	v.Small, err = v.leads.CodimAtLeast(ctx, r.Vars()-bound)
	return v, err
}

// Cut returns the part of v where more equations hold.
func (v *Variety) Cut(ctx context.Context, equations ...*ring.Poly) (*Variety, error) {
	if v.Small || len(equations) == 0 {
		return v, nil
	}
	return finish(ctx, v.ring, v.basis.Extend(), equations, v.bound)
}

func finish(ctx context.Context, r *ring.Ring, c *groebner.Computation, equations []*ring.Poly, bound int) (v *Variety, err error) {
	v = &Variety{ring: r, bound: bound, leads: monomial.NewRadical(r.Vars())}
	c.Add(equations...)
	if v.Small, err = Run(ctx, c, v.leads, r.Vars()-bound, 0); !v.Small && err == nil {
		v.basis, err = c.Basis(ctx)
	}
	return v, err
}

// Run advances a computation until the leading monomials, which it adds to
// leads, have at least the given codimension, and reports whether they do. A
// positive number of pairs limits the work.
func Run(ctx context.Context, c *groebner.Computation, leads *monomial.Radical, codim, pairs int) (bool, error) {
	err := c.Run(ctx, groebner.Limits{Pairs: pairs, Until: func(fresh []groebner.Lead) bool {
		for _, lead := range fresh {
			leads.Add(lead.Exponents)
		}
		reached, err := leads.CodimAtLeast(ctx, codim)
		return reached || err != nil
	}})
	if err != nil {
		return false, err
	}
	return leads.CodimAtLeast(ctx, codim)
}

// Dim returns the dimension, or for a small variety some bound on it.
func (v *Variety) Dim(ctx context.Context) (int, error) { return v.leads.Dim(ctx) }

// Reduce returns normal forms.
func (v *Variety) Reduce(ctx context.Context, polys []*ring.Poly) ([]*ring.Poly, error) {
	return v.basis.NormalForms(ctx, polys)
}

// Determinant returns a polynomial that agrees on v with the determinant of m. It
// reduces on the way only what would grow long, for that is slower and hides factors.
func (v *Variety) Determinant(ctx context.Context, m *linalg.Matrix) (*ring.Poly, error) {
	const long = 1e5
	if m.NumRows() <= 3 || v.basis.Len() == 0 || determinantTerms(m) < long {
		return m.Det(ctx)
	}
	reduced, err := m.Convert(ctx, v.ring.Quotient(v.basis.Polys(), v.basis.Reducer()))
	if err != nil {
		return nil, err
	}
	det, err := reduced.Det(ctx)
	if err != nil {
		return nil, err
	}
	return det.Lift(), nil
}

// determinantTerms bounds the terms of a determinant by the products of terms in
// its expansion, and by the monomials within its range of degrees.
func determinantTerms(m *linalg.Matrix) float64 {
	products, low, high, variables := 1.0, 0, 0, map[int]bool{}
	for _, column := range m.Columns() {
		terms, least, most := 0, math.MaxInt32, 0
		for _, e := range column {
			l, h := e.Poly.WeightRange(nil)
			terms, least, most = terms+e.Poly.Len(), min(least, l), max(most, h)
			for _, v := range e.Poly.Support() {
				variables[v] = true
			}
		}
		products, low, high = products*float64(terms), low+min(least, most), high+most
	}
	upTo := func(degree int) float64 {
		count := 1.0
		for i := 1; i <= len(variables); i++ {
			count *= float64(degree+i) / float64(i)
		}
		return count
	}
	return min(products, upTo(high)-upTo(low-1))
}

// IsSmallAwayFrom reports whether the part of v where f ≠ 0 is within the bound.
func (v *Variety) IsSmallAwayFrom(ctx context.Context, f *ring.Poly) (bool, error) {
	if v.Small || f.IsConstant() {
		return v.Small || f.IsZero(), nil
	}
	r, equations, err := Localize(ctx, v.basis.Polys(), f)
	if err != nil {
		return false, err
	}
	c := groebner.New(groebner.Scalars(r), groebner.Options{})
	c.Add(equations...)
	return Run(ctx, c, monomial.NewRadical(r.Vars()), r.Vars()-v.bound, 0)
}

// Localize returns equations, in one more variable u, for the part of a zero set
// where f ≠ 0. The last is u*f = 1.
func Localize(ctx context.Context, equations []*ring.Poly, f *ring.Poly) (*ring.Ring, []*ring.Poly, error) {
	r := ring.New(f.Ring().Coefficients(), append([]string{"u"}, f.Ring().Spec().Names...)...)
	moved := append(slices.Clone(equations), f)
	for i, g := range moved {
		var err error
		if moved[i], err = r.Transform(ctx, g, func(dst, src []int32) bool { copy(dst[1:], src); return true }); err != nil {
			return nil, nil, err
		}
	}
	moved[len(equations)] = moved[len(equations)].Mul(r.Var(0)).Sub(r.One())
	return r, moved, nil
}

// IsFinite reports whether the coefficients of r form a finite field.
func IsFinite(r *ring.Ring) bool {
	_, finite := r.Coefficients().(coeff.FiniteField)
	return finite
}

// HasPoints reports whether Point can find points over r.
func HasPoints(r *ring.Ring) bool {
	return IsFinite(r) || r.Coefficients() == coeff.Domain(coeff.Rationals{})
}

// LargePrime returns the field of a random prime of 30 bits.
func LargePrime(random *rand.Rand) coeff.PrimeField {
	return coeff.PrimeField{P: coeff.PrimeBelow(1<<29 + 1<<10 + random.Uint32N(1<<28))}
}

// Point returns a random point, or nil if it finds none. Over QQ it lies modulo
// a large prime, where the basis is still a basis: so a polynomial that is not
// zero at the point is not in the ideal.
func (v *Variety) Point(ctx context.Context, random *rand.Rand, o points.Options) (*points.Point, error) {
	switch {
	case IsFinite(v.ring):
		return points.Find(ctx, v.basis, random, o)
	case !HasPoints(v.ring):
		return nil, nil
	}
	for {
		basis, err := v.modulo(ctx, LargePrime(random))
		if err == nil {
			return points.Find(ctx, basis, random, o)
		}
		if !errors.Is(err, ring.ErrCoefficient) {
			return nil, err
		}
	}
}

func (v *Variety) modulo(ctx context.Context, k coeff.PrimeField) (*groebner.Basis, error) {
	r, polys := v.ring.Over(k), slices.Clone(v.basis.Polys())
	for i, f := range polys {
		var err error
		if polys[i], err = r.Convert(ctx, f.Monic()); err != nil {
			return nil, err
		}
	}
	return groebner.AssumeIdeal(r, polys), nil
}
