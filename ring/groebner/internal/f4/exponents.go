package f4

import "math/bits"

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

// mask has a bit for each variable that occurs in m, shared if there are many.
func (p exponentPacking) mask(m []uint64) uint64 {
	var mask uint64
	for i, x := range m {
		mask |= bits.RotateLeft64((x+p.guard-p.guard>>(p.bits-1))&p.guard, i)
	}
	return mask
}
