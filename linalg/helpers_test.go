package linalg

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/frac"
	"m2lite/ring/ideal"
	"m2lite/ring/monomial"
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

func randomCoefficient(random *rand.Rand, k coeff.Domain) coeff.Elem {
	switch k := k.(type) {
	case coeff.FiniteField:
		return randomElement(k, random)
	case coeff.Rationals:
		return big.NewRat(random.Int64N(41)-20, 1+random.Int64N(6))
	case *frac.Field:
		x := k.Domain().Var(0)
		return must(k.Fraction(background, k.Domain().Int(random.Int64N(5)-2).Add(x), x.Mul(x).Add(k.Domain().Int(random.Int64N(3)))))
	}
	return coeff.FromInt64(k, random.Int64()>>random.UintN(64)*(1-2*random.Int64N(2)))
}

// randomPoly has up to so many terms, of exactly or at most that degree.
func randomPoly(random *rand.Rand, r *ring.Ring, terms, degree int, homogeneous bool) *ring.Poly {
	b := r.NewBuilder()
	for range random.IntN(terms + 1) {
		exponents := make([]int32, r.Vars()+1)
		for range degree * min(1, r.Vars()) {
			if homogeneous {
				exponents[random.IntN(r.Vars())]++
			} else {
				exponents[random.IntN(r.Vars()+1)]++
			}
		}
		b.Add(randomCoefficient(random, r.Coefficients()), exponents[:r.Vars()])
	}
	return must(b.Poly(background))
}

// randomMatrix varies in density, degrees and homogeneity.
func randomMatrix(random *rand.Rand, r *ring.Ring, rows, columns int) *Matrix {
	terms, homogeneous, shift := 1+random.IntN(4), random.IntN(2) == 0, random.IntN(6)
	return FromFunc(r, rows, columns, func(i, j int) *ring.Poly {
		return randomPoly(random, r, terms, (i+shift)%2+j*shift%3, homogeneous)
	})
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

func checkPolys(t *testing.T, what string, m *Matrix, got []*ring.Poly, want ...*ring.Poly) {
	t.Helper()
	if !slices.EqualFunc(got, want, (*ring.Poly).Equal) {
		t.Fatalf("%s of %v over %v:\n got %v\nwant %v", what, m, m.ring, got, want)
	}
}

// forRings runs a seeded test several times over each ring.
func forRings(t *testing.T, rings []*ring.Ring, runs int, test func(t *testing.T, random *rand.Rand, r *ring.Ring)) {
	t.Helper()
	for i, r := range rings {
		t.Run(r.String(), func(t *testing.T) {
			random := rand.New(rand.NewPCG(uint64(i), 1))
			for range runs {
				test(t, random, r)
			}
		})
	}
}
