package show

import (
	"strconv"

	"m2lite/eval/show/expr"
	"m2lite/eval/value"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/frac"
)

// polyExpr returns the expression of f, an element of r.Algebra.
func (p *Printer) polyExpr(r *value.Ring, f *ring.Poly) expr.Expr {
	var terms []expr.Expr
	for i, exponents := range f.Terms() {
		if p.fail(p.Host.Poll()); p.err != nil {
			break
		}
		factors := factorsOf(p.coefficient(r.Scalars(), f.Coeff(i)))
		for v, e := range exponents {
			if e == 1 {
				factors = append(factors, p.Expr(r.Variables[v]))
			} else if e != 0 {
				factors = append(factors, expr.Power{Base: p.Expr(r.Variables[v]), Exponent: expr.Signed(strconv.Itoa(int(e)))})
			}
		}
		term := expr.ProductOf(factors...)
		if constant, ok := term.(expr.Sum); ok {
			terms = append(terms, constant...)
		} else {
			terms = append(terms, term)
		}
	}
	return expr.SumOf(terms...)
}

// factorsOf opens up a coefficient such as -2a, so that it needs no parentheses in its term.
func factorsOf(coefficient expr.Expr) []expr.Expr {
	switch e := coefficient.(type) {
	case expr.Product:
		return e
	case expr.Minus:
		factors := factorsOf(e.Of)
		return append([]expr.Expr{expr.Minus{Of: factors[0]}}, factors[1:]...)
	}
	return []expr.Expr{coefficient}
}

func (p *Printer) coefficient(k *value.Ring, c coeff.Elem) expr.Expr {
	switch c := c.(type) {
	case coeff.Real:
		return p.Expr(value.Real(c))
	case *frac.Fraction:
		if c.Den.IsOne() {
			return p.polyExpr(k.Base, c.Num)
		}
		return expr.Divide{Top: p.polyExpr(k.Base, c.Num), Bottom: p.polyExpr(k.Base, c.Den)}
	}
	if q, ok := coeff.ToRat(k.Algebra.Coefficients(), c); ok {
		return expr.Fraction(q)
	}
	lifted, err := k.LiftTo(k.Base, k.Algebra.Constant(c))
	if err != nil {
		p.fail(err)
		return expr.Number("0")
	}
	return p.polyExpr(k.Base, lifted)
}
