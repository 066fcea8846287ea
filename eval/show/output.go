package show

import (
	"m2lite/eval/net"
	"m2lite/eval/value"
)

// Output returns what the prompt prints for the value of a statement: the
// blocks "o1 = ..." and "o1 : ...", each after an empty line. A silent statement
// is one that ends in a semicolon. A width of 0 means no wrapping.
func (p *Printer) Output(label string, v value.Value, width int, silent bool) string {
	var text string
	block := func(prompt string, body net.Net) {
		text += "\n" + net.Join(net.Text(prompt), body).String() + "\n"
	}
	if !silent && v != value.Null {
		prompt := label + " = "
		if value.Is(v, value.RRClass) {
			p.Reals.Digits = 0 // a real number on its own is shown in full
		}
		block(prompt, wrapped(v, p.Net(v), width-len(prompt)))
	}
	if hasClassLine(v, silent) {
		block(label+" : ", p.classLine(v))
	}
	return text
}

func isAny(v value.Value, classes ...*value.Class) bool {
	for _, class := range classes {
		if value.Is(v, class) {
			return true
		}
	}
	return false
}

func hasClassLine(v value.Value, silent bool) bool {
	if silent {
		return isAny(v, value.IdealClass, value.MatrixClass, value.SemilinearMapClass, value.RingMapClass)
	}
	return !isAny(v, value.NothingClass, value.BooleanClass, value.ZZClass, value.NetClass, value.DescribeClass)
}

// classLine returns what the prompt says v is.
func (p *Printer) classLine(v value.Value) net.Net {
	if f := formOf(v); f.classLine != nil {
		return f.classLine(p, v)
	}
	class := p.Net(v.Class().Type())
	if value.Is(v, value.ExpressionClass) {
		return net.Join(net.Text("Expression of class "), class)
	}
	return class
}

// maxWrappedTextRows is the most rows that a string or net may have and still wrap.
const maxWrappedTextRows = 3

// wrapped fits n, the net of v, to the width if values of its class wrap.
func wrapped(v value.Value, n net.Net, width int) net.Net {
	switch {
	case isAny(v, value.VerticalListClass, value.BettiTallyClass),
		value.Is(v, value.NetClass) && len(n.Rows()) > maxWrappedTextRows:
		return n
	case value.Is(v, value.QQClass):
		return n.Wrap(width, "=")
	case isAny(v, value.StringClass, value.NumberClass):
		return n.Wrap(width, "")
	case isAny(v, value.VisibleListClass, value.NetClass, value.TallyClass,
		value.RingElementClass, value.IdealClass, value.MatrixClass, value.SemilinearMapClass):
		return n.Wrap(width, "-")
	}
	return n
}
