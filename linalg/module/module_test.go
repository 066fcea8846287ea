package module_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"runtime/debug"
	"testing"

	"pgregory.net/rapid"

	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/groebner"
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

func ringsOverFields() []*ring.Ring {
	ctx := context.Background()
	plane := ring.New(coeff.Rationals{}, "x", "y")
	return []*ring.Ring{
		plane,
		ring.New(coeff.Rationals{}),
		ring.New(must(coeff.NewPrimeField(big.NewInt(2))), "x", "y", "z"),
		must(ideal.New(plane, plane.MustParse("x*y")).QuotientRing(ctx)),
		must(ideal.New(plane, plane.MustParse("y^2-x^3-1")).QuotientRing(ctx)),
	}
}

func anyRing(t *rapid.T) *ring.Ring {
	integers := []*ring.Ring{ring.New(coeff.Integers{}), ring.New(coeff.Integers{}, "x")}
	return rapid.SampledFrom(append(ringsOverFields(), integers...)).Draw(t, "ring")
}

// someMatrix draws a sparse matrix. If it is graded, each column has one degree.
func someMatrix(t *rapid.T, r *ring.Ring, rows int, graded bool) *linalg.Matrix {
	degrees := rapid.SliceOfN(rapid.IntRange(0, 2), 0, 3).Draw(t, "degrees")
	return linalg.FromFunc(r, rows, len(degrees), func(_, j int) *ring.Poly {
		f := r.Zero()
		for range rapid.IntRange(0, 2).Draw(t, "terms") {
			term := r.Int(int64(rapid.IntRange(-3, 3).Draw(t, "coefficient")))
			for d := 0; d < degrees[j] && r.Vars() > 0 && (graded || rapid.Bool().Draw(t, "more")); d++ {
				term = term.Mul(r.Var(rapid.IntRange(0, r.Vars()-1).Draw(t, "variable")))
			}
			f = f.Add(term)
		}
		return f
	})
}

func someModule(t *rapid.T, r *ring.Ring, graded bool) *module.Module {
	rows := rapid.IntRange(0, 2).Draw(t, "rows")
	return must(module.Subquotient(someMatrix(t, r, rows, graded), someMatrix(t, r, rows, graded)))
}

func TestDivisionMultipliesBack(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, func(t *rapid.T) {
		r := anyRing(t)
		f, g := someMatrix(t, r, 2, false), someMatrix(t, r, 2, false)
		inside := must(g.Mul(ctx, someMatrix(t, r, g.NumColumns(), false)))
		for _, dividend := range []*linalg.Matrix{f, inside} {
			q, remainder, err := module.Divide(ctx, dividend, g)
			if err != nil {
				t.Fatal(err)
			}
			if !must(must(g.Mul(ctx, q)).Add(remainder)).Equal(dividend) || dividend == inside && !remainder.IsZero() {
				t.Fatalf("%v divided by %v gave %v and %v", dividend, g, q, remainder)
			}
		}
	})
}

// The relations among the columns of f and f*h are known: they include the columns of h over -1.
func TestSyzygiesAreTheWholeKernel(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, func(t *rapid.T) {
		r := anyRing(t)
		f := someMatrix(t, r, rapid.IntRange(1, 2).Draw(t, "rows"), rapid.Bool().Draw(t, "graded"))
		h := someMatrix(t, r, f.NumColumns(), false)
		both := must(f.Concat(must(f.Mul(ctx, h))))
		syzygies := must(module.Syzygies(ctx, both))
		known := must(h.Stack(linalg.Identity(r, h.Source()).Neg())).WithDegrees(syzygies.Target(), nil, nil)
		if !must(both.Mul(ctx, syzygies)).IsZero() || !must(module.Image(syzygies).Contains(ctx, module.Image(known))) {
			t.Fatalf("the syzygies of %v are not %v", both, syzygies)
		}
		if r.Coefficients().IsField() {
			for _, v := range must(groebner.Syzygies(ctx, module.Target(both), both.Columns(), nil)) {
				if !must(module.Image(syzygies).Contains(ctx, module.Image(linalg.New(r, syzygies.Target(), nil, []ring.Vector{v})))) {
					t.Fatalf("the two engines differ on %v", both)
				}
			}
		}
	})
}

func TestTrimAndPruneKeepTheModule(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, func(t *rapid.T) {
		m := someModule(t, anyRing(t), rapid.Bool().Draw(t, "graded"))
		if !must(must(m.Trim(ctx)).Equal(ctx, m)) {
			t.Fatal("trim changed the module")
		}
		pruning := must(m.Prune(ctx))
		if !must(pruning.IsWellDefined(ctx)) || !must(must(pruning.Kernel(ctx)).IsZero(ctx)) ||
			!must(must(pruning.Cokernel(ctx)).IsZero(ctx)) {
			t.Fatal("the pruning map is no isomorphism")
		}
	})
}

func TestHilbertSeriesAreAdditive(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, func(t *rapid.T) {
		r := ringsOverFields()[rapid.SampledFrom([]int{0, 2, 3}).Draw(t, "ring")]
		m, n := module.Image(someMatrix(t, r, 2, true)), module.Image(someMatrix(t, r, 2, true))
		series := func(m *module.Module) monomial.Series {
			direct, presented := must(m.Hilbert(ctx)), must(module.Cokernel(must(m.Presentation(ctx))).Hilbert(ctx))
			if !direct.Numerator.Equal(presented.Numerator) {
				t.Fatal("a module and its presentation have different series")
			}
			return direct.Numerator
		}
		if !series(must(m.Add(ctx, n))).Add(series(must(m.Intersect(ctx, n)))).Equal(series(m).Add(series(n))) {
			t.Fatal("the sum and the intersection do not make up the two modules")
		}
	})
}

func TestAnnihilatorAndColon(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, func(t *rapid.T) {
		r := rapid.SampledFrom(ringsOverFields()).Draw(t, "ring")
		m := someModule(t, r, rapid.Bool().Draw(t, "graded"))
		annihilator := must(m.Annihilator(ctx))
		if !must(must(m.Times(ctx, annihilator)).IsZero(ctx)) {
			t.Fatal("the annihilator does not kill the module")
		}
		if !must(ideal.New(r, annihilator...).Contains(ctx, must(m.Fitting(ctx, 0))...)) {
			t.Fatal("the annihilator misses the Fitting ideal")
		}
		scalars := someMatrix(t, r, 1, false).Entries()[0]
		colon := must(m.Colon(ctx, scalars))
		if !must(colon.Contains(ctx, m)) || !must(m.Contains(ctx, must(colon.Times(ctx, scalars)))) {
			t.Fatal("the colon is not between the module and its quotient")
		}
	})
}

func TestDifferentialsSquareToZero(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, func(t *rapid.T) {
		r := ringsOverFields()[0]
		c, d := must(module.Koszul(ctx, someMatrix(t, r, 1, false))), must(module.Koszul(ctx, someMatrix(t, r, 1, true)))
		x := must(must(c.Shift(ctx, 1)).Tensor(ctx, must(d.Dual(ctx))))
		square := must(x.Differentials().Compose(ctx, x.Differentials()))
		if !square.All(func(f *module.Map) bool { return f.Matrix().IsZero() }) {
			t.Fatal("the tensor product is no complex")
		}
	})
}

func TestExtendIsZeroOutsideTheLift(t *testing.T) {
	ctx, r := t.Context(), ring.New(coeff.Rationals{}, "x", "y", "z")
	koszul := must(module.Koszul(ctx, linalg.MustParse(r, "x, y, z")))
	for shift := -2; shift <= 2; shift++ {
		c := must(koszul.Shift(ctx, shift))
		f, identity := must(module.Extend(ctx, c, c, c.Term(0).Generators())), must(c.Identity(ctx))
		for i := -shift; i <= 3-shift; i++ {
			want := identity.Component(i)
			if i < 0 || shift < 0 {
				want = module.ZeroMap(c.Term(i), c.Term(i))
			}
			if got := f.Component(i).Matrix(); !got.Equal(want.Matrix()) {
				t.Errorf("shift %d, component %d: got %v", shift, i, got)
			}
		}
	}
}

func TestHugePowersAreRefused(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(1 << 30))
	r := ring.New(coeff.Rationals{}, "x")
	free := func(rank int) *module.Module { return module.Free(r, linalg.ZeroDegrees(r, rank)) }
	for _, p := range []int{100000, math.MaxInt} {
		if m, err := free(2).SymmetricPower(t.Context(), p); err == nil {
			t.Errorf("symmetric power %d has %d generators", p, m.NumGenerators())
		}
	}
	if _, err := free(100000).ExteriorPower(t.Context(), 99999); err == nil {
		t.Error("an exterior power with 10^10 letters was built")
	}
}

func TestCancelledWorkIsNotKept(t *testing.T) {
	r := ringsOverFields()[0]
	m := module.Image(linalg.MustParse(r, "x^2-y, x*y-1, y^3"))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := m.Presentation(ctx); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	if must(m.Presentation(t.Context())).IsZero() {
		t.Error("the presentation is lost")
	}
}

func ExampleModule_Resolution() {
	r := ring.New(coeff.Rationals{}, "x", "y", "z")
	m := module.Cokernel(linalg.MustParse(r, "x*y, x*z, y*z"))
	c, err := m.Resolution(context.Background(), module.ResolveOptions{LengthLimit: -1})
	if err != nil {
		panic(err)
	}
	fmt.Println(c.Betti())
	// Output: [{0 [0] 1} {1 [2] 3} {2 [3] 2}]
}
