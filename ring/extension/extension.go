// Package extension embeds a finite field in a larger one, for methods that need
// more points to evaluate at than the field has.
package extension

import (
	"context"
	"math"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/internal/univariate"
	"m2lite/ring/internal/unwind"
)

// An Embedding is a homomorphism of a finite field into Large.
type Embedding struct {
	Large coeff.GaloisField

	// small is nil for a prime field, and otherwise generator is the image of its own.
	small     coeff.GaloisField
	generator coeff.Elem
	// basis spans the image over the prime field. Each member has the leading
	// coordinate 1, in a place of its own, and comes from that member of preimages.
	basis, preimages []coeff.Elem
}

// Exists reports whether k is a finite field that has extensions: one of characteristic below 2^31.
func Exists(k coeff.Domain) bool {
	switch k.(type) {
	case coeff.PrimeField, coeff.GaloisField:
		return true
	}
	return false
}

// Base returns the prime field of a field that has extensions, and the degree over it.
func Base(k coeff.FiniteField) (coeff.PrimeField, int) {
	if galois, ok := k.(coeff.GaloisField); ok {
		return galois.Base(), galois.Degree()
	}
	return k.(coeff.PrimeField), 1
}

// WithElements embeds k in a proper extension that has at least so many elements.
func WithElements(ctx context.Context, k coeff.FiniteField, elements float64) (*Embedding, error) {
	base, degree := Base(k)
	steps := int(math.Log(elements)/math.Log(float64(base.P))/float64(degree)) + 1
	return New(ctx, k, coeff.Extend(base, degree*max(2, steps)))
}

// New embeds k in a field of its characteristic whose degree is a multiple of its
// own. Between Conway's fields that is the standard embedding.
func New(ctx context.Context, k coeff.FiniteField, large coeff.GaloisField) (e *Embedding, err error) {
	small, ok := k.(coeff.GaloisField)
	if !ok {
		return &Embedding{Large: large}, nil
	}
	defer unwind.Catch(&err)
	e = &Embedding{Large: large, small: small, generator: generatorIn(ctx, large, small)}
	for power := small.One(); len(e.basis) < small.Degree(); power = small.Mul(power, small.FromCoordinates([]uint32{0, 1})) {
		rest, taken := e.reduce(e.Image(power))
		coordinates := large.Coordinates(rest)
		inverse := large.Base().Inv32(coordinates[len(coordinates)-1])
		e.basis = append(e.basis, large.Mul(rest, scalar(large, inverse)))
		e.preimages = append(e.preimages, small.Mul(small.Sub(power, taken), scalar(small, inverse)))
	}
	return e, nil
}

// generatorIn returns a root in large of the modulus of small.
func generatorIn(ctx context.Context, large, small coeff.GaloisField) coeff.Elem {
	if root, ok := coeff.SubfieldGenerator(large, small); ok {
		return root
	}
	var modulus univariate.Poly
	for _, c := range small.Modulus() {
		modulus = append(modulus, scalar(large, c))
	}
	return univariate.Over(ctx, large).Root(modulus)
}

func scalar(k coeff.GaloisField, c uint32) coeff.Elem { return k.FromCoordinates([]uint32{c}) }

// reduce writes b as rest plus the image of taken. No member of the basis has a
// coordinate where an earlier one leads, so one pass does.
func (e *Embedding) reduce(b coeff.Elem) (rest, taken coeff.Elem) {
	taken = e.small.Zero()
	for i, member := range e.basis {
		if place, coordinates := len(e.Large.Coordinates(member))-1, e.Large.Coordinates(b); place < len(coordinates) {
			b = e.Large.Sub(b, e.Large.Mul(member, scalar(e.Large, coordinates[place])))
			taken = e.small.Add(taken, e.small.Mul(e.preimages[i], scalar(e.small, coordinates[place])))
		}
	}
	return b, taken
}

// Image returns the image of an element of the small field.
func (e *Embedding) Image(a coeff.Elem) coeff.Elem {
	if e.small == nil {
		return scalar(e.Large, uint32(a.(coeff.Residue)))
	}
	value := e.Large.Zero()
	for _, c := range slices.Backward(e.small.Coordinates(a)) {
		value = e.Large.Add(e.Large.Mul(value, e.generator), scalar(e.Large, c))
	}
	return value
}

// Preimage undoes Image.
func (e *Embedding) Preimage(b coeff.Elem) coeff.Elem {
	if e.small != nil {
		_, a := e.reduce(b)
		return a
	}
	if e.Large.IsZero(b) {
		return coeff.Residue(0)
	}
	return coeff.Residue(e.Large.Coordinates(b)[0])
}

// MapCoefficients returns f with other coefficients, in a ring with the same order.
func MapCoefficients(r *ring.Ring, f *ring.Poly, image func(coeff.Elem) coeff.Elem) *ring.Poly {
	elems := f.Coeffs()
	for i, c := range elems {
		elems[i] = image(c)
	}
	l, monomials := f.Monomials()
	return r.FromElems(l, monomials, elems)
}
