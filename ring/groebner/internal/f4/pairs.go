package f4

import (
	"math/bits"
	"slices"
)

// This file keeps the S-pairs, with the criteria of Gebauer and Möller.

// An element is a member of the basis.
type element struct {
	poly, component int32
	// place is its position among the divisors of its component.
	place int32
	// surplus is the degree at which it arose, less that of its lead (its sugar).
	surplus int
	mask    uint64 // of the variables in its lead
	// relation marks a relation of the ring times a unit vector.
	relation bool
	monomial bool
}

type pair struct {
	a, b   int32 // elements; a is -1 once the pair is done with
	degree int
}

// A component has the elements whose leads lie in it and are minimal, and its pairs.
type component struct {
	minimal []int32
	// hasTails is false as long as all elements are single terms, which need no pairs.
	hasTails bool
	pairs    []pair
	lcms     []uint64 // packed exponents, one for each pair
}

// A candidate is a partner for a new element.
type candidate struct {
	partner int32
	// trivial says that the S-pair is known to reduce to zero.
	trivial bool
	// first and mask sum up the quotient of the partner's lead by the new one.
	first, mask uint64
}

func (c *candidate) mayDivide(d *candidate, p exponentPacking) bool {
	return c.mask&^d.mask|(d.first-c.first)&p.guard == 0
}

// insert adds an element, whose lead no other divides.
func (e *Engine) insert(h element, lead []uint64, withPairs bool) {
	index, at := int32(len(e.elements)), e.Component(lead)
	h.component, h.place = int32(at), int32(e.leads[at].add(e.Space, lead, h.poly))
	e.Layout.Unpack(e.unpacked, e.Monomial(lead))
	e.exponents = e.packing.appendPacked(e.exponents, e.unpacked)
	h.mask = e.packing.mask(e.exponentsOf(index))
	e.elements = append(e.elements, h)
	if at >= e.Rank {
		return
	}
	c := &e.components[at]
	c.hasTails = c.hasTails || !h.monomial
	if withPairs {
		e.dropChained(c, e.exponentsOf(index))
		e.addPairs(at, index)
	}
	c.minimal = append(c.minimal, index)
}

func (e *Engine) exponentsOf(element int32) []uint64 { return e.packing.at(e.exponents, int(element)) }

// dropChained drops the pairs that follow from two pairs with a new lead h.
func (e *Engine) dropChained(c *component, h []uint64) {
	p, first := e.packing, h[0]
	for i := range c.pairs {
		if (c.lcms[i*p.words]-first)&p.guard != 0 {
			continue
		}
		pair, l := &c.pairs[i], p.at(c.lcms, i)
		if pair.a >= 0 && p.divides(h, l) && !p.isLCM(l, e.exponentsOf(pair.a), h) && !p.isLCM(l, e.exponentsOf(pair.b), h) {
			pair.a = -1
		}
	}
}

// addPairs gives a new element one pair for each minimal generator of the ideal
// (earlier leads) : (its lead), and retires the elements whose leads it divides.
func (e *Engine) addPairs(at int, index int32) {
	c, p := &e.components[at], e.packing
	h, lead := e.elements[index], e.exponentsOf(index)
	e.clearCandidates()
	if c.hasTails {
		e.findVariables(c, h, lead)
	}
	quotient, variables, kept := e.quotient[:len(lead)], e.variables[:len(lead)], c.minimal[:0]
	for _, partner := range c.minimal {
		if e.isApart(partner, h.mask) {
			e.apart, kept = append(e.apart, partner), append(kept, partner)
			continue
		}
		exponents := e.exponents[int(partner)*len(lead):][:len(lead)]
		var shared, dominated, smaller uint64
		ones := 0
		for i, l := range lead {
			x := exponents[i]
			q := p.excess(x, l)
			quotient[i], shared, dominated, smaller = q, shared|(q^x), dominated|q&variables[i], smaller|(x-l)
			ones += bits.OnesCount64(q)
		}
		if (dominated == 0 || ones == 1 || shared == 0) && c.hasTails {
			// The product criterion needs one of the two to act as a scalar.
			g := &e.elements[partner]
			e.offer(candidate{partner: partner, trivial: shared == 0 && (g.relation || e.Bare()) || g.monomial && h.monomial}, quotient)
		}
		if smaller&p.guard == 0 {
			e.leads[at].remove(int(e.elements[partner].place))
		} else {
			kept = append(kept, partner)
		}
	}
	c.minimal = kept
	for i, candidate := range e.candidates {
		if candidate.trivial || slices.ContainsFunc(e.apart, func(g int32) bool {
			return e.elements[g].mask&^candidate.mask == 0 && p.divides(e.exponentsOf(g), p.at(e.quotients, i))
		}) {
			continue
		}
		for j, x := range p.at(e.quotients, i) {
			c.lcms = append(c.lcms, x+lead[j])
		}
		p.unpack(e.unpacked, p.at(c.lcms, len(c.pairs)))
		degree := e.shift(at) + max(h.surplus, e.elements[candidate.partner].surplus)
		for v, x := range e.unpacked {
			degree += e.Weights[v] * int(x)
		}
		c.pairs = append(c.pairs, pair{candidate.partner, index, degree})
	}
}

// isApart reports whether masks alone show that the product criterion holds for an
// element and a new lead. Such leads are their own quotients, and minimal among
// themselves, which saves comparing them in rings with many variables.
func (e *Engine) isApart(partner int32, mask uint64) bool {
	if e.packing.words <= fewWords {
		return false
	}
	g := &e.elements[partner]
	return mask != 0 && g.mask&mask == 0 && (g.relation || e.Bare())
}

// fewWords is the length of packed exponents up to which comparing them is as quick as a mask.
const fewWords = 2

func (e *Engine) clearCandidates() {
	e.candidates, e.quotients, e.apart = e.candidates[:0], e.quotients[:0], e.apart[:0]
	clear(e.variables)
}

// findVariables notes the variables that are among the quotients of earlier leads
// by a new one. Knowing them early rules out most partners at a glance.
func (e *Engine) findVariables(c *component, h element, lead []uint64) {
	p, quotient := e.packing, e.quotient[:len(lead)]
	for _, partner := range c.minimal {
		if e.isApart(partner, h.mask) {
			continue
		}
		exponents, ones := e.exponents[int(partner)*len(lead):][:len(lead)], 0
		for i := 0; i < len(lead) && ones < 2; i++ {
			quotient[i] = p.excess(exponents[i], lead[i])
			ones += bits.OnesCount64(quotient[i])
		}
		if ones == 1 {
			word, field := p.variable(quotient)
			e.variables[word] |= field
		}
	}
}

// offer adds a candidate, keeping only those with minimal quotients.
func (e *Engine) offer(c candidate, quotient []uint64) {
	p := e.packing
	c.first, c.mask = quotient[0], p.mask(quotient)
	for i := range e.candidates {
		if other := &e.candidates[i]; other.mayDivide(&c, p) && p.divides(p.at(e.quotients, i), quotient) {
			if c.trivial && slices.Equal(p.at(e.quotients, i), quotient) {
				*other = c
			}
			return
		}
	}
	for i := len(e.candidates) - 1; i >= 0; i-- {
		if c.mayDivide(&e.candidates[i], p) && p.divides(quotient, p.at(e.quotients, i)) {
			last := len(e.candidates) - 1
			e.candidates[i] = e.candidates[last]
			copy(p.at(e.quotients, i), p.at(e.quotients, last))
			e.candidates, e.quotients = e.candidates[:last], e.quotients[:last*p.words]
		}
	}
	e.candidates, e.quotients = append(e.candidates, c), append(e.quotients, quotient...)
}

// compact forgets the pairs that are done with.
func (c *component) compact(p exponentPacking) {
	n := 0
	for i, pair := range c.pairs {
		if pair.a >= 0 {
			c.pairs[n] = pair
			copy(p.at(c.lcms, n), p.at(c.lcms, i))
			n++
		}
	}
	c.pairs, c.lcms = c.pairs[:n], c.lcms[:n*p.words]
}
