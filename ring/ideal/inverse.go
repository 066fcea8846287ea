package ideal

import (
	"context"
	"errors"
	"slices"

	"m2lite/ring"
)

var errNotInvertible = errors.New("ring map not invertible")

// Graph returns the ideal of the graph of m, which must fix the coefficients. Its
// ring has the target's variables, which the order eliminates, then the source's.
func Graph(ctx context.Context, m *ring.Map) (*Ideal, error) {
	if m.Coefficient != nil || m.Source.Coefficients() != m.Target.Coefficients() {
		return nil, errCoefficientsMoved
	}
	g, err := graphOf(m, New(m.Target))
	if err != nil {
		return nil, err
	}
	weights := g.sourceWeights()
	if weights == nil {
		weights = m.Source.Weights()
	}
	r, err := workRing(m.Source, slices.Concat(m.Target.Weights(), weights), m.Target.Vars())
	if err != nil {
		return nil, err
	}
	return g.equations(ctx, r)
}

// InverseImages returns the images of the target's variables under a right inverse
// of m, which is the inverse if m is injective.
//
// A variable lies in the image of m just when its normal form modulo the
// graph, in an order that eliminates the target, has only the source's variables.
func InverseImages(ctx context.Context, m *ring.Map) ([]*ring.Poly, error) {
	equations, err := Graph(ctx, m)
	if err != nil {
		return nil, err
	}
	n, r := m.Target.Vars(), equations.ring
	forms, err := equations.NormalForms(ctx, r.Gens()[:n]...)
	if err != nil {
		return nil, err
	}
	project := &ring.Map{Source: r, Target: m.Source, Images: append(slices.Repeat([]*ring.Poly{m.Source.Zero()}, n), m.Source.Gens()...)}
	for v, f := range forms {
		if slices.ContainsFunc(f.Support(), func(u int) bool { return u < n }) {
			return nil, errNotInvertible
		}
		if forms[v], err = project.Apply(ctx, f); err != nil {
			return nil, err
		}
	}
	back := &ring.Map{Source: m.Target.Ambient(), Target: m.Source, Images: forms}
	for _, relation := range m.Target.Relations() {
		image, err := back.Apply(ctx, relation)
		if err != nil {
			return nil, err
		}
		if !image.IsZero() {
			return nil, errNotInvertible
		}
	}
	return forms, nil
}
