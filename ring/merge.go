package ring

import (
	"context"
	"slices"

	"m2lite/ring/monomial"
)

// maxMergedRows is the most rows that are merged rather than put in a slotTable.
// A row is sorted already, so a few need no hashing, no sort and no second copy.
const maxMergedRows = 16

// A row is a term times a polynomial, on its way through a merge.
type row struct {
	term, rest []uint64 // rest holds the polynomial's monomials after the head's
	head       []uint64
	slots      []int32 // of the products before the head
}

// mergeRows is accumulate for a sum of the given number of rows.
func (r *Ring) mergeRows(ctx context.Context, l *monomial.Layout, products []product, count int) (*Poly, error) {
	total := 0
	for _, p := range products {
		total += p.f.Len() * p.g.Len()
	}
	if err := reserve(l, total); err != nil {
		return nil, err
	}
	var store [maxMergedRows]row
	rows, heads, numbers := store[:0], make([]uint64, count*l.Words), make([]int32, total)
	for _, p := range products {
		for i := range p.f.Len() {
			rows = append(rows, row{term: p.f.at(i), rest: p.g.monomials, head: l.At(heads, len(rows)), slots: numbers[:0:p.g.Len()]})
			numbers = numbers[p.g.Len():]
		}
	}
	monomials, err := mergeMonomials(ctx, l, rows, total)
	if err != nil {
		return nil, err
	}
	sums, order := r.newAccumulator(products), make([]int32, len(monomials)/l.Words)
	for _, p := range products {
		sums.begin(p)
		for i := range p.f.Len() {
			if err := sums.addRow(ctx, i, rows[0].slots, len(order)); err != nil {
				return nil, err
			}
			rows = rows[1:]
		}
	}
	for i := range order {
		order[i] = int32(i)
	}
	return sums.poly(l, monomials, order), nil
}

// mergeMonomials returns the distinct monomials of the rows in decreasing order, and fills in their slots.
func mergeMonomials(ctx context.Context, l *monomial.Layout, rows []row, total int) ([]uint64, error) {
	words := l.Words
	monomials, slot := make([]uint64, total*words), -1
	// The queue is sorted by head, with the largest last.
	var store [maxMergedRows]uint8
	queue, started := store[:0], 0
	for started < len(rows) || len(queue) > 0 {
		next := started
		if started < len(rows) {
			started++
		} else {
			next, queue = int(queue[len(queue)-1]), queue[:len(queue)-1]
			if head := rows[next].head; slot < 0 || !slices.Equal(head, monomials[slot*words:][:words]) {
				slot++
				copy(monomials[slot*words:], head)
				if slot%productsBetweenChecks == productsBetweenChecks-1 && ctx.Err() != nil {
					return nil, ctx.Err()
				}
			}
			rows[next].slots = append(rows[next].slots, int32(slot))
		}
		s := &rows[next]
		if len(s.rest) == 0 {
			continue
		}
		if !l.Mul(s.head, s.term, s.rest) {
			return nil, monomial.ErrOverflow
		}
		s.rest = s.rest[words:]
		at := len(queue)
		for queue = queue[:at+1]; at > 0 && monomial.Compare(rows[queue[at-1]].head, s.head) > 0; at-- {
			queue[at] = queue[at-1]
		}
		queue[at] = uint8(next)
	}
	if monomials = monomials[:(slot+1)*words]; 2*len(monomials) < cap(monomials) {
		return slices.Clone(monomials), nil
	}
	return monomials, nil
}
