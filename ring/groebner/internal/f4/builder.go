package f4

import (
	"context"
	"errors"
	"slices"

	"m2lite/ring/groebner/internal/macaulay"
	"m2lite/ring/monomial"
)

// ErrImpatient says that an engine has used up its Patience. It can go on.
var ErrImpatient = errors.New("the matrices grow too large")

// A builder does the symbolic preprocessing of one matrix after another.
type builder struct {
	table
	matrix  macaulay.Matrix
	covered []bool // by term number: it has a reducer already
	// products are the numbered multiples of shared supports. A multiple is known
	// by its support and by the number of its last term.
	products  []product
	productOf map[uint64]int32
	private   [][]uint32 // the tails that no other row shares
	chunks    [][]uint32 // the memory of all tails
	spare     []uint32
	factor    []uint64
	entries   int // of all the matrices so far

	// Patience, if positive, is the number of entries of all the matrices together
	// beyond which a step fails with ErrImpatient.
	Patience int

	keys     []sortKey // after finish: the terms by column
	columnOf []uint32
}

// A product has the numbers of a support's multiples, filled in from some place on.
type product struct {
	ids  []uint32
	from int32
}

const (
	firstChunk, largestChunk = 256, 1 << 18
	// pollInterval is the number of terms between looks at the context.
	pollInterval = 256
)

func (b *builder) reset(s *Space) {
	b.table.reset(s)
	b.matrix = macaulay.Matrix{Reducers: b.matrix.Reducers[:0], Rows: b.matrix.Rows[:0]}
	b.covered, b.products, b.private, b.spare = b.covered[:0], b.products[:0], b.private[:0], nil
	b.chunks = b.chunks[:0]
	b.factor = slices.Grow(b.factor[:0], s.Words)[:s.Words]
	clear(b.productOf)
}

// detach returns the finished matrix, and gives up its memory.
func (b *builder) detach() *macaulay.Matrix {
	m := b.matrix
	b.matrix, b.chunks = macaulay.Matrix{}, nil
	return &m
}

func (b *builder) allocate(n int) []uint32 {
	for len(b.spare) < n {
		used := len(b.chunks)
		b.chunks = slices.Grow(b.chunks, 1)[:used+1]
		if len(b.chunks[used]) < n {
			b.chunks[used] = make([]uint32, max(n, min(firstChunk<<min(used, 16), largestChunk)))
		}
		b.spare = b.chunks[used]
	}
	ids := b.spare[:n:n]
	b.spare = b.spare[n:]
	return ids
}

// row returns the multiple of a polynomial whose lead is the term with the given number.
func (b *builder) row(poly int32, o *outline, lead uint32) macaulay.Row {
	for i, x := range b.At(b.terms, int(lead)) {
		b.factor[i] = x - o.lead[i]
	}
	n := len(o.terms) / b.Words
	b.entries += 1 + n - int(o.from)
	if o.id == 0 {
		ids := b.allocate(n)
		b.numberProducts(ids, o.terms, b.factor)
		b.private = append(b.private, ids)
		return macaulay.Row{Poly: poly, Lead: lead, Tail: ids}
	}
	var last [1]uint32
	b.numberProducts(last[:], b.At(o.terms, n-1), b.factor)
	key := uint64(o.id)<<32 | uint64(last[0])
	at, ok := b.productOf[key]
	if !ok {
		if b.productOf == nil {
			b.productOf = map[uint64]int32{}
		}
		at = int32(len(b.products))
		b.productOf[key], b.products = at, append(b.products, product{b.allocate(n), int32(n)})
	}
	p := &b.products[at]
	if o.from < p.from {
		b.numberProducts(p.ids[o.from:p.from], o.terms[int(o.from)*b.Words:], b.factor)
		p.from = o.from
	}
	return macaulay.Row{Poly: poly, Lead: lead, Tail: p.ids[o.from:]}
}

// addRow adds a multiple of a polynomial to the rows that are to be reduced.
func (b *builder) addRow(poly int32, o *outline, lead uint32) {
	b.matrix.Rows = append(b.matrix.Rows, b.row(poly, o, lead))
}

func (b *builder) addReducer(poly int32, o *outline, lead uint32) {
	for len(b.covered) <= int(lead) {
		b.covered = append(b.covered, false)
	}
	b.covered[lead] = true
	b.matrix.Reducers = append(b.matrix.Reducers, b.row(poly, o, lead))
}

// finish adds a reducer for every term that has one, and sorts the columns.
func (b *builder) finish(ctx context.Context, r *Reducers) (*macaulay.Matrix, error) {
	for id := 0; id < b.count && !b.overflow; id++ {
		if id%pollInterval == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if b.Patience > 0 && b.entries > b.Patience {
			return nil, ErrImpatient
		}
		if id < len(b.covered) && b.covered[id] {
			continue
		}
		if poly := r.find(b.At(b.terms, id)); poly >= 0 {
			b.matrix.Reducers = append(b.matrix.Reducers, b.row(poly, &r.outlines[poly], uint32(id)))
		}
	}
	if b.overflow {
		return nil, monomial.ErrOverflow
	}
	if b.keys = b.sorted(ctx, b.keys); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	b.columnOf = slices.Grow(b.columnOf[:0], b.count)[:b.count]
	for column, key := range b.keys {
		b.columnOf[key.id] = uint32(column)
	}
	for _, p := range b.products {
		b.renumber(p.ids[p.from:])
	}
	for _, ids := range b.private {
		b.renumber(ids)
	}
	for _, rows := range [...][]macaulay.Row{b.matrix.Reducers, b.matrix.Rows} {
		for i := range rows {
			rows[i].Lead = b.columnOf[rows[i].Lead]
		}
	}
	b.matrix.Columns = b.count
	return &b.matrix, nil
}

func (b *builder) renumber(ids []uint32) {
	columnOf := b.columnOf
	for i, id := range ids {
		ids[i] = columnOf[id]
	}
}

// appendTerms appends the terms of columns of the finished matrix.
func (b *builder) appendTerms(terms []uint64, columns ...uint32) []uint64 {
	terms = slices.Grow(terms, len(columns)*b.Words)
	for _, c := range columns {
		terms = append(terms, b.At(b.terms, int(b.keys[c].id))...)
	}
	return terms
}

// termsOf returns all the terms of a line of the finished matrix.
func (b *builder) termsOf(l macaulay.Line) []uint64 {
	terms := make([]uint64, 0, (1+len(l.Tail))*b.Words)
	return b.appendTerms(b.appendTerms(terms, l.Lead), l.Tail...)
}
