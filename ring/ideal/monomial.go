package ideal

import (
	"context"
	"slices"

	"m2lite/ring"
	"m2lite/ring/monomial"
)

// FromMonomials returns the ideal of r with the minimal generators of m, in
// lexicographic order of their exponents read from the last variable back.
func FromMonomials(r *ring.Ring, m *monomial.Ideal) *Ideal {
	exponents := slices.Clone(m.Generators())
	slices.SortFunc(exponents, func(a, b []int32) int {
		for v := len(a) - 1; v >= 0; v-- {
			if a[v] != b[v] {
				return int(a[v] - b[v])
			}
		}
		return 0
	})
	gens := make([]*ring.Poly, len(exponents))
	for i, e := range exponents {
		gens[i] = r.Monomial(e)
	}
	a := New(r, gens...)
	if a.isMonomial() {
		a.leads.Store(m)
	}
	return a
}

// LeadsOfGenerators returns the ideal of the leading monomials of a's generators.
func (a *Ideal) LeadsOfGenerators() *monomial.Ideal {
	if leads := a.leads.Load(); leads != nil && a.isMonomial() {
		return leads
	}
	leads := make([][]int32, 0, len(a.gens))
	for _, f := range a.gens {
		if !f.IsZero() {
			leads = append(leads, f.Exponents(0))
		}
	}
	return monomial.NewIdeal(a.ring.Vars(), leads)
}

// MonomialPow returns the n-th power of an ideal with monomial generators, by its minimal ones.
func (a *Ideal) MonomialPow(ctx context.Context, n int) (_ *Ideal, err error) {
	if n <= 1 || len(a.gens) <= 1 {
		return a.Pow(ctx, n)
	}
	base := a.LeadsOfGenerators()
	power := base
	for ; n > 1; n-- {
		if power, err = power.Mul(ctx, base); err != nil {
			return nil, err
		}
	}
	return FromMonomials(a.ring, power), nil
}

// HasMonomialGenerators reports whether no generator has more than one term.
func (a *Ideal) HasMonomialGenerators() bool {
	return !slices.ContainsFunc(a.gens, func(f *ring.Poly) bool { return f.Len() > 1 })
}

// isMonomial reports whether combinatorics alone answers all questions about a.
func (a *Ideal) isMonomial() bool {
	if a.ring.IsQuotient() || a.ring.Order().IsLaurent() || !a.HasMonomialGenerators() {
		return false
	}
	k := a.ring.Coefficients()
	return k.IsField() || !slices.ContainsFunc(a.gens, func(f *ring.Poly) bool {
		_, unit := k.Quo(k.One(), f.LeadCoeff())
		return !unit && !f.IsZero()
	})
}

// monomialColon intersects the ideals colon(a, m) for the generators m of b.
func (a *Ideal) monomialColon(ctx context.Context, b *Ideal, colon func(*monomial.Ideal, []int32) *monomial.Ideal) (*Ideal, error) {
	n, leads := a.ring.Vars(), a.LeadsOfGenerators()
	result := monomial.NewIdeal(n, [][]int32{make([]int32, n)})
	for _, m := range b.LeadsOfGenerators().Generators() {
		var err error
		if result, err = result.Intersect(ctx, colon(leads, m)); err != nil {
			return nil, err
		}
	}
	return FromMonomials(a.ring, result), nil
}
