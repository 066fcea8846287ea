package buchberger

import (
	"context"
	"math/big"
	"slices"
	"sort"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
)

// reduce brings rest, the terms of e from some point down, to its normal form
// by the reducers that choose gives.
func (b *Basis) reduce(ctx context.Context, e *element, rest ring.Vector, choose func(term) *element) error {
	for len(rest) > 0 {
		t := b.leadTerm(rest, e.degree)
		if g := choose(t); g != nil {
			if err := b.cancel(ctx, e, t, g); err != nil {
				return err
			}
		}
		if err := b.spend(ctx, len(b.elements)/4+len(rest)); err != nil {
			return err
		}
		rest = termsBelow(e.value, t)
	}
	return nil
}

// cofactors returns u and v with u*a = v*c, for a leading coefficient c. Over
// QQ they are coprime integers if a and c are integers, and otherwise u is 1.
func (b *Basis) cofactors(a, c coeff.Elem) (u, v coeff.Elem) {
	k := b.poly.Coefficients()
	v, _ = k.Quo(a, c)
	if !b.rational {
		return k.One(), v
	}
	q := v.(*big.Rat)
	return k.FromInt(q.Denom()), k.FromInt(q.Num())
}

// cancel subtracts from e the multiple of g that removes its term t; over the
// integers, that leaves the least remainder.
func (b *Basis) cancel(ctx context.Context, e *element, t term, g *element) error {
	var v coeff.Elem
	switch {
	case b.integral:
		v = nearestQuotient(t.coeff, g.lead.coeff)
	case e.dividend:
		v, _ = b.poly.Coefficients().Quo(t.coeff, g.lead.coeff)
	default:
		var u coeff.Elem
		if u, v = b.cofactors(t.coeff, g.lead.coeff); b.rational {
			e.scale(u)
		}
	}
	return b.addMultiple(ctx, e, b.poly.Term(v, quotient(t.exponents, g.lead.exponents)).Neg(), g)
}

func nearestQuotient(a, c coeff.Elem) *big.Int {
	n, modulus := a.(*big.Int), c.(*big.Int)
	q := new(big.Int).Sub(n, coeff.Balanced(new(big.Int).Mod(n, modulus), modulus))
	return q.Quo(q, modulus)
}

// termsBelow returns the part of v that is smaller than t.
func termsBelow(v ring.Vector, t term) ring.Vector {
	var below ring.Vector
	for _, e := range v {
		n := sort.Search(e.Poly.Len(), func(i int) bool { return compareTerms(term{row: e.Row, monomial: e.Poly.MonomialAt(i)}, t) < 0 })
		if n < e.Poly.Len() {
			below = append(below, ring.Entry{Row: e.Row, Poly: e.Poly.Slice(n, e.Poly.Len())})
		}
	}
	return below
}

// leadDivides reports whether the leading term of g divides that of e.
func (b *Basis) leadDivides(g, e *element) bool {
	if g.lead.row != e.lead.row || !monomial.Divides(g.lead.exponents, e.lead.exponents) {
		return false
	}
	_, divides := b.poly.Coefficients().Quo(e.lead.coeff, g.lead.coeff)
	return divides
}

// minimize leaves the reduced basis, by increasing leading term, after the ring's relations.
func (b *Basis) minimize(ctx context.Context) error {
	var kept []*element
	for i, e := range b.elements {
		if err := b.spend(ctx, len(b.elements)/4); err != nil {
			return err
		}
		redundant := slices.ContainsFunc(b.elements[:i], func(g *element) bool { return b.leadDivides(g, e) }) ||
			slices.ContainsFunc(b.elements[i+1:], func(g *element) bool { return b.leadDivides(g, e) && !b.leadDivides(e, g) })
		if e.relation || !redundant {
			kept = append(kept, e)
		}
	}
	first := b.free.Rank * len(b.free.Ring.Basis())
	slices.SortStableFunc(kept[first:], func(e, f *element) int { return compareTerms(e.lead, f.lead) })
	b.elements = kept
	return b.reduceTails(ctx, first)
}

// reduceTails reduces each element from first on by those before it, which have smaller leading terms.
func (b *Basis) reduceTails(ctx context.Context, first int) error {
	for i := first; i < len(b.elements); i++ {
		e := b.elements[i]
		if err := b.reduce(ctx, e, termsBelow(e.value, e.lead), b.divisors(b.elements[:i])); err != nil {
			return err
		}
		b.normalize(e)
	}
	return nil
}

// clearingFactor returns the positive number that makes the coefficients of v coprime integers.
func clearingFactor(v ring.Vector) *big.Rat {
	gcd, lcm := new(big.Int), big.NewInt(1)
	for _, e := range v {
		numerators, denominator := e.Poly.Integers()
		for i := range numerators {
			gcd.GCD(nil, nil, gcd, &numerators[i])
		}
		if denominator != nil {
			lcm.Mul(lcm, new(big.Int).Quo(denominator, new(big.Int).GCD(nil, nil, lcm, denominator)))
		}
	}
	return new(big.Rat).SetFrac(lcm, gcd)
}
