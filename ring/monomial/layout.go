package monomial

import (
	"errors"
	"slices"
)

// ErrOverflow says that a degree or an exponent does not fit the widest layout.
var ErrOverflow = errors.New("monomial overflow: a degree is 2^31 or more")

// A Layout packs monomials into Words machine words each.
//
// The fields are the values of the order's linear forms, most significant
// first, each with a bias that makes it non-negative. So monomials compare as
// their words do, and a*b is a + b - One, word by word. The top bit of every
// field is kept clear: a product or quotient that leaves the range of a field,
// in either direction, sets that bit. Every variable's exponent has a field, so
// the same test decides divisibility.
type Layout struct {
	// Words is the length of a packed monomial, at least 1.
	Words int
	// Bits is the width of a field: 8, 16 or 32.
	Bits int
	// One is the packed monomial 1.
	One []uint64
	// Guard has the top bit of every field of a word.
	Guard uint64

	order  *Order
	level  int
	biases []int64
	places []place // of each variable's exponent
}

type place struct {
	word       int32
	shift      uint8
	sign, bias int32
}

func (l *Layout) init(o *Order, level int) {
	l.order, l.level, l.Bits = o, level, 8<<level
	perWord := 64 / l.Bits
	l.Words = max(1, (len(o.forms)+perWord-1)/perWord)
	for i := range perWord {
		l.Guard |= 1 << (i*l.Bits + l.Bits - 1)
	}
	l.biases = make([]int64, len(o.forms))
	for i, f := range o.forms {
		switch negative := slices.Min(f.weights) < 0; {
		case o.laurent, negative && slices.Max(f.weights) > 0:
			l.biases[i] = 1 << (l.Bits - 2)
		case negative:
			l.biases[i] = 1<<(l.Bits-1) - 1
		}
	}
	l.places = make([]place, o.Vars())
	for v, i := range o.fieldOf {
		l.places[v] = place{int32(i / perWord), uint8(64 - l.Bits*(i%perWord+1)), int32(o.forms[i].weights[0]), int32(l.biases[i])}
	}
	l.One = make([]uint64, l.Words)
	l.Pack(l.One, make([]int32, o.Vars()))
}

// Narrowest returns the order's layout with the smallest fields.
func (o *Order) Narrowest() *Layout { return &o.layouts[0] }

// Wider returns the layout with fields twice as wide, or nil if there is none.
func (l *Layout) Wider() *Layout {
	if l.level+1 == len(l.order.layouts) {
		return nil
	}
	return &l.order.layouts[l.level+1]
}

// PackAll packs count exponent vectors, which lie one after another, in the
// narrowest layout that holds them all.
func (o *Order) PackAll(count int, exponents []int32) (*Layout, []uint64, error) {
	n := o.Vars()
	for l := o.Narrowest(); l != nil; l = l.Wider() {
		packed, i := make([]uint64, count*l.Words), 0
		for i < count && l.Pack(packed[i*l.Words:], exponents[i*n:(i+1)*n]) {
			i++
		}
		if i == count {
			return l, packed, nil
		}
	}
	return nil, nil, ErrOverflow
}

// Variable packs variable v in the narrowest layout that holds it. It touches
// only the fields that involve v, so it is quick among thousands of variables.
func (o *Order) Variable(v int) (*Layout, []uint64) {
	for l := o.Narrowest(); ; l = l.Wider() {
		m := slices.Clone(l.One)
		fits := l.raise(m, o.fieldOf[v], v)
		for _, i := range o.sums {
			fits = fits && l.raise(m, i, v)
		}
		if fits {
			return l, m
		}
		if l.Wider() == nil {
			panic(ErrOverflow)
		}
	}
}

// raise changes field i of m from its value at 1 to that at variable v, and reports whether it fits.
func (l *Layout) raise(m []uint64, i, v int) bool {
	f, perWord := l.order.forms[i], 64/l.Bits
	if v < f.first || v >= f.first+len(f.weights) {
		return true
	}
	weight := int64(f.weights[v-f.first])
	m[i/perWord] += uint64(weight) << (64 - l.Bits*(i%perWord+1))
	return uint64(l.biases[i]+weight)>>(l.Bits-1) == 0
}

// Pack writes a monomial to dst, and reports whether it fits.
func (l *Layout) Pack(dst []uint64, exponents []int32) bool {
	var word, all uint64
	shift, next := 64, 0
	for i, f := range l.order.forms {
		field := uint64(l.biases[i] + f.at(exponents))
		all |= field
		shift -= l.Bits
		word |= field << shift
		if shift == 0 {
			dst[next], word, shift, next = word, 0, 64, next+1
		}
	}
	if next < l.Words {
		dst[next] = word
	}
	return all>>(l.Bits-1) == 0
}

// Exponent returns the exponent of variable v in m.
func (l *Layout) Exponent(m []uint64, v int) int32 {
	p := l.places[v]
	return p.sign * (int32(m[p.word]>>(p.shift&63)&(1<<l.Bits-1)) - p.bias)
}

// Unpack writes the exponents of m to dst.
func (l *Layout) Unpack(dst []int32, m []uint64) {
	for v := range l.places {
		dst[v] = l.Exponent(m, v)
	}
}

// Repack returns the monomials, which are packed by a layout of the same
// variables, packed by l. It reports false if one does not fit.
func (l *Layout) Repack(from *Layout, monomials []uint64) ([]uint64, bool) {
	if l == from || l.level == from.level && l.order.Equal(from.order) {
		return monomials, true
	}
	count := len(monomials) / from.Words
	packed, exponents := make([]uint64, count*l.Words), make([]int32, len(l.places))
	for i := range count {
		from.Unpack(exponents, monomials[i*from.Words:])
		if !l.Pack(packed[i*l.Words:], exponents) {
			return nil, false
		}
	}
	return packed, true
}

// At returns the i-th of a run of packed monomials.
func (l *Layout) At(monomials []uint64, i int) []uint64 {
	return monomials[i*l.Words : (i+1)*l.Words]
}

// Compare returns the sign of the comparison of two monomials of one layout.
func Compare(a, b []uint64) int {
	for i, x := range a {
		if y := b[i]; x != y {
			if x < y {
				return -1
			}
			return 1
		}
	}
	return 0
}

// Mul writes a*b to dst, and reports whether it fits.
func (l *Layout) Mul(dst, a, b []uint64) bool {
	var all uint64
	for i, one := range l.One {
		dst[i] = a[i] + b[i] - one
		all |= dst[i]
	}
	return all&l.Guard == 0
}

// Quo writes a/b to dst, and reports whether b divides a.
func (l *Layout) Quo(dst, a, b []uint64) bool {
	var all uint64
	for i, one := range l.One {
		dst[i] = a[i] - b[i] + one
		all |= dst[i]
	}
	return all&l.Guard == 0
}
