package value

import (
	"math/big"

	"m2lite/ring"
	"m2lite/ring/coeff"
)

// elementClass lets a Ring embed the class of its elements and still have a Class method.
type elementClass = Class

// A Ring is a ring of the language, and the type of its elements. Rings form
// towers: each is built from its Base, whose elements promote to it.
type Ring struct {
	*elementClass
	Caching
	// Algebra holds the elements. A field has no variables there.
	Algebra *ring.Ring
	// Base is the coefficient ring of a polynomial ring, what a quotient ring
	// or a Galois field is presented over, and the domain of a fraction field.
	// It is nil for ZZ.
	Base *Ring
	// Variables are the Symbols and IndexedVariables that name the generators.
	Variables []Value
	// Relations generate, in Base.Algebra, the ideal of a quotient ring.
	Relations []*ring.Poly
	// MonomialOrder lists the blocks of a polynomial ring's order, as options.
	MonomialOrder []Value
	// Fractions is the fraction field, once it has been made.
	Fractions *Ring
}

// The rings of numbers, which all interpreters share. RR is the field RR_53;
// the language's RR, the family of all precisions, is RRClass.
var (
	ZZ = numberRing(ZZClass, nil, coeff.Integers{})
	QQ = numberRing(QQClass, ZZ, coeff.Rationals{})
	RR = numberRing(Predeclare("", RealFieldClass, RRClass), QQ, coeff.Reals{})
)

func numberRing(class *Class, base *Ring, k coeff.Domain) *Ring {
	r := &Ring{elementClass: class, Algebra: ring.New(k), Base: base}
	class.setOwner(r)
	return r
}

// NewRing returns a ring of the given class, such as PolynomialRingClass.
func NewRing(class *Class, base *Ring, algebra *ring.Ring, variables []Value) *Ring {
	r := &Ring{elementClass: NewClass(class, RingElementClass), Algebra: algebra, Base: base, Variables: variables}
	r.setOwner(r)
	return r
}

// Quotient returns r/(relations), whose elements lie in algebra. The relations lie in r.Algebra.
func (r *Ring) Quotient(algebra *ring.Ring, relations []*ring.Poly) *Ring {
	q := NewRing(QuotientRingClass, r, algebra, r.Variables)
	q.Relations, q.MonomialOrder = relations, r.MonomialOrder
	return q
}

// Kind returns Ring.
func (*Ring) Kind() *Class { return RingClass }

// Cache returns the ring's CacheTable. The shared rings keep nothing in theirs.
func (r *Ring) Cache() *HashTable {
	if r.Shared() {
		return NewHashTable(CacheTableClass)
	}
	return r.Caching.Cache()
}

// Polynomial returns the polynomial ring of which r is a quotient, r itself if
// it is one, and otherwise nil.
func (r *Ring) Polynomial() *Ring {
	for r.Class() == QuotientRingClass {
		r = r.Base
	}
	if r.Class() != PolynomialRingClass {
		return nil
	}
	return r
}

// Scalars returns the ring that r's coefficients lie in: r itself unless it is
// a polynomial ring or a quotient of one.
func (r *Ring) Scalars() *Ring {
	if p := r.Polynomial(); p != nil {
		return p.Base
	}
	return r
}

// Element returns f, which lies in r.Algebra, as a value: a number for ZZ, QQ and RR.
func (r *Ring) Element(f *ring.Poly) Value {
	switch r {
	case ZZ:
		return NewInteger(f.LeadCoeff().(*big.Int))
	case QQ:
		return NewRat(f.LeadCoeff().(*big.Rat))
	case RR:
		return Real(f.LeadCoeff().(coeff.Real))
	}
	return &RingElement{Ring: r, Poly: f}
}

// Elements returns the List of the given elements of r.Algebra.
func (r *Ring) Elements(polys []*ring.Poly) *List { return ListOf(polys, r.Element) }

// Coefficient returns an element of the coefficient domain as a value of r.Scalars().
func (r *Ring) Coefficient(c coeff.Elem) Value {
	k := r.Scalars()
	return k.Element(k.Algebra.Constant(c))
}

// A RingElement is an element of a ring other than ZZ, QQ and RR.
type RingElement struct {
	Ring *Ring
	Poly *ring.Poly
}

// Class returns the element's ring.
func (e *RingElement) Class() *Class { return e.Ring.elementClass }

// Kind returns RingElement.
func (*RingElement) Kind() *Class { return RingElementClass }

// Hash depends on the polynomial alone.
func (e *RingElement) Hash() uint32 { return uint32(e.Poly.Hash()) & 0x7fffffff }

// Same reports whether other is the same element of the same ring.
func (e *RingElement) Same(other Value) bool {
	f, ok := other.(*RingElement)
	return ok && e.Ring == f.Ring && e.Poly.Equal(f.Poly)
}

// RingOf returns the ring of a number or ring element, or nil for another value.
func RingOf(v Value) *Ring {
	switch v := v.(type) {
	case *RingElement:
		return v.Ring
	case Integer:
		return ZZ
	case *Rat:
		return QQ
	case Real:
		return RR
	}
	return nil
}
