package ring

import (
	"context"
	"math/big"

	"m2lite/ring/coeff"
)

// Derivative returns the partial derivative of the normal form of f by variable v.
func (f *Poly) Derivative(v int) *Poly {
	r := f.ring
	var kept []int32
	for i := range f.Len() {
		if f.Exponent(i, v) != 0 {
			kept = append(kept, int32(i))
		}
	}
	if kept == nil {
		return r.zero
	}
	g := f.pick(kept).scaleTerms(func(i int) int64 { return int64(f.Exponent(int(kept[i]), v)) })
	x := r.ambient.Var(v)
	l := wider(g.layout, x.layout)
	g, x = g.widen(l), x.widen(l)
	lowered := *g
	lowered.monomials = make([]uint64, len(g.monomials))
	for i := range g.Len() {
		if !l.Quo(lowered.at(i), g.at(i), x.monomials) {
			// Only a negative exponent can leave its field.
			return must(r.Transform(context.Background(), g, func(dst, src []int32) bool {
				copy(dst, src)
				dst[v]--
				return true
			}))
		}
	}
	return &lowered
}

// scaleTerms multiplies each term i by factor(i).
func (f *Poly) scaleTerms(factor func(i int) int64) *Poly {
	r := f.ring
	if r.storage == integerStorage {
		numerators := make([]big.Int, f.Len())
		for i := range numerators {
			numerators[i].Mul(&f.integers[i], big.NewInt(factor(i)))
		}
		return r.FromIntegers(f.layout, f.monomials, numerators, f.den)
	}
	elems, k := f.Coeffs(), r.Coefficients()
	for i, c := range elems {
		elems[i] = k.Mul(c, coeff.FromInt64(k, factor(i)))
	}
	return r.FromElems(f.layout, f.monomials, elems)
}

// Diff applies the differential operator that op stands for to f. The inverse of
// a variable multiplies by that variable, as in Contract.
func Diff(ctx context.Context, op, f *Poly) (*Poly, error) {
	return applyOperator(ctx, op, f, func(exponents []int32) (*Poly, error) {
		g, raised := f, make([]int32, len(exponents))
		for v, e := range exponents {
			raised[v] = max(-e, 0)
			for ; e > 0 && !g.IsZero() && ctx.Err() == nil; e-- {
				g = g.Derivative(v)
			}
		}
		if err := ctx.Err(); err != nil || !f.ring.Order().IsLaurent() {
			return g, err
		}
		return f.ring.Mul(ctx, g, f.ring.Monomial(raised))
	})
}

// Contract is Diff without the factorials: each monomial of op divides the
// terms of f that it can, and kills the others.
func Contract(ctx context.Context, op, f *Poly) (*Poly, error) {
	return applyOperator(ctx, op, f, func(exponents []int32) (*Poly, error) {
		return f.ring.Transform(ctx, f, func(dst, src []int32) bool {
			for v, e := range exponents {
				if dst[v] = src[v] - e; dst[v] < 0 && !f.ring.Order().IsLaurent() {
					return false
				}
			}
			return true
		})
	})
}

func applyOperator(ctx context.Context, op, f *Poly, apply func(exponents []int32) (*Poly, error)) (*Poly, error) {
	if op.ring != f.ring {
		return nil, ErrDifferentRings
	}
	summands := make([]*Poly, op.Len())
	for i, exponents := range op.Terms() {
		g, err := apply(exponents)
		if err != nil {
			return nil, err
		}
		summands[i] = g.Scale(op.Coeff(i))
	}
	return f.ring.Sum(ctx, summands)
}
