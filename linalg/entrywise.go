package linalg

import (
	"context"

	"m2lite/ring"
	"m2lite/ring/coeff"
)

// Apply returns the matrix over r of the images of the nonzero entries. It
// keeps m's degrees if r's have the same length; otherwise all are 0.
func (m *Matrix) Apply(ctx context.Context, r *ring.Ring, image func(*ring.Poly) (*ring.Poly, error)) (*Matrix, error) {
	n := m.withColumns(make([]ring.Vector, m.NumColumns()))
	if n.ring = r; r.DegreeLength() != m.ring.DegreeLength() {
		n = Zero(r, ZeroDegrees(r, m.NumRows()), ZeroDegrees(r, m.NumColumns()))
	}
	for j, v := range m.columns {
		err := ctx.Err()
		if err == nil {
			n.columns[j], err = v.Apply(image)
		}
		if err != nil {
			return nil, err
		}
	}
	return n, nil
}

// Map applies a ring map to the entries, with degrees as in Apply.
func (m *Matrix) Map(ctx context.Context, f *ring.Map) (*Matrix, error) {
	return m.Apply(ctx, f.Target, func(g *ring.Poly) (*ring.Poly, error) { return f.Apply(ctx, g) })
}

// Convert carries the entries to r as Ring.Convert does: into a quotient, or to
// another order or other coefficients.
func (m *Matrix) Convert(ctx context.Context, r *ring.Ring) (*Matrix, error) {
	if r == m.ring {
		return m, nil
	}
	return m.Apply(ctx, r, func(f *ring.Poly) (*ring.Poly, error) { return r.Convert(ctx, f) })
}

// Lift returns the normal forms of the entries, over the polynomial ring.
func (m *Matrix) Lift() *Matrix {
	if !m.ring.IsQuotient() {
		return m
	}
	lift := m.withColumns(make([]ring.Vector, m.NumColumns()))
	lift.ring = m.ring.Ambient()
	for j, v := range m.columns {
		for _, e := range v {
			lift.columns[j] = append(lift.columns[j], ring.Entry{Row: e.Row, Poly: e.Poly.Lift()})
		}
	}
	return lift
}

// Eval returns the values of the entries at a point, as constants of r. The
// point's coordinates lie in r's coefficient ring.
func (m *Matrix) Eval(ctx context.Context, r *ring.Ring, point []coeff.Elem) (*Matrix, error) {
	return m.Apply(ctx, r, func(f *ring.Poly) (*ring.Poly, error) {
		c, err := f.Eval(r.Coefficients(), point)
		if err != nil {
			return nil, err
		}
		return r.Constant(c), nil
	})
}

// Jacobian returns the partial derivatives of the normal forms of the entries:
// a block of rows for each variable. For one row, the polynomials are columns.
func (m *Matrix) Jacobian() *Matrix {
	jacobian := Zero(m.ring, TensorDegrees(m.ring.Degrees(), m.target), m.source)
	jacobian.degree = m.degree
	for j, column := range m.columns {
		for v := range m.ring.Vars() {
			for _, e := range column {
				if f := e.Poly.Derivative(v); !f.IsZero() {
					jacobian.columns[j] = append(jacobian.columns[j], ring.Entry{Row: v*m.NumRows() + e.Row, Poly: f})
				}
			}
		}
	}
	return jacobian
}

// Jacobian returns the matrix with a row for each variable of r and a column
// for each of the polynomials.
func Jacobian(r *ring.Ring, polynomials []*ring.Poly) *Matrix {
	return FromRows(r, [][]*ring.Poly{polynomials}).Jacobian()
}
