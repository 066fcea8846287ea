package builtin

import (
	"fmt"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
)

func declareFolding(l *eval.Library) {
	l.Func(doc{Name: "sum", Help: "The sum of many terms.", Example: "sum {1, 2, 3}\nsum(5, i -> i^2)"},
		reductionForms(func(c *call, terms []value.Value) (value.Value, error) { return c.Sum(terms) },
			func(c *call, v, count value.Value) (value.Value, error) { return c.Binary("*", count, v) })...)
	l.Func(doc{Name: "product", Help: "The product of many factors.", Example: "product {2, 3, 4}\nproduct(5, i -> i + 1)"},
		reductionForms(productOfItems,
			func(c *call, v, count value.Value) (value.Value, error) { return c.Binary("^", v, count) })...)
	l.Func(doc{Name: "fold", Help: "The items of a list combined one by one with a function of two arguments.",
		Example: "fold((a, b) -> 10*a + b, {1, 2, 3})\nfold({1, 2, 3}, 0, (a, b) -> a + 10*b)"}, foldForms(false)...)
	l.Func(doc{Name: "accumulate", Help: "The list of the intermediate results of fold.",
		Example: "accumulate(plus, 0, {1, 2, 3, 4})"}, foldForms(true)...)
}

// reductionForms returns the forms of sum or product; repeat combines count copies of v.
func reductionForms(reduce func(*call, []value.Value) (value.Value, error),
	repeat func(c *call, v, count value.Value) (value.Value, error)) []signature {
	ofValues := traverser(func(c *call, t traversal, f value.Value) (value.Value, error) {
		results, err := t.results(c, f)
		if err != nil {
			return nil, err
		}
		return reduce(c, results)
	})
	return []signature{
		fn1("of the items of a list", reduce).On(value.ListClass),
		fn1("of the members of a set", func(c *call, set *value.HashTable) (value.Value, error) {
			return reduce(c, set.Keys())
		}).On(value.SetClass),
		fn1("of the keys of a tally, each as often as it is counted", func(c *call, tally *value.HashTable) (value.Value, error) {
			items, err := transformItems(c, tally.Keys(), func(key value.Value) (value.Value, error) {
				count, _ := tally.Get(key)
				return repeat(c, key, count)
			})
			if err != nil {
				return nil, err
			}
			return reduce(c, items)
		}).On(value.VirtualTallyClass),
		ofValues.over("of a function's values on a list", visibleList),
		ofValues.over("of a function's values on 0, 1, ..., n-1", value.ZZClass),
		ofValues.over("of a function's values on corresponding items of two lists", visibleList, visibleList),
	}
}

// reduceItems combines a non-empty list from the left.
func reduceItems(c *call, items []value.Value, combine func(a, b value.Value) (value.Value, error)) (value.Value, error) {
	v := items[0]
	for _, item := range items[1:] {
		err := c.Poll()
		if err == nil {
			v, err = combine(v, item)
		}
		if err != nil {
			return nil, err
		}
	}
	return v, nil
}

func productOfItems(c *call, factors []value.Value) (value.Value, error) {
	if len(factors) == 0 {
		return value.Int(1), nil
	}
	// Integers are multiplied in halves, which keeps a long product from being quadratic.
	const shortProduct = 16
	if len(factors) > shortProduct && !slices.ContainsFunc(factors, func(v value.Value) bool { return v.Class() != value.ZZClass }) {
		left, err := productOfItems(c, factors[:len(factors)/2])
		if err != nil {
			return nil, err
		}
		right, err := productOfItems(c, factors[len(factors)/2:])
		if err != nil {
			return nil, err
		}
		factors = []value.Value{left, right}
	}
	return reduceItems(c, factors, func(a, b value.Value) (value.Value, error) { return c.Binary("*", a, b) })
}

// foldForms returns the forms of fold, or of accumulate if the steps are kept.
func foldForms(keepSteps bool) []signature {
	run := func(c *call, f value.Value, start []value.Value, list value.Value, fromRight bool) (value.Value, error) {
		t, err := traversalOf(list)
		if err != nil {
			return nil, err
		}
		if fromRight {
			t.items = reversedItems(t.items)
		}
		items := slices.Concat(start, t.items)
		if len(items) == 0 {
			return nil, fmt.Errorf("%s: expected a list that is not empty", c.Name())
		}
		var steps []value.Value
		last, err := reduceItems(c, items, func(a, b value.Value) (value.Value, error) {
			if fromRight {
				a, b = b, a
			}
			v, err := c.Apply(f, a, b)
			if keepSteps {
				steps = append(steps, v)
			}
			return v, refusingBreak(c, err)
		})
		if !keepSteps {
			return last, err
		}
		if fromRight {
			slices.Reverse(steps)
		}
		return value.NewListOf(t.class, steps), err
	}
	var forms []signature
	for _, class := range []*value.Class{basicList, value.StringClass} {
		forms = append(forms,
			fn2("from the left", func(c *call, f value.Function, list value.Value) (value.Value, error) {
				return run(c, f, nil, list, false)
			}).On(nil, class),
			fn3("from the left, with a first value", func(c *call, f value.Function, start, list value.Value) (value.Value, error) {
				return run(c, f, []value.Value{start}, list, false)
			}).On(nil, nil, class))
	}
	return append(forms,
		fn2("from the right", func(c *call, list value.Value, f value.Function) (value.Value, error) {
			return run(c, f, nil, list, true)
		}).On(visibleList),
		fn3("from the right, with a first value", func(c *call, list, start value.Value, f value.Function) (value.Value, error) {
			return run(c, f, []value.Value{start}, list, true)
		}).On(visibleList))
}
