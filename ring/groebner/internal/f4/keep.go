package f4

import (
	"slices"

	"m2lite/ring/groebner/internal/macaulay"
)

// A row joins the shared support if it has at least sharedLength terms and
// fills sharedFill of its part of the support. Its gaps become zero coefficients.
const (
	sharedLength = 8
	sharedFill   = 0.75
)

// keep stores the rows that the last matrix gave as consecutive polynomials, and
// returns the index of the first.
func (e *Engine) keep(pivots []macaulay.Pivot, tailsOnly bool) int32 {
	first := int32(len(e.coefs))
	columns := e.sharedColumns(pivots)
	var shared support
	for i := range pivots {
		l := &pivots[i].Line
		from := 0
		if len(l.Tail) >= sharedLength {
			from, _ = slices.BinarySearch(columns, l.Tail[0])
		}
		if columns == nil || len(l.Tail) < sharedLength || float64(len(l.Tail)) < sharedFill*float64(len(columns)-from) {
			e.store(e.outline(e.termsOf(*l)), l.Coefs)
			continue
		}
		if shared.id == 0 {
			e.supports++
			shared = support{e.appendTerms(nil, columns...), e.supports}
		}
		if len(l.Tail) < len(columns)-from {
			words, _ := l.Spread(l.Lead, columns[from:])
			l.Coefs = &macaulay.Coefs{Words: words}
		}
		l.Tail = columns[from:]
		e.store(outline{e.appendTerms(nil, l.Lead), shared, int32(from)}, l.Coefs)
	}
	if e.trace != nil {
		e.trace.record(e.detach(), pivots, first, tailsOnly)
	}
	return first
}

// sharedColumns returns the columns of all the long tails, or nil if the field's
// arithmetic is too dear to spend any on zeros.
func (e *Engine) sharedColumns(pivots []macaulay.Pivot) []uint32 {
	if len(pivots) == 0 || pivots[0].Words == nil || !slices.ContainsFunc(pivots, func(p macaulay.Pivot) bool { return len(p.Tail) >= sharedLength }) {
		return nil
	}
	used := make([]bool, e.matrix.Columns)
	for _, p := range pivots {
		if len(p.Tail) >= sharedLength {
			for _, c := range p.Tail {
				used[c] = true
			}
		}
	}
	var columns []uint32
	for c, ok := range used {
		if ok {
			columns = append(columns, uint32(c))
		}
	}
	return columns
}
