package factor_test

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/factor"
	"m2lite/ring/frac"
	"m2lite/tests/seeded"
)

func domains() []coeff.Domain {
	large, _ := coeff.NewPrimeField(big.NewInt(1<<61 - 1))
	return []coeff.Domain{
		coeff.Integers{}, coeff.Rationals{}, coeff.PrimeField{P: 2}, coeff.PrimeField{P: 3}, coeff.PrimeField{P: 32003},
		coeff.Extend(coeff.PrimeField{P: 2}, 2), large,
	}
}

func drawPoly(t *rapid.T, r *ring.Ring) *ring.Poly {
	b := r.NewBuilder()
	for range rapid.IntRange(1, 4).Draw(t, "terms") {
		n := big.NewInt(rapid.Int64Range(-9, 9).Draw(t, "coefficient"))
		c := r.Coefficients().FromInt(n)
		if k, ok := r.Coefficients().(coeff.FiniteField); ok {
			c = k.Element(n.Mod(n, k.Order()))
		}
		b.Add(c, rapid.SliceOfN(rapid.Int32Range(0, 2), r.Vars(), r.Vars()).Draw(t, "exponents"))
	}
	if f, err := b.Poly(context.Background()); err == nil && !f.IsZero() {
		return f
	}
	return r.One()
}

func drawRing(t *rapid.T) *ring.Ring {
	names := []string{"x", "y", "z", "w"}[:rapid.IntRange(1, 4).Draw(t, "variables")]
	return ring.New(rapid.SampledFrom(domains()).Draw(t, "domain"), names...)
}

// multiplicities factors f, and checks that the factors multiply back.
func multiplicities(t rapid.TB, f *ring.Poly) map[string]int {
	constant, factors, err := factor.Factor(context.Background(), f)
	if err != nil {
		t.Fatal(err)
	}
	product, counts := f.Ring().Constant(constant), map[string]int{}
	for _, p := range factors {
		if counts[p.Poly.String()] != 0 {
			t.Fatalf("%v: the factor %v comes twice", f, p.Poly)
		}
		counts[p.Poly.String()] = p.Exponent
		for range p.Exponent {
			product = product.Mul(p.Poly)
		}
	}
	if !product.Equal(f) {
		t.Fatalf("the factors of %v multiply to %v", f, product)
	}
	return counts
}

func TestFactorsOfAProductAreThoseOfItsParts(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		r := drawRing(t)
		f, g, h := drawPoly(t, r), drawPoly(t, r), drawPoly(t, r)
		whole := multiplicities(t, f.Mul(g).Mul(h).Mul(g))
		for _, part := range []*ring.Poly{f, g, g, h} {
			for p, e := range multiplicities(t, part) {
				whole[p] -= e
			}
		}
		for p, e := range whole {
			if e != 0 {
				t.Fatalf("(%v)(%v)^2(%v): the multiplicity of %s is off by %d", f, g, h, p, e)
			}
		}
	})
}

func TestGCDAgreesWithFactorization(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, func(t *rapid.T) {
		r := drawRing(t)
		common := drawPoly(t, r)
		f, g := common.Mul(drawPoly(t, r)), common.Mul(drawPoly(t, r))
		d, a, b, err := factor.Cofactors(ctx, f, g)
		if err != nil || !d.Mul(a).Equal(f) || !d.Mul(b).Equal(g) {
			t.Fatalf("gcd(%v, %v) = %v, %v", f, g, d, err)
		}
		if _, err := d.Quo(ctx, common); err != nil {
			t.Fatalf("gcd(%v, %v) = %v lacks %v", f, g, d, common)
		}
		inB := multiplicities(t, b)
		for p := range multiplicities(t, a) {
			if inB[p] > 0 {
				t.Fatalf("gcd(%v, %v) = %v lacks %s", f, g, d, p)
			}
		}
	})
}

func TestNumberOfIrreducibleFactors(t *testing.T) {
	two := coeff.PrimeField{P: 2}
	for _, c := range []struct {
		k    coeff.Domain
		text string
		want int
	}{
		{coeff.Integers{}, "x^360-1", 24},
		{coeff.Integers{}, "(x^105+1)*(2*x^2+x+2)*(x^4+x^3+2*x^2+x+1)", 11},
		{coeff.PrimeField{P: 101}, "(x^2*(y^101-y)+x+1)*(x+y)", 2},
		{coeff.Integers{}, "x^8-40*x^6+352*x^4-960*x^2+576", 1},
		{coeff.Rationals{}, "x^360-y^360", 24},
		{coeff.Rationals{}, "x^3+y^3+z^3-3*x*y*z", 2},
		{coeff.PrimeField{P: 7}, "x^3+y^3+z^3-3*x*y*z", 3},
		{coeff.Rationals{}, "((x+y+z+1)^4+1)*((x+y+z+1)^4+2)", 2},
		{two, "x^2+x*y+y^2", 1},
		{two, "(x^2+x*(y^2+y)+y)*(x^2+x*(y^2+y)+y+1)", 2},
		{two, "(x^2+y)*(y^2+x)*(x+y+1)^4", 3},
		{coeff.Extend(two, 2), "x^2+x*y+y^2", 2},
	} {
		if got := multiplicities(t, ring.New(c.k, "x", "y", "z").MustParse(c.text)); len(got) != c.want {
			t.Errorf("%s over %v: got %v, want %d factors", c.text, c.k, got, c.want)
		}
	}
}

func TestGCDWhereEveryValueMisleads(t *testing.T) {
	for _, c := range []struct {
		k    coeff.Domain
		f, g string
	}{
		{coeff.PrimeField{P: 32003}, "y^200-x", "x^160*y^3-y"},
		{coeff.PrimeField{P: 16411}, "x*(y^16411-y)+1", "x+y+1"},
		{frac.New(ring.New(coeff.PrimeField{P: 2}, "t")), "x*y^2+x*y+1", "x^2+y"},
	} {
		r := ring.New(c.k, "x", "y")
		want := r.MustParse("y^2+x*y+x+2").Monic()
		if got, err := factor.GCD(t.Context(), r.MustParse(c.f).Mul(want), r.MustParse(c.g).Mul(want)); err != nil || !got.Equal(want) {
			t.Errorf("with %s and %s over %v: got %v (%v), want %v", c.f, c.g, c.k, got, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	if _, _, err := factor.Factor(t.Context(), ring.New(coeff.Reals{}, "x").Var(0)); !errors.Is(err, factor.ErrUnsupported) {
		t.Errorf("over RR: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	f := ring.New(coeff.Rationals{}, "x", "y").MustParse("x^4-y^4")
	if _, _, err := factor.Factor(ctx, f); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}
