package ideal

import (
	"context"
	"slices"

	"m2lite/ring"
	"m2lite/ring/monomial"
)

// workRing returns a polynomial ring over r's coefficients with variables of the
// given degrees, in the GRevLex order after the first eliminated of them are weighed.
func workRing(r *ring.Ring, weights []int, eliminated int) (*ring.Ring, error) {
	if r.Order().IsLaurent() {
		return nil, errLaurent
	}
	spec := ring.Spec{Coefficients: r.Coefficients(), Names: make([]string, len(weights)), DegreeLength: 1, Degrees: []ring.Degree{}}
	for _, w := range weights {
		spec.Degrees = append(spec.Degrees, ring.Degree{w})
	}
	if eliminated > 0 {
		var err error
		spec.Order, err = monomial.NewOrder(len(weights),
			monomial.Block{Kind: monomial.WeightBlock, Weights: weights[:eliminated]},
			monomial.Block{Kind: monomial.GRevLexBlock, Size: len(weights), Weights: weights})
		if err != nil {
			return nil, err
		}
	}
	return spec.New()
}

// offset returns the numbers from first to first+n-1.
func offset(first, n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = first + i
	}
	return numbers
}

// eliminateFirst takes an ideal of a workRing with k eliminated variables, and
// returns the Groebner basis of its part without them, moved to r as rename does.
// The hint, unless nil, is the numerator of a's Hilbert series.
func (a *Ideal) eliminateFirst(ctx context.Context, k int, hint monomial.Series, r *ring.Ring, to []int) (*Ideal, error) {
	basis, err := a.basisWith(ctx, hint)
	if err != nil {
		return nil, err
	}
	kept := slices.DeleteFunc(slices.Clone(basis.Polys()), func(f *ring.Poly) bool {
		return slices.ContainsFunc(f.Exponents(0)[:k], func(e int32) bool { return e > 0 })
	})
	return New(a.ring, kept...).rename(ctx, r, append(slices.Repeat([]int{-1}, k), to...))
}

// Eliminate returns the ideal that the elements of a without the given variables
// generate. Its generators are a reduced Groebner basis for GRevLex.
func (a *Ideal) Eliminate(ctx context.Context, variables []int) (*Ideal, error) {
	if len(variables) == 0 {
		return a, nil
	}
	order := slices.Compact(slices.Sorted(slices.Values(variables)))
	k := len(order)
	for v := range a.ring.Vars() {
		if !slices.Contains(variables, v) {
			order = append(order, v)
		}
	}
	weights, place := make([]int, len(order)), make([]int, len(order))
	for i, v := range order {
		weights[i], place[v] = a.ring.Weights()[v], i
	}
	r, err := workRing(a.ring, weights, k)
	if err != nil {
		return nil, err
	}
	moved, err := a.Lift().rename(ctx, r, place)
	if err != nil {
		return nil, err
	}
	if moved, err = moved.eliminateFirst(ctx, k, nil, a.ring, order[k:]); err != nil {
		return nil, err
	}
	return moved.Compress(), nil
}
