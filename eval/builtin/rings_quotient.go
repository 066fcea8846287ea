package builtin

import (
	"errors"
	"math/big"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
	"m2lite/ring/groebner"
	"m2lite/ring/ideal"
)

func declareQuotientRings(l *eval.Library) {
	for _, class := range []*value.Class{value.IdealClass, value.RingElementClass, value.ListClass, value.SequenceClass, value.ModuleClass} {
		l.Add("/", fn2("A ring modulo an ideal, or its generators.", func(c *call, r *value.Ring, relations value.Value) (*value.Ring, error) {
			a, err := idealFrom(c, relations)
			if err != nil {
				return nil, err
			}
			if a.Ring != r && class == value.IdealClass || !r.Contains(a.Ring) {
				return nil, errors.New("expected an ideal of the same ring")
			}
			if a, err = promoteIdeal(c, a, r); err != nil {
				return nil, err
			}
			return ringModulo(c, a)
		}).On(nil, class))
	}
	l.Add("quotient", fn1("The ring modulo an ideal.", ringModulo))
	l.Add("trim", fn1("A quotient of a polynomial ring, by fewer relations.", func(c *call, r *value.Ring) (*value.Ring, error) {
		if !r.Algebra.IsQuotient() {
			return r, nil
		}
		a, err := trimIdeal(c, definingIdeal(r))
		if err != nil {
			return nil, err
		}
		return ringModulo(c, a)
	}))
	l.Func(doc{Name: "singularLocus", Example: "R = QQ[x,y]/(y^2-x^3); singularLocus R",
		Help: "The quotient by the relations and the minors of their Jacobian matrix, of the size of the codimension. It assumes an equidimensional ring over a perfect field."},
		fn1("Of a ring.", func(c *call, r *value.Ring) (*value.Ring, error) {
			if r.Polynomial() == nil {
				return nil, errors.New("expected a quotient of a polynomial ring")
			}
			dim, err := ideal.Dim(c.Context(), r.Algebra)
			if err != nil {
				return nil, err
			}
			return singularLocus(c, definingIdeal(r), dim)
		}),
		fn1("Of the quotient by an ideal.", func(c *call, a *value.Ideal) (*value.Ring, error) {
			if a.Ring.Polynomial() == nil {
				return nil, errors.New("expected an ideal of a polynomial ring or of a quotient of one")
			}
			dim, err := a.Algebra.Dim(c.Context())
			if err != nil {
				return nil, err
			}
			return singularLocus(c, value.NewIdeal(a.Ring.Polynomial(), a.Algebra.Lift()), dim)
		}))
}

// definingIdeal returns all the relations of a quotient of a polynomial ring, as an ideal of that.
func definingIdeal(r *value.Ring) *value.Ideal {
	return value.IdealOf(r.Polynomial(), r.Algebra.Relations()...)
}

// ringModulo returns the ring of a modulo a, which for the zero ideal is that ring itself.
func ringModulo(c *call, a *value.Ideal) (*value.Ring, error) {
	switch {
	case a.Algebra.IsZero():
		return a.Ring, nil
	case a.Ring == value.ZZ:
		reduced, err := a.Algebra.Reduced(c.Context())
		if err != nil {
			return nil, err
		}
		return primeField(c, reduced.Generators()[0].LeadCoeff().(*big.Int))
	case a.Ring.Polynomial() == nil:
		return nil, errors.New("cannot form the quotient of a field by its unit ideal")
	}
	algebra, err := a.Algebra.QuotientRing(c.Context())
	if errors.Is(err, groebner.ErrUnsupportedRing) && a.Ring.Scalars() == value.ZZ {
		algebra, err = module.IntegerQuotient(c.Context(), a.Ring.Algebra, a.Polys())
	}
	if err != nil {
		return nil, err
	}
	return a.Ring.Quotient(algebra, a.Polys()), nil
}

// singularLocus takes an ideal of a polynomial ring, and its dimension.
func singularLocus(c *call, a *value.Ideal, dim int) (*value.Ring, error) {
	r := a.Ring.Algebra
	minors, err := linalg.Jacobian(r, a.Polys()).NonzeroMinors(c.Context(), r.Vars()-dim)
	if err != nil {
		return nil, err
	}
	return ringModulo(c, value.NewIdeal(a.Ring, a.Algebra.Add(ideal.New(r, minors...))))
}

func quotientRingBy(c *call, r *value.Ring, relations []*ring.Poly) (*value.Ring, error) {
	if len(relations) == 0 {
		return r, nil
	}
	quotient, err := c.Binary("/", r, r.Elements(relations))
	if err != nil {
		return nil, err
	}
	return as[*value.Ring](quotient, "a quotient")
}
