package show

import (
	"fmt"
	"math/big"
	"strconv"

	"m2lite/eval/net"
	"m2lite/eval/show/expr"
	"m2lite/eval/value"
)

func init() {
	define(form[*value.Ideal]{
		expr: func(p *Printer, a *value.Ideal) expr.Expr {
			return expr.Call(idealMaker(a), p.entryExprs(a.Ring, a.Polys())...)
		},
		external: func(p *Printer, a *value.Ideal) string { return idealMaker(a) + " " + p.External(a.Generators()) },
		classLine: func(p *Printer, a *value.Ideal) net.Net {
			return net.Join(net.Text(a.Class().Name()+" of "), p.Net(a.Ring))
		},
	})
	define(form[*value.GroebnerBasis]{
		expr: func(_ *Printer, g *value.GroebnerBasis) expr.Expr {
			if g.Limit == "" {
				return expr.Word(fmt.Sprintf("GroebnerBasis[status: done; S-pairs encountered up to degree %d]", g.Degree()))
			}
			return expr.Word(fmt.Sprintf("GroebnerBasis[status: %s; all S-pairs handled up to degree %d]", g.Limit, g.Degree()))
		},
	})
}

func idealMaker(a *value.Ideal) string {
	if a.Class() == value.MonomialIdealClass {
		return "monomialIdeal"
	}
	return "ideal"
}

func (p *Printer) hilbertPolynomialExpr(t *value.HashTable) expr.Expr {
	polynomial, err := value.ToHilbertPolynomial(t)
	p.fail(err)
	var terms []expr.Expr
	for n, c := range polynomial {
		var term expr.Expr = expr.Subscript{Base: expr.Word("P"), Index: expr.Number(strconv.Itoa(n))}
		if size := new(big.Int).Abs(c); size.BitLen() > 1 {
			factor := expr.Integer(size)
			term = expr.Literal{
				AsNet:    net.Join(factor.Net(), net.Text("*"), term.Net()),
				AsString: factor.String() + "*" + term.String(),
				AsTeX:    factor.TeX() + `\,` + term.TeX(),
			}
		}
		switch c.Sign() {
		case 1:
			terms = append(terms, term)
		case -1:
			terms = append(terms, expr.Minus{Of: term})
		}
	}
	return expr.SumOf(terms...)
}
