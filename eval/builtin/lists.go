package builtin

import (
	"fmt"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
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
	take := (*value.List).Part
	drop := func(list *value.List, from, to int) *value.List {
		switch {
		case from == 0:
			return list.Part(to, len(list.Items))
		case to == len(list.Items):
			return list.Part(0, from)
		}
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
		pure2("the list, then the item", func(list *value.List, v value.Value) *value.List { return list.Extended(v) }).On(basicList))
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

func countItems(lists [][]value.Value) (total float64) {
	for _, items := range lists {
		total += float64(len(items))
	}
	return total
}

// maxJoinedItems is below the limit of other lists, so that a list that keeps doubling soon meets it.
const maxJoinedItems = 1 << 24

func joinLists(_ *call, args []value.Value) (value.Value, error) {
	if len(args) == 0 {
		return value.NewSequence(), nil
	}
	lists, err := each[[]value.Value](args, "each argument of join")
	if err != nil {
		return nil, err
	}
	total := countItems(lists)
	if total > maxJoinedItems {
		err := fmt.Errorf("the joined list would have more than the %d items that are allowed", maxJoinedItems)
		return nil, eval.WithHint(err, "flatten makes longer lists")
	}
	if first, ok := args[0].(*value.List); ok && len(lists) == 2 && len(lists[1]) < len(lists[0])/2 {
		return first.Extended(lists[1]...), nil
	}
	if err := value.ReserveItems(total); err != nil {
		return nil, err
	}
	return value.NewListOf(args[0].Class(), slices.Concat(lists...)), nil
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

// stringItems returns the bytes of s as strings. It panics with the error of value.ReserveItems.
func stringItems(s string) []value.Value {
	if err := value.ReserveItems(float64(len(s))); err != nil {
		panic(err)
	}
	items := make([]value.Value, len(s))
	for i := range items {
		items[i] = value.String(s[i : i+1])
	}
	return items
}
