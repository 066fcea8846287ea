package show

import (
	"slices"
	"strconv"
	"strings"

	"m2lite/eval/net"
	"m2lite/eval/show/expr"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
)

func init() {
	define(form[*value.Module]{
		expr:      func(p *Printer, m *value.Module) expr.Expr { return p.moduleExpr(m.Ring, m.Algebra) },
		text:      func(p *Printer, m *value.Module) string { return p.spellModule(m.Ring, m.Algebra, false).String() },
		describe:  func(p *Printer, m *value.Module) expr.Expr { return p.spellModule(m.Ring, m.Algebra, true) },
		external:  func(p *Printer, m *value.Module) string { return p.spellModule(m.Ring, m.Algebra, true).String() },
		classLine: moduleClassLine,
	})
}

// moduleExpr is spellModule, except that the free module of rank 0 shows as 0.
func (p *Printer) moduleExpr(r *value.Ring, m *module.Module) expr.Expr {
	if m.IsFree() && m.NumGenerators() == 0 {
		return expr.Number("0")
	}
	return p.spellModule(r, m, false)
}

// spellModule returns the formula that makes m; an exact one has all its degrees.
func (p *Printer) spellModule(r *value.Ring, m *module.Module, exact bool) expr.Expr {
	matrix := func(f *linalg.Matrix) expr.Expr {
		if exact {
			return p.spellMap(r, module.FreeMap(f))
		}
		return p.matrixExpr(r, f)
	}
	base := p.Expr(r)
	if r == value.RR { // whose precision does not share a column with the rank
		base = p.atom(r)
	}
	switch {
	case m.HasGenerators() && m.HasRelations():
		return expr.Call("subquotient", matrix(m.Generators()), matrix(m.Relations()))
	case m.HasGenerators():
		return expr.Call("image", matrix(m.Generators()))
	case m.HasRelations():
		return expr.Call("cokernel", matrix(m.Relations()))
	case exact && hasDegrees(m.Degrees()):
		var twists expr.List
		for _, d := range m.Degrees() {
			twists = append(twists, degreeExpr(d.Neg()))
		}
		return expr.Superscript{Base: base, Index: twists}
	}
	return expr.Superscript{Base: base, Index: expr.Number(strconv.Itoa(m.NumGenerators()))}
}

func hasDegrees(degrees []ring.Degree) bool {
	return slices.ContainsFunc(degrees, func(d ring.Degree) bool { return !d.IsZero() })
}

func degreeExpr(d ring.Degree) expr.Expr {
	components := make(expr.List, len(d))
	for i, n := range d {
		components[i] = expr.Signed(strconv.Itoa(n))
	}
	return components
}

func moduleClassLine(p *Printer, v *value.Module) net.Net {
	m, ambient := v.Algebra, p.moduleExpr(v.Ring, v.Algebra.Ambient()).Net()
	var kind net.Net
	switch {
	case m.HasGenerators() && m.HasRelations():
		kind = ambient.Between(", subquotient of ", "")
	case m.HasGenerators():
		kind = ambient.Between(", submodule of ", "")
	case m.HasRelations():
		kind = ambient.Between(", quotient of ", "")
	case hasDegrees(m.Degrees()):
		kind = net.Text(", free, degrees {" + strings.Join(degreeRuns(m.Degrees()), ", ") + "}")
	case m.NumGenerators() > 0:
		kind = net.Text(", free")
	}
	return net.Join(p.Net(v.Ring), net.Text("-module"), kind)
}

// degreeRuns abbreviates repeated degrees as 3:1, and consecutive ones as 1..3.
func degreeRuns(degrees []ring.Degree) []string {
	text := func(d ring.Degree) string {
		if len(d) == 1 {
			return strconv.Itoa(d[0])
		}
		return degreeExpr(d).String()
	}
	var runs []string
	for len(degrees) > 0 {
		first, repeated, rising := degrees[0], 1, 1
		for repeated < len(degrees) && degrees[repeated].Equal(first) {
			repeated++
		}
		for len(first) == 1 && rising < len(degrees) && degrees[rising][0] == first[0]+rising {
			rising++
		}
		run := text(first)
		if repeated > 1 {
			run = strconv.Itoa(repeated) + ":" + run
		} else if rising > 1 {
			run += ".." + text(degrees[rising-1])
		}
		runs, degrees = append(runs, run), degrees[max(repeated, rising):]
	}
	return runs
}
