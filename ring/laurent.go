package ring

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"m2lite/ring/coeff"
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

// divideLaurent tries an exact division first, which works for every divisor.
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
		return f.divideAsSeries(ctx, g)
	}
	if err != nil {
		return nil, nil, err
	}
	q, err = r.Product(ctx, []*Poly{monomials[0], must(monomials[1].InvertTerm()), q})
	return q, r.zero, err
}

// divideAsSeries divides as for power series. Laurent monomials have no least
// one, so it stops where a multiple of g would pass the last weight of f.
func (f *Poly) divideAsSeries(ctx context.Context, g *Poly) (q, rem *Poly, err error) {
	r, weights := f.ring, f.ring.Order().Blocks()[0].Weights
	weight := func(h *Poly, i int) int { return Weight(h.Exponents(i), weights) }
	if g.Len() > 1 && weight(g, 0) == weight(g, 1) {
		return nil, nil, errors.New("expected a divisor of the Laurent polynomial, or one with a single term of least degree")
	}
	last := weight(f, f.Len()-1) + weight(g, 0) - weight(g, g.Len()-1)
	quotient, inverse := r.NewBuilder(), must(g.MonomialAt(0).InvertTerm())
	rem = f
	for settled := 0; settled < rem.Len() && weight(rem, settled) >= last; {
		c, exact := r.Coefficients().Quo(rem.Coeff(settled), g.Coeff(0))
		if !exact {
			a, b := rem.Coeff(settled).(*big.Int), g.Coeff(0).(*big.Int)
			multiple := new(big.Int).Sub(a, coeff.Balanced(a, new(big.Int).Abs(b)))
			c = multiple.Quo(multiple, b)
		}
		ratio, err := r.Mul(ctx, rem.MonomialAt(settled), inverse)
		if err != nil {
			return nil, nil, err
		}
		multiple, err := r.Mul(ctx, ratio.Scale(c), g)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, nil, err
		}
		quotient.Add(c, ratio.Exponents(0))
		if rem = rem.Sub(multiple); !exact {
			settled++
		}
	}
	q, err = quotient.Poly(ctx)
	return q, rem, err
}
