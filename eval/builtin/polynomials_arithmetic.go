package builtin

import (
	"errors"
	"math/big"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg/module"
	"m2lite/ring"
	"m2lite/ring/frac"
	"m2lite/ring/ideal"
)

// A ringOperation acts on two elements of r.Algebra.
type ringOperation func(c *call, r *value.Ring, f, g *ring.Poly) (value.Value, error)

// onRingPairs returns the forms of an operation for two ring elements, or one and
// a number, which it is given in their common ring.
func onRingPairs(help string, op ringOperation) []signature {
	run := func(c *call) (value.Value, error) {
		r := value.CommonRing(value.RingOf(c.Args[0]), value.RingOf(c.Args[1]))
		if r == nil {
			return nil, differentRings(c, c.Args[0], c.Args[1])
		}
		f, err := r.Promote(c.Context(), c.Args[0])
		if err != nil {
			return nil, err
		}
		g, err := r.Promote(c.Context(), c.Args[1])
		if err != nil {
			return nil, err
		}
		return op(c, r, f, g)
	}
	element, number := value.RingElementClass, value.NumberClass
	return []signature{form(help, run, element, element), form(help, run, element, number), form(help, run, number, element)}
}

func differentRings(c *call, a, b value.Value) error {
	left, _ := printedText(c.Interp, value.RingOf(a))
	right, _ := printedText(c.Interp, value.RingOf(b))
	err := errors.New("expected elements of the same ring, but one lies in " + left + " and the other in " + right)
	if value.Is(a, value.RingElementClass) && value.Is(b, value.RingElementClass) {
		return eval.WithHint(err, "a variable may belong to an older ring: use R binds the names to R, and sub(f, R) moves f there")
	}
	return err
}

// inRing returns a function that makes a result, or passes on its error.
func inRing(r *value.Ring) func(*ring.Poly, error) (value.Value, error) {
	return func(f *ring.Poly, err error) (value.Value, error) {
		if err != nil {
			return nil, err
		}
		return r.Element(f), nil
	}
}

func declareRingArithmetic(l *eval.Library) {
	l.Add("+", append(onRingPairs("The sum.", func(_ *call, r *value.Ring, f, g *ring.Poly) (value.Value, error) {
		return r.Element(f.Add(g)), nil
	}), pure1("The element itself.", func(e *value.RingElement) value.Value { return e }))...)
	l.Add("-", append(onRingPairs("The difference.", func(_ *call, r *value.Ring, f, g *ring.Poly) (value.Value, error) {
		return r.Element(f.Sub(g)), nil
	}), pure1("The negative.", func(e *value.RingElement) value.Value { return e.Ring.Element(e.Poly.Neg()) }))...)
	l.Add("*", onRingPairs("The product.", ringProduct)...)
	l.Add("==", onRingPairs("Whether two elements are equal.", func(_ *call, _ *value.Ring, f, g *ring.Poly) (value.Value, error) {
		return value.Bool(f.Equal(g)), nil
	})...)
	l.Add("?", onRingPairs("Compares term by term, in the monomial order.", func(c *call, _ *value.Ring, f, g *ring.Poly) (value.Value, error) {
		return c.Ordering(f.Compare(g)), nil
	})...)
	l.Add("/", onRingPairs("The quotient: in the ring for a coefficient divisor, else in the fraction field.", ringFraction)...)
	l.Add("^", fn2("A power; a negative one needs a unit.", ringPower))
	division := func(help string, pick func(q, rem value.Value) value.Value) []signature {
		return onRingPairs(help, func(c *call, r *value.Ring, f, g *ring.Poly) (value.Value, error) {
			q, rem, err := ringQuoRem(c, r, f, g)
			if err != nil {
				return nil, err
			}
			return pick(r.Element(q), r.Element(rem)), nil
		})
	}
	l.Add("//", division("The quotient of division with remainder.", func(q, _ value.Value) value.Value { return q })...)
	l.Add("%", division("The remainder.", func(_, rem value.Value) value.Value { return rem })...)
	l.Add("quotientRemainder", division("The quotient and the remainder.", func(q, rem value.Value) value.Value { return value.NewSequence(q, rem) })...)
	l.Func(doc{Name: "isUnit", Help: "Whether a ring element is invertible.", Example: "R = QQ[x]/(x^3); isUnit(1+x)"},
		onScalars(fn1("The test.", func(c *call, v value.Value) (bool, error) {
			r, f := value.Unwrap(v)
			_, err := ringInverse(c, r, f)
			if errors.Is(err, ring.ErrNotInvertible) {
				return false, nil
			}
			return err == nil, err
		}))...)
	l.Add("binomial", fn2("f(f-1)...(f-n+1)/n!.", func(c *call, e *value.RingElement, n int) (value.Value, error) {
		return inRing(e.Ring)(e.Poly.Binomial(c.Context(), n))
	}))
	l.Add("exp", fn1("The exponential of a nilpotent element.", func(c *call, e *value.RingElement) (value.Value, error) {
		return inRing(e.Ring)(ideal.Exp(c.Context(), e.Poly))
	}))
	l.Add("value", pure1("The element itself.", func(e *value.RingElement) value.Value { return e }))
}

func ringProduct(c *call, r *value.Ring, f, g *ring.Poly) (value.Value, error) {
	return inRing(r)(r.Algebra.Mul(c.Context(), f, g))
}

// isIntegerQuotient reports whether r is a quotient of polynomials over ZZ, where only modules have division.
func isIntegerQuotient(r *value.Ring) bool { return r.Scalars() == value.ZZ && r.Algebra.IsQuotient() }

func ringQuoRem(c *call, r *value.Ring, f, g *ring.Poly) (q, rem *ring.Poly, err error) {
	if !isIntegerQuotient(r) {
		return ideal.QuoRem(c.Context(), f, g)
	}
	quotient, remainder, err := module.Divide(c.Context(), oneRowMatrix(r, []*ring.Poly{f}).Entries(), oneRowMatrix(r, []*ring.Poly{g}).Entries())
	if err != nil {
		return nil, nil, err
	}
	return quotient.Columns()[0].At(r.Algebra, 0), remainder.Columns()[0].At(r.Algebra, 0), nil
}

func ringInverse(c *call, r *value.Ring, f *ring.Poly) (*ring.Poly, error) {
	if !isIntegerQuotient(r) {
		return ideal.Inverse(c.Context(), f)
	}
	q, rem, err := ringQuoRem(c, r, r.Algebra.One(), f)
	if err == nil && !rem.IsZero() {
		err = ring.ErrNotInvertible
	}
	return q, err
}

func ringPower(c *call, e *value.RingElement, n *big.Int) (value.Value, error) {
	base := e.Poly
	if n.Sign() < 0 {
		var err error
		if base, err = ringInverse(c, e.Ring, base); err != nil {
			return nil, err
		}
	}
	if field, ok := e.Ring.Algebra.Coefficients().(*frac.Field); ok && e.Ring.Polynomial() == nil {
		power, err := field.Pow(c.Context(), base.LeadCoeff().(*frac.Fraction), new(big.Int).Abs(n))
		if err != nil {
			return nil, err
		}
		return e.Ring.Coefficient(power), nil
	}
	return inRing(e.Ring)(base.BigPow(c.Context(), new(big.Int).Abs(n)))
}
