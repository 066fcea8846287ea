package groebner

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
	"m2lite/ring/work"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func newRing(k coeff.Domain, order *monomial.Order) *ring.Ring {
	names := make([]string, order.Vars())
	for i := range names {
		names[i] = string(rune('a' + i))
	}
	return must(ring.Spec{Coefficients: k, Names: names, Order: order}.New())
}

func testFields() []coeff.Domain {
	return []coeff.Domain{
		coeff.PrimeField{P: 2}, coeff.PrimeField{P: 3}, coeff.PrimeField{P: 1<<31 - 1}, coeff.Rationals{},
		must(coeff.NewGaloisField(coeff.PrimeField{P: 2}, []uint32{1, 1, 1})), must(coeff.NewPrimeField(big.NewInt(1<<61 - 1))),
	}
}

func testOrders() []*monomial.Order {
	weigh := func(w ...int) monomial.Block { return monomial.Block{Kind: monomial.WeightBlock, Weights: w} }
	return []*monomial.Order{
		monomial.GRevLex(3), monomial.Lex(3), monomial.Eliminate(1, 3),
		must(monomial.NewOrder(3, weigh(1, 1, 1), monomial.Block{Kind: monomial.LexBlock, Size: 3})),
		must(monomial.NewOrder(3, monomial.Block{Kind: monomial.GRevLexBlock, Size: 2})),
		must(monomial.NewOrder(3, monomial.Block{Kind: monomial.GRevLexBlock, Size: 3, Weights: []int{1, 50, 2}})),
		must(monomial.NewOrder(3, weigh(1, 1, 0), weigh(1, -1, 0))),
	}
}

// A sample is a random submodule, over a quotient of a polynomial ring at times.
type sample struct {
	Module
	ctx         context.Context
	random      *rand.Rand
	homogeneous bool
	generators  []ring.Vector
}

func (s *sample) poly(r *ring.Ring, degree int) *ring.Poly {
	f := r.Zero()
	for range 1 + s.random.IntN(3) {
		exponents, d := make([]int32, r.Vars()), degree
		if !s.homogeneous {
			d = s.random.IntN(degree + 1)
		}
		for range d {
			exponents[s.random.IntN(r.Vars())]++
		}
		c := coeff.FromInt64(r.Coefficients(), s.random.Int64N(19)-9)
		if k, ok := r.Coefficients().(coeff.GaloisField); ok {
			c = k.Element(big.NewInt(s.random.Int64N(4)))
		} else if r.HasIntegers() {
			c = big.NewRat(s.random.Int64N(19)-9, 1+s.random.Int64N(3))
		}
		f = f.Add(r.Term(c, exponents))
	}
	return f
}

func (s *sample) vector(degree int) ring.Vector {
	v := make(dense, s.Rank)
	for i := range v {
		v[i] = s.poly(s.Ring, degree-s.Degrees[i])
	}
	return ring.NewVector(v...)
}

func (s *sample) combine(coordinates ring.Vector) ring.Vector {
	return must(s.Ring.Combine(s.ctx, coordinates.Dense(s.Ring, len(s.generators)), s.generators))
}

// forSamples runs a check on samples over each field and order.
func forSamples(t *testing.T, count int, check func(t *testing.T, s *sample)) {
	for i, k := range testFields() {
		for j, order := range testOrders() {
			t.Run(fmt.Sprintf("%v order %d", k, j), func(t *testing.T) {
				for seed := range count {
					random := rand.New(rand.NewPCG(uint64(seed), uint64(100*i+j)))
					s := &sample{ctx: work.WithThreads(t.Context(), 1+seed%3), random: random, homogeneous: random.IntN(2) == 0}
					r := newRing(k, order)
					if relations := []*ring.Poly{s.poly(r, 3)}; random.IntN(3) == 0 {
						r = r.Quotient(relations, must(OfIdeal(s.ctx, r, relations)).Reducer())
					}
					rank := 1 + random.IntN(3)/2
					s.Module = Module{Ring: r, Rank: rank, Degrees: []int{0, random.IntN(2)}[:rank], PositionFirst: random.IntN(3) == 0}
					for range 2 + random.IntN(3) {
						s.generators = append(s.generators, s.vector(2+random.IntN(3-rank)))
					}
					if check(t, s); t.Failed() {
						t.Fatalf("seed %d: %+v, generators %v", seed, s.Module, s.generators)
					}
				}
			})
		}
	}
}

func (s *sample) lift(v ring.Vector) dense {
	w := v.Dense(s.Ring, s.Rank)
	for i := range w {
		w[i] = w[i].Lift()
	}
	return w
}

// oracle returns the plain algorithm and its basis, which includes the ring's relations.
func (s *sample) oracle() (plain, []dense, bool) {
	p := plain{s.Module}
	p.Ring = s.Ring.Ambient()
	var all []dense
	for _, v := range s.generators {
		all = append(all, s.lift(v))
	}
	for _, f := range s.Ring.Basis() {
		for row := range s.Rank {
			all = append(all, ring.Vector{{Row: row, Poly: f}}.Dense(p.Ring, s.Rank))
		}
	}
	basis, ok := p.basis(all)
	return p, basis, ok
}

func sameDense(v, w dense) bool { return slices.EqualFunc(v, w, (*ring.Poly).Equal) }

func sameVectors(v, w []ring.Vector) bool { return slices.EqualFunc(v, w, ring.Vector.Equal) }

func TestAgainstBuchberger(t *testing.T) {
	compared := 0
	forSamples(t, 12, func(t *testing.T, s *sample) {
		p, want, ok := s.oracle()
		if !ok {
			return
		}
		compared++
		b := must(OfModule(s.ctx, s.Module, s.generators))
		v := s.vector(4)
		if got := s.lift(must(b.Remainders(s.ctx, []ring.Vector{v}))[0]); !sameDense(got, p.remainder(s.lift(v), want)) {
			t.Errorf("remainder of %v is %v", v, got)
		}
		want = slices.DeleteFunc(want, func(g dense) bool {
			_, m := p.lead(g)
			return slices.ContainsFunc(s.Ring.Basis(), func(f *ring.Poly) bool { return slices.Equal(f.Exponents(0), m) })
		})
		if !slices.EqualFunc(b.Vectors(), want, func(v ring.Vector, w dense) bool { return sameDense(p.monic(s.lift(v)), w) }) {
			t.Errorf("basis is %v, want %v", b.Vectors(), want)
		}
	})
	if compared < 400 {
		t.Errorf("only %d samples were small enough to compare", compared)
	}
}

func TestEveryRouteGivesTheSameBasis(t *testing.T) {
	forSamples(t, 6, func(t *testing.T, s *sample) {
		want := must(OfModule(s.ctx, s.Module, s.generators))
		finish := func(route string, c *Computation) {
			if err := c.Run(s.ctx, Limits{}); err != nil {
				t.Fatal(err)
			}
			if got := must(c.Basis(s.ctx)).Vectors(); !sameVectors(got, want.Vectors()) {
				t.Errorf("%s gives %v, want %v", route, got, want.Vectors())
			}
		}
		c := New(s.Module, Options{})
		c.modular = s.Ring.HasIntegers()
		for _, v := range s.generators {
			c.AddVectors(v)
			if err := c.Run(s.ctx, Limits{Pairs: 2}); err != nil {
				t.Fatal(err)
			}
			must(c.Basis(s.ctx))
		}
		finish("resuming", c)

		c = must(OfModule(s.ctx, s.Module, s.generators[:2])).Extend()
		c.modular = s.Ring.HasIntegers()
		c.AddVectors(s.generators[2:]...)
		finish("extending", c)

		c = New(s.Module, Options{Hilbert: must(s.hilbertNumerator(s.ctx, s.Ring.Weights(), c.Leads()))})
		c.AddVectors(s.generators...)
		finish("the Hilbert series", c)

		c = New(s.Module, Options{})
		c.AddVectors(must(Trim(s.ctx, s.Module, s.generators, nil))...)
		finish("trimming", c)

		c = New(s.Module, Options{})
		c.AddVectors(s.generators...)
		if err := c.reorder(s.ctx); err != nil {
			t.Fatal(err)
		}
		finish("the way through GRevLex", c)
	})
}

func TestSyzygiesAndQuotients(t *testing.T) {
	forSamples(t, 6, func(t *testing.T, s *sample) {
		if _, _, small := s.oracle(); !small {
			return
		}
		tracked := must(Track(s.ctx, s.Module, s.generators, nil))
		if s.random.IntN(3) == 0 {
			if err := tracked.trackInGRevLex(s.ctx, s.Module, s.generators, nil); err != nil {
				t.Fatal(err)
			}
		}
		elements, coordinates, err := tracked.Elements(s.ctx)
		if err != nil || !slices.EqualFunc(elements, coordinates, func(v, c ring.Vector) bool { return s.combine(c).Equal(v) }) {
			t.Errorf("%v do not have the coordinates %v (%v)", elements, coordinates, err)
		}
		syzygies := must(tracked.Syzygies(s.ctx))
		for _, v := range syzygies {
			if len(s.combine(v)) > 0 {
				t.Errorf("%v is no syzygy", v)
			}
		}
		// Eliminating the module's components finds the syzygies by another road.
		n := len(s.generators)
		var graph, want []ring.Vector
		for i, v := range s.generators {
			graph = append(graph, slices.Concat(ring.NewVector(s.Ring.One()).Shift(i), v.Shift(n)))
		}
		source := Module{Ring: s.Ring, Rank: n, PositionFirst: true}
		if s.homogeneous || s.Rank == 1 && n < 4 {
			for _, v := range must(OfModule(s.ctx, Module{s.Ring, n + s.Rank, slices.Concat(tracked.source.Degrees, s.Degrees), true}, graph)).Vectors() {
				if v[len(v)-1].Row < n {
					want = append(want, v)
				}
			}
			source.Degrees = tracked.source.Degrees
			if got := must(OfModule(s.ctx, source, syzygies)).Vectors(); !sameVectors(got, want) {
				t.Errorf("the syzygies span %v, want %v", got, want)
			}
		}
		v := s.vector(4)
		quotients, remainders, err := tracked.Divide(s.ctx, []ring.Vector{v})
		if err != nil {
			t.Fatal(err)
		}
		one := s.Ring.One()
		if sum := must(s.Ring.Combine(s.ctx, dense{one, one}, []ring.Vector{s.combine(quotients[0]), remainders[0]})); !sum.Equal(v) {
			t.Errorf("%v divides into %v and %v", v, quotients, remainders)
		}
		if want := must(must(OfModule(s.ctx, s.Module, s.generators)).Remainders(s.ctx, []ring.Vector{v})); !sameVectors(remainders, want) {
			t.Errorf("remainder %v, want %v", remainders, want)
		}
	})
}

// In many variables, masks decide most pairs.
func TestUnusedVariablesChangeNoBasis(t *testing.T) {
	const used, spacing = 8, 13
	k := coeff.PrimeField{P: 101}
	narrow, wide := newRing(k, monomial.GRevLex(used)), newRing(k, monomial.GRevLex(used*spacing))
	widen := &ring.Map{Source: narrow, Target: wide}
	for v := range used {
		widen.Images = append(widen.Images, wide.Var(v*spacing))
	}
	for seed := range uint64(300) {
		s := &sample{ctx: t.Context(), random: rand.New(rand.NewPCG(seed, 0)), homogeneous: seed%2 == 0}
		images := func(polys []*ring.Poly) (images []*ring.Poly) {
			for _, f := range polys {
				images = append(images, must(widen.Apply(s.ctx, f)))
			}
			return images
		}
		gens := make([]*ring.Poly, 6)
		for i := range gens {
			gens[i] = s.poly(narrow, 2+i%2)
		}
		got, want := must(OfIdeal(s.ctx, wide, images(gens))).Polys(), images(must(OfIdeal(s.ctx, narrow, gens)).Polys())
		if !sameDense(got, want) {
			t.Fatalf("seed %d: the basis is %v, want %v", seed, got, want)
		}
	}
}
