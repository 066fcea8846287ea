package factor

import (
	"context"
	"errors"
	"maps"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/internal/univariate"
)

// A run is one call into the package. Its methods are long chains of
// arithmetic that can fail only by cancellation or by a limit, so they unwind
// with a failure, which catch turns back into an error at the package's edge.
type run struct{ ctx context.Context }

type failure struct{ err error }

func catch(err *error) {
	switch p := recover().(type) {
	case nil:
	case failure:
		*err = p.err
	default:
		panic(p)
	}
}

func check[T any](v T, err error) T {
	if err != nil {
		panic(failure{err})
	}
	return v
}

func (w run) poll() { check(w, w.ctx.Err()) }

func (w run) mul(f, g *ring.Poly) *ring.Poly { return check(f.Ring().Mul(w.ctx, f, g)) }

func (w run) quo(f, g *ring.Poly) *ring.Poly { return check(f.Quo(w.ctx, g)) }

// tryQuo returns f/g, or nil if the division is not exact.
func (w run) tryQuo(f, g *ring.Poly) *ring.Poly {
	q, err := f.Quo(w.ctx, g)
	if errors.Is(err, ring.ErrNotDivisible) {
		return nil
	}
	return check(q, err)
}

func (w run) divides(d, f *ring.Poly) bool { return w.tryQuo(f, d) != nil }

func (w run) convert(r *ring.Ring, f *ring.Poly) *ring.Poly {
	w.poll()
	return check(r.Convert(w.ctx, f))
}

// transform changes each term's exponents in place, or drops the term.
func (w run) transform(f *ring.Poly, change func(exponents []int32) bool) *ring.Poly {
	w.poll()
	return check(f.Ring().Transform(w.ctx, f, func(dst, src []int32) bool {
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

// coefficient returns the coefficient of the e-th power of v in f.
func (w run) coefficient(f *ring.Poly, v, e int) *ring.Poly {
	return w.transform(f, func(exponents []int32) bool {
		exponents[v] -= int32(e)
		return exponents[v] == 0
	})
}

// leadIn returns the leading coefficient of f as a polynomial in v.
func (w run) leadIn(f *ring.Poly, v int) *ring.Poly { return w.coefficient(f, v, f.DegreeIn(v)) }

// coefficientsIn returns the non-zero coefficients of f as a polynomial in v.
func (w run) coefficientsIn(f *ring.Poly, v int) []*ring.Poly {
	powers := map[int32]bool{}
	for i := range f.Len() {
		powers[f.Exponent(i, v)] = true
	}
	var coefficients []*ring.Poly
	for _, e := range slices.Sorted(maps.Keys(powers)) {
		coefficients = append(coefficients, w.coefficient(f, v, int(e)))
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
	return check(m.Apply(w.ctx, f))
}

// evaluate gives the variables the values of the point.
func (w run) evaluate(f *ring.Poly, vars []int, point []coeff.Elem) *ring.Poly {
	return w.substitute(f, vars, func(i int) *ring.Poly { return f.Ring().Constant(point[i]) })
}

func denseRing(r *ring.Ring) univariate.Ring { return univariate.Ring{K: r.Coefficients()} }

// maxDenseDegree bounds the degree of a polynomial that is stored with its zeros.
const maxDenseDegree = 1 << 24

// toDense converts a polynomial in v alone.
func toDense(f *ring.Poly, v int) univariate.Poly {
	if f.DegreeIn(v) > maxDenseDegree {
		panic(failure{errors.New("the degree is too large for gcd and factor: the limit is 2^24")})
	}
	dense := slices.Repeat(univariate.Poly{f.Ring().Coefficients().Zero()}, f.DegreeIn(v)+1)
	for i := range f.Len() {
		dense[f.Exponent(i, v)] = f.Coeff(i)
	}
	return dense
}

func (w run) fromDense(r *ring.Ring, v int, dense univariate.Poly) *ring.Poly {
	b, exponents := r.NewBuilder(), make([]int32, r.Vars())
	for e, c := range slices.Backward(dense) {
		exponents[v] = int32(e)
		b.Add(c, exponents)
	}
	return check(b.Poly(w.ctx))
}
