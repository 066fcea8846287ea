package builtin

import (
	"errors"
	"math/big"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
	"m2lite/ring/ideal"
)

// hilbertRing holds QQ[i], the ring of Hilbert polynomials that are not projective.
type hilbertRing struct{ ring *value.Ring }

func hilbertPolynomial(c *call, g gradedPieces) (value.Value, error) {
	p, err := g.polynomial()
	if err != nil {
		return nil, err
	}
	if projective, err := opt[bool](c, "Projective"); projective || err != nil {
		return value.NewHilbertPolynomial(p), err
	}
	known := eval.State[hilbertRing](c.Interp)
	if known.ring == nil {
		if known.ring, err = unboundPolynomialRing(c, value.QQ, []value.Value{c.Symbol("i")}); err != nil {
			return nil, err
		}
	}
	return known.ring.Element(p.In(known.ring.Algebra)), nil
}

// onHilbertPolynomials returns a form that is given its arguments as polynomials;
// an integer is a constant one.
func onHilbertPolynomials(help string, run func(c *call, p []ideal.HilbertPolynomial) (value.Value, error), classes ...*value.Class) signature {
	return form(help, func(c *call) (_ value.Value, err error) {
		polynomials := make([]ideal.HilbertPolynomial, len(c.Args))
		for i, v := range c.Args {
			if polynomials[i], err = value.ToHilbertPolynomial(v); err != nil {
				return nil, err
			}
		}
		return run(c, polynomials)
	}, classes...)
}

// leadingCoefficient returns that of the largest projective space, or 0.
func leadingCoefficient(p ideal.HilbertPolynomial) *big.Int {
	if len(p) == 0 {
		return new(big.Int)
	}
	return p[len(p)-1]
}

func declareHilbertPolynomials(l *eval.Library) {
	type polynomials = []ideal.HilbertPolynomial
	class, integer, minus := value.ProjectiveHilbertPolynomialClass, value.ZZClass, big.NewInt(-1)
	add := func(name, help string, f func(p polynomials) value.Value, classes ...*value.Class) {
		l.Add(name, onHilbertPolynomials(help, func(_ *call, p polynomials) (value.Value, error) { return f(p), nil }, classes...))
	}
	multiple := func(c *big.Int, p ideal.HilbertPolynomial) value.Value {
		return value.NewHilbertPolynomial(ideal.HilbertPolynomial{}.AddMultiple(c, p))
	}
	for _, classes := range [][]*value.Class{{class, class}, {class, integer}, {integer, class}} {
		add("+", "The sum of Hilbert polynomials.", func(p polynomials) value.Value {
			return value.NewHilbertPolynomial(p[0].AddMultiple(big.NewInt(1), p[1]))
		}, classes...)
		add("-", "The difference of Hilbert polynomials.", func(p polynomials) value.Value {
			return value.NewHilbertPolynomial(p[0].AddMultiple(minus, p[1]))
		}, classes...)
		add("==", "Whether two Hilbert polynomials are equal.", func(p polynomials) value.Value {
			return value.Bool(len(p[0].AddMultiple(minus, p[1])) == 0)
		}, classes...)
	}
	add("-", "The negative of a Hilbert polynomial.", func(p polynomials) value.Value { return multiple(minus, p[0]) }, class)
	add("*", "A multiple of a Hilbert polynomial.", func(p polynomials) value.Value { return multiple(leadingCoefficient(p[0]), p[1]) }, integer, class)
	add("*", "A multiple of a Hilbert polynomial.", func(p polynomials) value.Value { return multiple(leadingCoefficient(p[1]), p[0]) }, class, integer)
	add("SPACE", "The value of a Hilbert polynomial.", func(p polynomials) value.Value { return value.NewInteger(p[0].At(leadingCoefficient(p[1]))) }, class, integer)
	add("dim", "The degree of a Hilbert polynomial.", func(p polynomials) value.Value { return value.Int(len(p[0]) - 1) }, class)
	add("degree", "The coefficient of the largest projective space in a Hilbert polynomial.", func(p polynomials) value.Value {
		return value.NewInteger(leadingCoefficient(p[0]))
	}, class)
	l.Add("diff",
		onHilbertPolynomials("The first difference of a Hilbert polynomial.", hilbertDifference, class),
		onHilbertPolynomials("A higher difference of a Hilbert polynomial.", hilbertDifference, class, integer))
	l.Add("hilbertSeries", onHilbertPolynomials("The series of the values of a Hilbert polynomial.", func(c *call, p polynomials) (value.Value, error) {
		return seriesFraction(c, degreesRing(c, 1, nil), p[0].Numerator(), []ideal.Factor{{Degree: ring.Degree{1}, Power: len(p[0])}}, true)
	}, class))
}

func hilbertDifference(c *call, p []ideal.HilbertPolynomial) (_ value.Value, err error) {
	order := 1
	if len(p) > 1 {
		if order, err = arg[int](c, 1); err != nil || order < 0 {
			return nil, errors.New("diff: expected a small non-negative order")
		}
	}
	return value.NewHilbertPolynomial(p[0][min(order, len(p[0])):]), nil
}
