package univariate

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"m2lite/ring/coeff"
)

func fields(t *testing.T) []coeff.FiniteField {
	t.Helper()
	large, err := coeff.NewPrimeField(big.NewInt(1<<61 - 1))
	if err != nil {
		t.Fatal(err)
	}
	two, three := coeff.PrimeField{P: 2}, coeff.PrimeField{P: 3}
	return []coeff.FiniteField{two, three, coeff.PrimeField{P: 1<<31 - 1}, coeff.Extend(two, 3), coeff.Extend(three, 2), large}
}

func randomMonic(k coeff.FiniteField, random *rand.Rand, degree int) Poly {
	var f Poly
	for range degree {
		f = append(f, RandomElement(k, random))
	}
	return append(f, k.One())
}

func TestFactorsAreIrreducibleAndMultiplyBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, k := range fields(t) {
		r := Ring{k}
		for range 12 {
			f := r.One()
			for range 3 {
				g := randomMonic(k, random, 1+random.IntN(4))
				for range 1 + random.IntN(4) {
					f = r.Mul(f, g)
				}
			}
			factors, err := r.Factor(t.Context(), f)
			if err != nil {
				t.Fatal(err)
			}
			product, linear := r.One(), 0
			for _, g := range factors {
				for range g.Multiplicity {
					product = r.Mul(product, g.Poly)
				}
				if parts, _ := r.DistinctDegree(t.Context(), g.Poly); parts[0].Degree != g.Poly.Degree() {
					t.Errorf("over %v, the factor %v is reducible", k, g.Poly)
				}
				if g.Poly.Degree() == 1 {
					linear++
				}
			}
			if !r.Equal(product, f) {
				t.Errorf("over %v, %v does not multiply back to %v", k, factors, f)
			}
			roots, _ := r.Roots(t.Context(), f)
			if len(roots) != linear {
				t.Errorf("over %v, %v has %d roots, got %v", k, f, linear, roots)
			}
			for _, a := range roots {
				if !k.IsZero(r.Eval(f, a)) {
					t.Errorf("over %v, %v is no root of %v", k, a, f)
				}
			}
		}
	}
}

func TestExtendedGCD(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, k := range fields(t) {
		r, common := Ring{k}, randomMonic(k, random, 3)
		f, g := r.Mul(common, randomMonic(k, random, 5)), r.Mul(common, randomMonic(k, random, 4))
		d, s, u := r.ExtendedGCD(f, g)
		if !r.Equal(d, r.Add(r.Mul(s, f), r.Mul(u, g))) || !r.Equal(d, r.GCD(f, g)) || len(r.Rem(d, common)) > 0 {
			t.Errorf("over %v, gcd(%v, %v) is not %v", k, f, g, d)
		}
	}
}

func TestDivisionOverIntegers(t *testing.T) {
	r := Ring{coeff.Integers{}}
	f, g := r.New(big.NewInt(1), big.NewInt(2)), r.New(big.NewInt(5), big.NewInt(3))
	if quo, rem, ok := r.QuoRem(r.Mul(f, g), f); !ok || len(rem) > 0 || !r.Equal(quo, g) {
		t.Errorf("got %v, %v, %v; want %v", quo, rem, ok, g)
	}
	if _, _, ok := r.QuoRem(g, f); ok {
		t.Error("2x+1 went into 3x+5")
	}
}
