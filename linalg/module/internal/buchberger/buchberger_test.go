package buchberger

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/groebner"
	"m2lite/ring/ideal"
	"m2lite/tests/seeded"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func free(r *ring.Ring, rank int) groebner.Module {
	return groebner.Module{Ring: r, Rank: rank, Degrees: make([]int, rank)}
}

func parseVectors(r *ring.Ring, texts ...string) (vectors []ring.Vector) {
	for _, text := range texts {
		vectors = append(vectors, ring.NewVector(r.MustParseList(text)...))
	}
	return vectors
}

// drawVectors draws up to three vectors of rank 2.
func drawVectors(t *rapid.T, r *ring.Ring) []ring.Vector {
	entry := rapid.Custom(func(t *rapid.T) *ring.Poly {
		f := r.Zero()
		for range rapid.IntRange(0, 2).Draw(t, "terms") {
			term := r.Int(rapid.Int64Range(-6, 6).Draw(t, "coefficient"))
			for range rapid.IntRange(0, r.Vars()).Draw(t, "degree") {
				term = term.Mul(r.Var(rapid.IntRange(0, r.Vars()-1).Draw(t, "variable")))
			}
			f = f.Add(term)
		}
		return f
	})
	vectors := make([]ring.Vector, rapid.IntRange(1, 3).Draw(t, "vectors"))
	for j := range vectors {
		vectors[j] = ring.NewVector(rapid.SliceOfN(entry, 2, 2).Draw(t, "entries")...)
	}
	return vectors
}

func TestAgreesWithTheMatrixEngine(t *testing.T) {
	ctx := t.Context()
	plane := ring.New(coeff.Rationals{}, "x", "y")
	rings := []*ring.Ring{plane, ring.New(coeff.PrimeField{P: 2}, "x", "y"), must(ideal.New(plane, plane.MustParse("y^2-x^3-1")).QuotientRing(ctx))}
	seeded.Check(t, func(t *rapid.T) {
		r := rapid.SampledFrom(rings).Draw(t, "ring")
		generators, relations, dividends := drawVectors(t, r), drawVectors(t, r)[1:], drawVectors(t, r)
		b, all := must(Compute(ctx, free(r, 2), generators, relations, -1)), slices.Concat(generators, relations)
		sameSpan := func(rank int, a, b []ring.Vector) bool {
			first, second := must(groebner.OfModule(ctx, free(r, rank), a)), must(groebner.OfModule(ctx, free(r, rank), b))
			return slices.EqualFunc(first.Vectors(), second.Vectors(), ring.Vector.Equal)
		}
		if !sameSpan(2, must(b.Elements(ctx)), all) || !sameSpan(2, must(b.Minimal(ctx)), all) {
			t.Fatal("the spans differ")
		}
		if !sameSpan(len(generators), must(b.Syzygies(ctx)), must(groebner.Syzygies(ctx, free(r, 2), generators, relations))) {
			t.Fatal("the syzygies differ")
		}
		_, remainders, err := b.Divide(ctx, dividends)
		if want := must(must(groebner.OfModule(ctx, free(r, 2), all)).Remainders(ctx, dividends)); err != nil || !slices.EqualFunc(remainders, want, ring.Vector.Equal) {
			t.Fatalf("remainders %v, want %v (error: %v)", remainders, want, err)
		}
	})
}

// A reduced strong basis depends only on the span.
func TestBasesOverTheIntegersAreCanonical(t *testing.T) {
	ctx := t.Context()
	rings := []*ring.Ring{ring.New(coeff.Integers{}), ring.New(coeff.Integers{}, "x"), ring.New(coeff.Integers{}, "x", "y")}
	seeded.Check(t, func(t *rapid.T) {
		r := rapid.SampledFrom(rings).Draw(t, "ring")
		generators := drawVectors(t, r)
		b := must(Compute(ctx, free(r, 2), generators, nil, -1))
		combine := func(v ring.Vector) ring.Vector {
			return must(r.Combine(ctx, v.Dense(r, len(generators)), generators))
		}
		member := combine(drawVectors(t, r)[0])
		others := slices.Concat(generators, []ring.Vector{member})
		slices.Reverse(others)
		other := must(Compute(ctx, free(r, 2), nil, others, -1))
		if got, want := must(other.Elements(ctx)), must(b.Elements(ctx)); !slices.EqualFunc(got, want, ring.Vector.Equal) {
			t.Fatalf("one span has the bases %v and %v", got, want)
		}
		quotients, remainders, err := b.Divide(ctx, []ring.Vector{member})
		if err != nil || len(remainders[0]) > 0 || !combine(quotients[0]).Equal(member) {
			t.Fatalf("dividing %v gave %v, %v and %v", member, quotients, remainders, err)
		}
		if slices.ContainsFunc(must(b.Syzygies(ctx)), func(v ring.Vector) bool { return len(combine(v)) > 0 }) {
			t.Fatal("a syzygy does not vanish")
		}
	})
}

func TestKnownBasesOverTheIntegers(t *testing.T) {
	integers, plane := ring.New(coeff.Integers{}), ring.New(coeff.Integers{}, "x", "y")
	for _, c := range []struct {
		ring             *ring.Ring
		generators, want []string
	}{
		{integers, []string{"4, 6", "6, 10", "2, 4"}, []string{"2, 0", "0, 2"}},
		{plane, []string{"2*x", "3*y"}, []string{"3*y", "2*x", "x*y"}},
		{plane, []string{"2*x+1", "4"}, []string{"1"}},
	} {
		got := must(must(Compute(t.Context(), free(c.ring, 2), parseVectors(c.ring, c.generators...), nil, -1)).Elements(t.Context()))
		if !slices.EqualFunc(got, parseVectors(c.ring, c.want...), ring.Vector.Equal) {
			t.Errorf("%v: got %v, want %v", c.generators, got, c.want)
		}
	}
}

func TestTheBudgetEndsTheWork(t *testing.T) {
	r := ring.New(coeff.Rationals{}, "x", "y")
	if _, err := Compute(t.Context(), free(r, 1), parseVectors(r, "x^2-y", "x*y-1"), nil, 20); !errors.Is(err, ErrBudget) {
		t.Errorf("got %v", err)
	}
}
