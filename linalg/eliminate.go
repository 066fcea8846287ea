package linalg

import (
	"context"
	"slices"

	"m2lite/ring"
	"m2lite/ring/work"
)

// bareissDet returns the determinant over a polynomial ring by fraction-free
// elimination. After k steps each entry is a minor of size k+1, so the division
// by the previous pivot is exact. The shortest entry is taken as the pivot.
func (m *Matrix) bareissDet(ctx context.Context) (*ring.Poly, error) {
	r, a := m.ring, m.Entries()
	previous, negate := r.One(), false
	for len(a) > 0 {
		work.Report(ctx, "determinant: %d rows left to eliminate", len(a))
		row, column := shortestEntry(a)
		if row < 0 {
			return r.Zero(), nil
		}
		a[0], a[row] = a[row], a[0]
		for _, entries := range a {
			entries[0], entries[column] = entries[column], entries[0]
		}
		negate = negate != (row > 0) != (column > 0)
		top, rest := a[0], a[1:]
		err := work.For(ctx, len(rest), func(_, i int) error {
			factors := []*ring.Poly{top[0], rest[i][0].Neg()}
			for j := 1; j < len(top); j++ {
				f, err := r.Dot(ctx, factors, []*ring.Poly{rest[i][j], top[j]})
				if err == nil {
					rest[i][j], err = f.Quo(ctx, previous)
				}
				if err != nil {
					return err
				}
			}
			rest[i] = rest[i][1:]
			return nil
		})
		if err != nil {
			return nil, err
		}
		previous, a = top[0], rest
	}
	if negate {
		return previous.Neg(), nil
	}
	return previous, nil
}

// shortestEntry returns the place of a nonzero entry with the fewest terms,
// a constant if there is one, or -1.
func shortestEntry(a [][]*ring.Poly) (row, column int) {
	row = -1
	for i := range a {
		for j, f := range a[i] {
			if !f.IsZero() && f.IsConstant() {
				return i, j
			}
			if !f.IsZero() && (row < 0 || f.Len() < a[row][column].Len()) {
				row, column = i, j
			}
		}
	}
	return row, column
}

// birdDet returns the determinant without any division, so over any ring, by
// R. Bird's method. Let u(X) be X above the diagonal, 0 below it, and on it
// minus the sum of X's later diagonal entries. Starting from X = A, n-1 steps
// X -> u(X)*A leave (-1)^(n-1) det A in the first corner. Each step makes one
// more row zero, and every product has an entry of A as a factor.
func (m *Matrix) birdDet(ctx context.Context) (*ring.Poly, error) {
	r, n, x := m.ring, m.NumRows(), m.Entries()
	for live := n - 1; live > 0; live-- {
		work.Report(ctx, "determinant: step %d of %d", n-live, n-1)
		sum := r.Zero()
		for i := live; i >= 0; i-- {
			x[i][i], sum = sum, sum.Sub(x[i][i])
		}
		err := work.For(ctx, live, func(_, i int) error {
			row := slices.Clone(x[i])
			var fs, gs []*ring.Poly
			for j := i; j < n && (live > 1 || j == 0); j++ {
				fs, gs = fs[:0], gs[:0]
				for _, e := range m.columns[j] {
					if e.Row >= i {
						fs, gs = append(fs, row[e.Row]), append(gs, e.Poly)
					}
				}
				var err error
				if x[i][j], err = r.Dot(ctx, fs, gs); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	if n%2 == 0 {
		return x[0][0].Neg(), nil
	}
	return x[0][0], nil
}
