package builtin

import (
	"errors"
	"slices"

	"m2lite/eval"
	"m2lite/eval/net"
	"m2lite/eval/value"
)

func declareNetList(l *eval.Library) {
	for _, name := range []string{"Left", "Center", "Right"} {
		l.Symbol(doc{Name: name, Help: "An Alignment in netList."})
	}
	l.Func(doc{Name: "netList", Help: "A list, or a list of rows, laid out as a table.",
		Example: "netList({{1, 1/2}, {100, x_1}}, Alignment => Right)",
		Options: []option{
			{Name: "Alignment", Default: "Left", Help: "Left, Center or Right, or a list with one for each column"},
			{Name: "BaseRow", Default: "0", Help: "the row on the baseline"},
			{Name: "Boxes", Default: "true", Help: "whether to draw lines; or a pair, for rows and for columns, of such or of lists of the lines to draw"},
			{Name: "HorizontalSpace", Default: "0", Help: "the blanks beside each entry"},
			{Name: "VerticalSpace", Default: "0", Help: "the blank rows above and below each entry"},
		}},
		fn1("each item that is a List is a row, and any other a row of one entry", netList))
}

func netList(c *call, items []value.Value) (*value.Net, error) {
	table, err := netListLayout(c)
	if err != nil {
		return nil, err
	}
	if table.BaseRow < 0 || table.BaseRow > len(items) {
		return nil, errors.New("netList: option BaseRow is out of bounds")
	}
	p := newPrinter(c.Interp)
	cells := make([][]net.Net, len(items))
	for i, item := range items {
		row, ok := value.AsList(item, value.ListClass)
		if !ok {
			row = items[i : i+1]
		}
		for _, entry := range row {
			if entry == value.Null {
				entry = value.String("")
			}
			cells[i] = append(cells[i], p.Net(entry))
		}
	}
	if !slices.ContainsFunc(cells, func(row []net.Net) bool { return len(row) > 0 }) {
		cells = [][]net.Net{{{}}}
	}
	return value.NewNet(table.Layout(cells)), p.Err()
}

func netListLayout(c *call) (t net.Table, err error) {
	const maxGap = 1000
	if t.BaseRow, err = opt[int](c, "BaseRow"); err != nil {
		return t, err
	}
	if t.ColumnGap, err = opt[int](c, "HorizontalSpace"); err != nil {
		return t, err
	}
	if t.RowGap, err = opt[int](c, "VerticalSpace"); err != nil {
		return t, err
	}
	if min(t.ColumnGap, t.RowGap) < 0 || max(t.ColumnGap, t.RowGap) > maxGap {
		return t, errors.New("netList: expected spaces from 0 to 1000")
	}
	alignments := map[value.Value]net.Alignment{c.Symbol("Left"): net.Left, c.Symbol("Center"): net.Center, c.Symbol("Right"): net.Right}
	for _, name := range itemsOrCopies(c.Option("Alignment"), 1) {
		alignment, ok := alignments[name]
		if !ok {
			return t, errors.New("netList: expected option Alignment to be Left, Center, Right or a list of them")
		}
		t.Align = append(t.Align, alignment)
	}
	if boxes := itemsOrCopies(c.Option("Boxes"), 2); len(boxes) == 2 {
		t.RowRule, t.ColumnRule = tableRule(boxes[0]), tableRule(boxes[1])
	}
	if t.RowRule == nil || t.ColumnRule == nil {
		return t, errors.New("netList: expected option Boxes to be true, false, or a pair of such or of lists of integers")
	}
	return t, nil
}

// itemsOrCopies returns the items of a list, or else count copies of v.
func itemsOrCopies(v value.Value, count int) []value.Value {
	if items, ok := value.AsList(v, visibleList); ok {
		return items
	}
	return slices.Repeat([]value.Value{v}, count)
}

// tableRule returns which lines an option asks for, or nil if it is malformed.
func tableRule(v value.Value) func(int) bool {
	if all, ok := v.(value.Bool); ok {
		return func(int) bool { return bool(all) }
	}
	if lines, ok := smallIntegers(v); ok {
		return func(i int) bool { return slices.Contains(lines, i) }
	}
	return nil
}
