package dense

import (
	"context"
	"math"
	"slices"
)

// A Reals is a matrix of floating-point numbers, brought to row echelon form
// with the largest pivot of each column.
type Reals struct {
	// Columns are those of the pivots, in increasing order.
	Columns []int
	// Det is the determinant, if the matrix is square and of full rank.
	Det float64
	// SmallestPivot is the least absolute value of a pivot.
	SmallestPivot float64

	rows [][]float64 // the nonzero ones, each starting with 1
}

// EliminateReals uses up the rows of a, and looks for pivots in the given number of columns.
func EliminateReals(ctx context.Context, a [][]float64, columns int) (*Reals, error) {
	// The determinant keeps its exponent apart, so that only the result can overflow.
	e, fraction, exponent := &Reals{SmallestPivot: math.Inf(1)}, 1.0, 0
	for j := range columns {
		i := largestIn(a, j)
		if i < 0 {
			continue
		}
		pivot, lead := a[i], a[i][j]
		e.rows, e.Columns, a = append(e.rows, pivot), append(e.Columns, j), slices.Delete(a, i, i+1)
		e.SmallestPivot = min(e.SmallestPivot, math.Abs(lead))
		var shift int
		if fraction, shift = math.Frexp(fraction * lead); i%2 == 1 {
			fraction = -fraction
		}
		exponent += shift
		for c := j; c < len(pivot); c++ {
			pivot[c] /= lead
		}
		if err := clearReals(ctx, a, pivot, j); err != nil {
			return nil, err
		}
	}
	e.Det = math.Ldexp(fraction, exponent)
	return e, nil
}

// largestIn returns the row with the largest entry in column j, or -1 if all are 0.
func largestIn(a [][]float64, j int) int {
	best, largest := -1, 0.0
	for i, row := range a {
		if size := math.Abs(row[j]); size > largest || math.IsNaN(size) {
			best, largest = i, size
		}
	}
	return best
}

// clearReals makes column j of the rows zero.
func clearReals(ctx context.Context, rows [][]float64, pivot []float64, j int) error {
	for _, row := range rows {
		if row[j] != 0 {
			AddMultiple(row[j:], -row[j], pivot[j:])
		}
	}
	return ctx.Err()
}

// AddMultiple adds factor times the terms to the sums.
func AddMultiple(sums []float64, factor float64, terms []float64) {
	sums = sums[:len(terms)]
	for i, x := range terms {
		// The conversion forbids a fused multiply-add, which would round otherwise on some processors.
		sums[i] += float64(factor * x)
	}
}

// Reduced returns the nonzero rows of the reduced row echelon form.
func (e *Reals) Reduced(ctx context.Context) ([][]float64, error) {
	for t, j := range slices.Backward(e.Columns) {
		if err := clearReals(ctx, e.rows[:t], e.rows[t], j); err != nil {
			return nil, err
		}
	}
	return e.rows, nil
}
