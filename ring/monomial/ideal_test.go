package monomial

import (
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"m2lite/tests/seeded"
)

func drawIdeal(t *rapid.T, vars int) *Ideal {
	exponent := rapid.SampledFrom([]int32{0, 0, 0, 1, 1, 2, 3})
	return NewIdeal(vars, rapid.SliceOfN(rapid.SliceOfN(exponent, vars, vars), 0, 9).Draw(t, "generators"))
}

func TestDimensionIsTheLargestIndependentSet(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		vars := rapid.IntRange(0, 7).Draw(t, "vars")
		a := drawIdeal(t, vars)
		want := -1
		for set := range uint(1) << vars {
			m := make([]int32, vars)
			for v := range m {
				m[v] = 3 * int32(set>>v&1)
			}
			if !a.Contains(m) {
				want = max(want, bits.OnesCount(set))
			}
		}
		growing := NewRadical(vars)
		for _, g := range a.Generators() {
			growing.Add(g)
			if _, err := growing.CodimAtLeast(t.Context(), 2); err != nil {
				t.Fatal(err)
			}
		}
		if got, _ := growing.Dim(t.Context()); got != want {
			t.Fatalf("dimension %d, want %d", got, want)
		}
		free, _ := a.Radical().IndependentSet(t.Context())
		m := make([]int32, vars)
		for _, v := range free {
			m[v] = 3
		}
		if want >= 0 && (len(free) != want || a.Contains(m)) {
			t.Fatalf("%v is not a largest independent set", free)
		}
	})
}

func TestHilbertNumeratorCountsStandardMonomials(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		const vars, top = 4, 9
		a := drawIdeal(t, vars)
		degrees := [][]int{{1, 0}, {1, -1}, {2, 1}, {1, 3}}
		var counted Series
		err := a.Walk(t.Context(), []int{0, 1, 2, 3}, func(m []int32) Step {
			degree := hilbertPivoter{degrees: degrees, one: SeriesOne(2)}.degree(m)
			if degree[0] > top {
				return Skip
			}
			counted = counted.Add(Series{{degree, big.NewInt(1)}})
			return Descend
		})
		if err != nil {
			t.Fatal(err)
		}
		for _, d := range degrees {
			counted = counted.Sub(counted.Shift(d))
		}
		numerator, _ := a.HilbertNumerator(t.Context(), 2, degrees)
		if difference := numerator.Sub(counted); len(difference) > 0 && difference[0].Degree[0] <= top {
			t.Fatalf("numerator %v, counted %v", numerator, counted)
		}
	})
}

func TestAlexanderDualIsAnInvolution(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		a, corner := drawIdeal(t, 4), []int32{3, 4, 3, 5}
		dual, _ := a.AlexanderDual(t.Context(), corner)
		back, _ := dual.AlexanderDual(t.Context(), corner)
		if !slices.EqualFunc(a.Generators(), back.Generators(), slices.Equal) {
			t.Fatalf("the dual of the dual is %v", back.Generators())
		}
	})
}
