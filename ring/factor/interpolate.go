package factor

// The gcd over a field is Brown's algorithm. One variable y is given values; the
// gcds of the images, which have one variable fewer, are scaled to a known
// multiple of the leading coefficient and interpolated in y. A value at which
// the gcd grows shows itself by its leading monomial, and trial division proves
// the result. Before that, one image for each variable bounds the gcd's degree
// in it, which settles the common case of a gcd that lacks the variable.
// Interpolation is exponential in the number of variables, so with more than two
// it comes after Hensel lifting. A field may have too few good values, and then
// Euclid's algorithm, which needs none, is the last resort.

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/internal/univariate"
	"m2lite/ring/internal/unwind"
	"m2lite/ring/monomial"
)

// fieldGCD returns the gcd of f and g, which both involve just the given variables.
func (w run) fieldGCD(f, g *ring.Poly, vars []int) *ring.Poly {
	r := f.Ring()
	if bySize(f, g) < 0 {
		f, g = g, f
	}
	if w.divides(g, f) {
		return g
	}
	if needed := min(ample, 4*min(ample, f.TotalDegree()+1)*(g.TotalDegree()+1)); hasFewerElements(r.Coefficients(), needed) {
		e := w.enlarge(r, needed)
		return e.down(w.fieldGCD(e.up(f), e.up(g), vars).Monic())
	}
	random := rand.New(rand.NewPCG(uint64(f.Len()), uint64(g.Len())))
	for _, v := range vars {
		if w.coprimeIn(f, g, v, vars, random) {
			return w.gcdOfAll(append(w.coefficientsIn(f, v), w.coefficientsIn(g, v)...))
		}
	}
	if len(vars) > 2 {
		if d := w.liftGCD(f, g, vars, random); d != nil {
			return d
		}
	}
	// In Lex with y last, the leading monomial in the other variables comes first.
	spec := r.Spec()
	spec.Order = monomial.Lex(r.Vars())
	lex := unwind.Check(spec.New())
	if d := w.interpolateGCD(w.convert(lex, f), w.convert(lex, g), vars[len(vars)-1], random); d != nil {
		return w.convert(r, d)
	}
	return w.euclidGCD(f, g, vars)
}

// coprimeIn reports whether an image proves that the gcd does not involve v.
func (w run) coprimeIn(f, g *ring.Poly, v int, vars []int, random *rand.Rand) bool {
	others := without(vars, v)
	point := randomPoint(f.Ring().Coefficients(), len(others), 1<<16, random)
	a, b := toDense(w.evaluate(f, others, point), v), toDense(w.evaluate(g, others, point), v)
	return a.Degree() == f.DegreeIn(v) && w.dense(f.Ring()).GCD(a, b).Degree() == 0
}

func without(vars []int, v int) []int {
	return slices.DeleteFunc(slices.Clone(vars), func(u int) bool { return u == v })
}

// randomPoint draws n coordinates: from all of a finite field, else integers up to the height.
func randomPoint(k coeff.Domain, n, height int, random *rand.Rand) []coeff.Elem {
	point := make([]coeff.Elem, n)
	for i := range point {
		if finite, ok := k.(coeff.FiniteField); ok {
			point[i] = univariate.RandomElement(finite, random)
		} else {
			point[i] = k.FromInt(big.NewInt(int64(random.IntN(2*height+1) - height)))
		}
	}
	return point
}

// interpolateGCD returns nil if it runs out of good values for y.
func (w run) interpolateGCD(f, g *ring.Poly, y int, random *rand.Rand) *ring.Poly {
	r, k := f.Ring(), f.Ring().Coefficients()
	dense := w.dense(r)
	contentF, leadF := w.contentAndLead(f, y)
	contentG, leadG := w.contentAndLead(g, y)
	common, lead := w.fromDense(r, y, dense.GCD(contentF, contentG)), dense.GCD(leadF, leadG)
	f, g = w.quo(f, w.fromDense(r, y, contentF)), w.quo(g, w.fromDense(r, y, contentG))

	var shape *ring.Poly
	interpolant, nodes := r.Zero(), dense.One()
	needed := lead.Degree() + min(f.DegreeIn(y), g.DegreeIn(y)) + 2
	for bad := 0; bad < badPoints && nodes.Degree() < needed; {
		bad++
		point := randomPoint(k, 1, 1<<16, random)
		a, at := point[0], func(h *ring.Poly) *ring.Poly { return w.evaluate(h, []int{y}, point) }
		if k.IsZero(dense.Eval(leadF, a)) || k.IsZero(dense.Eval(leadG, a)) || k.IsZero(dense.Eval(nodes, a)) {
			continue
		}
		image := w.gcd(at(f), at(g))
		switch {
		case image.IsConstant():
			return common
		case shape == nil || image.CompareLead(shape) < 0:
			shape, interpolant, nodes = image, r.Zero(), dense.One()
		case image.CompareLead(shape) > 0:
			continue
		}
		bad = 0
		defect := image.Scale(dense.Eval(lead, a)).Sub(at(interpolant))
		inverse, _ := k.Quo(k.One(), dense.Eval(nodes, a))
		interpolant = interpolant.Add(w.mul(defect, w.fromDense(r, y, dense.Scale(inverse, nodes))))
		nodes = dense.Mul(nodes, dense.New(k.Neg(a), k.One()))
		if defect.IsZero() {
			content, _ := w.contentAndLead(interpolant, y)
			if d := w.quo(interpolant, w.fromDense(r, y, content)); w.divides(d, g) && w.divides(d, f) {
				return w.mul(d, common)
			}
		}
	}
	return nil
}

// contentAndLead reads f, in a Lex ring whose last variable in use is y, as a
// polynomial over k[y]. It returns the gcd of its coefficients and the leading one.
func (w run) contentAndLead(f *ring.Poly, y int) (content, lead univariate.Poly) {
	dense := w.dense(f.Ring())
	for from := 0; from < f.Len() && content.Degree() != 0; {
		to, head := from+1, f.Exponents(from)[:y]
		for to < f.Len() && slices.Equal(head, f.Exponents(to)[:y]) {
			to++
		}
		c := toDense(f.Slice(from, to), y)
		if from == 0 {
			lead = c
		}
		content, from = dense.GCD(content, c), to
	}
	return content, lead
}
