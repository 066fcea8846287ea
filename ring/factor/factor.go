package factor

import (
	"context"
	"math/big"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/extension"
	"m2lite/ring/internal/unwind"
)

// A Power is an irreducible polynomial with its multiplicity.
type Power struct {
	Poly     *ring.Poly
	Exponent int
}

// Factor writes f as a constant times powers of distinct irreducible
// polynomials of positive degree. They are standard associates, as
// Poly.Primitive gives them, in increasing order. Zero is the constant 0.
func Factor(ctx context.Context, f *ring.Poly) (constant coeff.Elem, factors []Power, err error) {
	r, k := f.Ring(), f.Ring().Coefficients()
	if _, finite := k.(coeff.FiniteField); !finite && !r.HasIntegers() || r.IsQuotient() || r.Order().IsLaurent() {
		return nil, nil, ErrUnsupported
	}
	if f.IsConstant() {
		return f.LeadCoeff(), nil, nil
	}
	defer unwind.Catch(&err)
	w, overField := run{ctx}, r
	if !k.IsField() {
		overField = r.Over(coeff.Rationals{})
	}
	constant = f.LeadCoeff()
	for _, p := range w.factor(w.convert(overField, f)) {
		p.Poly = w.convert(r, p.Poly.Primitive())
		constant, _ = k.Quo(constant, coeff.Pow(k, p.Poly.LeadCoeff(), big.NewInt(int64(p.Exponent))))
		factors = append(factors, p)
	}
	slices.SortFunc(factors, func(a, b Power) int { return a.Poly.Compare(b.Poly) })
	return constant, factors, nil
}

// factor returns the irreducible factors of f, which is not zero, over a field.
func (w run) factor(f *ring.Poly) []Power {
	var factors []Power
	low, f := w.stripMonomial(f)
	for v, e := range low {
		if e > 0 {
			factors = append(factors, Power{f.Ring().Var(v), int(e)})
		}
	}
	vars := f.Support()
	if len(vars) == 0 {
		return factors
	}
	if low, high := f.WeightRange(nil); low == high {
		return append(factors, w.factorForm(f, vars)...)
	}
	for _, v := range vars {
		if c := w.content(f, v); !c.IsConstant() {
			return slices.Concat(factors, w.factor(c), w.factor(w.quo(f, c)))
		}
	}
	slices.SortStableFunc(vars, func(u, v int) int { return f.DegreeIn(u) - f.DegreeIn(v) })
	at := slices.IndexFunc(vars, func(v int) bool { return !f.Derivative(v).IsZero() })
	if at < 0 {
		root, p := w.frobeniusRoot(f)
		for _, q := range w.factor(root) {
			factors = append(factors, Power{q.Poly, p * q.Exponent})
		}
		return factors
	}
	// In characteristic p this misses the factors that are inseparable in x or
	// have a multiplicity divisible by p; they are left in f.
	x := vars[at]
	separable := w.quo(f, w.gcd(f, f.Derivative(x))).Primitive()
	for _, g := range w.split(separable, x) {
		power := Power{g, 0}
		for q := w.tryQuo(f, g); q != nil; q = w.tryQuo(f, g) {
			f, power.Exponent = q, power.Exponent+1
		}
		factors = append(factors, power)
	}
	return append(factors, w.factor(f)...)
}

// factorForm factors a form that no variable divides, with one of them set to 1.
func (w run) factorForm(f *ring.Poly, vars []int) []Power {
	v := slices.MaxFunc(vars, func(u, v int) int { return f.DegreeIn(u) - f.DegreeIn(v) })
	factors := w.factor(w.transform(f, func(exponents []int32) bool {
		exponents[v] = 0
		return true
	}))
	for i, p := range factors {
		degree := p.Poly.TotalDegree()
		factors[i].Poly = w.transform(p.Poly, func(exponents []int32) bool {
			exponents[v] = int32(degree - ring.Weight(exponents, nil))
			return true
		})
	}
	return factors
}

// frobeniusRoot returns the p-th root of a polynomial in p-th powers over a finite field, and p.
func (w run) frobeniusRoot(f *ring.Poly) (*ring.Poly, int) {
	k := f.Ring().Coefficients().(coeff.FiniteField)
	p, inverse := k.Characteristic().Int64(), new(big.Int).Quo(k.Order(), k.Characteristic())
	f = extension.MapCoefficients(f.Ring(), f, func(c coeff.Elem) coeff.Elem { return coeff.Pow(k, c, inverse) })
	return w.transform(f, func(exponents []int32) bool {
		for v := range exponents {
			exponents[v] /= int32(p)
		}
		return true
	}), int(p)
}

// split returns the irreducible factors of f, which has no content and no
// repeated root as a polynomial in x.
func (w run) split(f *ring.Poly, x int) []*ring.Poly {
	r := f.Ring()
	if f.DegreeIn(x) == 1 {
		return []*ring.Poly{f}
	}
	if others := without(f.Support(), x); len(others) > 0 {
		return w.splitMultivariate(f, x, others)
	}
	var factors []*ring.Poly
	if r.HasIntegers() {
		integers := r.Over(coeff.Integers{})
		for _, g := range w.splitOverIntegers(toDense(w.convert(integers, f.Primitive()), x)) {
			factors = append(factors, w.convert(r, w.fromDense(integers, x, g)))
		}
		return factors
	}
	for _, g := range w.dense(r).Factor(toDense(f.Monic(), x)) {
		factors = append(factors, w.fromDense(r, x, g))
	}
	return factors
}

// recombine finds the true factors among the products of the factors of an
// image. It offers accept each set of at most half of those that are left,
// smallest sets first, so that a set that is accepted gives an irreducible
// factor, and so does what remains at the end.
func recombine[T any](w run, pieces []T, accept func(chosen []T) bool) {
	var chosen []T
	var search func(from, size int) []int
	search = func(from, size int) []int {
		if size == 0 {
			if w.poll(); accept(chosen) {
				return []int{}
			}
			return nil
		}
		for i := from; i+size <= len(pieces); i++ {
			chosen = append(chosen, pieces[i])
			found := search(i+1, size-1)
			if chosen = chosen[:len(chosen)-1]; found != nil {
				return append(found, i)
			}
		}
		return nil
	}
	for size := 1; 2*size <= len(pieces); {
		found := search(0, size)
		for _, i := range found {
			pieces = slices.Delete(slices.Clone(pieces), i, i+1)
		}
		if found == nil {
			size++
		}
	}
}

// Bezout returns the monic gcd d = s*f + t*g of polynomials in one variable over a field.
func Bezout(ctx context.Context, f, g *ring.Poly) (d, s, t *ring.Poly, err error) {
	r := f.Ring()
	if r != g.Ring() || r.Vars() != 1 || r.IsQuotient() || r.Order().IsLaurent() || !r.Coefficients().IsField() {
		return nil, nil, nil, errNotUnivariate
	}
	defer unwind.Catch(&err)
	w := run{ctx}
	gcd, a, b := w.dense(r).ExtendedGCD(toDense(f, 0), toDense(g, 0))
	return w.fromDense(r, 0, gcd), w.fromDense(r, 0, a), w.fromDense(r, 0, b), nil
}
