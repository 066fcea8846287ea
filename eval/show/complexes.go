package show

import (
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"

	"m2lite/eval/net"
	"m2lite/eval/value"
	"m2lite/linalg"
)

func init() {
	define(form[*value.Complex]{net: complexNet, tex: complexTeX, external: anonymousTable[*value.Complex]})
	define(form[*value.ComplexMap]{net: complexMapNet, external: anonymousTable[*value.ComplexMap]})
}

func anonymousTable[V value.Value](p *Printer, v V) string {
	p.fail(errors.New("a " + p.className(v) + " cannot be converted to an external string"))
	return ""
}

func complexNet(p *Printer, c *value.Complex) net.Net {
	var columns []net.Net
	low, high := c.Algebra.Range()
	for i := low; i <= high; i++ {
		if i > low {
			columns = append(columns, net.Text(" <-- "))
		}
		columns = append(columns, net.Stack(p.moduleExpr(c.Ring, c.Algebra.Term(i)).Net(), net.Text(" "), net.Text(strconv.Itoa(i))))
	}
	return net.Join(columns...)
}

func complexTeX(p *Printer, c *value.Complex) string {
	var tex strings.Builder
	low, high := c.Algebra.Range()
	for i := low; i <= high; i++ {
		if i > low {
			tex.WriteString(`\,\xleftarrow{` + p.TeX(value.NewMatrix(c.Ring, c.Algebra.Differential(i).Matrix().WithDegrees(
				linalg.ZeroDegrees(c.Ring.Algebra, c.Algebra.Term(i-1).NumGenerators()), nil, nil))) + `}\,`)
		}
		tex.WriteString(`\underset{\vphantom{\Big|}` + strconv.Itoa(i) + "}{" + p.moduleExpr(c.Ring, c.Algebra.Term(i)).TeX() + "}")
	}
	return tex.String()
}

func complexMapNet(p *Printer, f *value.ComplexMap) net.Net {
	r := f.Source.Ring
	var rows []net.Net
	low, high := f.Algebra.Range()
	for i := low; i <= high; i++ {
		if i > low {
			rows = append(rows, net.Text(""))
		}
		g := f.Algebra.Component(i)
		entries := p.matrixExpr(r, g.Matrix()).Net()
		arrow := net.Stack(net.Repeat("-", entries.Width()+4).Between(" <", " "), net.Join(net.Text("    "), entries))
		rows = append(rows, net.Join(p.moduleExpr(r, g.Target()).Net(), arrow, p.moduleExpr(r, g.Source()).Net()).
			Between(strconv.Itoa(i+f.Algebra.Degree())+" : ", " : "+strconv.Itoa(i)))
	}
	if rows == nil {
		return net.Text("0")
	}
	return net.Stack(rows...)
}

// maxBettiCells bounds the size of a printed Betti table.
const maxBettiCells = 1 << 22

// bettiCells lays out a BettiTally: a row of homological degrees, a row of
// totals, and a row for each weight less the homological degree.
func (p *Printer) bettiCells(t *value.HashTable) [][]string {
	entries, ok := value.BettiEntries(t)
	left, right, top, bottom := math.MaxInt, math.MinInt, math.MaxInt, math.MinInt
	for _, e := range entries {
		left, right = min(left, e.Homological), max(right, e.Homological)
		top, bottom = min(top, e.Weight-e.Homological), max(bottom, e.Weight-e.Homological)
	}
	switch {
	case !ok:
		p.fail(errors.New("expected a BettiTally to hold numbers under keys (i, {d}, w)"))
	case len(entries) > 0 && (float64(right)-float64(left)+1)*(float64(bottom)-float64(top)+1) > maxBettiCells:
		p.fail(errors.New("the Betti table is too large to print"))
	}
	cells := [][]string{{""}, {"total:"}}
	if p.err != nil || len(entries) == 0 {
		return cells
	}
	sums := make([][]big.Rat, bottom-top+2) // the totals first
	for row := range sums {
		sums[row] = make([]big.Rat, right-left+1)
	}
	for _, e := range entries {
		count, _ := value.ToRat(e.Count)
		for _, row := range []int{0, 1 + e.Weight - e.Homological - top} {
			sum := &sums[row][e.Homological-left]
			sum.Add(sum, count)
		}
	}
	for i := left; i <= right; i++ {
		cells[0] = append(cells[0], strconv.Itoa(i))
	}
	for row := range sums {
		if row > 0 {
			cells = append(cells, []string{strconv.Itoa(top+row-1) + ":"})
		}
		for i := range sums[row] {
			text := sums[row][i].RatString()
			if text == "0" {
				text = "."
			}
			cells[row+1] = append(cells[row+1], text)
		}
	}
	return cells
}

func (p *Printer) bettiNet(t *value.HashTable) net.Net {
	var cells [][]net.Net
	for _, row := range p.bettiCells(t) {
		cells = append(cells, mapped(row, net.Text))
	}
	return net.Table{Align: []net.Alignment{net.Right}, ColumnGap: 1, BaseRow: 1}.Layout(cells)
}

func (p *Printer) bettiTeX(t *value.HashTable) string {
	cells := p.bettiCells(t)
	cells[0][0], cells[1][0] = "  ", "\\text{total:}\n  "
	rows := make([]string, len(cells))
	for i, row := range cells {
		rows[i] = strings.Join(row, " & ")
	}
	return "\\begin{matrix}\n" + strings.Join(rows, "\\\\\n") + "\n\\end{matrix}"
}
