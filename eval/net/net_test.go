package net

import (
	"strings"
	"testing"
)

func TestLayout(t *testing.T) {
	always := func(int) bool { return true }
	square := Join(Text("x"), Text("2").Raise(1))
	cells := [][]Net{{square, Text("1")}, {Text("100")}}
	for _, c := range []struct {
		name   string
		net    Net
		height int
		rows   string
	}{
		{"power", Join(square, Text(" + α")), 2, " 2/x  + α"},
		{"stack", Stack(square, Text("y")), 2, " 2/x/y"},
		{"tabs and lines", Text("a\tb\r\nc"), 1, "a       b/c"},
		{"fence", square.Fenced("{", "}"), 2, "{ 2}/{x }"},
		{"wrap at a token", Text("alpha+beta+gamma").Wrap(8, "-"), 1, "alpha+/--------/beta+/--------/gamma"},
		{"wrap in a token", Text("a bcdefghijkl").Wrap(9, ""), 1, "a bcdefgh/ijkl"},
		{"plain table", Table{ColumnGap: 1, Align: []Alignment{Right}}.Layout(cells), 2, "  2  / x  1/100  "},
		{"boxed table", Table{RowRule: always, ColumnRule: always}.Layout(cells), 3,
			"+---+-+/| 2 | |/|x  |1|/+---+-+/|100| |/+---+-+"},
	} {
		if got := strings.Join(c.net.Rows(), "/"); got != c.rows || c.net.Height() != c.height {
			t.Errorf("%s: got %q of height %d, want %q of height %d", c.name, got, c.net.Height(), c.rows, c.height)
		}
	}
}
