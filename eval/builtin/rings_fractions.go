package builtin

import (
	"errors"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
	"m2lite/ring/frac"
)

func declareFractionFields(l *eval.Library) {
	l.Func(doc{Name: "frac", Help: "The fraction field of a domain.", Example: "F = frac(QQ[t]); (t^2-1)/(t+1)"},
		fn1("The fraction field; a field is its own.", fractionField))
	l.Add("numerator", fn1("The numerator of a fraction.", func(_ *call, e *value.RingElement) (value.Value, error) {
		return fractionPart(e, func(q *frac.Fraction) *ring.Poly { return q.Num })
	}))
	l.Add("denominator", fn1("The denominator of a fraction.", func(_ *call, e *value.RingElement) (value.Value, error) {
		return fractionPart(e, func(q *frac.Fraction) *ring.Poly { return q.Den })
	}))
}

func fractionField(c *call, r *value.Ring) (*value.Ring, error) {
	switch {
	case r == value.ZZ:
		return value.QQ, nil
	case r.Polynomial() == nil:
		return r, nil
	case r.Scalars() == value.RR || r.Algebra.Order().IsLaurent():
		return nil, errors.New("the fraction field of this ring is not in m2lite's subset")
	case r.Algebra.One().IsZero():
		return nil, errors.New("the zero ring has no fraction field")
	case r.Fractions == nil:
		algebra, err := ring.Spec{Coefficients: frac.NewInterruptible(r.Algebra, c.Interp.Running), DegreeLength: r.Algebra.DegreeLength()}.New()
		if err != nil {
			return nil, err
		}
		r.Fractions = value.NewRing(value.FractionFieldClass, r, algebra, r.Variables)
	}
	return r.Fractions, nil
}

// asFraction returns v if it is an element of a fraction field.
func asFraction(v value.Value) (*frac.Fraction, bool) {
	if e, ok := v.(*value.RingElement); ok && e.Ring.Class() == value.FractionFieldClass {
		return e.Poly.LeadCoeff().(*frac.Fraction), true
	}
	return nil, false
}

func fractionPart(e *value.RingElement, part func(*frac.Fraction) *ring.Poly) (value.Value, error) {
	q, ok := asFraction(e)
	if !ok {
		return nil, errors.New("expected an element of a fraction field")
	}
	return e.Ring.Base.Element(part(q)), nil
}

func ringFraction(c *call, r *value.Ring, f, g *ring.Poly) (value.Value, error) {
	if g.IsZero() {
		return nil, ring.ErrDivisionByZero
	}
	if r.Polynomial() == nil || r.Scalars().Contains(value.RingOf(c.Args[1])) {
		inverse, err := g.InvertTerm()
		if err != nil {
			return nil, errors.New("cannot divide by a number that is not a unit of the ring: use // or a field of coefficients")
		}
		return ringProduct(c, r, f, inverse)
	}
	field, err := fractionField(c, r)
	if err != nil {
		return nil, err
	}
	q, err := field.Algebra.Coefficients().(*frac.Field).Fraction(c.Context(), f, g)
	if err != nil {
		return nil, err
	}
	return field.Coefficient(q), nil
}
