// Package groebner computes Groebner bases, normal forms and syzygies, for
// ideals and for submodules of free modules, over polynomial rings and their
// quotients with coefficients in a field.
//
// OfIdeal and OfModule give a reduced Basis in one call. A Computation can be
// stopped early and resumed with more generators. Track also records how the
// basis comes from the generators, for syzygies and quotients.
//
// Results do not depend on the number of threads. Some steps use random numbers,
// never the caller's; docs/groebner.md says with what risk.
package groebner

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/groebner/internal/f4"
)

// ErrUnsupportedRing says that Groebner bases are not available over a ring.
var ErrUnsupportedRing = errors.New("no Groebner bases in m2lite")

// A Module is a free module with an order on its terms. Monomials are compared
// first; between equal ones the later component is the larger.
type Module struct {
	Ring *ring.Ring
	Rank int
	// Degrees are the hefts of the unit vectors; nil makes them all 0. They
	// decide what is homogeneous, and have no part in the order.
	Degrees []int
	// PositionFirst compares components before monomials.
	PositionFirst bool
}

// Scalars returns r as a module of rank 1, whose submodules are the ideals.
func Scalars(r *ring.Ring) Module { return Module{Ring: r, Rank: 1} }

func (m Module) check() error {
	k := m.Ring.Coefficients()
	if _, inexact := k.(coeff.Reals); inexact || !k.IsField() {
		return fmt.Errorf("%w over %v: the coefficients must be an exact field", ErrUnsupportedRing, k)
	}
	if m.Ring.Order().IsLaurent() {
		return fmt.Errorf("%w in a ring with negative exponents", ErrUnsupportedRing)
	}
	return nil
}

// A Lead is a leading term without its coefficient.
type Lead struct {
	Component int
	Exponents []int32
}

// OfIdeal returns the reduced basis of an ideal of r.
func OfIdeal(ctx context.Context, r *ring.Ring, generators []*ring.Poly) (*Basis, error) {
	return OfModule(ctx, Scalars(r), asVectors(generators))
}

// OfModule returns the reduced basis of a submodule.
func OfModule(ctx context.Context, m Module, generators []ring.Vector) (*Basis, error) {
	c := New(m, Options{})
	c.AddVectors(generators...)
	if err := c.Run(ctx, Limits{}); err != nil {
		return nil, err
	}
	return c.Basis(ctx)
}

// Minimal returns the indices, in increasing order, of generators that suffice
// modulo the relations. Generators are met by degree and then in order, and each
// is kept unless it reduces to zero by then. If all is homogeneous the choice is minimal.
func Minimal(ctx context.Context, m Module, generators, relations []ring.Vector) ([]int, error) {
	c, err := meetGenerators(ctx, m, generators, relations)
	if err != nil {
		return nil, err
	}
	return slices.Sorted(slices.Values(c.engine.Needed)), nil
}

// Trim returns the generators that Minimal keeps, as they were once reduced: by
// increasing degree and then leading term, and scaled as in a Basis.
func Trim(ctx context.Context, m Module, generators, relations []ring.Vector) ([]ring.Vector, error) {
	c, err := meetGenerators(ctx, m, generators, relations)
	if err != nil {
		return nil, err
	}
	trimmed, err := c.extract(ctx, func(e *f4.Engine) ([]int32, error) { return e.Trimmed, nil })
	if err != nil || c.module.Ring == m.Ring {
		return trimmed, err
	}
	return m.adoptAll(ctx, trimmed)
}

// meetGenerators may answer in another order, if the input is inhomogeneous.
func meetGenerators(ctx context.Context, m Module, generators, relations []ring.Vector) (*Computation, error) {
	c := New(m, Options{minimal: true})
	c.AddVectors(generators...)
	c.addRelations(relations...)
	err := c.Run(ctx, Limits{generatorsOnly: true, attempt: true})
	if !errors.Is(err, f4.ErrImpatient) {
		return c, err
	}
	if m, generators, relations, err = inGRevLex(ctx, m, generators, relations); err != nil {
		return nil, err
	}
	return meetGenerators(ctx, m, generators, relations)
}

func asVectors(polys []*ring.Poly) []ring.Vector {
	vectors, entries := make([]ring.Vector, len(polys)), make([]ring.Entry, len(polys))
	for i, f := range polys {
		if !f.IsZero() {
			entries[i].Poly, vectors[i] = f, entries[i:i+1:i+1]
		}
	}
	return vectors
}

func asPolys(r *ring.Ring, vectors []ring.Vector) []*ring.Poly {
	polys := make([]*ring.Poly, len(vectors))
	for i, v := range vectors {
		polys[i] = v.At(r, 0)
	}
	return polys
}
