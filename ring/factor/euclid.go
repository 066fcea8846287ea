package factor

import (
	"slices"

	"m2lite/ring"
)

// euclidGCD is Euclid's algorithm in one of the variables, over the ring of the
// others. It multiplies by leading coefficients instead of dividing, and takes
// the content out of each remainder.
func (w run) euclidGCD(f, g *ring.Poly, vars []int) *ring.Poly {
	x := slices.MinFunc(vars, func(u, v int) int { return f.DegreeIn(u) + g.DegreeIn(u) - f.DegreeIn(v) - g.DegreeIn(v) })
	common := w.gcd(w.content(f, x), w.content(g, x))
	for f = w.withoutContent(f, x); !g.IsZero(); f, g = g, f {
		g = w.withoutContent(g, x)
		for lead := w.leadIn(g, x); f.DegreeIn(x) >= g.DegreeIn(x); {
			top := w.mul(w.leadIn(f, x), power(f.Ring(), x, f.DegreeIn(x)-g.DegreeIn(x)))
			f = w.mul(lead, f).Sub(w.mul(top, g))
		}
	}
	return w.mul(f, common)
}
