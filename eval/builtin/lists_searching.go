package builtin

import (
	"math"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
)

// find returns the first position at which f gives want, or -1.
func (t traversal) find(c *call, f value.Value, want bool) (int, error) {
	for i := range t.length {
		if got, err := t.test(c, f, i); err != nil || got == want {
			return i, err
		}
	}
	return -1, nil
}

// filter returns pick(i) for the positions i at which f is true, up to limit of them.
func (t traversal) filter(c *call, f value.Value, limit int, pick func(int) value.Value) ([]value.Value, error) {
	var picked []value.Value
	for i := 0; i < t.length && len(picked) < limit; i++ {
		ok, err := t.test(c, f, i)
		if err != nil {
			return nil, err
		}
		if ok {
			picked = append(picked, pick(i))
		}
	}
	return picked, nil
}

func selectUpTo(limit int) traverser {
	return func(c *call, t traversal, f value.Value) (value.Value, error) {
		items, err := t.filter(c, f, limit, t.item)
		return value.NewListOf(t.class, items), refusingBreak(c, err)
	}
}

func anyOver(c *call, t traversal, f value.Value) (value.Value, error) {
	i, err := t.find(c, f, true)
	return value.Bool(i >= 0), err
}

func allOver(c *call, t traversal, f value.Value) (value.Value, error) {
	i, err := t.find(c, f, false)
	return value.Bool(i < 0), refusingBreak(c, err)
}

func positionsOver(c *call, t traversal, f value.Value) ([]value.Value, error) {
	return t.filter(c, f, math.MaxInt, func(i int) value.Value { return value.Int(i) })
}

func positionOver(c *call, t traversal, f value.Value) (value.Value, error) {
	backwards, err := opt[bool](c, "Reverse")
	if err != nil {
		return nil, err
	}
	if backwards {
		t.items, t.paired = reversedItems(t.items), reversedItems(t.paired)
	}
	i, err := t.find(c, f, true)
	switch {
	case i < 0:
		return value.Null, nil
	case backwards:
		i = t.length - 1 - i
	}
	return value.Int(i), err
}

func declareSearching(l *eval.Library) {
	selectAll := selectUpTo(math.MaxInt)
	l.Func(doc{Name: "select", Help: "The items that satisfy a condition, or the matches in a string.",
		Example: "select(10, isPrime)\nselect(\"[0-9]+\", \"x12 + y3\")", Options: []option{posixOption}},
		selectAll.over("the items for which the function is true", basicList),
		selectAll.over("the integers below n for which the function is true", value.ZZClass),
		fn3("the first n items for which the function is true", func(c *call, n int, list value.Value, f value.Function) (value.Value, error) {
			t, err := traversalOf(list)
			if err != nil {
				return nil, err
			}
			return selectUpTo(n)(c, t, f)
		}).On(nil, basicList),
		pure2("the items of a given type", func(list *value.List, t value.Type) *value.List {
			return listLike(list, slices.DeleteFunc(slices.Clone(list.Items), func(v value.Value) bool { return !value.Is(v, t.Instances()) }))
		}).On(basicList))
	l.Func(doc{Name: "any", Help: "Whether a condition holds at least once.", Example: "any({1, 3, 4}, even)"},
		traverser(anyOver).asLoop().usual()...)
	l.Func(doc{Name: "all", Help: "Whether a condition always holds.", Example: "all({1, 3, 4}, odd)"},
		traverser(allOver).usual()...)
	l.Func(doc{Name: "position", Help: "The first position at which a condition holds, or null.", Example: "position({1, 3, 4, 6}, even)",
		Options: []option{{Name: "Reverse", Default: "false", Help: "search from the end"}}},
		traverser(positionOver).asLoop().over("in a list", visibleList),
		traverser(positionOver).asLoop().over("among corresponding items of two lists", visibleList, visibleList))
	positions := traverser(func(c *call, t traversal, f value.Value) (value.Value, error) { return result(positionsOver(c, t, f)) }).asLoop()
	l.Func(doc{Name: "positions", Help: "All positions at which a condition holds.", Example: "positions({1, 3, 4, 6}, even)"},
		positions.over("in a list", visibleList), positions.over("in a mutable list", value.MutableListClass))
	number := traverser(func(c *call, t traversal, f value.Value) (value.Value, error) {
		found, err := positionsOver(c, t, f)
		return value.Int(len(found)), refusingBreak(c, err)
	})
	l.Func(doc{Name: "number", Help: "How often a condition holds.", Example: "number(100, isPrime)"},
		number.over("in a list", basicList), number.over("among the integers below n", value.ZZClass))
	declareMembership(l)
}

func declareMembership(l *eval.Library) {
	l.Func(doc{Name: "member", Help: "Whether a value is in a list or set, by ===.", Example: "member(2, {1, 2})"},
		pure2("in a list", func(v value.Value, items []value.Value) bool {
			return slices.ContainsFunc(items, func(item value.Value) bool { return value.Same(item, v) })
		}),
		pure2("in a set", func(v value.Value, set *value.HashTable) bool { return hasKey(set, v) }).On(nil, value.SetClass))
	l.Func(doc{Name: "isSubset", Help: "Whether one thing is contained in another.", Example: "isSubset({3, 1}, {1, 2, 3})"})
	for _, inner := range []*value.Class{visibleList, value.SetClass} {
		for _, outer := range []*value.Class{visibleList, value.SetClass} {
			l.Add("isSubset", pure2("whether each member of the first is in the second", func(a, b value.Value) bool {
				within := asSet(b)
				return !slices.ContainsFunc(asSet(a).Keys(), func(v value.Value) bool { return !hasKey(within, v) })
			}).On(inner, outer))
		}
	}
	l.Func(doc{Name: "unique", Help: "A list without repetitions, by ===.", Example: "unique {3, 1, 3, 2, 1}"},
		pure1("keeps the first of equal items", uniqueItems).On(visibleList))
	allAlike := func(alike func(a, b value.Value) bool) func([]value.Value) bool {
		return func(items []value.Value) bool {
			return !slices.ContainsFunc(items, func(v value.Value) bool { return !alike(v, items[0]) })
		}
	}
	l.Func(doc{Name: "same", Help: "Whether all items of a list are the same, by ===.", Example: "same {2, 1 + 1}"},
		pure1("true for an empty list", allAlike(value.Same)).On(basicList))
	l.Func(doc{Name: "uniform", Help: "Whether all items of a list have the same class.", Example: "uniform {1, 1/2}"},
		pure1("true for an empty list", allAlike(func(a, b value.Value) bool { return a.Class() == b.Class() })).On(basicList))
}

func uniqueItems(list *value.List) *value.List {
	seen := value.NewHashTable(value.SetClass)
	var items []value.Value
	for _, item := range list.Items {
		if seen.Set(item, value.Null); seen.Len() > len(items) {
			items = append(items, item)
		}
	}
	if list.Class() == value.SequenceClass {
		return value.NewList(items...)
	}
	return listLike(list, items)
}
