package builtin

import (
	"errors"
	"math"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
	"m2lite/ring/ideal"
	"m2lite/ring/monomial"
)

func declareMonomialIdeals(l *eval.Library) {
	l.Func(doc{Name: "monomialIdeal", Help: "The ideal of the leading monomials of some polynomials, or of all those of an ideal.",
		Example: "R = QQ[x,y]; monomialIdeal(x^2, x*y+1, x^3)"},
		idealMakerForms(func(c *call, a *value.Ideal) (*value.Ideal, error) {
			if value.Is(c.Args[0], value.ModuleClass) || a.Ring.Algebra.Order().IsLaurent() {
				return initialIdeal(c, a)
			}
			return monomialIdealIn(a.Ring)(a.Algebra.LeadsOfGenerators(), nil)
		})...)
	l.Add("monomialIdeal", fn1("The initial ideal of an ideal.", initialIdeal))
	l.Func(doc{Name: "isMonomialIdeal", Help: "Whether a value is an ideal of a polynomial ring whose generators are monomials.",
		Example: "R = QQ[x,y]; isMonomialIdeal ideal(x^2, x*y)"},
		pure1("The test.", func(v value.Value) bool {
			a, ok := v.(*value.Ideal)
			return ok && a.Ring.Class() == value.PolynomialRingClass && !slices.ContainsFunc(a.Polys(), func(f *ring.Poly) bool { return !isMonomial(f) })
		}))
	class := value.MonomialIdealClass
	l.Add("-", idealPair("The ideal of the first one's generators that are not in the second.", func(_ *call, a, b *value.Ideal) (value.Value, error) {
		leads := a.Algebra.LeadsOfGenerators()
		outside := slices.DeleteFunc(slices.Clone(leads.Generators()), b.Algebra.LeadsOfGenerators().Contains)
		return value.NewMonomialIdeal(a.Ring, monomial.NewIdeal(leads.Vars(), outside)), nil
	}, class, class))
	l.Add("lcm", pure1("The least common multiple of a monomial ideal's generators.", func(a *value.Ideal) value.Value {
		return a.Ring.Element(a.Ring.Algebra.Monomial(a.Algebra.LeadsOfGenerators().LCM()))
	}).On(class))
	l.Add("dual",
		fn1("The Alexander dual of a monomial ideal.", func(c *call, a *value.Ideal) (*value.Ideal, error) {
			return alexanderDual(c, a, a.Algebra.LeadsOfGenerators().LCM())
		}).On(class),
		fn2("The Alexander dual with respect to a monomial.", func(c *call, a *value.Ideal, m *value.RingElement) (*value.Ideal, error) {
			if m.Ring != a.Ring || m.Poly.Len() != 1 {
				return nil, errors.New("expected a monomial of the ideal's ring")
			}
			return alexanderDual(c, a, m.Poly.Exponents(0))
		}).On(class),
		fn2("The Alexander dual with respect to a list of exponents.", func(c *call, a *value.Ideal, exponents []int) (*value.Ideal, error) {
			corner := make([]int32, len(exponents))
			for v, e := range exponents {
				if corner[v] = int32(max(e, -1)); e >= math.MaxInt32 {
					return nil, monomial.ErrOverflow
				}
			}
			return alexanderDual(c, a, corner)
		}).On(class))
	for _, dividend := range []*value.Class{value.MatrixClass, value.RingElementClass, value.ZZClass} {
		l.Add("//", fn2("The quotient on division by a monomial ideal's generators.", func(c *call, f value.Value, a *value.Ideal) (value.Value, error) {
			return c.Binary("//", f, a.Generators())
		}).On(dividend, class))
	}
}

func isMonomialIdealValue(a *value.Ideal) bool { return a.Class() == value.MonomialIdealClass }

// isGeneratedByMonomials reports whether each generator is 0 or a unit times a monomial.
func isGeneratedByMonomials(a *ideal.Ideal) bool {
	return !slices.ContainsFunc(a.Generators(), func(f *ring.Poly) bool {
		return f.Len() > 1 || f.Len() == 1 && !f.Ring().Constant(f.LeadCoeff()).IsConstantUnit()
	})
}

// idealLike is idealOver for the result of an operation, which is a
// MonomialIdeal if all the operands are and it can be.
func idealLike(operands ...*value.Ideal) func(*ideal.Ideal, error) (*value.Ideal, error) {
	return func(a *ideal.Ideal, err error) (*value.Ideal, error) {
		r := operands[0].Ring
		if err != nil || slices.ContainsFunc(operands, func(b *value.Ideal) bool { return !isMonomialIdealValue(b) }) || !isGeneratedByMonomials(a) {
			return idealOver(r)(a, err)
		}
		return value.NewMonomialIdeal(r, a.LeadsOfGenerators()), nil
	}
}

// monomialIdealIn is idealOver for a MonomialIdeal.
func monomialIdealIn(r *value.Ring) func(*monomial.Ideal, error) (*value.Ideal, error) {
	return func(m *monomial.Ideal, err error) (*value.Ideal, error) {
		if r.Class() != value.PolynomialRingClass {
			return nil, errors.New("expected a polynomial ring without quotient elements")
		}
		if err != nil {
			return nil, err
		}
		return value.NewMonomialIdeal(r, m), nil
	}
}

func initialIdeal(c *call, a *value.Ideal) (*value.Ideal, error) {
	return monomialIdealIn(a.Ring)(a.Algebra.Initial(c.Context()))
}

func alexanderDual(c *call, a *value.Ideal, corner []int32) (*value.Ideal, error) {
	leads := a.Algebra.LeadsOfGenerators()
	if len(corner) != leads.Vars() || !monomial.Divides(leads.LCM(), corner) {
		return nil, errors.New("expected an exponent for each variable, at least that in any generator")
	}
	return monomialIdealIn(a.Ring)(leads.AlexanderDual(c.Context(), corner))
}
