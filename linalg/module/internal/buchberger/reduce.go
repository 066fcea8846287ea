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

// reduce brings every term of e to its normal form. If graded, it keeps to the degree of e.
func (b *Basis) reduce(ctx context.Context, e *element, reducers []*element, graded bool) error {
	return b.reduceFrom(ctx, e, e.value, reducers, graded)
}

// reduceFrom is reduce for rest, which is the terms of e from some point down.
func (b *Basis) reduceFrom(ctx context.Context, e *element, rest ring.Vector, reducers []*element, graded bool) error {
	for len(rest) > 0 {
		t := b.leadTerm(rest, e.degree)
		if g, c := b.reducer(t, reducers, graded); g != nil {
			if err := b.addMultiple(ctx, e, b.poly.Term(c, quotient(t.exponents, g.lead.exponents)).Neg(), g); err != nil {
				return err
			}
		}
		if err := b.spend(ctx, len(reducers)/4+len(rest)); err != nil {
			return err
		}
		rest = termsBelow(e.value, t)
	}
	return nil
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

// reducer returns the element to subtract from t, with its coefficient, or nil.
// Over the integers it has the least leading coefficient, and leaves the least remainder.
func (b *Basis) reducer(t term, reducers []*element, graded bool) (best *element, c coeff.Elem) {
	for _, g := range reducers {
		if g.lead.row == t.row && (!graded || g.lead.gap <= t.gap || g.relation) && monomial.Divides(g.lead.exponents, t.exponents) && (best == nil || b.better(g, best)) {
			best = g
		}
	}
	if best == nil {
		return nil, nil
	}
	if !b.integral {
		c, _ = b.poly.Coefficients().Quo(t.coeff, best.lead.coeff)
		return best, c
	}
	n, modulus := t.coeff.(*big.Int), best.lead.coeff.(*big.Int)
	q := new(big.Int).Sub(n, coeff.Balanced(new(big.Int).Mod(n, modulus), modulus))
	if q.Sign() == 0 {
		return nil, nil
	}
	return best, q.Quo(q, modulus)
}

func (b *Basis) better(g, than *element) bool {
	if b.integral {
		return g.lead.coeff.(*big.Int).CmpAbs(than.lead.coeff.(*big.Int)) < 0
	}
	return !than.relation && ring.Weight(g.lead.exponents, nil) < ring.Weight(than.lead.exponents, nil)
}

// leadDivides reports whether the leading term of g divides that of e.
func (b *Basis) leadDivides(g, e *element) bool {
	_, divides := b.poly.Coefficients().Quo(e.lead.coeff, g.lead.coeff)
	return divides && g.lead.row == e.lead.row && monomial.Divides(g.lead.exponents, e.lead.exponents)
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
	for i := first; i < len(kept); i++ {
		if err := b.reduceFrom(ctx, kept[i], termsBelow(kept[i].value, kept[i].lead), kept[:i], false); err != nil {
			return err
		}
	}
	b.elements = kept
	return nil
}

// project returns a vector over the polynomial ring as one over the module's ring.
func (b *Basis) project(ctx context.Context, v ring.Vector) (ring.Vector, error) {
	return v.Apply(func(f *ring.Poly) (*ring.Poly, error) { return b.free.Ring.Reduce(ctx, f) })
}

// projectAll leaves out the vectors that become 0.
func (b *Basis) projectAll(ctx context.Context, vectors []ring.Vector) ([]ring.Vector, error) {
	var images []ring.Vector
	for _, v := range vectors {
		image, err := b.project(ctx, v)
		if err != nil {
			return nil, err
		}
		if len(image) > 0 {
			images = append(images, image)
		}
	}
	return images, nil
}

// Elements returns the reduced basis.
func (b *Basis) Elements(ctx context.Context) ([]ring.Vector, error) {
	vectors := make([]ring.Vector, len(b.elements))
	for i, e := range b.elements {
		vectors[i] = e.value
	}
	return b.projectAll(ctx, vectors)
}

// Syzygies returns generators of the syzygies, modulo the relations, in the
// order in which they were found. Over QQ they have coprime integer coefficients.
func (b *Basis) Syzygies(ctx context.Context) ([]ring.Vector, error) {
	syzygies, err := b.projectAll(ctx, b.syzygies)
	if _, rational := b.poly.Coefficients().(coeff.Rationals); rational {
		for _, v := range syzygies {
			scale := clearingFactor(v)
			for i, e := range v {
				v[i].Poly = e.Poly.Scale(scale)
			}
		}
	}
	return syzygies, err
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

// Divide writes each vector as a combination of the generators, with its
// quotient as the coefficients, plus its normal form.
func (b *Basis) Divide(ctx context.Context, vectors []ring.Vector) (quotients, remainders []ring.Vector, err error) {
	quotients, remainders = make([]ring.Vector, len(vectors)), make([]ring.Vector, len(vectors))
	for j, v := range vectors {
		e := b.newElement(v)
		if err = b.reduce(ctx, e, b.elements, false); err != nil {
			return nil, nil, err
		}
		negated, _ := e.coordinates.Apply(func(f *ring.Poly) (*ring.Poly, error) { return f.Neg(), nil })
		if quotients[j], err = b.project(ctx, negated); err == nil {
			remainders[j], err = b.project(ctx, e.value)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return quotients, remainders, nil
}
