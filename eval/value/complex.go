package value

import "m2lite/linalg/module"

// A Complex is a ChainComplex of the language.
type Complex struct {
	Identity
	Caching
	Ring    *Ring
	Algebra *module.Complex
	// Summands are set for a direct sum, and Keys if they were given names.
	Summands []*Complex
	Keys     []Value
}

// NewComplex returns c, a complex over r.Algebra, as a value.
func NewComplex(r *Ring, c *module.Complex) *Complex { return &Complex{Ring: r, Algebra: c} }

// Class returns ChainComplex.
func (*Complex) Class() *Class { return ChainComplexClass }

// A ComplexMap is a ChainComplexMap of the language.
type ComplexMap struct {
	Identity
	Caching
	Target, Source *Complex
	Algebra        *module.ComplexMap
}

// Class returns ChainComplexMap.
func (*ComplexMap) Class() *Class { return ChainComplexMapClass }

// A BettiEntry is one key and value of a BettiTally.
type BettiEntry struct {
	Homological int
	Degree      []int
	// Weight is the number that stands for Degree in the printed table.
	Weight int
	Count  Value
}

// Key returns the sequence under which a BettiTally holds e.
func (e BettiEntry) Key() Value {
	return NewSequence(Int(e.Homological), IntList(e.Degree), Int(e.Weight))
}

// BettiEntries reads a BettiTally. It reports false if a key is not of the form
// (i, {d}, w), or a count is not a rational number.
func BettiEntries(t *HashTable) ([]BettiEntry, bool) {
	var entries []BettiEntry
	for key, count := range t.All() {
		parts, _ := AsSequence(key)
		if _, exact := ToRat(count); !exact || len(parts) != 3 {
			return nil, false
		}
		degree, ok := AsList(parts[1], ListClass)
		var ns []int
		for _, item := range append([]Value{parts[0], parts[2]}, degree...) {
			n, isInt := item.(Int)
			ns, ok = append(ns, int(n)), ok && isInt
		}
		if !ok {
			return nil, false
		}
		entries = append(entries, BettiEntry{Homological: ns[0], Weight: ns[1], Degree: ns[2:], Count: count})
	}
	return entries, true
}
