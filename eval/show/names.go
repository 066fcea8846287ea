package show

import (
	"strings"

	"m2lite/eval/net"
	"m2lite/eval/show/expr"
	"m2lite/eval/value"
)

func init() {
	define(form[*value.Symbol]{expr: symbolExpr, external: symbolExternal})
	define(form[*value.IndexedVariable]{
		expr: indexedExpr,
		external: func(p *Printer, x *value.IndexedVariable) string {
			return "new IndexedVariable from {" + p.External(x.Base) + "," + p.External(x.Index) + "}"
		},
		peek: func(p *Printer, x *value.IndexedVariable, depth int) net.Net {
			return p.peekItems("IndexedVariable", []value.Value{x.Base, x.Index}, depth)
		},
	})
	define(form[*value.IndexedVariableTable]{
		expr: func(_ *Printer, t *value.IndexedVariableTable) expr.Expr { return expr.Name(t.Base.Name) },
		peek: func(p *Printer, t *value.IndexedVariableTable, depth int) net.Net {
			entries := t.Values.Clone(value.IndexedVariableTableClass)
			entries.Set(value.NewSymbol("symbol$"), t.Base)
			return peekTable(p, entries, depth)
		},
	})
	define(form[*value.Class]{
		expr: func(p *Printer, c *value.Class) expr.Expr {
			return expr.Word(p.className(c) + " of " + p.Text(c.Parent().Type()))
		},
		describe: func(p *Printer, c *value.Class) expr.Expr { return p.formula(c) },
	})
	define(form[*value.File]{expr: func(_ *Printer, f *value.File) expr.Expr { return expr.Word(f.Path) }})
	define(form[value.Manipulator]{expr: func(_ *Printer, m value.Manipulator) expr.Expr { return expr.Word(m) }})
}

// nameOf returns the name that v has taken from a variable, or "".
func nameOf(v value.Value) string {
	switch v := v.(type) {
	case value.Function:
		if name := v.FunctionName(); !strings.HasPrefix(name, "-*") {
			return name
		}
	case value.Nameable:
		return v.Name()
	}
	return ""
}

// isOpaque reports whether only a name can stand for v in source text.
func isOpaque(v value.Value) bool {
	switch v.(type) {
	case value.Function, *value.Class:
		return true
	}
	return false
}

func named(v value.Value, name string) expr.Expr {
	if t, ok := v.(value.Type); ok {
		switch t.Instances() {
		case value.ZZClass, value.QQClass, value.RRClass:
			return expr.Literal{AsNet: net.Text(name), AsString: name, AsTeX: `{\mathbb ` + name[:1] + "}"}
		}
	}
	if value.Is(v, value.RingClass) {
		return expr.Name(name)
	}
	return expr.Word(name)
}

func (p *Printer) className(v value.Value) string { return p.Text(v.Class().Type()) }

func symbolExpr(_ *Printer, s *value.Symbol) expr.Expr { return expr.Name(s.Name) }

func symbolExternal(_ *Printer, s *value.Symbol) string {
	if s.Keyword || !s.Same(s.Get()) {
		return "symbol " + s.Name
	}
	return s.Name
}

func indexedExpr(p *Printer, x *value.IndexedVariable) expr.Expr {
	index := p.guarded(x.Index)
	if items, ok := value.AsSequence(x.Index); ok {
		index = expr.Sequence(p.exprs(items))
	}
	return expr.Subscript{Base: expr.Name(x.Base.Name), Index: index}
}
