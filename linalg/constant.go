package linalg

import (
	"context"
	"math/big"
	"slices"

	"m2lite/linalg/internal/dense"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/frac"
)

// This file hands matrices of constants to package dense.

// residueEchelon eliminates the values of m at a point, which constants do not need.
func (m *Matrix) residueEchelon(ctx context.Context, k coeff.PrimeField, point []uint32) (*dense.Echelon, error) {
	rows := m.rows()
	return dense.Eliminate(ctx, k, m.NumRows(), m.NumColumns(), func(i int, row []uint32) {
		for _, e := range rows[i] {
			row[e.Row] = e.Poly.EvalResidues(point)
		}
	})
}

// integers returns m over ZZ or QQ, with its denominators cleared by the scales.
func (m *Matrix) integers(s scales) dense.Integers {
	a := make(dense.Integers, m.NumRows())
	for i := range a {
		a[i] = make([]big.Int, m.NumColumns())
	}
	for j, column := range m.columns {
		for _, e := range column {
			a[e.Row][j] = s.integers(e.Row, j, e.Poly)[0]
		}
	}
	return a
}

// boxedEchelon looks for pivots in the given number of columns.
func (m *Matrix) boxedEchelon(ctx context.Context, width int) (*dense.Boxed, error) {
	if err := checkEntries(float64(m.NumRows()) * float64(m.NumColumns())); err != nil {
		return nil, err
	}
	k, a := m.ring.Coefficients(), make([][]coeff.Elem, m.NumRows())
	for i := range a {
		a[i] = slices.Repeat([]coeff.Elem{k.Zero()}, m.NumColumns())
	}
	for j, column := range m.columns {
		for _, e := range column {
			a[e.Row][j] = e.Poly.LeadCoeff()
		}
	}
	return dense.EliminateBoxed(ctx, k, a, width)
}

func (m *Matrix) constantDet(ctx context.Context) (*ring.Poly, error) {
	r, n := m.ring, m.NumRows()
	if err := checkEntries(float64(n) * float64(n)); err != nil {
		return nil, err
	}
	if k, small := r.PrimeField(); small {
		e, err := m.residueEchelon(ctx, k, nil)
		if err != nil || len(e.Rows) < n {
			return r.Zero(), err
		}
		return r.Constant(coeff.Residue(e.Minor())), nil
	}
	if r.HasIntegers() {
		s := m.denominators()
		det, err := m.integers(s).Det(threadsFor(ctx, float64(n*n*n)*10))
		if err != nil {
			return nil, err
		}
		return fraction(r, det, s.product(upTo(n), upTo(n))), nil
	}
	if k, ok := r.Coefficients().(*frac.Field); ok {
		return m.fractionDet(ctx, k)
	}
	e, err := m.boxedEchelon(ctx, n)
	if err != nil || len(e.Rows) < n {
		return r.Zero(), err
	}
	return r.Constant(e.Det()), nil
}

// fraction returns a constant over ZZ or QQ. The denominator is positive, or nil for 1.
func fraction(r *ring.Ring, numerator, denominator *big.Int) *ring.Poly {
	l := r.Order().Narrowest()
	return r.FromIntegers(l, l.One, []big.Int{*numerator}, denominator)
}
