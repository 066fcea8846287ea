package show

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"m2lite/eval/net"
	"m2lite/eval/show/expr"
	"m2lite/eval/value"
)

func init() {
	define(form[*value.List]{
		expr: listExpr, net: listNet, text: listText, tex: listTeX, external: listExternal, peek: peekList,
	})
}

// hasFormula reports whether l prints as something other than its items in brackets.
func hasFormula(l *value.List) bool {
	_, _, isOption := value.AsOption(l)
	return isOption || value.Is(l, value.IndeterminateNumberClass) || isArithmetic(l)
}

func listExpr(p *Printer, l *value.List) expr.Expr {
	switch {
	case !hasFormula(l):
		return p.atom(l)
	case value.Is(l, value.OptionClass):
		return expr.Option(p.guarded(l.Items[0]), p.guarded(l.Items[1]))
	case value.Is(l, value.IndeterminateNumberClass):
		return expr.Word("indeterminate")
	}
	return p.arithmetic(l)
}

// itemForms renders the items of a list, in which null is left blank.
func itemForms[R any](items []value.Value, blank R, f func(value.Value) R) []R {
	return mapped(items, func(v value.Value) R {
		if v == value.Null {
			return blank
		}
		return f(v)
	})
}

func commas(items []net.Net, left, right string) net.Net {
	return net.JoinWith(", ", items).Between(left, right)
}

// brackets returns what surrounds the items of l.
func (p *Printer) brackets(l *value.List) (left, right string) {
	switch class := l.Class(); {
	case class.Is(value.SequenceClass) && len(l.Items) == 1:
		return "1 : (", ")"
	case class.Is(value.SequenceClass):
		return "(", ")"
	case class.Is(value.ArrayClass):
		return "[", "]"
	case class.Is(value.AngleBarListClass):
		return "<|", "|>"
	case class == value.ListClass:
		return "{", "}"
	}
	return p.className(l) + "{", "}"
}

func listNet(p *Printer, l *value.List) net.Net {
	switch {
	case hasFormula(l):
		return listExpr(p, l).Net()
	case l.Mutable():
		return p.mutableNet(l, len(l.Items))
	case value.Is(l, value.TimeClass) && len(l.Items) == 2:
		seconds := net.Text("-- " + p.Text(l.Items[0]) + " seconds")
		if l.Items[1] == value.Null {
			return seconds
		}
		return net.Stack(p.Net(l.Items[1]), seconds)
	case value.Is(l, value.VerticalListClass) && len(l.Items) > 0:
		return net.Stack(mapped(l.Items, p.Net)...).Fenced("{", "}")
	}
	left, right := "{", "}"
	if !value.Is(l, value.ListClass) {
		left, right = p.brackets(l)
	}
	if value.Is(l, value.SequenceClass) && len(l.Items) == 1 {
		return p.Net(l.Items[0]).Between(left, right)
	}
	return commas(itemForms(l.Items, net.Text(""), p.Net), left, right)
}

// mutableNet shows only how many items a mutable value has. So do mutableText and mutableTeX.
func (p *Printer) mutableNet(v value.Value, count int) net.Net {
	if count == 0 {
		return net.Text(p.className(v) + "{}")
	}
	return net.Text(p.mutableText(v, count))
}

func (p *Printer) mutableText(v value.Value, count int) string {
	return fmt.Sprintf("%s{...%d...}", p.className(v), count)
}

func (p *Printer) mutableTeX(v value.Value, count int) string {
	contents := `\,`
	if count > 0 {
		contents = `\ldots ` + strconv.Itoa(count) + `\ldots`
	}
	return p.TeX(v.Class().Type()) + `\left\{` + contents + `\right\}`
}

func listText(p *Printer, l *value.List) string {
	switch {
	case hasFormula(l):
		return listExpr(p, l).String()
	case l.Mutable():
		return p.mutableText(l, len(l.Items))
	}
	left, right := p.brackets(l)
	separator := ", "
	if value.Is(l, value.SequenceClass) {
		separator = ","
		if len(l.Items) == 1 {
			return left + p.Text(l.Items[0]) + right
		}
	}
	return left + strings.Join(itemForms(l.Items, "", p.Text), separator) + right
}

func listExternal(p *Printer, l *value.List) string {
	if l.Mutable() {
		p.fail(errors.New("a mutable list cannot be converted to an external string"))
		return ""
	}
	if key, v, ok := value.AsOption(l); ok {
		if value.Is(key, value.OptionClass) {
			return "(" + p.External(key) + ") => " + p.External(v)
		}
		return p.External(key) + " => " + p.External(v)
	}
	items := strings.Join(itemForms(l.Items, "", p.External), ",")
	if len(l.Items) == 1 && l.Items[0] == value.Null {
		items = "null"
	}
	switch l.Class() {
	case value.ListClass:
		return "{" + items + "}"
	case value.ArrayClass:
		return "[" + items + "]"
	case value.SequenceClass:
		if len(l.Items) == 1 {
			return "1:(" + items + ")"
		}
		return "(" + items + ")"
	}
	return "new " + p.className(l) + " from {" + items + "}"
}

func listTeX(p *Printer, l *value.List) string {
	switch {
	case hasFormula(l):
		return listExpr(p, l).TeX()
	case l.Mutable():
		return p.mutableTeX(l, len(l.Items))
	}
	items := mapped(l.Items, p.TeX)
	switch class := l.Class(); {
	case class.Is(value.SequenceClass):
		return expr.BracketedTeX("(", items, `,\,`, ")")
	case class.Is(value.ArrayClass):
		return expr.BracketedTeX("[", items, `,\,`, "]")
	case class.Is(value.AngleBarListClass):
		return expr.BracketedTeX("<", items, `,\,`, ">")
	case class.Is(value.VerticalListClass):
		for i := range items {
			items[i] = "&" + items[i]
		}
		return `\left\{\begin{aligned}` + strings.Join(items, `\\`) + `\end{aligned}\right\}`
	case class.Is(value.VisibleListClass):
		return expr.BracketedTeX(`\{`, items, `,\:`, `\}`)
	}
	return p.TeX(l.Class().Type()) + expr.BracketedTeX(`\{`, items, `,\,`, `\}`)
}
