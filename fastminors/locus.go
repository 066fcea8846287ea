package fastminors

import (
	"context"
	"math/rand/v2"
	"slices"

	"m2lite/fastminors/internal/variety"
	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/points"
)

// A locus is a zero set whose equations arrive one by one. Its Groebner basis is
// extended only when a question needs it, and only until the bound is proved.
type locus struct {
	quotient  *ring.Ring
	ring      *ring.Ring // the polynomial ring above it
	bound     int
	equations []*ring.Poly
	known     *variety.Variety
	taken     int // the equations that known has
}

// newLocus returns the zero set of some elements of r, within that of r's relations.
func newLocus(r *ring.Ring, bound int, equations ...*ring.Poly) *locus {
	l := &locus{quotient: r, ring: r.Ambient(), bound: bound, equations: slices.Clone(r.Relations())}
	for _, f := range equations {
		l.add(f)
	}
	return l
}

func (l *locus) add(f *ring.Poly) {
	if !f.IsZero() {
		l.equations = append(l.equations, f.Lift())
	}
}

func (l *locus) variety(ctx context.Context) (v *variety.Variety, err error) {
	if l.known == nil {
		if v, err = variety.Of(ctx, l.quotient, l.ring, l.bound); err != nil {
			return nil, err
		}
		l.known, l.taken = v, len(l.quotient.Relations())
	}
	if v, err = l.known.Cut(ctx, l.equations[l.taken:]...); err == nil {
		l.known, l.taken = v, len(l.equations)
	}
	return v, err
}

// isSmall reports whether the dimension is at most the bound.
func (l *locus) isSmall(ctx context.Context) (bool, error) {
	v, err := l.variety(ctx)
	return err == nil && v.Small, err
}

// point returns a random point, or nil if there is none or the bound is proved.
func (l *locus) point(ctx context.Context, random *rand.Rand, options points.Options) (*points.Point, error) {
	v, err := l.variety(ctx)
	if err != nil || v.Small {
		return nil, err
	}
	return v.Point(ctx, random, options)
}

// determinant may reduce modulo equations of the locus.
func (l *locus) determinant(ctx context.Context, m *linalg.Matrix) (*ring.Poly, error) {
	if l.known == nil || l.known.Small {
		return m.Det(ctx)
	}
	return l.known.Determinant(ctx, m)
}
