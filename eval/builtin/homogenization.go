package builtin

import (
	"m2lite/eval/value"
	"m2lite/linalg/module"
)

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
	homogenized, err := idealAsModule(a).Algebra.Homogenize(c.Context(), v, weights)
	if err != nil {
		return nil, err
	}
	return value.IdealOfMatrix(a.Ring, homogenized.Generators()), nil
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
		return result(moduleOver(r)(m.Algebra.Homogenize(c.Context(), variable, weights)))
	}
	f := v.(*value.Matrix)
	entries, err := module.Homogenize(c.Context(), f.Entries(), variable, weights)
	switch {
	case err != nil:
		return nil, err
	case f.Source.Algebra.IsFree():
		return result(mapInto(c, f.Target, entries))
	}
	return result(mapBetween(c, f.Target, f.Source, entries))
}
