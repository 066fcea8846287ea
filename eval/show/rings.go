package show

import (
	"slices"
	"strconv"

	"m2lite/eval/net"
	"m2lite/eval/show/expr"
	"m2lite/eval/value"
	"m2lite/ring/coeff"
)

func init() {
	define(form[*value.Ring]{
		expr:     func(p *Printer, r *value.Ring) expr.Expr { return p.ringExpr(r, false) },
		describe: func(p *Printer, r *value.Ring) expr.Expr { return p.ringExpr(r, true) },
		external: func(p *Printer, r *value.Ring) string { return p.ringExpr(r, true).String() },
	})
	define(form[*value.RingElement]{
		expr: func(p *Printer, e *value.RingElement) expr.Expr { return p.polyExpr(e.Ring, e.Poly) },
	})
	define(form[*value.RingMap]{
		expr: func(p *Printer, m *value.RingMap) expr.Expr {
			return expr.Call("map", p.Expr(m.Target), p.Expr(m.Source), p.Expr(m.Target.Elements(m.Images)))
		},
		classLine: func(p *Printer, m *value.RingMap) net.Net {
			return net.Join(net.Text("RingMap "), p.Net(m.Target), net.Text(" <--- "), p.Net(m.Source))
		},
	})
}

func (p *Printer) ringExpr(r *value.Ring, full bool) expr.Expr {
	switch r.Class() {
	case value.PolynomialRingClass:
		items := p.runs(r.Variables)
		if full {
			items = append(items, p.ringOptions(r)...)
		}
		base := p.Expr(r.Base)
		if applied, ok := base.(expr.Adjacent); ok {
			// As source text, GF 4[x] would apply GF to 4[x].
			base = expr.Deferred{MakeNet: applied.Net, MakeTeX: applied.TeX, MakeString: func() string { return "(" + applied.String() + ")" }}
		}
		return expr.Adjacent{Function: base, Argument: expr.Array(items)}
	case value.QuotientRingClass:
		var relations expr.Sequence
		for _, f := range r.Relations {
			relations = append(relations, p.polyExpr(r.Base, f))
		}
		if len(relations) == 1 {
			return expr.Divide{Top: p.Expr(r.Base), Bottom: relations[0]}
		}
		return expr.Divide{Top: p.Expr(r.Base), Bottom: relations}
	case value.GaloisFieldClass:
		return expr.Call("GF", expr.Integer(r.Algebra.Coefficients().(coeff.FiniteField).Order()))
	case value.FractionFieldClass:
		if full {
			return expr.Call("frac", p.ringExpr(r.Base, true))
		}
		return expr.Call("frac", p.Expr(r.Base))
	case value.RealFieldClass:
		return expr.Subscript{Base: p.Expr(value.RRClass), Index: expr.Number("53")}
	}
	return named(r, r.Name())
}

func (p *Printer) ringOptions(r *value.Ring) []expr.Expr {
	var degrees []value.Value
	for _, d := range r.Algebra.Degrees() {
		if len(d) == 1 {
			degrees = append(degrees, value.Int(d[0]))
		} else {
			degrees = append(degrees, value.NewListOf(value.VerticalListClass, value.IntList(d).Items))
		}
	}
	options := []expr.Expr{expr.Option(expr.Word("Degrees"), expr.List(p.runs(degrees)))}
	laurent := r.Algebra.Order().IsLaurent()
	if heft := r.Algebra.Heft(); len(heft) > 0 && !laurent {
		options = append(options, expr.Option(expr.Word("Heft"), expr.List(p.runs(value.IntList(heft).Items))))
	}
	if !hasDefaultOrder(r) {
		blocks := p.orderBlocks(r.MonomialOrder)
		options = append(options, expr.Option(expr.Word("MonomialOrder"), p.Expr(value.NewListOf(value.VerticalListClass, blocks))))
	}
	if laurent {
		options = append(options, expr.Option(expr.Word("Inverses"), expr.Word("true")), expr.Option(expr.Word("Global"), expr.Word("false")))
	}
	return options
}

// orderBlocks shortens a run of equal blocks, or else the weights inside a block.
func (p *Printer) orderBlocks(order []value.Value) []value.Value {
	var blocks []value.Value
	for len(order) > 0 {
		key, size, _ := value.AsOption(order[0])
		e, n := repeated(p.Expr(order[0]), order, 1)
		if weights, ok := value.AsList(size, value.ListClass); ok && n == 1 {
			e = expr.Option(p.Expr(key), expr.List(p.runs(weights)))
		}
		blocks, order = append(blocks, &value.Description{Expr: e, Of: order[0]}), order[n:]
	}
	return blocks
}

// repeated takes the expression of the first few items. It returns that of all
// their repetitions at the start, as 3:x, and how many items that is.
func repeated(e expr.Expr, items []value.Value, few int) (expr.Expr, int) {
	n := few
	for n+few <= len(items) && slices.EqualFunc(items[:few], items[n:n+few], value.Same) && (few == 1 || value.RangeLength(items[n:]) == few) {
		n += few
	}
	if n > few {
		e = expr.Binary{Operator: ":", Left: expr.Number(strconv.Itoa(n / few)), Right: e}
	}
	return e, n
}

func hasDefaultOrder(r *value.Ring) bool {
	weights, grevlex := r.Algebra.Order().GRevLexWeights()
	if !grevlex || len(r.MonomialOrder) != 3 || slices.ContainsFunc(weights, func(w int) bool { return w != 1 }) {
		return false
	}
	_, size, _ := value.AsOption(r.MonomialOrder[0])
	return value.Same(size, value.Int(32))
}

// runs shortens a list with repetitions such as 3:1 and ranges such as a..e.
func (p *Printer) runs(items []value.Value) []expr.Expr {
	var runs []expr.Expr
	for len(items) > 0 {
		e, n := repeated(p.Expr(items[0]), items, 1)
		if n == 1 {
			if n = value.RangeLength(items); n > 1 {
				e, n = repeated(expr.Binary{Operator: "..", Left: e, Right: p.Expr(items[n-1])}, items, n)
			}
		}
		runs, items = append(runs, e), items[n:]
	}
	return runs
}
