package ring_test

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
	"m2lite/tests/seeded"
)

func testRings(t *testing.T) []*ring.Ring {
	t.Helper()
	large, err := coeff.NewPrimeField(big.NewInt(1<<61 - 1))
	if err != nil {
		t.Fatal(err)
	}
	mixed, err := monomial.NewOrder(3,
		monomial.Block{Kind: monomial.WeightBlock, Weights: []int{1, 2, 1}},
		monomial.Block{Kind: monomial.WeightBlock, Weights: []int{3, -1}})
	if err != nil {
		t.Fatal(err)
	}
	var rings []*ring.Ring
	for _, k := range []coeff.Domain{
		coeff.Integers{}, coeff.Rationals{}, coeff.PrimeField{P: 2}, coeff.PrimeField{P: 1<<31 - 1}, large,
		coeff.Extend(coeff.PrimeField{P: 3}, 2), coeff.Extend(coeff.PrimeField{P: 101}, 4),
	} {
		for _, order := range []*monomial.Order{nil, monomial.Lex(3), monomial.Eliminate(1, 3), mixed} {
			r, err := ring.Spec{Coefficients: k, Names: []string{"x", "y", "z"}, Order: order}.New()
			if err != nil {
				t.Fatal(err)
			}
			rings = append(rings, r)
		}
	}
	return rings
}

func drawElem(t *rapid.T, k coeff.Domain) coeff.Elem {
	n := big.NewInt(rapid.Int64().Draw(t, "n"))
	switch k := k.(type) {
	case coeff.FiniteField:
		return k.Element(n.Mod(n, k.Order()))
	case coeff.Rationals:
		return new(big.Rat).SetFrac(n, big.NewInt(rapid.Int64Range(1, 12).Draw(t, "den")))
	}
	return n
}

func drawPoly(t *rapid.T, r *ring.Ring, top int32) *ring.Poly {
	b := r.NewBuilder()
	for range rapid.IntRange(0, 12).Draw(t, "terms") {
		b.Add(drawElem(t, r.Coefficients()), rapid.SliceOfN(rapid.Int32Range(0, top), 3, 3).Draw(t, "exponents"))
	}
	return check(b.Poly(context.Background()))
}

func check[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func same(t *rapid.T, law string, f, g *ring.Poly) {
	if !f.Equal(g) || f.Hash() != g.Hash() || f.Compare(g) != 0 {
		t.Fatalf("%s: %v differs from %v", law, f, g)
	}
	for i := 1; i < f.Len(); i++ {
		if f.Ring().Order().Compare(f.Exponents(i-1), f.Exponents(i)) <= 0 {
			t.Fatalf("%s: the terms of %v are out of order", law, f)
		}
	}
}

func TestRingAxioms(t *testing.T) {
	rings, ctx := testRings(t), t.Context()
	seeded.Check(t, func(t *rapid.T) {
		r := rapid.SampledFrom(rings).Draw(t, "ring")
		top := rapid.SampledFrom([]int32{2, 40, 20000}).Draw(t, "top")
		f, g, h := drawPoly(t, r, top), drawPoly(t, r, 3), drawPoly(t, r, top)
		same(t, "associativity", f.Mul(g).Mul(h), f.Mul(g.Mul(h)))
		same(t, "distributivity", f.Mul(g.Sub(h)), check(r.Dot(ctx, []*ring.Poly{f, h}, []*ring.Poly{g, f.Neg()})))
		same(t, "sum", check(r.Sum(ctx, []*ring.Poly{f, g, h})), h.Add(g).Add(f))
		same(t, "power", check(g.Pow(ctx, 3)), g.Mul(g).Mul(g))
		same(t, "Leibniz", f.Mul(g).Derivative(1), f.Derivative(1).Mul(g).Add(f.Mul(g.Derivative(1))))
		if !g.IsZero() {
			same(t, "exact division", check(f.Mul(g).Quo(ctx, g)), f)
		}
	})
}

func TestDivisionWithRemainder(t *testing.T) {
	rings, ctx := testRings(t), t.Context()
	seeded.Check(t, func(t *rapid.T) {
		r := rapid.SampledFrom(rings).Draw(t, "ring")
		f, g := drawPoly(t, r, 3), drawPoly(t, r, 2)
		q, rem, err := f.QuoRem(ctx, g)
		if g.IsZero() != errors.Is(err, ring.ErrDivisionByZero) {
			t.Fatalf("dividing by %v: %v", g, err)
		}
		if err == nil {
			same(t, "f = qg + r", q.Mul(g).Add(rem), f)
			if _, err := f.Quo(ctx, g); rem.IsZero() != (err == nil) {
				t.Fatalf("remainder %v, but Quo says %v", rem, err)
			}
		}
	})
}

func TestMapsAreHomomorphisms(t *testing.T) {
	rings, ctx := testRings(t), t.Context()
	seeded.Check(t, func(t *rapid.T) {
		r := rapid.SampledFrom(rings).Draw(t, "ring")
		k := r.Coefficients()
		m := &ring.Map{Source: r, Target: r, Images: []*ring.Poly{drawPoly(t, r, 1), drawPoly(t, r, 2).LeadTerm(), r.Var(0)}}
		f, g := drawPoly(t, r, 2), drawPoly(t, r, 1)
		same(t, "product", check(m.Apply(ctx, f.Mul(g))), check(m.Apply(ctx, f)).Mul(check(m.Apply(ctx, g))))
		point, moved := []coeff.Elem{drawElem(t, k), drawElem(t, k), drawElem(t, k)}, []coeff.Elem{}
		for _, image := range m.Images {
			moved = append(moved, check(image.Eval(k, point)))
		}
		if !k.Equal(check(check(m.Apply(ctx, f)).Eval(k, point)), check(f.Eval(k, moved))) {
			t.Fatal("the map does not commute with evaluation")
		}
		other := ring.New(k, "a", "b", "c")
		same(t, "change of order", check(r.Convert(ctx, check(other.Convert(ctx, f)))), f)
	})
}

func TestOverflowIsAnError(t *testing.T) {
	r := ring.New(coeff.Rationals{}, "x", "y")
	f := check(r.Var(0).Pow(t.Context(), 1<<30))
	if _, err := r.Mul(t.Context(), f, f.Add(r.One())); !errors.Is(err, monomial.ErrOverflow) {
		t.Errorf("x^(2^31): got %v", err)
	}
	if _, err := r.Int(2).Pow(t.Context(), 1<<40); !errors.Is(err, ring.ErrTooLarge) {
		t.Errorf("2^(2^40): got %v", err)
	}
}

func TestParseAndString(t *testing.T) {
	r := ring.New(coeff.Rationals{}, "x", "y")
	if got, want := r.MustParse("-(x - y/2)^2 + 1").String(), "-x^2+x*y-1/4*y^2+1"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	for _, text := range []string{"", "x+", "z", "(x", "x^y", "x/y", "x y"} {
		if f, err := r.Parse(text); err == nil {
			t.Errorf("%q parsed as %v", text, f)
		}
	}
}

func TestHeft(t *testing.T) {
	for _, c := range []struct {
		degrees []ring.Degree
		want    []int
	}{
		{[]ring.Degree{{1, 0}, {0, 1}}, []int{1, 1}},
		{[]ring.Degree{{1, 0}, {-2, 1}, {1, 0}, {0, 1}}, []int{1, 3}},
		{[]ring.Degree{{-1}, {-2}}, []int{-1}},
		{[]ring.Degree{{1}, {-1}}, nil},
		{[]ring.Degree{{1}, {0}}, nil},
	} {
		r := check(ring.Spec{Coefficients: coeff.Rationals{}, Names: make([]string, len(c.degrees)), Degrees: c.degrees}.New())
		if !slices.Equal(r.Heft(), c.want) {
			t.Errorf("heft of %v: got %v, want %v", c.degrees, r.Heft(), c.want)
		}
	}
}

func TestDerivativeByAVariableHeavierThanEveryTerm(t *testing.T) {
	r := check(ring.Spec{Coefficients: coeff.Integers{}, Names: []string{"s", "t"}, Order: monomial.Laurent([]int{100, 100})}.New())
	if got := r.Monomial([]int32{1, -1}).Derivative(0); !got.Equal(r.Monomial([]int32{0, -1})) {
		t.Errorf("got %v", got)
	}
}
