package f4

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"
)

// A table numbers the terms of one matrix. It is open-addressed and at most a
// quarter full. Terms of one and of two words, which cover most rings, have
// loops of their own.
type table struct {
	*Space
	slots    []uint32 // a term's number plus 1, or 0
	terms    []uint64
	count    int
	overflow bool
	product  []uint64
}

const (
	firstSlots = 64
	mixA, mixB = 0x9e3779b97f4a7c15, 0xd6e8feb86659fd93
)

func mix(hash, word uint64) uint64 {
	hi, lo := bits.Mul64(hash^word^mixB, mixA)
	return hi ^ lo
}

func (t *table) reset(s *Space) {
	// The next matrix is likely to be about as large as the last.
	size := firstSlots
	for size < 2*t.count {
		size *= 2
	}
	t.Space, t.terms, t.count, t.overflow = s, t.terms[:0], 0, false
	t.product = slices.Grow(t.product[:0], s.Words)[:s.Words]
	t.resize(size)
}

func (t *table) resize(size int) {
	t.slots = slices.Grow(t.slots[:0], size)[:size]
	clear(t.slots)
	for id := range t.count {
		t.slots[t.probe(t.At(t.terms, id))] = uint32(id + 1)
	}
}

// probe returns the slot that has the term, or the empty one where it belongs.
func (t *table) probe(term []uint64) uint64 {
	var hash uint64
	for _, w := range term {
		hash = mix(hash, w)
	}
	mask := uint64(len(t.slots) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		if id := t.slots[i]; id == 0 || slices.Equal(t.At(t.terms, int(id-1)), term) {
			return i
		}
	}
}

// number returns the number of a term, which it adds if it is new.
func (t *table) number(term []uint64) uint32 {
	slot := t.probe(term)
	if id := t.slots[slot]; id != 0 {
		return id - 1
	}
	for i, guard := range t.overflowGuard {
		t.overflow = t.overflow || term[i]&guard != 0
	}
	t.terms = append(t.terms, term...)
	t.count++
	if t.slots[slot] = uint32(t.count); 4*t.count > len(t.slots) {
		t.resize(2 * len(t.slots))
	}
	return uint32(t.count - 1)
}

// numberProducts writes the numbers of the terms times a quotient of terms.
func (t *table) numberProducts(ids []uint32, terms, factor []uint64) {
	w := t.Words
	for i := 0; i < len(ids); i++ {
		switch w {
		case 1:
			i += t.findProducts1(ids[i:], terms[i:], factor[0])
		case 2:
			i += t.findProducts2(ids[i:], terms[2*i:], factor[0], factor[1])
		default:
			i += t.findProducts(ids[i:], terms[w*i:], factor)
		}
		if i < len(ids) {
			for j, x := range terms[i*w : (i+1)*w] {
				t.product[j] = x + factor[j]
			}
			ids[i] = t.number(t.product)
		}
	}
}

// findProducts1 numbers products up to the first new one, and returns its index.
func (t *table) findProducts1(ids []uint32, terms []uint64, factor uint64) int {
	slots, known, mask := t.slots, t.terms, uint64(len(t.slots)-1)
	for i, x := range terms[:len(ids)] {
		x += factor
		for h := mix(0, x); ; h++ {
			id := slots[h&mask]
			if id == 0 {
				return i
			}
			if known[id-1] == x {
				ids[i] = id - 1
				break
			}
		}
	}
	return len(ids)
}

func (t *table) findProducts2(ids []uint32, terms []uint64, factor0, factor1 uint64) int {
	slots, known, mask := t.slots, t.terms, uint64(len(t.slots)-1)
	for i := range ids {
		x, y := terms[2*i]+factor0, terms[2*i+1]+factor1
		for h := mix(mix(0, x), y); ; h++ {
			id := int(slots[h&mask]) - 1
			if id < 0 {
				return i
			}
			if (known[2*id]^x)|(known[2*id+1]^y) == 0 {
				ids[i] = uint32(id)
				break
			}
		}
	}
	return len(ids)
}

func (t *table) findProducts(ids []uint32, terms, factor []uint64) int {
	slots, mask, w := t.slots, uint64(len(t.slots)-1), len(factor)
	for i := range ids {
		term := terms[i*w:][:w]
		var h uint64
		for j, x := range factor {
			h = mix(h, x+term[j])
		}
		for ; ; h++ {
			id := int(slots[h&mask]) - 1
			if id < 0 {
				return i
			}
			var differ uint64
			for j, x := range t.terms[id*w:][:w] {
				differ |= x ^ (factor[j] + term[j])
			}
			if differ == 0 {
				ids[i] = uint32(id)
				break
			}
		}
	}
	return len(ids)
}

// A sortKey is a term's first two words, which decide most comparisons, and its number.
type sortKey struct {
	first, second uint64
	id            uint32
}

// sorted returns the terms' keys in decreasing order, in the memory of keys. If
// ctx is cancelled it finds them all equal, which ends the sorting at once.
func (t *table) sorted(ctx context.Context, keys []sortKey) []sortKey {
	keys = slices.Grow(keys[:0], t.count)
	for id := range t.count {
		keys = append(keys, sortKey{t.terms[id*t.Words], t.terms[id*t.Words+min(1, t.Words-1)], uint32(id)})
	}
	var comparisons uint16
	slices.SortFunc(keys, func(a, b sortKey) int {
		if comparisons == math.MaxUint16 && ctx.Err() != nil {
			return 0
		}
		comparisons++
		if a.first != b.first {
			return cmp.Compare(b.first, a.first)
		}
		if a.second != b.second {
			return cmp.Compare(b.second, a.second)
		}
		return slices.Compare(t.At(t.terms, int(b.id)), t.At(t.terms, int(a.id)))
	})
	return keys
}
