package factor

// Over ZZ a polynomial in one variable is factored by Zassenhaus's method: factor
// it modulo a prime, lift the factors until the modulus exceeds twice Mignotte's
// bound on the coefficients of a true factor, and try products of them.

import (
	"math/big"
	"slices"

	"m2lite/ring/coeff"
	"m2lite/ring/internal/univariate"
)

// primesToTry is the number of primes among which the fewest factors are sought.
const primesToTry = 5

// splitOverIntegers returns the irreducible factors of a primitive squarefree f with f(0) != 0.
func (w run) splitOverIntegers(f univariate.Poly) []univariate.Poly {
	factors, rest := w.cyclotomicFactors(f)
	if rest.Degree() == 0 {
		return factors
	}
	return append(factors, w.zassenhaus(rest)...)
}

func (w run) zassenhaus(f univariate.Poly) []univariate.Poly {
	zz := univariate.Over(w.ctx, coeff.Integers{})
	k, images := w.fewestFactors(f)
	if len(images) == 1 {
		return []univariate.Poly{f}
	}
	// Scaled to f's leading coefficient, a factor has coefficients below 2^n |f|,
	// and the one after the leading one is below n |f|.
	norm := new(big.Int)
	for _, c := range f {
		norm.Add(norm, new(big.Int).Abs(c.(*big.Int)))
	}
	traceBound := new(big.Int).Mul(norm, big.NewInt(int64(f.Degree())))
	lifted, modulus := w.liftModuloPowers(f, k, images, norm.BitLen()+f.Degree()+2)

	var factors []univariate.Poly
	recombine(w, lifted, func(chosen []univariate.Poly) bool {
		lead, trace := f.Lead().(*big.Int), new(big.Int)
		constant := new(big.Int).Set(lead)
		for _, g := range chosen {
			trace.Add(trace, g[len(g)-2].(*big.Int))
			constant.Mod(constant.Mul(constant, g[0].(*big.Int)), modulus)
		}
		if coeff.Balanced(trace.Mul(trace, lead), modulus).CmpAbs(traceBound) > 0 {
			return false
		}
		if _, ok := zz.K.Quo(zz.K.Mul(lead, f[0]), coeff.Balanced(constant, modulus)); !ok {
			return false
		}
		candidate := w.primitivePart(w.productModulo(lead, chosen, modulus))
		q, rem, ok := zz.QuoRem(f, candidate)
		if ok && len(rem) == 0 {
			factors, f = append(factors, candidate), q
		}
		return ok && len(rem) == 0
	})
	return append(factors, f)
}

// fewestFactors returns a prime modulo which f stays squarefree, and its monic factors there.
func (w run) fewestFactors(f univariate.Poly) (best coeff.PrimeField, images []univariate.Poly) {
	var fewest int
	var bestParts []univariate.Part
	for p, tried := uint32(1<<15), 0; tried < primesToTry && fewest != 1; p++ {
		if w.poll(); !coeff.IsPrime(big.NewInt(int64(p))) {
			continue
		}
		modular := univariate.Over(w.ctx, coeff.PrimeField{P: p})
		image := w.convertDense(modular.K, coeff.Integers{}, f)
		if image.Degree() < f.Degree() || modular.GCD(image, modular.Derivative(image)).Degree() > 0 {
			continue
		}
		parts, count := slices.Collect(modular.DistinctDegree(modular.Monic(image), f.Degree())), 0
		for _, part := range parts {
			count += part.Poly.Degree() / part.Degree
		}
		if tried++; tried == 1 || count < fewest {
			best, fewest, bestParts = coeff.PrimeField{P: p}, count, parts
		}
	}
	for _, part := range bestParts {
		images = append(images, univariate.Over(w.ctx, best).EqualDegree(part)...)
	}
	return best, images
}

// liftModuloPowers lifts the monic factors of f over k, one power of the prime at
// a time, to a modulus of the given number of bits. The error is shared out by
// partial fractions: factor g gets it times the inverse of f/g, modulo g.
func (w run) liftModuloPowers(f univariate.Poly, k coeff.PrimeField, images []univariate.Poly, bits int) ([]univariate.Poly, *big.Int) {
	zz, modular := univariate.Over(w.ctx, coeff.Integers{}), univariate.Over(w.ctx, k)
	lifted, inverses := make([]univariate.Poly, len(images)), make([]univariate.Poly, len(images))
	for i, g := range images {
		lifted[i] = w.convertDense(zz.K, k, g)
		_, inverses[i], _ = modular.ExtendedGCD(modular.Quo(w.convertDense(k, zz.K, f), g), g)
	}
	modulus := k.Characteristic()
	for modulus.BitLen() <= bits {
		w.poll()
		next := new(big.Int).Mul(modulus, k.Characteristic())
		defect := w.convertDense(k, zz.K, zz.Quo(zz.Sub(f, w.productModulo(f.Lead().(*big.Int), lifted, next)), zz.New(modulus)))
		for i, g := range images {
			correction := modular.Rem(modular.Mul(modular.Rem(defect, g), inverses[i]), g)
			lifted[i] = zz.Add(lifted[i], zz.Scale(modulus, w.convertDense(zz.K, k, correction)))
		}
		modulus = next
	}
	return lifted, modulus
}

// productModulo returns lead times the factors, with balanced coefficients.
func (w run) productModulo(lead *big.Int, factors []univariate.Poly, modulus *big.Int) univariate.Poly {
	zz := univariate.Over(w.ctx, coeff.Integers{})
	product := zz.New(lead)
	for _, g := range factors {
		product = zz.Mul(product, g)
		for i, c := range product {
			product[i] = coeff.Balanced(c.(*big.Int), modulus)
		}
	}
	return product
}

func (w run) primitivePart(f univariate.Poly) univariate.Poly {
	zz, content := univariate.Over(w.ctx, coeff.Integers{}), new(big.Int)
	for _, c := range f {
		content.GCD(nil, nil, content, c.(*big.Int))
	}
	return zz.Quo(f, zz.New(content))
}

func (w run) convertDense(to, from coeff.Domain, f univariate.Poly) univariate.Poly {
	elems := make([]coeff.Elem, len(f))
	for i, c := range f {
		elems[i], _ = coeff.Convert(to, from, c)
	}
	return univariate.Over(w.ctx, to).New(elems...)
}
