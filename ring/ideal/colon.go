package ideal

import (
	"context"
	"math/big"
	"slices"

	"m2lite/ring"
	"m2lite/ring/groebner"
	"m2lite/ring/monomial"
)

// Intersect returns the intersection of a and b.
func (a *Ideal) Intersect(ctx context.Context, b *Ideal) (*Ideal, error) {
	switch {
	case a.ring != b.ring:
		return nil, ring.ErrDifferentRings
	case a.IsZero() || slices.ContainsFunc(b.gens, (*ring.Poly).IsConstantUnit):
		return a, nil
	case b.IsZero() || slices.ContainsFunc(a.gens, (*ring.Poly).IsConstantUnit):
		return b, nil
	case a.isOfIntegers():
		product := new(big.Int).Mul(a.gcd(), b.gcd())
		return a.ofInteger(product.Quo(product, a.Add(b).gcd())), nil
	case a.isMonomial() && b.isMonomial():
		both, err := a.LeadsOfGenerators().Intersect(ctx, b.LeadsOfGenerators())
		if err != nil {
			return nil, err
		}
		return FromMonomials(a.ring, both), nil
	}
	generators := b.secondRow()
	for _, f := range a.gens {
		generators = append(generators, ring.NewVector(f, f))
	}
	return eliminateRow(ctx, a.ring, 0, generators)
}

// secondRow returns the generators times the second unit vector of a module of rank 2.
func (a *Ideal) secondRow() []ring.Vector {
	vectors := make([]ring.Vector, len(a.gens))
	for i, f := range a.gens {
		vectors[i] = ring.NewVector(a.ring.Zero(), f)
	}
	return vectors
}

// eliminateRow returns the ideal of the f for which (f, 0) lies in the span of the
// generators. The two unit vectors have the hefts shift and 0.
func eliminateRow(ctx context.Context, r *ring.Ring, shift int, generators []ring.Vector) (*Ideal, error) {
	basis, err := groebner.OfModule(ctx, groebner.Module{Ring: r, Rank: 2, Degrees: []int{shift, 0}, PositionFirst: true}, generators)
	if err != nil {
		return nil, err
	}
	kept := slices.DeleteFunc(slices.Clone(basis.Vectors()), func(v ring.Vector) bool { return v[len(v)-1].Row == 1 })
	return FromBasis(groebner.AssumeIdeal(r, firstComponents(r, kept).gens)), nil
}

// Quotient returns a : b, the ideal of the elements that multiply b into a.
func (a *Ideal) Quotient(ctx context.Context, b *Ideal) (*Ideal, error) {
	switch {
	case a.ring != b.ring:
		return nil, ring.ErrDifferentRings
	case b.IsZero():
		return New(a.ring, a.ring.One()), nil
	case a.isOfIntegers():
		return a.ofInteger(new(big.Int).Quo(a.gcd(), a.Add(b).gcd())), nil
	case a.isMonomial() && b.isMonomial():
		return a.monomialColon(ctx, b, (*monomial.Ideal).Colon)
	}
	result := New(a.ring, a.ring.One())
	for _, f := range b.gens {
		// With K the quotient so far, the next one is K ∩ (a : f), which is often K.
		multiples, err := result.Mul(ctx, New(a.ring, f))
		if err != nil {
			return nil, err
		}
		remainders, err := a.NormalForms(ctx, multiples.gens...)
		if err != nil {
			return nil, err
		}
		if New(a.ring, remainders...).IsZero() {
			continue
		}
		generators := a.secondRow()
		for i, g := range result.gens {
			generators = append(generators, ring.NewVector(g, remainders[i]))
		}
		_, degree := f.WeightRange(a.ring.Weights())
		if result, err = eliminateRow(ctx, a.ring, degree, generators); err != nil {
			return nil, err
		}
	}
	return result, nil
}
