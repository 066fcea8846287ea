package factor

import (
	"context"
	"slices"

	"m2lite/ring"
)

// Split is Factor for Laurent polynomials too. What is left beside the factors
// is then a term, as the variables are units.
func Split(ctx context.Context, f *ring.Poly) (rest *ring.Poly, factors []Power, err error) {
	r := f.Ring()
	if !r.Order().IsLaurent() {
		constant, factors, err := Factor(ctx, f)
		if err != nil {
			return nil, nil, err
		}
		return r.Constant(constant), factors, nil
	}
	if f.Len() <= 1 {
		return f, nil, nil
	}
	cleared, _, err := r.ClearDenominators(ctx, f)
	if err != nil {
		return nil, nil, err
	}
	if _, factors, err = Factor(ctx, cleared[0]); err != nil {
		return nil, nil, err
	}
	rest = f.LeadTerm()
	for i, p := range factors {
		g, err := r.Convert(ctx, p.Poly)
		if err != nil {
			return nil, nil, err
		}
		factors[i].Poly = g.Primitive()
		lead, err := factors[i].Poly.LeadTerm().Pow(ctx, p.Exponent)
		if err != nil {
			return nil, nil, err
		}
		if rest, err = rest.Quo(ctx, lead); err != nil {
			return nil, nil, err
		}
	}
	slices.SortFunc(factors, func(a, b Power) int { return a.Poly.Compare(b.Poly) })
	return rest, factors, nil
}
