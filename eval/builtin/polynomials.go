package builtin

import (
	"errors"
	"math"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
	"m2lite/ring/frac"
)

func declarePolynomials(l *eval.Library) {
	declareRingArithmetic(l)
	declarePolynomialDegrees(l)
	declarePolynomialTerms(l)
	declarePolynomialParts(l)
	declarePolynomialFactors(l)
	declareRandomRingElements(l)
}

// polynomialExample sets the scene for the examples of this file.
const polynomialExample = "R = QQ[x,y,z]; f = 3*x^2*y-y^2+1/2;\n"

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
				return q.Num.IsHomogeneous() && q.Den.IsHomogeneous()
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

// polynomialVariable returns the position of x among the variables of r.
func polynomialVariable(r *value.Ring, x *value.RingElement) (int, error) {
	if v := x.VariableIndex(); v >= 0 && r.Polynomial() != nil && x.Ring.Polynomial() == r.Polynomial() {
		return v, nil
	}
	return 0, errors.New("expected a variable of the ring")
}

func exponentList(exponents []int32) *value.List {
	return value.ListOf(exponents, func(e int32) value.Int { return value.Int(e) })
}

// listTerms returns the list of what item makes of each term.
func listTerms(e *value.RingElement, item func(i int) value.Value) []value.Value {
	items := make([]value.Value, e.Poly.Len())
	for i := range items {
		items[i] = item(i)
	}
	return items
}

func declarePolynomialTerms(l *eval.Library) {
	declare := func(name, help, example string, signatures ...signature) {
		l.Func(doc{Name: name, Help: help, Example: polynomialExample + example}, signatures...)
	}
	declare("leadTerm", "The largest term in the monomial order.", "leadTerm f",
		pure1("The term, or 0.", func(e *value.RingElement) value.Value { return e.Ring.Element(e.Poly.LeadTerm()) }),
		pure2("The terms that the first n parts of the order cannot tell from it.", func(n int, e *value.RingElement) value.Value {
			return e.Ring.Element(e.Poly.LeadTerms(n))
		}))
	declare("leadMonomial", "The largest monomial of a polynomial.", "leadMonomial f",
		fn1("The monomial.", func(_ *call, e *value.RingElement) (value.Value, error) {
			if e.Poly.IsZero() {
				return nil, errors.New("the zero element has no lead monomial")
			}
			return e.Ring.Element(e.Poly.MonomialAt(0)), nil
		}))
	declare("leadCoefficient", "The coefficient of the largest monomial.", "leadCoefficient f",
		pure1("The coefficient, or 0.", func(e *value.RingElement) value.Value { return e.Ring.Coefficient(e.Poly.LeadCoeff()) }))
	terms := func(e *value.RingElement) []value.Value {
		return listTerms(e, func(i int) value.Value { return e.Ring.Element(e.Poly.Slice(i, i+1)) })
	}
	declare("terms", "The terms of a polynomial, from the largest down.", "terms f", pure1("The list.", terms),
		fn2("The terms over the coefficient ring k.", func(_ *call, k *value.Ring, e *value.RingElement) ([]value.Value, error) {
			if k != e.Ring.Scalars() {
				return nil, errors.New("expected the coefficient ring of the polynomial")
			}
			return terms(e), nil
		}))
	declare("exponents", "The exponent vectors of a polynomial's terms.", "exponents f", pure1("The list.", func(e *value.RingElement) []value.Value {
		return listTerms(e, func(i int) value.Value { return exponentList(e.Poly.Exponents(i)) })
	}))
	declare("listForm", "The terms as pairs of an exponent vector and a coefficient.", "listForm f", pure1("The list.", func(e *value.RingElement) []value.Value {
		return listTerms(e, func(i int) value.Value {
			return value.NewSequence(exponentList(e.Poly.Exponents(i)), e.Ring.Coefficient(e.Poly.Coeff(i)))
		})
	}))
	declare("size", "The number of terms of a polynomial.", "size f", pure1("The number.", func(e *value.RingElement) int { return e.Poly.Len() }))
	const coefficient = "The coefficient of a monomial in a polynomial."
	declare("coefficient", coefficient, "coefficient(x^2*y, f)", fn2(coefficient, monomialCoefficient))
	l.Add("_", fn2(coefficient, func(c *call, f, m *value.RingElement) (value.Value, error) { return monomialCoefficient(c, m, f) }))
	declare("support", "The variables that occur.", "support f", pure1("In a polynomial.", func(e *value.RingElement) value.Value {
		return variablesAt(e.Ring, supportOf(e.Ring, e.Poly))
	}))
	declare("indices", "The positions of the variables that occur.", "indices f", pure1("In a polynomial.", func(e *value.RingElement) []int { return supportOf(e.Ring, e.Poly) }))
	declare("index", "The position of a variable in its ring.", "index z", pure1("From 0; null for another element.", func(e *value.RingElement) value.Value {
		if v := e.VariableIndex(); v >= 0 {
			return value.Int(v)
		}
		return value.Null
	}))
	declare("isConstant", "Whether an element lies in the coefficient ring.", "isConstant f, isConstant 2_R",
		onScalars(pure1("The test.", func(v value.Value) bool {
			_, f := value.Unwrap(v)
			if q, ok := asFraction(v); ok {
				return q.Num.IsConstant() && q.Den.IsConstant()
			}
			return f.IsConstant()
		}))...)
	variables := option{Name: "Variables", Default: "null", Help: "The variables to count; the others go with the coefficients."}
	l.Func(doc{Name: "monomials", Help: "The monomials that occur, as a matrix.", Example: polynomialExample + "monomials f", Options: []option{variables}})
	l.Func(doc{Name: "coefficients", Help: "The monomials that occur and their coefficients, as two matrices.", Example: polynomialExample + "coefficients f",
		Options: []option{variables, {Name: "Monomials", Default: "null", Help: "The monomials to use."}}})
	declare("diff", "Applies its first argument to the second as a differential operator.", "diff(x*y, f)",
		onRingPairs("The derivative.", func(c *call, r *value.Ring, op, f *ring.Poly) (value.Value, error) {
			if r.Polynomial() == nil {
				return nil, errors.New("expected polynomials")
			}
			return inRing(r)(ring.Diff(c.Context(), op, f))
		})...)
	declare("contract", "Like diff, but without the factorials.", "contract(x, f)",
		onRingPairs("The contraction.", func(c *call, r *value.Ring, op, f *ring.Poly) (value.Value, error) {
			if r.Class() == value.FractionFieldClass {
				return nil, errors.New("expected polynomials")
			}
			return inRing(r)(ring.Contract(c.Context(), op, f))
		})...)
}

// supportOf returns the positions of the variables that occur in some elements of r.
func supportOf(r *value.Ring, elements ...*ring.Poly) []int {
	var variables []int
	for _, f := range elements {
		if r.Class() == value.FractionFieldClass {
			q := f.LeadCoeff().(*frac.Fraction)
			variables = append(append(variables, q.Num.Support()...), q.Den.Support()...)
		} else {
			variables = append(variables, f.Support()...)
		}
	}
	slices.Sort(variables)
	return slices.Compact(variables)
}

// variablesAt returns the variables of r at the given positions.
func variablesAt(r *value.Ring, positions []int) *value.List {
	if r.Class() == value.FractionFieldClass {
		generators := r.Generators()
		return value.ListOf(positions, func(v int) value.Value { return r.Element(generators[v]) })
	}
	return value.ListOf(positions, func(v int) value.Value { return r.Element(r.Algebra.Var(v)) })
}

// isMonomial reports whether f has one term, with coefficient 1.
func isMonomial(f *ring.Poly) bool { return f.Len() == 1 && f.Equal(f.MonomialAt(0)) }

func monomialCoefficient(c *call, m, f *value.RingElement) (value.Value, error) {
	monomial, err := f.Ring.Promote(c.Context(), m)
	if err != nil {
		return nil, err
	}
	if !isMonomial(monomial) {
		return nil, errors.New("expected a monomial")
	}
	return f.Ring.Coefficient(f.Poly.CoeffOf(monomial.Exponents(0))), nil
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
		fn2("The terms of degree d.", func(c *call, d value.Integer, f *value.RingElement) (value.Value, error) { return between(c, d, d, f) }),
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
		fn4("The terms with weighted degrees between two bounds.", weightedPart).On(nil, nil, value.VisibleListClass))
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
