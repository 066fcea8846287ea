package show

import (
	"m2lite/eval/show/expr"
	"m2lite/eval/value"
)

func init() {
	define(form[*value.MutableMatrix]{
		expr: func(p *Printer, m *value.MutableMatrix) expr.Expr {
			entries := m.Entries.Matrix()
			shown := p.matrixExpr(m.Ring, entries)
			return expr.Deferred{MakeNet: shown.Net, MakeTeX: shown.TeX, MakeString: func() string {
				return "mutableMatrix " + p.grid(m.Ring, entries).Lists().String()
			}}
		},
		external: func(p *Printer, m *value.MutableMatrix) string {
			return "mutableMatrix " + p.External(m.Matrix())
		},
	})
}
