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
	ring      *ring.Ring // the polynomial ring above it, and once there is a basis, in the order of that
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
		quotient, err := inGRevLex(ctx, l.quotient)
		if err != nil {
			return nil, err
		}
		if v, err = variety.Of(ctx, quotient, quotient.Ambient(), l.bound); err != nil {
			return nil, err
		}
		l.ring, l.known, l.taken = quotient.Ambient(), v, len(l.quotient.Relations())
	}
	fresh := slices.Clone(l.equations[l.taken:])
	for i, f := range fresh {
		if fresh[i], err = l.ring.Convert(ctx, f); err != nil {
			return nil, err
		}
	}
	if v, err = l.known.Cut(ctx, fresh...); err == nil {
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
	m, err := m.Convert(ctx, l.ring)
	if err != nil {
		return nil, err
	}
	return l.known.Determinant(ctx, m)
}
