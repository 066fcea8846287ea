package builtin

import (
	"errors"
	"math"
	"math/big"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg/module"
	"m2lite/ring"
)

func declareBettiOperations(l *eval.Library) {
	l.Add("dual", tallyForm("the Betti table of the dual complex", func(_ *call, entries []value.BettiEntry) (*value.HashTable, error) {
		return changedBetti(entries, func(e *value.BettiEntry) {
			e.Homological, e.Degree, e.Weight = -e.Homological, ring.Degree(e.Degree).Neg(), -e.Weight
		}), nil
	}))
	l.Add("SPACE",
		tallyFormWith("the Betti table of the shifted complex", func(_ *call, entries []value.BettiEntry, shift []int) (*value.HashTable, error) {
			if len(shift) != 1 {
				return nil, errOneShift
			}
			return changedBetti(entries, func(e *value.BettiEntry) { e.Homological -= shift[0] }), checkBettiShift(shift[0])
		}).On(nil, value.ArrayClass),
		tallyFormWith("the Betti table of the twisted complex", func(_ *call, entries []value.BettiEntry, n int) (*value.HashTable, error) {
			return changedBetti(entries, func(e *value.BettiEntry) {
				e.Weight -= n
				for i := range e.Degree {
					e.Degree[i] -= n
				}
			}), checkBettiShift(n)
		}))
	multiple := tallyFormWith("a multiple of a Betti table", func(_ *call, entries []value.BettiEntry, n value.Value) (*value.HashTable, error) {
		return changedBetti(entries, func(e *value.BettiEntry) { e.Count = combineBettiCounts((*big.Rat).Mul, n, e.Count) }), nil
	})
	l.Add("*", swapped(multiple.On(nil, value.ZZClass)), swapped(multiple.On(nil, value.QQClass)))
	l.Add("lift", tallyFormWith("a Betti table with integer entries", liftBetti))
	l.Add("^", swapped(tallyFormWith("the complex with these Betti numbers and differential 0", complexOfBetti)))

	l.Add("++", tallyPairForm("the Betti table of the direct sum", func(a, b []value.BettiEntry) (value.Value, error) { return bettiTally(append(a, b...)), nil }))
	l.Add("==", tallyPairForm("whether two Betti tables are equal", func(a, b []value.BettiEntry) (value.Value, error) {
		return value.Bool(bettiTally(a).Same(bettiTally(b))), nil
	}))
	l.Add("**", tallyPairForm("the Betti table of the tensor product", tensorBetti))
}

func checkBettiShift(n int) error {
	if n < -math.MaxInt32 || n > math.MaxInt32 {
		return errors.New("too large: a shift or twist must be below 2^31 in absolute value")
	}
	return nil
}

func changedBetti(entries []value.BettiEntry, change func(*value.BettiEntry)) *value.HashTable {
	for i := range entries {
		change(&entries[i])
	}
	return bettiTally(entries)
}

func tallyPairForm(help string, op func(a, b []value.BettiEntry) (value.Value, error)) signature {
	return tallyFormWith(help, func(_ *call, a []value.BettiEntry, other value.Value) (value.Value, error) {
		b, err := readBetti(other)
		if err != nil {
			return nil, err
		}
		return op(a, b)
	}).On(nil, value.BettiTallyClass)
}

func tensorBetti(a, b []value.BettiEntry) (value.Value, error) {
	var products []value.BettiEntry
	for _, e := range a {
		for _, f := range b {
			if len(e.Degree) != len(f.Degree) {
				return nil, errors.New("expected degrees of the same length")
			}
			products = append(products, value.BettiEntry{Homological: e.Homological + f.Homological, Degree: ring.Degree(e.Degree).Add(f.Degree),
				Weight: e.Weight + f.Weight, Count: combineBettiCounts((*big.Rat).Mul, e.Count, f.Count)})
		}
	}
	return bettiTally(products), nil
}

// bettiNumbers returns a table whose counts must be small integers, even if of class QQ.
func bettiNumbers(entries []value.BettiEntry) ([]module.BettiNumber, error) {
	table := make([]module.BettiNumber, len(entries))
	for i, e := range entries {
		count, _ := value.ToRat(e.Count)
		if !count.IsInt() || !count.Num().IsInt64() || len(e.Degree) != len(entries[0].Degree) {
			return nil, errors.New("expected a Betti table of integers, with degrees of one length")
		}
		table[i] = module.BettiNumber{Homological: e.Homological, Degree: e.Degree, Count: int(count.Num().Int64())}
	}
	return table, nil
}

func liftBetti(_ *call, entries []value.BettiEntry, r *value.Ring) (*value.HashTable, error) {
	if r != value.ZZ {
		return nil, errors.New("a Betti table lifts only to ZZ")
	}
	table, err := bettiNumbers(entries)
	for i, b := range table {
		entries[i].Count = value.Int(b.Count)
	}
	return bettiTally(entries), err
}

func complexOfBetti(_ *call, entries []value.BettiEntry, r *value.Ring) (*value.Complex, error) {
	table, err := bettiNumbers(entries)
	if err != nil {
		return nil, err
	}
	for _, b := range table {
		if err := errors.Join(checkShape(b.Count, len(table)), checkShape(max(b.Homological, -b.Homological), 1)); err != nil {
			return nil, err
		}
		if len(b.Degree) != r.Algebra.DegreeLength() {
			return nil, errors.New("expected degrees of the ring's length")
		}
	}
	return value.NewComplex(r, module.WithBetti(r.Algebra, table)), nil
}
