package ideal_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/ideal"
	"m2lite/ring/monomial"
	"m2lite/tests/seeded"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func parse(r *ring.Ring, generators string) *ideal.Ideal {
	return ideal.New(r, r.MustParseList(generators)...)
}

func drawRing(t *rapid.T) *ring.Ring {
	r := must(ring.Spec{
		Coefficients: rapid.SampledFrom([]coeff.Domain{coeff.PrimeField{P: 2}, coeff.PrimeField{P: 101}, coeff.Rationals{}}).Draw(t, "field"),
		Names:        []string{"x", "y", "z"},
		Degrees:      []ring.Degree{{1}, {1}, {rapid.IntRange(1, 2).Draw(t, "degree of z")}},
		Order:        rapid.SampledFrom([]*monomial.Order{nil, nil, monomial.Lex(3)}).Draw(t, "order"),
	}.New())
	if relation := rapid.SampledFrom([]string{"", "", "x*y", "x^2-z"}).Draw(t, "relation"); relation != "" {
		return must(parse(r, relation).QuotientRing(t.Context()))
	}
	return r
}

func drawIdeal(t *rapid.T, r *ring.Ring) *ideal.Ideal {
	pieces := r.MustParseList("x, y, z, x+y, x*y-z^2, x^2+y^2, x*z-y*z, x-1, y^2-z")
	gens := make([]*ring.Poly, rapid.IntRange(0, 3).Draw(t, "generators"))
	for i := range gens {
		gens[i] = must(r.Product(t.Context(), rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 2).Draw(t, "factors")))
	}
	return ideal.New(r, gens...)
}

func checkEqual(ctx context.Context, t rapid.TB, what string, got, want *ideal.Ideal) {
	if !slices.EqualFunc(must(got.Reduced(ctx)).Generators(), must(want.Reduced(ctx)).Generators(), (*ring.Poly).Equal) || !must(got.Equal(ctx, want)) {
		t.Fatalf("%s is %v, want %v", what, got.Generators(), want.Generators())
	}
}

// intersectByElimination is the textbook's way: t*a + (1-t)*b without t.
func intersectByElimination(ctx context.Context, a, b *ideal.Ideal) *ideal.Ideal {
	r := a.Ring()
	wide := ring.New(r.Coefficients(), "x", "y", "z", "t")
	up, down := ring.Map{Source: r.Ambient(), Target: wide, Images: wide.Gens()[:3]}, ring.Map{Source: wide, Target: r, Images: append(r.Gens(), r.Zero())}
	times := func(a *ideal.Ideal, factor string) *ideal.Ideal {
		return must(a.Lift().Apply(wide, func(f *ring.Poly) (*ring.Poly, error) { return must(up.Apply(ctx, f)).Mul(wide.MustParse(factor)), nil }))
	}
	both := must(times(a, "t").Add(times(b, "1-t")).Eliminate(ctx, []int{3}))
	return must(both.Apply(r, func(f *ring.Poly) (*ring.Poly, error) { return down.Apply(ctx, f) }))
}

func TestIntersectionQuotientAndSaturationAgree(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		ctx, r := t.Context(), drawRing(t)
		a, b := drawIdeal(t, r), drawIdeal(t, r)
		checkEqual(ctx, t, "the intersection", must(a.Intersect(ctx, b)), intersectByElimination(ctx, a, b))
		checkEqual(ctx, t, "the trimmed ideal", ideal.New(r, must(a.Trim(ctx)).Generators()...), a)
		want := parse(r, "1")
		for _, f := range b.Generators() {
			part := must(a.Quotient(ctx, ideal.New(r, f)))
			checkEqual(ctx, t, "f*(a:f)", must(part.Mul(ctx, ideal.New(r, f))), intersectByElimination(ctx, a, ideal.New(r, f)))
			want = intersectByElimination(ctx, want, part)
		}
		checkEqual(ctx, t, "the quotient", must(a.Quotient(ctx, b)), want)
		for next := must(want.Quotient(ctx, b)); !must(next.Equal(ctx, want)); {
			want, next = next, must(next.Quotient(ctx, b))
		}
		checkEqual(ctx, t, "the saturation", must(a.Saturate(ctx, b)), want)
	})
}

func TestDimensionAndHilbertFunctionFollowTheInitialIdeal(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		ctx, r := t.Context(), drawRing(t)
		a := drawIdeal(t, r)
		leads := must(ideal.New(r, a.Generators()...).Initial(ctx))
		if got, want := must(a.Dim(ctx)), must(leads.Radical().Dim(ctx)); got != want {
			t.Fatalf("dimension %d, want %d", got, want)
		}
		d := ring.Degree{rapid.IntRange(-1, 7).Draw(t, "degree")}
		basis := must(ideal.StandardBasis(ctx, r, []*monomial.Ideal{leads}, []ring.Degree{{0}}, ideal.BasisOptions{Low: d, High: d}))
		if got := must(must(a.Hilbert(ctx)).Function(ctx, d)); got.Cmp(big.NewInt(int64(len(basis)))) != 0 {
			t.Fatalf("the Hilbert function is %v, but the basis has %d elements", got, len(basis))
		}
	})
}

func TestKernelsOfRingMaps(t *testing.T) {
	target, source := ring.New(coeff.Rationals{}, "s", "t"), ring.New(coeff.Rationals{}, "x", "y", "z")
	for images, kernel := range map[string]string{
		"s^2, s*t, t^2":     "y^2-x*z",
		"s^2, s^3, s^7":     "y^2-x^3, z-x^2*y",
		"s^2-1, s^3-s, 2":   "y^2-x^3-x^2, z-2",
		"s+t, s*t, 0":       "z",
		"s^2+t^2, s*t, s+t": "z^2-x-2*y",
	} {
		m := &ring.Map{Source: source, Target: target, Images: target.MustParseList(images)}
		checkEqual(t.Context(), t, "the kernel of "+images, must(ideal.Kernel(t.Context(), m)), parse(source, kernel))
	}
}

func TestPowersListEveryProduct(t *testing.T) {
	r := ring.New(coeff.Rationals{}, "x", "y", "z")
	if got := fmt.Sprint(must(parse(r, "x, y, z").Pow(t.Context(), 2)).Generators()); got != "[x^2 x*y x*z y^2 y*z z^2]" {
		t.Errorf("the square is %s", got)
	}
	if _, err := parse(r, "x, y, z").Pow(t.Context(), 1<<20); err == nil {
		t.Error("a power with 2^39 generators is no error")
	}
}

func ExampleMonomialCurve() {
	ctx, r := context.Background(), ring.New(coeff.Rationals{}, "a", "b", "c", "d")
	curve := must(ideal.MonomialCurve(ctx, r, []int{1, 2, 5}))
	hilbert := must(curve.Hilbert(ctx))
	fmt.Println(curve.Generators())
	fmt.Println("dimension", must(curve.Dim(ctx)), "degree", must(hilbert.Degree()), "genus", must(hilbert.Polynomial()).Genus())
	// Output:
	// [b^2-a*c c^3-a*b*d b*c^2-a^2*d]
	// dimension 2 degree 5 genus 2
}

func BenchmarkKernel(b *testing.B) {
	k := coeff.PrimeField{P: 32003}
	plane := ring.New(k, "s", "t", "u")
	m, c := &ring.Map{Source: ring.New(k, "a", "b", "c", "d", "e"), Target: plane}, uint32(7)
	for range 5 {
		quartic := plane.NewBuilder()
		for _, exponents := range must(plane.MustParse("s+t+u").Pow(b.Context(), 4)).Terms() {
			c = k.Add32(k.Pow32(c, 3), 1)
			quartic.Add(coeff.Residue(c), exponents)
		}
		m.Images = append(m.Images, must(quartic.Poly(b.Context())))
	}
	for b.Loop() {
		must(ideal.Kernel(b.Context(), m))
	}
}

func TestAHugeBasisIsAnError(t *testing.T) {
	r := ring.New(coeff.Rationals{}, "a", "b", "c", "d", "e", "f")
	leads, degrees, d := []*monomial.Ideal{monomial.NewIdeal(6, nil)}, []ring.Degree{{0}}, ring.Degree{200}
	if _, err := ideal.StandardBasis(t.Context(), r, leads, degrees, ideal.BasisOptions{Low: d, High: d}); err == nil {
		t.Error("a basis of 2872408791 monomials is no error")
	}
}

func TestQuotientsOfNormalFormsAreNormalForms(t *testing.T) {
	r := must(parse(ring.New(coeff.Rationals{}, "x", "y", "z"), "x*y-z^2").QuotientRing(t.Context()))
	want := r.MustParse("x^2+y^2+z^2")
	if q, err := r.MustParse("x^3-y^3").Quo(t.Context(), r.MustParse("x-y")); err != nil || !q.Equal(want) {
		t.Errorf("got %v, %v", q, err)
	}
	if q, rem, err := r.MustParse("x^3").QuoRem(t.Context(), r.MustParse("x-y")); err != nil || !q.Equal(want) || rem.String() != "y^3" {
		t.Errorf("got %v, %v, %v", q, rem, err)
	}
}
