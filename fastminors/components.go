package fastminors

import (
	"context"
	"slices"

	"m2lite/fastminors/internal/minor"
	"m2lite/ring"
	"m2lite/ring/groebner"
	"m2lite/ring/ideal"
	"m2lite/ring/monomial"
)

// someTopComponents returns polynomials, none of them zero in r, that cut out
// one or more of its components of the greatest dimension and nothing else. If
// there are none, r is equidimensional.
//
// Take a largest set U of variables that are independent in r = S/I. The
// components on which they stay independent have the greatest dimension, and
// their ideal is I k(U)[X] ∩ S. That is the saturation of I by the leading
// coefficients of a Groebner basis over k(U) (Gianni, Trager and Zacharias).
func someTopComponents(ctx context.Context, r *ring.Ring) ([]*ring.Poly, error) {
	leads := monomial.NewRadical(r.Vars())
	for _, f := range r.Basis() {
		leads.Add(f.Exponents(0))
	}
	free, err := leads.IndependentSet(ctx)
	if err != nil {
		return nil, err
	}
	completeIntersection := len(r.Relations())+len(free) == r.Vars()
	freeModule := !slices.ContainsFunc(r.Basis(), func(f *ring.Poly) bool {
		return slices.ContainsFunc(free, func(v int) bool { return f.Exponent(0, v) > 0 })
	})
	if completeIntersection || freeModule {
		return nil, nil
	}
	divisors, err := leadingCoefficients(ctx, r, free)
	if err != nil {
		return nil, err
	}
	top := ideal.FromBasis(groebner.AssumeIdeal(r.Ambient(), r.Basis()))
	for _, h := range divisors {
		if top, err = top.Saturate(ctx, ideal.New(r.Ambient(), h)); err != nil {
			return nil, err
		}
	}
	forms, err := groebner.AssumeIdeal(r.Ambient(), r.Basis()).NormalForms(ctx, top.Generators())
	return slices.DeleteFunc(forms, (*ring.Poly).IsZero), err
}

// leadingCoefficients returns factors of the leading coefficients of a minimal
// Groebner basis of r's relations over the rational functions in the free variables.
func leadingCoefficients(ctx context.Context, r *ring.Ring, free []int) ([]*ring.Poly, error) {
	var sequence []int
	for v := range r.Vars() {
		if !slices.Contains(free, v) {
			sequence = append(sequence, v)
		}
	}
	bound := len(sequence)
	sequence = append(sequence, free...)
	basis, err := blockBasis(ctx, r, sequence, bound)
	if err != nil {
		return nil, err
	}
	var factors []*ring.Poly
	add := func(f *ring.Poly) {
		if f = f.Primitive(); !f.IsConstant() && !slices.ContainsFunc(factors, f.Equal) {
			factors = append(factors, f)
		}
	}
	var minimal [][]int32
	for _, f := range basis {
		lead := f.Exponents(0)[:bound]
		if monomial.NewIdeal(bound, minimal).Contains(lead) {
			continue
		}
		minimal = append(minimal, lead)
		coefficient, err := r.Ambient().Transform(ctx, f, func(dst, src []int32) bool {
			for i, v := range free {
				dst[v] = src[bound+i]
			}
			return slices.Equal(src[:bound], lead)
		})
		if err != nil {
			return nil, err
		}
		content, rest, err := minor.SplitContent(ctx, coefficient)
		if err != nil {
			return nil, err
		}
		for v, e := range content {
			if e > 0 {
				add(r.Ambient().Var(v))
			}
		}
		add(rest)
	}
	return factors, nil
}

// blockBasis returns a Groebner basis of r's relations in the variables taken in
// another sequence, for an order that compares the first few of them first.
func blockBasis(ctx context.Context, r *ring.Ring, sequence []int, first int) ([]*ring.Poly, error) {
	order, err := monomial.NewOrder(r.Vars(), monomial.Block{Kind: monomial.GRevLexBlock, Size: first})
	if err != nil {
		return nil, err
	}
	spec := permuted(r.Spec(), sequence)
	spec.Order = order
	blocked, err := spec.New()
	if err != nil {
		return nil, err
	}
	equations := make([]*ring.Poly, len(r.Basis()))
	for i, f := range r.Basis() {
		equations[i], err = blocked.Transform(ctx, f, func(dst, src []int32) bool {
			for i, v := range sequence {
				dst[i] = src[v]
			}
			return true
		})
		if err != nil {
			return nil, err
		}
	}
	basis, err := groebner.OfIdeal(ctx, blocked, equations)
	if err != nil {
		return nil, err
	}
	return basis.Polys(), nil
}

// permuted describes the ring whose variable i is variable sequence[i] of
// another, with the default order.
func permuted(spec ring.Spec, sequence []int) ring.Spec {
	names, degrees := make([]string, len(sequence)), make([]ring.Degree, len(sequence))
	for i, v := range sequence {
		names[i], degrees[i] = spec.Names[v], spec.Degrees[v]
	}
	spec.Names, spec.Degrees, spec.Order = names, degrees, nil
	return spec
}
