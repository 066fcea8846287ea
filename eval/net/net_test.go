package net

import (
	"cmp"
	"errors"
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
		{"plain table", Table{ColumnGap: 1, Align: []Alignment{Right}}.Layout(cells), 2, "  2 / x  1/100 "},
		{"boxed table", Table{RowRule: always, ColumnRule: always}.Layout(cells), 3,
			"+---+-+/| 2 | |/|x  |1|/+---+-+/|100| |/+---+-+"},
	} {
		if got := strings.Join(c.net.Rows(), "/"); got != c.rows || c.net.Height() != c.height {
			t.Errorf("%s: got %q of height %d, want %q of height %d", c.name, got, c.net.Height(), c.rows, c.height)
		}
	}
}

func TestWriterSetsNetsIntoTheLine(t *testing.T) {
	var out strings.Builder
	w := Writer{To: &out}
	_, first := w.Write([]byte("one\nx"))
	raised := w.WriteNet(Text("2").Raise(1))
	_, second := w.Write([]byte(" + 1\ntwo\nthree"))
	if err := errors.Join(first, raised, second, w.Flush()); err != nil {
		t.Fatal(err)
	}
	if want := "one\n 2\nx  + 1\ntwo\nthree"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}

func TestCompareText(t *testing.T) {
	ascending := []string{"", "{", "9", "10", "A", "a", "a_", "a9", "a10", "Ab", "ab", "B"}
	for i, a := range ascending {
		for j, b := range ascending {
			if got := CompareText(a, b); got != cmp.Compare(i, j) {
				t.Errorf("%q against %q: %d", a, b, got)
			}
		}
	}
}
