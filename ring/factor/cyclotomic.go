package factor

// Cyclotomic polynomials are the common case of what is hard for Zassenhaus's
// method: most of them split into many factors modulo every prime. So they are
// divided out first. The n-th can divide f only if f is zero, up to rounding, at
// exp(2 pi i/n); one that this test misses is merely found later.

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"m2lite/ring/coeff"
	"m2lite/ring/internal/univariate"
)

// cyclotomicFactors returns cyclotomic factors of a squarefree f over ZZ, and the quotient.
func (w run) cyclotomicFactors(f univariate.Poly) (factors []univariate.Poly, rest univariate.Poly) {
	// The n-th has a degree above n/maxRatio, for all n below 2*10^8.
	const maxRatio = 6
	zz, values, norm := univariate.Over(w.ctx, coeff.Integers{}), make([]float64, len(f)), 0.0
	for i, c := range f {
		values[i], _ = c.(*big.Int).Float64()
		norm += math.Abs(values[i])
	}
	for n := 1; n <= maxRatio*f.Degree(); n++ {
		w.poll()
		root, value := cmplx.Rect(1, 2*math.Pi/float64(n)), 0i
		for _, c := range slices.Backward(values) {
			value = value*root + complex(c, 0)
		}
		if !(cmplx.Abs(value) < norm*float64(len(values))*0x1p-48) || totient(n) > f.Degree() {
			continue
		}
		g := cyclotomic(zz, n)
		if quo, rem, _ := zz.QuoRem(f, g); len(rem) == 0 {
			factors, f = append(factors, g), quo
		}
	}
	return factors, f
}

// cyclotomic builds the n-th polynomial prime by prime: for a prime p that does
// not divide m, that of m*p is g(x^p)/g(x), where g is that of m.
func cyclotomic(zz univariate.Ring, n int) univariate.Poly {
	inflate := func(g univariate.Poly, e int) univariate.Poly {
		h := slices.Repeat(univariate.Poly{zz.K.Zero()}, e*g.Degree()+1)
		for i, c := range g {
			h[e*i] = c
		}
		return h
	}
	g := zz.Sub(zz.X(), zz.One())
	for _, p := range primeDivisors(n) {
		g, n = zz.Quo(inflate(g, p), g), n/p
	}
	return inflate(g, n)
}

func totient(n int) int {
	for _, p := range primeDivisors(n) {
		n -= n / p
	}
	return n
}

func primeDivisors(n int) (primes []int) {
	for p := 2; n > 1; p++ {
		if n%p == 0 {
			primes = append(primes, p)
		}
		for n%p == 0 {
			n /= p
		}
	}
	return primes
}
