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
	r := m.ring
	if r.Coefficients() != (coeff.Reals{}) {
		width = m.NumColumns()
	}
	var pivots []int
	var entry func(i, j int) *ring.Poly
	if k, small := r.PrimeField(); small {
		e, err := m.residueEchelon(ctx, k, nil)
		if err != nil {
			return nil, nil, err
		}
		rows, err := e.Reduced(ctx)
		if err != nil {
			return nil, nil, err
		}
		pivots, entry = slices.Sorted(slices.Values(e.Columns)), func(i, j int) *ring.Poly { return residue(r, rows[i], j) }
	} else if r.HasIntegers() {
		return m.rationalEchelon(ctx)
	} else {
		e, err := m.boxedEchelon(ctx, width)
		if err != nil {
			return nil, nil, err
		}
		rows, err := e.Reduced(ctx)
		if err != nil {
			return nil, nil, err
		}
		pivots, entry = e.Columns, func(i, j int) *ring.Poly { return r.Constant(rows[i][j]) }
	}
	return m.withColumns(tabulate(len(pivots), m.NumColumns(), entry)), pivots, nil
}

func (m *Matrix) rationalEchelon(ctx context.Context) (*Matrix, []int, error) {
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
	if m.ring.Coefficients() == (coeff.Reals{}) && len(pivots) < m.NumRows() {
		if err := m.checkResidual(ctx, x, b); err != nil {
			return nil, err
		}
	}
	return x, nil
}

// checkResidual returns ErrNoSolution unless m*x is b up to rounding.
func (m *Matrix) checkResidual(ctx context.Context, x, b *Matrix) error {
	const tolerance = 0x1p-40
	product, err := m.Mul(ctx, x)
	if err == nil {
		product, err = product.Sub(b)
	}
	if err == nil && product.largestReal() > tolerance*(m.largestReal()*x.largestReal()+b.largestReal()) {
		return ErrNoSolution
	}
	return err
}

func (m *Matrix) largestReal() (largest float64) {
	for _, v := range m.columns {
		for _, e := range v {
			largest = max(largest, math.Abs(float64(e.Poly.LeadCoeff().(coeff.Real))))
		}
	}
	return largest
}

// LeastSquares returns, over RR, the shortest x for which m*x is closest to b.
// That is x = m'*y for any solution of m'*m*m'*y = m'*b, where m' is the
// transpose. It is solved over QQ, so that only the result is rounded.
func (m *Matrix) LeastSquares(ctx context.Context, b *Matrix) (*Matrix, error) {
	if m.ring.Coefficients() != (coeff.Reals{}) || !m.IsConstant() {
		return nil, errors.New("expected a matrix of real numbers for a closest fit")
	}
	system, err := m.Concat(b)
	if err == nil {
		system, err = system.Convert(ctx, m.ring.Over(coeff.Rationals{}))
	}
	if err != nil {
		return nil, err
	}
	n, all := m.NumColumns(), upTo(system.NumColumns())
	transpose := system.SelectColumns(all[:n]).Transpose()
	if system, err = transpose.Mul(ctx, system); err != nil {
		return nil, err
	}
	x, err := system.SelectColumns(all[:n]).Mul(ctx, transpose)
	if err == nil {
		x, err = x.Solve(ctx, system.SelectColumns(all[n:]))
	}
	if err == nil {
		x, err = transpose.Mul(ctx, x)
	}
	if err != nil {
		return nil, err
	}
	return x.WithDegrees(m.source, b.source, nil).Convert(ctx, m.ring)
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
