package factor

import (
	"math/rand/v2"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/internal/univariate"
)

// liftGCD is the EZ-GCD of Moses and Yun: the gcd of two images in one variable x
// is lifted as a factor of f or of g. An image of full degree bounds the gcd's
// degree in x, so a common divisor that reaches the bound is the gcd, up to the
// contents. It returns nil if the image shares a factor with both cofactors.
func (w run) liftGCD(f, g *ring.Poly, vars []int, random *rand.Rand) *ring.Poly {
	r, dense := f.Ring(), w.dense(f.Ring())
	x := slices.MinFunc(vars, func(u, v int) int { return w.leadIn(g, u).Len() - w.leadIn(g, v).Len() })
	others := without(vars, x)
	images := func(point []coeff.Elem) (a, b, d univariate.Poly) {
		a, b = toDense(w.evaluate(f, others, point), x), toDense(w.evaluate(g, others, point), x)
		if a.Degree() < f.DegreeIn(x) || b.Degree() < g.DegreeIn(x) {
			return nil, nil, nil
		}
		return a, b, dense.GCD(a, b)
	}
	// A general point shows the true degree, which exposes an unlucky sparse one.
	_, _, general := images(randomPoint(r.Coefficients(), len(others), 1<<16, random))
	for attempt := 0; attempt <= attemptsWithZeros && general.Degree() > 0; attempt++ {
		point := sparsePoint(r.Coefficients(), len(others), attempt, random)
		a, b, image := images(point)
		if image.Degree() != general.Degree() {
			continue
		}
		multiple := g
		if dense.GCD(image, dense.Quo(b, image)).Degree() > 0 {
			if multiple = f; dense.GCD(image, dense.Quo(a, image)).Degree() > 0 {
				continue
			}
		}
		shift := w.shifter(others, point)
		d := w.liftFactor(shift(multiple, (*ring.Poly).Add), w.fromDense(r, x, image), x)
		if d == nil {
			return nil
		}
		d = shift(d, (*ring.Poly).Sub)
		if d = w.withoutContent(d, x); w.divides(d, g) && w.divides(d, f) {
			return w.mul(d, w.gcdOfAll(append(w.coefficientsIn(f, x), w.coefficientsIn(g, x)...)))
		}
	}
	return nil
}
