package ring

import (
	"context"
	"errors"
)

// ClearDenominators writes each Laurent polynomial as a monomial times an ordinary
// polynomial that no variable divides. It returns those, in a new polynomial
// ring, and the monomials.
func (r *Ring) ClearDenominators(ctx context.Context, polys ...*Poly) (cleared, monomials []*Poly, err error) {
	ordinary := New(r.Coefficients(), r.spec.Names...)
	for _, f := range polys {
		low := f.MinExponents()
		g, err := ordinary.Transform(ctx, f, func(dst, src []int32) bool {
			for v, e := range src {
				dst[v] = e - low[v]
			}
			return true
		})
		if err != nil {
			return nil, nil, err
		}
		cleared, monomials = append(cleared, g), append(monomials, r.Monomial(low))
	}
	return cleared, monomials, nil
}

// divideLaurent is for an exact division: Laurent monomials have no least one, so there is no remainder.
func (f *Poly) divideLaurent(ctx context.Context, g *Poly, exact bool) (q, rem *Poly, err error) {
	r := f.ring
	cleared, monomials, err := r.ClearDenominators(ctx, f, g)
	if err == nil {
		q, err = cleared[0].Quo(ctx, cleared[1])
	}
	if err == nil {
		q, err = r.Convert(ctx, q)
	}
	if errors.Is(err, ErrNotDivisible) && !exact {
		err = errors.New("only exact division is implemented for Laurent polynomials")
	}
	if err != nil {
		return nil, nil, err
	}
	q, err = r.Product(ctx, []*Poly{monomials[0], must(monomials[1].InvertTerm()), q})
	return q, r.zero, err
}
