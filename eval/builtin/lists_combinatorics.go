package builtin

import (
	"errors"
	"iter"
	"math"

	"m2lite/eval"
	"m2lite/eval/builtin/internal/enumerate"
	"m2lite/eval/value"
)

func declareCombinatorics(l *eval.Library) {
	l.Func(doc{Name: "subsets", Help: "The subsets of a list, a set, or the integers below n.", Example: "subsets({a, b, c}, 2)\nsubsets 2"})
	for _, class := range []*value.Class{value.ListClass, value.SequenceClass, value.SetClass, value.ZZClass} {
		l.Add("subsets", fn2("those with a given number of members", func(c *call, from value.Value, k int) ([]value.Value, error) {
			if list, ok := from.(*value.List); ok {
				from = value.NewList(list.Items...)
			}
			return selectionsOf(c, from, func(n int) (iter.Seq[[]int], float64) {
				return enumerate.Subsets(n, k), roughBinomial(n, k) * float64(k+1)
			})
		}).On(class))
		if class == value.SequenceClass {
			continue
		}
		l.Add("subsets", fn1("all of them", func(c *call, from value.Value) ([]value.Value, error) {
			return selectionsOf(c, from, func(n int) (iter.Seq[[]int], float64) {
				return enumerate.AllSubsets(n), math.Exp2(float64(n)) * float64(n/2+1)
			})
		}).On(class))
	}
	permutations := fn1("in lexicographic order of the positions", func(c *call, from value.Value) ([]value.Value, error) {
		return selectionsOf(c, from, func(n int) (iter.Seq[[]int], float64) {
			return enumerate.Permutations(n), math.Gamma(float64(n) + 2)
		})
	})
	l.Func(doc{Name: "permutations", Help: "All orderings of a list, or of the integers below n.", Example: "permutations {a, b, c}"},
		permutations.On(visibleList), permutations.On(value.ZZClass))
	l.Func(doc{Name: "compositions", Help: "The ways to write an integer as an ordered sum of non-negative integers.", Example: "compositions(2, 3)"},
		fn2("the lists of k integers whose sum is n", compositionsOf),
		fn1("the lists of n integers whose sum is n", func(c *call, n int) ([]value.Value, error) { return compositionsOf(c, n, n) }))
}

func roughBinomial(n, k int) float64 {
	if k < 0 || k > n {
		return 0
	}
	count := 1.0
	for i := 0; i < min(k, n-k) && !math.IsInf(count, 0); i++ {
		count *= float64(n-i) / float64(i+1)
	}
	return count
}

// enumerated makes a value of each list of integers; size counts the integers and lists together.
func enumerated(c *call, all iter.Seq[[]int], size float64, convert func([]int) value.Value) ([]value.Value, error) {
	if err := value.ReserveItems(size); err != nil {
		return nil, err
	}
	var results []value.Value
	for integers := range all {
		if err := c.Poll(); err != nil {
			return nil, err
		}
		results = append(results, convert(integers))
	}
	return results, nil
}

func integerList(integers []int) value.Value { return value.IntList(integers) }

// selectionsOf picks items from a list, a set or a range at each list of positions that choose gives.
func selectionsOf(c *call, from value.Value, choose func(n int) (all iter.Seq[[]int], size float64)) ([]value.Value, error) {
	var n int
	convert := integerList
	switch from := from.(type) {
	case *value.List:
		class := from.Class()
		if class == value.SequenceClass {
			class = value.ListClass
		}
		n, convert = len(from.Items), func(at []int) value.Value { return value.NewListOf(class, itemsAt(from.Items, at)) }
	case *value.HashTable:
		members := from.Keys()
		n, convert = len(members), func(at []int) value.Value { return setOfItems(itemsAt(members, at)) }
	case value.Int:
		n = max(int(from), 0)
	default:
		return nil, errors.New("expected a small integer")
	}
	all, size := choose(n)
	return enumerated(c, all, size, convert)
}

func compositionsOf(c *call, parts, total int) ([]value.Value, error) {
	size := roughBinomial(parts+total-1, total) * float64(parts+1)
	return enumerated(c, enumerate.Compositions(parts, total), size, integerList)
}

func itemsAt(items []value.Value, positions []int) []value.Value {
	picked := make([]value.Value, len(positions))
	for i, position := range positions {
		picked[i] = items[position]
	}
	return picked
}
