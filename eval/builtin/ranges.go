package builtin

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"

	"m2lite/eval"
	"m2lite/eval/value"
)

func declareRanges(l *eval.Library) {
	for _, op := range []string{"..", "..<"} {
		add := func(help string, class *value.Class, items func(r rangeOperator, from, to value.Value) ([]value.Value, error)) {
			l.Add(op, form(help, func(c *call) (value.Value, error) {
				all, err := items(rangeOperator{c, op}, c.Args[0], c.Args[1])
				return value.NewSequence(all...), err
			}, class, class))
		}
		add("the integers in between", value.ZZClass, rangeOperator.integers)
		add("the one-letter symbols in between, from a to z and on from A to Z", value.SymbolClass, rangeOperator.letters)
		add("the variables whose name and subscript are in between", value.IndexedVariableClass, rangeOperator.indexed)
		add("the strings whose every character is in between", value.StringClass, rangeOperator.strings)
		add("the lists whose every item is in between", value.ListClass, rangeOperator.lists)
		add("the sequences whose every item is in between", value.SequenceClass, rangeOperator.lists)
		empty := fn2("the empty sequence; a range may not be infinite", infiniteRange)
		l.Add(op, empty.On(value.InfiniteNumberClass, value.InfiniteNumberClass),
			empty.On(value.InfiniteNumberClass, value.ZZClass), empty.On(value.ZZClass, value.InfiniteNumberClass))
		byName := fn2("the range of symbols, even if one of them has indexed variables", func(c *call, from, to value.Value) (value.Value, error) {
			return c.Binary(op, symbolOfTable(from), symbolOfTable(to))
		})
		l.Add(op, byName.On(value.IndexedVariableTableClass), byName.On(nil, value.IndexedVariableTableClass))
	}
	l.Add(":", fn2("a sequence of that many copies", func(_ *call, n int, v value.Value) (value.Value, error) {
		if err := value.ReserveItems(float64(n)); err != nil {
			return nil, err
		}
		return value.NewSequence(slices.Repeat([]value.Value{v}, max(n, 0))...), nil
	}))
}

func infiniteRange(_ *call, from, to value.Value) (value.Value, error) {
	if from != value.Value(value.Infinity) && to != value.Value(value.MinusInfinity) {
		return nil, errors.New("the range is infinite")
	}
	return value.NewSequence(), nil
}

// A rangeOperator is .. or ..<, which leaves out the upper end.
type rangeOperator struct {
	*call
	op string
}

// count returns the length of a range whose ends are that far apart.
func (r rangeOperator) count(difference float64) float64 {
	if r.op == ".." {
		difference++
	}
	return math.Max(difference, 0)
}

func (r rangeOperator) integers(from, to value.Value) ([]value.Value, error) {
	first, _ := unpack[*big.Int](from)
	last, _ := unpack[*big.Int](to)
	difference, _ := new(big.Int).Sub(last, first).Float64()
	if err := value.ReserveItems(r.count(difference)); err != nil {
		return nil, err
	}
	items := make([]value.Value, int(r.count(difference)))
	for i := range items {
		if first.IsInt64() && last.IsInt64() {
			items[i] = value.Int(first.Int64() + int64(i))
		} else {
			items[i] = value.NewInteger(new(big.Int).Add(first, big.NewInt(int64(i))))
		}
		if err := r.Poll(); err != nil {
			return nil, err
		}
	}
	return items, nil
}

func (r rangeOperator) letters(from, to value.Value) ([]value.Value, error) {
	const alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	a, _ := unpack[*value.Symbol](from)
	b, _ := unpack[*value.Symbol](to)
	if a.Same(b) {
		return slices.Repeat([]value.Value{a}, int(r.count(0))), nil
	}
	first, last := strings.Index(alphabet, a.Name), strings.Index(alphabet, b.Name)
	if len(a.Name) != 1 || len(b.Name) != 1 || first < 0 || last < 0 {
		return nil, errors.New("expected a range of symbols to run between single letters")
	}
	items := make([]value.Value, int(r.count(float64(last-first))))
	for i := range items {
		items[i] = r.Symbol(alphabet[first+i : first+i+1])
	}
	return items, nil
}

func (r rangeOperator) indexed(from, to value.Value) ([]value.Value, error) {
	a, _ := unpack[*value.IndexedVariable](from)
	b, _ := unpack[*value.IndexedVariable](to)
	return r.box([]value.Value{a.Base, a.Index}, []value.Value{b.Base, b.Index}, func(parts []value.Value) value.Value {
		base, _ := unpack[*value.Symbol](parts[0])
		return &value.IndexedVariable{Base: base, Index: parts[1]}
	})
}

func (r rangeOperator) strings(from, to value.Value) ([]value.Value, error) {
	codes := func(v value.Value) []value.Value {
		s, _ := unpack[string](v)
		return value.ListOf([]rune(s), func(c rune) value.Int { return value.Int(c) }).Items
	}
	return r.box(codes(from), codes(to), func(parts []value.Value) value.Value {
		var text strings.Builder
		for _, part := range parts {
			code, _ := unpack[int](part)
			text.WriteRune(rune(code))
		}
		return value.String(text.String())
	})
}

func (r rangeOperator) lists(from, to value.Value) ([]value.Value, error) {
	a, _ := unpack[[]value.Value](from)
	b, _ := unpack[[]value.Value](to)
	return r.box(a, b, func(parts []value.Value) value.Value { return value.NewListOf(from.Class(), parts) })
}

// box returns the points between two corners, the last coordinate moving fastest.
func (r rangeOperator) box(from, to []value.Value, point func(parts []value.Value) value.Value) ([]value.Value, error) {
	if len(from) != len(to) {
		return nil, errors.New("expected the ends of the range to have equal lengths")
	}
	sides, count := make([][]value.Value, len(from)), 1.0
	for i := range sides {
		side, err := r.Binary(r.op, from[i], to[i])
		if err != nil {
			return nil, err
		}
		if sides[i], err = as[[]value.Value](side, "a range"); err != nil {
			return nil, err
		}
		count *= float64(len(sides[i]))
	}
	if err := value.ReserveItems(count * float64(len(sides)+1)); err != nil {
		return nil, err
	}
	points := make([]value.Value, int(count))
	for n := range points {
		parts, rest := make([]value.Value, len(sides)), n
		for i, side := range slices.Backward(sides) {
			parts[i], rest = side[rest%len(side)], rest/len(side)
		}
		points[n] = point(parts)
		if err := r.Poll(); err != nil {
			return nil, err
		}
	}
	return points, nil
}
