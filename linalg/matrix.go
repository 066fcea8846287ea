// Package linalg provides graded matrices over any ring.Ring, with their
// determinants, minors and rank, and linear algebra over fields.
//
// Each function chooses its method from its input, and all results are exact
// (over RR, up to rounding). Only a rank that is not full rests on chance, and
// then errs with probability below 2^-64.
package linalg

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"m2lite/ring"
)

// Errors for operands that do not fit.
var (
	ErrShape     = errors.New("matrices have different shapes")
	ErrNotSquare = errors.New("expected a square matrix")
)

// A Matrix is an immutable map of graded free modules, stored as sparse columns.
// It is homogeneous if each entry (i, j) has the degree
// Source[j] - Target[i] + Degree. The slices that it is given, and those that
// it returns, must not be changed.
type Matrix struct {
	ring           *ring.Ring
	target, source []ring.Degree
	degree         ring.Degree
	columns        []ring.Vector
}

// New returns the matrix of degree 0 with the given columns, between free
// modules whose generators have the given degrees. If source is nil, a column
// has the largest degree of its terms, and a zero column the degree 0.
func New(r *ring.Ring, target, source []ring.Degree, columns []ring.Vector) *Matrix {
	if source == nil {
		source = make([]ring.Degree, len(columns))
		for j, v := range columns {
			source[j] = columnDegree(r, target, v)
		}
	}
	return &Matrix{ring: r, target: target, source: source, degree: r.ZeroDegree(), columns: columns}
}

// columnDegree returns the componentwise maximum of the degrees of v's terms,
// in the free module with generators of the given degrees; for zero, 0.
func columnDegree(r *ring.Ring, target []ring.Degree, v ring.Vector) ring.Degree {
	degree := r.ZeroDegree()
	for n, e := range v {
		d, _ := e.Poly.Degree()
		for i, x := range d {
			if x += target[e.Row][i]; n == 0 || x > degree[i] {
				degree[i] = x
			}
		}
	}
	return degree
}

// ZeroDegrees returns the degrees of the generators of r^n.
func ZeroDegrees(r *ring.Ring, n int) []ring.Degree {
	return slices.Repeat([]ring.Degree{r.ZeroDegree()}, n)
}

// FromColumns returns the map to r^rows with the given columns.
func FromColumns(r *ring.Ring, rows int, columns []ring.Vector) *Matrix {
	return New(r, ZeroDegrees(r, rows), nil, columns)
}

// FromFunc returns the map to r^rows whose entries the function gives. It is
// called column by column.
func FromFunc(r *ring.Ring, rows, columns int, entry func(i, j int) *ring.Poly) *Matrix {
	return FromColumns(r, rows, tabulate(rows, columns, entry))
}

func tabulate(rows, columns int, entry func(i, j int) *ring.Poly) []ring.Vector {
	vectors := make([]ring.Vector, columns)
	for j := range vectors {
		for i := range rows {
			if f := entry(i, j); !f.IsZero() {
				vectors[j] = append(vectors[j], ring.Entry{Row: i, Poly: f})
			}
		}
	}
	return vectors
}

// FromRows returns the map to r^len(rows) with the given rows, which have one length.
func FromRows(r *ring.Ring, rows [][]*ring.Poly) *Matrix {
	if len(rows) == 0 {
		return FromColumns(r, 0, nil)
	}
	return FromFunc(r, len(rows), len(rows[0]), func(i, j int) *ring.Poly { return rows[i][j] })
}

// MustParse reads a matrix such as "x, y; 1, x^2". It panics on an error.
func MustParse(r *ring.Ring, text string) *Matrix {
	var rows [][]*ring.Poly
	for row := range strings.SplitSeq(text, ";") {
		rows = append(rows, r.MustParseList(row))
	}
	return FromRows(r, rows)
}

// Zero returns the zero map between two free modules.
func Zero(r *ring.Ring, target, source []ring.Degree) *Matrix {
	return New(r, target, source, make([]ring.Vector, len(source)))
}

// Identity returns the identity of the free module with generators of the given degrees.
func Identity(r *ring.Ring, degrees []ring.Degree) *Matrix {
	m := Zero(r, degrees, degrees)
	if !r.One().IsZero() {
		for j := range m.columns {
			m.columns[j] = ring.Vector{{Row: j, Poly: r.One()}}
		}
	}
	return m
}

// Ring returns the ring of the entries.
func (m *Matrix) Ring() *ring.Ring { return m.ring }

// NumRows returns the number of rows.
func (m *Matrix) NumRows() int { return len(m.target) }

// NumColumns returns the number of columns.
func (m *Matrix) NumColumns() int { return len(m.columns) }

// Target returns the degrees of the target's generators, one for each row.
func (m *Matrix) Target() []ring.Degree { return m.target }

// Source returns the degrees of the source's generators, one for each column.
func (m *Matrix) Source() []ring.Degree { return m.source }

// Degree returns the degree of the map.
func (m *Matrix) Degree() ring.Degree { return m.degree }

// Columns returns all the columns.
func (m *Matrix) Columns() []ring.Vector { return m.columns }

// Column returns column j.
func (m *Matrix) Column(j int) ring.Vector { return m.columns[j] }

// At returns the entry in row i and column j.
func (m *Matrix) At(i, j int) *ring.Poly { return m.columns[j].At(m.ring, i) }

// Entries returns the entries row by row, in new slices.
func (m *Matrix) Entries() [][]*ring.Poly {
	n := m.NumColumns()
	cells, rows := slices.Repeat([]*ring.Poly{m.ring.Zero()}, m.NumRows()*n), make([][]*ring.Poly, m.NumRows())
	for i := range rows {
		rows[i] = cells[i*n : (i+1)*n : (i+1)*n]
	}
	for j, v := range m.columns {
		for _, e := range v {
			rows[e.Row][j] = e.Poly
		}
	}
	return rows
}

// WithDegrees returns the same entries as a map between other free modules of
// the same ranks. A nil source is found as in New, less the degree; a nil
// degree is 0.
func (m *Matrix) WithDegrees(target, source []ring.Degree, degree ring.Degree) *Matrix {
	n := New(m.ring, target, source, m.columns)
	if degree == nil {
		return n
	}
	n.degree = degree
	for j, v := range n.columns {
		if source == nil && len(v) > 0 {
			n.source[j] = n.source[j].Sub(degree)
		}
	}
	return n
}

// withColumns returns the map with m's degrees and other entries.
func (m *Matrix) withColumns(columns []ring.Vector) *Matrix {
	n := *m
	n.columns = columns
	return &n
}

// IsZero reports whether every entry is 0.
func (m *Matrix) IsZero() bool {
	return !slices.ContainsFunc(m.columns, func(v ring.Vector) bool { return len(v) > 0 })
}

// IsConstant reports whether every entry lies in the coefficient ring.
func (m *Matrix) IsConstant() bool {
	return m.all(func(_ int, e ring.Entry) bool { return e.Poly.IsConstant() })
}

// IsHomogeneous reports whether every entry has the degree that its place asks for.
func (m *Matrix) IsHomogeneous() bool {
	return m.all(func(j int, e ring.Entry) bool {
		d, homogeneous := e.Poly.Degree()
		return homogeneous && d.Add(m.target[e.Row]).Equal(m.source[j].Add(m.degree))
	})
}

// all reports whether every nonzero entry, given with its column, passes a test.
func (m *Matrix) all(test func(j int, e ring.Entry) bool) bool {
	for j, v := range m.columns {
		for _, e := range v {
			if !test(j, e) {
				return false
			}
		}
	}
	return true
}

// Equal reports whether m and n have the same ring, shape and entries. It ignores degrees.
func (m *Matrix) Equal(n *Matrix) bool {
	return m.ring == n.ring && m.NumRows() == n.NumRows() && slices.EqualFunc(m.columns, n.columns, ring.Vector.Equal)
}

// String returns m in the form that MustParse reads.
func (m *Matrix) String() string {
	var text strings.Builder
	for i, row := range m.Entries() {
		for j, f := range row {
			if j > 0 {
				text.WriteString(", ")
			} else if i > 0 {
				text.WriteString("; ")
			}
			fmt.Fprint(&text, f)
		}
	}
	return text.String()
}
