package net

import "strings"

// A Table says how to lay out rows of nets in aligned columns.
type Table struct {
	// Align has one entry for each column; its last entry serves the rest, and
	// none means Left.
	Align []Alignment
	// ColumnGap and RowGap are the blanks between cells, or around each cell
	// where there is a rule.
	ColumnGap, RowGap int
	// RowRule and ColumnRule report whether a line is drawn before the row or
	// column i; the last index is the far edge. Nil draws none.
	RowRule, ColumnRule func(i int) bool
	// BaseRow is the row whose baseline the table takes. One past the last row
	// puts the baseline below the table.
	BaseRow int
}

// Layout arranges the cells. Short rows are filled with empty cells.
func (t Table) Layout(cells [][]Net) Net {
	var widths []int
	for _, row := range cells {
		for j, cell := range row {
			if j == len(widths) {
				widths = append(widths, 0)
			}
			widths[j] = max(widths[j], cell.width)
		}
	}
	var rows []string
	height := 0
	for i := 0; ; i++ {
		rows = append(rows, t.rowSeparator(i, len(cells), widths)...)
		if i == len(cells) {
			break
		}
		line := t.row(cells[i], widths)
		if i == t.BaseRow {
			height = len(rows) + line.height
		}
		rows = append(rows, line.rows...)
	}
	if t.BaseRow >= len(cells) {
		height = len(rows)
	}
	return FromRows(rows, height)
}

func drawn(rule func(int) bool, i int) bool { return rule != nil && rule(i) }

// columnSeparator returns what stands before column j of count, drawn with the
// given filler and bar.
func (t Table) columnSeparator(j, count int, fill, bar string) string {
	gap := strings.Repeat(fill, t.ColumnGap)
	before, after := gap, gap
	if j == 0 {
		before = ""
	}
	if j == count {
		after = ""
	}
	switch {
	case drawn(t.ColumnRule, j):
		return before + bar + after
	case j == 0 || j == count:
		return ""
	}
	return gap
}

func (t Table) fillerRow(widths []int, fill, bar string) string {
	var b strings.Builder
	for j, width := range widths {
		b.WriteString(t.columnSeparator(j, len(widths), fill, bar))
		b.WriteString(strings.Repeat(fill, width))
	}
	b.WriteString(t.columnSeparator(len(widths), len(widths), fill, bar))
	return b.String()
}

// rowSeparator returns the rows that stand before row i of count.
func (t Table) rowSeparator(i, count int, widths []int) []string {
	var rows []string
	gap := func() {
		for range t.RowGap {
			rows = append(rows, t.fillerRow(widths, " ", "|"))
		}
	}
	ruled := drawn(t.RowRule, i)
	if i > 0 && (ruled || i < count) {
		gap()
	}
	if ruled {
		rows = append(rows, t.fillerRow(widths, "-", "+"))
		if i < count {
			gap()
		}
	}
	return rows
}

func (t Table) row(cells []Net, widths []int) Net {
	height, depth := 1, 0
	for j, cell := range cells {
		if j == 0 {
			height, depth = cell.height, cell.Depth()
		}
		height, depth = max(height, cell.height), max(depth, cell.Depth())
	}
	parts := make([]Net, 0, 2*len(widths)+1)
	for j := 0; ; j++ {
		bar := make([]string, height+depth)
		separator := t.columnSeparator(j, len(widths), " ", "|")
		for i := range bar {
			bar[i] = separator
		}
		parts = append(parts, FromRows(bar, height))
		if j == len(widths) {
			return Join(parts...)
		}
		cell := Net{height: height}
		if j < len(cells) {
			cell = cells[j]
		}
		alignment := Left
		if len(t.Align) > 0 {
			alignment = t.Align[min(j, len(t.Align)-1)]
		}
		parts = append(parts, cell.Align(alignment, widths[j]))
	}
}
