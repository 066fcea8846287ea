package value

import (
	"errors"
	"math/big"
	"slices"

	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/groebner"
	"m2lite/ring/ideal"
	"m2lite/ring/monomial"
)

// An Ideal is an Ideal or a MonomialIdeal of the language.
type Ideal struct {
	Caching
	Ring    *Ring
	Algebra *ideal.Ideal

	isMonomial bool
	generators *Matrix
}

// NewIdeal returns a, an ideal of r.Algebra, as a value.
func NewIdeal(r *Ring, a *ideal.Ideal) *Ideal { return &Ideal{Ring: r, Algebra: a} }

// IdealOf returns the ideal that some elements of r.Algebra generate.
func IdealOf(r *Ring, generators ...*ring.Poly) *Ideal {
	return NewIdeal(r, ideal.New(r.Algebra, generators...))
}

// IdealOfMatrix returns the ideal of the entries of f, taken column by column.
func IdealOfMatrix(r *Ring, f *linalg.Matrix) *Ideal {
	var generators []*ring.Poly
	for _, column := range f.Columns() {
		generators = append(generators, column.Dense(r.Algebra, f.NumRows())...)
	}
	a := IdealOf(r, generators...)
	if f.NumRows() == 1 && f.Target()[0].IsZero() && f.Degree().IsZero() && f.IsHomogeneous() {
		a.generators = NewMatrix(r, f)
	}
	return a
}

// NewMonomialIdeal returns m as a MonomialIdeal of the polynomial ring r.
func NewMonomialIdeal(r *Ring, m *monomial.Ideal) *Ideal {
	return &Ideal{Ring: r, Algebra: ideal.FromMonomials(r.Algebra, m), isMonomial: true}
}

// Class returns Ideal or MonomialIdeal.
func (a *Ideal) Class() *Class {
	if a.isMonomial {
		return MonomialIdealClass
	}
	return IdealClass
}

// Kind returns Ideal.
func (*Ideal) Kind() *Class { return IdealClass }

// Polys returns the generators, which the caller must not change.
func (a *Ideal) Polys() []*ring.Poly { return a.Algebra.Generators() }

// Generators returns the matrix whose one row is the generators.
func (a *Ideal) Generators() *Matrix {
	if a.generators == nil {
		a.generators = NewMatrix(a.Ring, linalg.FromRows(a.Ring.Algebra, [][]*ring.Poly{a.Polys()}))
	}
	return a.generators
}

// Hash depends on the generators.
func (a *Ideal) Hash() uint32 { return hashColumns(ring.NewVector(a.Polys()...)) }

// Same reports whether other is of the same class, with the same generators.
func (a *Ideal) Same(other Value) bool {
	b, ok := other.(*Ideal)
	return ok && a.Ring == b.Ring && a.isMonomial == b.isMonomial && slices.EqualFunc(a.Polys(), b.Polys(), (*ring.Poly).Equal)
}

// A GroebnerBasis is the basis of the span of some columns, or a part of it.
type GroebnerBasis struct {
	Identity
	Caching
	Ring *Ring
	// Generators are the columns, and Relations more of them that mingens, syz and // work modulo.
	Generators *linalg.Matrix
	Relations  []ring.Vector
	Basis      *groebner.Basis
	// Limit names the option that stopped the computation, and is "" if it is complete.
	Limit string
	// Degree finds the last degree that the status line names.
	Degree func() int
	// Tracked is the same computation with its change of basis, once that is needed.
	Tracked *groebner.Tracked
}

// Class returns GroebnerBasis.
func (*GroebnerBasis) Class() *Class { return GroebnerBasisClass }

// NewHilbertPolynomial returns p as a ProjectiveHilbertPolynomial: the table of
// its nonzero coefficients, by the dimension of their projective space.
func NewHilbertPolynomial(p ideal.HilbertPolynomial) *HashTable {
	table := NewHashTable(ProjectiveHilbertPolynomialClass)
	for n, c := range p {
		if c.Sign() != 0 {
			table.Set(Int(n), NewInteger(c))
		}
	}
	return table
}

// maxProjectiveSpace bounds the keys of a ProjectiveHilbertPolynomial.
const maxProjectiveSpace = 1 << 20

// ToHilbertPolynomial converts a ProjectiveHilbertPolynomial, or an integer.
func ToHilbertPolynomial(v Value) (ideal.HilbertPolynomial, error) {
	var p ideal.HilbertPolynomial
	table, isTable := v.(*HashTable)
	if !isTable {
		table = NewHashTable(HashTableClass)
		table.Set(Int(0), v)
	}
	for key, item := range table.All() {
		n, isSmall := key.(Int)
		c, isInteger := item.(Integer)
		if !isSmall || !isInteger || n < 0 || n > maxProjectiveSpace {
			return nil, errors.New("expected a Hilbert polynomial with integer coefficients for dimensions of projective spaces")
		}
		for c.Sign() != 0 && len(p) <= int(n) {
			p = append(p, new(big.Int))
		}
		if c.Sign() != 0 {
			p[n] = c.Big()
		}
	}
	return p, nil
}
