package singular

import (
	"context"
	"math/big"
	"slices"

	"m2lite/fastminors/internal/torus"
	"m2lite/fastminors/internal/variety"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
)

// Run answers the question.
func (s *Search) Run(ctx context.Context) (small bool, err error) {
	given, k := newSystem(s.Ring.Vars(), s.Ring.Relations(), s.Bound), s.Ring.Coefficients()
	quick := k
	if _, rational := k.(coeff.Rationals); rational {
		quick = s.goodPrime()
	}
	// bounded says that no part of the locus is lost to infinity modulo the prime.
	bounded := given.weights != nil
	if !bounded && (s.Bound >= 0 || quick != k) {
		if bounded, err = s.isSmallAtInfinity(ctx, quick); err != nil || bounded && s.Bound >= 0 {
			return bounded, err
		}
	}
	if quick != k && (bounded || s.Hasty) {
		atInfinity := s.Certificate
		small, err = s.runOver(ctx, quick, given)
		if small && bounded || !small && s.Hasty || err != nil {
			if given.weights == nil {
				s.Certificate = slices.Concat(atInfinity, s.Certificate)
			}
			return small, err
		}
	}
	return s.runOver(ctx, k, given)
}

// goodPrime returns a large prime field in which no term of the equations vanishes.
func (s *Search) goodPrime() coeff.PrimeField {
	for {
		k := variety.LargePrime(s.Random)
		if !slices.ContainsFunc(s.Ring.Relations(), func(f *ring.Poly) bool {
			numerators, _ := f.Integers()
			return slices.ContainsFunc(numerators, func(n big.Int) bool { return k.Reduce(&n) == 0 })
		}) {
			return k
		}
	}
}

// isSmallAtInfinity reports whether the locus of the leading forms, over k, is
// within the bound or else is just the origin.
func (s *Search) isSmallAtInfinity(ctx context.Context, k coeff.Domain) (bool, error) {
	r := ring.New(k, s.Ring.Spec().Names...)
	forms, reduced := make([]*ring.Poly, len(s.Ring.Relations())), make([]*ring.Poly, len(s.Ring.Relations()))
	for i, f := range s.Ring.Relations() {
		degree := f.TotalDegree()
		forms[i] = f.Select(func(exponents []int32) bool { return ring.Weight(exponents, nil) == degree })
		var err error
		if reduced[i], err = r.Convert(ctx, forms[i].Primitive()); err != nil {
			return false, err
		}
	}
	// The rank drops all along a component that is too large.
	if cone, err := variety.New(ctx, r, reduced, r.Vars()-s.Rank); err != nil || !cone.Small {
		return false, err
	}
	return s.runOver(ctx, k, newSystem(r.Vars(), forms, max(s.Bound, 0)))
}

// A system is a list of equations, with a bound and their gradings.
type system struct {
	equations []*ring.Poly
	bound     int
	gradings  torus.Gradings
	weights   []int // a positive grading, or nil
}

func newSystem(vars int, equations []*ring.Poly, bound int) system {
	gradings := torus.All(vars)
	for _, f := range equations {
		if f.Len() > 1 {
			lead := f.Exponents(0)
			for _, exponents := range f.Terms() {
				gradings = gradings.Equating(lead, exponents)
			}
		}
	}
	return system{equations, bound, gradings, gradings.Positive()}
}

// runOver answers the question for the equations read over k.
func (s *Search) runOver(ctx context.Context, k coeff.Domain, e system) (bool, error) {
	r, err := gradedRing(k, s.Ring.Spec().Names, e.weights)
	if err != nil {
		return false, err
	}
	equations := make([]*ring.Poly, len(e.equations))
	for i, f := range e.equations {
		if equations[i], err = r.Convert(ctx, f.Primitive()); err != nil {
			return false, err
		}
	}
	whole := piece{
		ring: r, equations: equations, matrix: jacobian(r, equations),
		rank: s.Rank, bound: e.bound, gradings: e.gradings, cone: e.weights != nil,
	}
	if k == s.Ring.Coefficients() && r.Order().Equal(s.Ring.Order()) && slices.Equal(e.equations, s.Ring.Relations()) {
		whole.quotient = s.Ring
	}
	if whole.cone && whole.bound > 0 {
		if small, err := s.trySlices(ctx, whole); small || err != nil {
			return small, err
		}
	}
	s.Certificate = nil
	return s.decide(ctx, whole, true)
}

func gradedRing(k coeff.Domain, names []string, weights []int) (*ring.Ring, error) {
	spec := ring.Spec{Coefficients: k, Names: names, Order: monomial.GRevLex(len(names))}
	if weights != nil {
		spec.Order, spec.Heft = nil, []int{1}
	}
	for _, w := range weights {
		spec.Degrees = append(spec.Degrees, ring.Degree{w})
	}
	return spec.New()
}
