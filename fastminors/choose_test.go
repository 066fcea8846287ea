package fastminors

import (
	"fmt"
	"runtime"
	"testing"

	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring/work"
)

func TestPapersWorkedExamples(t *testing.T) {
	r := polynomials(qq, "x y")
	monomials := linalg.MustParse(r, "x, x*y, 0; x*y^2, x^6, 0; 0, x^2*y^3, x*y^4")
	sums := linalg.MustParse(r, "x^2+y^2, 0, x*y+2*x; y^4-x, 0, 3*x^5; x^3, x^4*y^5-y^8, 0")
	xFirst, yFirst := []int{0, 1}, []int{1, 0}
	for _, c := range []struct {
		m         *linalg.Matrix
		method    Method
		variables []int
		want      string
	}{
		{monomials, LexSmallest, xFirst, "{[0 2] [0 2]}"},
		{monomials, LexSmallest, yFirst, "{[0 1] [0 1]}"},
		{monomials, GRevLexSmallest, xFirst, "{[0 2] [0 2]}"},
		{monomials, GRevLexSmallest, yFirst, "{[0 2] [0 1]}"},
		{monomials, LexLargest, yFirst, "{[2 1] [2 0]}"},
		{monomials, GRevLexLargest, yFirst, "{[1 2] [1 2]}"},
		{sums, LexSmallest, yFirst, "{[2 1] [0 2]}"},
		{sums, LexSmallestTerm, xFirst, "{[0 2] [0 1]}"},
	} {
		if got := newGreedy(c.m, seed(0).Rand).inOrder(2, c.method, c.variables); fmt.Sprint(got) != c.want {
			t.Errorf("%v on %v with the variables %v: got %v, want %s", c.method, c.m, c.variables, got, c.want)
		}
	}
}

func TestGRevLexMovesOn(t *testing.T) {
	m := linalg.MustParse(polynomials(qq, "x"), "x, x^2, x^3")
	if minors := must(ChooseGoodMinors(t.Context(), 9, 1, m, ChooseOptions{Options: Options{Strategy: StrategyGRevLexSmallest()}})); len(minors) != 3 {
		t.Errorf("got %v, want each entry once", minors)
	}
}

func TestRaceLeavesNoTrace(t *testing.T) {
	m := linalg.MustParse(polynomials(qq, "x y"), "x, y, 1; x^2, x*y, x; y, x, 0")
	before, next := runtime.NumGoroutine(), map[int]bool{}
	for i := range 40 {
		random, n := seed(1), 2+i%2
		o := RankOptions{Options: Options{Random: random}, Race: true}
		if got := must(IsRankAtLeast(work.WithThreads(t.Context(), 2), n, m, o)); got != (n == 2) {
			t.Fatalf("rank at least %d: got %v", n, got)
		}
		next[random.IntN(1<<30)] = true
	}
	// A goroutine that has reported its end may not have left the count yet.
	for i := 0; i < 1e6 && runtime.NumGoroutine() > before; i++ {
		runtime.Gosched()
	}
	if len(next) != 1 || runtime.NumGoroutine() > before {
		t.Errorf("the next random numbers were %v, and %d goroutines became %d", next, before, runtime.NumGoroutine())
	}
}

func TestProjDim(t *testing.T) {
	for _, c := range []struct {
		relations, presentation string
		want                    int
	}{
		{"0", "x, y, z", 3},
		{"0", "1; x+y^2", 0},
		{"0", "x, 1-x*y", 0},
		{"0", "x*(1-x), y*(1-x), x*y, y*(y-1)", 2},
		{"0", "x*y; 1-x*z; y^2", 1},
		{"x*y", "x", Infinite},
		{"x*y", "x+y, z", 2},
		{"y^2-x^3", "x, y", Infinite},
		{"y^2-x^3", "x-1, y-1", 1},
		{"x^2+y^2+z^2-1", "x; y; z", 0},
		{"x^2-x", "x", 0},
	} {
		r := polynomials(qq, "x y z")
		if c.relations != "0" {
			r = quotient(qq, "x y z", c.relations)
		}
		m := module.Cokernel(linalg.MustParse(r, c.presentation))
		for _, strategy := range []Strategy{nil, StrategyPoints()} {
			if got := must(ProjDim(t.Context(), m, ProjDimOptions{Options: Options{Strategy: strategy}})); got != c.want {
				t.Errorf("%s modulo %s with %v: got %d, want %d", c.presentation, c.relations, strategy, got, c.want)
			}
		}
	}
}
