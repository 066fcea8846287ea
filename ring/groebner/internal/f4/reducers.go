package f4

import (
	"context"
	"sync"

	"m2lite/ring/coeff"
	"m2lite/ring/groebner/internal/macaulay"
)

// Reducers are polynomials, some of which are filed under their leading terms.
// Once they are complete, Remainders may be called concurrently.
type Reducers struct {
	*Space
	field    coeff.Domain
	outlines []outline
	coefs    []*macaulay.Coefs
	leads    []divisors // by component
	benches  sync.Pool
}

// A bench is the scratch space for one matrix at a time.
type bench struct {
	builder
	solver *macaulay.Solver
	table  []*macaulay.Coefs
}

// NewReducers returns the reducers for the submodule that has the given basis,
// together with the multiples of the ring's relations, which lie in component 0.
func NewReducers(s *Space, field coeff.Domain, relations, basis []Poly) *Reducers {
	r := &Reducers{Space: s, field: field, leads: make([]divisors, s.Rank+s.Passive)}
	solver := macaulay.NewSolver(field)
	for _, f := range relations {
		poly := r.store(s.outline(f.Terms), solver.Normalize(f.Coefs))
		for c := range r.leads {
			r.leads[c].add(s, s.AppendTerm(nil, s.Monomial(f.Terms), c), poly)
		}
	}
	for _, f := range basis {
		poly := r.store(s.outline(f.Terms), solver.Normalize(f.Coefs))
		r.leads[s.Component(f.Terms)].add(s, f.Terms[:s.Words], poly)
	}
	return r
}

func (r *Reducers) store(o outline, c *macaulay.Coefs) int32 {
	r.outlines, r.coefs = append(r.outlines, o), append(r.coefs, c)
	return int32(len(r.coefs) - 1)
}

func (r *Reducers) find(term []uint64) int32 { return r.leads[r.Component(term)].find(r.Space, term) }

// Reducible reports whether a leading term divides one of the terms.
func (r *Reducers) Reducible(terms []uint64) bool {
	for ; len(terms) > 0; terms = terms[r.Words:] {
		if r.find(terms[:r.Words]) >= 0 {
			return true
		}
	}
	return false
}

// Remainders returns the normal forms of polys, by one matrix. A zero remainder
// has no terms. The error is monomial.ErrOverflow if the layout is too narrow.
func (r *Reducers) Remainders(ctx context.Context, polys []Poly) ([]Poly, error) {
	b, _ := r.benches.Get().(*bench)
	if b == nil {
		b = &bench{solver: macaulay.NewSolver(r.field), table: append([]*macaulay.Coefs(nil), r.coefs...)}
	}
	b.reset(r.Space)
	b.table = b.table[:len(r.coefs)]
	for _, f := range polys {
		o := r.outline(f.Terms)
		b.addRow(int32(len(b.table)), &o, b.number(o.lead))
		if b.table = append(b.table, f.Coefs); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	m, err := b.finish(ctx, r)
	if err != nil {
		return nil, err
	}
	lines, err := b.solver.Reduce(ctx, m, b.table, false)
	if err != nil {
		return nil, err
	}
	remainders := make([]Poly, len(polys))
	for i, l := range lines {
		if l.Coefs != nil {
			remainders[i] = Poly{b.termsOf(l), l.Coefs}
		}
	}
	r.benches.Put(b)
	return remainders, nil
}
