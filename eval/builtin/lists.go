package builtin

import (
	"errors"
	"fmt"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring/work/memory"
)

// This file takes lists apart and puts them together. A *value.List parameter
// means List, so forms for other kinds of list name their class with On.

var (
	basicList   = value.BasicListClass
	visibleList = value.VisibleListClass
)

// listLike returns a list of the same class as model.
func listLike(model *value.List, items []value.Value) *value.List {
	return value.NewListOf(model.Class(), items)
}

// reserveItems refuses a list that would pass the limits on length or memory.
func reserveItems(count float64) error {
	const bytesPerItem = 24 // a slot, and a boxed integer
	if count > value.MaxListLength {
		return fmt.Errorf("the list would have more than the %d items that are allowed", value.MaxListLength)
	}
	return memory.Reserve(int64(count) * bytesPerItem)
}

// itemIndex resolves an index into length items; a negative one counts from the end.
func itemIndex(i, length int) (int, error) {
	if i < -length || i >= length {
		return 0, fmt.Errorf("index %d out of bounds 0 .. %d", i, length-1)
	}
	if i < 0 {
		i += length
	}
	return i, nil
}

func declareLists(l *eval.Library) {
	declareListParts(l)
	declareListEditing(l)
	declareListShapes(l)
	declareListConversions(l)
}

func declareListParts(l *eval.Library) {
	itemAt := func(i value.Int) func(*call, value.Value) (value.Value, error) {
		return func(c *call, v value.Value) (value.Value, error) { return c.Binary("#", v, i) }
	}
	l.Func(doc{Name: "first", Help: "The first item.", Example: "first {7, 8, 9}"},
		fn1("the first item of a list or string", itemAt(0)))
	l.Func(doc{Name: "last", Help: "The last item.", Example: "last {7, 8, 9}"},
		fn1("the last item of a list or string", itemAt(-1)))
	l.Func(doc{Name: "length", Help: "The number of items.", Example: "length {7, 8, 9}"},
		pure1("the number of items of a list", func(items []value.Value) int { return len(items) }),
		pure1("the number of bytes of a string", func(s string) int { return len(s) }))
	take := func(list *value.List, from, to int) *value.List {
		return listLike(list, slices.Clone(list.Items[from:to]))
	}
	drop := func(list *value.List, from, to int) *value.List {
		return listLike(list, slices.Concat(list.Items[:from], list.Items[to:]))
	}
	l.Func(doc{Name: "take", Help: "A run of items of a list.", Example: "take({5, 6, 7, 8}, -2)\ntake({5, 6, 7, 8}, {1, 2})"},
		endRun("the first n items, or the last -n", take), innerRun("the items from one position to another", take),
		pure2("the first n characters", func(s string, n int) []value.Value {
			return stringItems(s[:min(max(n, 0), len(s))])
		}))
	l.Func(doc{Name: "drop", Help: "A list without a run of its items.", Example: "drop({5, 6, 7, 8}, 1)\ndrop({5, 6, 7, 8}, {1, 2})"},
		endRun("without the first n items, or the last -n", drop), innerRun("without the items from one position to another", drop))
}

func endRun(help string, use func(list *value.List, from, to int) *value.List) signature {
	return pure2(help, func(list *value.List, n int) *value.List {
		length := len(list.Items)
		if n < 0 {
			return use(list, max(length+n, 0), length)
		}
		return use(list, 0, min(n, length))
	}).On(basicList)
}

func innerRun(help string, use func(list *value.List, from, to int) *value.List) signature {
	return fn2(help, func(c *call, list *value.List, ends []int) (*value.List, error) {
		if len(ends) != 2 {
			return nil, fmt.Errorf("%s: expected a list of two integers", c.Name())
		}
		from := min(max(ends[0], 0), len(list.Items))
		return use(list, from, max(from, min(ends[1], len(list.Items)-1)+1)), nil
	}).On(basicList)
}

func declareListEditing(l *eval.Library) {
	l.Func(doc{Name: "append", Help: "A list with one more item at the end.", Example: "append({1, 2}, 3)"},
		pure2("the list, then the item", func(list *value.List, v value.Value) *value.List {
			return listLike(list, slices.Concat(list.Items, []value.Value{v}))
		}).On(basicList))
	l.Func(doc{Name: "prepend", Help: "A list with one more item at the front.", Example: "prepend(0, {1, 2})"},
		pure2("the item, then the list", func(v value.Value, list *value.List) *value.List {
			return listLike(list, slices.Concat([]value.Value{v}, list.Items))
		}).On(nil, basicList))
	l.Func(doc{Name: "insert", Help: "A list with one more item at a given position.", Example: "insert(1, x, {5, 6})"},
		fn3("the item comes to stand at the position, which counts from the end if negative",
			func(_ *call, i int, v value.Value, list *value.List) (*value.List, error) {
				i, err := itemIndex(i, len(list.Items)+1)
				return listLike(list, slices.Insert(slices.Clone(list.Items), i, v)), err
			}).On(nil, nil, visibleList))
	l.Add("replace", fn3("the list with another item at a position",
		func(_ *call, i int, v value.Value, list *value.List) (*value.List, error) {
			i, err := itemIndex(i, len(list.Items))
			if err != nil {
				return nil, err
			}
			return listLike(list, slices.Replace(slices.Clone(list.Items), i, i+1, v)), nil
		}).On(nil, nil, visibleList))
	l.Func(doc{Name: "switch", Help: "A list with two items exchanged.", Example: "switch(0, -1, {5, 6, 7})"},
		fn3("exchanges the items at two positions", switchItems).On(nil, nil, visibleList))
	l.Func(doc{Name: "delete", Help: "A list without the items that are the same as a given one.", Example: "delete(2, {2, 3, 2})"},
		pure2("compares by ===", func(v value.Value, list *value.List) *value.List {
			return listLike(list, slices.DeleteFunc(slices.Clone(list.Items), func(item value.Value) bool { return value.Same(item, v) }))
		}).On(nil, basicList))
	l.Func(doc{Name: "reverse", Help: "A list or string from its end to its start.", Example: "reverse {1, 2, 3}"},
		pure1("the items in reverse order", func(list *value.List) *value.List {
			return listLike(list, reversedItems(list.Items))
		}).On(basicList),
		pure1("the bytes in reverse order", func(s string) string { return string(reversedItems([]byte(s))) }))
	l.Func(doc{Name: "join", Help: "Lists put end to end.", Example: "join({1, 2}, (3, 4), {5})"},
		variadic("a list of the class of the first", joinLists))
}

func reversedItems[T any](items []T) []T {
	items = slices.Clone(items)
	slices.Reverse(items)
	return items
}

func switchItems(_ *call, i, j int, list *value.List) (*value.List, error) {
	i, err := itemIndex(i, len(list.Items))
	if err != nil {
		return nil, err
	}
	if j, err = itemIndex(j, len(list.Items)); err != nil {
		return nil, err
	}
	items := slices.Clone(list.Items)
	items[i], items[j] = items[j], items[i]
	return listLike(list, items), nil
}

func concatItems(lists [][]value.Value) ([]value.Value, error) {
	total := 0
	for _, items := range lists {
		total += len(items)
	}
	if err := reserveItems(float64(total)); err != nil {
		return nil, err
	}
	return slices.Concat(lists...), nil
}

func joinLists(_ *call, args []value.Value) (value.Value, error) {
	if len(args) == 0 {
		return value.NewSequence(), nil
	}
	lists, err := each[[]value.Value](args, "each argument of join")
	if err != nil {
		return nil, err
	}
	items, err := concatItems(lists)
	return value.NewListOf(args[0].Class(), items), err
}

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
		fn2("pieces of n items", func(c *call, items []value.Value, n int) ([]value.Value, error) {
			return packItems(c, n, items)
		}).On(basicList),
		fn2("pieces of n bytes", packString),
		fn2("pieces of n bytes", func(c *call, s string, n int) ([]value.Value, error) { return packString(c, n, s) }))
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
	items, err := concatItems(parts)
	return listLike(list, items), err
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

func deepSplice(c *call, v value.Value) (value.Value, error) {
	list, ok := v.(*value.List)
	if !ok {
		return v, nil
	}
	var items []value.Value
	err := eachLeaf(c, value.NewSequence(list.Items...), value.SequenceClass, func(leaf value.Value) error {
		items = append(items, leaf)
		return nil
	})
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
	var mingled []value.Value
	for i := 0; len(lists) > 0; i++ {
		lists = slices.DeleteFunc(lists, func(list []value.Value) bool { return len(list) == i })
		for _, list := range lists {
			mingled = append(mingled, list[i])
		}
	}
	return mingled, err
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
	columns := make([]value.Value, len(rows[0]))
	for j := range columns {
		columns[j] = value.ListOf(rows, func(row []value.Value) value.Value { return row[j] })
	}
	return columns, nil
}

func declareListConversions(l *eval.Library) {
	l.Func(doc{Name: "toList", Help: "The items of a sequence, set or string as a List.", Example: "toList(2..6)"},
		pure1("the items of any kind of list", slices.Clone[[]value.Value]).On(basicList),
		pure1("the members of a set", (*value.HashTable).Keys).On(value.SetClass),
		pure1("the bytes of a string", stringItems))
	l.Func(doc{Name: "toSequence", Help: "The items of a list or string as a Sequence.", Example: "toSequence {2, 3}"},
		pure1("the items of any kind of list", func(items []value.Value) *value.List {
			return value.NewSequence(slices.Clone(items)...)
		}).On(basicList),
		pure1("the bytes of a string", func(s string) *value.List { return value.NewSequence(stringItems(s)...) }))
	l.Func(doc{Name: "sequence", Help: "A sequence as it is, and any other value as a sequence of one item.", Example: "sequence 4"},
		variadic("the arguments as a sequence", func(_ *call, args []value.Value) (value.Value, error) {
			return value.NewSequence(args...), nil
		}))
}

// stringItems returns the bytes of s as strings.
func stringItems(s string) []value.Value {
	items := make([]value.Value, len(s))
	for i := range items {
		items[i] = value.String(s[i : i+1])
	}
	return items
}
