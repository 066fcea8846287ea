package value

import (
	"context"
	"errors"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/frac"
)

// Generators returns the generators of r over its coefficient ring, in r.Algebra.
// Those of a Galois field or a fraction field are the ones of its Base.
func (r *Ring) Generators() []*ring.Poly {
	if r.Class() == GaloisFieldClass || r.Class() == FractionFieldClass {
		return r.promoted(r.Base, r.Base.Generators())
	}
	return r.Algebra.Gens()
}

func (r *Ring) promoted(from *Ring, polys []*ring.Poly) []*ring.Poly {
	for i, f := range polys {
		polys[i], _ = r.PromoteFrom(context.Background(), from, f)
	}
	return polys
}

// below returns the ring whose generators come after r's own, or nil.
func (r *Ring) below() *Ring {
	switch {
	case r.Polynomial() != nil:
		return r.Scalars()
	case r.Class() == FractionFieldClass:
		return r.Base.Scalars()
	}
	return nil
}

// AllGenerators returns the generators of r, then those of the coefficient rings below it.
func (r *Ring) AllGenerators() []*ring.Poly {
	if k := r.below(); k != nil {
		return append(r.Generators(), r.promoted(k, k.AllGenerators())...)
	}
	return r.Generators()
}

// AllVariables returns the names of AllGenerators.
func (r *Ring) AllVariables() []Value {
	if k := r.below(); k != nil {
		return slices.Concat(r.Variables, k.AllVariables())
	}
	return r.Variables
}

// Apply returns the image of f, which lies in the source's Algebra.
func (m *RingMap) Apply(ctx context.Context, f *ring.Poly) (*ring.Poly, error) {
	return m.Algebra().Apply(ctx, f)
}

// Algebra returns the map between the rings' Algebras.
func (m *RingMap) Algebra() *ring.Map { return algebraMap(m.Source, m.Target, m.Images) }

func algebraMap(source, target *Ring, images []*ring.Poly) *ring.Map {
	n, k := source.Algebra.Vars(), source.Scalars()
	m := &ring.Map{Source: source.Algebra, Target: target.Algebra, Images: images[:n]}
	if images = images[n:]; len(images) == 0 {
		return m
	}
	if k.Algebra.Coefficients() == target.Algebra.Coefficients() &&
		slices.EqualFunc(images, k.AllGenerators(), func(image, g *ring.Poly) bool {
			return image.Equal(target.Algebra.Constant(g.LeadCoeff()))
		}) {
		return m
	}
	base := algebraMap(k.Base, target, images)
	m.Coefficient = func(ctx context.Context, c coeff.Elem) (*ring.Poly, error) {
		fraction, ok := c.(*frac.Fraction)
		if !ok {
			return base.Apply(ctx, k.liftToBase(k.Algebra.Constant(c)))
		}
		num, err := base.Apply(ctx, fraction.Num)
		if err != nil {
			return nil, err
		}
		den, err := base.Apply(ctx, fraction.Den)
		if err != nil {
			return nil, err
		}
		if den.IsZero() {
			return nil, ring.ErrDivisionByZero
		}
		q, err := num.Quo(ctx, den)
		if errors.Is(err, ring.ErrNotDivisible) {
			err = errors.New("a denominator goes to an element that is not invertible")
		}
		return q, err
	}
	return m
}
