package schreyer

import (
	"math/big"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
)

// A field is the arithmetic of coefficients of type C, whose zero value is 0.
type field[C any] interface {
	unbox(a coeff.Elem) C
	// poly is Ring.FromElems.
	poly(r *ring.Ring, l *monomial.Layout, monomials []uint64, coeffs []C) *ring.Poly

	one() C
	isZero(a C) bool
	neg(a C) C
	inv(a C) C
	mul(a, b C) C
	// addMultiple adds c times a row to a dense vector.
	addMultiple(dense []C, c C, r row[C])
}

// residues is ZZ/p for a prime below 2^31.
type residues struct{ coeff.PrimeField }

func (residues) unbox(a coeff.Elem) uint32 { return uint32(a.(coeff.Residue)) }

func (residues) poly(r *ring.Ring, l *monomial.Layout, monomials []uint64, coeffs []uint32) *ring.Poly {
	return r.FromResidues(l, monomials, coeffs)
}

func (residues) one() uint32              { return 1 }
func (residues) isZero(a uint32) bool     { return a == 0 }
func (k residues) neg(a uint32) uint32    { return k.Sub32(0, a) }
func (k residues) inv(a uint32) uint32    { return k.Inv32(a) }
func (k residues) mul(a, b uint32) uint32 { return k.Mul32(a, b) }

// addMultiple uses Shoup's product: one division serves the whole row.
func (k residues) addMultiple(dense []uint32, c uint32, r row[uint32]) {
	p, scaled := k.P, uint64(c)<<32/uint64(k.P)
	coeffs := r.coeffs[:len(r.columns)]
	for i, j := range r.columns {
		x := coeffs[i]*c - uint32(uint64(coeffs[i])*scaled>>32)*p
		x = min(x, x-p) + dense[j]
		dense[j] = min(x, x-p)
	}
}

// A rational is an element of QQ. The integers below 2^31, which are nearly all
// that structured input meets, need no allocation.
type rational struct {
	small int64
	large *big.Rat
}

// rationals is QQ.
type rationals struct{}

func rationalOf(q *big.Rat) rational {
	if q.IsInt() && q.Num().BitLen() < 32 {
		return rational{small: q.Num().Int64()}
	}
	return rational{large: q}
}

func (a rational) rat() *big.Rat {
	if a.large != nil {
		return a.large
	}
	return new(big.Rat).SetInt64(a.small)
}

// plusProduct returns a + b*c.
func (a rational) plusProduct(b, c rational) rational {
	if a.large == nil && b.large == nil && c.large == nil {
		if n := a.small + b.small*c.small; -1<<31 < n && n < 1<<31 {
			return rational{small: n}
		}
	}
	sum := new(big.Rat).Mul(b.rat(), c.rat())
	if a != (rational{}) {
		sum.Add(sum, a.rat())
	}
	return rationalOf(sum)
}

func (rationals) unbox(a coeff.Elem) rational { return rationalOf(a.(*big.Rat)) }

func (rationals) poly(r *ring.Ring, l *monomial.Layout, monomials []uint64, coeffs []rational) *ring.Poly {
	elems := make([]coeff.Elem, len(coeffs))
	for i, c := range coeffs {
		elems[i] = c.rat()
	}
	return r.FromElems(l, monomials, elems)
}

func (rationals) one() rational              { return rational{small: 1} }
func (rationals) isZero(a rational) bool     { return a == rational{} }
func (rationals) inv(a rational) rational    { return rationalOf(new(big.Rat).Inv(a.rat())) }
func (rationals) mul(a, b rational) rational { return rational{}.plusProduct(a, b) }

func (rationals) neg(a rational) rational {
	if a.large != nil {
		return rational{large: new(big.Rat).Neg(a.large)}
	}
	return rational{small: -a.small}
}

func (rationals) addMultiple(dense []rational, c rational, r row[rational]) {
	for i, j := range r.columns {
		dense[j] = dense[j].plusProduct(c, r.coeffs[i])
	}
}

// boxed is any field, with nil for 0.
type boxed struct{ coeff.Domain }

func (boxed) unbox(a coeff.Elem) coeff.Elem { return a }

func (boxed) poly(r *ring.Ring, l *monomial.Layout, monomials []uint64, coeffs []coeff.Elem) *ring.Poly {
	return r.FromElems(l, monomials, coeffs)
}

func (k boxed) one() coeff.Elem                { return k.One() }
func (k boxed) isZero(a coeff.Elem) bool       { return a == nil || k.IsZero(a) }
func (k boxed) neg(a coeff.Elem) coeff.Elem    { return k.Neg(a) }
func (k boxed) mul(a, b coeff.Elem) coeff.Elem { return k.Mul(a, b) }

func (k boxed) inv(a coeff.Elem) coeff.Elem {
	inverse, _ := k.Quo(k.One(), a)
	return inverse
}

func (k boxed) addMultiple(dense []coeff.Elem, c coeff.Elem, r row[coeff.Elem]) {
	for i, j := range r.columns {
		sum := k.Mul(c, r.coeffs[i])
		if dense[j] != nil {
			sum = k.Add(sum, dense[j])
		}
		dense[j] = sum
	}
}
