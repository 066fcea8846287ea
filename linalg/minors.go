package linalg

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"m2lite/linalg/internal/laplace"
	"m2lite/ring"
	"m2lite/ring/work"
	"m2lite/ring/work/memory"
)

// Subsets returns the subsets of size k of [0, n), in colexicographic order:
// {0,1}, {0,2}, {1,2}, {0,3}, ...
func Subsets(n, k int) [][]int { return laplace.AllSubsets(n, k) }

// Minors returns all minors of a size, the zero ones too. For each set of
// columns in the order of Subsets come the sets of rows in that order. A size of
// 0 or less gives the one minor 1.
//
// The minors share their sub-minors, or for dense entries in few variables come
// from interpolation, whichever is cheaper.
func (m *Matrix) Minors(ctx context.Context, size int) ([]*ring.Poly, error) {
	return m.byShorterSide(ctx, size, (*Matrix).minors)
}

// Permanents is Minors without the signs.
func (m *Matrix) Permanents(ctx context.Context, size int) ([]*ring.Poly, error) {
	return m.byShorterSide(ctx, size, func(m *Matrix, ctx context.Context, size int) ([]*ring.Poly, error) {
		if _, widest := laplace.Work(m.NumRows(), m.NumColumns(), size); widest > MaxMinors {
			return nil, fmt.Errorf("permanents of size %d need %s smaller ones; the limit is %d", size, formatCount(widest), MaxMinors)
		}
		return m.expand(ctx, size, func(f *ring.Poly) *ring.Poly { return f }, unlimited)
	})
}

// byShorterSide runs a method, which lists sets of columns within sets of rows,
// on m or its transpose: on the one whose expansion has fewer sub-minors.
func (m *Matrix) byShorterSide(ctx context.Context, size int, method func(*Matrix, context.Context, int) ([]*ring.Poly, error)) ([]*ring.Poly, error) {
	rows, columns := m.NumRows(), m.NumColumns()
	switch {
	case size <= 0:
		return []*ring.Poly{m.ring.One()}, nil
	case size > min(rows, columns):
		return nil, nil
	}
	if err := checkMinors(laplace.Binomial(rows, size) * laplace.Binomial(columns, size)); err != nil {
		return nil, err
	}
	direct, _ := laplace.Work(rows, columns, size)
	if transposed, _ := laplace.Work(columns, rows, size); transposed <= direct {
		return method(m.Transpose(), ctx, size)
	}
	byRows, err := method(m, ctx, size)
	if err != nil {
		return nil, err
	}
	minors, rowSets := make([]*ring.Poly, len(byRows)), int(laplace.Binomial(rows, size))
	for n := range minors {
		minors[n] = byRows[n%rowSets*(len(minors)/rowSets)+n/rowSets]
	}
	return minors, nil
}

func checkMinors(count float64) error {
	if count > MaxMinors {
		return fmt.Errorf("there are %s minors, and the limit is %d; chooseGoodMinors picks some of them", formatCount(count), MaxMinors)
	}
	return memory.Reserve(int64(count) * 16)
}

func (m *Matrix) minors(ctx context.Context, size int) ([]*ring.Poly, error) {
	n := float64(size)
	count := laplace.Binomial(m.NumRows(), size) * laplace.Binomial(m.NumColumns(), size)
	products, widest := laplace.Work(m.NumRows(), m.NumColumns(), size)
	if count == 1 || m.IsConstant() && products > count*n*n {
		return m.separateMinors(ctx, size)
	}
	if err := checkEntries(float64(m.NumRows()) * float64(m.NumColumns())); err != nil {
		return nil, err
	}
	afford, other := rival(m, size)
	// Near the full size of a large matrix, the sub-minors far outnumber the minors.
	if widest <= MaxMinors && products <= count*max(n*n*n*n, 1<<16) && afford(products*termProductCost) {
		if minors, err := m.expand(ctx, size, (*ring.Poly).Neg, afford); !errors.Is(err, errTooCostly) {
			return minors, err
		}
	}
	if other() != nil {
		return other().minors(ctx)
	}
	return m.separateMinors(ctx, size)
}

// separateMinors takes each determinant by itself.
func (m *Matrix) separateMinors(ctx context.Context, size int) ([]*ring.Poly, error) {
	sets := laplace.Binomial(m.NumRows(), size) + laplace.Binomial(m.NumColumns(), size)
	if err := memory.Reserve(int64(sets) * int64(24+8*size)); err != nil {
		return nil, err
	}
	rows, columns := Subsets(m.NumRows(), size), Subsets(m.NumColumns(), size)
	return m.determinants(ctx, len(rows)*len(columns), func(n int) ([]int, []int) {
		return rows[n/len(columns)], columns[n%len(columns)]
	})
}

func (m *Matrix) determinants(ctx context.Context, count int, submatrix func(n int) (rows, columns []int)) ([]*ring.Poly, error) {
	minors, each := make([]*ring.Poly, count), ctx
	if count > 1 {
		each = work.WithProgress(work.WithThreads(ctx, 1), nil)
	}
	return minors, work.For(ctx, count, func(_, n int) (err error) {
		work.Report(ctx, "minors: %d of %d", n, count)
		minors[n], err = m.Submatrix(submatrix(n)).Det(each)
		return err
	})
}

// MinorsFrom returns up to limit minors in the order of Minors, beginning with
// the one on the given increasing rows and columns.
func (m *Matrix) MinorsFrom(ctx context.Context, rows, columns []int, limit int) ([]*ring.Poly, error) {
	if len(rows) != len(columns) || !isSubset(rows, m.NumRows()) || !isSubset(columns, m.NumColumns()) {
		return nil, errors.New("expected increasing rows and columns of the matrix, as many of each")
	}
	rowSets := laplace.Binomial(m.NumRows(), len(rows))
	all, first := rowSets*laplace.Binomial(m.NumColumns(), len(rows)), laplace.Number(columns)*rowSets+laplace.Number(rows)
	count := all
	if !math.IsInf(all, 1) {
		count -= first
	}
	if limit < math.MaxInt {
		count = min(count, float64(limit))
	}
	if err := checkMinors(count); err != nil {
		return nil, err
	}
	if count > all/8 && all <= MaxMinors {
		minors, err := m.Minors(ctx, len(rows))
		if err != nil {
			return nil, err
		}
		return minors[int(first):int(first+count)], nil
	}
	var sets [][2][]int
	for more := true; more && len(sets) < limit; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sets = append(sets, [2][]int{rows, columns})
		if rows = slices.Clone(rows); !laplace.Next(rows, m.NumRows()) {
			rows, columns = upTo(len(rows)), slices.Clone(columns)
			more = laplace.Next(columns, m.NumColumns())
		}
	}
	return m.determinants(ctx, len(sets), func(n int) ([]int, []int) { return sets[n][0], sets[n][1] })
}

func isSubset(set []int, n int) bool {
	for t, x := range set {
		if x < 0 || x >= n || t > 0 && x <= set[t-1] {
			return false
		}
	}
	return true
}

// upTo returns 0, 1, ..., n-1.
func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// NonzeroMinors is Minors without the zero ones: the generators of the ideal of minors.
func (m *Matrix) NonzeroMinors(ctx context.Context, size int) ([]*ring.Poly, error) {
	if size == 1 {
		var entries []*ring.Poly
		for _, e := range slices.Concat(m.columns...) {
			entries = append(entries, e.Poly)
		}
		return entries, nil
	}
	minors, err := m.Compress().Transpose().Compress().Transpose().Minors(ctx, size)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(minors, (*ring.Poly).IsZero), nil
}
