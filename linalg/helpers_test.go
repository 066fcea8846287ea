package linalg

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/frac"
	"m2lite/ring/ideal"
	"m2lite/ring/monomial"
	"m2lite/tests/seeded"
)

var background = context.Background()

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func prime(p uint32) coeff.PrimeField { return coeff.PrimeField{P: p} }

func quotient(r *ring.Ring, relations string) *ring.Ring {
	return must(ideal.New(r, r.MustParseList(relations)...).QuotientRing(background))
}

func exactFields() []coeff.Domain {
	return []coeff.Domain{
		prime(2), prime(3), prime(101), prime(1<<31 - 1), coeff.Rationals{}, coeff.Extend(prime(2), 2),
		coeff.Extend(prime(101), 3), must(coeff.NewPrimeField(big.NewInt(1<<61 - 1))),
	}
}

func polynomialRings() []*ring.Ring {
	rings := []*ring.Ring{
		ring.New(coeff.Integers{}, "x", "y"),
		must(ring.Spec{Coefficients: prime(101), Names: []string{"x", "y", "z"}, Order: monomial.Lex(3)}.New()),
	}
	for i, k := range exactFields() {
		rings = append(rings, ring.New(k, []string{"x", "y", "z"}[:1+i%3]...))
	}
	return rings
}

func quotientRings() []*ring.Ring {
	return []*ring.Ring{
		quotient(ring.New(prime(101), "x"), "x^2"),
		quotient(ring.New(prime(2), "x", "y"), "x*y"),
		quotient(ring.New(prime(3), "x", "y"), "x^2, y^3"),
		quotient(ring.New(coeff.Rationals{}, "x", "y"), "y^2-x^3"),
	}
}

func drawInt(t *rapid.T, low, high int) int { return rapid.IntRange(low, high).Draw(t, "n") }

func drawCoefficient(t *rapid.T, k coeff.Domain) coeff.Elem {
	switch k := k.(type) {
	case coeff.FiniteField:
		n := big.NewInt(rapid.Int64().Draw(t, "element"))
		return k.Element(n.Mod(n, k.Order()))
	case coeff.Rationals:
		return big.NewRat(int64(drawInt(t, -20, 20)), int64(drawInt(t, 1, 6)))
	case *frac.Field:
		r, x := k.Domain(), k.Domain().Var(0)
		return must(k.Fraction(background, r.Int(int64(drawInt(t, -2, 2))).Add(x), x.Mul(x).Add(r.Int(int64(drawInt(t, 0, 2))))))
	}
	return coeff.FromInt64(k, rapid.Int64().Draw(t, "integer"))
}

// drawPoly has up to so many terms, of exactly or at most that degree.
func drawPoly(t *rapid.T, r *ring.Ring, terms, degree int, homogeneous bool) *ring.Poly {
	b, last := r.NewBuilder(), r.Vars()
	if homogeneous {
		last = max(0, last-1)
	}
	// Rapid prefers small numbers, and zero entries should be the rarer kind.
	for range terms - drawInt(t, 0, terms) {
		exponents := make([]int32, r.Vars()+1)
		for range degree {
			exponents[drawInt(t, 0, last)]++
		}
		b.Add(drawCoefficient(t, r.Coefficients()), exponents[:r.Vars()])
	}
	return must(b.Poly(background))
}

// drawMatrix varies in density, degrees and homogeneity.
func drawMatrix(t *rapid.T, r *ring.Ring, rows, columns int) *Matrix {
	terms, homogeneous, shift := drawInt(t, 1, 4), rapid.Bool().Draw(t, "homogeneous"), drawInt(t, 0, 5)
	return FromFunc(r, rows, columns, func(i, j int) *ring.Poly {
		return drawPoly(t, r, terms, (i+shift)%2+j*shift%3, homogeneous)
	})
}

// exampleMatrix is the same at every call.
func exampleMatrix(r *ring.Ring, rows, columns, terms, degree int) *Matrix {
	return rapid.Custom(func(t *rapid.T) *Matrix {
		return FromFunc(r, rows, columns, func(int, int) *ring.Poly { return drawPoly(t, r, terms, degree, false) })
	}).Example(1)
}

// naiveDet expands along the first column, sharing nothing.
func naiveDet(m *Matrix) *ring.Poly {
	n := m.NumRows()
	if n == 0 {
		return m.ring.One()
	}
	det := m.ring.Zero()
	for _, e := range m.columns[0] {
		term := e.Poly.Mul(naiveDet(m.Submatrix(slices.Delete(upTo(n), e.Row, e.Row+1), upTo(n)[1:])))
		if e.Row%2 == 1 {
			term = term.Neg()
		}
		det = det.Add(term)
	}
	return det
}

func naiveMinors(m *Matrix, size int) []*ring.Poly {
	var minors []*ring.Poly
	for _, columns := range Subsets(m.NumColumns(), size) {
		for _, rows := range Subsets(m.NumRows(), size) {
			minors = append(minors, naiveDet(m.Submatrix(rows, columns)))
		}
	}
	return minors
}

func checkPolys(t rapid.TB, what string, m *Matrix, got []*ring.Poly, want ...*ring.Poly) {
	t.Helper()
	if !slices.EqualFunc(got, want, (*ring.Poly).Equal) {
		t.Fatalf("%s of %v over %v:\n got %v\nwant %v", what, m, m.ring, got, want)
	}
}

// forEachRing checks a property over each ring.
func forEachRing(t *testing.T, rings []*ring.Ring, property func(*rapid.T, *ring.Ring)) {
	t.Helper()
	for _, r := range rings {
		t.Run(r.String(), func(t *testing.T) { seeded.Check(t, func(t *rapid.T) { property(t, r) }) })
	}
}

// forSomeRing draws the ring too, which suits a property that is slow to check.
func forSomeRing(t *testing.T, rings []*ring.Ring, property func(*rapid.T, *ring.Ring)) {
	t.Helper()
	seeded.Check(t, func(t *rapid.T) { property(t, rapid.SampledFrom(rings).Draw(t, "ring")) })
}
