package f4

import (
	"cmp"
	"context"
	"math"
	"slices"

	"m2lite/ring/groebner/internal/macaulay"
	"m2lite/ring/monomial"
	"m2lite/ring/work"
)

// Next returns the degree of the next step, and false if the basis is complete.
// It must not be called between a cancelled Step and the next Settle.
func (e *Engine) Next() (int, bool) {
	if !e.sorted {
		slices.SortFunc(e.waiting, func(g, h generator) int {
			if g.degree == h.degree && g.counts != h.counts {
				if g.counts {
					return -1
				}
				return 1
			}
			return cmp.Or(cmp.Compare(h.degree, g.degree), cmp.Compare(h.tag, g.tag))
		})
		e.sorted = true
	}
	degree := math.MaxInt
	if n := len(e.waiting); n > 0 {
		degree = e.waiting[n-1].degree
	}
	for i := range e.components {
		for _, p := range e.components[i].pairs {
			if p.a >= 0 {
				degree = min(degree, p.degree)
			}
		}
	}
	return degree, degree != math.MaxInt
}

// Step reduces up to limit pairs and generators of the degree that Next gave.
// A rank that is not negative is trusted to bound the number of new elements.
func (e *Engine) Step(ctx context.Context, degree, limit, rank int) error {
	e.reset(e.Space)
	if err := e.choosePairs(degree, limit); err != nil {
		return err
	}
	generators := e.chooseGenerators(degree, limit-len(e.chosen))
	if rank != 0 {
		if err := e.reduceChosen(ctx, degree, generators, rank); err != nil {
			return err
		}
	}
	for _, p := range e.chosen {
		p.a = -1
	}
	for i := range e.components {
		e.components[i].compact(e.packing)
	}
	e.waiting = e.waiting[:len(e.waiting)-len(generators)]
	e.Taken += len(e.chosen) + len(generators)
	return e.Settle(ctx)
}

// choosePairs fills e.chosen, and e.halves with the term number of each pair's
// least common multiple beside each of its two elements.
func (e *Engine) choosePairs(degree, limit int) error {
	e.chosen, e.halves = e.chosen[:0], e.halves[:0]
	var term []uint64
	m := make([]uint64, e.Layout.Words)
	for at := range e.components {
		c := &e.components[at]
		for i := range c.pairs {
			p := &c.pairs[i]
			if p.a < 0 || p.degree != degree || len(e.chosen) == limit {
				continue
			}
			if e.packing.unpack(e.unpacked, e.packing.at(c.lcms, i)); !e.Layout.Pack(m, e.unpacked) {
				return monomial.ErrOverflow
			}
			term = e.AppendTerm(term[:0], m, at)
			lcm := uint64(e.number(term)) << 32
			e.chosen, e.halves = append(e.chosen, p), append(e.halves, lcm|uint64(p.a), lcm|uint64(p.b))
		}
	}
	return nil
}

// chooseGenerators returns the generators whose turn it is, the first one last.
func (e *Engine) chooseGenerators(degree, limit int) []generator {
	n := len(e.waiting)
	first := n
	for first > 0 && n-first < limit {
		g := e.waiting[first-1]
		if g.degree != degree || g.counts && (len(e.chosen) > 0 || !e.waiting[n-1].counts) {
			break
		}
		first--
	}
	return e.waiting[first:]
}

func (e *Engine) reduceChosen(ctx context.Context, degree int, generators []generator, rank int) error {
	slices.Sort(e.halves)
	previous := uint32(math.MaxUint32)
	for i, half := range slices.Compact(e.halves) {
		lcm, poly := uint32(half>>32), e.elements[uint32(half)].poly
		if lcm != previous {
			e.addReducer(poly, &e.outlines[poly], lcm)
		} else {
			e.addRow(poly, &e.outlines[poly], lcm)
		}
		if previous = lcm; i%pollInterval == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	for _, g := range slices.Backward(generators) {
		o := &e.outlines[g.poly]
		if e.addRow(g.poly, o, e.number(o.lead)); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	m, err := e.finish(ctx, &e.Reducers)
	if err != nil {
		return err
	}
	if m.Columns >= reportedColumns {
		work.Report(ctx, "Groebner basis: degree %d, matrix %d x %d, %d elements", degree, len(m.Rows)+len(m.Reducers), m.Columns, len(e.elements))
	}
	counting := len(generators) > 0 && generators[0].counts
	pivots, err := e.solver.Echelon(ctx, m, e.coefs, macaulay.Goal{Ordered: counting, Rank: rank})
	if err != nil {
		return err
	}
	first := e.keep(pivots, false)
	// The largest lead goes first, since a smaller one may divide it.
	for i, p := range slices.Backward(pivots) {
		h := element{poly: first + int32(i), monomial: len(p.Tail) == 0}
		lead := e.outlines[h.poly].lead
		if e.settings.Sugar {
			h.surplus = max(0, degree-e.Degree(lead))
		}
		e.arrivals = append(e.arrivals, h)
		if e.Component(lead) >= e.Rank {
			e.Passives = append(e.Passives, h.poly)
		} else if counting {
			e.Needed, e.Trimmed = append(e.Needed, generators[len(generators)-1-p.Origin].tag), append(e.Trimmed, h.poly)
		}
	}
	return nil
}

// reportedColumns is the size from which a matrix is worth a progress report.
const reportedColumns = 500

// Settle inserts the elements that a cancelled Step has left over.
func (e *Engine) Settle(ctx context.Context) error {
	for n := len(e.arrivals); n > 0; n-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		h := e.arrivals[n-1]
		e.arrivals = e.arrivals[:n-1]
		lead := e.outlines[h.poly].lead
		e.insert(h, lead, true)
		if e.Bare() && e.Rank == 1 && slices.Equal(lead, e.one) {
			e.components[0].pairs, e.components[0].lcms, e.waiting = nil, nil, nil
		}
	}
	return nil
}
