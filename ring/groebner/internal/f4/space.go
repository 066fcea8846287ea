// Package f4 is Faugère's F4 algorithm on packed terms of a free module.
//
// An Engine takes the S-pairs and generators of least degree, collects the
// multiples of basis elements that reduce them (symbolic preprocessing), and has
// package macaulay bring that matrix to echelon form. The rows with new leading
// terms join the basis.
package f4

import (
	"slices"

	"m2lite/ring/groebner/internal/macaulay"
	"m2lite/ring/monomial"
)

// A Shape describes a free module and its order. Monomials are compared first,
// and then the later component is the larger.
type Shape struct {
	// Rank is the number of components.
	Rank int
	// Passive components follow them. They are smaller than all the others and
	// make no S-pairs, so they record how each element came about.
	Passive int
	// PositionFirst compares the components before the monomials.
	PositionFirst bool
	// Weights of the variables and Shifts of the components (nil for 0) give the
	// degree by which work is scheduled. The weights are positive.
	Weights, Shifts []int
}

// A Space packs the terms of a free module so that they compare as their words
// do. A term is a packed monomial, then a word for the component unless there is
// only one, and before both a word for the block of components if the order has
// blocks. The quotient of two terms is their difference, word by word.
type Space struct {
	Shape
	Layout *monomial.Layout
	// Words is the length of a term.
	Words int

	start int // of the monomial within a term
	// one is the monomial 1. The guards are the bits that show a failed division
	// and an overflow.
	one, divisionGuard, overflowGuard []uint64
}

// NewSpace returns the space of terms with monomials in the given layout.
func NewSpace(shape Shape, layout *monomial.Layout) *Space {
	s := &Space{Shape: shape, Layout: layout, Words: layout.Words}
	if shape.Rank+shape.Passive > 1 {
		s.Words++
		if shape.PositionFirst || shape.Passive > 0 {
			s.Words, s.start = s.Words+1, 1
		}
	}
	w := s.Words
	all := make([]uint64, 3*w)
	s.one, s.divisionGuard, s.overflowGuard = all[:w:w], all[w:2*w:2*w], all[2*w:]
	for i := range w {
		s.divisionGuard[i] = ^uint64(0)
	}
	for i, one := range layout.One {
		s.one[s.start+i], s.divisionGuard[s.start+i], s.overflowGuard[s.start+i] = one, layout.Guard, layout.Guard
	}
	return s
}

// Bare reports whether terms are just packed monomials.
func (s *Space) Bare() bool { return s.Words == s.Layout.Words }

// AppendTerm appends the term with a packed monomial and a component.
func (s *Space) AppendTerm(terms, m []uint64, component int) []uint64 {
	if s.start > 0 {
		block := 1
		if component >= s.Rank {
			block = 0
		} else if s.PositionFirst {
			block += component
		}
		terms = append(terms, uint64(block))
	}
	if terms = append(terms, m...); !s.Bare() {
		terms = append(terms, uint64(component))
	}
	return terms
}

// At returns the i-th of a run of terms.
func (s *Space) At(terms []uint64, i int) []uint64 { return terms[i*s.Words : (i+1)*s.Words] }

// Monomial returns the packed monomial of a term.
func (s *Space) Monomial(term []uint64) []uint64 { return term[s.start : s.start+s.Layout.Words] }

// Component returns the component of a term.
func (s *Space) Component(term []uint64) int {
	if s.Bare() {
		return 0
	}
	return int(term[s.Words-1])
}

// Degree returns the degree of a term.
func (s *Space) Degree(term []uint64) int {
	degree, m := s.shift(s.Component(term)), s.Monomial(term)
	for v, w := range s.Weights {
		degree += w * int(s.Layout.Exponent(m, v))
	}
	return degree
}

func (s *Space) shift(component int) int {
	if component < len(s.Shifts) {
		return s.Shifts[component]
	}
	return 0
}

// DegreeRange returns the least and greatest degree of the terms in components
// that are not passive, and false if there are none.
func (s *Space) DegreeRange(terms []uint64) (low, high int, ok bool) {
	for ; len(terms) > 0 && s.Component(terms) < s.Rank; terms = terms[s.Words:] {
		d := s.Degree(terms)
		if !ok {
			low, high, ok = d, d, true
		}
		low, high = min(low, d), max(high, d)
	}
	return low, high, ok
}

func (s *Space) divides(b, a []uint64) bool {
	for i, guard := range s.divisionGuard {
		if (a[i]-b[i]+s.one[i])&guard != 0 {
			return false
		}
	}
	return true
}

// A Poly is a nonzero element of the module, by decreasing terms.
type Poly struct {
	Terms []uint64
	*macaulay.Coefs
}

// A support is a decreasing run of terms. The rows that one matrix yields mostly
// have the same terms after their leads, so they share a support; a later matrix
// then multiplies that support by a monomial once for all of them.
type support struct {
	terms []uint64
	id    int32 // 0 unless shared
}

// An outline holds the terms of a polynomial: its lead, then those of a support
// from some place on.
type outline struct {
	lead []uint64
	support
	from int32
}

func (s *Space) outline(terms []uint64) outline {
	return outline{lead: terms[:s.Words], support: support{terms: terms[s.Words:]}}
}

// poly puts terms and coefficients together, without those that are zero.
func (s *Space) poly(o outline, c *macaulay.Coefs) Poly {
	tail := o.terms[int(o.from)*s.Words:]
	if o.id == 0 {
		return Poly{slices.Concat(o.lead, tail), c}
	}
	terms := append(make([]uint64, 0, s.Words+len(tail)), o.lead...)
	kept := macaulay.Coefs{Words: slices.Clone(c.Words), Ints: slices.Clone(c.Ints), Den: c.Den}
	n := 1
	for i := 1; i < c.Len(); i++ {
		if c.Words != nil && c.Words[i] == 0 || c.Ints != nil && c.Ints[i].Sign() == 0 {
			continue
		}
		terms = append(terms, s.At(tail, i-1)...)
		if c.Words != nil {
			kept.Words[n] = c.Words[i]
		} else {
			kept.Ints[n] = c.Ints[i]
		}
		n++
	}
	kept.Words, kept.Ints = kept.Words[:min(n, len(c.Words))], kept.Ints[:min(n, len(c.Ints))]
	return Poly{terms, &kept}
}
