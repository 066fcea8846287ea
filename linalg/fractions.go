package linalg

import (
	"context"

	"m2lite/ring"
	"m2lite/ring/frac"
)

// clearFractions returns a matrix of constants of a fraction field as one over
// its domain, and the factor by which each column was multiplied.
func (m *Matrix) clearFractions(ctx context.Context, k *frac.Field) (*Matrix, []*ring.Poly, error) {
	r := k.Domain()
	columns, factors := make([]ring.Vector, m.NumColumns()), make([]*ring.Poly, m.NumColumns())
	for j, v := range m.columns {
		// Over the polynomial ring the divisions below are exact.
		factor := r.Ambient().One()
		for _, e := range v {
			missing, err := frac.New(r.Ambient()).Fraction(ctx, factor, e.Poly.LeadCoeff().(*frac.Fraction).Den.Lift())
			if err == nil {
				factor, err = r.Ambient().Mul(ctx, factor, missing.Den)
			}
			if err != nil {
				return nil, nil, err
			}
		}
		var err error
		columns[j], err = v.Apply(func(f *ring.Poly) (*ring.Poly, error) {
			a := f.LeadCoeff().(*frac.Fraction)
			cofactor, err := factor.Quo(ctx, a.Den.Lift())
			if err != nil {
				return nil, err
			}
			return r.Reduce(ctx, cofactor.Mul(a.Num.Lift()))
		})
		if err == nil {
			factors[j], err = r.Reduce(ctx, factor)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return FromColumns(r, m.NumRows(), columns), factors, nil
}

// fractionDet takes the determinant over the domain, and cancels once.
func (m *Matrix) fractionDet(ctx context.Context, k *frac.Field) (*ring.Poly, error) {
	cleared, factors, err := m.clearFractions(ctx, k)
	if err != nil {
		return nil, err
	}
	numerator, err := cleared.Det(ctx)
	if err != nil {
		return nil, err
	}
	denominator, err := k.Domain().Product(ctx, factors)
	if err != nil {
		return nil, err
	}
	det, err := k.Fraction(ctx, numerator, denominator)
	if err != nil {
		return nil, err
	}
	return m.ring.Constant(det), nil
}
