package ideal

import (
	"context"
	"fmt"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/groebner"
	"m2lite/ring/monomial"
)

var errOverIntegers = fmt.Errorf("%w over ZZ", groebner.ErrUnsupportedRing)

// Initial returns the ideal of the leading monomials of a's preimage in the polynomial ring.
func (a *Ideal) Initial(ctx context.Context) (*monomial.Ideal, error) {
	return cached(&a.leads, func() (*monomial.Ideal, error) {
		if a.ring.Order().IsLaurent() {
			return nil, errLaurent
		}
		if a.IsZero() {
			return New(a.ring.Ambient(), a.ring.Basis()...).LeadsOfGenerators(), nil
		}
		if a.isMonomial() {
			return a.LeadsOfGenerators(), nil
		}
		if a.isOfIntegers() {
			return nil, errOverIntegers
		}
		basis, err := a.Basis(ctx)
		if err != nil {
			return nil, err
		}
		return basis.Initial()[0], nil
	})
}

// Dim returns the Krull dimension of the ring modulo a: -1 for the unit ideal.
func (a *Ideal) Dim(ctx context.Context) (int, error) {
	if a.ring.Coefficients() == (coeff.Integers{}) {
		return a.dimOverIntegers(ctx)
	}
	a, err := a.inGRevLex(ctx)
	if err != nil {
		return 0, err
	}
	if a.leads.Load() == nil && a.basis.Load() == nil && !a.isMonomial() && !a.IsZero() && a.isWeightedHomogeneous() {
		if dim, settled, err := a.dimByKrull(ctx); settled || err != nil {
			return dim, err
		}
	}
	leads, err := a.Initial(ctx)
	if err != nil {
		return 0, err
	}
	return leads.Radical().Dim(ctx)
}

func (a *Ideal) dimOverIntegers(ctx context.Context) (int, error) {
	switch {
	case a.IsZero() && !a.ring.IsQuotient():
		return a.ring.Vars() + 1, nil
	case a.isMonomial():
		dim, err := a.LeadsOfGenerators().Radical().Dim(ctx)
		if dim >= 0 {
			dim++
		}
		return dim, err
	case a.isOfIntegers() && !a.ring.IsQuotient():
		return min(a.gcd().BitLen()-2, 0), nil
	}
	return 0, errOverIntegers
}

// dimByKrull starts on the Groebner basis of a homogeneous ideal, and stops if
// the leading monomials bring the dimension down to the least that the number of
// generators allows. Otherwise it finishes the basis, and reports false.
func (a *Ideal) dimByKrull(ctx context.Context) (dim int, settled bool, err error) {
	if unit, err := a.IsUnit(ctx); unit || err != nil {
		return -1, true, err
	}
	if dim, err = Dim(ctx, a.ring); err != nil {
		return 0, false, err
	}
	dim = max(0, dim-len(a.Compress().gens))
	radical := monomial.NewRadical(a.ring.Vars())
	c := groebner.New(groebner.Scalars(a.ring), groebner.Options{})
	c.Add(a.gens...)
	err = c.Run(ctx, groebner.Limits{Until: func(leads []groebner.Lead) bool {
		for _, lead := range leads {
			radical.Add(lead.Exponents)
		}
		settled, _ = radical.CodimAtLeast(ctx, a.ring.Vars()-dim)
		return settled
	}})
	if err != nil || settled {
		return dim, settled, err
	}
	_, err = cached(&a.basis, func() (*groebner.Basis, error) { return c.Basis(ctx) })
	return 0, false, err
}

// Dim returns the Krull dimension of a ring: -1 for the zero ring.
func Dim(ctx context.Context, r *ring.Ring) (int, error) { return New(r).Dim(ctx) }
