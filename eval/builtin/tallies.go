package builtin

import (
	"errors"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
)

func declareTallyOperators(l *eval.Library) {
	tally := value.VirtualTallyClass
	for _, op := range []string{"+", "-"} {
		l.Add(op, fn2("count by count; a Tally keeps only what stays positive", func(c *call, a, b *value.HashTable) (*value.HashTable, error) {
			return combineCounts(c, op, a, b)
		}).On(tally, tally))
	}
	l.Add("-", fn1("each count negated", func(c *call, a *value.HashTable) (*value.HashTable, error) {
		return combineCounts(c, "-", value.NewHashTable(a.Class()), a)
	}).On(tally))
	l.Add("_", pure2("the count of a key, or 0", countIn).On(tally))
	l.Add("**", fn2("all pairs of keys, with the products of their counts", tallyProduct).On(tally, tally))
	l.Add("^**", fn2("the repeated Cartesian product", func(c *call, a *value.HashTable, n int) (value.Value, error) {
		if n < 1 {
			return nil, errors.New("expected a positive exponent")
		}
		return cartesianPower(c, a, n)
	}).On(tally))
	l.Add("/", fn2("the function's values on the keys", mapTally).On(tally))
	l.Add(`\`, fn2("the function's values on the keys", flipped(mapTally)).On(nil, tally))
	for _, classes := range [][]*value.Class{{tally, tally}, {tally, value.ZZClass}, {value.ZZClass, tally}} {
		l.Add("?", fn2("compares count by count; 0 stands for the empty tally", compareTallies).On(classes...))
		if classes[0] != classes[1] {
			l.Add("==", fn2("whether the tally is empty, when compared with 0", func(c *call, a, b value.Value) (bool, error) {
				order, err := compareTallies(c, a, b)
				return order == c.Ordering(0), err
			}).On(classes...))
		}
	}
}

func tallyOfItems(items []value.Value) *value.HashTable {
	tally := value.NewHashTable(value.TallyClass)
	for _, item := range items {
		count, _ := countIn(tally, item).(value.Int)
		tally.Set(item, count+1)
	}
	return tally
}

func countIn(tally *value.HashTable, key value.Value) value.Value {
	if count, ok := tally.Get(key); ok {
		return count
	}
	return value.Int(0)
}

func tallyElements(_ *call, tally *value.HashTable) ([]value.Value, error) {
	var items []value.Value
	for key, v := range tally.All() {
		count, err := as[int](v, "each count")
		if err == nil {
			err = value.ReserveItems(float64(len(items)) + float64(count))
		}
		if err != nil {
			return nil, err
		}
		for range count {
			items = append(items, key)
		}
	}
	return items, nil
}

func combineCounts(c *call, op string, a, b *value.HashTable) (*value.HashTable, error) {
	signed := b.Clone(b.Class())
	if op == "-" {
		signed = b.CloneReversed(b.Class(), 0)
		for key, v := range b.All() {
			negated, err := c.Unary("-", v)
			if err != nil {
				return nil, err
			}
			signed.Set(key, negated)
		}
	}
	sum, err := mergeTables(a, signed, func(x, y value.Value) (value.Value, error) { return c.Binary("+", x, y) })
	if err != nil {
		return nil, err
	}
	if op == "+" && value.Is(sum, value.TallyClass) {
		return sum, nil
	}
	return rebuildTable(c, sum, func(into *value.HashTable, key, count value.Value) error {
		if n, ok := count.(value.Integer); !ok || n.Sign() > 0 || n.Sign() < 0 && !value.Is(sum, value.TallyClass) {
			into.Set(key, count)
		}
		return nil
	})
}

func tallyProduct(c *call, a, b *value.HashTable) (*value.HashTable, error) {
	pairs, err := cartesianPairs(c, a.Keys(), b.Keys())
	if err != nil {
		return nil, err
	}
	product := value.NewHashTable(commonClass(a, b))
	_, err = transformItems(c, pairs, func(pair value.Value) (value.Value, error) {
		keys, _ := value.AsSequence(pair)
		count, err := c.Binary("*", countIn(a, keys[0]), countIn(b, keys[1]))
		product.Set(pair, count)
		return count, err
	})
	return product, err
}

// cartesianPower squares repeatedly, which decides how the pairs nest.
func cartesianPower(c *call, square *value.HashTable, n int) (power *value.HashTable, err error) {
	for ; err == nil; square, err = tallyProduct(c, square, square) {
		if n&1 == 1 && power == nil {
			power = square
		} else if n&1 == 1 {
			power, err = tallyProduct(c, square, power)
		}
		if n /= 2; n == 0 || err != nil {
			break
		}
	}
	return power, err
}

func mapTally(c *call, tally *value.HashTable, f value.Function) (*value.HashTable, error) {
	return rebuildTable(c, tally, func(into *value.HashTable, key, count value.Value) error {
		key, err := c.Apply(f, key)
		if err != nil {
			return err
		}
		return storeEntry(into, key, count, func(a, b value.Value) (value.Value, error) {
			if value.Is(tally, value.SetClass) {
				return a, nil
			}
			return c.Binary("+", a, b)
		})
	})
}

func compareTallies(c *call, a, b value.Value) (value.Value, error) {
	var sides [2]*value.HashTable
	for i, v := range []value.Value{a, b} {
		var ok bool
		if sides[i], ok = c.Table(v); v == value.Value(value.Int(0)) {
			sides[i] = value.NewHashTable(value.TallyClass)
		} else if !ok {
			return nil, errors.New("a tally can be compared only with a tally or with 0")
		}
	}
	order := 0
	for _, key := range slices.Concat(sides[0].Keys(), sides[1].Keys()) {
		sign, err := c.Compare(countIn(sides[0], key), countIn(sides[1], key))
		if err != nil || sign*order < 0 {
			return c.Symbol("incomparable"), err
		}
		if sign != 0 {
			order = sign
		}
	}
	return c.Ordering(order), nil
}
