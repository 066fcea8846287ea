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
	l.Add("any", pairs.traversedBy("on each key and value of a hash table", anyOver))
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
			return value.Null, nil
		}, value.ThingClass),
		fn2("the item at a position", func(_ *call, list *value.List, i int) (value.Value, error) {
			i, err := itemIndex(i, len(list.Items))
			if err == nil {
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

func declareTableMapping(l *eval.Library, sample string) {
	l.Func(doc{Name: "applyKeys", Help: "A hash table with a function applied to its keys.", Example: "applyKeys(" + sample + ", k -> 10*k)"},
		fn2("the new keys must differ", func(c *call, t *value.HashTable, f value.Function) (*value.HashTable, error) {
			return applyToKeys(c, t, f, nil)
		}),
		fn3("with a function that combines the values of one new key", applyToKeys))
	l.Func(doc{Name: "applyValues", Help: "A hash table with a function applied to its values.", Example: "applyValues(" + sample + ", toUpper)"},
		fn2("keeps the keys", func(c *call, t *value.HashTable, f value.Function) (*value.HashTable, error) {
			mapped := t.CloneReversed(t.Class(), 0)
			_, err := rebuildTable(c, t, func(_ *value.HashTable, key, v value.Value) error {
				v, err := c.Apply(f, v)
				mapped.Set(key, v)
				return err
			})
			return mapped, err
		}))
	l.Func(doc{Name: "applyPairs", Help: "A hash table with a function applied to its entries.", Example: "applyPairs(" + sample + ", (k, v) -> (v, k))"},
		fn2("the function returns a key and a value, or null to drop the entry", func(c *call, t *value.HashTable, f value.Function) (*value.HashTable, error) {
			return rebuildTable(c, t, func(into *value.HashTable, key, v value.Value) error {
				pair, err := c.Apply(f, key, v)
				if err != nil {
					return err
				}
				return storePair(c, into, pair, nil)
			})
		}))
	l.Func(doc{Name: "merge", Help: "The entries of two hash tables together.", Example: "merge(hashTable {1 => 2}, hashTable {1 => 3, 4 => 5}, plus)"},
		fn3("the function combines the two values of a common key", func(c *call, a, b *value.HashTable, f value.Function) (*value.HashTable, error) {
			return mergeTables(a, b, combinerOf(c, f))
		}))
	override := fn2("the options, with the later value of a common key", func(c *call, a *value.HashTable, b value.Value) (*value.HashTable, error) {
		later, ok := b.(*value.HashTable)
		if !ok {
			items, _ := value.AsList(b, basicList)
			var err error
			if later, err = tableFromPairs(c, nil, items); err != nil {
				return nil, err
			}
		}
		return mergeTables(a, later.Clone(a.Class()), func(_, v value.Value) (value.Value, error) { return v, nil })
	})
	l.Add("++", override.On(value.OptionTableClass, value.OptionTableClass), override.On(value.OptionTableClass, value.ListClass))
}

// A combiner gives the value of a key that occurs twice, or nil to drop the key.
type combiner func(earlier, later value.Value) (value.Value, error)

// combinerOf wraps a script's function, in which continue drops the key. It keeps nil.
func combinerOf(c *call, f value.Function) combiner {
	if f == nil {
		return nil
	}
	return func(earlier, later value.Value) (value.Value, error) {
		v, err := c.Apply(f, earlier, later)
		if eval.Continued(err) {
			return nil, nil
		}
		return v, err
	}
}

// storeEntry sets a key, combining with its earlier value unless combine is nil.
func storeEntry(t *value.HashTable, key, v value.Value, combine combiner) error {
	if combine != nil {
		if earlier, ok := t.Get(key); ok {
			var err error
			if v, err = combine(earlier, v); v == nil || err != nil {
				t.Delete(key)
				return err
			}
		}
	}
	t.Set(key, v)
	return nil
}

// storePair stores a list of a key and a value, and ignores null.
func storePair(c *call, t *value.HashTable, pair value.Value, combine combiner) error {
	if pair == value.Null {
		return nil
	}
	sides, _ := value.AsList(pair, basicList)
	if len(sides) != 2 {
		return fmt.Errorf("%s: expected a pair of a key and a value", c.Name())
	}
	return storeEntry(t, sides[0], sides[1], combine)
}

func tableFromPairs(c *call, f value.Function, pairs []value.Value) (*value.HashTable, error) {
	t, combine := value.NewHashTable(value.HashTableClass), combinerOf(c, f)
	for _, pair := range pairs {
		if err := storePair(c, t, pair, combine); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// rebuildTable returns a table of the class of t, which store fills from each entry of t.
func rebuildTable(c *call, t *value.HashTable, store func(into *value.HashTable, key, v value.Value) error) (*value.HashTable, error) {
	if t.Mutable() {
		return nil, fmt.Errorf("%s: expected a hash table that is not mutable", c.Name())
	}
	into := value.NewHashTable(t.Class())
	for key, v := range t.All() {
		err := c.Poll()
		if err == nil {
			err = store(into, key, v)
		}
		if err != nil {
			return nil, err
		}
	}
	return into, nil
}

func applyToKeys(c *call, t *value.HashTable, f, onCollision value.Function) (*value.HashTable, error) {
	combine := combinerOf(c, onCollision)
	if combine == nil {
		combine = func(_, _ value.Value) (value.Value, error) {
			return nil, errors.New("applyKeys: two keys have the same image; give a function that combines their values")
		}
	}
	return rebuildTable(c, t, func(into *value.HashTable, key, v value.Value) error {
		key, err := c.Apply(f, key)
		if err != nil || key == value.Null {
			return err
		}
		return storeEntry(into, key, v, combine)
	})
}

func selectEntries(c *call, limit int, t *value.HashTable, f value.Function) (*value.HashTable, error) {
	return rebuildTable(c, t, func(into *value.HashTable, key, v value.Value) error {
		if into.Len() >= limit {
			return nil
		}
		ok, err := predicateResult(c.Apply(f, v))
		if ok {
			into.Set(key, v)
		}
		return err
	})
}

// commonClass returns the nearest class that both values belong to.
func commonClass(a, b value.Value) *value.Class {
	class := a.Class()
	for !value.Is(b, class) {
		class = class.Parent()
	}
	return class
}

// mergeTables enters the smaller table into a copy of the larger.
func mergeTables(a, b *value.HashTable, combine combiner) (*value.HashTable, error) {
	if a.Buckets() < b.Buckets() {
		return mergeTables(b, a, func(later, earlier value.Value) (value.Value, error) { return combine(earlier, later) })
	}
	merged := a.CloneReversed(commonClass(a, b), 2)
	for key, v := range b.All() {
		if err := storeEntry(merged, key, v, combine); err != nil {
			return nil, err
		}
	}
	return merged, nil
}
