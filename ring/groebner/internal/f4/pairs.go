package f4

import (
	"math/bits"
	"slices"
)

// This file keeps the S-pairs, with the criteria of Gebauer and Möller.

// An exponentPacking holds exponents alone, several to a word, so that
// divisibility and least common multiples take a few operations for each word.
// The top bit of each field is clear.
type exponentPacking struct {
	words, bits int
	guard       uint64
}

func newExponentPacking(s *Space) exponentPacking {
	return exponentPacking{max(1, (len(s.Weights)*s.Layout.Bits+63)/64), s.Layout.Bits, s.Layout.Guard}
}

func (p exponentPacking) appendPacked(dst []uint64, exponents []int32) []uint64 {
	start := len(dst)
	dst = append(dst, make([]uint64, p.words)...)
	for v, e := range exponents {
		dst[start+v*p.bits/64] |= uint64(e) << (v * p.bits % 64)
	}
	return dst
}

func (p exponentPacking) unpack(exponents []int32, packed []uint64) {
	for v := range exponents {
		exponents[v] = int32(packed[v*p.bits/64] >> (v * p.bits % 64) & (1<<p.bits - 1))
	}
}

func (p exponentPacking) at(packed []uint64, i int) []uint64 {
	return packed[i*p.words : (i+1)*p.words]
}

// excess returns max(a-b, 0), field by field.
func (p exponentPacking) excess(a, b uint64) uint64 {
	d := (a | p.guard) - b
	kept := d & p.guard
	return d & (kept - kept>>((p.bits-1)&63))
}

func (p exponentPacking) divides(b, a []uint64) bool {
	for i, x := range b {
		if (a[i]-x)&p.guard != 0 {
			return false
		}
	}
	return true
}

// isLCM reports whether l is the least common multiple of a and b.
func (p exponentPacking) isLCM(l, a, b []uint64) bool {
	for i, x := range l {
		if b[i]+p.excess(a[i], b[i]) != x {
			return false
		}
	}
	return true
}

// An element is a member of the basis.
type element struct {
	poly, component int32
	// place is its position among the divisors of its component.
	place int32
	// surplus is the degree at which it arose, less that of its lead (its sugar).
	surplus int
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
	pairs   []pair
	lcms    []uint64 // packed exponents, one for each pair
}

// A candidate is a partner for a new element.
type candidate struct {
	partner int32
	// trivial says that the S-pair is known to reduce to zero.
	trivial bool
}

// insert adds an element, whose lead no other divides.
func (e *Engine) insert(h element, lead []uint64, withPairs bool) {
	index, at := int32(len(e.elements)), e.Component(lead)
	h.component, h.place = int32(at), int32(e.leads[at].add(e.Space, lead, h.poly))
	e.Layout.Unpack(e.unpacked, e.Monomial(lead))
	e.elements, e.exponents = append(e.elements, h), e.packing.appendPacked(e.exponents, e.unpacked)
	if at >= e.Rank {
		return
	}
	c := &e.components[at]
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
	quotient, variables, kept := e.quotient[:len(lead)], e.variables[:len(lead)], c.minimal[:0]
	for _, partner := range c.minimal {
		exponents := e.exponents[int(partner)*len(lead):][:len(lead)]
		var shared, dominated, smaller uint64
		for i, l := range lead {
			x := exponents[i]
			q := p.excess(x, l)
			quotient[i], shared, dominated, smaller = q, shared|(q^x), dominated|q&variables[i], smaller|(x-l)
		}
		if dominated == 0 || shared == 0 {
			// The product criterion needs one of the two to act as a scalar.
			g := &e.elements[partner]
			e.offer(candidate{partner, shared == 0 && (g.relation || e.Bare()) || g.monomial && h.monomial}, quotient)
		}
		if smaller&p.guard == 0 {
			e.leads[at].remove(int(e.elements[partner].place))
		} else {
			kept = append(kept, partner)
		}
	}
	c.minimal = kept
	for i, candidate := range e.candidates {
		if candidate.trivial {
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

func (e *Engine) clearCandidates() {
	e.candidates, e.quotients = e.candidates[:0], e.quotients[:0]
	clear(e.variables)
}

// variable returns the word and the mask of the field if m is a single variable.
func (p exponentPacking) variable(m []uint64) (word int, field uint64) {
	ones := 0
	for i, x := range m {
		if ones += bits.OnesCount64(x); x&(p.guard>>(p.bits-1)) != 0 {
			word, field = i, x<<p.bits-x
		}
	}
	if ones != 1 {
		return 0, 0
	}
	return word, field
}

// offer adds a candidate, keeping only those with minimal quotients.
func (e *Engine) offer(c candidate, quotient []uint64) {
	p, first := e.packing, quotient[0]
	for i := range e.candidates {
		if (first-e.quotients[i*p.words])&p.guard != 0 {
			continue
		}
		if other := p.at(e.quotients, i); p.divides(other, quotient) {
			if c.trivial && slices.Equal(other, quotient) {
				e.candidates[i] = c
			}
			return
		}
	}
	word, field := p.variable(quotient)
	e.variables[word] |= field
	n := 0
	for i, other := range e.candidates {
		if q := p.at(e.quotients, i); !p.divides(quotient, q) {
			if n < i {
				e.candidates[n] = other
				copy(p.at(e.quotients, n), q)
			}
			n++
		}
	}
	e.candidates, e.quotients = append(e.candidates[:n], c), append(e.quotients[:n*p.words], quotient...)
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
