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
		return &value.HilbertPolynomial{HilbertPolynomial: p}, err
	}
	known := eval.State[hilbertRing](c.Interp)
	if known.ring == nil {
		if known.ring, err = unboundPolynomialRing(c, value.QQ, []value.Value{c.Symbol("i")}); err != nil {
			return nil, err
		}
	}
	return known.ring.Element(p.In(known.ring.Algebra)), nil
}

// combineHilbertPolynomials returns a + factor*b, where an integer stands for a constant.
func combineHilbertPolynomials(a value.Value, factor *big.Int, b value.Value) *value.HilbertPolynomial {
	polynomial := func(v value.Value) ideal.HilbertPolynomial {
		if n, ok := v.(value.Integer); ok {
			return ideal.HilbertPolynomial{n.Big()}
		}
		return v.(*value.HilbertPolynomial).HilbertPolynomial
	}
	return &value.HilbertPolynomial{HilbertPolynomial: polynomial(a).AddMultiple(factor, polynomial(b))}
}

func declareHilbertPolynomials(l *eval.Library) {
	class, plus, minus := value.ProjectiveHilbertPolynomialClass, big.NewInt(1), big.NewInt(-1)
	for _, classes := range [][]*value.Class{{class, class}, {class, value.ZZClass}, {value.ZZClass, class}} {
		l.Add("+", pure2("The sum of Hilbert polynomials.", func(a, b value.Value) value.Value { return combineHilbertPolynomials(a, plus, b) }).On(classes...))
		l.Add("-", pure2("The difference of Hilbert polynomials.", func(a, b value.Value) value.Value { return combineHilbertPolynomials(a, minus, b) }).On(classes...))
		l.Add("==", pure2("Whether two Hilbert polynomials are equal.", func(a, b value.Value) bool {
			return len(combineHilbertPolynomials(a, minus, b).HilbertPolynomial) == 0
		}).On(classes...))
	}
	scale := func(_ *call, n *big.Int, p *value.HilbertPolynomial) (value.Value, error) {
		return combineHilbertPolynomials(value.Int(0), n, p), nil
	}
	l.Add("-", fn1("The negative of a Hilbert polynomial.", func(c *call, p *value.HilbertPolynomial) (value.Value, error) { return scale(c, minus, p) }))
	l.Add("*", fn2("A multiple of a Hilbert polynomial.", scale), fn2("A multiple of a Hilbert polynomial.", flipped(scale)))
	l.Add("SPACE", pure2("The value of a Hilbert polynomial.", func(p *value.HilbertPolynomial, t *big.Int) *big.Int { return p.At(t) }))
	l.Add("dim", pure1("The degree of a Hilbert polynomial.", func(p *value.HilbertPolynomial) int { return len(p.HilbertPolynomial) - 1 }))
	l.Add("degree", pure1("The coefficient of the largest projective space in a Hilbert polynomial.", func(p *value.HilbertPolynomial) *big.Int {
		if n := len(p.HilbertPolynomial); n > 0 {
			return p.HilbertPolynomial[n-1]
		}
		return new(big.Int)
	}))
	difference := func(_ *call, p *value.HilbertPolynomial, n int) (value.Value, error) {
		if n < 0 {
			return nil, errors.New("expected a non-negative order")
		}
		return &value.HilbertPolynomial{HilbertPolynomial: p.HilbertPolynomial[min(n, len(p.HilbertPolynomial)):]}, nil
	}
	l.Add("diff",
		fn1("The first difference of a Hilbert polynomial.", func(c *call, p *value.HilbertPolynomial) (value.Value, error) { return difference(c, p, 1) }),
		fn2("A higher difference of a Hilbert polynomial.", difference))
	l.Add("hilbertSeries", fn1("The series of the values of a Hilbert polynomial.", func(c *call, p *value.HilbertPolynomial) (value.Value, error) {
		return seriesFraction(c, degreesRing(c, 1, nil), p.Numerator(), []ideal.Factor{{Degree: ring.Degree{1}, Power: len(p.HilbertPolynomial)}}, true)
	}))
}
