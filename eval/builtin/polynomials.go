package builtin

import (
	"errors"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
)

func declarePolynomials(l *eval.Library) {
	declareRingArithmetic(l)
	declarePolynomialDegrees(l)
	declarePolynomialTerms(l)
	declarePolynomialParts(l)
	declarePolynomialFactors(l)
	declareRandomRingElements(l)
}

// polynomialExample sets the scene for the examples on polynomials.
const polynomialExample = "R = QQ[x,y,z]; f = 3*x^2*y-y^2+1/2;\n"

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

// refusingFractions guards forms that read terms: a fraction is stored as one constant term.
func refusingFractions(signatures ...signature) []signature {
	for i, s := range signatures {
		signatures[i].Run = func(c *call) (value.Value, error) {
			if _, ok := asFraction(c.Args[len(c.Args)-1]); ok {
				return nil, errors.New("expected a polynomial, but got a fraction: use numerator or lift")
			}
			return s.Run(c)
		}
	}
	return signatures
}

func declarePolynomialTerms(l *eval.Library) {
	declare := func(name, help, example string, signatures ...signature) {
		l.Func(doc{Name: name, Help: help, Example: polynomialExample + example}, signatures...)
	}
	declareOnTerms := func(name, help, example string, signatures ...signature) {
		declare(name, help, example, refusingFractions(signatures...)...)
	}
	declareOnTerms("leadTerm", "The largest term in the monomial order.", "leadTerm f",
		pure1("The term, or 0.", func(e *value.RingElement) value.Value { return e.Ring.Element(e.Poly.LeadTerm()) }),
		pure2("The terms that the first n parts of the order cannot tell from it.", func(n int, e *value.RingElement) value.Value {
			return e.Ring.Element(e.Poly.LeadTerms(n))
		}))
	declareOnTerms("leadMonomial", "The largest monomial of a polynomial.", "leadMonomial f",
		fn1("The monomial.", func(_ *call, e *value.RingElement) (value.Value, error) {
			if e.Poly.IsZero() {
				return nil, errors.New("the zero element has no lead monomial")
			}
			return e.Ring.Element(e.Poly.MonomialAt(0)), nil
		}))
	declareOnTerms("leadCoefficient", "The coefficient of the largest monomial.", "leadCoefficient f",
		pure1("The coefficient, or 0.", func(e *value.RingElement) value.Value { return e.Ring.Coefficient(e.Poly.LeadCoeff()) }))
	terms := func(e *value.RingElement) []value.Value {
		return listTerms(e, func(i int) value.Value { return e.Ring.Element(e.Poly.Slice(i, i+1)) })
	}
	declareOnTerms("terms", "The terms of a polynomial, from the largest down.", "terms f", pure1("The list.", terms),
		fn2("The terms over the coefficient ring k.", func(_ *call, k *value.Ring, e *value.RingElement) ([]value.Value, error) {
			if k != e.Ring.Scalars() {
				return nil, errors.New("expected the coefficient ring of the polynomial")
			}
			return terms(e), nil
		}))
	declareOnTerms("exponents", "The exponent vectors of a polynomial's terms.", "exponents f", pure1("The list.", func(e *value.RingElement) []value.Value {
		return listTerms(e, func(i int) value.Value { return exponentList(e.Poly.Exponents(i)) })
	}))
	declareOnTerms("listForm", "The terms as pairs of an exponent vector and a coefficient.", "listForm f", pure1("The list.", func(e *value.RingElement) []value.Value {
		return listTerms(e, func(i int) value.Value {
			return value.NewSequence(exponentList(e.Poly.Exponents(i)), e.Ring.Coefficient(e.Poly.Coeff(i)))
		})
	}))
	declare("size", "The number of terms of a polynomial.", "size f", pure1("The number.", func(e *value.RingElement) int { return e.Poly.Len() }))
	const coefficient = "The coefficient of a monomial in a polynomial."
	declareOnTerms("coefficient", coefficient, "coefficient(x^2*y, f)", fn2(coefficient, monomialCoefficient))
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
