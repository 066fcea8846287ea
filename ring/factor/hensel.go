package factor

// A polynomial in x and other variables is factored by Hensel lifting. A point
// for the others is moved to the origin, where f has a squarefree image in x of
// full degree. A splitting of that image extends in just one way to power
// series, degree by degree in the other variables. Both sides are given f's
// leading coefficient in x, so that a true splitting ends in polynomials.
//
// Lifting a false splitting fills every degree up to the bound, which is costly
// in many variables. So each one is first tried on a random line through the origin.

import (
	"math/rand/v2"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/extension"
	"m2lite/ring/internal/unwind"
)

const (
	// imagesToTry is the number of good points among which the fewest factors are sought.
	imagesToTry = 3
	// badPoints is the number of them that make a field count as too small.
	badPoints = 40
)

func (w run) splitMultivariate(f *ring.Poly, x int, others []int) []*ring.Poly {
	r := f.Ring()
	random := rand.New(rand.NewPCG(uint64(f.Len()), uint64(x)))
	point, images := w.bestImage(f, x, others, random)
	switch len(images) {
	case 0:
		return w.splitOverExtension(f, x)
	case 1:
		return []*ring.Poly{f}
	}
	shift := w.shifter(others, point)
	direction := randomPoint(r.Coefficients(), len(others), 20, random)
	onLine := func(f *ring.Poly) *ring.Poly {
		return w.substitute(f, others, func(i int) *ring.Poly { return r.Var(others[0]).Scale(direction[i]) })
	}
	f = shift(f, (*ring.Poly).Add)
	line := onLine(f)
	var factors []*ring.Poly
	recombine(w, images, func(chosen []*ring.Poly) bool {
		image := unwind.Check(r.Product(w.ctx, chosen))
		if len(others) > 1 && w.liftFactor(line, image, x) == nil {
			return false
		}
		g := w.liftFactor(f, image, x)
		if g == nil {
			return false
		}
		g = w.withoutContent(shift(g, (*ring.Poly).Sub), x)
		factors, f = append(factors, g), w.quo(f, shift(g, (*ring.Poly).Add))
		line = onLine(f)
		return true
	})
	return append(factors, shift(f, (*ring.Poly).Sub))
}

// shifter returns the function that adds the point to the variables, or subtracts it.
func (w run) shifter(vars []int, point []coeff.Elem) func(f *ring.Poly, sign func(g, h *ring.Poly) *ring.Poly) *ring.Poly {
	return func(f *ring.Poly, sign func(g, h *ring.Poly) *ring.Poly) *ring.Poly {
		r := f.Ring()
		return w.substitute(f, vars, func(i int) *ring.Poly { return sign(r.Var(vars[i]), r.Constant(point[i])) })
	}
}

// attemptsWithZeros is the number of attempts in which sparsePoint goes from all zeros to none.
const attemptsWithZeros = 4

// sparsePoint draws a point. Zero coordinates keep a shifted polynomial sparse, so early attempts have many.
func sparsePoint(k coeff.Domain, n, attempt int, random *rand.Rand) []coeff.Elem {
	point := randomPoint(k, n, 2+attempt, random)
	for i := range point {
		if random.IntN(attemptsWithZeros) >= attempt {
			point[i] = k.Zero()
		}
	}
	return point
}

// bestImage returns a point at which f stays squarefree and of full degree in x,
// with the factors of f there. It returns none if a finite field seems to have no such point.
func (w run) bestImage(f *ring.Poly, x int, others []int, random *rand.Rand) (best []coeff.Elem, images []*ring.Poly) {
	k, dense := f.Ring().Coefficients(), w.dense(f.Ring())
	small := extension.Exists(k)
	for attempt, good := 0, 0; good < imagesToTry && len(images) != 1 && (!small || attempt < badPoints); attempt++ {
		point := sparsePoint(k, len(others), attempt, random)
		image := w.evaluate(f, others, point)
		if g := toDense(image, x); g.Degree() < f.DegreeIn(x) || dense.GCD(g, dense.Derivative(g)).Degree() > 0 {
			continue
		}
		good++
		if factors := w.factor(image); images == nil || len(factors) < len(images) {
			best, images = point, nil
			for _, g := range factors {
				images = append(images, g.Poly)
			}
		}
	}
	return best, images
}

// liftFactor returns a factor of f, times a divisor of f's leading coefficient in
// x, that is an associate of the given polynomial at the origin; or nil if there is none.
func (w run) liftFactor(f, image *ring.Poly, x int) *ring.Poly {
	r := f.Ring()
	weights := make([]int, r.Vars())
	for v := range weights {
		weights[v] = 1
	}
	weights[x] = 0
	part := func(f *ring.Poly, degree int) *ring.Poly {
		return f.Select(func(exponents []int32) bool { return ring.Weight(exponents, weights) == degree })
	}
	lead := w.leadIn(f, x)
	target := w.mul(lead, f)
	g0 := w.mul(part(lead, 0), image.Monic())
	h0 := w.quo(part(target, 0), g0)
	_, _, inverse := w.dense(r).ExtendedGCD(toDense(g0, x), toDense(h0, x))
	inverseOfH0 := w.fromDense(r, x, inverse)

	withLead := func(p *ring.Poly) *ring.Poly {
		return p.Sub(p.LeadTerm()).Add(w.mul(lead, power(r, x, p.DegreeIn(x))))
	}
	g, h := withLead(g0), withLead(h0)
	_, bound := target.WeightRange(weights)
	for defect := target.Sub(w.mul(g, h)); !defect.IsZero(); {
		degree, _ := defect.WeightRange(weights)
		lowest := part(defect, degree)
		_, dg, err := w.mul(lowest, inverseOfH0).QuoRem(w.ctx, g0)
		dh := w.quo(lowest.Sub(w.mul(unwind.Check(dg, err), h0)), g0)
		next := g.Add(dg)
		defect = defect.Sub(unwind.Check(r.Dot(w.ctx, []*ring.Poly{dg, dh}, []*ring.Poly{h, next})))
		g, h = next, h.Add(dh)
		// The degrees of true factors add up to the bound, and terms are only ever added.
		_, degreeG := g.WeightRange(weights)
		if _, degreeH := h.WeightRange(weights); degreeG+degreeH > bound {
			return nil
		}
	}
	return g
}
