// Package net is two-dimensional text: a stack of rows with a baseline, from
// which raised exponents, fractions and tables are assembled.
package net

import "strings"

// A Net is an immutable stack of rows. Its height counts the rows on or above
// the baseline and its depth those below; either may be negative. The zero Net
// has no rows. Rows carry no padding at their ends, and may be shorter than the width.
type Net struct {
	rows   []string
	height int
	width  int
}

const tabStop = 8

// Text returns the net of s, with its first line on the baseline. Tabs become
// blanks.
func Text(s string) Net {
	if !strings.ContainsAny(s, "\n\t") {
		return Net{rows: []string{s}, height: 1, width: Columns(s)}
	}
	rows := strings.Split(strings.ReplaceAll(s, "\r\n", "\n"), "\n")
	for i, row := range rows {
		rows[i] = expandTabs(row)
	}
	return FromRows(rows, 1)
}

// FromRows returns the net with the given rows, of which height are on or above
// the baseline. It keeps the slice. A row holds neither tabs nor line ends.
func FromRows(rows []string, height int) Net {
	n := Net{rows: rows, height: height}
	for _, row := range rows {
		n.width = max(n.width, Columns(row))
	}
	return n
}

// Repeat returns one row of count copies of s; it is empty if count < 1.
func Repeat(s string, count int) Net { return Text(strings.Repeat(s, max(count, 0))) }

// Columns returns the number of characters in UTF-8 text.
func Columns(s string) int {
	n := len(s)
	for i := range len(s) {
		if s[i]&0xC0 == 0x80 {
			n--
		}
	}
	return n
}

func expandTabs(row string) string {
	var b strings.Builder
	column := 0
	for {
		before, after, found := strings.Cut(row, "\t")
		b.WriteString(before)
		if !found {
			return b.String()
		}
		column += Columns(before)
		gap := tabStop - column%tabStop
		writeBlanks(&b, gap)
		column, row = column+gap, after
	}
}

func writeBlanks(b *strings.Builder, count int) {
	const blanks = "                                "
	for ; count > 0; count -= len(blanks) {
		b.WriteString(blanks[:min(count, len(blanks))])
	}
}

// Height returns the number of rows on or above the baseline.
func (n Net) Height() int { return n.height }

// Depth returns the number of rows below the baseline.
func (n Net) Depth() int { return len(n.rows) - n.height }

// Width returns the number of columns.
func (n Net) Width() int { return n.width }

// Rows returns the rows from the top. The caller must not change them.
func (n Net) Rows() []string { return n.rows }

// Bytes returns the length of the rows, with a line end for each.
func (n Net) Bytes() int {
	total := len(n.rows)
	for _, row := range n.rows {
		total += len(row)
	}
	return total
}

// String returns the rows with line ends between them.
func (n Net) String() string { return strings.Join(n.rows, "\n") }

// Raise returns n moved up by count rows, or down if count is negative.
func (n Net) Raise(count int) Net {
	n.height += count
	return n
}

// Join sets the nets side by side on a common baseline.
func Join(nets ...Net) Net {
	switch len(nets) {
	case 0:
		return Net{}
	case 1:
		return nets[0]
	}
	height, depth := nets[0].height, nets[0].Depth()
	for _, n := range nets[1:] {
		height, depth = max(height, n.height), max(depth, n.Depth())
	}
	lines := make([]strings.Builder, height+depth)
	filled := make([]int, len(lines))
	width := 0
	for _, n := range nets {
		for i, row := range n.rows {
			if row == "" {
				continue
			}
			at := height - n.height + i
			writeBlanks(&lines[at], width-filled[at])
			lines[at].WriteString(row)
			filled[at] = width + Columns(row)
		}
		width += n.width
	}
	rows := make([]string, len(lines))
	for i := range lines {
		rows[i] = lines[i].String()
	}
	return Net{rows: rows, height: height, width: width}
}

// JoinWith is Join with the separator between neighbours.
func JoinWith(separator string, nets []Net) Net {
	if len(nets) == 0 {
		return Text("")
	}
	between := Text(separator)
	parts := make([]Net, 0, 2*len(nets))
	for _, n := range nets {
		parts = append(parts, between, n)
	}
	return Join(parts[1:]...)
}

// Stack sets the nets one below the other, flush left, with the baseline of
// the first.
func Stack(nets ...Net) Net {
	if len(nets) == 0 {
		return Net{}
	}
	stack := Net{height: nets[0].height}
	for _, n := range nets {
		stack.rows = append(stack.rows, n.rows...)
		stack.width = max(stack.width, n.width)
	}
	return stack
}

// Between returns n with the strings left and right on its baseline.
func (n Net) Between(left, right string) Net { return Join(Text(left), n, Text(right)) }

// Fenced returns n with the strings left and right on each of its rows.
func (n Net) Fenced(left, right string) Net {
	rows := make([]string, len(n.rows))
	for i, row := range n.rows {
		rows[i] = left + row + strings.Repeat(" ", n.width-Columns(row)) + right
	}
	return Net{rows: rows, height: n.height, width: n.width + Columns(left) + Columns(right)}
}

// An Alignment places a net in a wider column.
type Alignment int

// The alignments. Center puts an odd blank on the left.
const (
	Left Alignment = iota
	Center
	Right
)

// Align returns n widened to at least the given width.
func (n Net) Align(a Alignment, width int) Net {
	gap := width - n.width
	if gap <= 0 {
		return n
	}
	left := 0
	switch a {
	case Center:
		left = (gap + 1) / 2
	case Right:
		left = gap
	case Left:
	}
	if left > 0 {
		n = Join(Net{height: n.height, width: left}, n)
	}
	n.width = width
	return n
}
