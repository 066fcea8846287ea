package linalg

import (
	"context"
	"slices"

	"m2lite/linalg/internal/dense"
	"m2lite/ring"
)

// peelFrom is the size from which a matrix is peeled before anything dense is built.
const peelFrom = 16

// peel is Peel by places: those of the entries, and the rows and columns that are left.
func (m *Matrix) peel() (taken dense.Profile, rows, columns []int) {
	// Side 0 is the rows and side 1 the columns.
	lines := [2][]ring.Vector{m.rows(), m.columns}
	var counts [2][]int
	var lonely [][2]int
	for side := range lines {
		for i, v := range lines[side] {
			if counts[side] = append(counts[side], len(v)); len(v) == 1 {
				lonely = append(lonely, [2]int{side, i})
			}
		}
	}
	for ; len(lonely) > 0; lonely = lonely[1:] {
		side, i := lonely[0][0], lonely[0][1]
		if counts[side][i] != 1 {
			continue
		}
		t := slices.IndexFunc(lines[side][i], func(e ring.Entry) bool { return counts[1-side][e.Row] > 0 })
		var place [2]int
		place[side], place[1-side] = i, lines[side][i][t].Row
		taken.Rows, taken.Columns = append(taken.Rows, place[0]), append(taken.Columns, place[1])
		counts[0][place[0]], counts[1][place[1]] = 0, 0
		for _, e := range lines[1-side][place[1-side]] {
			if counts[side][e.Row]--; counts[side][e.Row] == 1 {
				lonely = append(lonely, [2]int{side, e.Row})
			}
		}
	}
	left := func(counts []int) []int {
		return slices.DeleteFunc(upTo(len(counts)), func(i int) bool { return counts[i] <= 0 })
	}
	return taken, left(counts[0]), left(counts[1])
}

// Peel takes away, again and again, an entry that is alone in its row or its
// column, together with that row and column. It returns those entries, and what
// is left without its zero lines. A minor of that, times the entries, is up to
// sign a minor of m.
func (m *Matrix) Peel() (lone []*ring.Poly, core *Matrix) {
	taken, rows, columns := m.peel()
	for t, i := range taken.Rows {
		lone = append(lone, m.At(i, taken.Columns[t]))
	}
	return lone, m.Submatrix(rows, columns)
}

// peeledDet returns the determinant from that of what peel leaves.
func (m *Matrix) peeledDet(ctx context.Context) (*ring.Poly, error) {
	taken, rows, columns := m.peel()
	if len(taken.Rows)+min(len(rows), len(columns)) < m.NumRows() {
		return m.ring.Zero(), nil
	}
	det, err := m.Submatrix(rows, columns).wholeDet(ctx)
	if err != nil {
		return nil, err
	}
	if dense.IsOdd(slices.Concat(taken.Rows, rows)) != dense.IsOdd(slices.Concat(taken.Columns, columns)) {
		det = det.Neg()
	}
	for t := 0; t < len(taken.Rows) && err == nil; t++ {
		if det, err = m.ring.Mul(ctx, det, m.At(taken.Rows[t], taken.Columns[t])); err == nil {
			err = ctx.Err()
		}
	}
	return det, err
}

// peeledProfile returns the pivots from those of what peel leaves, over a domain.
func (m *Matrix) peeledProfile(ctx context.Context, enough int) (dense.Profile, error) {
	taken, rows, columns := m.peel()
	p, err := m.Submatrix(rows, columns).profile(ctx, max(0, enough-len(taken.Rows)))
	return dense.Profile{Rows: append(taken.Rows, pick(rows, p.Rows)...), Columns: append(taken.Columns, pick(columns, p.Columns)...)}, err
}
