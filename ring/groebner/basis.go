package groebner

import (
	"context"
	"errors"
	"math/bits"
	"sync/atomic"

	"m2lite/ring"
	"m2lite/ring/groebner/internal/f4"
	"m2lite/ring/monomial"
)

// A Basis is a reduced Groebner basis, or the part of one that a stopped
// Computation has found. It is immutable and safe for concurrent use.
//
// Its elements come by increasing leading terms. In a polynomial ring over QQ
// they have coprime integer coefficients and a positive leading one; over other
// fields, and in a vector space over QQ itself, they are monic. Over a quotient
// ring the ring's relations are implied, not listed.
type Basis struct {
	module   Module
	passive  int // components after the module's, as in f4.Shape
	vectors  []ring.Vector
	layout   *monomial.Layout
	reducers [3]atomic.Pointer[f4.Reducers] // by width of layout, made on demand
}

// AssumeIdeal returns the Basis with the given nonzero elements, which the caller
// knows to be a Groebner basis with minimal leading terms. It keeps their order
// and scale.
func AssumeIdeal(r *ring.Ring, elements []*ring.Poly) *Basis {
	return newBasis(Scalars(r), 0, asVectors(elements))
}

func newBasis(m Module, passive int, vectors []ring.Vector) *Basis {
	layout := widest(widest(m.Ring.Order().Narrowest(), vectors...), asVectors(m.Ring.Basis())...)
	return &Basis{module: m, passive: passive, vectors: vectors, layout: layout}
}

// Module returns the free module in which the basis lies.
func (b *Basis) Module() Module { return b.module }

// Len returns the number of elements.
func (b *Basis) Len() int { return len(b.vectors) }

// Vectors returns the elements. The caller must not change them.
func (b *Basis) Vectors() []ring.Vector { return b.vectors }

// Polys returns the elements of the basis of an ideal.
func (b *Basis) Polys() []*ring.Poly { return asPolys(b.module.Ring, b.vectors) }

// Leads returns the leading terms of the elements, in order.
func (b *Basis) Leads() []Lead {
	leads := make([]Lead, len(b.vectors))
	for i, v := range b.vectors {
		e := b.module.LeadEntry(v)
		leads[i] = Lead{e.Row, e.Poly.Exponents(0)}
	}
	return leads
}

// Initial returns the ideal of the leading monomials in each component, with
// those of the ring's relations.
func (b *Basis) Initial() []*monomial.Ideal {
	leads := b.Leads()
	for _, f := range b.module.Ring.Basis() {
		exponents := f.Exponents(0)
		for c := range b.module.Rank {
			leads = append(leads, Lead{c, exponents})
		}
	}
	return b.module.initial(leads)
}

func (m Module) initial(leads []Lead) []*monomial.Ideal {
	generators := make([][][]int32, m.Rank)
	for _, l := range leads {
		generators[l.Component] = append(generators[l.Component], l.Exponents)
	}
	ideals := make([]*monomial.Ideal, m.Rank)
	for c := range ideals {
		ideals[c] = monomial.NewIdeal(m.Ring.Vars(), generators[c])
	}
	return ideals
}

// LeadEntry returns the entry of a nonzero vector that has its leading term.
func (m Module) LeadEntry(v ring.Vector) ring.Entry {
	lead := v[0]
	for _, e := range v[1:] {
		if m.PositionFirst || e.Poly.CompareLead(lead.Poly) >= 0 {
			lead = e
		}
	}
	return lead
}

// Extend returns a computation that starts from b, which must be complete, and
// leaves b as it is.
func (b *Basis) Extend() *Computation {
	c := New(b.module, Options{})
	c.start = b.vectors
	return c
}

func (b *Basis) reducersFor(l *monomial.Layout) *f4.Reducers {
	slot := &b.reducers[bits.TrailingZeros(uint(l.Bits/8))]
	if slot.Load() == nil {
		m := b.module
		s := f4.NewSpace(f4.Shape{Rank: m.Rank, Passive: b.passive, PositionFirst: m.PositionFirst, Weights: m.Ring.Weights()}, l)
		slot.CompareAndSwap(nil, f4.NewReducers(s, m.Ring.Coefficients(), packAll(s, asVectors(m.Ring.Basis())), packAll(s, b.vectors)))
	}
	return slot.Load()
}

// NormalForm returns the remainder of f modulo the basis of an ideal. Like the
// other remainders it lies in the basis's ring, though f may also come from the
// polynomial ring above it.
func (b *Basis) NormalForm(ctx context.Context, f *ring.Poly) (*ring.Poly, error) {
	r := b.module.Ring
	if l, monomials := f.Monomials(); f.IsZero() || l.Bits >= b.layout.Bits && !b.reducersFor(l).Reducible(monomials) {
		return r.Adopt(f), nil
	}
	remainders, err := b.Remainders(ctx, []ring.Vector{{{Poly: f}}})
	if err != nil {
		return nil, err
	}
	return remainders[0].At(r, 0), nil
}

// NormalForms returns the remainders of polynomials, from one matrix.
func (b *Basis) NormalForms(ctx context.Context, polys []*ring.Poly) ([]*ring.Poly, error) {
	remainders, err := b.Remainders(ctx, asVectors(polys))
	return asPolys(b.module.Ring, remainders), err
}

// Remainders returns the normal forms of vectors, from one matrix.
func (b *Basis) Remainders(ctx context.Context, vectors []ring.Vector) ([]ring.Vector, error) {
	if err := b.module.check(); err != nil {
		return nil, err
	}
	for l := widest(b.layout, vectors...); l != nil; l = l.Wider() {
		reducers := b.reducersFor(l)
		polys := make([]f4.Poly, 0, len(vectors))
		for _, v := range vectors {
			if len(v) > 0 {
				polys = append(polys, pack(reducers.Space, v))
			}
		}
		polys, err := reducers.Remainders(ctx, polys)
		if errors.Is(err, monomial.ErrOverflow) {
			continue
		} else if err != nil {
			return nil, err
		}
		remainders := make([]ring.Vector, len(vectors))
		for i, v := range vectors {
			if len(v) > 0 {
				remainders[i], polys = unpack(b.module.Ring, reducers.Space, polys[0]), polys[1:]
			}
		}
		return remainders, nil
	}
	return nil, monomial.ErrOverflow
}

// Reducer returns what a quotient ring needs, for the complete basis of an ideal
// of a polynomial ring.
func (b *Basis) Reducer() ring.Reducer { return reducer{b, b.Polys()} }

type reducer struct {
	basis *Basis
	polys []*ring.Poly
}

func (r reducer) Basis() []*ring.Poly { return r.polys }

func (r reducer) NormalForm(ctx context.Context, f *ring.Poly) (*ring.Poly, error) {
	return r.basis.NormalForm(ctx, f)
}
