package points

import (
	"context"
	"errors"
	"fmt"
	"math"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/extension"
	"m2lite/ring/internal/univariate"
	"m2lite/ring/internal/unwind"
)

// A Point has coordinates in a finite field.
type Point struct {
	// Field is the field over which the point was sought, or a coeff.Tower over it
	// whose elements are of a private type: see InGaloisField.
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

// maxGaloisDegree is the greatest degree of a Galois field over its prime field.
const maxGaloisDegree = 256

// InGaloisField returns the coordinates in a field that package coeff knows: the
// one over which the point was sought if they lie there, or else a Galois field.
// If both are Conway's, the first lies in the second by the standard embedding.
func (p *Point) InGaloisField(ctx context.Context) (k coeff.Domain, coordinates []coeff.Elem, err error) {
	residueField, ok := p.Field.(*univariate.Field)
	if !ok {
		return p.Field, p.Coordinates, nil
	}
	defer unwind.Catch(&err)
	e, root := rootField(ctx, p.ring.Coefficients().(coeff.FiniteField), residueField.Modulus())
	for _, x := range p.Coordinates {
		coordinates = append(coordinates, univariate.Over(ctx, e.Large).Eval(image(e, x.(univariate.Poly)), root))
	}
	return e.Large, coordinates, nil
}

// rootField returns the extension of k by a root of an irreducible polynomial,
// and that root. Where a root is cheap to find, the field depends only on the
// degree, and is Conway's if the search for that is short.
func rootField(ctx context.Context, k coeff.FiniteField, f univariate.Poly) (*extension.Embedding, coeff.Elem) {
	const lowDegree, fewElements = 8, 1 << 20
	if !extension.Exists(k) {
		unwind.On(errors.New("a Galois field needs a characteristic below 2^31"))
	}
	base, degree := extension.Base(k)
	if degree *= f.Degree(); degree > maxGaloisDegree {
		unwind.On(fmt.Errorf("the point lies in a Galois field of degree %d; the limit is %d", degree, maxGaloisDegree))
	}
	var field coeff.GaloisField
	found := false
	if math.Pow(float64(base.P), float64(degree)) <= fewElements {
		field, found = coeff.ConwayField(ctx, base, degree)
	}
	if !found && degree > lowDegree && k == coeff.FiniteField(base) {
		modulus := make([]uint32, len(f))
		for i, c := range f {
			modulus[i] = uint32(c.(coeff.Residue))
		}
		field = unwind.Check(coeff.NewGaloisField(base, modulus))
		return unwind.Check(extension.New(ctx, k, field)), field.FromCoordinates([]uint32{0, 1})
	}
	if !found {
		field = coeff.Extend(base, degree)
	}
	e := unwind.Check(extension.New(ctx, k, field))
	return e, univariate.Over(ctx, field).Root(image(e, f))
}

func image(e *extension.Embedding, f univariate.Poly) (g univariate.Poly) {
	for _, c := range f {
		g = append(g, e.Image(c))
	}
	return g
}
