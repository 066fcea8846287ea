package module

import (
	"context"
	"errors"
	"slices"

	"m2lite/linalg"
	"m2lite/ring"
)

// IntegerQuotient returns the quotient of r, a ring of polynomials over ZZ or a
// quotient of one, by relations whose Groebner basis is monic. Then the quotient
// is free over ZZ, and sums of normal forms are normal forms.
func IntegerQuotient(ctx context.Context, r *ring.Ring, relations []*ring.Poly) (*ring.Ring, error) {
	all := slices.Concat(mapped(relations, (*ring.Poly).Lift), r.Relations())
	s, err := newSpan(ctx, row(r.Ambient(), all))
	if err != nil {
		return nil, err
	}
	reducer := spanReducer{r.Ambient(), s}
	if slices.ContainsFunc(reducer.Basis(), func(f *ring.Poly) bool { return !f.LeadTerm().Equal(f.MonomialAt(0)) }) {
		return nil, errors.New("a quotient ring over ZZ is in m2lite's subset only if its Groebner basis is monic")
	}
	return r.Quotient(all, reducer), nil
}

// A spanReducer is a span of rank 1 as a ring.Reducer.
type spanReducer struct {
	ring *ring.Ring
	*span
}

func (s spanReducer) Basis() []*ring.Poly {
	return mapped(s.elements, func(v ring.Vector) *ring.Poly { return v[0].Poly })
}

func (s spanReducer) NormalForm(ctx context.Context, f *ring.Poly) (*ring.Poly, error) {
	remainders, err := s.remainders(ctx, []ring.Vector{ring.NewVector(f)})
	if err != nil {
		return nil, err
	}
	return remainders[0].At(s.ring, 0), nil
}

// minimalIntegerColumns keeps those elements of the basis that the ones before them do not generate.
func minimalIntegerColumns(ctx context.Context, f *linalg.Matrix) (*linalg.Matrix, error) {
	whole, err := newSpan(ctx, f)
	if err != nil {
		return nil, err
	}
	basis := SortColumns(withColumns(f, whole.elements), 1, 1)
	if f.Ring().Vars() == 0 {
		return basis, nil
	}
	var kept []ring.Vector
	for _, v := range basis.Columns() {
		redundant, err := Image(withColumns(f, kept)).spans(ctx, withColumns(f, []ring.Vector{v}))
		if err != nil {
			return nil, err
		}
		if !redundant {
			kept = append(kept, v)
		}
	}
	return withColumns(f, kept), nil
}
