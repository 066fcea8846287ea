package builtin

import (
	"errors"
	"math"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
)

func declarePolynomialDegrees(l *eval.Library) {
	l.Func(doc{Name: "degree", Help: "The degree of an element or map, or the multiplicity of an ideal, module or ring.", Example: polynomialExample + "degree f, degree(x, f)"},
		append(onScalars(pure1("The largest degree of a term, as a list; -infinity for 0.", scalarDegree)),
			fn2("The degree of f in the variable x.", func(_ *call, x, f *value.RingElement) (int, error) {
				v, err := polynomialVariable(f.Ring, x)
				if err == nil && f.Poly.IsZero() {
					err = errors.New("zero element has no degree")
				}
				if err != nil {
					return 0, err
				}
				return f.Poly.DegreeIn(v), nil
			}))...)
	l.Func(doc{Name: "degrees", Help: "The degrees of the generators.", Example: "degrees(QQ[x,y,Degrees=>{2,3}])"},
		pure1("The degrees of a ring's variables.", ringDegrees))
	l.Func(doc{Name: "isHomogeneous", Help: "Whether an object is graded.", Example: polynomialExample + "isHomogeneous f"},
		append(onScalars(pure1("Whether the ring is graded and all terms have one degree.", func(v value.Value) bool {
			_, f := value.Unwrap(v)
			if q, ok := asFraction(v); ok {
				return q.Num.IsHomogeneous() && q.Den.IsHomogeneous() && q.Den.Ring().IsHomogeneous()
			}
			return f.IsHomogeneous() && f.Ring().IsHomogeneous()
		})), pure1("Whether a ring's relations are homogeneous.", func(r *value.Ring) bool { return gradedRing(r).Algebra.IsHomogeneous() }))...)
	l.Func(doc{Name: "homogenize", Help: "Multiplies terms by powers of a variable until their degrees agree.", Example: polynomialExample + "homogenize(f, z)"},
		fn2("By the ring's degrees.", func(c *call, f, x *value.RingElement) (value.Value, error) {
			weights, err := standardWeights(f.Ring)
			if err != nil {
				return nil, err
			}
			return homogenizePolynomial(c, f, x, weights)
		}),
		fn3("By the given weights.", homogenizePolynomial))
}

func scalarDegree(v value.Value) value.Value {
	_, f := value.Unwrap(v)
	d, _ := f.Degree()
	if d == nil {
		return -value.Infinity
	}
	if q, ok := asFraction(v); ok {
		top, _ := q.Num.Degree()
		bottom, _ := q.Den.Degree()
		d = top.Sub(bottom)
	}
	return value.IntList(d)
}

// standardWeights returns the degrees of the variables of a singly graded ring.
func standardWeights(r *value.Ring) ([]int, error) {
	if r.Algebra.DegreeLength() != 1 {
		return nil, errors.New("expected a singly graded ring, or a list of weights")
	}
	weights := make([]int, r.Algebra.Vars())
	for v, d := range r.Algebra.Degrees() {
		weights[v] = d[0]
	}
	return weights, nil
}

// paddedWeights gives weight 0 to the variables that a list leaves out.
func paddedWeights(r *value.Ring, weights []int) ([]int, error) {
	if len(weights) > r.Algebra.Vars() {
		return nil, errors.New("expected at most one weight for each variable")
	}
	return append(slices.Clip(weights), make([]int, r.Algebra.Vars()-len(weights))...), ring.CheckWeights(weights)
}

func declarePolynomialParts(l *eval.Library) {
	between := func(c *call, low, high value.Value, f *value.RingElement) (value.Value, error) {
		weights, err := standardWeights(f.Ring)
		if err != nil {
			return nil, err
		}
		return weightedPart(c, low, high, weights, f)
	}
	l.Func(doc{Name: "part", Help: "The terms of a polynomial in a degree or a range of degrees.", Example: polynomialExample + "part(2, 3, f)"},
		refusingFractions(fn2("The terms of degree d.", func(c *call, d value.Integer, f *value.RingElement) (value.Value, error) { return between(c, d, d, f) }),
			fn2("The terms of a multidegree.", func(_ *call, d []int, f *value.RingElement) (value.Value, error) {
				if len(d) != f.Ring.Algebra.DegreeLength() {
					return nil, errors.New("degree length mismatch")
				}
				return f.Ring.Element(f.Poly.Select(func(e []int32) bool { return f.Ring.Algebra.MonomialDegree(e).Equal(d) })), nil
			}),
			fn3("The terms of weighted degree d.", func(c *call, d value.Integer, weights []int, f *value.RingElement) (value.Value, error) {
				return weightedPart(c, d, d, weights, f)
			}).On(nil, value.VisibleListClass),
			fn3("The terms with degrees between two bounds; null is no bound.", between),
			fn4("The terms with weighted degrees between two bounds.", weightedPart).On(nil, nil, value.VisibleListClass))...)
}

func weightedPart(_ *call, low, high value.Value, weights []int, f *value.RingElement) (value.Value, error) {
	weights, err := paddedWeights(f.Ring, weights)
	if err != nil {
		return nil, err
	}
	bounds := [2]int{math.MinInt, math.MaxInt}
	for i, bound := range []value.Value{low, high} {
		if sign, infinite := bound.(value.Infinite); infinite {
			bounds[i] = int(sign) * math.MaxInt
		} else if bound != value.Null {
			if bounds[i], err = as[int](bound, "a bound on the degree"); err != nil {
				return nil, err
			}
		}
	}
	return f.Ring.Element(f.Poly.Select(func(exponents []int32) bool {
		w := ring.Weight(exponents, weights)
		return bounds[0] <= w && w <= bounds[1]
	})), nil
}
