package linalg

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/work"
)

// Errors of linear algebra over a field.
var (
	ErrNotField      = errors.New("expected a matrix of constants over a field")
	ErrNoSolution    = errors.New("the system has no solution")
	ErrNotInvertible = errors.New("matrix not invertible")
)

// IsOverField reports whether the entries are constants from a field.
func (m *Matrix) IsOverField() bool { return m.ring.Coefficients().IsField() && m.IsConstant() }

// Echelon returns the reduced row echelon form of a matrix of constants over a
// field, and the columns of its pivots.
func (m *Matrix) Echelon(ctx context.Context) (*Matrix, []int, error) {
	return m.echelon(ctx, m.NumColumns())
}

// echelon leaves the columns from width on without pivots over RR, where they
// would be rounding errors.
func (m *Matrix) echelon(ctx context.Context, width int) (*Matrix, []int, error) {
	if !m.IsOverField() {
		return nil, nil, ErrNotField
	}
	if m.IsZero() {
		return m, nil, nil
	}
	if err := checkEntries(float64(m.NumRows()) * float64(m.NumColumns())); err != nil {
		return nil, nil, err
	}
	if k, small := m.ring.PrimeField(); small {
		return m.reducedResidues(ctx, k)
	}
	switch {
	case m.ring.HasIntegers():
		return m.reducedRationals(ctx)
	case m.isReal():
		return m.reducedReals(ctx, width)
	}
	e, err := m.boxedEchelon(ctx)
	if err != nil {
		return nil, nil, err
	}
	rows, err := e.Reduced(ctx)
	if err != nil {
		return nil, nil, err
	}
	return m.withColumns(tabulate(len(rows), m.NumColumns(), func(i, j int) *ring.Poly { return m.ring.Constant(rows[i][j]) })), e.Columns, nil
}

func (m *Matrix) reducedResidues(ctx context.Context, k coeff.PrimeField) (*Matrix, []int, error) {
	e, err := m.residueEchelon(ctx, k, nil)
	if err != nil {
		return nil, nil, err
	}
	rows, err := e.Reduced(ctx)
	if err != nil {
		return nil, nil, err
	}
	columns := tabulate(len(rows), m.NumColumns(), func(i, j int) *ring.Poly { return residue(m.ring, rows[i], j) })
	return m.withColumns(columns), slices.Sorted(slices.Values(e.Columns)), nil
}

func (m *Matrix) reducedRationals(ctx context.Context) (*Matrix, []int, error) {
	rows, _, err := m.Pivots(ctx)
	if err != nil {
		return nil, nil, err
	}
	basis := m.SelectRows(rows)
	size := float64(len(rows))
	e, err := basis.integers(scales{factors: commonDenominators(basis.rows())}).Reduced(threadsFor(ctx, size*m.terms()*10))
	if err != nil {
		return nil, nil, err
	}
	columns, denominator := make([]ring.Vector, m.NumColumns()), new(big.Int).Abs(e.Denominator)
	err = work.For(threadsFor(ctx, size*m.terms()*10), len(columns), func(_, j int) error {
		before, isPivot := slices.BinarySearch(e.Pivots, j)
		if isPivot {
			columns[j] = ring.Vector{{Row: before, Poly: m.ring.One()}}
			return nil
		}
		for i := range before {
			if n := &e.Numerators[i][j-before]; n.Sign() != 0 {
				if e.Denominator.Sign() < 0 {
					n.Neg(n)
				}
				columns[j] = append(columns[j], ring.Entry{Row: i, Poly: fraction(m.ring, n, denominator)})
			}
		}
		return nil
	})
	return m.withColumns(columns), e.Pivots, err
}

// RankProfile returns the first columns that are independent, over a field.
func (m *Matrix) RankProfile(ctx context.Context) ([]int, error) {
	if _, finite := m.ring.Coefficients().(coeff.FiniteField); finite && m.IsConstant() {
		p, err := m.profile(ctx, math.MaxInt)
		return slices.Sorted(slices.Values(p.Columns)), err
	}
	// The rank of the first j columns rises at each member, which halving finds.
	var members []int
	var search func(from, to, low, high int) error
	search = func(from, to, low, high int) error {
		if high-low == to-from {
			members = append(members, upTo(to)[from:]...)
		}
		if high == low || high-low == to-from {
			return nil
		}
		middle := (from + to) / 2
		rank, err := m.SelectColumns(upTo(middle)).Rank(ctx)
		if err == nil {
			err = search(from, middle, low, rank)
		}
		if err != nil {
			return err
		}
		return search(middle, to, rank, high)
	}
	rank, err := m.Rank(ctx)
	if err == nil {
		err = search(0, m.NumColumns(), 0, rank)
	}
	return members, err
}

// Solve returns an x with m*x = b, for constants over a field, or ErrNoSolution.
// The free unknowns are 0.
func (m *Matrix) Solve(ctx context.Context, b *Matrix) (*Matrix, error) {
	system, err := m.Concat(b)
	if err != nil {
		return nil, err
	}
	n := m.NumColumns()
	reduced, pivots, err := system.echelon(ctx, n)
	if err != nil {
		return nil, err
	}
	if len(pivots) > 0 && pivots[len(pivots)-1] >= n {
		return nil, ErrNoSolution
	}
	x := Zero(m.ring, m.source, b.source)
	for j, v := range reduced.columns[n:] {
		x.columns[j] = slices.Clone(v)
		for t, e := range v {
			x.columns[j][t].Row = pivots[e.Row]
		}
	}
	if m.isReal() && len(pivots) < m.NumRows() {
		return m.solveReals(ctx, x, b, system)
	}
	return x, nil
}

// Inverse returns the inverse of a square matrix of constants, over a field or
// over ZZ, or ErrNotInvertible.
func (m *Matrix) Inverse(ctx context.Context) (*Matrix, error) {
	if m.NumRows() != m.NumColumns() {
		return nil, ErrNotSquare
	}
	if m.ring.Coefficients() == (coeff.Integers{}) {
		inverse, err := m.Convert(ctx, m.ring.Over(coeff.Rationals{}))
		if err == nil {
			inverse, err = inverse.Inverse(ctx)
		}
		if err == nil {
			inverse, err = inverse.Convert(ctx, m.ring)
		}
		if errors.Is(err, ring.ErrCoefficient) {
			err = ErrNotInvertible
		}
		return inverse, err
	}
	inverse, err := m.Solve(ctx, Identity(m.ring, m.target))
	if errors.Is(err, ErrNoSolution) {
		return nil, ErrNotInvertible
	} else if err != nil {
		return nil, err
	}
	inverse.degree = m.degree.Neg()
	return inverse, nil
}
