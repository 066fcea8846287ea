package monomial

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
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

// Hundreds of generators of several degrees go through the divisor trees.
func TestManyGeneratorsAreMinimalized(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for vars := 3; vars <= 6; vars++ {
		gens := make([][]int32, 2000)
		for i := range gens {
			gens[i] = make([]int32, vars)
			for range 200/vars + random.IntN(6) {
				gens[i][random.IntN(vars)]++
			}
		}
		minimal := NewIdeal(vars, gens).Generators()
		for _, m := range gens {
			kept := slices.ContainsFunc(minimal, func(g []int32) bool { return slices.Equal(g, m) })
			if kept == slices.ContainsFunc(gens, func(g []int32) bool { return Divides(g, m) && !Divides(m, g) }) {
				t.Fatalf("%v: kept is %v", m, kept)
			}
		}
	}
}

func TestHilbertNumeratorsOfSeparateVariablesMultiply(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		const parts, vars = 5, 4
		var gens [][]int32
		atTwo := func(a *Ideal) *big.Int {
			numerator, _ := a.HilbertNumerator(t.Context(), 1, slices.Repeat([][]int{{1}}, a.Vars()))
			sum := new(big.Int)
			for _, term := range numerator {
				sum.Add(sum, new(big.Int).Lsh(term.Coeff, uint(term.Degree[0])))
			}
			return sum
		}
		want := big.NewInt(1)
		for part := range parts {
			a := drawIdeal(t, vars)
			want.Mul(want, atTwo(a))
			for _, g := range a.Generators() {
				gens = append(gens, slices.Concat(make([]int32, part*vars), g, make([]int32, (parts-1-part)*vars)))
			}
		}
		if got := atTwo(NewIdeal(parts*vars, gens)); got.Cmp(want) != 0 {
			t.Fatalf("the numerator has the value %v, want %v", got, want)
		}
	})
}

func TestWalkFromSkipsOnlyLowDegrees(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		a, degree := drawIdeal(t, 3), rapid.Int32Range(0, 7).Draw(t, "degree")
		piece := func(least func([]int32) int32) (found [][]int32) {
			err := a.WalkFrom(t.Context(), []int{0, 1, 2}, least, func(m []int32) Step {
				if m[0]+m[1]+m[2] < degree {
					return Descend
				}
				found = append(found, slices.Clone(m))
				return Skip
			})
			if err != nil {
				t.Fatal(err)
			}
			return found
		}
		got, want := piece(func(m []int32) int32 { return degree - m[0] - m[1] }), piece(func([]int32) int32 { return 1 })
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
