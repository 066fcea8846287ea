// Package expr is the small expression tree through which values print. One
// tree renders as a net, as a line of source text and as TeX, and places its
// own parentheses.
package expr

import (
	"math/big"
	"strings"

	"m2lite/eval/net"
)

// An Expr is a formula to be printed.
type Expr interface {
	// Net returns the two-dimensional form.
	Net() net.Net
	// String returns the form on one line, as toString gives it.
	String() string
	// TeX returns the form for TeX's math mode.
	TeX() string
	binding() binding
}

// A binding says how tightly an expression holds together. An operand that
// binds more loosely than its operator is put in parentheses.
type binding int

const (
	bindsNothing binding = iota
	bindsOption
	bindsRelation
	bindsColon
	bindsRange
	bindsSum
	bindsProduct
	bindsAdjacent
	bindsPower
	bindsAtom
)

// A Name is a symbol or variable.
type Name string

// A Word is the name of a function or type, which TeX sets in typewriter face.
type Word string

// A Number is the digits of a number, perhaps with a sign.
type Number string

// A Literal is an atom whose three forms are given.
type Literal struct {
	AsNet           net.Net
	AsString, AsTeX string
}

// Enclosed is in parentheses whenever it is an operand, as the factors of a
// polynomial are.
type Enclosed struct{ Expr }

// Integer returns the expression of n; a negative one is a Minus.
func Integer(n *big.Int) Expr { return Signed(n.String()) }

// Signed returns the expression of a number's digits; a negative one is a Minus.
func Signed(digits string) Expr {
	if rest, negative := strings.CutPrefix(digits, "-"); negative {
		return Minus{Number(rest)}
	}
	return Number(digits)
}

// Fraction returns the expression of q, with its sign in front.
func Fraction(q *big.Rat) Expr {
	if q.IsInt() {
		return Integer(q.Num())
	}
	digits, negative := strings.CutPrefix(q.Num().String(), "-")
	e := Divide{Number(digits), Number(q.Denom().String())}
	if negative {
		return Minus{e}
	}
	return e
}

// Net implements Expr.
func (e Name) Net() net.Net   { return net.Text(string(e)) }
func (e Name) String() string { return string(e) }
func (Name) binding() binding { return bindsAtom }

// TeX implements Expr.
func (e Name) TeX() string {
	if net.Columns(strings.TrimRight(string(e), "'")) == 1 {
		return string(e)
	}
	return `\textit{` + EscapeTeX(string(e)) + `}`
}

// Net implements Expr.
func (e Word) Net() net.Net   { return net.Text(string(e)) }
func (e Word) String() string { return string(e) }
func (Word) binding() binding { return bindsAtom }

// TeX implements Expr.
func (e Word) TeX() string { return `\texttt{` + EscapeTeX(string(e)) + `}` }

// Net implements Expr.
func (e Number) Net() net.Net   { return net.Text(string(e)) }
func (e Number) String() string { return string(e) }

func (e Number) binding() binding {
	if strings.HasPrefix(string(e), "-") {
		return bindsSum
	}
	return bindsAtom
}

// TeX implements Expr.
func (e Number) TeX() string {
	if mantissa, exponent, found := strings.Cut(string(e), "e"); found {
		return "{" + mantissa + `}\cdot 10^{` + exponent + "}"
	}
	if strings.Contains(string(e), ".") {
		return "{" + string(e) + "}"
	}
	return groupDigits(string(e))
}

// Net implements Expr.
func (e Literal) Net() net.Net   { return e.AsNet }
func (e Literal) String() string { return e.AsString }
func (Literal) binding() binding { return bindsAtom }

// TeX implements Expr.
func (e Literal) TeX() string { return e.AsTeX }

func (Enclosed) binding() binding { return bindsNothing }

// netOf returns the net of e, in parentheses unless e binds more tightly than b.
// So do stringOf and texOf for the other forms.
func netOf(e Expr, b binding) net.Net {
	if e.binding() <= b {
		return parenthesized(e.Net())
	}
	return e.Net()
}

func stringOf(e Expr, b binding) string {
	if e.binding() <= b {
		return "(" + e.String() + ")"
	}
	return e.String()
}

func texOf(e Expr, b binding) string {
	if e.binding() <= b {
		return `\left(` + e.TeX() + `\right)`
	}
	return e.TeX()
}

func each[T any](items []Expr, form func(Expr) T) []T {
	forms := make([]T, len(items))
	for i, item := range items {
		forms[i] = form(item)
	}
	return forms
}

// Deferred is an atom whose forms are made only when they are asked for.
type Deferred struct {
	MakeNet             func() net.Net
	MakeString, MakeTeX func() string
}

// Net implements Expr.
func (e Deferred) Net() net.Net   { return e.MakeNet() }
func (e Deferred) String() string { return e.MakeString() }
func (Deferred) binding() binding { return bindsAtom }

// TeX implements Expr.
func (e Deferred) TeX() string { return e.MakeTeX() }

// parenthesized puts n in parentheses, which are drawn to its full size if it is tall.
func parenthesized(n net.Net) net.Net {
	const tallestPlain = 3
	count := len(n.Rows())
	if count <= tallestPlain {
		return n.Between("(", ")")
	}
	side := func(top, bottom string) net.Net {
		return net.Text(top + strings.Repeat("\n|", count-2) + "\n" + bottom).Raise(n.Height() - 1)
	}
	return net.Join(side("/", `\`), n, side(`\`, "/"))
}
