package ring

import (
	"iter"
	"math/big"
	"slices"

	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
)

// storage says which of a Poly's coefficient slices a ring uses.
type storage uint8

const (
	boxedStorage storage = iota
	residueStorage
	integerStorage
)

// A Poly is an immutable element of a Ring: parallel slices of monomials, in
// decreasing order, and of non-zero coefficients. Each polynomial has its own
// layout, as narrow as its degrees allow or wider. In a quotient ring it is a
// normal form. The slices that its methods return must not be changed.
type Poly struct {
	ring      *Ring
	layout    *monomial.Layout
	monomials []uint64

	residues []uint32
	integers []big.Int
	den      *big.Int // above 1 and prime to the integers' gcd, or nil for 1
	elems    []coeff.Elem
}

// Ring returns the ring of f.
func (f *Poly) Ring() *Ring { return f.ring }

// Lift returns the normal form of f as an element of the polynomial ring.
func (f *Poly) Lift() *Poly { return f.ring.ambient.Adopt(f) }

// Len returns the number of terms.
func (f *Poly) Len() int { return len(f.residues) + len(f.integers) + len(f.elems) }

// IsZero reports whether f is 0.
func (f *Poly) IsZero() bool { return len(f.monomials) == 0 }

// IsConstant reports whether f lies in the coefficient ring.
func (f *Poly) IsConstant() bool { return f.IsZero() || slices.Equal(f.monomials, f.layout.One) }

// IsOne reports whether f is 1.
func (f *Poly) IsOne() bool { return f.Equal(f.ring.one) }

// IsConstantUnit reports whether f is a unit of the coefficient ring.
func (f *Poly) IsConstantUnit() bool {
	if f.IsZero() || !f.IsConstant() {
		return false
	}
	k := f.ring.Coefficients()
	if k.IsField() {
		return true
	}
	_, unit := k.Quo(k.One(), f.Coeff(0))
	return unit
}

// Monomials returns the packed monomials, one after another, with their layout.
func (f *Poly) Monomials() (*monomial.Layout, []uint64) { return f.layout, f.monomials }

// Residues returns the coefficients over a word-size prime field.
func (f *Poly) Residues() []uint32 { return f.residues }

// DenseResidues returns all the coefficients of a polynomial in the first
// variable alone over a word-size prime field, constant term first.
func (f *Poly) DenseResidues() []uint32 {
	dense := make([]uint32, f.DegreeIn(0)+1)
	for i, c := range f.residues {
		dense[f.Exponent(i, 0)] = c
	}
	return dense
}

// Integers returns the coefficients over ZZ or QQ, as numerators over their
// least common denominator.
func (f *Poly) Integers() (numerators []big.Int, denominator *big.Int) {
	if f.den == nil {
		return f.integers, big.NewInt(1)
	}
	return f.integers, f.den
}

// Coeff returns the coefficient of term i. Term 0 is the leading one.
func (f *Poly) Coeff(i int) coeff.Elem {
	switch f.ring.Coefficients().(type) {
	case coeff.PrimeField:
		return coeff.Residue(f.residues[i])
	case coeff.Integers:
		return &f.integers[i]
	case coeff.Rationals:
		if f.den == nil {
			return new(big.Rat).SetInt(&f.integers[i])
		}
		return new(big.Rat).SetFrac(&f.integers[i], f.den)
	}
	return f.elems[i]
}

// Coeffs returns all the coefficients, boxed, in a new slice.
func (f *Poly) Coeffs() []coeff.Elem {
	elems := make([]coeff.Elem, f.Len())
	for i := range elems {
		elems[i] = f.Coeff(i)
	}
	return elems
}

// LeadCoeff returns the leading coefficient, or 0 for 0.
func (f *Poly) LeadCoeff() coeff.Elem {
	if f.IsZero() {
		return f.ring.Coefficients().Zero()
	}
	return f.Coeff(0)
}

// CoeffOf returns the coefficient of the monomial with the given exponents.
func (f *Poly) CoeffOf(exponents []int32) coeff.Elem {
	if m := make([]uint64, f.layout.Words); f.layout.Pack(m, exponents) {
		for low, high := 0, f.Len(); low < high; {
			mid := (low + high) / 2
			switch monomial.Compare(f.at(mid), m) {
			case 0:
				return f.Coeff(mid)
			case 1:
				low = mid + 1
			default:
				high = mid
			}
		}
	}
	return f.ring.Coefficients().Zero()
}

func (f *Poly) at(i int) []uint64 { return f.layout.At(f.monomials, i) }

// Exponent returns the exponent of variable v in term i.
func (f *Poly) Exponent(i, v int) int32 { return f.layout.Exponent(f.at(i), v) }

// Exponents returns the exponents of term i, in a new slice.
func (f *Poly) Exponents(i int) []int32 {
	exponents := make([]int32, f.ring.Vars())
	f.layout.Unpack(exponents, f.at(i))
	return exponents
}

// Terms yields the index and the exponents of each term, from the leading one
// down. The slice is overwritten at each step, so the loop may change it.
func (f *Poly) Terms() iter.Seq2[int, []int32] {
	return func(yield func(int, []int32) bool) {
		exponents := make([]int32, f.ring.Vars())
		for i := range f.Len() {
			f.layout.Unpack(exponents, f.at(i))
			if !yield(i, exponents) {
				return
			}
		}
	}
}

// Slice returns the sum of terms from to to-1.
func (f *Poly) Slice(from, to int) *Poly {
	indices := make([]int32, to-from)
	for i := range indices {
		indices[i] = int32(from + i)
	}
	return f.pick(indices)
}

// LeadTerm returns the leading term, or 0 for 0.
func (f *Poly) LeadTerm() *Poly { return f.Slice(0, min(1, f.Len())) }

// LeadTerms returns the sum of the terms that the first n parts of the order,
// as Order.AgreeIn counts them, cannot tell from the leading one.
func (f *Poly) LeadTerms(n int) *Poly {
	if f.IsZero() {
		return f
	}
	lead := f.Exponents(0)
	return f.Select(func(exponents []int32) bool { return f.ring.Order().AgreeIn(n, lead, exponents) })
}

// MonomialAt returns the monomial of term i, with coefficient 1.
func (f *Poly) MonomialAt(i int) *Poly {
	m := *f.ring.one
	m.layout, m.monomials = f.layout, f.at(i)
	return &m
}

// Select returns the sum of the terms whose exponents satisfy keep.
func (f *Poly) Select(keep func(exponents []int32) bool) *Poly {
	var indices []int32
	for i, exponents := range f.Terms() {
		if keep(exponents) {
			indices = append(indices, int32(i))
		}
	}
	return f.pick(indices)
}

// pick returns the sum of the terms with the given increasing indices.
func (f *Poly) pick(indices []int32) *Poly {
	if len(indices) == f.Len() {
		return f
	}
	monomials := gatherMonomials(f.layout, f.monomials, indices)
	switch f.ring.storage {
	case residueStorage:
		return f.ring.FromResidues(f.layout, monomials, gather(f.residues, indices))
	case integerStorage:
		return f.ring.FromIntegers(f.layout, monomials, gather(f.integers, indices), f.den)
	default:
		return f.ring.FromElems(f.layout, monomials, gather(f.elems, indices))
	}
}

func gather[T any](items []T, indices []int32) []T {
	picked := make([]T, len(indices))
	for i, at := range indices {
		picked[i] = items[at]
	}
	return picked
}

func gatherMonomials(l *monomial.Layout, monomials []uint64, indices []int32) []uint64 {
	if l.Words == 1 {
		return gather(monomials, indices)
	}
	picked := make([]uint64, 0, len(indices)*l.Words)
	for _, at := range indices {
		picked = append(picked, l.At(monomials, int(at))...)
	}
	return picked
}

// widen returns f packed by l, a layout of its ring's order that is at least as wide as its own.
func (f *Poly) widen(l *monomial.Layout) *Poly {
	if f.layout == l {
		return f
	}
	g := *f
	g.layout = l
	g.monomials, _ = l.Repack(f.layout, f.monomials)
	return &g
}

func wider(a, b *monomial.Layout) *monomial.Layout {
	if a.Bits < b.Bits {
		return b
	}
	return a
}

// align returns f and g in one layout.
func align(f, g *Poly) (*Poly, *Poly) {
	if f.ring != g.ring {
		panic(ErrDifferentRings)
	}
	l := wider(f.layout, g.layout)
	return f.widen(l), g.widen(l)
}
