package groebner

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/groebner/internal/fglm"
	"m2lite/ring/groebner/internal/lift"
	"m2lite/ring/monomial"
)

// fewStandardMonomials returns the standard monomials of a proper ideal, or nil
// if there are too many for dense linear algebra.
func (b *Basis) fewStandardMonomials(ctx context.Context) ([][]int32, error) {
	if b.module.Rank != 1 {
		return nil, nil
	}
	variables := make([]int, b.module.Ring.Vars())
	for v := range variables {
		variables[v] = v
	}
	initial := b.Initial()[0]
	if initial.IsUnit() || !initial.IsFiniteIn(variables) {
		return nil, nil
	}
	var standard [][]int32
	err := initial.Walk(ctx, variables, func(exponents []int32) monomial.Step {
		if len(standard) == denseDimension {
			standard = nil
			return monomial.Stop
		}
		standard = append(standard, slices.Clone(exponents))
		return monomial.Descend
	})
	return standard, err
}

// byLinearAlgebra converts the basis of a zero-dimensional ideal to the order of target.
func (b *Basis) byLinearAlgebra(ctx context.Context, standard [][]int32, target *ring.Ring) ([]ring.Vector, error) {
	q := fglm.Quotient{Ring: b.module.Ring, Standard: standard, NormalForms: b.NormalForms}
	switch k := target.Coefficients().(type) {
	case coeff.PrimeField:
		result, err := fglm.Words(ctx, q, k, target.Order())
		if err != nil {
			return nil, err
		}
		return assemble(ctx, target, result, func(x uint32) coeff.Elem { return coeff.Residue(x) })
	case coeff.Rationals:
		result, err := b.liftConversion(ctx, standard, target.Order())
		if err != nil {
			return nil, err
		}
		return assemble(ctx, target, result, func(x big.Int) coeff.Elem { return new(big.Rat).SetInt(&x) })
	}
	result, err := fglm.Elems(ctx, q, target.Order())
	if err != nil {
		return nil, err
	}
	return assemble(ctx, target, result, func(x coeff.Elem) coeff.Elem { return x })
}

func assemble[C any](ctx context.Context, r *ring.Ring, result *fglm.Result[C], box func(C) coeff.Elem) ([]ring.Vector, error) {
	polys := make([]*ring.Poly, len(result.Rows))
	for i, row := range result.Rows {
		terms := r.NewBuilder()
		terms.Add(box(row[0]), result.Leads[i])
		for j, x := range row[1:] {
			terms.Add(box(x), result.Standard[j])
		}
		var err error
		if polys[i], err = terms.Poly(ctx); err != nil {
			return nil, err
		}
	}
	return asVectors(polys), nil
}

// liftConversion converts modulo primes. It starts afresh until a first prime and
// all the witnesses agree on the leading monomials.
func (b *Basis) liftConversion(ctx context.Context, standard [][]int32, order *monomial.Order) (*fglm.Result[big.Int], error) {
	var (
		primes lift.Primes
		first  *fglm.Result[uint32]
		images []lift.Image
		height int
	)
	for _, f := range b.Polys() {
		numerators, _ := f.Integers()
		height = max(height, lift.Height(numerators))
	}
	sameLeads := func(r *fglm.Result[uint32]) bool { return slices.EqualFunc(r.Leads, first.Leads, slices.Equal) }
	for len(images) <= lift.Witnesses(height) {
		p := primes.Next()
		result, err := b.convertModulo(ctx, p, standard, order)
		if errors.Is(err, lift.ErrSkip) {
			continue
		} else if err != nil {
			return nil, err
		}
		if first == nil || !sameLeads(result) {
			first, images = result, nil
		}
		images = append(images, lift.Image{Prime: p, Rows: result.Rows})
	}
	rows, err := lift.Rationals(ctx, images[:1:1], images[1:], &primes, func(ctx context.Context, _ int, p uint32) ([][]uint32, error) {
		result, err := b.convertModulo(ctx, p, standard, order)
		if err != nil {
			return nil, err
		}
		if !sameLeads(result) {
			return nil, lift.ErrSkip
		}
		return result.Rows, nil
	})
	return &fglm.Result[big.Int]{Leads: first.Leads, Standard: first.Standard, Rows: rows}, err
}

// convertModulo uses that a basis over QQ stays one modulo a prime that divides
// no leading coefficient.
func (b *Basis) convertModulo(ctx context.Context, p uint32, standard [][]int32, order *monomial.Order) (*fglm.Result[uint32], error) {
	k := coeff.PrimeField{P: p}
	r, polys := b.module.Ring.Over(k), b.Polys()
	for i, f := range polys {
		if numerators, _ := f.Integers(); k.Reduce(&numerators[0]) == 0 {
			return nil, lift.ErrSkip
		}
		var err error
		if polys[i], err = r.Convert(ctx, f); err != nil {
			return nil, err
		}
	}
	return fglm.Words(ctx, fglm.Quotient{Ring: r, Standard: standard, NormalForms: AssumeIdeal(r, polys).NormalForms}, k, order)
}
