package builtin

import (
	"cmp"
	"fmt"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
)

func declareListOperators(l *eval.Library) {
	list := value.ListClass
	for _, op := range []string{"+", "-"} {
		l.Add(op, fn2("item by item", func(c *call, a, b *value.List) (*value.List, error) {
			items, err := zipItems(c, op, a.Items, b.Items)
			if a.Class() != b.Class() {
				return value.NewList(items...), err
			}
			return listLike(a, items), err
		}))
	}
	l.Add("-", fn1("each item negated", func(c *call, a *value.List) (*value.List, error) {
		items, err := transformItems(c, a.Items, func(v value.Value) (value.Value, error) { return c.Unary("-", v) })
		return listLike(a, items), err
	}))
	l.Add("*", fn2("each item multiplied", func(c *call, scalar value.Value, a *value.List) (*value.List, error) {
		items, err := transformItems(c, a.Items, func(v value.Value) (value.Value, error) { return c.Binary("*", scalar, v) })
		return listLike(a, items), err
	}))
	l.Add("/", eachItemBy("/", value.ThingClass))
	for _, op := range []string{"//", "%"} {
		l.Add(op, eachItemBy(op, value.NumberClass), eachItemBy(op, value.RingElementClass))
	}
	l.Add("**", fn2("all pairs of items", cartesianPairs).On(list, list))
	for _, class := range []*value.Class{list, value.SequenceClass, value.ArrayClass} {
		l.Add("|", form("the two put end to end", func(c *call) (value.Value, error) { return joinLists(c, c.Args) }, class, class))
	}
	l.Add("_",
		fn2("the item at a position, which counts from the end if negative", listItem),
		fn2("the items at several positions", func(c *call, items []value.Value, at []int) ([]value.Value, error) {
			picked := make([]value.Value, len(at))
			for i, position := range at {
				var err error
				if picked[i], err = listItem(c, items, position); err != nil {
					return nil, err
				}
			}
			return picked, nil
		}))
	l.Add("_", pure2("the function with its first arguments fixed", func(f value.Function, first []value.Value) value.Value {
		return eval.NewFunction(func(c *call) (value.Value, error) {
			return c.Apply(f, value.NewSequence(slices.Concat(first, c.Args)...))
		})
	}).On(nil, value.SequenceClass))
	l.Add("==", fn2("whether the lists are of one class, with equal items", equalLists).On(visibleList, visibleList))
	for _, class := range []*value.Class{list, value.SequenceClass, value.OptionClass} {
		l.Add("?", fn2("the lexicographic order", compareLists).On(class, class))
	}
	l.Add("<<", fn2("whether no item exceeds the corresponding one", func(c *call, a, b []value.Value) (bool, error) {
		answers, err := zipItems(c, "<=", a, b)
		for _, answer := range answers {
			if answer != value.Value(value.Bool(true)) {
				return false, err
			}
		}
		return true, err
	}).On(list, list))
}

func listItem(_ *call, items []value.Value, i int) (value.Value, error) {
	i, err := itemIndex(i, len(items))
	if err != nil {
		return nil, err
	}
	return items[i], nil
}

func zipItems(c *call, op string, a, b []value.Value) ([]value.Value, error) {
	if len(a) != len(b) {
		return nil, fmt.Errorf("expected lists of the same length, not %d and %d", len(a), len(b))
	}
	results := make([]value.Value, len(a))
	for i := range a {
		var err error
		if results[i], err = c.Binary(op, a[i], b[i]); err != nil {
			return nil, err
		}
	}
	return results, nil
}

func eachItemBy(op string, divisor *value.Class) signature {
	return fn2("item by item", func(c *call, a *value.List, b value.Value) (*value.List, error) {
		items, err := transformItems(c, a.Items, func(v value.Value) (value.Value, error) { return c.Binary(op, v, b) })
		return listLike(a, items), err
	}).On(nil, divisor)
}

func cartesianPairs(_ *call, a, b []value.Value) ([]value.Value, error) {
	const slotsPerPair = 3
	if err := value.ReserveItems(slotsPerPair * float64(len(a)) * float64(len(b))); err != nil {
		return nil, err
	}
	pairs := make([]value.Value, 0, len(a)*len(b))
	for _, x := range a {
		for _, y := range b {
			pairs = append(pairs, value.NewSequence(x, y))
		}
	}
	return pairs, nil
}

func equalLists(c *call, a, b *value.List) (bool, error) {
	if a.Class() != b.Class() || len(a.Items) != len(b.Items) {
		return false, nil
	}
	for i, item := range a.Items {
		if equal, err := c.Equal(item, b.Items[i]); !equal || err != nil {
			return false, err
		}
	}
	return true, nil
}

func compareLists(c *call, a, b []value.Value) (value.Value, error) {
	equal := c.Ordering(0)
	for i := range min(len(a), len(b)) {
		if value.Same(a[i], b[i]) {
			continue
		}
		if order, err := c.Binary("?", a[i], b[i]); order != equal || err != nil {
			return order, err
		}
	}
	return c.Ordering(cmp.Compare(len(a), len(b))), nil
}
