// Package minor picks square submatrices that are invertible at a point, and
// describes where their determinants vanish.
package minor

import (
	"fmt"
	"slices"

	"m2lite/linalg"
	"m2lite/ring"
)

// A Submatrix lists as many rows as columns.
type Submatrix struct{ Rows, Columns []int }

// Size returns the number of rows.
func (s Submatrix) Size() int { return len(s.Rows) }

// With returns s with one more row and column.
func (s Submatrix) With(row, column int) Submatrix {
	return Submatrix{append(slices.Clip(s.Rows), row), append(slices.Clip(s.Columns), column)}
}

// Meets reports whether s has the row or the column.
func (s Submatrix) Meets(row, column int) bool {
	return slices.Contains(s.Rows, row) || slices.Contains(s.Columns, column)
}

// Sorted returns s with increasing rows and columns.
func (s Submatrix) Sorted() Submatrix {
	return Submatrix{slices.Sorted(slices.Values(s.Rows)), slices.Sorted(slices.Values(s.Columns))}
}

// Of returns the entries of s as a matrix over r.
func (s Submatrix) Of(r *ring.Ring, entries [][]*ring.Poly) *linalg.Matrix {
	return linalg.FromFunc(r, s.Size(), s.Size(), func(i, j int) *ring.Poly { return entries[s.Rows[i]][s.Columns[j]] })
}

// A Set holds submatrices, whatever the order of their rows and columns.
type Set map[string]bool

// Add adds s, and reports whether it is new.
func (set Set) Add(s Submatrix) bool {
	key, before := fmt.Sprint(s.Sorted()), len(set)
	set[key] = true
	return len(set) > before
}
