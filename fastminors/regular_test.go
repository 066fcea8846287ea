package fastminors

import (
	"context"
	"errors"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"m2lite/ring"
	"m2lite/ring/coeff"
)

func TestThreefold(t *testing.T) {
	ctx, r := t.Context(), threefold(mod101)
	if got := must(RegularInCodimension(ctx, 1, r, RegularOptions{})); got != Proved {
		t.Errorf("codimension 1 is %v", got)
	}
	if got := must(RegularInCodimension(ctx, 2, r, RegularOptions{})); got != Undecided {
		t.Errorf("codimension 2 is %v", got)
	}
	if got := must(RegularInCodimension(ctx, 1, r, RegularOptions{Options: Options{MaxMinors: AtMost(1)}})); got != Undecided {
		t.Errorf("with one minor, codimension 1 is %v", got)
	}
	if !must(IsRegularInCodimension(ctx, 1, r)) || must(IsRegularInCodimension(ctx, 2, r)) {
		t.Error("expected regularity in codimension 1 and not 2")
	}
	if certificate, ok, err := RegularityCertificate(ctx, 1, r); err != nil || !ok || len(certificate) > 40 || !certifies(r, 1, certificate) {
		t.Errorf("got the certificate %v, %v, %v", certificate, ok, err)
	}
}

// checks returns the counts of submatrices at which the dimension was checked.
func checks(ctx context.Context, n int, r *ring.Ring, o RegularOptions) (counts []int) {
	step := regexp.MustCompile(`Submatrices considered: (\d+)`)
	o.Log = func(line string) {
		if match := step.FindStringSubmatch(line); match != nil {
			counts = append(counts, must(strconv.Atoi(match[1])))
		}
	}
	must(RegularInCodimension(ctx, n, r, o))
	return counts
}

func TestChecksFollowThePapersSchedule(t *testing.T) {
	o := RegularOptions{Options: Options{Strategy: StrategyRandom(), MaxMinors: AtMost(90)}}
	o.MinMinors = func(int) (float64, error) { return 7, nil }
	if got, want := checks(t.Context(), 2, threefold(mod101), o), []int{7, 9, 11, 14, 18, 24, 31, 40, 52, 67, 87, 90}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPapersExperiment(t *testing.T) {
	every, r := func(count int) (float64, error) { return float64(count), nil }, threefold(mod101)
	for paper, o := range map[float64]RegularOptions{
		61.3: {Options: Options{Strategy: StrategyRandom()}},
		12.1: {Options: Options{Strategy: StrategyDefaultNonRandom()}},
		4.96: {Options: Options{Strategy: StrategyPoints()}, MinMinors: every, CodimCheck: every},
	} {
		mean := 0.0
		for i := range 50 {
			o.Random = seed(i)
			mean += float64(slices.Max(checks(t.Context(), 1, r, o))) / 50
		}
		if mean < 0.75*paper || mean > 1.25*paper {
			t.Errorf("%v took %.1f submatrices on average, and in the paper %v", o.Strategy, mean, paper)
		}
	}
}

func TestGreatestRegularCodimension(t *testing.T) {
	const all = 5
	for _, c := range []struct {
		name, variables, equations string
		greatest                   int
	}{
		{"a plane beside a cusp", "x y z", "z*(z-1), z*(y^2-x^3)", 0},
		{"a plane beside a parabola", "x y z", "z*(z-1), z*(y-x^2)", all},
		{"a line through a plane", "x y z", "x*z, y*z", 1},
		{"a plane beside a double point", "x y z", "z*(z-1), z*x^2, z*y", -1},
		{"a plane with an embedded point", "x y z", "z^2, x*z, y*z", 1},
		{"two planes that meet in a point", "w x y z", "w*y, w*z, x*y, x*z", 1},
		{"two lines that cross, beside a 3-space", "w x y z", "w*(w-1), w*z, w*x*y", 0},
		{"a double line", "x y", "x^2", -1},
		{"the zero ring", "x", "1", all},
		{"a point", "x", "x^2+1", all},
	} {
		for _, k := range []coeff.Domain{qq, coeff.PrimeField{P: 3}} {
			for n := range all + 1 {
				if got := must(IsRegularInCodimension(t.Context(), n, quotient(k, c.variables, c.equations))); got != (n <= c.greatest) {
					t.Errorf("%s over %v in codimension %d: got %v", c.name, k, n, got)
				}
			}
		}
	}
}

func TestModulusAnswersForTheReduction(t *testing.T) {
	r := quotient(qq, "x y", "y^2-x^3-5")
	for p, want := range map[int64]Verdict{5: Refuted, 7: Proved} {
		if got := must(RegularInCodimension(t.Context(), 1, r, RegularOptions{Modulus: big.NewInt(p)})); got != want {
			t.Errorf("modulo %d: got %v", p, got)
		}
	}
}

func TestCancellation(t *testing.T) {
	r := threefold(mod101)
	ctx, cancel := context.WithCancel(t.Context())
	o := RegularOptions{Options: Options{Log: func(string) { cancel() }}}
	if got, err := RegularInCodimension(ctx, 1, r, o); got != Undecided || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", got, err)
	}
}
