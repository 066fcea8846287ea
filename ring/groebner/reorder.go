package groebner

import (
	"context"
	"slices"

	"m2lite/ring"
	"m2lite/ring/groebner/internal/f4"
	"m2lite/ring/groebner/internal/macaulay"
	"m2lite/ring/monomial"
)

// This file reaches an order that does not compare degrees first by way of GRevLex.

// reorder replaces the generators by a minimal basis in the module's own order.
func (c *Computation) reorder(ctx context.Context) error {
	target := c.module.Ring
	graded, err := withGRevLex(target)
	if err != nil {
		return err
	}
	generators := slices.Clone(c.start)
	for _, in := range c.inputs {
		generators = append(generators, in.vector)
	}
	for _, f := range target.Basis() {
		for row := range c.module.Rank {
			generators = append(generators, ring.Vector{{Row: row, Poly: f}})
		}
	}
	if generators, err = convertAll(ctx, graded, generators); err != nil {
		return err
	}
	b, err := OfModule(ctx, Module{Ring: graded, Rank: c.module.Rank}, generators)
	if err != nil {
		return err
	}
	standard, err := b.fewStandardMonomials(ctx)
	if err != nil {
		return err
	}
	var vectors []ring.Vector
	if standard != nil {
		vectors, err = b.byLinearAlgebra(ctx, standard, target.Ambient())
	} else {
		vectors, err = b.byHomogenizing(ctx, c.module)
	}
	if err != nil {
		return err
	}
	implied := newBasis(Scalars(target), 0, nil).Initial()[0]
	c.start = slices.DeleteFunc(vectors, func(v ring.Vector) bool { return implied.Contains(c.module.LeadEntry(v).Poly.Exponents(0)) })
	c.inputs, c.fed, c.engine = nil, 0, nil
	return nil
}

// withGRevLex returns the polynomial ring above r, with the order changed.
func withGRevLex(r *ring.Ring) (*ring.Ring, error) {
	spec := r.Spec()
	spec.Order = nil
	return spec.New()
}

// inGRevLex returns a module, generators and relations that differ from the given
// ones in the order alone.
func inGRevLex(ctx context.Context, m Module, generators, relations []ring.Vector) (Module, []ring.Vector, []ring.Vector, error) {
	graded, err := withGRevLex(m.Ring)
	if err != nil {
		return m, nil, nil, err
	}
	if m.Ring.IsQuotient() {
		defining, err := convertAll(ctx, graded, asVectors(m.Ring.Relations()))
		if err != nil {
			return m, nil, nil, err
		}
		b, err := OfModule(ctx, Scalars(graded), defining)
		if err != nil {
			return m, nil, nil, err
		}
		graded = graded.Quotient(asPolys(graded, defining), b.Reducer())
	}
	all, err := convertAll(ctx, graded, slices.Concat(generators, relations))
	if err != nil {
		return m, nil, nil, err
	}
	return Module{Ring: graded, Rank: m.Rank, Degrees: m.Degrees}, all[:len(generators)], all[len(generators):], nil
}

func convertAll(ctx context.Context, r *ring.Ring, vectors []ring.Vector) ([]ring.Vector, error) {
	return applyAll(vectors, func(f *ring.Poly) (*ring.Poly, error) { return r.Convert(ctx, f) })
}

// adoptAll returns nonzero vectors from another order in m, scaled as in a Basis.
func (m Module) adoptAll(ctx context.Context, vectors []ring.Vector) ([]ring.Vector, error) {
	vectors, err := convertAll(ctx, m.Ring, vectors)
	s := f4.NewSpace(f4.Shape{Rank: m.Rank, PositionFirst: m.PositionFirst}, widest(m.Ring.Order().Narrowest(), vectors...))
	solver := macaulay.NewSolver(m.Ring.Coefficients())
	for i, f := range packAll(s, vectors) {
		f.Coefs = solver.Normalize(f.Coefs)
		vectors[i] = unpack(m.Ring, s, f)
	}
	return vectors, err
}

func applyAll(vectors []ring.Vector, image func(*ring.Poly) (*ring.Poly, error)) ([]ring.Vector, error) {
	images := make([]ring.Vector, len(vectors))
	for i, v := range vectors {
		var err error
		if images[i], err = v.Apply(image); err != nil {
			return nil, err
		}
	}
	return images, nil
}

// byHomogenizing converts a GRevLex basis to a minimal one for the order of m.
// With a new last variable, b becomes a basis of the homogenized submodule, whose
// Hilbert series then guides the work in the new order, degree by degree.
func (b *Basis) byHomogenizing(ctx context.Context, m Module) ([]ring.Vector, error) {
	n, weights := m.Ring.Vars(), append(slices.Clone(b.module.Ring.Weights()), 1)
	order, err := monomial.NewOrder(n+1, m.Ring.Order().Blocks()...)
	if err != nil {
		return nil, err
	}
	spec := ring.Spec{Coefficients: m.Ring.Coefficients(), Names: make([]string, n+1), Order: order}
	for v := range weights {
		spec.Degrees = append(spec.Degrees, weights[v:v+1])
	}
	cone, err := spec.New()
	if err != nil {
		return nil, err
	}
	// The numerator does not change when a variable is added.
	numerator, err := b.module.hilbertNumerator(ctx, weights[:n], b.Leads())
	if err != nil {
		return nil, err
	}
	c := New(Module{Ring: cone, Rank: m.Rank, PositionFirst: m.PositionFirst}, Options{Hilbert: numerator})
	for _, v := range b.vectors {
		_, degree := b.module.degreeRange(v)
		v, err := v.Apply(func(f *ring.Poly) (*ring.Poly, error) {
			return cone.Transform(ctx, f, func(dst, src []int32) bool {
				dst[copy(dst, src)] = int32(degree - ring.Weight(src, weights[:n]))
				return true
			})
		})
		if err != nil {
			return nil, err
		}
		c.AddVectors(v)
	}
	if err := c.Run(ctx, Limits{}); err != nil {
		return nil, err
	}
	vectors, err := c.extract(ctx, func(e *f4.Engine) ([]int32, error) { return e.MinimalWithout(n), nil })
	if err != nil {
		return nil, err
	}
	return applyAll(vectors, func(f *ring.Poly) (*ring.Poly, error) {
		return m.Ring.Ambient().Transform(ctx, f, func(dst, src []int32) bool {
			copy(dst, src)
			return true
		})
	})
}
