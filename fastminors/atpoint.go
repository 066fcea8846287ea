package fastminors

import (
	"context"
	"errors"
	"fmt"

	"m2lite/fastminors/internal/minor"
	"m2lite/fastminors/internal/variety"
	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/points"
	"m2lite/ring/work"
)

// RandomPoints returns count random points, perhaps with repetitions, where some
// elements of r vanish. The coefficients form a finite field. It returns fewer
// points if a search fails.
func RandomPoints(ctx context.Context, count int, r *ring.Ring, equations []*ring.Poly, o points.Options, random work.Source) ([]*points.Point, error) {
	if !variety.IsFinite(r) {
		return nil, fmt.Errorf("expected the ring to be over a finite field, not over %v", r.Coefficients())
	}
	if err := checkNatural("number of points", count); err != nil {
		return nil, err
	}
	where, generator := newLocus(r, -1, equations...), newRandom(random)
	var found []*points.Point
	for range count {
		point, err := where.point(ctx, generator, o)
		if point == nil || err != nil {
			return found, err
		}
		found = append(found, point)
	}
	return found, nil
}

// A MinorAtPoint is a submatrix that is invertible at a point.
type MinorAtPoint struct {
	// Point lies over a finite field; for a ring over QQ, modulo a large prime.
	Point *points.Point
	// Submatrix has the size that was asked for, and lies within Largest, whose
	// size is the rank at the point.
	Submatrix, Largest Submatrix
}

// ErrNoMinor says that FindANonZeroMinor gave up.
var ErrNoMinor = errors.New("all minors of this size vanish at the points that were tried")

// FindANonZeroMinor tries up to attempts random points where the equations
// vanish, until m has rank at least size at one.
func FindANonZeroMinor(ctx context.Context, size int, m *linalg.Matrix, equations []*ring.Poly, attempts int, o points.Options, random work.Source) (*MinorAtPoint, error) {
	r := m.Ring()
	if !variety.HasPoints(r) {
		return nil, fmt.Errorf("expected the ring to be over QQ or a finite field, not over %v", r.Coefficients())
	}
	if err := checkFits(size, m); err != nil {
		return nil, err
	}
	guide, err := minor.GuideOf(ctx, m)
	if err != nil {
		return nil, err
	}
	where, generator := newLocus(r, -1, equations...), newRandom(random)
	for range attempts {
		point, err := where.point(ctx, generator, o)
		if err != nil {
			return nil, err
		}
		if point == nil {
			break
		}
		values, err := guide.At(ctx, point)
		if err != nil {
			return nil, err
		}
		pivots := values.Simplest(ctx, m.NumRows(), 1, generator)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if pivots.Size() >= size {
			first := minor.Submatrix{Rows: pivots.Rows[:size], Columns: pivots.Columns[:size]}
			return &MinorAtPoint{point, Submatrix(first.Sorted()), Submatrix(pivots.Sorted())}, nil
		}
	}
	return nil, ErrNoMinor
}
