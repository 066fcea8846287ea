package factor

import (
	"context"
	"math/big"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/internal/univariate"
)

// An extension is a polynomial ring over a small finite field, beside the same
// ring over a field that has enough points to evaluate at.
type extension struct {
	small, large *ring.Ring
	// image and preimage relate the small field's elements to their copies, by String.
	image, preimage map[string]coeff.Elem
}

// maxEnlarged is the order from which a field is taken to have points enough.
const maxEnlarged = 1 << 14

// enlarge returns an extension of k with the given number of elements or with
// maxEnlarged, or nil if k has as many itself.
func enlarge(r *ring.Ring, k coeff.FiniteField, size int) *extension {
	size = min(size, maxEnlarged)
	if k.Order().Cmp(big.NewInt(int64(size))) >= 0 {
		return nil
	}
	q, degree := int(k.Order().Int64()), 1
	for order := q; order < size; order *= q {
		degree++
	}
	return extend(r, k, degree)
}

func extend(r *ring.Ring, k coeff.FiniteField, degree int) *extension {
	base, modulus := coeff.PrimeField{P: uint32(k.Characteristic().Uint64())}, []uint32{0, 1}
	galois, isGalois := k.(coeff.GaloisField)
	if isGalois {
		modulus = galois.Modulus()
	}
	large := coeff.Extend(base, degree*(len(modulus)-1))
	dense := univariate.Ring{K: large}
	over := func(coordinates []uint32) univariate.Poly {
		elems := make([]coeff.Elem, len(coordinates))
		for i, c := range coordinates {
			elems[i] = large.FromCoordinates([]uint32{c})
		}
		return dense.New(elems...)
	}
	generator := check(dense.Roots(context.Background(), over(modulus)))[0]
	e := &extension{r, r.Over(large), map[string]coeff.Elem{}, map[string]coeff.Elem{}}
	for i := range k.Order().Int64() {
		a, coordinates := k.Element(big.NewInt(i)), []uint32{uint32(i)}
		if isGalois {
			coordinates = galois.Coordinates(a)
		}
		b := dense.Eval(over(coordinates), generator)
		e.image[a.String()], e.preimage[b.String()] = b, a
	}
	return e
}

func (e *extension) up(w run, f *ring.Poly) *ring.Poly {
	return w.mapCoefficients(e.large, f, func(c coeff.Elem) coeff.Elem { return e.image[c.String()] })
}

// down is for a polynomial whose coefficients lie in the small field.
func (e *extension) down(w run, f *ring.Poly) *ring.Poly {
	return w.mapCoefficients(e.small, f, func(c coeff.Elem) coeff.Elem { return e.preimage[c.String()] })
}

// mapCoefficients returns f with other coefficients, in a ring with the same order.
func (w run) mapCoefficients(r *ring.Ring, f *ring.Poly, image func(coeff.Elem) coeff.Elem) *ring.Poly {
	w.poll()
	elems := f.Coeffs()
	for i, c := range elems {
		elems[i] = image(c)
	}
	l, monomials := f.Monomials()
	return r.FromElems(l, monomials, elems)
}
