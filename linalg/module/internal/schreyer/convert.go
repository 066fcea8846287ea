package schreyer

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
	"m2lite/ring/work"
)

// A Generator is an element of a Groebner basis, with the row of its leading term.
type Generator struct {
	Vector  ring.Vector
	LeadRow int
}

// A Problem asks for a free resolution of F/N over a polynomial ring over a field.
type Problem struct {
	Ring *ring.Ring
	// Degrees are those of the generators of F, in the grading by Ring.Weights.
	Degrees []int
	// Basis is a homogeneous Groebner basis of N with minimal leading terms.
	Basis []Generator
	// Limit is the most maps to compute.
	Limit int
}

// Resolve returns the columns of the maps of the resolution. The first map is
// onto N, and the others resolve N minimally.
func (p Problem) Resolve(ctx context.Context) ([][]ring.Vector, error) {
	switch k := p.Ring.Coefficients().(type) {
	case coeff.PrimeField:
		return resolveOver(ctx, residues{k}, p)
	case coeff.Rationals:
		if p.hasLargeCoefficients() {
			if maps, err := p.resolveByPrimes(ctx); !errors.Is(err, errUnlucky) {
				return maps, err
			}
		}
		return resolveOver(ctx, rationals{}, p)
	default:
		return resolveOver(ctx, boxed{k}, p)
	}
}

func resolveOver[C any](ctx context.Context, k field[C], p Problem) ([][]ring.Vector, error) {
	table := newTable(p.Ring.Weights())
	basis := make([]vector[C], len(p.Basis))
	for i, g := range p.Basis {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		entries := slices.Clone(g.Vector)
		lead := slices.IndexFunc(entries, func(e ring.Entry) bool { return e.Row == g.LeadRow })
		entries[0], entries[lead] = entries[lead], entries[0]
		for _, e := range entries {
			for n, exponents := range e.Poly.Terms() {
				basis[i].add(term{int32(e.Row), table.intern(exponents)}, k.unbox(e.Poly.Coeff(n)))
			}
		}
	}
	maps, err := resolve(ctx, k, table, p.Degrees, basis, p.Limit)
	if err != nil {
		return nil, err
	}
	x, err := newExporter(ctx, p.Ring, k, table.snapshot())
	if err != nil {
		return nil, err
	}
	exported := make([][]ring.Vector, len(maps))
	for i, columns := range maps {
		exported[i] = make([]ring.Vector, len(columns))
		err := work.For(ctx, len(columns), func(_, j int) error {
			exported[i][j] = x.vector(columns[j])
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return exported, nil
}

// An exporter turns vectors into the ring's own form.
type exporter[C any] struct {
	ring   *ring.Ring
	field  field[C]
	layout *monomial.Layout
	packed []uint64 // the monomials of the table
	rank   []int32  // of each in the ring's order, from the largest
}

func newExporter[C any](ctx context.Context, r *ring.Ring, k field[C], entries []entry) (*exporter[C], error) {
	exponents, order := make([]int32, 0, len(entries)*r.Vars()), make([]int, len(entries))
	for i := range entries {
		exponents, order[i] = append(exponents, entries[i].exponents...), i
	}
	layout, packed, err := r.Order().PackAll(len(entries), exponents)
	if err != nil {
		return nil, err
	}
	if err := sortFunc(ctx, order, func(i, j int) int { return monomial.Compare(layout.At(packed, j), layout.At(packed, i)) }); err != nil {
		return nil, err
	}
	rank := make([]int32, len(entries))
	for place, i := range order {
		rank[i] = int32(place)
	}
	return &exporter[C]{r, k, layout, packed, rank}, nil
}

func (x *exporter[C]) vector(v vector[C]) ring.Vector {
	type place struct {
		key   int64 // the component, then the rank of the monomial
		index int
	}
	order := make([]place, len(v.terms))
	for i, t := range v.terms {
		order[i] = place{int64(t.component)<<32 | int64(x.rank[t.monomial]), i}
	}
	slices.SortFunc(order, func(a, b place) int { return cmp.Compare(a.key, b.key) })
	words := x.layout.Words
	monomials, coeffs := make([]uint64, 0, len(order)*words), make([]C, 0, len(order))
	var exported ring.Vector
	start := 0
	for n, p := range order {
		t := v.terms[p.index]
		monomials, coeffs = append(monomials, x.layout.At(x.packed, int(t.monomial))...), append(coeffs, v.coeffs[p.index])
		if end := n + 1; end == len(order) || order[end].key>>32 != p.key>>32 {
			f := x.field.poly(x.ring, x.layout, monomials[start*words:end*words:end*words], coeffs[start:end:end])
			exported, start = append(exported, ring.Entry{Row: int(t.component), Poly: f}), end
		}
	}
	return exported
}
