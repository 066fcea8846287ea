package show

import (
	"m2lite/eval/show/expr"
	"m2lite/eval/value"
)

func init() {
	define(form[*value.Description]{expr: func(_ *Printer, d *value.Description) expr.Expr { return d.Expr }})
}

// isArithmetic reports whether l is a well-formed Expression, as factor and
// hilbertSeries return: a Sum, Product, Power, Divide, Minus or Holder.
func isArithmetic(l *value.List) bool {
	switch class := l.Class(); {
	case class.Is(value.PowerClass), class.Is(value.DivideClass):
		return len(l.Items) == 2
	case class.Is(value.MinusClass), class.Is(value.HolderClass):
		return len(l.Items) == 1
	default:
		return class.Is(value.AssociativeExpressionClass)
	}
}

func (p *Printer) arithmetic(l *value.List) expr.Expr {
	parts := mapped(l.Items, p.operand)
	switch class := l.Class(); {
	case class.Is(value.PowerClass):
		return expr.Power{Base: parts[0], Exponent: parts[1]}
	case class.Is(value.DivideClass):
		return expr.Divide{Top: parts[0], Bottom: parts[1]}
	case class.Is(value.MinusClass):
		return expr.Minus{Of: parts[0]}
	case class.Is(value.HolderClass):
		return parts[0]
	case class.Is(value.SumClass):
		return expr.Sum(parts)
	}
	return expr.Product(parts)
}

// operand returns a part of an Expression. Only an integer or another
// Expression can do without parentheses among the elements of rings.
func (p *Printer) operand(v value.Value) expr.Expr {
	if value.Is(v, value.RingElementClass) || value.Is(v, value.QQClass) {
		return expr.Enclosed{Expr: p.Expr(v)}
	}
	return p.Expr(v)
}
