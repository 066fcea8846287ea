package expr

import (
	"strings"

	"m2lite/eval/net"
)

// A Matrix is rows of entries between bars, each entry in its Compact form.
// One with no entries is 0.
type Matrix struct {
	Rows [][]Expr
	// Labels, unless nil, stand to the left of the rows: their degrees, as "{1}".
	Labels []string
}

func (e Matrix) empty() bool { return len(e.Rows) == 0 || len(e.Rows[0]) == 0 }

// Net implements Expr.
func (e Matrix) Net() net.Net {
	if e.empty() {
		return net.Text("0")
	}
	cells := make([][]net.Net, len(e.Rows))
	for i, row := range e.Rows {
		cells[i] = each(row, func(entry Expr) net.Net { return net.Text(Compact(entry)) })
	}
	body := net.Table{ColumnGap: 1}.Layout(cells).Fenced("| ", " |")
	if e.Labels == nil {
		return body
	}
	return net.Join(net.FromRows(e.Labels, 1), net.Text(" "), body)
}

func (e Matrix) String() string { return "matrix " + e.Lists().String() }

// Lists returns the entries as a list of rows.
func (e Matrix) Lists() List {
	rows := make(List, len(e.Rows))
	for i, row := range e.Rows {
		rows[i] = List(row)
	}
	return rows
}

// TeX implements Expr.
func (e Matrix) TeX() string {
	if e.empty() {
		return "0"
	}
	rows := make([]string, len(e.Rows))
	for i, row := range e.Rows {
		rows[i] = strings.Join(each(row, Expr.TeX), "&")
	}
	return `\left(\!\begin{array}{` + strings.Repeat("c", len(e.Rows[0])) + "}\n" +
		strings.Join(rows, "\\\\\n") + "\n" + `\end{array}\!\right)`
}

func (Matrix) binding() binding { return bindsAtom }

// Compact returns e as it stands inside a matrix: x2y-1/2x_1^3.
func Compact(e Expr) string {
	switch e := e.(type) {
	case Enclosed:
		return Compact(e.Expr)
	case Sum:
		return e.line(compactOf)
	case Minus:
		return "-" + compactOf(e.Of, bindsSum)
	case Product:
		return strings.Join(each(e, func(factor Expr) string { return compactOf(plain(factor), bindsSum) }), "")
	case Divide:
		return compactOf(e.Top, bindsSum) + "/" + compactOf(e.Bottom, bindsSum)
	case Power:
		base := compactOf(e.Base, bindsProduct)
		switch {
		case isOne(e.Exponent):
			return base
		case len(base) == 1:
			return base + compactOf(e.Exponent, bindsSum)
		}
		return base + "^" + compactOf(e.Exponent, bindsSum)
	}
	return e.String()
}

func compactOf(e Expr, b binding) string {
	if e.binding() <= b {
		return "(" + Compact(e) + ")"
	}
	return Compact(e)
}
