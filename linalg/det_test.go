package linalg

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/frac"
	"m2lite/ring/work"
)

func TestAllDeterminantMethodsAgree(t *testing.T) {
	forEachRing(t, append(polynomialRings(), quotientRings()...), func(t *rapid.T, r *ring.Ring) {
		n := drawInt(t, 1, 5)
		m := drawMatrix(t, r, n, n)
		want := naiveDet(m)
		methods := map[string]*ring.Poly{
			"Det":           must(m.Det(background)),
			"expansion":     must(m.expandDet(background, 1<<20, unlimited)),
			"Bird":          must(m.birdDet(background)),
			"Bareiss":       must(r.Reduce(background, must(m.Lift().bareissDet(background)))),
			"interpolation": must(newInterpolation(m, n).minors(background))[0],
		}
		for name, got := range methods {
			checkPolys(t, name, m, []*ring.Poly{got}, want)
		}
	})
}

func TestAllMinorMethodsAgree(t *testing.T) {
	forEachRing(t, append(polynomialRings(), quotientRings()...), func(t *rapid.T, r *ring.Ring) {
		rows, columns := drawInt(t, 1, 5), drawInt(t, 1, 5)
		m, size := drawMatrix(t, r, rows, columns), drawInt(t, 1, min(rows, columns))
		want, transpose := naiveMinors(m, size), m.Transpose()
		checkPolys(t, "Minors", m, must(m.Minors(background, size)), want...)
		checkPolys(t, "expansion", m, must(transpose.expand(background, size, (*ring.Poly).Neg, unlimited)), want...)
		checkPolys(t, "interpolation", m, must(newInterpolation(transpose, size).minors(background)), want...)
		checkPolys(t, "separate minors", m, must(transpose.separateMinors(background, size)), want...)
		first, limit, rowSets := drawInt(t, 0, len(want)-1), drawInt(t, 1, 6), Subsets(rows, size)
		some := must(m.MinorsFrom(background, rowSets[first%len(rowSets)], Subsets(columns, size)[first/len(rowSets)], limit))
		checkPolys(t, "MinorsFrom", m, some, want[first:min(len(want), first+limit)]...)
	})
}

// At this size interpolation eliminates at each point, and meets zero pivots.
func TestLargeDeterminants(t *testing.T) {
	rings := []*ring.Ring{ring.New(prime(2), "x"), ring.New(prime(31), "x", "y"), ring.New(coeff.Rationals{}, "x")}
	for _, r := range rings {
		const n = 12
		m := exampleMatrix(r, n, n, 3, 1)
		want := must(m.bareissDet(background))
		checkPolys(t, "interpolation", m, must(newInterpolation(m, n).minors(background)), want)
		checkPolys(t, "Det", m, []*ring.Poly{must(m.Det(background))}, want)
	}
}

func TestPeelingKeepsDeterminantAndRank(t *testing.T) {
	forEachRing(t, []*ring.Ring{ring.New(prime(101), "x"), ring.New(coeff.Integers{})}, func(t *rapid.T, r *ring.Ring) {
		n := peelFrom + drawInt(t, 0, 4)
		diagonal := rapid.Permutation(upTo(n+drawInt(t, 0, 1))).Draw(t, "diagonal")
		m := FromFunc(r, n, n, func(i, j int) *ring.Poly {
			if i != diagonal[j] && drawInt(t, 0, 7) != 6 {
				return r.Zero()
			}
			return drawPoly(t, r, 6, 1, false)
		})
		checkPolys(t, "Det", m, []*ring.Poly{must(m.Det(background))}, must(m.bareissDet(background)))
		rows, columns, err := m.Pivots(background)
		if err != nil || len(rows) != len(must(m.profile(background, n)).Rows) || must(m.Submatrix(rows, columns).bareissDet(background)).IsZero() {
			t.Fatalf("%v: pivots %v and %v (%v)", m, rows, columns, err)
		}
	})
}

func TestDeterminantIsMultiplicative(t *testing.T) {
	rings := append(polynomialRings(), quotientRings()...)
	for _, k := range append(exactFields(), coeff.Integers{}, frac.New(ring.New(prime(7), "t"))) {
		rings = append(rings, ring.New(k))
	}
	forEachRing(t, rings, func(t *rapid.T, r *ring.Ring) {
		n := drawInt(t, 0, 4)
		a, b := drawMatrix(t, r, n, n), drawMatrix(t, r, n, n)
		product := must(a.Mul(background, b))
		checkPolys(t, "Det", product, []*ring.Poly{must(product.Det(background))}, naiveDet(a).Mul(must(b.Det(background))))
	})
}

// A Hadamard matrix attains the bound that sets the number of primes.
func TestCoefficientsAtTheBound(t *testing.T) {
	r := ring.New(coeff.Integers{}, "x")
	hadamard := MustParse(r, "x, x, x, x; 1, -1, 1, -1; 1, 1, -1, -1; 1, -1, -1, 1")
	for bits := range uint(64) {
		m := must(hadamard.Scale(background, r.BigInt(new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(3), bits), big.NewInt(1)))))
		checkPolys(t, "interpolation", m, must(newInterpolation(m, 4).minors(background)), naiveDet(m))
		swapped := m.SelectRows([]int{1, 0, 2, 3})
		checkPolys(t, "interpolation", m, must(newInterpolation(swapped, 4).minors(background)), naiveDet(m).Neg())
	}
}

func TestInterpolationUsesEveryGrading(t *testing.T) {
	r := ring.New(prime(32003), "a", "b", "c", "d")
	for text, coefficients := range map[string]float64{
		"a*c+b*d, a*d+2*b*c; 3*a*c+a*d, b*d+b*c": 9,  // bihomogeneous
		"a^3+b^2, a^3; b^2, 2*a^3+b^2":           5,  // weighted
		"a+b+c+d, a-b; c+2*d, a+3*c+b":           10, // a simplex
	} {
		m := MustParse(r, text)
		in := newInterpolation(m, 2)
		if got := in.plan.Coefficients(); got > coefficients+2 {
			t.Errorf("%s takes %v points, want about %v", text, got, coefficients)
		}
		checkPolys(t, "interpolation", m, must(in.minors(background)), naiveDet(m))
	}
}

func TestBandedDeterminantWiderThanAWord(t *testing.T) {
	const n = 150
	r := ring.New(prime(101), "x", "y")
	x, y := r.Var(0), r.Var(1)
	shuffle := rand.New(rand.NewPCG(1, 1)).Perm(n)
	m := FromFunc(r, n, n, func(i, j int) *ring.Poly {
		if f, ok := map[int]*ring.Poly{-1: y, 0: x, 1: r.Int(-1)}[shuffle[i]-shuffle[j]]; ok {
			return f
		}
		return r.Zero()
	})
	before, want := r.One(), x
	for range n - 1 {
		before, want = want, x.Mul(want).Add(y.Mul(before))
	}
	checkPolys(t, "expansion", m, []*ring.Poly{must(m.expandDet(background, 1<<20, unlimited))}, want)
}

func TestDenseDeterminantWithZeroDivisors(t *testing.T) {
	r := quotient(ring.New(prime(101), "w"), "w^2")
	m := FromFunc(r, 30, 30, func(i, j int) *ring.Poly {
		if i == j {
			return r.MustParse("2+w")
		}
		return r.One()
	})
	checkPolys(t, "Det", m, []*ring.Poly{must(m.Det(background))}, r.MustParse("(1+w)^29*(31+w)"))
}

func TestMinorsDoNotDependOnThreads(t *testing.T) {
	rings := []*ring.Ring{ring.New(coeff.Rationals{}, "x", "y"), ring.New(prime(101), strings.Fields("a b c d e f g h i j")...)}
	for _, r := range rings {
		m := exampleMatrix(r, 5, 7, 30/r.Vars(), 4)
		want := must(m.Minors(work.WithThreads(background, 1), 4))
		for _, threads := range []int{2, 5} {
			checkPolys(t, fmt.Sprint(threads, " threads"), m, must(m.Minors(work.WithThreads(background, threads), 4)), want...)
		}
	}
}

func TestMinorsRefuseAndStop(t *testing.T) {
	m := exampleMatrix(ring.New(prime(101), "x", "y"), 40, 40, 3, 2)
	if _, err := m.Minors(background, 20); err == nil || !strings.Contains(err.Error(), "chooseGoodMinors") {
		t.Errorf("all 20 x 20 minors: got the error %v", err)
	}
	cancelled, cancel := context.WithCancel(background)
	cancel()
	if _, err := m.Det(cancelled); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled determinant: got the error %v", err)
	}
}

func TestMinorsOfAHugeSparseMatrix(t *testing.T) {
	const n = 100000
	r := ring.New(prime(101), "x")
	m := Identity(r, ZeroDegrees(r, n))
	checkPolys(t, "Minors", Zero(r, nil, nil), must(m.Minors(background, n)), r.One())
	if _, err := m.Minors(background, n/2); err == nil || !strings.Contains(err.Error(), "over 1e+300 minors") {
		t.Errorf("got the error %v", err)
	}
}

func TestPfaffianSquaresToDeterminant(t *testing.T) {
	forSomeRing(t, polynomialRings(), func(t *rapid.T, r *ring.Ring) {
		a := drawMatrix(t, r, 7, 7)
		m := must(a.Sub(a.Transpose()))
		pfaffians := must(m.Pfaffians(background, 6))
		for n, set := range Subsets(7, 6) {
			checkPolys(t, "Pfaffian", m, []*ring.Poly{pfaffians[n].Mul(pfaffians[n])}, must(m.Submatrix(set, set).Det(background)))
		}
	})
}

func TestExteriorPowerIsAFunctor(t *testing.T) {
	forSomeRing(t, slices.Concat(polynomialRings(), quotientRings()), func(t *rapid.T, r *ring.Ring) {
		a, b, k := drawMatrix(t, r, 3, 4), drawMatrix(t, r, 4, 5), drawInt(t, -1, 4)
		got := must(must(a.ExteriorPower(background, k)).Mul(background, must(b.ExteriorPower(background, k))))
		if want := must(must(a.Mul(background, b)).ExteriorPower(background, k)); !got.Equal(want) {
			t.Fatalf("power %d of %v times %v: got %v, want %v", k, a, b, got, want)
		}
	})
}

func TestPermanentsAndSymmetricPowers(t *testing.T) {
	r := ring.New(coeff.Integers{}, "a", "b", "c")
	m := MustParse(r, "a, b, 1; c, a, 2")
	checkPolys(t, "Permanents", m, must(m.Permanents(background, 2)), r.MustParseList("a^2+b*c, 2*a+c, a+2*b")...)
	row := MustParse(r, "a, b, c")
	checkPolys(t, "SymmetricPower", row, must(row.SymmetricPower(background, 2)).Entries()[0], r.MustParseList("a^2, a*b, a*c, b^2, b*c, c^2")...)
}
