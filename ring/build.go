package ring

import (
	"context"
	"math/big"
	"slices"

	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
)

// FromResidues returns the polynomial with the given terms, over a word-size
// prime field. The monomials are packed by a layout of r's order, decrease
// strictly, and in a quotient ring are standard. Zero coefficients are dropped.
// The slices are kept but never changed, so polynomials may share them.
func (r *Ring) FromResidues(l *monomial.Layout, monomials []uint64, residues []uint32) *Poly {
	monomials, residues = dropZeros(l, monomials, residues, func(c *uint32) bool { return *c == 0 })
	return &Poly{ring: r, layout: l, monomials: monomials, residues: residues}
}

// FromIntegers is FromResidues over ZZ or QQ. The denominator is positive, or
// nil for 1, and need not be in lowest terms.
func (r *Ring) FromIntegers(l *monomial.Layout, monomials []uint64, numerators []big.Int, denominator *big.Int) *Poly {
	monomials, numerators = dropZeros(l, monomials, numerators, func(c *big.Int) bool { return c.Sign() == 0 })
	f := &Poly{ring: r, layout: l, monomials: monomials, integers: numerators}
	if denominator == nil || denominator.BitLen() == 1 {
		return f
	}
	if g := content(denominator, numerators); g.BitLen() > 1 {
		f.integers, denominator = divided(numerators, g), new(big.Int).Quo(denominator, g)
	}
	if denominator.BitLen() > 1 {
		f.den = denominator
	}
	return f
}

// FromElems is FromResidues over any coefficient ring.
func (r *Ring) FromElems(l *monomial.Layout, monomials []uint64, elems []coeff.Elem) *Poly {
	switch r.Coefficients().(type) {
	case coeff.PrimeField:
		residues := make([]uint32, len(elems))
		for i, c := range elems {
			residues[i] = uint32(c.(coeff.Residue))
		}
		return r.FromResidues(l, monomials, residues)
	case coeff.Integers:
		integers := make([]big.Int, len(elems))
		for i, c := range elems {
			integers[i].Set(c.(*big.Int))
		}
		return r.FromIntegers(l, monomials, integers, nil)
	case coeff.Rationals:
		den, numerators := big.NewInt(1), make([]big.Int, len(elems))
		for _, c := range elems {
			if q := c.(*big.Rat); !q.IsInt() {
				den = lcm(den, q.Denom())
			}
		}
		var scale big.Int
		for i, c := range elems {
			q := c.(*big.Rat)
			numerators[i].Mul(q.Num(), scale.Quo(den, q.Denom()))
		}
		return r.FromIntegers(l, monomials, numerators, den)
	}
	monomials, elems = dropZeros(l, monomials, elems, func(c *coeff.Elem) bool { return r.Coefficients().IsZero(*c) })
	return &Poly{ring: r, layout: l, monomials: monomials, elems: elems}
}

func dropZeros[T any](l *monomial.Layout, monomials []uint64, coeffs []T, isZero func(*T) bool) ([]uint64, []T) {
	first := 0
	for first < len(coeffs) && !isZero(&coeffs[first]) {
		first++
	}
	if first == len(coeffs) {
		return monomials, coeffs
	}
	kept := make([]int32, 0, len(coeffs))
	for i := range coeffs {
		if i < first || !isZero(&coeffs[i]) {
			kept = append(kept, int32(i))
		}
	}
	return gatherMonomials(l, monomials, kept), gather(coeffs, kept)
}

// A Builder collects terms in any order, with repetitions.
type Builder struct {
	ring      *Ring
	exponents []int32
	coeffs    []coeff.Elem
}

// NewBuilder returns a builder that holds no term.
func (r *Ring) NewBuilder() *Builder { return &Builder{ring: r} }

// Add adds c times a monomial. It copies the exponents.
func (b *Builder) Add(c coeff.Elem, exponents []int32) {
	b.exponents, b.coeffs = append(b.exponents, exponents...), append(b.coeffs, c)
}

// Poly returns the sum of the terms, reduced if the ring is a quotient.
func (b *Builder) Poly(ctx context.Context) (*Poly, error) {
	r := b.ring
	l, packed, err := r.Order().PackAll(len(b.coeffs), b.exponents)
	if err != nil {
		return nil, err
	}
	var firsts []int32
	var sums []coeff.Elem
	for _, i := range decreasing(l, packed) {
		if n := len(firsts) - 1; n >= 0 && slices.Equal(l.At(packed, int(firsts[n])), l.At(packed, int(i))) {
			sums[n] = r.Coefficients().Add(sums[n], b.coeffs[i])
		} else {
			firsts, sums = append(firsts, i), append(sums, b.coeffs[i])
		}
	}
	return r.Reduce(ctx, r.ambient.FromElems(l, gatherMonomials(l, packed, firsts), sums))
}

// decreasing returns the indices of the monomials, from the largest down.
func decreasing(l *monomial.Layout, monomials []uint64) []int32 {
	order := make([]int32, len(monomials)/l.Words)
	for i := range order {
		order[i] = int32(i)
	}
	if l.Words == 1 {
		slices.SortFunc(order, func(a, b int32) int {
			switch x, y := monomials[a], monomials[b]; {
			case x > y:
				return -1
			case x < y:
				return 1
			}
			return 0
		})
		return order
	}
	slices.SortFunc(order, func(a, b int32) int {
		return monomial.Compare(l.At(monomials, int(b)), l.At(monomials, int(a)))
	})
	return order
}
