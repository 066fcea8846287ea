package linalg

import (
	"context"
	"errors"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
)

// Det returns the determinant.
//
// Constants are eliminated over their field. Other entries are expanded along
// the rows, with shared sub-minors, unless interpolation promises to be cheaper.
// What is too large for both goes to fraction-free elimination or, in a quotient
// ring, which may have zero divisors, to a method without division.
func (m *Matrix) Det(ctx context.Context) (*ring.Poly, error) {
	switch n := m.NumRows(); {
	case n != m.NumColumns():
		return nil, ErrNotSquare
	case n >= peelFrom:
		return m.peeledDet(ctx)
	}
	return m.wholeDet(ctx)
}

func (m *Matrix) wholeDet(ctx context.Context) (*ring.Poly, error) {
	r, n := m.ring, m.NumRows()
	switch {
	case n == 0:
		return r.One(), nil
	case slices.ContainsFunc(m.columns, func(v ring.Vector) bool { return len(v) == 0 }):
		return r.Zero(), nil
	case n == 1:
		return m.At(0, 0), nil
	case n == 2:
		return r.Dot(ctx, []*ring.Poly{m.At(0, 0), m.At(0, 1).Neg()}, []*ring.Poly{m.At(1, 1), m.At(1, 0)})
	}
	if err := checkEntries(float64(n) * float64(n)); err != nil {
		return nil, err
	}
	if m.IsConstant() {
		return m.constantDet(ctx)
	}
	afford, other := rival(m, n)
	det, err := m.expandDet(ctx, m.maxMoves(), afford)
	switch {
	case !errors.Is(err, errTooCostly):
		return det, err
	case !dividesExactly(r) && afford(m.birdCost()):
		return m.birdDet(ctx)
	case other() == nil:
		return m.bareissDet(ctx)
	}
	minors, err := other().minors(ctx)
	if err != nil {
		return nil, err
	}
	return minors[0], nil
}

func dividesExactly(r *ring.Ring) bool {
	return !r.IsQuotient() && !r.Order().IsLaurent() && r.Coefficients() != (coeff.Reals{})
}

// maxMoves returns the number of products past which an expansion loses to the
// methods of polynomial complexity. In many variables their intermediate
// results swell so much that only memory sets the limit.
func (m *Matrix) maxMoves() int {
	const mostMoves = 1 << 23
	if n := min(m.NumRows(), 100); m.ring.IsQuotient() || m.ring.Vars() <= 2 {
		return min(mostMoves, max(n*n*n*n, 1<<12))
	}
	return mostMoves
}

// birdCost guesses that the normal forms grow no longer than n entries together.
func (m *Matrix) birdCost() float64 {
	n := float64(m.NumRows())
	return n * n * n / 6 * (sumCost + m.terms()*m.terms()/(n*n)*termCost(m.ring))
}
