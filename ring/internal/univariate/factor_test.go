package univariate

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"m2lite/ring/coeff"
	"m2lite/ring/internal/unwind"
	"m2lite/tests/seeded"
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

func drawRing(t *rapid.T, fields []coeff.FiniteField) Ring {
	return Over(context.Background(), rapid.SampledFrom(fields).Draw(t, "field"))
}

func drawMonic(t *rapid.T, r Ring, degree int) (f Poly) {
	k := r.K.(coeff.FiniteField)
	for range degree {
		n := big.NewInt(rapid.Int64().Draw(t, "coefficient"))
		f = append(f, k.Element(n.Mod(n, k.Order())))
	}
	return append(f, k.One())
}

// isIrreducible tests that f shares no factor with x^(q^d) - x up to half its degree.
func isIrreducible(r Ring, f Poly) bool {
	power := r.X()
	for range f.Degree() / 2 {
		if power = r.PowMod(power, r.order(), f); r.GCD(f, r.Sub(power, r.X())).Degree() > 0 {
			return false
		}
	}
	return true
}

func TestFactorsAreIrreducibleAndMultiplyBack(t *testing.T) {
	all := fields(t)
	seeded.Check(t, func(t *rapid.T) {
		r := drawRing(t, all)
		f, longest := r.One(), 3+20/r.order().BitLen()
		for _, degree := range rapid.SliceOfN(rapid.IntRange(1, longest), 1, 3).Draw(t, "degrees") {
			if g := r.Mul(f, drawMonic(t, r, degree)); r.GCD(g, r.Derivative(g)).Degree() == 0 {
				f = g
			}
		}
		factors, product := r.Factor(f), r.One()
		for _, g := range factors {
			if product = r.Mul(product, g); !isIrreducible(r, g) {
				t.Fatalf("the factor %v of %v is reducible", g, f)
			}
		}
		if !r.Equal(product, f) {
			t.Fatalf("%v does not multiply back to %v", factors, f)
		}
		want := slices.DeleteFunc(slices.Clone(factors), func(g Poly) bool { return g.Degree() > min(factors[0].Degree(), 3) })
		if got := r.SmallestFactors(r.Mul(f, f), 3); len(got) != len(want) {
			t.Fatalf("the smallest factors of the square of %v are %v, want %v", f, got, want)
		}
	})
}

func TestExtendedGCD(t *testing.T) {
	all := fields(t)
	seeded.Check(t, func(t *rapid.T) {
		r := drawRing(t, all)
		common := drawMonic(t, r, 3)
		f, g := r.Mul(common, drawMonic(t, r, 5)), r.Mul(common, drawMonic(t, r, 4))
		d, s, u := r.ExtendedGCD(f, g)
		if !r.Equal(d, r.Add(r.Mul(s, f), r.Mul(u, g))) || !r.Equal(d, r.GCD(f, g)) || len(r.Rem(d, common)) > 0 {
			t.Fatalf("gcd(%v, %v) is not %v", f, g, d)
		}
	})
}

func TestLongOperationsStop(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, k := range fields(t) {
		gcd := func() (err error) {
			defer unwind.Catch(&err)
			Over(ctx, k).GCD(slices.Repeat(Poly{k.One()}, 200), slices.Repeat(Poly{k.One()}, 150))
			return nil
		}
		if err := gcd(); !errors.Is(err, context.Canceled) {
			t.Errorf("over %v: got the error %v", k, err)
		}
	}
}

func TestDivisionOverIntegers(t *testing.T) {
	r := Over(t.Context(), coeff.Integers{})
	f, g := r.New(big.NewInt(1), big.NewInt(2)), r.New(big.NewInt(5), big.NewInt(3))
	if quo, rem, ok := r.QuoRem(r.Mul(f, g), f); !ok || len(rem) > 0 || !r.Equal(quo, g) {
		t.Errorf("got %v, %v, %v; want %v", quo, rem, ok, g)
	}
	if _, _, ok := r.QuoRem(g, f); ok {
		t.Error("2x+1 went into 3x+5")
	}
}
