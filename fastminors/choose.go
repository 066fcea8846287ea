package fastminors

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/work"
)

// ChooseRandomSubmatrix returns size random rows and columns.
func ChooseRandomSubmatrix(size int, m *linalg.Matrix, random work.Source) (Submatrix, error) {
	if err := checkFits(size, m); err != nil {
		return Submatrix{}, err
	}
	return Submatrix(newGreedy(m, newRandom(random)).choose(size, Random)), nil
}

// ChooseSubmatrixSmallestDegree takes the nonzero entry of least degree, strikes
// out its row and column, and goes on. It lists the lines in that order.
func ChooseSubmatrixSmallestDegree(size int, m *linalg.Matrix, random work.Source) (Submatrix, error) {
	return chooseByDegree(size, m, 1, random)
}

// ChooseSubmatrixLargestDegree is ChooseSubmatrixSmallestDegree for the greatest degrees.
func ChooseSubmatrixLargestDegree(size int, m *linalg.Matrix, random work.Source) (Submatrix, error) {
	return chooseByDegree(size, m, -1, random)
}

func chooseByDegree(size int, m *linalg.Matrix, direction int, random work.Source) (Submatrix, error) {
	if err := checkFits(size, m); err != nil {
		return Submatrix{}, err
	}
	return Submatrix(newGreedy(m, newRandom(random)).byDegree(size, direction)), nil
}

func checkFits(size int, m *linalg.Matrix) error {
	if size > min(m.NumRows(), m.NumColumns()) {
		return fmt.Errorf("the size %d is too large for a %d by %d matrix", size, m.NumRows(), m.NumColumns())
	}
	return checkNatural("size", size)
}

// ChooseOptions are the options of ChooseGoodMinors, which ignores MaxMinors.
type ChooseOptions struct {
	Options
	// Within has equations, in the matrix's ring, for the points of the Points method.
	Within []*ring.Poly
	// Enough, if set, is shown the minors so far at growing intervals, and ends
	// the search by returning true.
	Enough func(minors []*ring.Poly) (bool, error)
}

// ChooseGoodMinors returns the determinants of count different submatrices, or of
// fewer if the strategy, by default StrategyDefault, keeps repeating itself.
// The Points method looks for a point where the minors so far vanish.
func ChooseGoodMinors(ctx context.Context, count, size int, m *linalg.Matrix, o ChooseOptions) ([]*ring.Poly, error) {
	if err := errors.Join(checkNatural("count", count), o.check("size", size)); err != nil {
		return nil, err
	}
	if o.Strategy == nil {
		o.Strategy = StrategyDefault()
	}
	s := newSampler(m, size, newLocus(m.Ring(), -1, o.Within...), o.Options, newRandom(o.Random))
	const patience = 100 // repeats in a row
	var minors []*ring.Poly
	check := checkpoint{first: 3}
	for repeats, enough := 0, false; len(minors) < count && repeats < patience && !s.exhausted() && !enough; {
		submatrix, fresh, err := s.next(ctx)
		if err != nil {
			return nil, err
		}
		if repeats++; !fresh {
			continue
		}
		det, err := Submatrix(submatrix.Sorted()).Of(m).Det(ctx)
		if err != nil {
			return nil, err
		}
		minors, repeats = append(minors, det), 0
		s.locus.add(det)
		if due, _ := check.due(len(minors)); due && o.Enough != nil {
			if enough, err = o.Enough(slices.Clip(minors)); err != nil {
				return nil, err
			}
		}
	}
	o.logf("chooseGoodMinors: found =%d, attempted = %d", len(minors), s.considered)
	return minors, nil
}
