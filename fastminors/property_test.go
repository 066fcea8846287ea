package fastminors

import (
	"context"
	"fmt"
	"math"
	"testing"

	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/frac"
	"m2lite/ring/ideal"
)

func smallFields() []coeff.Domain {
	two := coeff.PrimeField{P: 2}
	return []coeff.Domain{two, coeff.PrimeField{P: 3}, coeff.Extend(two, 2), mod101, qq, two, qq}
}

// randomPoly has a few terms of the given degree, or of lower ones unless it is a form.
func randomPoly(random seeded, r *ring.Ring, degree int, form bool) *ring.Poly {
	f := r.Zero()
	for range 1 + random.IntN(3) {
		term, factors := r.Int(int64(random.IntN(7)-3)), degree
		if !form {
			factors = random.IntN(degree + 1)
		}
		for range factors {
			term = term.Mul(r.Var(random.IntN(r.Vars())))
		}
		f = f.Add(term)
	}
	return f
}

func randomMatrix(random seeded, r *ring.Ring, rows, columns int, forms bool) *linalg.Matrix {
	return linalg.FromFunc(r, rows, columns, func(_, _ int) *ring.Poly { return randomPoly(random, r, 1, forms) })
}

// randomRing is determinantal or has sparse equations; many are singular or reducible.
func randomRing(random seeded, k coeff.Domain) *ring.Ring {
	r, forms := ring.New(k, []string{"v", "w", "x", "y", "z"}[:2+random.IntN(4)]...), random.IntN(2) == 0
	var equations []*ring.Poly
	if random.IntN(3) == 0 {
		equations = must(randomMatrix(random, r, 2, 3, forms).Minors(context.Background(), 2))
	} else {
		for range 1 + random.IntN(r.Vars()) {
			equations = append(equations, randomPoly(random, r, 2+random.IntN(2), forms))
		}
	}
	return must(ideal.New(r, equations...).QuotientRing(context.Background()))
}

func checkAgainstAllMinors(t *testing.T, random seeded, r *ring.Ring) (yes, no int) {
	t.Helper()
	ctx := t.Context()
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
		method := Method(random.IntN(int(methodCount)))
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
	for i := range 280 {
		random := seed(i)
		y, n := checkAgainstAllMinors(t, random, randomRing(random, smallFields()[i%len(smallFields())]))
		yes, no = yes+y, no+n
	}
	if min(yes, no) < 100 {
		t.Errorf("the sample is lopsided: %d regular, %d not", yes, no)
	}
}

// Over a field of fractions there are no points to go by.
func TestAnswersWithoutPoints(t *testing.T) {
	k := frac.New(polynomials(qq, "t"))
	for i := range 25 {
		checkAgainstAllMinors(t, seed(i), randomRing(seed(i), k))
	}
}

func TestRanksAgreeWithAllMinors(t *testing.T) {
	ctx := t.Context()
	for i := range 120 {
		random, k := seed(i), smallFields()[i%len(smallFields())]
		r := polynomials(k, "x y")
		if i%2 == 0 {
			r = quotient(k, "x y z", "x*y, z^2")
		}
		inner := 1 + random.IntN(3)
		m := must(randomMatrix(random, r, 3, inner, true).Mul(ctx, randomMatrix(random, r, inner, 4, false)))
		for n := range 5 {
			want := len(must(m.NonzeroMinors(ctx, n))) > 0
			for _, strategy := range []Strategy{nil, {Method(random.IntN(int(methodCount))): 1}} {
				o := RankOptions{Options: Options{Strategy: strategy, Random: random}, Race: i%3 == 0, ByDeterminant: i%5 == 0}
				if got := must(IsRankAtLeast(ctx, n, m, o)); got != want {
					t.Fatalf("rank of %v at least %d with %v: got %v", m, n, strategy, got)
				}
				s := must(GetSubmatrixOfRank(ctx, n, m, o))
				if s == nil && want && strategy == nil || s != nil && (len(s.Rows) != n || must(s.Of(m).Det(ctx)).IsZero()) {
					t.Fatalf("submatrix of %v of rank %d with %v: got %v", m, n, strategy, s)
				}
			}
		}
	}
}
