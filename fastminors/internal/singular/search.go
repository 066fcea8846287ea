// Package singular decides whether the locus where a Jacobian matrix drops rank
// has at most a given dimension, from very few of its minors.
//
// Three reductions make the problem small, and each is exact.
//
// Charts. If the equations are homogeneous for a grading in which the variable x
// has nonzero degree, the locus is a union of torus orbits. Its part with x ≠ 0
// is then one dimension larger than its part with x = 1. So a piece splits into
// x = 1 and x = 0. The gradings are found from the exponents, not declared.
//
// Pivots. An entry that is constant on a piece, as many are once x = 1, is
// eliminated: the rank needed drops by one. On many pieces it drops to zero.
//
// Points. Otherwise take a point on a largest component of the piece, and cut the
// piece by a simple minor that is not zero there, until it is small enough. At a
// point where the rank does drop, bordering minors tell how large that locus is.
//
// A cone is first sliced. If all weights are positive, a locus that meets
// x_1 = ... = x_k = 0 in the origin alone has dimension at most k. A slice that
// meets it elsewhere proves nothing, but says which variable to try next.
//
// Two more short cuts can only prove a yes. The locus of an affine variety is no
// larger than that of the cone that its leading forms define. And over QQ, the
// locus of a cone, or of a projective variety, is no larger than modulo a prime.
package singular

import (
	"context"
	"math/rand/v2"
	"slices"

	"m2lite/fastminors/internal/minor"
	"m2lite/ring"
)

// A Search asks whether the points of a variety where the Jacobian matrix of its
// equations has rank below Rank form a set of dimension at most Bound. The
// empty set has dimension -1, and the variety itself is larger than the bound.
type Search struct {
	// Ring is over a field, and its relations are the equations.
	Ring        *ring.Ring
	Rank, Bound int
	Random      *rand.Rand
	// Hasty lets the search take a "no" modulo a large prime for its answer over
	// QQ. A "yes" is a proof all the same.
	Hasty bool
	// Sparing makes the search fill Certificate, and keep it short.
	Sparing bool
	// Visit, if set, is called before each submatrix is used; an error ends the search.
	Visit func() error

	// Certificate lists, after a "yes", submatrices whose determinants prove it.
	Certificate []minor.Submatrix

	// witness has the variables known to be nonzero at the last bad point found.
	witness []int
}

// trySlices tries to prove the bound on a few coordinate subspaces of that codimension.
func (s *Search) trySlices(ctx context.Context, whole piece) (bool, error) {
	const attempts = 3
	yields := whole.matrix.yields(whole.ring.Vars())
	// Slice with the variables that would make the poorest charts.
	spare := s.Random.Perm(len(yields))
	slices.SortStableFunc(spare, func(v, w int) int { return yields[v] - yields[w] })
	var needed []int
	for v, yield := range yields {
		if yield < whole.rank && whole.containsAxis(v) {
			needed = append(needed, v)
		}
	}
	for attempt := 0; attempt < attempts && len(needed) <= whole.bound; attempt++ {
		spare = slices.DeleteFunc(spare, func(v int) bool { return slices.Contains(needed, v) })
		slice := whole.withZeros(slices.Concat(needed, spare)[:whole.bound]...)
		slice.bound, s.Certificate, s.witness = 0, nil, nil
		if small, err := s.decide(ctx, slice, true); small || err != nil || s.witness == nil {
			return small, err
		}
		needed = append(needed, s.witness[0])
	}
	return false, nil
}

// decide answers the question for one piece. If it is likely to be too large,
// splitting it comes before computing its dimension.
func (s *Search) decide(ctx context.Context, p piece, likelyLarge bool) (bool, error) {
	if empty, err := p.tidy(ctx); empty || err != nil {
		return empty, err
	}
	if !s.Sparing {
		if err := p.eliminate(ctx); err != nil || p.rank == 0 {
			return s.finish(p, err)
		}
		if x := p.chartVariable(); likelyLarge && x >= 0 {
			return s.split(ctx, p, x)
		}
	}
	v, err := p.variety(ctx)
	if err != nil || v.Small {
		return err == nil, err
	}
	if p.matrix, err = p.matrix.simplified(ctx, v); err != nil {
		return false, err
	}
	if err := p.eliminate(ctx); err != nil || p.rank == 0 {
		return s.finish(p, err)
	}
	if x := p.chartVariable(); x >= 0 {
		return s.split(ctx, p, x)
	}
	return s.cutDown(ctx, p, v)
}

func (s *Search) split(ctx context.Context, p piece, x int) (bool, error) {
	chart, err := p.withOne(ctx, x)
	if err != nil {
		return false, err
	}
	if small, err := s.decide(ctx, chart, false); !small || err != nil {
		return false, err
	}
	return s.decide(ctx, p.withZeros(x), p.cone && p.bound == 0)
}

// finish closes a piece on which the pivots have reached the rank, or failed.
func (s *Search) finish(p piece, err error) (bool, error) {
	if err == nil {
		err = s.use(p.pivots)
	}
	return err == nil, err
}

// use notes that the proof relies on a submatrix of the Jacobian.
func (s *Search) use(submatrix minor.Submatrix) error {
	if s.Sparing {
		s.Certificate = append(s.Certificate, submatrix)
	}
	if s.Visit == nil {
		return nil
	}
	return s.Visit()
}
