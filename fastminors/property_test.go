package fastminors

import (
	"context"
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/frac"
	"m2lite/ring/ideal"
	"m2lite/tests/seeded"
)

func smallFields() []coeff.Domain {
	two := coeff.PrimeField{P: 2}
	return []coeff.Domain{two, coeff.PrimeField{P: 3}, coeff.Extend(two, 2), mod101, qq}
}

func drawInt(t *rapid.T, low, high int) int { return rapid.IntRange(low, high).Draw(t, "n") }

// drawPoly has a few terms of the given degree, or of lower ones unless it is a form.
func drawPoly(t *rapid.T, r *ring.Ring, degree int, form bool) *ring.Poly {
	f := r.Zero()
	for range drawInt(t, 1, 3) {
		term, factors := r.Int(rapid.SampledFrom([]int64{1, -1, 2, 3, -3, 0}).Draw(t, "coefficient")), degree
		if !form {
			factors = degree - drawInt(t, 0, degree)
		}
		for range factors {
			term = term.Mul(r.Var(drawInt(t, 0, r.Vars()-1)))
		}
		f = f.Add(term)
	}
	return f
}

func drawMatrix(t *rapid.T, r *ring.Ring, rows, columns int, forms bool) *linalg.Matrix {
	return linalg.FromFunc(r, rows, columns, func(_, _ int) *ring.Poly { return drawPoly(t, r, 1, forms) })
}

// drawRing is determinantal or has sparse equations; many are singular or reducible.
func drawRing(t *rapid.T, k coeff.Domain, mostVars int) *ring.Ring {
	r, forms := ring.New(k, []string{"v", "w", "x", "y", "z"}[:mostVars-drawInt(t, 0, mostVars-2)]...), rapid.Bool().Draw(t, "forms")
	var equations []*ring.Poly
	if drawInt(t, 0, 2) == 0 {
		equations = must(drawMatrix(t, r, 2, 3, forms).Minors(context.Background(), 2))
	} else {
		for range drawInt(t, 1, r.Vars()) {
			equations = append(equations, drawPoly(t, r, drawInt(t, 2, 3), forms))
		}
	}
	return must(ideal.New(r, equations...).QuotientRing(context.Background()))
}

func checkAgainstAllMinors(t *rapid.T, r *ring.Ring) (yes, no int) {
	t.Helper()
	ctx, random := t.Context(), seed(rapid.Int().Draw(t, "seed"))
	dim := must(ideal.Dim(ctx, r))
	minors := must(jacobian(r).Minors(ctx, r.Vars()-dim))
	for n := 0; n <= dim; n++ {
		want, exact := cutsDown(r, n, minors), Refuted
		if no++; want {
			exact, yes, no = Proved, yes+1, no-1
		}
		name := fmt.Sprintf("%v %v, codimension %d", r, r.Relations(), n)
		all := Options{MaxMinors: AtMost(math.Inf(1)), Random: random}
		if got := must(RegularInCodimension(ctx, n, r, RegularOptions{Options: all})); got != exact {
			t.Fatalf("%s: with no limit got %v, want %v", name, got, exact)
		}
		if got := must(RegularInCodimension(ctx, n, r, RegularOptions{})); (got == Proved) != want {
			t.Fatalf("%s: by default got %v, want %v", name, got, exact)
		}
		method := rapid.SampledFrom(Methods()).Draw(t, "method")
		few := Options{Strategy: Strategy{method: 1}, MaxMinors: AtMost(8), Random: random}
		if got := must(RegularInCodimension(ctx, n, r, RegularOptions{Options: few})); got != exact && got != Undecided {
			t.Fatalf("%s: with %v got %v, want %v", name, method, got, exact)
		}
		if certificate, ok, err := RegularityCertificate(ctx, n, r); err != nil || ok != want || ok && !certifies(r, n, certificate) {
			t.Fatalf("%s: got the certificate %v, %v, %v", name, certificate, ok, err)
		}
		if must(IsRegularInCodimension(ctx, n, r)) && !want {
			t.Fatalf("%s is not regular", name)
		}
	}
	return yes, no
}

func TestAnswersAgreeWithAllMinors(t *testing.T) {
	var yes, no int
	for _, k := range smallFields() {
		seeded.Check(t, func(t *rapid.T) {
			y, n := checkAgainstAllMinors(t, drawRing(t, k, 5))
			yes, no = yes+y, no+n
		})
	}
	if min(yes, no) < 100 {
		t.Errorf("the sample is lopsided: %d regular, %d not", yes, no)
	}
}

// Over a field of fractions there are no points to go by.
func TestAnswersWithoutPoints(t *testing.T) {
	k := frac.New(polynomials(qq, "t"))
	seeded.Check(t, func(t *rapid.T) { checkAgainstAllMinors(t, drawRing(t, k, 3)) })
}

func TestRanksAgreeWithAllMinors(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, func(t *rapid.T) {
		random, k := seed(rapid.Int().Draw(t, "seed")), rapid.SampledFrom(smallFields()).Draw(t, "field")
		r := polynomials(k, "x y")
		if rapid.Bool().Draw(t, "quotient") {
			r = quotient(k, "x y z", "x*y, z^2")
		}
		inner := drawInt(t, 1, 3)
		m := must(drawMatrix(t, r, 3, inner, true).Mul(ctx, drawMatrix(t, r, inner, 4, false)))
		for n := range 5 {
			want := len(must(m.NonzeroMinors(ctx, n))) > 0
			for _, strategy := range []Strategy{nil, {rapid.SampledFrom(Methods()).Draw(t, "method"): 1}} {
				o := RankOptions{Options: Options{Strategy: strategy, Random: random}, Race: rapid.Bool().Draw(t, "race"), ByDeterminant: rapid.Bool().Draw(t, "by determinant")}
				if got := must(IsRankAtLeast(ctx, n, m, o)); got != want {
					t.Fatalf("rank of %v at least %d with %v: got %v", m, n, strategy, got)
				}
				s := must(GetSubmatrixOfRank(ctx, n, m, o))
				if s == nil && want && strategy == nil || s != nil && (len(s.Rows) != n || must(s.Of(m).Det(ctx)).IsZero()) {
					t.Fatalf("submatrix of %v of rank %d with %v: got %v", m, n, strategy, s)
				}
			}
		}
	})
}
