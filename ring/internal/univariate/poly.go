// Package univariate provides dense polynomials in one variable over any
// coefficient domain, and their factorization over finite fields.
package univariate

import (
	"context"
	"math/big"
	"slices"

	"m2lite/ring/coeff"
	"m2lite/ring/internal/unwind"
)

// A Poly is an immutable list of coefficients, constant term first and without
// trailing zeros. The zero polynomial is empty.
type Poly []coeff.Elem

// Degree returns the degree, which is -1 for zero.
func (f Poly) Degree() int { return len(f) - 1 }

// Lead returns the leading coefficient of a nonzero polynomial.
func (f Poly) Lead() coeff.Elem { return f[len(f)-1] }

// A Ring is K[x].
type Ring struct {
	K   coeff.Domain
	ctx context.Context
}

// Over returns k[x]. Once ctx has ended, its long operations fail by package unwind.
func Over(ctx context.Context, k coeff.Domain) Ring { return Ring{k, ctx} }

func (r Ring) poll() { unwind.Poll(r.ctx) }

// New returns the polynomial with the given coefficients, which it keeps.
func (r Ring) New(coefficients ...coeff.Elem) Poly {
	f := Poly(coefficients)
	for len(f) > 0 && r.K.IsZero(f.Lead()) {
		f = f[:len(f)-1]
	}
	return f
}

// One returns 1.
func (r Ring) One() Poly { return Poly{r.K.One()} }

// X returns the variable.
func (r Ring) X() Poly { return Poly{r.K.Zero(), r.K.One()} }

func (r Ring) zeros(n int) Poly { return slices.Repeat(Poly{r.K.Zero()}, n) }

// Equal reports whether f = g.
func (r Ring) Equal(f, g Poly) bool { return slices.EqualFunc(f, g, r.K.Equal) }

// Add returns f+g.
func (r Ring) Add(f, g Poly) Poly { return r.combine(f, g, r.K.Add) }

// Sub returns f-g.
func (r Ring) Sub(f, g Poly) Poly { return r.combine(f, g, r.K.Sub) }

func (r Ring) combine(f, g Poly, op func(a, b coeff.Elem) coeff.Elem) Poly {
	h := r.zeros(max(len(f), len(g)))
	copy(h, f)
	for i, c := range g {
		h[i] = op(h[i], c)
	}
	return r.New(h...)
}

// Scale returns c*f.
func (r Ring) Scale(c coeff.Elem, f Poly) Poly {
	h := make(Poly, len(f))
	for i, a := range f {
		h[i] = r.K.Mul(c, a)
	}
	return r.New(h...)
}

// Mul returns f*g.
func (r Ring) Mul(f, g Poly) Poly {
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	if w, ok := r.words(); ok {
		return box(w.mul(unbox(f), unbox(g)))
	}
	h := r.zeros(len(f) + len(g) - 1)
	for i, a := range f {
		if r.K.IsZero(a) {
			continue
		}
		r.poll()
		for j, b := range g {
			h[i+j] = r.K.Add(h[i+j], r.K.Mul(a, b))
		}
	}
	return h
}

// Eval returns f(a).
func (r Ring) Eval(f Poly, a coeff.Elem) coeff.Elem {
	value := r.K.Zero()
	for _, c := range slices.Backward(f) {
		value = r.K.Add(r.K.Mul(value, a), c)
	}
	return value
}

// Derivative returns f'.
func (r Ring) Derivative(f Poly) Poly {
	var h Poly
	for i := 1; i < len(f); i++ {
		h = append(h, r.K.Mul(coeff.FromInt64(r.K, int64(i)), f[i]))
	}
	return r.New(h...)
}

// QuoRem divides f by a nonzero g with remainder. It reports false if the
// leading coefficient of g fails to divide one on the way, as it may over ZZ.
func (r Ring) QuoRem(f, g Poly) (quo, rem Poly, ok bool) {
	if len(f) < len(g) {
		return nil, f, true
	}
	if w, ok := r.words(); ok {
		q, rest := w.quoRem(unbox(f), unbox(g))
		return box(q), box(rest), true
	}
	inverse, unit := r.K.Quo(r.K.One(), g.Lead())
	quo, rem = make(Poly, len(f)-len(g)+1), slices.Clone(f)
	for i := len(quo) - 1; i >= 0; i-- {
		if top := rem[i+g.Degree()]; unit {
			quo[i] = r.K.Mul(top, inverse)
		} else if quo[i], ok = r.K.Quo(top, g.Lead()); !ok {
			return nil, nil, false
		}
		if r.K.IsZero(quo[i]) {
			continue
		}
		r.poll()
		for j, b := range g[:g.Degree()] {
			rem[i+j] = r.K.Sub(rem[i+j], r.K.Mul(quo[i], b))
		}
	}
	return quo, r.New(rem[:g.Degree()]...), true
}

// Quo returns the quotient of f by g, which divides f or has a unit as its leading coefficient.
func (r Ring) Quo(f, g Poly) Poly {
	quo, _, _ := r.QuoRem(f, g)
	return quo
}

// Rem returns the remainder of f by g, whose leading coefficient is a unit.
func (r Ring) Rem(f, g Poly) Poly {
	_, rem, _ := r.QuoRem(f, g)
	return rem
}

// Monic returns f over its leading coefficient, a unit; zero stays zero.
func (r Ring) Monic(f Poly) Poly {
	if len(f) == 0 {
		return nil
	}
	inverse, _ := r.K.Quo(r.K.One(), f.Lead())
	return r.Scale(inverse, f)
}

// GCD returns the monic greatest common divisor over a field.
func (r Ring) GCD(f, g Poly) Poly {
	if w, ok := r.words(); ok {
		return r.Monic(box(w.gcd(unbox(f), unbox(g))))
	}
	for len(g) > 0 {
		f, g = g, r.Monic(r.Rem(f, g))
	}
	return r.Monic(f)
}

// ExtendedGCD returns the monic greatest common divisor d = s*f + t*g over a field.
func (r Ring) ExtendedGCD(f, g Poly) (d, s, t Poly) {
	s, t = r.One(), nil
	s1, t1 := Poly(nil), r.One()
	for len(g) > 0 {
		quo, rem, _ := r.QuoRem(f, g)
		f, g = g, rem
		s, s1 = s1, r.Sub(s, r.Mul(quo, s1))
		t, t1 = t1, r.Sub(t, r.Mul(quo, t1))
	}
	if len(f) == 0 {
		return nil, nil, nil
	}
	inverse, _ := r.K.Quo(r.K.One(), f.Lead())
	return r.Scale(inverse, f), r.Scale(inverse, s), r.Scale(inverse, t)
}

// PowMod returns f^n modulo m, for n >= 0 and a monic m of positive degree.
func (r Ring) PowMod(f Poly, n *big.Int, m Poly) Poly {
	f = r.Rem(f, m)
	if w, ok := r.words(); ok {
		return box(w.powMod(unbox(f), n, unbox(m)))
	}
	power := r.One()
	for i := n.BitLen() - 1; i >= 0; i-- {
		power = r.Rem(r.Mul(power, power), m)
		if n.Bit(i) == 1 {
			power = r.Rem(r.Mul(power, f), m)
		}
	}
	return power
}

// composition returns the map from f to f(g) modulo m, for f and g of lower degree than m.
func (r Ring) composition(g, m Poly) func(f Poly) Poly {
	if w, ok := r.words(); ok {
		return w.composition(unbox(g), unbox(m))
	}
	powers := []Poly{r.One()}
	for len(powers) < m.Degree() {
		powers = append(powers, r.Rem(r.Mul(powers[len(powers)-1], g), m))
	}
	return func(f Poly) (sum Poly) {
		for i, c := range f {
			r.poll()
			sum = r.Add(sum, r.Scale(c, powers[i]))
		}
		return sum
	}
}
