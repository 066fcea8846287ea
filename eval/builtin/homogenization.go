package builtin

import (
	"slices"

	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
)

// The homogenization of an ideal or module is spanned by the homogenizations of all its
// elements. Those of a Groebner basis span it only up to saturation by the new variable,
// unless the monomial order is graded.

func homogenizePolynomial(c *call, f, x *value.RingElement, weights []int) (value.Value, error) {
	v, err := polynomialVariable(f.Ring, x)
	if err == nil {
		weights, err = paddedWeights(f.Ring, weights)
	}
	if err != nil {
		return nil, err
	}
	low, degree := f.Poly.WeightRange(weights)
	if weights[v] < 0 {
		degree = low
	}
	return inRing(f.Ring)(f.Poly.Homogenize(c.Context(), v, weights, degree))
}

func homogenizeIdeal(c *call, a *value.Ideal, x *value.RingElement) (*value.Ideal, error) {
	v, err := polynomialVariable(a.Ring, x)
	if err != nil {
		return nil, err
	}
	weights, err := standardWeights(a.Ring)
	if err != nil {
		return nil, err
	}
	reduced, err := a.Algebra.Reduced(c.Context())
	if err != nil {
		return nil, err
	}
	basis := value.NewIdeal(a.Ring, reduced).Generators().Entries()
	generators, err := module.Homogenize(c.Context(), basis, v, weights)
	// The basis is enough if its leading terms have the top degree, as in a graded order.
	leadsLow := slices.ContainsFunc(reduced.Generators(), func(f *ring.Poly) bool {
		_, top := f.WeightRange(weights)
		return !f.IsZero() && ring.Weight(f.Exponents(0), weights) < top
	})
	if err == nil && leadsLow && isNewVariable(a.Ring, v, basis) {
		generators, err = saturatedColumns(c, generators, v)
	}
	if err != nil {
		return nil, err
	}
	return value.IdealOfMatrix(a.Ring, generators), nil
}

func homogenizeColumns(c *call, v value.Value, x *value.RingElement, weights []int) (value.Value, error) {
	r := ringUnder(v)
	variable, err := polynomialVariable(r, x)
	if err == nil {
		weights, err = paddedWeights(r, weights)
	}
	if err != nil {
		return nil, err
	}
	if m, ok := v.(*value.Module); ok {
		homogenized, err := m.Algebra.Homogenize(c.Context(), variable, weights)
		if err == nil && !m.Algebra.IsFree() && isNewVariable(r, variable, m.Algebra.Generators(), m.Algebra.Relations()) {
			homogenized, err = homogenized.Apply(func(f *linalg.Matrix) (*linalg.Matrix, error) { return saturatedColumns(c, f, variable) })
		}
		return result(moduleOver(r)(homogenized, err))
	}
	return result(freeMapOver(r)(module.Homogenize(c.Context(), v.(*value.Matrix).Entries(), variable, weights)))
}

// isNewVariable reports whether variable v occurs neither in the matrices nor in the relations of r.
func isNewVariable(r *value.Ring, v int, matrices ...*linalg.Matrix) bool {
	elements := slices.Clone(r.Algebra.Relations())
	for _, f := range matrices {
		elements = append(elements, nonzeroEntries(f)...)
	}
	return !slices.Contains(supportOf(r, elements...), v)
}

// saturatedColumns returns generators of the image of f saturated by variable v: f itself if that adds nothing.
func saturatedColumns(c *call, f *linalg.Matrix, v int) (*linalg.Matrix, error) {
	image := module.Image(f)
	saturated, err := image.Saturate(c.Context(), []*ring.Poly{f.Ring().Var(v)})
	if err != nil {
		return nil, err
	}
	if same, err := image.Contains(c.Context(), saturated); same || err != nil {
		return f, err
	}
	return saturated.Generators(), nil
}
