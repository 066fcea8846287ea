package show

import (
	"strings"

	"m2lite/eval/net"
	"m2lite/eval/show/expr"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
	"m2lite/ring/work/memory"
)

func init() {
	define(form[*value.Matrix]{
		expr:      func(p *Printer, f *value.Matrix) expr.Expr { return p.matrixExpr(f.Ring(), f.Entries()) },
		describe:  func(p *Printer, f *value.Matrix) expr.Expr { return p.spellMap(f.Ring(), f.Map) },
		external:  func(p *Printer, f *value.Matrix) string { return p.spellMap(f.Ring(), f.Map).String() },
		classLine: matrixClassLine,
	})
	define(form[*value.SemilinearMap]{
		expr: func(p *Printer, f *value.SemilinearMap) expr.Expr {
			return p.matrixExpr(f.Images.Ring(), f.Images.Entries())
		},
		classLine: func(p *Printer, f *value.SemilinearMap) net.Net { return mapClassLine(p, f.Images.Target, f.Source) },
	})
	define(form[*value.Vector]{expr: vectorExpr})
}

func (p *Printer) entryExprs(r *value.Ring, entries []*ring.Poly) []expr.Expr {
	p.fail(p.Host.Poll())
	if p.err != nil {
		return nil
	}
	return p.exprs(r.Elements(entries).Items)
}

// bytesPerCell is about what printing takes for one entry, besides its text.
const bytesPerCell = 256

func (p *Printer) grid(r *value.Ring, f *linalg.Matrix) expr.Matrix {
	var grid expr.Matrix
	if p.fail(memory.Reserve(bytesPerCell * int64(f.NumRows()) * int64(f.NumColumns()))); p.err != nil {
		return grid
	}
	for _, row := range f.Entries() {
		grid.Rows = append(grid.Rows, p.entryExprs(r, row))
	}
	if p.err != nil {
		return expr.Matrix{}
	}
	if hasDegrees(f.Target()) {
		for _, d := range f.Target() {
			grid.Labels = append(grid.Labels, degreeExpr(d).String())
		}
	}
	return grid
}

// matrixExpr shows the entries beside the degrees of the rows, or 0 for a zero matrix.
func (p *Printer) matrixExpr(r *value.Ring, f *linalg.Matrix) expr.Expr {
	visible := func() expr.Matrix {
		if f.IsZero() {
			return expr.Matrix{}
		}
		return p.grid(r, f)
	}
	return expr.Deferred{
		MakeNet: func() net.Net { return visible().Net() },
		MakeString: func() string {
			if f.NumRows() == 1 && f.NumColumns() == 0 {
				return "matrix {}"
			}
			return p.grid(r, f).String()
		},
		MakeTeX: func() string { return labelledTeX(visible(), f.Target()) },
	}
}

// labelledTeX sets the degrees in a column of their own, each as tall as its row.
func labelledTeX(grid expr.Matrix, degrees []ring.Degree) string {
	if grid.Labels == nil {
		return grid.TeX()
	}
	labels := make([]string, len(grid.Rows))
	for i, row := range grid.Rows {
		label := degreeExpr(degrees[i]).TeX()
		labels[i] = label + `\vphantom{` + strings.Join(mapped(row, expr.Expr.TeX), "") + "}"
		row[0] = expr.Literal{AsTeX: `\vphantom{` + label + "}" + row[0].TeX()}
	}
	return `\begin{array}{l}` + strings.Join(labels, `\\`) + `\end{array}` + grid.TeX()
}

// spellMap returns the call of map that makes f.
func (p *Printer) spellMap(r *value.Ring, f *module.Map) expr.Expr {
	var entries expr.Expr = expr.Number("0")
	if !f.Matrix().IsZero() {
		entries = p.grid(r, f.Matrix()).Lists()
	}
	arguments := []expr.Expr{p.spellModule(r, f.Target(), true), p.spellModule(r, f.Source(), true), entries}
	if d := f.Matrix().Degree(); !d.IsZero() {
		arguments = append(arguments, expr.Option(expr.Word("Degree"), degreeExpr(d)))
	}
	return expr.Call("map", arguments...)
}

func matrixClassLine(p *Printer, f *value.Matrix) net.Net { return mapClassLine(p, f.Target, f.Source) }

func mapClassLine(p *Printer, target, source *value.Module) net.Net {
	if !target.Algebra.IsFree() || !source.Algebra.IsFree() {
		return net.Text("Matrix")
	}
	return net.Join(net.Text("Matrix "), p.Net(target), net.Text(" <--- "), p.Net(source))
}

func vectorExpr(p *Printer, v *value.Vector) expr.Expr {
	r := v.Module.Ring
	entries := p.entryExprs(r, v.Components.Dense(r.Algebra, v.Module.Algebra.Ambient().NumGenerators()))
	return expr.Deferred{
		MakeString: func() string { return expr.Call("vector", expr.List(entries)).String() },
		MakeNet: func() net.Net {
			if len(v.Components) == 0 {
				return net.Text("0")
			}
			cells := make([][]net.Net, len(entries))
			for i, entry := range entries {
				cells[i] = []net.Net{net.Text(expr.Compact(entry))}
			}
			return net.Table{Align: []net.Alignment{net.Center}}.Layout(cells).Fenced("| ", " |")
		},
		MakeTeX: func() string {
			rows := mapped(entries, expr.Expr.TeX)
			return `\left(\!\begin{array}{c}` + "\n" + strings.Join(rows, `\\`) + `\end{array}\!\right)`
		},
	}
}
