package factor

import (
	"math/big"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/extension"
	"m2lite/ring/internal/unwind"
)

// An enlargement is a polynomial ring over a finite field, beside the same ring
// over a field that has more points to evaluate at.
type enlargement struct {
	*extension.Embedding
	small, large *ring.Ring
}

// ample is the order from which a field is taken to have points enough, until they run out.
const ample = 1 << 14

// enlarge returns r over a proper extension with at least so many elements.
func (w run) enlarge(r *ring.Ring, elements int) enlargement {
	e := unwind.Check(extension.WithElements(w.ctx, r.Coefficients().(coeff.FiniteField), float64(elements)))
	return enlargement{e, r, r.Over(e.Large)}
}

func hasFewerElements(k coeff.Domain, n int) bool {
	finite, ok := k.(coeff.FiniteField)
	return ok && finite.Order().Cmp(big.NewInt(int64(n))) < 0
}

func (e enlargement) up(f *ring.Poly) *ring.Poly {
	return extension.MapCoefficients(e.large, f, e.Image)
}

// down is for a polynomial whose coefficients lie in the small field.
func (e enlargement) down(f *ring.Poly) *ring.Poly {
	return extension.MapCoefficients(e.small, f, e.Preimage)
}

// splitOverExtension factors f over a larger field, and multiplies conjugate factors together.
func (w run) splitOverExtension(f *ring.Poly, x int) []*ring.Poly {
	e, q := w.enlarge(f.Ring(), min(ample, 4*f.TotalDegree()*f.DegreeIn(x))), f.Ring().Coefficients().(coeff.FiniteField).Order()
	frobenius := func(c coeff.Elem) coeff.Elem { return coeff.Pow(e.Large, c, q) }
	var factors, seen []*ring.Poly
	for _, g := range w.split(e.up(f), x) {
		norm := e.large.One()
		for g = g.Monic(); !slices.ContainsFunc(seen, g.Equal); g = extension.MapCoefficients(e.large, g, frobenius) {
			seen, norm = append(seen, g), w.mul(norm, g)
		}
		if !norm.IsConstant() {
			factors = append(factors, e.down(norm))
		}
	}
	return factors
}
