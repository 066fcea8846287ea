package builtin

import (
	"errors"
	"fmt"

	"m2lite/eval"
	"m2lite/eval/value"
)

// A traversal is what apply and its relatives run over: the items of a list,
// the integers below a bound, or the pairs from two lists.
type traversal struct {
	length        int
	items, paired []value.Value // nil for integers; paired is nil for one list
	class         *value.Class  // of a list of results
}

func (t traversal) item(i int) value.Value {
	if t.items == nil {
		return value.Int(i)
	}
	return t.items[i]
}

// call applies f to item or pair i.
func (t traversal) call(c *call, f value.Value, i int) (value.Value, error) {
	if err := c.Poll(); err != nil {
		return nil, err
	}
	if t.paired != nil {
		return c.Apply(f, t.items[i], t.paired[i])
	}
	return c.Apply(f, t.item(i))
}

// test is call for a function that must return true or false.
func (t traversal) test(c *call, f value.Value, i int) (bool, error) {
	return predicateResult(t.call(c, f, i))
}

func predicateResult(v value.Value, err error) (bool, error) {
	b, ok := v.(value.Bool)
	if err == nil && !ok {
		err = errors.New("expected the function to return true or false")
	}
	return bool(b), err
}

func (t traversal) results(c *call, f value.Value) ([]value.Value, error) {
	if err := value.ReserveItems(float64(t.length)); err != nil {
		return nil, err
	}
	results := make([]value.Value, t.length)
	for i := range results {
		var err error
		if results[i], err = t.call(c, f, i); err != nil {
			return nil, err
		}
	}
	return results, nil
}

func traversalOf(v value.Value) (traversal, error) {
	switch v := v.(type) {
	case value.Int:
		return traversal{length: max(int(v), 0), class: value.ListClass}, nil
	case value.String:
		return traversal{length: len(v), items: stringItems(string(v)), class: value.SequenceClass}, nil
	case *value.List:
		return traversal{length: len(v.Items), items: v.Items, class: v.Class()}, nil
	}
	return traversal{}, errors.New("expected a list, a string or a small integer")
}

func pairTraversalOf(a, b value.Value) (traversal, error) {
	t, err := traversalOf(a)
	if err != nil {
		return t, err
	}
	u, err := traversalOf(b)
	if err != nil {
		return t, err
	}
	if t.length != u.length {
		return t, fmt.Errorf("expected lists of the same length, not %d and %d", t.length, u.length)
	}
	t.paired = u.items
	switch {
	case a.Class() == value.StringClass || b.Class() == value.StringClass:
		t.class = value.SequenceClass
	case t.class != u.class:
		t.class = value.ListClass
	}
	return t, nil
}

type traverser func(c *call, t traversal, f value.Value) (value.Value, error)

// over returns the form that runs a function over one or two values of the given classes.
func (run traverser) over(help string, classes ...*value.Class) signature {
	return form(help, func(c *call) (value.Value, error) {
		t, err := traversalOf(c.Args[0])
		if len(classes) == 2 {
			t, err = pairTraversalOf(c.Args[0], c.Args[1])
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", c.Name(), err)
		}
		return run(c, t, c.Args[len(classes)])
	}, append(classes, value.FunctionClass)...)
}

// usual returns the forms for a list, a bound and two lists.
func (run traverser) usual() []signature {
	return []signature{
		run.over("on each item of a list", basicList),
		run.over("on 0, 1, ..., n-1", value.ZZClass),
		run.over("on corresponding items of two lists", basicList, basicList),
	}
}

// unlessBroken gives the value of a break that ended a loop.
func unlessBroken(v value.Value, err error) (value.Value, error) {
	if err != nil {
		if carried, ok := eval.Broke(err); ok {
			return carried, nil
		}
	}
	return v, err
}

func applyOver(c *call, t traversal, f value.Value) (value.Value, error) {
	results, err := t.results(c, f)
	return unlessBroken(value.NewListOf(t.class, results), err)
}

func scanOver(c *call, t traversal, f value.Value) (value.Value, error) {
	for i := range t.length {
		if _, err := t.call(c, f, i); err != nil {
			return nil, err
		}
	}
	return value.Null, nil
}

// asLoop makes a break in the function end the traversal, and not a loop around it.
func (run traverser) asLoop() traverser {
	return func(c *call, t traversal, f value.Value) (value.Value, error) { return unlessBroken(run(c, t, f)) }
}

// refusingBreak is for where Macaulay2 stops at a break, but with a result that means nothing.
func refusingBreak(c *call, err error) error {
	if _, broke := eval.Broke(err); broke {
		return fmt.Errorf("%s: a break in the function is not in m2lite's subset", c.Name())
	}
	return err
}

// applyTo is apply(v, f).
func applyTo(c *call, v, f value.Value) (value.Value, error) {
	t, err := traversalOf(v)
	if err != nil {
		return nil, err
	}
	return applyOver(c, t, f)
}

func declareMapping(l *eval.Library) {
	text := value.StringClass
	apply, scan := traverser(applyOver), traverser(scanOver).asLoop()
	l.Func(doc{Name: "apply", Help: "The list of a function's values.", Example: "apply({1, 2, 3}, i -> i^2)\napply({1, 2}, {10, 20}, (a, b) -> a + b)"},
		append(apply.usual(), apply.over("on each byte of a string", text),
			apply.over("on corresponding bytes of two strings", text, text),
			apply.over("on corresponding bytes and items", text, basicList),
			apply.over("on corresponding items and bytes", basicList, text))...)
	l.Func(doc{Name: "scan", Help: "Calls a function on each item, for its effect.", Example: "scan(3, i -> print(10*i))"},
		append(scan.usual(), scan.over("on each byte of a string", text))...)
	for _, class := range []*value.Class{visibleList, value.ListClass, text} {
		l.Add("/", apply.over("the function's value on each item", class))
		l.Add(`\`, fn2("the function's value on each item", func(c *call, f value.Function, v value.Value) (value.Value, error) {
			return applyTo(c, v, f)
		}).On(nil, class))
	}
	l.Func(doc{Name: "table", Help: "A function's values on all pairs from two lists.", Example: "table(2, 3, (i, j) -> 10*i + j)"},
		fn3("one row for each item of the first list, or each integer below the first bound", tabulate))
	l.Func(doc{Name: "applyTable", Help: "A function's values on the entries of a table.", Example: "applyTable({{1, 2}, {3, 4}}, i -> -i)"},
		fn2("keeps the shape of the table", func(c *call, table *value.List, f value.Function) (*value.List, error) {
			rows, err := transformItems(c, table.Items, func(row value.Value) (value.Value, error) { return applyTo(c, row, f) })
			return listLike(table, rows), err
		}).On(basicList))
}

// transformItems returns f of each item.
func transformItems(c *call, items []value.Value, f func(value.Value) (value.Value, error)) ([]value.Value, error) {
	results := make([]value.Value, len(items))
	for i, item := range items {
		err := c.Poll()
		if err == nil {
			results[i], err = f(item)
		}
		if err != nil {
			return nil, err
		}
	}
	return results, nil
}

func tabulate(c *call, left, right value.Value, f value.Function) (value.Value, error) {
	rows, err := traversalOf(left)
	if err != nil {
		return nil, err
	}
	columns, err := traversalOf(right)
	if err != nil {
		return nil, err
	}
	if err := value.ReserveItems(float64(rows.length) * float64(columns.length+1)); err != nil {
		return nil, err
	}
	table := make([]value.Value, rows.length)
	for i := range table {
		if table[i], err = unlessBroken(tableRow(c, f, rows.item(i), columns)); err != nil {
			return nil, err
		}
	}
	return value.NewListOf(rows.class, table), nil
}

func tableRow(c *call, f, left value.Value, columns traversal) (value.Value, error) {
	row := make([]value.Value, columns.length)
	for j := range row {
		err := c.Poll()
		if err == nil {
			row[j], err = c.Apply(f, left, columns.item(j))
		}
		if err != nil {
			return nil, err
		}
	}
	return value.NewListOf(columns.class, row), nil
}
