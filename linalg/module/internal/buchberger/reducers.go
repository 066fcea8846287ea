package buchberger

import (
	"cmp"
	"math/big"

	"m2lite/ring/monomial"
)

// This file chooses among the elements that could reduce a term.

// reduces reports whether g can remove t, or over the integers make it smaller.
func (b *Basis) reduces(g *element, t term) bool {
	return g != nil && g.lead.row == t.row && monomial.Divides(g.lead.exponents, t.exponents) &&
		(!b.integral || nearestQuotient(t.coeff, g.lead.coeff).Sign() != 0)
}

// best returns the first element that reduces t and that no later one is better
// than, or nil. A relation of the ring beats all others, and over the integers
// the least leading coefficient does.
func (b *Basis) best(t term, candidates []*element, better func(g, than *element) bool) (best *element) {
	for _, g := range candidates {
		switch {
		case !b.reduces(g, t):
		case b.integral:
			if best == nil || g.lead.coeff.(*big.Int).Cmp(best.lead.coeff.(*big.Int)) < 0 {
				best = g
			}
		case g.relation:
			return g
		case best == nil || better(g, best):
			best = g
		}
	}
	return best
}

// compareReducers prefers the element that raises the degree of t least, and then the shorter.
func compareReducers(t term, g, h *element) int {
	return cmp.Or(cmp.Compare(max(g.lead.gap, t.gap), max(h.lead.gap, t.gap)), cmp.Compare(g.terms, h.terms))
}

// leadReducer chooses for a leading term: the last choice if it will do, or else the newest of the best.
func (b *Basis) leadReducer(t term) *element {
	if !b.integral && b.reduces(b.last, t) && b.last.lead.gap <= t.gap {
		return b.last
	}
	return b.remember(b.best(t, b.elements, func(g, than *element) bool { return compareReducers(t, g, than) <= 0 }))
}

// tailReducer chooses for any other term: the oldest of the best, if it keeps the degree.
func (b *Basis) tailReducer(t term) *element {
	g := b.remember(b.best(t, b.elements, func(g, than *element) bool { return compareReducers(t, g, than) < 0 }))
	if g == nil || !b.integral && g.lead.gap > t.gap {
		return nil
	}
	return g
}

func (b *Basis) remember(g *element) *element {
	if g != nil && !g.relation {
		b.last = g
	}
	return g
}

// divisors chooses from a finished basis: the last choice if it will do, or else the first that will.
func (b *Basis) divisors(basis []*element) func(term) *element {
	var last *element
	return func(t term) *element {
		if !b.integral && b.reduces(last, t) {
			return last
		}
		g := b.best(t, basis, func(_, _ *element) bool { return false })
		if g != nil && !g.relation {
			last = g
		}
		return g
	}
}
