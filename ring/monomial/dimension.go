package monomial

import (
	"context"
	"math/bits"
	"slices"
)

// The codimension of a monomial ideal is the least size of a cover: a set of
// variables that meets the support of every generator. The search branches on
// the variables of a smallest uncovered support, bans a variable once its branch
// is done, and gives up on a branch when it holds more disjoint supports than
// variables may still be chosen.

// A varSet is a set of variables, one bit each.
type varSet []uint64

func (s varSet) has(v int) bool { return s[v/64]>>(v%64)&1 == 1 }

func (s varSet) size() (n int) {
	for _, w := range s {
		n += bits.OnesCount64(w)
	}
	return n
}

func (s varSet) within(t varSet) bool {
	for i, w := range s {
		if w&^t[i] != 0 {
			return false
		}
	}
	return true
}

func (s varSet) meets(t varSet) bool {
	for i, w := range s {
		if w&t[i] != 0 {
			return true
		}
	}
	return false
}

// A Radical is the radical of a monomial ideal that grows one generator at a
// time. It answers questions about dimension, and remembers its last cover, so
// asking again after each new generator is cheap. It is not safe for concurrent use.
type Radical struct {
	vars     int
	supports []varSet // minimal ones only
	cover    varSet   // meets every support; nil if none is known
	lower    int      // a proved lower bound on the codimension
	scratch  varSet
}

// NewRadical returns the zero ideal of a ring with the given number of variables.
func NewRadical(vars int) *Radical {
	words := vars/64 + 1
	return &Radical{vars: vars, cover: make(varSet, words), scratch: make(varSet, words)}
}

// Radical returns the radical of the ideal.
func (a *Ideal) Radical() *Radical {
	r := NewRadical(a.vars)
	for _, g := range a.gens {
		r.Add(g)
	}
	return r
}

// Add adds a generator, and reports whether the radical grew.
func (r *Radical) Add(exponents []int32) bool {
	support := r.scratch
	clear(support)
	for v, e := range exponents {
		if e > 0 {
			support[v/64] |= 1 << (v % 64)
		}
	}
	if slices.ContainsFunc(r.supports, func(s varSet) bool { return s.within(support) }) {
		return false
	}
	r.supports = append(slices.DeleteFunc(r.supports, support.within), slices.Clone(support))
	if r.cover != nil && !r.cover.meets(support) {
		r.cover = nil
	}
	return true
}

func (r *Radical) isUnit() bool { return len(r.supports) == 1 && r.supports[0].size() == 0 }

// CodimAtLeast reports whether the codimension is at least c. The unit ideal
// has every codimension.
func (r *Radical) CodimAtLeast(ctx context.Context, c int) (bool, error) {
	if c <= r.lower || r.isUnit() {
		return true, nil
	}
	if r.cover != nil && r.cover.size() < c {
		return false, nil
	}
	search := coverSearch{ctx: ctx, chosen: make(varSet, len(r.scratch))}
	if search.find(r.supports, c-1) {
		r.cover = search.chosen
		return false, nil
	}
	if search.err != nil {
		return false, search.err
	}
	r.lower = c
	return true, nil
}

// Dim returns the dimension of the quotient by the ideal: -1 for the unit ideal.
func (r *Radical) Dim(ctx context.Context) (int, error) {
	if r.isUnit() {
		return -1, nil
	}
	for {
		bound := r.vars + 1
		if r.cover != nil {
			bound = r.cover.size()
		}
		if least, err := r.CodimAtLeast(ctx, bound); least || err != nil {
			return r.vars - bound, err
		}
	}
}

// IndependentSet returns, in increasing order, a largest set of variables of
// which no monomial lies in the ideal. For the unit ideal it is empty.
func (r *Radical) IndependentSet(ctx context.Context) ([]int, error) {
	if dim, err := r.Dim(ctx); dim < 0 || err != nil {
		return nil, err
	}
	var free []int
	for v := range r.vars {
		if !r.cover.has(v) {
			free = append(free, v)
		}
	}
	return free, nil
}

type coverSearch struct {
	ctx    context.Context
	err    error
	chosen varSet
}

// find reports whether at most budget more variables cover the supports, and if
// so adds them to s.chosen.
func (s *coverSearch) find(supports []varSet, budget int) bool {
	if len(supports) == 0 {
		return true
	}
	if s.err = s.ctx.Err(); s.err != nil || budget == 0 {
		return false
	}
	supports = slices.Clone(supports)
	slices.SortStableFunc(supports, func(a, b varSet) int { return a.size() - b.size() })
	if supports[0].size() == 0 || coverLowerBound(supports) > budget {
		return false
	}
	banned := make(varSet, len(s.chosen))
	for _, v := range branchOrder(supports) {
		if s.find(uncovered(supports, v, banned), budget-1) {
			s.chosen[v/64] |= 1 << (v % 64)
			return true
		}
		if s.err != nil {
			break
		}
		banned[v/64] |= 1 << (v % 64)
	}
	return false
}

// coverLowerBound counts supports that are pairwise disjoint.
func coverLowerBound(supports []varSet) int {
	used, count := make(varSet, len(supports[0])), 0
	for _, support := range supports {
		if !support.meets(used) {
			count++
			for i, w := range support {
				used[i] |= w
			}
		}
	}
	return count
}

// branchOrder returns the variables to try, the most frequent first: those of
// the smallest support that holds the most frequent variable of such supports.
func branchOrder(supports []varSet) []int {
	frequency := make([]int, 64*len(supports[0]))
	for _, support := range supports {
		for i, w := range support {
			for ; w != 0; w &= w - 1 {
				frequency[64*i+bits.TrailingZeros64(w)]++
			}
		}
	}
	var best []int
	least := supports[0].size()
	for _, support := range supports {
		if support.size() > least {
			break
		}
		var order []int
		for i, w := range support {
			for ; w != 0; w &= w - 1 {
				order = append(order, 64*i+bits.TrailingZeros64(w))
			}
		}
		slices.SortStableFunc(order, func(u, v int) int { return frequency[v] - frequency[u] })
		if best == nil || frequency[order[0]] > frequency[best[0]] {
			best = order
		}
		if least == 1 {
			break
		}
	}
	return best
}

// uncovered returns the supports that miss v, less the banned variables.
func uncovered(supports []varSet, v int, banned varSet) []varSet {
	rest := make([]varSet, 0, len(supports))
	for _, support := range supports {
		if support.has(v) {
			continue
		}
		if support.meets(banned) {
			support = slices.Clone(support)
			for i, w := range banned {
				support[i] &^= w
			}
		}
		rest = append(rest, support)
	}
	return rest
}
