package expr

import (
	"strings"

	"m2lite/eval/net"
)

// A Sequence is items in parentheses.
type Sequence []Expr

// A List is items in braces.
type List []Expr

// An Array is items in square brackets.
type Array []Expr

// Adjacent is a function before its argument, as in ideal(x,y) or QQ[x].
type Adjacent struct{ Function, Argument Expr }

// Binary is two operands around an operator of the language, such as => or "..".
type Binary struct {
	Operator    string
	Left, Right Expr
}

// Call returns the named function applied to the arguments.
func Call(function string, arguments ...Expr) Expr {
	if len(arguments) == 1 {
		return Adjacent{Word(function), arguments[0]}
	}
	return Adjacent{Word(function), Sequence(arguments)}
}

// Option returns key => value.
func Option(key, value Expr) Expr { return Binary{"=>", key, value} }

func bracketedNet(left string, items []Expr, right string) net.Net {
	return net.JoinWith(", ", each(items, Expr.Net)).Between(left, right)
}

// BracketedTeX returns the items between TeX's growing delimiters.
func BracketedTeX(left string, items []string, separator, right string) string {
	if len(items) == 0 {
		return `\left` + left + `\,\right` + right
	}
	return `\left` + left + strings.Join(items, separator) + `\right` + right
}

// Net implements Expr.
func (e Sequence) Net() net.Net {
	if len(e) == 1 {
		return bracketedNet("1 : (", e, ")")
	}
	return bracketedNet("(", e, ")")
}

func (e Sequence) String() string {
	if len(e) == 1 {
		return "1 : (" + e[0].String() + ")"
	}
	return "(" + strings.Join(each(e, Expr.String), ",") + ")"
}

// TeX implements Expr.
func (e Sequence) TeX() string { return BracketedTeX("(", each(e, Expr.TeX), `,\,`, ")") }

func (e Sequence) binding() binding {
	if len(e) == 1 {
		return bindsColon
	}
	return bindsAtom
}

// Net implements Expr.
func (e List) Net() net.Net   { return bracketedNet("{", e, "}") }
func (e List) String() string { return "{" + strings.Join(each(e, Expr.String), ", ") + "}" }

// TeX implements Expr.
func (e List) TeX() string    { return BracketedTeX(`\{`, each(e, Expr.TeX), `,\:`, `\}`) }
func (List) binding() binding { return bindsAtom }

// Net implements Expr.
func (e Array) Net() net.Net   { return bracketedNet("[", e, "]") }
func (e Array) String() string { return "[" + strings.Join(each(e, Expr.String), ", ") + "]" }

// TeX implements Expr.
func (e Array) TeX() string    { return BracketedTeX("[", each(e, Expr.TeX), `,\,`, "]") }
func (Array) binding() binding { return bindsAtom }

// Net implements Expr.
func (e Adjacent) Net() net.Net {
	function := e.Function.Net()
	if fenced(e.Function) {
		function = parenthesized(function)
	}
	if is[Array](e.Argument) || e.Argument.binding() <= bindsAdjacent {
		return net.Join(function, netOf(e.Argument, bindsAdjacent))
	}
	return net.Join(function, net.Text(" "), e.Argument.Net())
}

func (e Adjacent) String() string {
	gap := " "
	if is[Array](e.Argument) || is[Sequence](e.Argument) || e.Argument.binding() <= bindsAdjacent {
		gap = ""
	}
	return stringOf(e.Function, bindsProduct) + gap + stringOf(e.Argument, bindsAdjacent)
}

// TeX implements Expr.
func (e Adjacent) TeX() string {
	gap := `\ `
	switch {
	case is[Array](e.Argument):
		gap = `\mathopen{}`
	case is[Sequence](e.Argument):
		gap = "{}"
	case e.Argument.binding() <= bindsAdjacent:
		gap = ""
	}
	function := e.Function.TeX()
	if fenced(e.Function) {
		function = texOf(e.Function, bindsProduct)
	}
	return function + gap + texOf(e.Argument, bindsAdjacent)
}

func (Adjacent) binding() binding { return bindsAdjacent }

type operator struct {
	binding   binding
	text, tex string
}

var operators = map[string]operator{
	"=>": {bindsOption, " => ", `\ \Rightarrow \ `},
	":":  {bindsColon, ":", ":"},
	"..": {bindsRange, "..", `\,{.}{.}\, `},
}

func (e Binary) operator() operator {
	if known, ok := operators[e.Operator]; ok {
		return known
	}
	return operator{bindsRelation, " " + e.Operator + " ", `\ ` + EscapeTeX(e.Operator) + `\ `}
}

// sides returns the bindings that the two operands must exceed.
func (e Binary) sides() (left, right binding) {
	b := e.binding()
	if b == bindsOption || b == bindsColon {
		return b, b - 1
	}
	return b - 1, b
}

// Net implements Expr.
func (e Binary) Net() net.Net {
	left, right := e.sides()
	return net.Join(netOf(e.Left, left), net.Text(e.operator().text), netOf(e.Right, right))
}

func (e Binary) String() string {
	left, right := e.sides()
	return stringOf(e.Left, left) + e.operator().text + stringOf(e.Right, right)
}

// TeX implements Expr.
func (e Binary) TeX() string {
	left, right := e.sides()
	return texOf(e.Left, left) + e.operator().tex + texOf(e.Right, right)
}

func (e Binary) binding() binding { return e.operator().binding }
