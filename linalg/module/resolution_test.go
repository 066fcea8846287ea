package module

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/groebner"
	"m2lite/ring/ideal"
	"m2lite/ring/monomial"
	"m2lite/ring/work"
	"m2lite/tests/seeded"
)

func numberedRing(k coeff.Domain, n int) *ring.Ring {
	names := make([]string, n)
	for v := range names {
		names[v] = fmt.Sprint("x", v)
	}
	return ring.New(k, names...)
}

func ranksOf(maps []*linalg.Matrix) (ranks []int) {
	for _, f := range maps {
		ranks = append(ranks, f.NumColumns())
	}
	return ranks
}

// checkExact checks that the first map has the image of presentation, and each
// later one the kernel of the one before. Between graded maps that compose to 0
// that is a matter of Hilbert series, which cost far less than syzygies.
func checkExact(ctx context.Context, t rapid.TB, presentation *linalg.Matrix, maps []*linalg.Matrix, complete bool) {
	check := func(ok bool, err error) {
		if !ok || err != nil {
			t.Fatalf("the resolution of %v is not exact (error: %v)", presentation, err)
		}
	}
	if len(maps) == 0 {
		check(presentation.IsZero(), nil)
		return
	}
	images := mapped(maps, Image)
	if complete {
		images = append(images, Image(linalg.Zero(presentation.Ring(), maps[len(maps)-1].Source(), nil)))
	}
	check(images[0].Equal(ctx, Image(presentation)))
	series := func(m *Module) monomial.Series {
		h, err := m.Hilbert(ctx)
		check(true, err)
		return h.Numerator
	}
	for i, next := range images[1:] {
		if !images[i].isGraded() || !next.isGraded() {
			kernel, err := groebner.Syzygies(ctx, Target(maps[i]), maps[i].Columns(), nil)
			check(true, err)
			check(next.Equal(ctx, Image(withColumns(next.Generators(), kernel))))
			continue
		}
		product, err := maps[i].Mul(ctx, next.Generators())
		check(err == nil && product.IsZero(), err)
		check(series(images[i]).Add(series(next)).Equal(series(next.Ambient())), nil)
	}
}

func drawPresentation(t *rapid.T, r *ring.Ring, homogeneous bool) *linalg.Matrix {
	target := []ring.Degree{{0}, {1}}[:rapid.IntRange(1, 2).Draw(t, "rows")]
	columns := make([]ring.Vector, rapid.IntRange(0, 5).Draw(t, "columns"))
	for j := range columns {
		degree, entries := rapid.IntRange(2, 3).Draw(t, "degree"), make([]*ring.Poly, len(target))
		for i := range entries {
			entries[i] = r.Zero()
			for n := range rapid.IntRange(0, 3).Draw(t, "terms") {
				term, d := r.Int(rapid.Int64Range(-3, 3).Draw(t, "coefficient")), degree-target[i][0]
				if !homogeneous {
					d -= n % 2
				}
				for range d {
					term = term.Mul(r.Var(rapid.IntRange(0, r.Vars()-1).Draw(t, "variable")))
				}
				entries[i] = entries[i].Add(term)
			}
		}
		columns[j] = ring.NewVector(entries...)
	}
	return linalg.New(r, target, nil, columns)
}

func TestResolutionsAreExactAndMinimal(t *testing.T) {
	large, _ := coeff.NewPrimeField(big.NewInt(1<<61 - 1))
	fields := []coeff.Domain{coeff.PrimeField{P: 2}, coeff.PrimeField{P: 1<<31 - 1}, coeff.Rationals{}, large}
	seeded.Check(t, func(t *rapid.T) {
		homogeneous := rapid.IntRange(0, 3).Draw(t, "kind") > 0
		spec := numberedRing(rapid.SampledFrom(fields).Draw(t, "field"), 3).Spec()
		if homogeneous {
			spec = numberedRing(spec.Coefficients, 4).Spec()
			spec.Order = rapid.SampledFrom([]*monomial.Order{nil, nil, monomial.Eliminate(1, 4)}).Draw(t, "order")
		}
		r, _ := spec.New()
		presentation := drawPresentation(t, r, homogeneous)
		maps, err := Resolve(t.Context(), presentation, ResolveOptions{LengthLimit: -1})
		if err != nil {
			t.Fatal(err)
		}
		checkExact(t.Context(), t, presentation, maps, true)
		for _, f := range maps {
			if homogeneous && (!f.IsHomogeneous() || slices.ContainsFunc(slices.Concat(f.Entries()...), (*ring.Poly).IsConstantUnit)) {
				t.Fatalf("the resolution of %v is not minimal", presentation)
			}
		}
	})
}

func TestResolutionOverAQuotientRing(t *testing.T) {
	s := ring.New(coeff.Rationals{}, "x", "y")
	r, _ := ideal.New(s, s.MustParseList("x^2, y^3")...).QuotientRing(t.Context())
	presentation := linalg.MustParse(r, "x, y, x+y")
	maps, err := Resolve(t.Context(), presentation, ResolveOptions{LengthLimit: 5})
	if ranks := ranksOf(maps); err != nil || !slices.Equal(ranks, []int{2, 3, 4, 5, 6}) {
		t.Fatalf("ranks %v, error %v", ranks, err)
	}
	checkExact(t.Context(), t, presentation, maps, false)
}

func denseQuadrics(k coeff.Domain, vars, count int) *linalg.Matrix {
	r, random := numberedRing(k, vars), rand.New(rand.NewPCG(1, 2))
	return linalg.FromFunc(r, 1, count, func(_, _ int) *ring.Poly {
		f := r.Zero()
		for u := range vars {
			for v := range u + 1 {
				f = f.Add(r.Var(u).Mul(r.Var(v)).Mul(r.Int(random.Int64N(32003))))
			}
		}
		return f
	})
}

func TestDenseResolutionIsTheSameOnAnyNumberOfThreads(t *testing.T) {
	presentation := denseQuadrics(coeff.PrimeField{P: 32003}, 5, 7)
	one, _ := Resolve(work.WithThreads(t.Context(), 1), presentation, ResolveOptions{LengthLimit: -1})
	several, _ := Resolve(work.WithThreads(t.Context(), 4), presentation, ResolveOptions{LengthLimit: -1})
	if len(one) != 5 || !slices.EqualFunc(one, several, (*linalg.Matrix).Equal) {
		t.Fatalf("ranks %v and %v", ranksOf(one), ranksOf(several))
	}
	checkExact(t.Context(), t, presentation, one, true)
}

func TestLargeRationalCoefficients(t *testing.T) {
	r := ring.New(coeff.Rationals{}, "x", "y", "z")
	for _, presentation := range []*linalg.Matrix{
		denseQuadrics(coeff.Rationals{}, 3, 4),
		// The first prime, 2^31 - 1, removes a term.
		linalg.MustParse(r, "x^2 + y*z, x*y + 2147483647*z^2 + y*z, y^2 + 2147483648*x*z + z^2"),
	} {
		maps, err := Resolve(t.Context(), presentation, ResolveOptions{LengthLimit: -1})
		if err != nil || len(maps) != 3 {
			t.Fatalf("ranks %v, error %v", ranksOf(maps), err)
		}
		checkExact(t.Context(), t, presentation, maps, true)
	}
}

func BenchmarkResolve(b *testing.B) {
	r := numberedRing(coeff.PrimeField{P: 32003}, 20)
	minors, _ := linalg.FromFunc(r, 4, 5, func(i, j int) *ring.Poly { return r.Var(4*j + i) }).Minors(b.Context(), 2)
	for name, presentation := range map[string]*linalg.Matrix{
		"sparse": linalg.FromRows(r, [][]*ring.Poly{minors}),
		"dense":  denseQuadrics(r.Coefficients(), 7, 9),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Resolve(b.Context(), presentation, ResolveOptions{LengthLimit: -1}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
