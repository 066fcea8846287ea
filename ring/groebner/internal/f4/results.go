package f4

import (
	"context"
	"slices"

	"m2lite/ring/groebner/internal/macaulay"
)

// Leads calls visit with the exponents of each minimal leading term, those of the
// ring's relations included. The exponents are valid during the visit only.
func (e *Engine) Leads(visit func(component int, exponents []int32)) {
	for at := range e.components {
		for _, index := range e.components[at].minimal {
			e.packing.unpack(e.unpacked, e.exponentsOf(index))
			visit(at, e.unpacked)
		}
	}
}

// LeadsSince is Leads for all the elements but the first few, minimal or not. It
// returns the number of elements.
func (e *Engine) LeadsSince(first int, visit func(component int, exponents []int32)) int {
	for index := first; index < len(e.elements); index++ {
		if at := int(e.elements[index].component); at < e.Rank {
			e.packing.unpack(e.unpacked, e.exponentsOf(int32(index)))
			visit(at, e.unpacked)
		}
	}
	return len(e.elements)
}

// MinimalWithout returns the elements whose leads are minimal once a variable is set to 1.
func (e *Engine) MinimalWithout(variable int) []int32 {
	var polys []int32
	for _, c := range e.components {
		e.clearCandidates()
		for _, index := range c.minimal {
			e.packing.unpack(e.unpacked, e.exponentsOf(index))
			e.unpacked[variable] = 0
			e.offer(candidate{partner: index}, e.packing.appendPacked(nil, e.unpacked))
		}
		for _, candidate := range e.candidates {
			polys = append(polys, e.elements[candidate.partner].poly)
		}
	}
	return polys
}

// Counting reports whether a generator that counts is still waiting.
func (e *Engine) Counting() bool {
	return slices.ContainsFunc(e.waiting, func(g generator) bool { return g.counts })
}

// Reduced returns the reduced basis so far without the ring's relations, by
// increasing leads.
func (e *Engine) Reduced(ctx context.Context) ([]int32, error) {
	var polys []int32
	for _, c := range e.components {
		for _, index := range c.minimal {
			if h := e.elements[index]; !h.relation {
				polys = append(polys, h.poly)
			}
		}
	}
	slices.SortFunc(polys, func(a, b int32) int { return slices.Compare(e.outlines[a].lead, e.outlines[b].lead) })
	// Only the last reducible term of a shared support matters.
	var stale []*int32
	lastReducible := map[int32]int32{}
	for i, poly := range polys {
		o := &e.outlines[poly]
		last, ok := lastReducible[o.id]
		if !ok {
			for last = int32(len(o.terms)/e.Words) - 1; last >= 0 && e.find(e.At(o.terms, int(last))) < 0; {
				last--
			}
			if o.id != 0 {
				lastReducible[o.id] = last
			}
		}
		if last >= o.from {
			stale = append(stale, &polys[i])
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return polys, e.reduceTails(ctx, stale)
}

// reduceTails replaces polynomials by new ones with reduced tails.
func (e *Engine) reduceTails(ctx context.Context, polys []*int32) error {
	if len(polys) == 0 {
		return nil
	}
	e.reset(e.Space)
	for _, poly := range polys {
		o := &e.outlines[*poly]
		if e.addRow(*poly, o, e.number(o.lead)); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	m, err := e.finish(ctx, &e.Reducers)
	if err != nil {
		return err
	}
	lines, err := e.solver.Reduce(ctx, m, e.coefs, true)
	if err != nil {
		return err
	}
	pivots := make([]macaulay.Pivot, len(lines))
	for i, l := range lines {
		l.Coefs = e.solver.Normalize(l.Coefs)
		pivots[i] = macaulay.Pivot{Line: l, Origin: i}
	}
	first := e.keep(pivots, true)
	for i, poly := range polys {
		*poly = first + int32(i)
	}
	return nil
}

// Polys returns polynomials of the engine, normalized. With a Trace it lifts them
// to QQ, and may fail with ErrUnlucky.
func (e *Engine) Polys(ctx context.Context, indices []int32) ([]Poly, error) {
	var lifted []*macaulay.Coefs
	if e.trace != nil {
		var err error
		if lifted, err = e.lift(ctx, indices); err != nil {
			return nil, err
		}
	}
	polys := make([]Poly, len(indices))
	for i, index := range indices {
		c := e.coefs[index]
		if lifted != nil {
			c = lifted[i]
		}
		polys[i] = e.poly(e.outlines[index], c)
	}
	return polys, nil
}
