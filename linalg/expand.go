package linalg

import (
	"context"
	"errors"
	"slices"

	"m2lite/linalg/internal/laplace"
	"m2lite/ring"
	"m2lite/ring/work"
)

// errTooCostly says that an expansion was given up for a cheaper method.
var errTooCostly = errors.New("another method is cheaper")

// A budget tells whether a total cost is acceptable.
type budget func(cost float64) bool

func unlimited(float64) bool { return true }

// A cofactors value describes a level of sub-minors: the n-th is the sum of the
// products entries[i]*below[j] over the pairs (i, j) that terms(n) lists.
type cofactors struct {
	count int
	terms func(n int) (entries []*ring.Poly, i []int32, below []*ring.Poly, j []int32)
}

// cost is exact in the number of products of terms.
func (c cofactors) cost(ctx context.Context, r *ring.Ring) (float64, error) {
	products, sums := 0, 0
	for n := range c.count {
		if n%4096 == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		entries, is, below, js := c.terms(n)
		before := products
		for t, i := range is {
			products += entries[i].Len() * below[js[t]].Len()
		}
		sums += min(1, products-before)
	}
	return float64(products)*termCost(r) + float64(sums)*sumCost, nil
}

// compute returns the level, whose cost is known.
func (c cofactors) compute(ctx context.Context, r *ring.Ring, cost float64, size int) ([]*ring.Poly, error) {
	const taskCost = 100e3
	minors := make([]*ring.Poly, c.count)
	step := min(4096, int(float64(c.count)*taskCost/(cost+taskCost)+1))
	task := func(_, task int) error {
		fs, gs := make([]*ring.Poly, 0, size), make([]*ring.Poly, 0, size)
		if task > 0 {
			work.Report(ctx, "minors of size %d: %d of %d", size, task*step, c.count)
		}
		for n := task * step; n < min((task+1)*step, c.count); n++ {
			entries, is, below, js := c.terms(n)
			fs, gs = fs[:0], gs[:0]
			for t, i := range is {
				if f, g := entries[i], below[js[t]]; !f.IsZero() && !g.IsZero() {
					fs, gs = append(fs, f), append(gs, g)
				}
			}
			var err error
			if minors[n], err = r.Dot(ctx, fs, gs); err != nil {
				return err
			}
		}
		return nil
	}
	return minors, work.For(ctx, (c.count+step-1)/step, task)
}

// An expansion computes level after level, and keeps only the last. It gives up
// if the levels to come, were they no dearer than the next, would pass its budget.
type expansion struct {
	ring   *ring.Ring
	top    int
	afford budget
	spent  float64
	last   []*ring.Poly
}

func newExpansion(r *ring.Ring, top int, afford budget) *expansion {
	return &expansion{ring: r, top: top, afford: afford, last: []*ring.Poly{r.One()}}
}

func (e *expansion) advance(ctx context.Context, size int, level cofactors) error {
	cost, err := level.cost(ctx, e.ring)
	if err != nil {
		return err
	}
	if !e.afford(e.spent + cost*float64(e.top-size+1)) {
		return errTooCostly
	}
	e.spent += cost
	e.last, err = level.compute(ctx, e.ring, cost, size)
	return err
}

// expand returns the minors of a size from shared sub-minors, in the order of
// package laplace. With minus the identity they are permanents.
func (m *Matrix) expand(ctx context.Context, top int, minus func(*ring.Poly) *ring.Poly, afford budget) ([]*ring.Poly, error) {
	rows := m.Entries()
	for i, row := range rows {
		rows[i] = slices.Grow(row, len(row))
		for _, f := range row {
			rows[i] = append(rows[i], minus(f))
		}
	}
	e, width := newExpansion(m.ring, top, afford), 1
	for size := 1; size <= top; size++ {
		level, err := laplace.NewLevel(ctx, m.NumRows(), m.NumColumns(), top, size)
		if err != nil {
			return nil, err
		}
		err = e.advance(ctx, size, cofactors{level.Count(), func(n int) ([]*ring.Poly, []int32, []*ring.Poly, []int32) {
			r := n / level.ColumnSets
			columns, others := level.Expansion(n % level.ColumnSets)
			return rows[level.LastRow[r]], columns, e.last[int(level.OtherRows[r])*width:], others
		}})
		if err != nil {
			return nil, err
		}
		width = level.ColumnSets
	}
	return e.last, nil
}
