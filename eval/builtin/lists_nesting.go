package builtin

import (
	"errors"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
)

func declareListShapes(l *eval.Library) {
	l.Func(doc{Name: "flatten", Help: "A list with the inner lists opened up, one level deep.", Example: "flatten {{1, 2}, 3, {{4}}}"},
		fn1("opens each item that is a List", flattenList).On(visibleList))
	l.Func(doc{Name: "splice", Help: "A list with the inner sequences opened up, one level deep.", Example: "splice {1..3, 7, 2:0}"},
		pure1("opens each item that is a Sequence; any other value stays", func(v value.Value) value.Value {
			if list, ok := v.(*value.List); ok {
				return listLike(list, slices.Clone(value.Splice(list.Items)))
			}
			return v
		}))
	l.Func(doc{Name: "deepSplice", Help: "A list with the inner sequences opened up, at any depth.", Example: "deepSplice {1, (2, (3, 4))}"},
		fn1("opens sequences within sequences; any other value stays", deepSplice))
	l.Func(doc{Name: "pack", Help: "A list or string cut into pieces of one length.", Example: "pack(2, {1, 2, 3, 4, 5})"},
		fn2("pieces of n items", packItems).On(nil, basicList),
		fn2("pieces of n items", flipped(packItems)).On(basicList),
		fn2("pieces of n bytes", packString),
		fn2("pieces of n bytes", flipped(packString)))
	l.Func(doc{Name: "mingle", Help: "Items from several lists in turn.", Example: "mingle {{1, 3, 5}, {2, 4}}"},
		fn1("the first item of each list, then the second, and so on", mingleLists).On(basicList))
	l.Func(doc{Name: "between", Help: "A list with a separator between its items.", Example: "between(0, {7, 8, 9})"},
		pure2("the items, with the separator between neighbours", interleave).On(nil, visibleList))
	l.Func(doc{Name: "isTable", Help: "Whether a value is a list of lists of one length.", Example: "isTable {{1, 2}, {3, 4}}"},
		pure1("true for a list of at least one row", func(v value.Value) bool { return tableRows(v) != nil }))
	l.Func(doc{Name: "transpose", Help: "A matrix or table with rows and columns exchanged.", Example: "transpose {{1, 2, 3}, {4, 5, 6}}"},
		fn1("the table whose rows are the columns of a table", transposeTable))
}

func flattenList(_ *call, list *value.List) (*value.List, error) {
	parts := make([][]value.Value, len(list.Items))
	for i, item := range list.Items {
		inner, ok := value.AsList(item, value.ListClass)
		if !ok {
			inner = list.Items[i : i+1]
		}
		parts[i] = inner
	}
	if err := value.ReserveItems(countItems(parts)); err != nil {
		return nil, err
	}
	return listLike(list, slices.Concat(parts...)), nil
}

// eachLeaf visits what is inside nested lists of the given class, or v itself if it is none.
func eachLeaf(c *call, v value.Value, class *value.Class, visit func(value.Value) error) error {
	for unvisited := [][]value.Value{{v}}; len(unvisited) > 0; {
		top := &unvisited[len(unvisited)-1]
		if len(*top) == 0 {
			unvisited = unvisited[:len(unvisited)-1]
			continue
		}
		v, *top = (*top)[0], (*top)[1:]
		err := c.Poll()
		if items, ok := value.AsList(v, class); ok {
			if unvisited = append(unvisited, items); len(unvisited) > value.MaxNesting {
				return value.ErrNesting
			}
		} else if err == nil {
			err = visit(v)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// leavesOf lists what eachLeaf visits.
func leavesOf(c *call, v value.Value, class *value.Class) (leaves []value.Value, err error) {
	err = eachLeaf(c, v, class, func(leaf value.Value) error {
		leaves = append(leaves, leaf)
		return nil
	})
	return leaves, err
}

func deepSplice(c *call, v value.Value) (value.Value, error) {
	list, ok := v.(*value.List)
	if !ok {
		return v, nil
	}
	items, err := leavesOf(c, value.NewSequence(list.Items...), value.SequenceClass)
	return listLike(list, items), err
}

func packed[T any](n int, items []T, piece func([]T) value.Value) ([]value.Value, error) {
	if n < 0 || n == 0 && len(items) > 0 {
		return nil, errors.New("pack: expected a positive length")
	}
	var pieces []value.Value
	for chunk := range slices.Chunk(items, max(n, 1)) {
		pieces = append(pieces, piece(chunk))
	}
	return pieces, nil
}

func packItems(_ *call, n int, items []value.Value) ([]value.Value, error) {
	return packed(n, slices.Clone(items), func(chunk []value.Value) value.Value { return value.NewList(chunk...) })
}

func packString(_ *call, n int, s string) ([]value.Value, error) {
	return packed(n, []byte(s), func(chunk []byte) value.Value { return value.String(chunk) })
}

func mingleLists(_ *call, items []value.Value) ([]value.Value, error) {
	lists, err := each[[]value.Value](items, "each item to mingle")
	if err == nil {
		err = value.ReserveItems(countItems(lists))
	}
	if err != nil {
		return nil, err
	}
	var mingled []value.Value
	for i := 0; len(lists) > 0; i++ {
		lists = slices.DeleteFunc(lists, func(list []value.Value) bool { return len(list) == i })
		for _, list := range lists {
			mingled = append(mingled, list[i])
		}
	}
	return mingled, nil
}

func interleave(separator value.Value, items []value.Value) []value.Value {
	all := make([]value.Value, 0, 2*len(items))
	for i, item := range items {
		if i > 0 {
			all = append(all, separator)
		}
		all = append(all, item)
	}
	return all
}

// tableRows returns the rows of a non-empty list of lists of one length, or else nil.
func tableRows(v value.Value) [][]value.Value {
	items, _ := value.AsList(v, value.ListClass)
	var rows [][]value.Value
	for _, item := range items {
		row, ok := value.AsList(item, value.ListClass)
		if !ok || len(rows) > 0 && len(row) != len(rows[0]) {
			return nil
		}
		rows = append(rows, row)
	}
	return rows
}

func transposeTable(_ *call, table *value.List) ([]value.Value, error) {
	rows := tableRows(table)
	if rows == nil {
		if len(table.Items) == 0 {
			return nil, nil
		}
		return nil, errors.New("transpose: expected a list of lists of one length")
	}
	if err := value.ReserveItems(countItems(rows)); err != nil {
		return nil, err
	}
	columns := make([]value.Value, len(rows[0]))
	for j := range columns {
		columns[j] = value.ListOf(rows, func(row []value.Value) value.Value { return row[j] })
	}
	return columns, nil
}
