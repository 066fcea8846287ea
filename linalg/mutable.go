package linalg

import (
	"context"
	"errors"
	"slices"

	"m2lite/ring"
)

// A Mutable is a dense matrix without degrees, whose entries can be changed. It
// is not safe for concurrent use. An operation that fails changes nothing.
type Mutable struct {
	ring          *ring.Ring
	rows, columns int
	cells         []*ring.Poly // row by row
}

// NewMutable returns a zero matrix.
func NewMutable(r *ring.Ring, rows, columns int) (*Mutable, error) {
	if rows < 0 || columns < 0 {
		return nil, errors.New("expected non-negative numbers of rows and columns")
	}
	if err := checkEntries(float64(max(rows, 1)) * float64(max(columns, 1))); err != nil {
		return nil, err
	}
	return &Mutable{r, rows, columns, slices.Repeat([]*ring.Poly{r.Zero()}, rows*columns)}, nil
}

// Mutable returns a copy of m that can be changed.
func (m *Matrix) Mutable() (*Mutable, error) {
	a, err := NewMutable(m.ring, m.NumRows(), m.NumColumns())
	if err != nil {
		return nil, err
	}
	for j, v := range m.columns {
		for _, e := range v {
			a.Set(e.Row, j, e.Poly)
		}
	}
	return a, nil
}

// Matrix returns the present entries, with degrees as FromFunc gives them.
func (a *Mutable) Matrix() *Matrix { return FromFunc(a.ring, a.rows, a.columns, a.At) }

// NumRows returns the number of rows.
func (a *Mutable) NumRows() int { return a.rows }

// NumColumns returns the number of columns.
func (a *Mutable) NumColumns() int { return a.columns }

// At returns the entry in row i and column j, which must be in range.
func (a *Mutable) At(i, j int) *ring.Poly { return a.cells[i*a.columns+j] }

// Set changes the entry in row i and column j, which must be in range.
func (a *Mutable) Set(i, j int, f *ring.Poly) { a.cells[i*a.columns+j] = f }

// Lines are the rows or the columns of a Mutable, for elementary operations.
type Lines struct {
	a             *Mutable
	name          string
	count, length int
	between, step int // in the cells: from line to line, and along one
}

// Rows returns the rows of a.
func (a *Mutable) Rows() Lines { return Lines{a, "row", a.rows, a.columns, a.columns, 1} }

// Columns returns the columns of a.
func (a *Mutable) Columns() Lines { return Lines{a, "column", a.columns, a.rows, 1, a.columns} }

func (l Lines) cell(line, t int) **ring.Poly { return &l.a.cells[line*l.between+t*l.step] }

func (l Lines) check(i, j int) error {
	if min(i, j) < 0 || max(i, j) >= l.count {
		return errors.New(l.name + " index out of range")
	}
	return nil
}

// Swap exchanges two lines.
func (l Lines) Swap(i, j int) error {
	if err := l.check(i, j); err != nil {
		return err
	}
	for t := range l.length {
		*l.cell(i, t), *l.cell(j, t) = *l.cell(j, t), *l.cell(i, t)
	}
	return nil
}

// Scale multiplies line i by f.
func (l Lines) Scale(ctx context.Context, i int, f *ring.Poly) error {
	return l.combine(ctx, i, i, f, l.a.ring.Zero())
}

// Add adds f times line j to line i. If they are the same line it does nothing.
func (l Lines) Add(ctx context.Context, i int, f *ring.Poly, j int) error {
	if i == j {
		return l.check(i, j)
	}
	return l.combine(ctx, i, j, l.a.ring.One(), f)
}

// combine replaces line i by the combination of lines i and j with the two factors.
func (l Lines) combine(ctx context.Context, i, j int, factors ...*ring.Poly) error {
	if err := l.check(i, j); err != nil {
		return err
	}
	line := make([]*ring.Poly, l.length)
	for t := range line {
		var err error
		if line[t], err = l.a.ring.Dot(ctx, factors, []*ring.Poly{*l.cell(i, t), *l.cell(j, t)}); err != nil {
			return err
		}
	}
	for t, f := range line {
		*l.cell(i, t) = f
	}
	return nil
}
