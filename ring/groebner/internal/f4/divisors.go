package f4

import "math/bits"

// A divisors finds a leading term of one component that divides a given term.
//
// A short list is searched in turn. A long one is indexed in blocks of 64: for
// each variable and each small exponent, a word marks the leads whose exponent is
// no greater. The AND of one word for each variable leaves the candidates.
type divisors struct {
	leads   []uint64
	polys   []int32
	alive   []uint64 // a bit for each lead
	blocks  [][]uint64
	indexed int // the number of leads in the blocks
}

const (
	shortList   = 24
	indexedVars = 64
	blockWords  = 512
)

// indexSize returns how many variables and how many exponents a block covers.
func (s *Space) indexSize() (vars, levels int) {
	vars = min(len(s.Weights), indexedVars)
	return vars, min(blockWords/max(vars, 1), 64)
}

// add appends a lead, and returns its position.
func (d *divisors) add(s *Space, lead []uint64, poly int32) int {
	at := len(d.polys)
	if at%64 == 0 {
		d.alive = append(d.alive, 0)
	}
	d.alive[at/64] |= 1 << (at % 64)
	d.leads, d.polys = append(d.leads, lead...), append(d.polys, poly)
	vars, levels := s.indexSize()
	for ; at >= shortList && d.indexed <= at; d.indexed++ {
		if d.indexed%64 == 0 {
			d.blocks = append(d.blocks, make([]uint64, vars*levels))
		}
		block, m := d.blocks[d.indexed/64], s.Monomial(s.At(d.leads, d.indexed))
		for v := range vars {
			for e := min(int(s.Layout.Exponent(m, v)), levels-1); e < levels; e++ {
				block[v*levels+e] |= 1 << (d.indexed % 64)
			}
		}
	}
	return at
}

func (d *divisors) remove(at int) { d.alive[at/64] &^= 1 << (at % 64) }

// find returns the polynomial of the first lead that divides the term, or -1.
func (d *divisors) find(s *Space, term []uint64) int32 {
	var places [indexedVars]uint16
	used := places[:0]
	if d.indexed > 0 {
		vars, levels := s.indexSize()
		m := s.Monomial(term)
		for v := range vars {
			used = append(used, uint16(v*levels+min(int(s.Layout.Exponent(m, v)), levels-1)))
		}
	}
	for b, candidates := range d.alive {
		if d.indexed > 0 {
			block := d.blocks[b]
			for _, place := range used {
				candidates &= block[place]
			}
		}
		for ; candidates != 0; candidates &= candidates - 1 {
			if at := b*64 + bits.TrailingZeros64(candidates); s.divides(s.At(d.leads, at), term) {
				return d.polys[at]
			}
		}
	}
	return -1
}
