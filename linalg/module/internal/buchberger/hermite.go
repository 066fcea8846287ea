package buchberger

import (
	"context"
	"slices"
)

// extendLattice is process over ZZ itself, where the basis is a Hermite normal
// form: it has one element to a row, and so no pairs. All of it is reduced after
// each generator, which keeps the integers as small as the minors of the input.
func (b *Basis) extendLattice(ctx context.Context, e *element) error {
	changed := len(b.elements) // the elements before this one stay reduced
	for len(e.value) > 0 {
		e.lead = b.leadTerm(e.value, e.degree)
		b.normalize(e)
		at, taken := slices.BinarySearchFunc(b.elements, e, func(g, e *element) int { return compareTerms(g.lead, e.lead) })
		if !taken {
			b.elements = slices.Insert(b.elements, at, e)
			return b.reduceTails(ctx, at)
		}
		// The two combinations come from a matrix of determinant 1 or -1.
		p := b.newPair(b.elements[at], e)
		combinations, err := b.combine(ctx, p)
		if err != nil {
			return err
		}
		if len(combinations) == 2 {
			b.elements[at], changed = combinations[0], at
		} else if !b.leadDivides(p.older, e) {
			b.elements[at], changed = e, at
		}
		e = combinations[len(combinations)-1]
	}
	b.syzygies = append(b.syzygies, e.coordinates)
	return b.reduceTails(ctx, changed)
}
