package linalg

// Over RR, products and eliminations round at each step, as floating point does.
// The rank and the closest fit are those of the fractions that the entries are,
// and an echelon form has no more pivots than that rank.

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"m2lite/linalg/internal/dense"
	"m2lite/ring"
	"m2lite/ring/coeff"
)

func (m *Matrix) isReal() bool { return m.ring.Coefficients() == (coeff.Reals{}) }

func toFloat(f *ring.Poly) float64 { return float64(f.LeadCoeff().(coeff.Real)) }

// floats returns sparse vectors of real constants with their zeros.
func floats(ctx context.Context, vectors []ring.Vector, length int) [][]float64 {
	a := make([][]float64, len(vectors))
	for i := 0; i < len(a) && ctx.Err() == nil; i++ {
		a[i] = make([]float64, length)
		for _, e := range vectors[i] {
			a[i][e.Row] = toFloat(e.Poly)
		}
	}
	return a
}

func (m *Matrix) realEchelon(ctx context.Context, width int) (*dense.Reals, error) {
	a := floats(ctx, m.rows(), m.NumColumns())
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return dense.EliminateReals(ctx, a, width)
}

func (m *Matrix) realDet(ctx context.Context) (*ring.Poly, error) {
	e, err := m.realEchelon(ctx, m.NumColumns())
	if err != nil || len(e.Columns) < m.NumColumns() {
		return m.ring.Zero(), err
	}
	return m.ring.Constant(coeff.Real(e.Det)), nil
}

func (m *Matrix) reducedReals(ctx context.Context, width int) (*Matrix, []int, error) {
	e, err := m.realEchelon(ctx, width)
	if err != nil {
		return nil, nil, err
	}
	// A pivot this small may be nothing but a rounding error.
	const doubtful = 0x1p-26
	if e.SmallestPivot < doubtful*largestReal(m.columns[:width]...) && largestReal(m.columns...) <= math.MaxFloat64 {
		independent, _, err := m.SelectColumns(upTo(width)).Pivots(ctx)
		if err != nil {
			return nil, nil, err
		}
		profile, err := m.Submatrix(independent, upTo(width)).RankProfile(ctx)
		if err != nil {
			return nil, nil, err
		}
		if !slices.Equal(profile, e.Columns) {
			return m.reducedExactly(ctx, independent)
		}
	}
	rows, err := e.Reduced(ctx)
	if err != nil {
		return nil, nil, err
	}
	columns := tabulate(len(rows), m.NumColumns(), func(i, j int) *ring.Poly { return m.ring.Constant(coeff.Real(rows[i][j])) })
	return m.withColumns(columns), e.Columns, nil
}

// reducedExactly reduces the given rows over QQ, so that only the result is rounded.
func (m *Matrix) reducedExactly(ctx context.Context, rows []int) (*Matrix, []int, error) {
	exact, err := m.SelectRows(rows).Convert(ctx, m.ring.Over(coeff.Rationals{}))
	if err != nil {
		return nil, nil, err
	}
	reduced, pivots, err := exact.Echelon(ctx)
	if err == nil {
		reduced, err = reduced.Convert(ctx, m.ring)
	}
	if err != nil {
		return nil, nil, err
	}
	return m.withColumns(reduced.columns), pivots, nil
}

func (m *Matrix) realImages(ctx context.Context) func(ring.Vector) (ring.Vector, error) {
	columns := floats(ctx, m.columns, m.NumRows())
	return func(v ring.Vector) (ring.Vector, error) {
		sums := make([]float64, m.NumRows())
		for _, x := range v {
			dense.AddMultiple(sums, toFloat(x.Poly), columns[x.Row])
		}
		return tabulate(len(sums), 1, func(i, _ int) *ring.Poly { return m.ring.Constant(coeff.Real(sums[i])) })[0], ctx.Err()
	}
}

// checkResidual returns ErrNoSolution unless m*x is b up to rounding. Each
// equation is measured by its own size, so that a large one hides no other.
func (m *Matrix) checkResidual(ctx context.Context, x, b *Matrix) error {
	const tolerance = 0x1p-40
	residual, err := m.Mul(ctx, x)
	if err == nil {
		residual, err = residual.Sub(b)
	}
	if err != nil {
		return err
	}
	equations := make([]float64, m.NumRows())
	for i, row := range m.rows() {
		equations[i] = largestReal(row)
	}
	for j, v := range residual.columns {
		unknowns := largestReal(x.columns[j])
		for _, e := range v {
			if math.Abs(toFloat(e.Poly)) > tolerance*equations[e.Row]*unknowns {
				return ErrNoSolution
			}
		}
	}
	return nil
}

// solveReals checks the solution x of the equations that had pivots against the
// others. Where rounding may be to blame for a failure, the fractions decide.
func (m *Matrix) solveReals(ctx context.Context, x, b, system *Matrix) (*Matrix, error) {
	if err := m.checkResidual(ctx, x, b); !errors.Is(err, ErrNoSolution) {
		return x, err
	}
	exact, err := system.Convert(ctx, m.ring.Over(coeff.Rationals{}))
	if err != nil {
		return nil, err
	}
	n := m.NumColumns()
	a, right := exact.SelectColumns(upTo(n)), exact.SelectColumns(upTo(system.NumColumns())[n:])
	// Ranks are far cheaper than the solution, which is seldom there.
	rank, errA := a.Rank(ctx)
	larger, err := exact.Rank(ctx)
	if err := cmp.Or(errA, err); larger > rank || err != nil {
		return nil, cmp.Or(err, ErrNoSolution)
	}
	if x, err = a.Solve(ctx, right); err != nil {
		return nil, err
	}
	return x.Convert(ctx, m.ring)
}

func largestReal(vectors ...ring.Vector) (largest float64) {
	for _, v := range vectors {
		for _, e := range v {
			largest = max(largest, math.Abs(toFloat(e.Poly)))
		}
	}
	return largest
}

// LeastSquares returns, over RR, the shortest x for which m*x is closest to b.
// It is found over QQ, so that only the result is rounded.
func (m *Matrix) LeastSquares(ctx context.Context, b *Matrix) (*Matrix, error) {
	if !m.isReal() || !m.IsConstant() {
		return nil, errors.New("expected a matrix of real numbers for a closest fit")
	}
	system, err := m.Concat(b)
	if err == nil {
		system, err = system.Convert(ctx, m.ring.Over(coeff.Rationals{}))
	}
	if err != nil {
		return nil, err
	}
	x, err := system.closestFit(ctx, m.NumColumns())
	if err != nil {
		return nil, err
	}
	return x.WithDegrees(m.source, b.source, nil).Convert(ctx, m.ring)
}

// closestFit is for the system a|b, where a has n columns. The error a*x - b is
// orthogonal to a basis of a's columns, and x is a combination of a basis of its rows.
func (m *Matrix) closestFit(ctx context.Context, n int) (*Matrix, error) {
	left, right := upTo(n), upTo(m.NumColumns())[n:]
	rows, columns, err := m.SelectColumns(left).Pivots(ctx)
	normal := m
	if err == nil && len(rows) < m.NumRows() {
		normal, err = m.SelectColumns(columns).Transpose().Mul(ctx, m)
	}
	if err != nil {
		return nil, err
	}
	a, b := normal.SelectColumns(left), normal.SelectColumns(right)
	if len(columns) == n {
		return a.Solve(ctx, b)
	}
	basis := m.Submatrix(rows, left).Transpose()
	y, err := a.Mul(ctx, basis)
	if err == nil {
		y, err = y.Solve(ctx, b)
	}
	if err != nil {
		return nil, err
	}
	return basis.Mul(ctx, y)
}
