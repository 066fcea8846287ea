package builtin

import (
	"math/big"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/factor"
)

func declarePolynomialFactors(l *eval.Library) {
	l.Add("gcd", onRingPairs("The greatest common divisor of polynomials.", func(c *call, r *value.Ring, f, g *ring.Poly) (value.Value, error) {
		return inRing(r)(factor.GCD(c.Context(), f, g))
	})...)
	l.Add("lcm", onRingPairs("The least common multiple of polynomials.", func(c *call, r *value.Ring, f, g *ring.Poly) (value.Value, error) {
		if f.IsZero() || g.IsZero() {
			return r.Element(r.Algebra.Zero()), nil
		}
		_, _, cofactor, err := factor.Cofactors(c.Context(), f, g)
		if err != nil {
			return nil, err
		}
		return inRing(r)(r.Algebra.Mul(c.Context(), f, cofactor))
	})...)
	l.Add("gcdCoefficients", onRingPairs("{d, s, t} with d = s*f + t*g the gcd, in one variable over a field.",
		func(c *call, r *value.Ring, f, g *ring.Poly) (value.Value, error) {
			d, s, t, err := factor.Bezout(c.Context(), f, g)
			if err != nil {
				return nil, err
			}
			return r.Elements([]*ring.Poly{d, s, t}), nil
		})...)
	l.Add("factor", fn1("The irreducible factors of a polynomial or a fraction.", factorRingElement))
	l.Add("isPrime", fn1("Whether a polynomial is irreducible.", func(c *call, e *value.RingElement) (bool, error) {
		rest, factors, err := factor.Split(c.Context(), e.Poly)
		if err != nil {
			return false, err
		}
		if n, _ := coeff.ToRat(e.Ring.Algebra.Coefficients(), rest.LeadCoeff()); e.Ring.Scalars() == value.ZZ && len(factors) == 0 {
			return abandonableIfLong(c, func() (bool, error) { return coeff.IsPrime(new(big.Int).Abs(n.Num())), nil }, n.Num())
		}
		return len(factors) == 1 && factors[0].Exponent == 1 && e.Ring.Algebra.Constant(rest.LeadCoeff()).IsConstantUnit(), nil
	}))
}

func factorRingElement(c *call, e *value.RingElement) (value.Value, error) {
	q, ok := asFraction(e)
	if !ok {
		return factorPolynomial(c, e.Ring, e.Poly)
	}
	top, err := factorPolynomial(c, e.Ring.Base, q.Num)
	if err != nil {
		return nil, err
	}
	bottom, err := factorPolynomial(c, e.Ring.Base, q.Den)
	if err != nil {
		return nil, err
	}
	return value.NewListOf(value.DivideClass, []value.Value{top, bottom}), nil
}

func factorPolynomial(c *call, r *value.Ring, f *ring.Poly) (value.Value, error) {
	rest, factors, err := factor.Split(c.Context(), f)
	if err != nil {
		return nil, err
	}
	if !rest.IsOne() {
		factors = append(factors, factor.Power{Poly: rest, Exponent: 1})
	}
	powers := value.ListOf(factors, func(p factor.Power) *value.List {
		return value.NewListOf(value.PowerClass, []value.Value{r.Element(p.Poly), value.Int(p.Exponent)})
	})
	return value.NewListOf(value.ProductClass, powers.Items), nil
}
