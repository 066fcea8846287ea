package ideal

import (
	"context"
	"errors"
	"slices"

	"m2lite/ring"
	"m2lite/ring/frac"
	"m2lite/ring/monomial"
)

// Kernel returns the kernel of a ring map.
func Kernel(ctx context.Context, m *ring.Map) (*Ideal, error) { return New(m.Target).Preimage(ctx, m) }

// Preimage returns the preimage of a under a map to its ring, which must fix the
// coefficients. It eliminates the target's variables from the graph of the map.
// The generators are the images of a reduced Groebner basis for GRevLex.
func (a *Ideal) Preimage(ctx context.Context, m *ring.Map) (*Ideal, error) {
	if m.Target != a.ring {
		return nil, ring.ErrDifferentRings
	}
	g, err := graphOf(m, a)
	if err != nil {
		return nil, err
	}
	graded, err := workRing(m.Source, m.Source.Weights(), 0)
	if err != nil {
		return nil, err
	}
	preimage, err := g.project(ctx, graded)
	if err != nil {
		return nil, err
	}
	if preimage, err = preimage.convert(ctx, m.Source); err != nil {
		return nil, err
	}
	return preimage.Compress(), nil
}

// A graph describes the map to target.Ring()/target that takes variable i to
// numerators[i]/denominators[i].
type graph struct {
	target       *Ideal // of a polynomial ring
	numerators   []*ring.Poly
	denominators []*ring.Poly // nil if all are 1
}

var errCoefficientsMoved = errors.New("expected a map of rings with the same coefficients, which it fixes")

func graphOf(m *ring.Map, a *Ideal) (graph, error) {
	g := graph{target: a.Lift()}
	field, isFractions := m.Target.Coefficients().(*frac.Field)
	switch {
	case m.Coefficient == nil && m.Source.Coefficients() == m.Target.Coefficients():
		for _, f := range m.Images {
			g.numerators = append(g.numerators, f.Lift())
		}
	case m.Coefficient == nil && isFractions && m.Target.Vars() == 0 && m.Source.Coefficients() == field.Domain().Coefficients():
		if g.target = New(field.Domain()); !a.IsZero() {
			g.target = New(field.Domain(), field.Domain().One())
		}
		g.target = g.target.Lift()
		for _, f := range m.Images {
			fraction := f.LeadCoeff().(*frac.Fraction)
			g.numerators, g.denominators = append(g.numerators, fraction.Num.Lift()), append(g.denominators, fraction.Den.Lift())
		}
	default:
		return g, errCoefficientsMoved
	}
	return g, nil
}

// sourceWeights returns degrees for the source's variables that make the graph
// homogeneous, or nil.
func (g graph) sourceWeights() []int {
	weights := make([]int, len(g.numerators))
	for i, f := range g.numerators {
		low, high := f.WeightRange(f.Ring().Weights())
		if weights[i] = max(high, 1); !f.IsZero() && low != weights[i] {
			return nil
		}
	}
	if g.denominators != nil || !g.target.isWeightedHomogeneous() {
		return nil
	}
	return weights
}

// project returns the reduced Groebner basis of the kernel, in source.
func (g graph) project(ctx context.Context, source *ring.Ring) (*Ideal, error) {
	target := g.target.ring
	targetWeights, weights := target.Weights(), g.sourceWeights()
	var hint monomial.Series
	var err error
	switch {
	case weights == nil:
		weights = source.Weights()
	case g.target.Add(New(target, g.numerators...)).HasMonomialGenerators():
		// Binomials reduce to zero faster than a Hilbert series can be compared.
	default:
		if hint, err = g.numerator(ctx, weights); err != nil {
			return nil, err
		}
	}
	if g.denominators != nil {
		targetWeights = append(slices.Clone(targetWeights), 1)
	}
	r, err := workRing(source, slices.Concat(targetWeights, weights), len(targetWeights))
	if err != nil {
		return nil, err
	}
	equations, err := g.equations(ctx, r)
	if err != nil {
		return nil, err
	}
	kernel, err := equations.eliminateFirst(ctx, len(targetWeights), hint, source, offset(0, len(weights)))
	if err != nil || proportional(weights, source.Weights()) {
		return kernel, err
	}
	return kernel.Reduced(ctx)
}

func proportional(a, b []int) bool {
	return slices.EqualFunc(a, b, func(x, y int) bool { return x*b[0] == y*a[0] })
}

// numerator returns the Hilbert numerator of a homogeneous graph, which is
// isomorphic to the target.
func (g graph) numerator(ctx context.Context, weights []int) (monomial.Series, error) {
	numerator, err := g.target.weightedNumerator(ctx)
	for _, w := range weights {
		numerator = numerator.Sub(numerator.Shift([]int{w}))
	}
	return numerator, err
}

// equations returns the ideal of the graph in r, whose variables are those of
// the target, then an inverse of the denominators if there are any, then those
// of the source.
func (g graph) equations(ctx context.Context, r *ring.Ring) (*Ideal, error) {
	n, k := g.target.ring.Vars(), len(g.numerators)
	all, err := New(g.target.ring, slices.Concat(g.numerators, g.denominators, g.target.gens)...).rename(ctx, r, offset(0, n))
	if err != nil {
		return nil, err
	}
	numerators, denominators := all.gens[:k], all.gens[k:k+len(g.denominators)]
	equations := slices.Clone(all.gens[k+len(denominators):])
	var distinct []*ring.Poly
	for i, f := range numerators {
		variable := r.Var(r.Vars() - k + i)
		if len(denominators) > 0 {
			if variable = variable.Mul(denominators[i]); !slices.ContainsFunc(distinct, denominators[i].Equal) {
				distinct = append(distinct, denominators[i])
			}
		}
		equations = append(equations, variable.Sub(f))
	}
	if len(distinct) > 0 {
		product, err := r.Product(ctx, append(distinct, r.Var(n)))
		if err != nil {
			return nil, err
		}
		equations = append(equations, product.Sub(r.One()))
	}
	return New(r, equations...), nil
}

// MonomialCurve returns the ideal of the projective curve (s^d : s^(d-e) t^e : ...)
// in the first variables of r, where e runs through the exponents and d is the largest.
func MonomialCurve(ctx context.Context, r *ring.Ring, exponents []int) (*Ideal, error) {
	switch {
	case len(exponents) == 0 || slices.Min(exponents) < 1:
		return nil, errors.New("expected positive exponents")
	case slices.Max(exponents) >= 1<<30:
		return nil, monomial.ErrOverflow
	case len(exponents) >= r.Vars():
		return nil, errors.New("expected a ring with more variables than there are exponents")
	}
	plane, d := ring.New(r.Coefficients(), "s", "t"), slices.Max(exponents)
	m := &ring.Map{Source: ring.New(r.Coefficients(), make([]string, len(exponents)+1)...), Target: plane}
	for _, e := range append([]int{0}, exponents...) {
		m.Images = append(m.Images, plane.Monomial([]int32{int32(d - e), int32(e)}))
	}
	curve, err := Kernel(ctx, m)
	if err == nil {
		curve, err = curve.Trim(ctx)
	}
	if err != nil {
		return nil, err
	}
	return curve.rename(ctx, r, offset(0, len(m.Images)))
}
