package builtin

import (
	"errors"
	"fmt"

	"m2lite/eval"
	"m2lite/eval/value"
)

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
		return refusingBreak(c, err)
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
