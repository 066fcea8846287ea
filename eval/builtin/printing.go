package builtin

import (
	"errors"

	"m2lite/eval"
	"m2lite/eval/net"
	"m2lite/eval/show"
	"m2lite/eval/show/expr"
	"m2lite/eval/value"
)

// Output returns what the prompt prints for a statement's value under a label
// such as "o3", wrapped at printWidth. A silent statement is one that ends in a
// semicolon; some values show their class even then.
func Output(in *eval.Interp, label string, v value.Value, silent bool) (string, error) {
	p := newPrinter(in)
	width, _ := in.Symbol("printWidth").Value.(value.Int)
	text := p.Output(label, v, int(width), silent)
	return text, errors.Join(p.Err(), flushStandardStreams(in))
}

const defaultPrintingPrecision = 6

func newPrinter(in *eval.Interp) *show.Printer {
	f := expr.DefaultRealFormat(defaultPrintingPrecision)
	read := func(name string, setting *int) {
		if n, ok := in.Symbol(name).Value.(value.Int); ok {
			*setting = int(n)
		}
	}
	read("printingPrecision", &f.Digits)
	read("printingAccuracy", &f.Accuracy)
	read("printingLeadLimit", &f.Leading)
	read("printingTrailLimit", &f.Trailing)
	if separator, ok := in.Symbol("printingSeparator").Value.(value.String); ok {
		f.Separator = string(separator)
	}
	return &show.Printer{Host: in, Reals: f}
}

func declareRealFormat(l *eval.Library) {
	f := expr.DefaultRealFormat(defaultPrintingPrecision)
	setting := func(name, help, example string, initial value.Value) {
		l.Var(doc{Name: name, Help: help, Example: name + " = " + example}, func(*eval.Interp) value.Value { return initial })
	}
	setting("printingAccuracy", "The most digits that a real number shows after the point, or -1 for no limit.",
		"2;\n{100/3.}", value.Int(f.Accuracy))
	setting("printingLeadLimit", "The most zeros after the point before a real number is shown with an exponent.",
		"1;\n.0025", value.Int(f.Leading))
	setting("printingTrailLimit", "The most zeros before the point before a real number is shown with an exponent.",
		"1;\n2500.", value.Int(f.Trailing))
	setting("printingSeparator", "The string before the exponent of a real number.", "\"E\";\n1e20", value.String(f.Separator))
}

// printed returns one form of v, such as (*show.Printer).Net.
func printed[R any](in *eval.Interp, how func(*show.Printer, value.Value) R, v value.Value) (R, error) {
	p := newPrinter(in)
	r := how(p, v)
	return r, p.Err()
}

// printedNet returns net v.
func printedNet(in *eval.Interp, v value.Value) (net.Net, error) {
	return printed(in, (*show.Printer).Net, v)
}

// printedText returns toString v.
func printedText(in *eval.Interp, v value.Value) (string, error) {
	return printed(in, (*show.Printer).Text, v)
}

// printingMethod is the built-in method of a printing function, which a script's own may call.
func printingMethod[R any](help string, how func(*show.Printer, value.Value) R) signature {
	return fn1(help, func(c *call, v value.Value) (R, error) {
		p := newPrinter(c.Interp)
		p.Builtin = true
		r := how(p, v)
		return r, p.Err()
	})
}

func declarePrinting(l *eval.Library) {
	declareRealFormat(l)
	l.Func(doc{Name: "toString", Help: "A value as text on one line.", Example: "toString {1/2, x_1}"},
		printingMethod("the text of any value", (*show.Printer).Text))
	l.Func(doc{Name: "toExternalString", Help: "Source text that reads back as the value.",
		Example: `toExternalString {"one", 1/3}`},
		printingMethod("text from which value makes the same thing again", (*show.Printer).External))
	l.Func(doc{Name: "net", Help: "A value as two-dimensional text, the way the prompt shows it. Install a method to say how a new type prints.",
		Example: `net (2/3) | " of it"`},
		printingMethod("the net of any value", func(p *show.Printer, v value.Value) value.Value {
			return netOrString(v, p.Net(v))
		}))
	l.Func(doc{Name: "texMath", Help: "A value in TeX, for math mode.", Example: "texMath {1/2, x_1}"},
		printingMethod("the TeX of any value", (*show.Printer).TeX))
	l.Func(doc{Name: "tex", Help: "A value in TeX, for running text.", Example: "tex (3/4)"},
		printingMethod("the TeX of any value, between dollar signs unless it is text", (*show.Printer).TeXText))
	l.Func(doc{Name: "describe", Help: "A value spelt out in full, even if it has a name.", Example: "R = QQ[a,b]\ndescribe R"},
		printingMethod("the description of any value", func(p *show.Printer, v value.Value) *value.Description {
			p.Builtin = false
			return &value.Description{Expr: p.Describe(v), Of: v}
		}))
	l.Func(doc{Name: "peek", Help: "What is inside a value, one level down, whatever its printing methods.",
		Example: "peek new MutableList from {3, 4}"},
		fn1("the contents of any value", peek))
}

// netOrString gives the net n of v as a String if v is a plain word or number.
func netOrString(v value.Value, n net.Net) value.Value {
	switch v.(type) {
	case value.Integer, value.Real, value.Bool, value.Nothing, value.Infinite, *value.Symbol, value.Function, value.Type:
		if len(n.Rows()) == 1 && n.Height() == 1 {
			return value.String(n.String())
		}
	}
	return value.NewNet(n)
}

func peek(c *call, v value.Value) (value.Value, error) {
	if s, ok := v.(value.String); ok {
		return value.String(show.Quote(string(s))), nil
	}
	p := newPrinter(c.Interp)
	if t, isType := v.(*value.Class); isType {
		if table, ok := c.Table(t); ok {
			heading := p.Text(t.Class().Type()) + " of " + p.Text(parentOf(t))
			n := p.PeekEntries(heading, table, 1)
			return value.NewNet(n), p.Err()
		}
	}
	n := p.Peek(v, 1)
	return netOrString(v, n), p.Err()
}
