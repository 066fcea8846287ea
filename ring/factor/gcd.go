// Package factor provides greatest common divisors and factorization of
// multivariate polynomials over ZZ, QQ and finite fields.
package factor

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/internal/unwind"
)

// ErrUnsupported says that a ring is not a polynomial ring over an exact domain
// for which the operation is implemented.
var ErrUnsupported = errors.New("expected a polynomial ring over ZZ, QQ or a finite field")

var errNotUnivariate = errors.New("expected a polynomial ring in one variable over a field")

// GCD returns the greatest common divisor of f and g. Over a field it is their
// standard associate, as Poly.Primitive gives it; over ZZ its leading
// coefficient is positive.
func GCD(ctx context.Context, f, g *ring.Poly) (d *ring.Poly, err error) {
	r := f.Ring()
	if g.Ring() != r {
		return nil, ring.ErrDifferentRings
	}
	if r.IsQuotient() || r.Coefficients() == (coeff.Reals{}) {
		return nil, ErrUnsupported
	}
	defer unwind.Catch(&err)
	if r.Order().IsLaurent() {
		cleared, _, err := r.ClearDenominators(ctx, f, g)
		cleared = unwind.Check(cleared, err)
		d = run{ctx}.convert(r, run{ctx}.gcd(cleared[0], cleared[1])).Primitive()
	} else {
		d = run{ctx}.gcd(f, g)
	}
	if r.Coefficients() == (coeff.Integers{}) {
		d = d.Scale(new(big.Int).GCD(nil, nil, integerContent(f), integerContent(g)))
	}
	return d, nil
}

// Cofactors returns the greatest common divisor d of f and g, with f/d and g/d.
// One of f and g must not be zero.
func Cofactors(ctx context.Context, f, g *ring.Poly) (d, fOverD, gOverD *ring.Poly, err error) {
	if d, err = GCD(ctx, f, g); err != nil || d.IsOne() {
		return d, f, g, err
	}
	defer unwind.Catch(&err)
	return d, run{ctx}.quo(f, d), run{ctx}.quo(g, d), nil
}

func integerContent(f *ring.Poly) *big.Int {
	if f.IsZero() {
		return new(big.Int)
	}
	return new(big.Int).Quo(f.Coeff(0).(*big.Int), f.Primitive().Coeff(0).(*big.Int))
}

// gcd returns the standard associate of the gcd over the fraction field of the coefficients.
func (w run) gcd(f, g *ring.Poly) *ring.Poly {
	r := f.Ring()
	switch {
	case f.IsZero():
		return g.Primitive()
	case g.IsZero():
		return f.Primitive()
	case f.IsConstant() || g.IsConstant():
		return r.One()
	}
	lowF, f := w.stripMonomial(f)
	lowG, g := w.stripMonomial(g)
	for v, e := range lowG {
		lowF[v] = min(lowF[v], e)
	}
	return w.gcdWithoutMonomials(f.Primitive(), g.Primitive()).Mul(r.Monomial(lowF)).Primitive()
}

func (w run) gcdWithoutMonomials(f, g *ring.Poly) *ring.Poly {
	r := f.Ring()
	if f.IsConstant() || g.IsConstant() {
		return r.One()
	}
	if f.Equal(g) {
		return f
	}
	// A variable that only one of them has cannot occur in the gcd.
	inF, inG := f.Support(), g.Support()
	for range 2 {
		if at := slices.IndexFunc(inF, func(v int) bool { return !slices.Contains(inG, v) }); at >= 0 {
			return w.gcdOfAll(append(w.coefficientsIn(f, inF[at]), g))
		}
		f, g, inF, inG = g, f, inG, inF
	}
	if r.HasIntegers() {
		return w.integerGCD(f, g)
	}
	if len(inF) == 1 {
		return w.fromDense(r, inF[0], w.dense(r).GCD(toDense(f, inF[0]), toDense(g, inF[0])))
	}
	return w.fieldGCD(f, g, inF)
}

// bySize puts first the polynomial that is likelier to divide the other.
func bySize(f, g *ring.Poly) int { return cmp.Or(f.TotalDegree()-g.TotalDegree(), f.Len()-g.Len()) }

func (w run) gcdOfAll(polys []*ring.Poly) *ring.Poly {
	slices.SortStableFunc(polys, bySize)
	d := polys[0].Ring().Zero()
	for _, f := range polys {
		if d = w.gcd(d, f); d.IsOne() {
			break
		}
	}
	return d
}

// content returns the gcd of the coefficients of f as a polynomial in v.
func (w run) content(f *ring.Poly, v int) *ring.Poly { return w.gcdOfAll(w.coefficientsIn(f, v)) }

func (w run) withoutContent(f *ring.Poly, v int) *ring.Poly { return w.quo(f, w.content(f, v)) }

// integerGCD finds the gcd of primitive integer polynomials from its images
// modulo primes. An image is scaled so that its leading coefficient is the gcd
// of those of f and g, a multiple of the true one. A prime whose image is too
// large shows itself by its leading monomial, and trial division proves the result.
func (w run) integerGCD(f, g *ring.Poly) *ring.Poly {
	r := f.Ring()
	leadF, _ := f.Integers()
	leadG, _ := g.Integers()
	lead := new(big.Int).GCD(nil, nil, &leadF[0], &leadG[0])
	var lifted *ring.Poly
	modulus := new(big.Int)
	for p := coeff.PrimeBelow(1 << 31); ; p = coeff.PrimeBelow(p) {
		k := coeff.PrimeField{P: p}
		if k.Reduce(&leadF[0]) == 0 || k.Reduce(&leadG[0]) == 0 {
			continue
		}
		modular := r.Over(k)
		image := w.gcd(w.convert(modular, f), w.convert(modular, g))
		if image.IsConstant() {
			return r.One()
		}
		image = image.Scale(k.FromInt(lead))
		switch {
		case lifted == nil || r.Order().Compare(image.Exponents(0), lifted.Exponents(0)) < 0:
			lifted, modulus = r.Zero(), big.NewInt(1)
		case r.Order().Compare(image.Exponents(0), lifted.Exponents(0)) > 0:
			continue
		}
		digit := image.Sub(w.convert(modular, lifted)).Scale(coeff.Residue(k.Inv32(k.Reduce(modulus))))
		lifted = lifted.Add(w.convert(r, digit).Scale(r.Coefficients().FromInt(modulus)))
		if digit.IsZero() || modulus.BitLen() == 1 {
			if d := lifted.Primitive(); w.divides(d, g) && w.divides(d, f) {
				return d
			}
		}
		modulus = new(big.Int).Mul(modulus, k.Characteristic())
	}
}
