package builtin

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
)

func hasKey(t *value.HashTable, key value.Value) bool {
	_, ok := t.Get(key)
	return ok
}

// entriesOf returns the table behind a hash table, a type or a ring.
func entriesOf(c *call, v value.Value) (*value.HashTable, error) {
	if t, ok := c.Table(v); ok {
		return t, nil
	}
	return nil, fmt.Errorf("%s: the entries of a %s are not open to scripts in m2lite", c.Name(), v.Class().Name())
}

// onEntries is a form that reads the entries of its first argument; c.Args has the others.
func onEntries[R any](help string, run func(c *call, t *value.HashTable) (R, error), others ...*value.Class) signature {
	return form(help, func(c *call) (value.Value, error) {
		t, err := entriesOf(c, c.Args[0])
		if err != nil {
			return nil, err
		}
		return result(run(c, t))
	}, append([]*value.Class{value.HashTableClass}, others...)...)
}

// An entryView is what a function is shown of an entry.
type entryView func(key, v value.Value) value.Value

func entryKey(key, _ value.Value) value.Value  { return key }
func entryValue(_, v value.Value) value.Value  { return v }
func entryPair(key, v value.Value) value.Value { return value.NewSequence(key, v) }

func (view entryView) of(_ *call, t *value.HashTable) ([]value.Value, error) {
	items := make([]value.Value, 0, t.Len())
	for key, v := range t.All() {
		items = append(items, view(key, v))
	}
	return items, nil
}

// traversedBy is the form that runs a function over this view of each entry.
func (view entryView) traversedBy(help string, run traverser) signature {
	return onEntries(help, func(c *call, t *value.HashTable) (value.Value, error) {
		f := c.Args[1]
		items, _ := view.of(c, t)
		return run(c, traversal{length: len(items), items: items}, f)
	}, value.FunctionClass)
}

func declareHashTables(l *eval.Library) {
	const sample = `hashTable {1 => "one", 2 => "two"}`
	keys, values, pairs := entryView(entryKey), entryView(entryValue), entryView(entryPair)
	l.Func(doc{Name: "hashTable", Help: "A hash table that cannot change.", Example: sample},
		fn1("from a list of pairs or options; the last value of a key stands", func(c *call, items []value.Value) (*value.HashTable, error) {
			return tableFromPairs(c, nil, items)
		}).On(value.ListClass),
		fn2("with a function that combines the values of one key", tableFromPairs).On(value.FunctionClass, value.ListClass))
	l.Func(doc{Name: "keys", Help: "The keys of a hash table.", Example: "keys " + sample}, onEntries("as a list", keys.of))
	l.Func(doc{Name: "values", Help: "The values of a hash table.", Example: "values " + sample}, onEntries("in the order of the keys", values.of))
	l.Func(doc{Name: "pairs", Help: "The keys or positions, each with its value.", Example: "pairs " + sample},
		onEntries("the pairs (key, value) of a hash table", pairs.of),
		pure1("the pairs (position, item) of a list", func(items []value.Value) *value.List {
			numbered := make([]value.Value, len(items))
			for i, item := range items {
				numbered[i] = value.NewSequence(value.Int(i), item)
			}
			return value.NewSequence(numbered...)
		}).On(basicList))
	l.Func(doc{Name: "scanKeys", Help: "Calls a function on each key of a hash table.", Example: "scanKeys(" + sample + ", print)"},
		keys.traversedBy("for its effect", scanOver))
	l.Func(doc{Name: "scanValues", Help: "Calls a function on each value of a hash table.", Example: "scanValues(" + sample + ", print)"},
		values.traversedBy("for its effect", scanOver))
	l.Func(doc{Name: "scanPairs", Help: "Calls a function on each key and value of a hash table.", Example: "scanPairs(" + sample + ", print)"},
		pairs.traversedBy("for its effect", scanOver))
	l.Add("any", pairs.traversedBy("on each key and value of a hash table", traverser(anyOver).asLoop()))
	l.Add("all", pairs.traversedBy("on each key and value of a hash table", allOver))
	l.Add("select",
		fn2("the entries whose value satisfies the function", func(c *call, t *value.HashTable, f value.Function) (*value.HashTable, error) {
			return selectEntries(c, math.MaxInt, t, f)
		}),
		fn3("at most n entries whose value satisfies the function", selectEntries))
	l.Func(doc{Name: "remove", Help: "Takes an entry out of a mutable hash table or list.",
		Example: "h = new MutableHashTable from {1 => 2}\nremove(h, 1)\n#h"},
		onEntries("the entry of a key, if there is one", func(c *call, t *value.HashTable) (value.Value, error) {
			if !t.Mutable() {
				return nil, errors.New("remove: the hash table is not mutable")
			}
			t.Delete(c.Args[1])
			if typ, ok := c.Args[0].(value.Type); ok {
				c.Uninstall(typ.Instances(), c.Args[1])
			}
			return value.Null, nil
		}, value.ThingClass),
		fn2("the item at a position", func(_ *call, list *value.List, i int) (value.Value, error) {
			i, err := itemIndex(i, len(list.Items))
			switch {
			case err != nil:
			case i == 0:
				list.Items = list.Items[1:]
			case i == len(list.Items)-1:
				list.Items = list.Items[:i]
			default: // a copy, since a loop may be running over the items
				list.Items = slices.Concat(list.Items[:i], list.Items[i+1:])
			}
			return value.Null, err
		}).On(value.MutableListClass))
	l.Func(doc{Name: "mutable", Help: "Whether a value can be changed.", Example: "mutable new MutableList"},
		pure1("for a symbol, whether it may be assigned to", func(v value.Value) bool {
			if s, ok := v.(*value.Symbol); ok {
				return !s.Protected && !s.Keyword
			}
			return value.Is(v, value.MutableHashTableClass) || value.Is(v, value.MutableListClass)
		}))
	declareTableMapping(l, sample)
}
