package ring

import (
	"cmp"
	"slices"

	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
)

// Equal reports whether f and g are the same element of the same ring.
func (f *Poly) Equal(g *Poly) bool {
	if f.ring != g.ring || f.Len() != g.Len() || !slices.Equal(f.residues, g.residues) ||
		(f.den == nil) != (g.den == nil) || f.den != nil && f.den.Cmp(g.den) != 0 {
		return false
	}
	for i := range f.integers {
		if f.integers[i].Cmp(&g.integers[i]) != 0 {
			return false
		}
	}
	f, g = align(f, g)
	return slices.Equal(f.monomials, g.monomials) && slices.EqualFunc(f.elems, g.elems, f.ring.Coefficients().Equal)
}

// Hash returns a number that equal polynomials share.
func (f *Poly) Hash() uint64 {
	var h uint64
	for i, exponents := range f.Terms() {
		for _, e := range exponents {
			h = mix(h, uint64(e))
		}
		switch f.ring.storage {
		case residueStorage:
			h = mix(h, uint64(f.residues[i]))
		case integerStorage:
			h = mix(h, uint64(f.integers[i].Bits()[0])+uint64(f.integers[i].Sign()))
		default:
			h = mix(h, hashElem(f.elems[i]))
		}
	}
	return h
}

// hashElem goes by the printed form, unless equal elements can print differently and so have a Hash.
func hashElem(a coeff.Elem) (h uint64) {
	if a, ok := a.(interface{ Hash() uint64 }); ok {
		return a.Hash()
	}
	for _, c := range []byte(a.String()) {
		h = mix(h, uint64(c))
	}
	return h
}

func mix(h, word uint64) uint64 {
	h = (h + word + 1) * 0x9E3779B97F4A7C15
	return h ^ h>>32
}

// CompareLead compares the leading monomials of f and g. That of 0 is the least.
func (f *Poly) CompareLead(g *Poly) int {
	switch {
	case f.IsZero() || g.IsZero():
		return cmp.Compare(f.Len(), g.Len())
	case f.layout == g.layout:
		return monomial.Compare(f.at(0), g.at(0))
	}
	return f.ring.Order().Compare(f.Exponents(0), g.Exponents(0))
}

// Compare is a total order on a ring: term by term, by monomial and then by
// coefficient, as coeff.Compare orders those.
func (f *Poly) Compare(g *Poly) int {
	f, g = align(f, g)
	if f.ring.Vars() == 0 && f.ring.DegreeLength() == 0 {
		return coeff.Compare(f.ring.Coefficients(), f.LeadCoeff(), g.LeadCoeff())
	}
	for i := range min(f.Len(), g.Len()) {
		if c := monomial.Compare(f.at(i), g.at(i)); c != 0 {
			return c
		}
		if c := coeff.Compare(f.ring.Coefficients(), f.Coeff(i), g.Coeff(i)); c != 0 {
			return c
		}
	}
	return cmp.Compare(f.Len(), g.Len())
}
