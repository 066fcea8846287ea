package linalg

import (
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/frac"
	"m2lite/tests/seeded"
)

func fields() []*ring.Ring {
	var rings []*ring.Ring
	for _, k := range exactFields() {
		rings = append(rings, ring.New(k))
	}
	return rings
}

func lowRank(t *rapid.T, r *ring.Ring, size int) *Matrix {
	inner := drawInt(t, 1, size)
	return must(drawMatrix(t, r, drawInt(t, 1, size), inner).Mul(background, drawMatrix(t, r, inner, drawInt(t, 1, size))))
}

func checkPivots(t *rapid.T, m *Matrix) {
	t.Helper()
	rows, columns, err := m.Pivots(background)
	if err != nil || must(m.Submatrix(rows, columns).Det(background)).IsZero() || len(must(m.NonzeroMinors(background, len(rows)+1))) > 0 {
		t.Fatalf("%v over %v: rows %v and columns %v are no largest nonzero minor (%v)", m, m.ring, rows, columns, err)
	}
	size := drawInt(t, 0, len(rows)+1)
	if some, others, err := m.PivotsUpTo(background, size); err != nil || len(some) != min(size, len(rows)) || must(m.Submatrix(some, others).Det(background)).IsZero() {
		t.Fatalf("%v over %v: rows %v and columns %v are no nonzero minor of size up to %d (%v)", m, m.ring, some, others, size, err)
	}
	if again, _, _ := m.Pivots(background); !slices.Equal(again, rows) {
		t.Fatalf("%v over %v: rows %v, and then %v", m, m.ring, rows, again)
	}
}

func TestPivotsGiveALargestNonzeroMinor(t *testing.T) {
	rings := slices.Concat(polynomialRings(), quotientRings(), fields(), []*ring.Ring{ring.New(frac.New(ring.New(coeff.Rationals{}, "t")))})
	forEachRing(t, rings, func(t *rapid.T, r *ring.Ring) { checkPivots(t, lowRank(t, r, 5)) })
}

func TestPivotsOfWideMatricesOverQuotients(t *testing.T) {
	forSomeRing(t, quotientRings(), func(t *rapid.T, r *ring.Ring) {
		m := must(drawMatrix(t, r, 6, 3).Mul(background, drawMatrix(t, r, 3, 8)))
		checkPivots(t, must(m.Scale(background, r.Var(0))))
	})
}

func TestRankWhereEveryPointMisleads(t *testing.T) {
	for _, c := range []struct {
		k    coeff.Domain
		text string
		rank int
	}{
		{prime(2), "x^2+x, 0; 0, y^4+y", 2},
		{prime(101), "x^101-x, y^101-y; y*(x^101-x), y^102-y^2", 1},
		{coeff.Extend(prime(2), 2), "x^4+x, 1; 0, y^16+y", 2},
		{coeff.Integers{}, "x, 2; x^2, 2*x", 1},
		{coeff.Rationals{}, "x^1000000000, y; x^1000000001, x*y; 0, 0", 1},
	} {
		m := MustParse(ring.New(c.k, "x", "y"), c.text)
		if got := must(m.Rank(background)); got != c.rank {
			t.Errorf("rank of %s over %v is %d, want %d", c.text, c.k, got, c.rank)
		}
	}
}

// The largest nonzero minor has size 11, and there are too many of size 12 to look at.
func TestSmallPivotsDoNotNeedTheRank(t *testing.T) {
	r := quotient(ring.New(prime(101), "x"), "x^12")
	m := must(must(exampleMatrix(r, 40, 40, 2, 0).Add(Identity(r, ZeroDegrees(r, 40)))).Scale(background, r.Var(0)))
	if rows, _, err := m.PivotsUpTo(background, 5); err != nil || len(rows) != 5 {
		t.Errorf("got the rows %v (%v)", rows, err)
	}
}

func TestGenericRank(t *testing.T) {
	r := quotient(ring.New(coeff.Rationals{}, "x", "y"), "x*y")
	for text, want := range map[string]int{"x, y; y, x": 2, "x+y, x^2+y^2; x-y, x^2-y^2": 1, "x": -1, "x, 0; 0, y": -1} {
		rank, ok, err := MustParse(r, text).GenericRank(background)
		if err != nil || ok != (want >= 0) || ok && rank != want {
			t.Errorf("generic rank of %s: %d, %v, %v; want %d", text, rank, ok, err, want)
		}
	}
}

func TestEchelonAndSolve(t *testing.T) {
	forSomeRing(t, fields(), func(t *rapid.T, r *ring.Ring) {
		m := lowRank(t, r, rapid.SampledFrom([]int{4, 45}).Draw(t, "size"))
		reduced, pivots, err := m.Echelon(background)
		if err != nil || !slices.Equal(pivots, must(m.RankProfile(background))) {
			t.Fatalf("%v: pivots %v differ from the rank profile (%v)", m, pivots, err)
		}
		top := reduced.SelectRows(upTo(len(pivots)))
		if !top.SelectColumns(pivots).Equal(Identity(r, top.target)) || !must(m.SelectColumns(pivots).Mul(background, top)).Equal(m) {
			t.Fatalf("%v is not the echelon form of %v", reduced, m)
		}
		b := must(m.Mul(background, drawMatrix(t, r, m.NumColumns(), 2)))
		if x := must(m.Solve(background, b)); !must(m.Mul(background, x)).Equal(b) {
			t.Fatalf("%v does not solve %v = %v", x, m, b)
		}
		if _, err := m.Solve(background, Identity(r, m.target)); errors.Is(err, ErrNoSolution) != (len(pivots) < m.NumRows()) {
			t.Fatalf("%v of rank %d: solving for the identity gives %v", m, len(pivots), err)
		}
	})
}

// 1073741789 is the first prime that an elimination over QQ tries.
func TestEchelonSurvivesAnUnluckyPrime(t *testing.T) {
	r := ring.New(coeff.Rationals{})
	reduced, _, err := MustParse(r, "1073741789, 1, 2; 0, 0, 1").Echelon(background)
	if want := MustParse(r, "1, 1/1073741789, 0; 0, 0, 1"); err != nil || !reduced.Equal(want) {
		t.Errorf("got %v (%v), want %v", reduced, err, want)
	}
}

func TestInverseOverIntegers(t *testing.T) {
	r := ring.New(coeff.Integers{})
	if got := must(MustParse(r, "2, 7; 1, 4").Inverse(background)); !got.Equal(MustParse(r, "4, -7; -1, 2")) {
		t.Errorf("got %v", got)
	}
	if _, err := MustParse(r, "2, 0; 0, 1").Inverse(background); !errors.Is(err, ErrNotInvertible) {
		t.Errorf("got the error %v", err)
	}
}

func TestRealMatrices(t *testing.T) {
	r := ring.New(coeff.Reals{})
	if rank := must(MustParse(r, "1, 2, 3; 4, 5, 6; 7, 8, 9").Rank(background)); rank != 2 {
		t.Errorf("rank %d, want 2", rank)
	}
	m, b := MustParse(r, "1, 0; 1, 1; 1, 2"), MustParse(r, "0; 1; 1")
	if _, err := m.Solve(background, b); !errors.Is(err, ErrNoSolution) {
		t.Errorf("got the error %v", err)
	}
	fit := must(m.LeastSquares(background, b))
	for i, want := range []float64{1.0 / 6, 0.5} {
		if got := float64(fit.At(i, 0).LeadCoeff().(coeff.Real)); math.Abs(got-want) > 1e-15 {
			t.Errorf("unknown %d of the closest fit is %v, want %v", i, got, want)
		}
	}
}

func TestClosestFitIsShortestAndClosest(t *testing.T) {
	r := ring.New(coeff.Rationals{})
	seeded.Check(t, func(t *rapid.T) {
		a := lowRank(t, r, 5)
		b := drawMatrix(t, r, a.NumRows(), 2)
		x, rows := must(must(a.Concat(b)).closestFit(background, a.NumColumns())), a.Transpose()
		_, err := rows.Solve(background, x)
		if err != nil || !must(rows.Mul(background, must(must(a.Mul(background, x)).Sub(b)))).IsZero() {
			t.Fatalf("%v is not the closest fit of %v to %v", x, a, b)
		}
	})
}

func TestRealDeterminantOverflowsOnlyAtTheEnd(t *testing.T) {
	r := ring.New(coeff.Reals{})
	m := MustParse(r, "2^600, 0, 0, 0; 0, 2^600, 0, 0; 0, 0, 0, 1/2^600; 0, 0, 1/2^600, 0")
	checkPolys(t, "Det", m, []*ring.Poly{must(m.Det(background))}, r.Int(-1))
}
