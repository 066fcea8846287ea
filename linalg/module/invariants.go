package module

import (
	"context"
	"math/big"
	"slices"

	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/groebner"
	"m2lite/ring/ideal"
	"m2lite/ring/monomial"
)

// initial returns, for each generator, the leading monomials of the relations that begin there.
func (m *Module) initial(ctx context.Context) ([]*monomial.Ideal, error) {
	if kernel := m.kernel.result.Load(); kernel != nil && kernel.basis != nil {
		return kernel.basis.Initial(), nil
	}
	if m.IsFree() {
		leads, err := ideal.New(m.ring).Initial(ctx)
		return slices.Repeat([]*monomial.Ideal{leads}, len(m.ambient)), err
	}
	relations, err := m.Presentation(ctx)
	if err != nil {
		return nil, err
	}
	c := groebner.New(Target(relations), groebner.Options{})
	c.AddVectors(relations.Columns()...)
	if err := c.Run(ctx, groebner.Limits{}); err != nil {
		return nil, err
	}
	return c.Initial(), nil
}

// Hilbert returns the Hilbert series; if m is not homogeneous, that of the
// leading terms of its presentation.
func (m *Module) Hilbert(ctx context.Context) (ideal.Hilbert, error) {
	h, err := m.hilbert.get(func() (*ideal.Hilbert, error) {
		if m.generators != nil && m.isGraded() {
			// The difference of two quotients needs no syzygies.
			whole, err := m.Super().Hilbert(ctx)
			if err != nil {
				return nil, err
			}
			rest, err := m.Super().modulo(m.generators).Hilbert(ctx)
			return &ideal.Hilbert{Ring: m.ring, Numerator: whole.Numerator.Sub(rest.Numerator)}, err
		}
		initial, err := m.initial(ctx)
		if err != nil {
			return nil, err
		}
		h, err := ideal.NewHilbert(ctx, m.ring, initial, m.Degrees())
		return &h, err
	})
	if err != nil {
		return ideal.Hilbert{}, err
	}
	return *h, nil
}

// Dim returns the Krull dimension: -1 for the zero module.
func (m *Module) Dim(ctx context.Context) (int, error) {
	if m.IsFree() && len(m.ambient) > 0 {
		return ideal.Dim(ctx, m.ring)
	}
	initial, err := m.initial(ctx)
	dim := -1
	for i := 0; i < len(initial) && err == nil; i++ {
		var d int
		d, err = initial[i].Radical().Dim(ctx)
		dim = max(dim, d)
	}
	return dim, err
}

// Rank returns the dimension of m over the fraction field. Over a ring with zero
// divisors it is the multiplicity of m divided by that of the ring, or 0 if m
// has the smaller dimension.
func (m *Module) Rank(ctx context.Context) (*big.Rat, error) {
	if m.IsFree() {
		return big.NewRat(int64(m.NumGenerators()), 1), nil
	}
	total, known := len(m.ambient), true
	lost, lostKnown, err := m.Relations().GenericRank(ctx)
	if err == nil && lostKnown && m.generators != nil {
		total, known, err = beside(m.generators, m.Relations()).GenericRank(ctx)
	}
	if err != nil || known && lostKnown {
		return big.NewRat(int64(total-lost), 1), err
	}
	dim, err := m.Dim(ctx)
	if err != nil {
		return nil, err
	}
	if whole, err := ideal.Dim(ctx, m.ring); err != nil || dim < max(whole, 0) {
		return new(big.Rat), err
	}
	var degrees [2]*big.Int
	for i, n := range []*Module{m, Free(m.ring, linalg.ZeroDegrees(m.ring, 1))} {
		h, err := n.Hilbert(ctx)
		if err == nil {
			degrees[i], err = h.Degree()
		}
		if err != nil {
			return nil, err
		}
	}
	return new(big.Rat).SetFrac(degrees[0], degrees[1]), nil
}

// Fitting returns generators of Fitting ideal number i: the minors of size n-i
// of a presentation with n generators.
func (m *Module) Fitting(ctx context.Context, i int) ([]*ring.Poly, error) {
	if i < 0 {
		return nil, nil
	}
	pruning, err := m.Prune(ctx)
	if err != nil {
		return nil, err
	}
	relations := pruning.source.Relations()
	minors, err := relations.NonzeroMinors(ctx, relations.NumRows()-i)
	if err != nil {
		return nil, err
	}
	trimmed, err := Image(row(m.ring, minors)).Trim(ctx)
	if err != nil {
		return nil, err
	}
	return trimmed.Generators().Entries()[0], nil
}
