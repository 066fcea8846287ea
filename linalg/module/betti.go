package module

import (
	"cmp"
	"math/big"
	"slices"

	"m2lite/ring"
	"m2lite/ring/monomial"
)

// A BettiNumber counts the generators of one degree in one term of a complex.
type BettiNumber struct {
	Homological int
	Degree      ring.Degree
	Count       int
}

// Betti returns the Betti numbers that are not 0, by homological degree and then by degree.
func (c *Complex) Betti() []BettiNumber {
	var table []BettiNumber
	for i, m := range c.terms {
		degrees := slices.SortedFunc(slices.Values(m.Degrees()), slices.Compare)
		for n, d := range degrees {
			if n == 0 || !d.Equal(degrees[n-1]) {
				table = append(table, BettiNumber{Homological: c.low + i, Degree: d})
			}
			table[len(table)-1].Count++
		}
	}
	return table
}

// Poincare returns the alternating sum of the Betti numbers, each times the monomial of its degree.
func Poincare(table []BettiNumber) monomial.Series {
	var sum monomial.Series
	for _, b := range table {
		count := big.NewInt(int64(b.Count))
		if b.Homological%2 != 0 {
			count.Neg(count)
		}
		sum = sum.Add(monomial.SeriesOne(len(b.Degree)).Shift(b.Degree).Scale(count))
	}
	return sum
}

// WithBetti returns the complex of free modules with the given Betti numbers and differential 0.
func WithBetti(r *ring.Ring, table []BettiNumber) *Complex {
	table = slices.SortedFunc(slices.Values(table), func(a, b BettiNumber) int {
		return cmp.Or(cmp.Compare(a.Homological, b.Homological), slices.Compare(a.Degree, b.Degree))
	})
	low := 0
	if len(table) > 0 {
		low = table[0].Homological
	}
	next := func(i int) *Module {
		var degrees []ring.Degree
		for ; len(table) > 0 && table[0].Homological == i; table = table[1:] {
			degrees = append(degrees, slices.Repeat([]ring.Degree{table[0].Degree}, table[0].Count)...)
		}
		return Free(r, degrees)
	}
	c := NewComplex(next(low), low)
	for i := low + 1; len(table) > 0; i++ {
		c.extend(ZeroMap(c.Term(i-1), next(i)))
	}
	return c
}
