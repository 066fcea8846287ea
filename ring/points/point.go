package points

import (
	"context"
	"errors"
	"math"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/internal/univariate"
)

// A Point has coordinates in a finite field.
type Point struct {
	// Field is the field over which the point was sought, or a coeff.Tower over it.
	Field       coeff.Domain
	Coordinates []coeff.Elem

	ring     *ring.Ring
	residues []uint32 // the coordinates, if Field is a word-size prime field
}

func newPoint(r *ring.Ring, field coeff.Domain, coordinates []coeff.Elem) *Point {
	p := &Point{Field: field, Coordinates: coordinates, ring: r}
	if _, ok := field.(coeff.PrimeField); ok {
		for _, x := range coordinates {
			p.residues = append(p.residues, uint32(x.(coeff.Residue)))
		}
	}
	return p
}

// Eval returns the value of a polynomial in the same variables. Coefficients of
// another kind, such as rational numbers, are converted.
func (p *Point) Eval(ctx context.Context, f *ring.Poly) (value coeff.Elem, err error) {
	if f.Ring().Coefficients() != p.ring.Coefficients() {
		if f, err = p.ring.Convert(ctx, f); err != nil {
			return nil, err
		}
	}
	if p.residues != nil {
		return coeff.Residue(f.EvalResidues(p.residues)), nil
	}
	return f.Eval(p.Field, p.Coordinates)
}

// Support returns the variables that are not zero at the point.
func (p *Point) Support() []int {
	var support []int
	for v, x := range p.Coordinates {
		if !p.Field.IsZero(x) {
			support = append(support, v)
		}
	}
	return support
}

// InGaloisField returns the coordinates in a field that package coeff knows: the
// one over which the point was sought if they lie there, or else a Galois field.
func (p *Point) InGaloisField(ctx context.Context) (coeff.Domain, []coeff.Elem, error) {
	residueField, ok := p.Field.(*univariate.Field)
	if !ok {
		return p.Field, p.Coordinates, nil
	}
	modulus := residueField.Modulus()
	field, embed, err := extension(ctx, p.ring.Coefficients(), modulus.Degree())
	if err != nil {
		return nil, nil, err
	}
	over := univariate.Ring{K: field}
	image := func(f univariate.Poly) (g univariate.Poly) {
		for _, c := range f {
			g = append(g, embed(c))
		}
		return g
	}
	roots, err := over.Roots(ctx, image(modulus))
	if err != nil {
		return nil, nil, err
	}
	coordinates := make([]coeff.Elem, len(p.Coordinates))
	for v, x := range p.Coordinates {
		coordinates[v] = over.Eval(image(x.(univariate.Poly)), roots[0])
	}
	return field, coordinates, nil
}

// extension returns a field of the given degree over k, and an embedding of k.
func extension(ctx context.Context, k coeff.Domain, degree int) (coeff.GaloisField, func(coeff.Elem) coeff.Elem, error) {
	switch k := k.(type) {
	case coeff.PrimeField:
		field := galoisField(ctx, k, degree)
		return field, func(c coeff.Elem) coeff.Elem { return field.FromCoordinates([]uint32{uint32(c.(coeff.Residue))}) }, nil
	case coeff.GaloisField:
		field := galoisField(ctx, k.Base(), k.Degree()*degree)
		over := univariate.Ring{K: field}
		lift := func(residues []uint32) (f univariate.Poly) {
			for _, c := range residues {
				f = append(f, field.FromCoordinates([]uint32{c}))
			}
			return f
		}
		roots, err := over.Roots(ctx, lift(k.Modulus()))
		return field, func(c coeff.Elem) coeff.Elem { return over.Eval(lift(k.Coordinates(c)), roots[0]) }, err
	}
	return nil, nil, errors.New("a Galois field needs a characteristic below 2^31")
}

// galoisField prefers the Conway polynomial where the search for it is short.
func galoisField(ctx context.Context, k coeff.PrimeField, degree int) coeff.GaloisField {
	if math.Pow(float64(k.P), float64(degree)) <= 1<<20 {
		if field, ok := coeff.ConwayField(ctx, k, degree); ok {
			return field
		}
	}
	return coeff.Extend(k, degree)
}
