// Package show says how values print: as a net, as a string, as source text
// that reads back, and as TeX.
//
// Each Go type of value has a form, which the file of its topic defines. Most
// forms give only an expression tree (package expr), and the rest follows.
package show

import (
	"context"
	"errors"
	"reflect"

	"m2lite/eval/net"
	"m2lite/eval/show/expr"
	"m2lite/eval/value"
)

// A form says how values of the Go type V print. Any field may be nil.
type form[V value.Value] struct {
	// expr is the value as a formula. It is not asked of a value that has
	// taken the name of a variable, which prints as that name.
	expr func(*Printer, V) expr.Expr
	// net, text and tex replace what the expression would give.
	net  func(*Printer, V) net.Net
	text func(*Printer, V) string
	tex  func(*Printer, V) string
	// external is toExternalString; by default the text.
	external func(*Printer, V) string
	// describe is the full description; by default expr, whatever the name.
	describe func(*Printer, V) expr.Expr
	// peek shows the inside of the value, to a depth of at least 1.
	peek func(p *Printer, v V, depth int) net.Net
	// classLine is what follows "o1 : "; by default the class.
	classLine func(*Printer, V) net.Net
}

// forms is filled while the package is initialized, and never changes after.
var forms = map[reflect.Type]*form[value.Value]{}

// define gives V its form. It is called from the init function of a file.
func define[V value.Value](f form[V]) {
	general := &form[value.Value]{
		expr: widen(f.expr), net: widen(f.net), text: widen(f.text), tex: widen(f.tex),
		external: widen(f.external), describe: widen(f.describe), classLine: widen(f.classLine),
	}
	if f.peek != nil {
		general.peek = func(p *Printer, v value.Value, depth int) net.Net { return f.peek(p, v.(V), depth) }
	}
	forms[reflect.TypeFor[V]()] = general
}

func widen[V value.Value, R any](f func(*Printer, V) R) func(*Printer, value.Value) R {
	if f == nil {
		return nil
	}
	return func(p *Printer, v value.Value) R { return f(p, v.(V)) }
}

func formOf(v value.Value) *form[value.Value] {
	if f, ok := forms[reflect.TypeOf(v)]; ok {
		return f
	}
	return &form[value.Value]{}
}

// A Host is the interpreter, which knows the printing methods that scripts install.
type Host interface {
	// UserMethod returns a script's method for the named function, or nil.
	UserMethod(name string, classes ...*value.Class) value.Value
	// ApplyBelow calls f under that many levels of a value, which count as recursion.
	ApplyBelow(levels int, f, arg value.Value) (value.Value, error)
	Poll() error
	Context() context.Context
}

// A Printer renders values. A script's method can fail, so the caller checks
// Err after using it; once there is an error the results mean nothing.
type Printer struct {
	Host Host
	// Reals is the format of real numbers.
	Reals expr.RealFormat
	// Builtin makes the next value print without its user's method, as when
	// that method calls the inherited one.
	Builtin bool

	depth int
	text  float64 // the bytes of the strings and nets met so far, which many items may share
	err   error
}

// maxDepth bounds the nesting of a printed value.
const maxDepth = 10000

// Err returns the first error that printing met.
func (p *Printer) Err() error { return p.err }

// fail records an error.
func (p *Printer) fail(err error) {
	if p.err == nil {
		p.err = err
	}
}

// descend goes one level into a value, and reports whether printing goes on.
func (p *Printer) descend() bool {
	p.fail(p.Host.Poll())
	if p.depth++; p.depth > maxDepth {
		p.fail(errors.New("the value is nested too deeply to print"))
	}
	return p.err == nil
}

func (p *Printer) ascend() { p.depth-- }

// render makes one form of v, by the user's method of that name if there is
// one, and otherwise by builtin.
func render[R any](p *Printer, method string, v value.Value, convert func(value.Value) R, builtin func() R) (r R) {
	defer p.ascend()
	switch v := v.(type) {
	case value.String:
		p.text += float64(len(v))
	case *value.Net:
		p.text += float64(v.Bytes())
	}
	if p.fail(value.CheckText(p.text)); !p.descend() {
		return r
	}
	skip := p.Builtin
	p.Builtin = false
	f := p.Host.UserMethod(method, v.Class())
	if f == nil || skip {
		return builtin()
	}
	result, err := p.Host.ApplyBelow(p.depth, f, v)
	if err == nil && !value.Is(result, value.NetClass) {
		err = errors.New("expected the method for " + method + " to return a string or a net")
	}
	if err != nil {
		p.fail(err)
		return r
	}
	return convert(result)
}

func textToNet(v value.Value) net.Net {
	if n, ok := v.(*value.Net); ok {
		return n.Net
	}
	return net.Text(textToString(v))
}

func textToString(v value.Value) string {
	if n, ok := v.(*value.Net); ok {
		return n.String()
	}
	s, _ := v.(value.String)
	return string(s)
}

// Net returns v in two dimensions.
func (p *Printer) Net(v value.Value) net.Net {
	return render(p, "net", v, textToNet, func() net.Net {
		if f := formOf(v); f.net != nil {
			return f.net(p, v)
		}
		return p.formula(v).Net()
	})
}

// Text returns toString v.
func (p *Printer) Text(v value.Value) string {
	return render(p, "toString", v, textToString, func() string {
		if f := formOf(v); f.text != nil {
			return f.text(p, v)
		}
		return p.formula(v).String()
	})
}

// External returns source text whose value is v.
func (p *Printer) External(v value.Value) string {
	return render(p, "toExternalString", v, textToString, func() string {
		if f := formOf(v); f.external != nil {
			return f.external(p, v)
		}
		if isOpaque(v) && nameOf(v) == "" {
			p.fail(errors.New("an anonymous " + p.className(v) + " cannot be converted to an external string"))
		}
		return p.Text(v)
	})
}

// TeX returns v for TeX's math mode.
func (p *Printer) TeX(v value.Value) string {
	return render(p, "texMath", v, textToString, func() string {
		if f := formOf(v); f.tex != nil {
			return f.tex(p, v)
		}
		return p.formula(v).TeX()
	})
}

// Expr returns v as a part of a larger formula.
func (p *Printer) Expr(v value.Value) expr.Expr {
	defer p.ascend()
	if f := formOf(v); p.descend() && f.expr != nil && p.Host.UserMethod("net", v.Class()) == nil {
		return p.formula(v)
	}
	return p.atom(v)
}

// guarded returns v for a side of => or a subscript, where what is no formula or plain list takes parentheses.
func (p *Printer) guarded(v value.Value) expr.Expr {
	enclosed := v == value.Value(value.Infinity)
	switch v := v.(type) {
	case *value.List:
		enclosed = !value.Is(v, value.VisibleListClass) && !hasFormula(v)
	case *value.HashTable:
		if v.Name() == "" && v.Class() == value.SetClass {
			return p.setExpr(v)
		}
		enclosed = v.Name() == "" && !value.Is(v, value.ProjectiveHilbertPolynomialClass)
	}
	if enclosed {
		return expr.Enclosed{Expr: p.Expr(v)}
	}
	return p.Expr(v)
}

func (p *Printer) atom(v value.Value) expr.Deferred {
	return expr.Deferred{MakeNet: later(p, p.Net, v), MakeString: later(p, p.Text, v), MakeTeX: later(p, p.TeX, v)}
}

// later returns a function that renders v as deep inside the printed value as p is now.
func later[R any](p *Printer, form func(value.Value) R, v value.Value) func() R {
	depth := p.depth
	return func() R {
		defer func(outer int) { p.depth = outer }(p.depth)
		p.depth = max(p.depth, depth)
		return form(v)
	}
}

// exprs returns the expression of each value.
func (p *Printer) exprs(values []value.Value) []expr.Expr { return mapped(values, p.Expr) }

// Describe returns the expression that spells out v, even if v has a name.
func (p *Printer) Describe(v value.Value) expr.Expr {
	switch f := formOf(v); {
	case f.describe != nil:
		return f.describe(p, v)
	case f.expr != nil:
		return f.expr(p, v)
	}
	return p.atom(v)
}

// formula returns the name of v, or else the expression of its form.
func (p *Printer) formula(v value.Value) expr.Expr {
	if name := nameOf(v); name != "" {
		return named(v, name)
	}
	if f := formOf(v); f.expr != nil {
		return f.expr(p, v)
	}
	if f, ok := v.(value.Function); ok {
		return expr.Word(f.FunctionName())
	}
	return expr.Word(p.className(v) + "{...}")
}

func mapped[T, R any](values []T, f func(T) R) []R {
	results := make([]R, len(values))
	for i, v := range values {
		results[i] = f(v)
	}
	return results
}
