package factor

import (
	"context"
	"errors"
	"maps"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/internal/univariate"
	"m2lite/ring/internal/unwind"
	"m2lite/ring/work/memory"
)

// A run is one call into the package. Its methods fail by package unwind.
type run struct{ ctx context.Context }

func (w run) poll() { unwind.Poll(w.ctx) }

func (w run) mul(f, g *ring.Poly) *ring.Poly { return unwind.Check(f.Ring().Mul(w.ctx, f, g)) }

func (w run) quo(f, g *ring.Poly) *ring.Poly { return unwind.Check(f.Quo(w.ctx, g)) }

// tryQuo returns f/g, or nil if the division is not exact.
func (w run) tryQuo(f, g *ring.Poly) *ring.Poly {
	q, err := f.Quo(w.ctx, g)
	if errors.Is(err, ring.ErrNotDivisible) {
		return nil
	}
	return unwind.Check(q, err)
}

func (w run) divides(d, f *ring.Poly) bool { return w.tryQuo(f, d) != nil }

func (w run) convert(r *ring.Ring, f *ring.Poly) *ring.Poly {
	w.poll()
	return unwind.Check(r.Convert(w.ctx, f))
}

// transform changes each term's exponents in place, or drops the term.
func (w run) transform(f *ring.Poly, change func(exponents []int32) bool) *ring.Poly {
	w.poll()
	return unwind.Check(f.Ring().Transform(w.ctx, f, func(dst, src []int32) bool {
		copy(dst, src)
		return change(dst)
	}))
}

// stripMonomial returns the exponents of the largest monomial that divides f, and the quotient.
func (w run) stripMonomial(f *ring.Poly) ([]int32, *ring.Poly) {
	low := f.MinExponents()
	if ring.Weight(low, nil) == 0 {
		return low, f
	}
	return low, w.quo(f, f.Ring().Monomial(low))
}

// leadIn returns the leading coefficient of f as a polynomial in v.
func (w run) leadIn(f *ring.Poly, v int) *ring.Poly {
	degree := int32(f.DegreeIn(v))
	return w.transform(f, func(exponents []int32) bool {
		exponents[v] -= degree
		return exponents[v] == 0
	})
}

// coefficientsIn returns the non-zero coefficients of f as a polynomial in v.
func (w run) coefficientsIn(f *ring.Poly, v int) []*ring.Poly {
	byPower := map[int32]*ring.Builder{}
	for i, exponents := range f.Terms() {
		e := exponents[v]
		if byPower[e] == nil {
			byPower[e] = f.Ring().NewBuilder()
		}
		exponents[v] = 0
		byPower[e].Add(f.Coeff(i), exponents)
	}
	var coefficients []*ring.Poly
	for _, e := range slices.Sorted(maps.Keys(byPower)) {
		w.poll()
		coefficients = append(coefficients, unwind.Check(byPower[e].Poly(w.ctx)))
	}
	return coefficients
}

// power returns the e-th power of variable v.
func power(r *ring.Ring, v, e int) *ring.Poly {
	exponents := make([]int32, r.Vars())
	exponents[v] = int32(e)
	return r.Monomial(exponents)
}

// substitute replaces each of the variables by image(its position in vars).
func (w run) substitute(f *ring.Poly, vars []int, image func(i int) *ring.Poly) *ring.Poly {
	r := f.Ring()
	m := ring.Map{Source: r, Target: r, Images: r.Gens()}
	for i, v := range vars {
		m.Images[v] = image(i)
	}
	return unwind.Check(m.Apply(w.ctx, f))
}

// evaluate gives the variables the values of the point.
func (w run) evaluate(f *ring.Poly, vars []int, point []coeff.Elem) *ring.Poly {
	return w.substitute(f, vars, func(i int) *ring.Poly { return f.Ring().Constant(point[i]) })
}

func (w run) dense(r *ring.Ring) univariate.Ring { return univariate.Over(w.ctx, r.Coefficients()) }

// maxDenseDegree bounds the degree of a polynomial that is stored with its zeros.
const maxDenseDegree = 1 << 24

// toDense converts a polynomial in v alone.
func toDense(f *ring.Poly, v int) univariate.Poly {
	if f.DegreeIn(v) > maxDenseDegree {
		unwind.On(errors.New("the degree is too large for gcd and factor: the limit is 2^24"))
	}
	unwind.On(memory.Reserve(32 * int64(f.DegreeIn(v))))
	dense := slices.Repeat(univariate.Poly{f.Ring().Coefficients().Zero()}, f.DegreeIn(v)+1)
	for i := range f.Len() {
		dense[f.Exponent(i, v)] = f.Coeff(i)
	}
	return dense
}

func (w run) fromDense(r *ring.Ring, v int, dense univariate.Poly) *ring.Poly {
	b, exponents := r.NewBuilder(), make([]int32, r.Vars())
	for e, c := range slices.Backward(dense) {
		if exponents[v] = int32(e); !r.Coefficients().IsZero(c) {
			b.Add(c, exponents)
		}
	}
	return unwind.Check(b.Poly(w.ctx))
}
