package buchberger

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
)

// A pair is two elements whose leading terms lie in one row.
type pair struct {
	older, newer *element
	lcm          []int32
	degree       int
}

func (b *Basis) newPair(older, newer *element) pair {
	p := pair{older: older, newer: newer, lcm: slices.Clone(older.lead.exponents)}
	for v, e := range newer.lead.exponents {
		p.lcm[v] = max(p.lcm[v], e)
	}
	raised := func(e *element) int {
		return e.degree + ring.Weight(quotient(p.lcm, e.lead.exponents), b.poly.Weights())
	}
	p.degree = max(raised(older), raised(newer))
	return p
}

// addPairs adds the pairs of element j with those before it. Over a field it
// applies the chain criteria of Gebauer and Moeller; the product criterion would lose syzygies.
func (b *Basis) addPairs(j int) {
	e := b.elements[j]
	if e.onlyReducer {
		return
	}
	var fresh []pair
	for _, older := range b.elements[:j] {
		if older.lead.row == e.lead.row && !older.onlyReducer {
			fresh = append(fresh, b.newPair(older, e))
		}
	}
	if b.integral {
		b.pairs = append(b.pairs, fresh...)
		return
	}
	b.pairs = slices.DeleteFunc(b.pairs, func(p pair) bool {
		return p.newer.lead.row == e.lead.row && monomial.Divides(e.lead.exponents, p.lcm) &&
			!slices.Equal(b.newPair(p.older, e).lcm, p.lcm) && !slices.Equal(b.newPair(p.newer, e).lcm, p.lcm)
	})
	slices.SortStableFunc(fresh, func(p, q pair) int { return cmp.Or(cmp.Compare(p.degree, q.degree), slices.Compare(p.lcm, q.lcm)) })
	first := len(b.pairs)
	for _, p := range fresh {
		if !slices.ContainsFunc(b.pairs[first:], func(q pair) bool { return monomial.Divides(q.lcm, p.lcm) }) {
			b.pairs = append(b.pairs, p)
		}
	}
}

// takePairs removes the pairs of one degree, and returns their combinations.
func (b *Basis) takePairs(ctx context.Context, degree int) ([]*element, error) {
	var combinations []*element
	for _, p := range b.pairs {
		if p.degree != degree {
			continue
		}
		combined, err := b.combine(ctx, p)
		if err != nil {
			return nil, err
		}
		for _, e := range combined {
			if len(e.value) == 0 {
				b.syzygies = append(b.syzygies, e.coordinates)
			} else {
				combinations = append(combinations, e)
			}
		}
	}
	b.pairs = slices.DeleteFunc(b.pairs, func(p pair) bool { return p.degree == degree })
	return combinations, nil
}

// combine returns the combinations of a pair that pairFactors describes.
func (b *Basis) combine(ctx context.Context, p pair) ([]*element, error) {
	var combinations []*element
	for _, factors := range b.pairFactors(p) {
		e := &element{degree: p.degree}
		for i, g := range []*element{p.older, p.newer} {
			if err := b.addMultiple(ctx, e, b.poly.Term(factors[i], quotient(p.lcm, g.lead.exponents)), g); err != nil {
				return nil, err
			}
		}
		if len(e.value) > 0 {
			e.lead = b.leadTerm(e.value, e.degree)
		}
		combinations = append(combinations, e)
	}
	return combinations, nil
}

// pairFactors returns the coefficients that cancel the leading terms of a pair,
// and over the integers, first those that leave their greatest common divisor.
func (b *Basis) pairFactors(p pair) [][2]coeff.Elem {
	k := b.poly.Coefficients()
	if !b.integral {
		u, v := b.cofactors(p.newer.lead.coeff, p.older.lead.coeff)
		return [][2]coeff.Elem{{k.Neg(v), u}}
	}
	m, n := p.older.lead.coeff.(*big.Int), p.newer.lead.coeff.(*big.Int)
	u, v := new(big.Int), new(big.Int)
	gcd := new(big.Int).GCD(u, v, m, n)
	cancel := [2]coeff.Elem{new(big.Int).Quo(n, gcd), k.Neg(new(big.Int).Quo(m, gcd))}
	if gcd.CmpAbs(m) == 0 || gcd.CmpAbs(n) == 0 {
		return [][2]coeff.Elem{cancel}
	}
	return [][2]coeff.Elem{{u, v}, cancel}
}

func quotient(a, b []int32) []int32 {
	q := slices.Clone(a)
	for v, e := range b {
		q[v] -= e
	}
	return q
}
