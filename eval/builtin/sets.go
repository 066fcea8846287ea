package builtin

import (
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
)

// A set is a tally whose counts are all 1; a Tally has only positive counts,
// and a VirtualTally any but 0.

func setOfItems(items []value.Value) *value.HashTable {
	set := value.NewHashTable(value.SetClass)
	for _, item := range items {
		set.Set(item, value.Int(1))
	}
	return set
}

// asSet returns a set as it is, and a list as the set of its items.
func asSet(v value.Value) *value.HashTable {
	if set, ok := v.(*value.HashTable); ok {
		return set
	}
	items, _ := value.AsList(v, basicList)
	return setOfItems(items)
}

// itemsByMembership returns the items that are in the set, or those that are not.
func itemsByMembership(items []value.Value, set *value.HashTable, inside bool) []value.Value {
	return slices.DeleteFunc(slices.Clone(items), func(v value.Value) bool { return hasKey(set, v) != inside })
}

func declareSets(l *eval.Library) {
	set, list := value.SetClass, value.ListClass
	l.Func(doc{Name: "set", Help: "The set of the items of a list.", Example: "set {1, 2, 2} + set {5}"},
		pure1("compares by ===", setOfItems))
	l.Func(doc{Name: "tally", Help: "How often each item occurs.", Example: "tally {a, b, a}"},
		pure1("in a list", tallyOfItems),
		pure1("in a string", func(s string) *value.HashTable { return tallyOfItems(stringItems(s)) }))
	l.Func(doc{Name: "elements", Help: "The members of a set or tally as a list.", Example: "elements tally {3, 4, 3}"},
		fn1("each as often as it is counted", tallyElements).On(value.TallyClass))
	l.Func(doc{Name: "partition", Help: "The items sorted into groups by a function's value.", Example: "partition(even, {1, 2, 3, 4, 5})"})
	for _, class := range []*value.Class{visibleList, value.VirtualTallyClass} {
		l.Add("partition",
			fn2("a hash table of the groups", func(c *call, f value.Function, v value.Value) (*value.HashTable, error) {
				return partitionBy(c, f, v, nil)
			}).On(nil, class),
			fn3("with a group, perhaps empty, for each of the listed keys too", partitionBy).On(nil, class))
	}
	l.Add("new", pure2("the set of the items; or of the keys, if each item is key => 1 as toExternalString writes it", newSet).On(set, list))
	l.Add("+", fn2("the union", func(_ *call, a, b *value.HashTable) (*value.HashTable, error) {
		return mergeTables(a, b, func(one, _ value.Value) (value.Value, error) { return one, nil })
	}).On(set, set))
	l.Add("*", pure2("the intersection", func(a, b *value.HashTable) *value.HashTable {
		if a.Len() >= b.Len() {
			a, b = b, a
		}
		return setOfItems(itemsByMembership(a.Keys(), b, true))
	}).On(set, set))
	without := pure2("the members that are not in the second", func(a *value.HashTable, b value.Value) *value.HashTable {
		return setOfItems(itemsByMembership(a.Keys(), asSet(b), false)).Clone(a.Class())
	})
	l.Add("-", without.On(set, set), without.On(set, list),
		pure2("the items that are not in the set", func(a *value.List, b *value.HashTable) *value.List {
			return listLike(a, itemsByMembership(a.Items, b, false))
		}).On(list, set))
	declareTallyOperators(l)
}

func newSet(t value.Type, items []value.Value) *value.HashTable {
	var keys []value.Value
	for _, item := range items {
		if key, count, ok := value.AsOption(item); ok && count == value.Value(value.Int(1)) {
			keys = append(keys, key)
		}
	}
	if len(keys) == len(items) {
		items = keys
	}
	return setOfItems(items).Clone(t.Instances())
}

func partitionBy(c *call, f value.Function, whole value.Value, keys []value.Value) (*value.HashTable, error) {
	items, _ := value.AsList(whole, basicList)
	tally, isTally := whole.(*value.HashTable)
	if isTally {
		items = tally.Keys()
	}
	groups := value.NewHashTable(value.HashTableClass)
	group := func(key value.Value) value.Value {
		g, ok := groups.Get(key)
		if !ok {
			if g = value.NewListOf(whole.Class(), nil); isTally {
				g = value.NewHashTable(whole.Class())
			}
			groups.Set(key, g)
		}
		return g
	}
	for _, key := range keys {
		group(key)
	}
	_, err := transformItems(c, items, func(item value.Value) (value.Value, error) {
		key, err := c.Apply(f, item)
		if err != nil {
			return nil, err
		}
		switch g := group(key).(type) {
		case *value.List:
			g.Items = append(g.Items, item)
		case *value.HashTable:
			g.Set(item, countIn(tally, item))
		}
		return key, nil
	})
	if err != nil {
		return nil, refusingBreak(c, err)
	}
	// These copies put the keys in Macaulay2's order.
	if isTally {
		return groups.CloneReversed(groups.Class(), 0), nil
	}
	return rebuildTable(c, groups, func(into *value.HashTable, key, group value.Value) error { return storeEntry(into, key, group, nil) })
}
