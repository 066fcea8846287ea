package linalg

import (
	"context"
	"math/big"
	"slices"

	"m2lite/linalg/internal/dense"
	"m2lite/ring"
	"m2lite/ring/coeff"
)

// This file hands matrices of constants to package dense.

func (m *Matrix) residueEchelon(ctx context.Context, k coeff.PrimeField) (*dense.Echelon, error) {
	rows := m.rows()
	return dense.Eliminate(ctx, k, m.NumRows(), m.NumColumns(), func(i int, row []uint32) {
		for _, e := range rows[i] {
			row[e.Row] = e.Poly.Residues()[0]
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

// boxed returns the rows of the matrix over k with the given values of m's nonzero entries.
func (m *Matrix) boxed(k coeff.Domain, value func(*ring.Poly) coeff.Elem) [][]coeff.Elem {
	a := make([][]coeff.Elem, m.NumRows())
	for i := range a {
		a[i] = slices.Repeat([]coeff.Elem{k.Zero()}, m.NumColumns())
	}
	for j, column := range m.columns {
		for _, e := range column {
			a[e.Row][j] = value(e.Poly)
		}
	}
	return a
}

func (m *Matrix) boxedEchelon(ctx context.Context) (*dense.Boxed, error) {
	k := m.ring.Coefficients()
	return dense.EliminateBoxed(ctx, k, m.boxed(k, (*ring.Poly).LeadCoeff), m.NumColumns())
}

func (m *Matrix) constantDet(ctx context.Context) (*ring.Poly, error) {
	r, n := m.ring, m.NumRows()
	if err := checkEntries(float64(n) * float64(n)); err != nil {
		return nil, err
	}
	if k, small := r.PrimeField(); small {
		e, err := m.residueEchelon(ctx, k)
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
	e, err := m.boxedEchelon(ctx)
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
