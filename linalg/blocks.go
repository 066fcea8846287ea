package linalg

import (
	"cmp"
	"errors"
	"slices"

	"m2lite/ring"
)

// Transpose returns the dual map: the degrees of the generators change sign.
func (m *Matrix) Transpose() *Matrix {
	t := New(m.ring, DualDegrees(m.source), DualDegrees(m.target), m.rows())
	t.degree = m.degree
	return t
}

// rows returns the rows as sparse vectors.
func (m *Matrix) rows() []ring.Vector {
	rows := make([]ring.Vector, m.NumRows())
	for j, v := range m.columns {
		for _, e := range v {
			rows[e.Row] = append(rows[e.Row], ring.Entry{Row: j, Poly: e.Poly})
		}
	}
	return rows
}

// DualDegrees returns the degrees of the generators of the dual of a free module.
func DualDegrees(degrees []ring.Degree) []ring.Degree {
	dual := make([]ring.Degree, len(degrees))
	for i, d := range degrees {
		dual[i] = d.Neg()
	}
	return dual
}

// Submatrix returns the given rows and columns, in the given order and with any
// repetitions. They must be in range.
func (m *Matrix) Submatrix(rows, columns []int) *Matrix {
	return m.SelectColumns(columns).SelectRows(rows)
}

// SelectColumns returns the given columns, which must be in range.
func (m *Matrix) SelectColumns(columns []int) *Matrix {
	s := m.withColumns(pick(m.columns, columns))
	s.source = pick(m.source, columns)
	return s
}

// SelectRows returns the given rows, which must be in range.
func (m *Matrix) SelectRows(rows []int) *Matrix {
	s := m.withColumns(make([]ring.Vector, m.NumColumns()))
	s.target = pick(m.target, rows)
	// The places of row i form a chain: first[i], next[first[i]], ...; counted from 1.
	first, next := make([]int32, m.NumRows()), make([]int32, len(rows)+1)
	for t, i := range rows {
		first[i], next[t+1] = int32(t+1), first[i]
	}
	for j, v := range m.columns {
		w := make(ring.Vector, 0, min(len(v), len(rows)))
		for _, e := range v {
			for t := first[e.Row]; t > 0; t = next[t] {
				w = append(w, ring.Entry{Row: int(t - 1), Poly: e.Poly})
			}
		}
		slices.SortFunc(w, func(a, b ring.Entry) int { return cmp.Compare(a.Row, b.Row) })
		s.columns[j] = w
	}
	return s
}

func pick[T any, Index int | int32](items []T, indices []Index) []T {
	picked := make([]T, len(indices))
	for t, i := range indices {
		picked[t] = items[i]
	}
	return picked
}

// Compress returns m without its zero columns.
func (m *Matrix) Compress() *Matrix {
	var kept []int
	for j, v := range m.columns {
		if len(v) > 0 {
			kept = append(kept, j)
		}
	}
	return m.SelectColumns(kept)
}

// Concat returns the matrices side by side, as a map of degree 0 to m's target.
func (m *Matrix) Concat(others ...*Matrix) (*Matrix, error) {
	source, columns := slices.Clone(m.source), slices.Clone(m.columns)
	for _, n := range others {
		if n.ring != m.ring {
			return nil, ring.ErrDifferentRings
		}
		if n.NumRows() != m.NumRows() {
			return nil, errors.New("expected matrices with the same number of rows")
		}
		source, columns = append(source, n.source...), append(columns, n.columns...)
	}
	return New(m.ring, m.target, source, columns), nil
}

// Stack returns the matrices one above another, as a map of degree 0 from m's source.
func (m *Matrix) Stack(others ...*Matrix) (*Matrix, error) {
	stack := Zero(m.ring, nil, m.source)
	for _, n := range append([]*Matrix{m}, others...) {
		if n.ring != m.ring {
			return nil, ring.ErrDifferentRings
		}
		if n.NumColumns() != m.NumColumns() {
			return nil, errors.New("expected matrices with the same number of columns")
		}
		for j, v := range n.columns {
			stack.columns[j] = append(stack.columns[j], v.Shift(len(stack.target))...)
		}
		stack.target = append(stack.target, n.target...)
	}
	return stack, nil
}

// DirectSum returns the block diagonal matrix, as a map of degree 0.
func (m *Matrix) DirectSum(others ...*Matrix) (*Matrix, error) {
	sum := Zero(m.ring, nil, nil)
	for _, n := range append([]*Matrix{m}, others...) {
		if n.ring != m.ring {
			return nil, ring.ErrDifferentRings
		}
		for _, v := range n.columns {
			sum.columns = append(sum.columns, v.Shift(len(sum.target)))
		}
		sum.target, sum.source = append(sum.target, n.target...), append(sum.source, n.source...)
	}
	return sum, nil
}

// Reshape returns the entries of m, taken column by column, as a map between other free modules.
func (m *Matrix) Reshape(target, source []ring.Degree) (*Matrix, error) {
	if len(target)*len(source) != m.NumRows()*m.NumColumns() {
		return nil, errors.New("reshape: ranks of free modules incorrect")
	}
	s := Zero(m.ring, target, source)
	s.degree = m.degree
	for j, v := range m.columns {
		for _, e := range v {
			place := j*m.NumRows() + e.Row
			column := &s.columns[place/len(target)]
			*column = append(*column, ring.Entry{Row: place % len(target), Poly: e.Poly})
		}
	}
	return s, nil
}
