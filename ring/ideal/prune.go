package ideal

import (
	"context"
	"slices"

	"m2lite/ring"
)

// SolveLinear removes, one after another, each generator that is a constant
// times a variable plus terms without that variable, and substitutes for the
// variable in the others. The excluded variables stay. It returns the nonzero
// generators and the variables that are left, which present the same quotient of
// a polynomial ring, and the value of every variable in terms of those.
func (a *Ideal) SolveLinear(ctx context.Context, excluded ...int) (rest *Ideal, variables []int, values []*ring.Poly, err error) {
	r := a.ring
	if r.Order().IsLaurent() {
		return nil, nil, nil, errLaurent
	}
	gens := r.Gens()
	variables, solved := offset(0, r.Vars()), New(r, gens...)
	for rest = a.Compress(); ; rest = rest.Compress() {
		v, value := rest.findSolved(excluded)
		if value == nil {
			return rest, variables, solved.gens, nil
		}
		m := &ring.Map{Source: r, Target: r, Images: slices.Clone(gens)}
		m.Images[v], variables = value, slices.DeleteFunc(variables, func(u int) bool { return u == v })
		substitute := func(f *ring.Poly) (*ring.Poly, error) {
			if f.DegreeIn(v) <= 0 {
				return f, nil
			}
			return m.Apply(ctx, f)
		}
		if rest, err = rest.Apply(r, substitute); err == nil {
			solved, err = solved.Apply(r, substitute)
		}
		if err != nil {
			return nil, nil, nil, err
		}
	}
}

// findSolved returns a variable that a generator expresses in the others, and its value.
func (a *Ideal) findSolved(excluded []int) (variable int, value *ring.Poly) {
	for _, f := range a.gens {
		for _, v := range f.Support() {
			with := f.Select(func(exponents []int32) bool { return exponents[v] > 0 })
			if with.Len() > 1 || with.TotalDegree() > 1 || slices.Contains(excluded, v) {
				continue
			}
			k := a.ring.Coefficients()
			if inverse, ok := k.Quo(k.One(), with.LeadCoeff()); ok {
				return v, with.Sub(f).Scale(inverse)
			}
		}
	}
	return 0, nil
}
