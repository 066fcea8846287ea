package groebner

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/groebner/internal/f4"
	"m2lite/ring/monomial"
	"m2lite/ring/work"
)

var smallField = coeff.PrimeField{P: 32003}

func run(t *testing.T, c *Computation, limits Limits) *Basis {
	t.Helper()
	if err := c.Run(t.Context(), limits); err != nil {
		t.Fatal(err)
	}
	return must(c.Basis(t.Context()))
}

func wantPolys(t *testing.T, got []*ring.Poly, r *ring.Ring, text string) {
	t.Helper()
	if !sameDense(got, r.MustParseList(text)) {
		t.Errorf("got %v, want %s", got, text)
	}
}

// The sizes are those that Macaulay2 finds.
func TestCyclic7(t *testing.T) {
	r := newRing(smallField, monomial.GRevLex(7))
	b, terms := must(OfIdeal(work.WithThreads(t.Context(), 3), r, cyclic(r))), 0
	for _, f := range b.Polys() {
		terms += f.Len()
	}
	if b.Len() != 209 || terms != 27185 {
		t.Errorf("%d elements with %d terms", b.Len(), terms)
	}
	if !sameVectors(b.Vectors(), must(OfIdeal(work.WithThreads(t.Context(), 1), r, cyclic(r))).Vectors()) {
		t.Error("the basis depends on the threads")
	}
}

// A field of degree 2 takes the general path, which mixes no rows.
func TestSmallPrimesAgreeWithTheGeneralPath(t *testing.T) {
	for p, modulus := range map[uint32][]uint32{2: {1, 1, 1}, 3: {1, 0, 1}} {
		k := coeff.PrimeField{P: p}
		r, wide := newRing(k, monomial.GRevLex(7)), newRing(must(coeff.NewGaloisField(k, modulus)), monomial.GRevLex(7))
		system := func(r *ring.Ring) []*ring.Poly { return cyclic(r)[:5] }
		want := must(OfIdeal(t.Context(), wide, system(wide))).Polys()
		if !slices.EqualFunc(must(OfIdeal(t.Context(), r, system(r))).Polys(), want, func(f, g *ring.Poly) bool { return must(wide.Convert(t.Context(), f)).Equal(g) }) {
			t.Errorf("the bases modulo %d differ", p)
		}
	}
}

func TestLiftedBasisIsExact(t *testing.T) {
	for _, order := range []*monomial.Order{monomial.GRevLex(6), monomial.Lex(5), monomial.Eliminate(2, 5)} {
		r := newRing(coeff.Rationals{}, order)
		b := must(OfIdeal(t.Context(), r, katsura(r)))
		for _, f := range must(b.NormalForms(t.Context(), katsura(r))) {
			if !f.IsZero() {
				t.Errorf("a generator leaves the remainder %v", f)
			}
		}
		modular := r.Over(coeff.PrimeField{P: 1000003})
		if !slices.EqualFunc(b.Polys(), must(OfIdeal(t.Context(), modular, katsura(modular))).Polys(), func(f, g *ring.Poly) bool {
			return must(modular.Convert(t.Context(), f)).Monic().Equal(g)
		}) {
			t.Error("the basis does not reduce to the one modulo a prime")
		}
	}
}

func TestUnluckyFirstPrime(t *testing.T) {
	r := newRing(coeff.Rationals{}, monomial.GRevLex(3))
	for generators, want := range map[string]string{
		"a+b, a+8*b":       "b, a",         // the rank drops modulo 7
		"7*a^2+b, c":       "c, 7*a^2+b",   // a lead vanishes
		"a+b+c, a+2*b+8*c": "b+7*c, a-6*c", // a later term vanishes
	} {
		c := New(Scalars(r), Options{})
		shape, _ := c.schedule()
		c.modular, c.engine = true, must(f4.NewEngine(f4.NewSpace(shape, c.layout), r.Coefficients(), nil, nil, f4.Settings{Prime: 7}))
		c.Add(r.MustParseList(generators)...)
		wantPolys(t, run(t, c, Limits{}).Polys(), r, want)
	}
}

func TestLimits(t *testing.T) {
	r := newRing(coeff.Rationals{}, monomial.GRevLex(3))
	c := New(Scalars(r), Options{})
	c.Add(r.MustParseList("a^2-b*c, a*b-c^2, b^5")...)
	if b := run(t, c, Limits{HasDegree: true, Degree: 1}); b.Len() != 0 || c.NextDegree() != 2 {
		t.Errorf("below degree 2 there is %v, and next comes %d", b.Polys(), c.NextDegree())
	}
	wantPolys(t, run(t, c, Limits{Pairs: 2}).Polys(), r, "a*b-c^2, a^2-b*c")
	wantPolys(t, run(t, c, Limits{HasDegree: true, Degree: 3}).Polys(), r, "a*b-c^2, a^2-b*c, b^2*c-a*c^2")
	var seen []Lead
	run(t, c, Limits{Until: func(leads []Lead) bool {
		seen = append(seen, leads...)
		return slices.ContainsFunc(leads, func(l Lead) bool { return l.Exponents[1] == 5 })
	}})
	if len(seen) != 4 || len(c.Leads()) != 4 || c.Complete() {
		t.Errorf("stopped after %v, with the leads %v", seen, c.Leads())
	}
	if run(t, c, Limits{}); !c.Complete() || !c.Initial()[0].IsFiniteIn([]int{0, 1, 2}) {
		t.Errorf("ended with the leads %v", c.Leads())
	}
}

// A fuse is a context that is cancelled at the given look at it.
type fuse struct {
	context.Context
	left int
}

func (f *fuse) Err() error {
	if f.left--; f.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestResumingAfterCancellation(t *testing.T) {
	for _, r := range []*ring.Ring{newRing(smallField, monomial.GRevLex(6)), newRing(smallField, monomial.Lex(5)), newRing(coeff.Rationals{}, monomial.GRevLex(6))} {
		c, cancelled := New(Scalars(r), Options{}), 0
		c.Add(cyclic(r)...)
		for looks := 1; ; looks += 1 + looks/8 {
			ctx := &fuse{work.WithThreads(t.Context(), 1), looks}
			err := c.Run(ctx, Limits{})
			if err == nil {
				_, err = c.Basis(ctx)
			}
			if !errors.Is(err, context.Canceled) {
				break
			}
			cancelled++
		}
		if cancelled < 10 || !sameVectors(run(t, c, Limits{}).Vectors(), must(OfIdeal(t.Context(), r, cyclic(r))).Vectors()) {
			t.Errorf("over %v the basis is wrong after %d cancellations", r, cancelled)
		}
	}
}

func TestExponentsOutgrowTheirFields(t *testing.T) {
	r := newRing(smallField, monomial.Lex(3))
	wantPolys(t, must(OfIdeal(t.Context(), r, r.MustParseList("a-b^120, b-c^300"))).Polys(), r, "b-c^300, a-c^36000")
	b := must(OfIdeal(t.Context(), r, r.MustParseList("a-b^100")))
	wantPolys(t, []*ring.Poly{must(b.NormalForm(t.Context(), r.MustParse("a^3")))}, r, "b^300")
	b = must(OfIdeal(t.Context(), r, r.MustParseList("a-b^1000000000")))
	if _, err := b.NormalForm(t.Context(), r.MustParse("a^3")); !errors.Is(err, monomial.ErrOverflow) {
		t.Errorf("a degree above 2^31 gives %v", err)
	}
}

func TestMinimalGenerators(t *testing.T) {
	r := newRing(coeff.Rationals{}, monomial.GRevLex(3))
	generators := asVectors(r.MustParseList("b^3, a^2+b^2, 0, a*b, 2*a^2+a*b+2*b^2, c^3+a^3, b*c"))
	if got := must(Minimal(t.Context(), Scalars(r), generators, nil)); !slices.Equal(got, []int{1, 3, 5, 6}) {
		t.Errorf("the minimal generators are %v", got)
	}
	wantPolys(t, asPolys(r, must(Trim(t.Context(), Scalars(r), generators, asVectors(r.MustParseList("b*c"))))), r, "a*b, a^2+b^2, c^3")
}

func TestVectorSpaceBasisIsMonic(t *testing.T) {
	r := must(ring.Spec{Coefficients: coeff.Rationals{}}.New())
	b := must(OfModule(t.Context(), Module{Ring: r, Rank: 2}, []ring.Vector{ring.NewVector(r.Int(4), r.Int(-6))}))
	wantPolys(t, b.Vectors()[0].Dense(r, 2), r, "-2/3, 1")
}

func TestDegenerateInput(t *testing.T) {
	ctx, r := t.Context(), newRing(smallField, monomial.GRevLex(2))
	zero := r.Quotient(r.MustParseList("1"), must(OfIdeal(ctx, r, r.MustParseList("a, a+1"))).Reducer())
	for _, r := range []*ring.Ring{r, zero, ring.New(coeff.Rationals{})} {
		for rank := range 3 {
			for count := range 3 {
				m, want := Module{Ring: r, Rank: rank}, count
				if r == zero {
					want = 0
				}
				generators := make([]ring.Vector, count)
				if b, syzygies := must(OfModule(ctx, m, generators)), must(Syzygies(ctx, m, generators, nil)); b.Len() != 0 || len(syzygies) != want {
					t.Errorf("%d zeros of rank %d over %v: basis %v, syzygies %v", count, rank, r, b.Vectors(), syzygies)
				}
			}
		}
	}
	if _, err := OfIdeal(ctx, ring.New(coeff.Integers{}, "x"), nil); !errors.Is(err, ErrUnsupportedRing) {
		t.Errorf("over ZZ the error is %v", err)
	}
}

func ExampleOfIdeal() {
	r := ring.New(coeff.Rationals{}, "x", "y")
	b, err := OfIdeal(context.Background(), r, r.MustParseList("x^2 - y/2, x*y - 1"))
	if err != nil {
		panic(err)
	}
	fmt.Println(b.Polys())
	// Output: [y^2-2*x x*y-1 2*x^2-y]
}
