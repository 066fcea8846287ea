package schreyer

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"runtime/debug"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/groebner"
	"m2lite/ring/work"
	"m2lite/tests/seeded"
)

// problemOf takes a Groebner basis of an ideal.
func problemOf(basis []*ring.Poly, limit int) Problem {
	p := Problem{Ring: basis[0].Ring(), Degrees: []int{0}, Limit: limit}
	for _, f := range basis {
		p.Basis = append(p.Basis, Generator{Vector: ring.NewVector(f)})
	}
	return p
}

// ranks resolves p, and checks that the result is a complex.
func ranks(ctx context.Context, t rapid.TB, p Problem) (ranks []int) {
	maps, err := p.Resolve(ctx)
	if err != nil {
		t.Fatal(err)
	}
	for i, columns := range maps {
		for j := 0; i > 0 && j < len(columns); j++ {
			if image, err := p.Ring.Combine(ctx, columns[j].Dense(p.Ring, len(maps[i-1])), maps[i-1]); len(image) > 0 || err != nil {
				t.Fatalf("column %d of map %d is no syzygy (error: %v)", j, i, err)
			}
		}
		ranks = append(ranks, len(columns))
	}
	return ranks
}

func TestKnownBettiNumbers(t *testing.T) {
	large, _ := coeff.NewPrimeField(big.NewInt(1<<61 - 1))
	const projectivePlane = "a*b*c, a*b*e, a*c*f, a*d*e, a*d*f, b*c*d, b*d*f, b*e*f, c*d*e, c*e*f"
	for _, c := range []struct {
		field coeff.Domain
		basis string
		limit int
		want  []int
	}{
		{large, "a, b, c, d, e", 9, []int{5, 10, 10, 5, 1}},
		{coeff.Rationals{}, "a, b, c, d, e", 2, []int{5, 10}},
		{coeff.Rationals{}, "b^2-a*c, b*c-a*d, c^2-b*d", 9, []int{3, 2}},
		{coeff.PrimeField{P: 3}, "a^2+b^2, a*b, b^3", 9, []int{2, 1}},
		{coeff.PrimeField{P: 3}, projectivePlane, 9, []int{10, 15, 6}},
		{coeff.PrimeField{P: 2}, projectivePlane, 9, []int{10, 15, 7, 1}},
	} {
		r := ring.New(c.field, "a", "b", "c", "d", "e", "f")
		if got := ranks(t.Context(), t, problemOf(r.MustParseList(c.basis), c.limit)); !slices.Equal(got, c.want) {
			t.Errorf("%s over %v: ranks %v, want %v", c.basis, c.field, got, c.want)
		}
	}
}

// The resultant b + c^2 of the two quadrics is the product of the first primes,
// so that modulo each of those the cubic is a minimal generator.
func TestUnluckyPrimes(t *testing.T) {
	r, resultant, prime := ring.New(coeff.Rationals{}, "y", "z"), big.NewInt(1), uint32(1<<31)
	for count := 1; count <= 12; count++ {
		prime = coeff.PrimeBelow(prime)
		c := new(big.Int).Sqrt(resultant.Mul(resultant, big.NewInt(int64(prime))))
		b := new(big.Int).Sub(resultant, new(big.Int).Mul(c, c))
		basis := r.MustParseList(fmt.Sprintf("y^2 + %v*z^2, y*z + %v*z^2, z^3", b, c))
		for limit, want := range map[int][]int{1: {2}, 2: {2, 1}, 3: {2, 1}} {
			if got := ranks(t.Context(), t, problemOf(basis, limit)); !slices.Equal(got, want) {
				t.Errorf("%d unlucky primes, limit %d: ranks %v, want %v", count, limit, got, want)
			}
		}
	}
}

func TestPrimesAndFractionsAgree(t *testing.T) {
	r := ring.New(coeff.Rationals{}, "x", "y", "z")
	monomials := r.MustParseList("x^2, x*y, y^2, x*z, y*z, z^2")
	seeded.Check(t, func(t *rapid.T) {
		quadrics := []ring.Vector{ring.NewVector(r.MustParse("x^2 + 1000000007*y*z"))}
		for range rapid.IntRange(1, 3).Draw(t, "quadrics") {
			f := r.Zero()
			for _, m := range monomials {
				f = f.Add(m.Mul(r.Int(rapid.Int64Range(-1<<40, 1<<40).Draw(t, "coefficient"))))
			}
			quadrics = append(quadrics, ring.NewVector(f))
		}
		basis, err := groebner.OfModule(t.Context(), groebner.Module{Ring: r, Rank: 1}, quadrics)
		if err != nil {
			t.Fatal(err)
		}
		p := problemOf(basis.Polys(), rapid.IntRange(1, 4).Draw(t, "limit"))
		lifted, err := p.resolveByPrimes(t.Context())
		direct, directErr := resolveOver(t.Context(), rationals{}, p)
		if err := errors.Join(err, directErr); err != nil {
			t.Fatal(err)
		}
		if !slices.EqualFunc(lifted, direct, func(f, g []ring.Vector) bool { return slices.EqualFunc(f, g, ring.Vector.Equal) }) {
			t.Fatalf("got %v by primes and %v by fractions", lifted, direct)
		}
	})
}

func TestALongReductionNeedsNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	r := ring.New(coeff.PrimeField{P: 101}, "x", "y", "z", "w")
	if got := ranks(t.Context(), t, problemOf(r.MustParseList("x*z-y*z, x^20000*w, y^20000*z*w"), 9)); !slices.Equal(got, []int{2, 1}) {
		t.Errorf("ranks %v", got)
	}
}

// A fuse is a context that ends after a number of checks.
type fuse struct {
	context.Context
	checks *int
}

func (f fuse) Err() error {
	if *f.checks--; *f.checks < 0 {
		return context.Canceled
	}
	return nil
}

func TestAnInterruptNeverGivesAResult(t *testing.T) {
	r := ring.New(coeff.Rationals{}, "x", "y", "z")
	for _, basis := range []string{"x^2+y^2, x*y, y^3, z", "x^2+1000000007*y^2, x*y, y^3"} {
		for allowed := 0; ; allowed++ {
			checks := allowed
			_, err := problemOf(r.MustParseList(basis), 9).Resolve(fuse{work.WithThreads(t.Context(), 1), &checks})
			if checks >= 0 {
				break
			}
			if !errors.Is(err, context.Canceled) {
				t.Fatalf("%s, interrupted at check %d: error %v", basis, allowed, err)
			}
		}
	}
}

func TestLanesAgreeWithSingleRows(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		k := residues{coeff.PrimeField{P: rapid.SampledFrom([]uint32{2, 32003, 1<<31 - 1}).Draw(t, "prime")}}
		drawRow := func(columns int) (r row[uint32]) {
			for range rapid.IntRange(0, min(columns, 5)).Draw(t, "entries") {
				r.add(rapid.Int32Range(0, int32(columns-1)).Draw(t, "column"), rapid.Uint32Range(1, k.P-1).Draw(t, "coefficient"))
			}
			return r
		}
		s := &system[uint32]{ctx: t.Context()}
		for j := range rapid.IntRange(0, 20).Draw(t, "columns") {
			s.reducers, s.labels = append(s.reducers, drawRow(j)), append(s.labels, term{component: int32(j)})
		}
		for range rapid.IntRange(1, 70).Draw(t, "rows") {
			s.rows = append(s.rows, drawRow(len(s.reducers)))
		}
		solutions := make([]vector[uint32], len(s.rows))
		if err := solveInLanes(s, k, solutions); err != nil {
			t.Fatal(err)
		}
		for i, got := range solutions {
			want, _ := s.solveRow(newAccumulator(k, len(s.reducers)), s.rows[i])
			if !slices.Equal(got.terms, want.terms) || !slices.Equal(got.coeffs, want.coeffs) {
				t.Fatalf("row %d: got %v, want %v", i, got, want)
			}
		}
	})
}
