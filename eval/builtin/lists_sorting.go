package builtin

import (
	"cmp"
	"fmt"
	"slices"

	"m2lite/eval"
	"m2lite/eval/net"
	"m2lite/eval/value"
)

func declareSorting(l *eval.Library) {
	options := []option{
		{Name: "DegreeOrder", Default: "null", Help: "for a matrix, Ascending or Descending to sort the columns by degree first"},
		{Name: "MonomialOrder", Default: "Ascending", Help: "for a matrix, Ascending or Descending in the monomial order"},
	}
	l.Symbol(doc{Name: "Ascending", Help: "From the smallest to the largest, in sort."})
	l.Symbol(doc{Name: "Descending", Help: "From the largest to the smallest, in sort."})
	l.Func(doc{Name: "sort", Help: "Things in ascending order.", Example: "sort {3, 1/2, 2}", Options: options},
		fn1("the items of a list", func(c *call, list *value.List) (*value.List, error) { return sortedList(c, list, list.Items, 1) }),
		fn2("the items of a list, by a function's values", func(c *call, list *value.List, f value.Function) (*value.List, error) {
			keys, err := transformItems(c, list.Items, func(v value.Value) (value.Value, error) { return c.Apply(f, v) })
			if err != nil {
				return nil, err
			}
			return sortedList(c, list, keys, 1)
		}))
	l.Func(doc{Name: "rsort", Help: "Things in descending order.", Example: "rsort {3, 1/2, 2}", Options: options},
		fn1("the items of a list", func(c *call, list *value.List) (*value.List, error) { return sortedList(c, list, list.Items, -1) }))
	l.Func(doc{Name: "max", Help: "The largest item.", Example: "max {3, 7/2, 2}"}, extremeItem(value.Infinity))
	l.Func(doc{Name: "min", Help: "The smallest item.", Example: "min(3, 7/2, 2)"}, extremeItem(value.MinusInfinity))
	l.Func(doc{Name: "maxPosition", Help: "The position of the largest item.", Example: "maxPosition {3, 9, 2, 9}"}, extremePosition(1))
	l.Func(doc{Name: "minPosition", Help: "The position of the smallest item.", Example: "minPosition {3, 9, 2, 9}"}, extremePosition(-1))
}

// sortedList orders the items by their keys, stably, upwards if direction is 1 and downwards if it is -1.
func sortedList(c *call, list *value.List, keys []value.Value, direction int) (*value.List, error) {
	type keyed struct {
		key      value.Value
		position int
	}
	order := make([]keyed, len(keys))
	for i, key := range keys {
		order[i] = keyed{key, i}
	}
	plainText := c.UserMethod("?", value.StringClass, value.StringClass) == nil
	var err error
	slices.SortFunc(order, func(a, b keyed) (sign int) {
		if err == nil {
			err = c.Poll()
		}
		if err != nil {
			return 0
		}
		s, isText := a.key.(value.String)
		if t, ok := b.key.(value.String); ok && isText && plainText {
			sign = net.CompareText(string(s), string(t))
		} else {
			sign, err = c.Compare(a.key, b.key)
		}
		return cmp.Or(direction*sign, a.position-b.position)
	})
	sorted := make([]value.Value, len(order))
	for i, k := range order {
		sorted[i] = list.Items[k.position]
	}
	return listLike(list, sorted), err
}

// extremeItem is the form that finds the item nearest to one end of the number line.
func extremeItem(end value.Infinite) signature {
	return fn1("of a list or of several arguments; infinite if there are none", func(c *call, items []value.Value) (value.Value, error) {
		if len(items) == 0 {
			return -end, nil
		}
		return reduceItems(c, items, func(best, v value.Value) (value.Value, error) {
			sign, err := c.Compare(best, v)
			if sign == int(end) {
				return best, err
			}
			return v, err
		})
	})
}

func extremePosition(direction int) signature {
	return fn1("the first such position", func(c *call, items []value.Value) (int, error) {
		if len(items) == 0 {
			return 0, fmt.Errorf("%s: expected a list that is not empty", c.Name())
		}
		best := 0
		for i := 1; i < len(items); i++ {
			sign, err := c.Compare(items[i], items[best])
			if err != nil {
				return 0, err
			}
			if sign == direction {
				best = i
			}
		}
		return best, nil
	}).On(basicList)
}
