package linalg

import (
	"context"
	"math/big"
	"slices"

	"m2lite/linalg/internal/dense"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/frac"
	"m2lite/ring/modp"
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

func (m *Matrix) boxedEchelon(ctx context.Context) (*dense.Boxed, error) {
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
	return dense.EliminateBoxed(ctx, k, a, m.NumColumns())
}

func (m *Matrix) constantDet(ctx context.Context) (*ring.Poly, error) {
	r, n := m.ring, m.NumRows()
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
	if m.isReal() {
		return m.realDet(ctx)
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

// residue returns residues[i] as a constant over ZZ/p, which shares the slice.
func residue(r *ring.Ring, residues []uint32, i int) *ring.Poly {
	if residues[i] == 0 {
		return r.Zero()
	}
	l := r.Order().Narrowest()
	return r.FromResidues(l, l.One, residues[i:i+1:i+1])
}

// constantImages returns MulVector for constants, with a dense sum for each row.
func (m *Matrix) constantImages(ctx context.Context) func(ring.Vector) (ring.Vector, error) {
	if k, small := m.ring.PrimeField(); small {
		return m.residueImages(ctx, k)
	}
	if m.ring.HasIntegers() {
		return m.integerImages(ctx)
	}
	if m.isReal() {
		return m.realImages(ctx)
	}
	k := m.ring.Coefficients()
	return func(v ring.Vector) (ring.Vector, error) {
		sums := slices.Repeat([]coeff.Elem{k.Zero()}, m.NumRows())
		for _, x := range v {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for _, e := range m.columns[x.Row] {
				sums[e.Row] = k.Add(sums[e.Row], k.Mul(e.Poly.Coeff(0), x.Poly.Coeff(0)))
			}
		}
		return tabulate(len(sums), 1, func(i, _ int) *ring.Poly { return m.ring.Constant(sums[i]) })[0], nil
	}
}

func (m *Matrix) residueImages(ctx context.Context, k coeff.PrimeField) func(ring.Vector) (ring.Vector, error) {
	field, n, blocks := modp.NewLaneField(k.P), m.NumColumns(), (m.NumRows()+modp.Width-1)/modp.Width
	cells := make([]modp.Lanes, blocks*n)
	for j, column := range m.columns {
		if err := ctx.Err(); err != nil {
			return func(ring.Vector) (ring.Vector, error) { return nil, err }
		}
		for _, e := range column {
			cells[e.Row/modp.Width*n+j][e.Row%modp.Width] = e.Poly.Residues()[0]
		}
	}
	return func(v ring.Vector) (ring.Vector, error) {
		weights, at, sums := make([]uint32, len(v)), make([]int32, len(v)), make([]uint32, blocks*modp.Width)
		for t, x := range v {
			weights[t], at[t] = x.Poly.Residues()[0], int32(x.Row)
		}
		for block := range blocks {
			field.Combine((*modp.Lanes)(sums[block*modp.Width:]), weights, cells[block*n:], at)
		}
		return tabulate(m.NumRows(), 1, func(i, _ int) *ring.Poly { return residue(m.ring, sums, i) })[0], nil
	}
}

func (m *Matrix) integerImages(ctx context.Context) func(ring.Vector) (ring.Vector, error) {
	rows := scales{factors: commonDenominators(m.rows())}
	a := m.integers(rows)
	return func(v ring.Vector) (ring.Vector, error) {
		column, numerators := scales{factors: commonDenominators([]ring.Vector{v})}, make([]big.Int, len(v))
		for t, x := range v {
			numerators[t] = column.integers(0, 0, x.Poly)[0]
		}
		var product big.Int
		image := tabulate(len(a), 1, func(i, _ int) *ring.Poly {
			sum := new(big.Int)
			for t := 0; t < len(v) && (t%256 > 0 || ctx.Err() == nil); t++ {
				sum.Add(sum, product.Mul(&a[i][v[t].Row], &numerators[t]))
			}
			return fraction(m.ring, sum, new(big.Int).Mul(rows.factors[i], column.factors[0]))
		})
		return image[0], ctx.Err()
	}
}
