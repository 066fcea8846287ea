package univariate

import (
	"math/big"

	"m2lite/ring/coeff"
)

// The quadratic loops, unboxed for primes below 2^31. Sums of products stay
// below 2^63 by subtracting a multiple of p, and are reduced once at the end.

func unbox(f Poly) []uint32 {
	words := make([]uint32, len(f))
	for i, c := range f {
		words[i] = uint32(c.(coeff.Residue))
	}
	return words
}

func box(words []uint32) Poly {
	f := make(Poly, len(words))
	for i, c := range words {
		f[i] = coeff.Residue(c)
	}
	return f
}

func addMultiple(k coeff.PrimeField, sum []uint64, c uint32, g []uint32) {
	fold := uint64(k.P) * uint64(k.P)
	sum = sum[:len(g)]
	for j, b := range g {
		s := sum[j] + uint64(c)*uint64(b)
		sum[j] = min(s, s-fold)
	}
}

func settle(k coeff.PrimeField, sum []uint64) []uint32 {
	f := make([]uint32, len(sum))
	for i, s := range sum {
		f[i] = uint32(s % uint64(k.P))
	}
	for len(f) > 0 && f[len(f)-1] == 0 {
		f = f[:len(f)-1]
	}
	return f
}

func wordMul(k coeff.PrimeField, f, g []uint32) []uint32 {
	sum := make([]uint64, len(f)+len(g))
	for i, c := range f {
		if c != 0 {
			addMultiple(k, sum[i:], c, g)
		}
	}
	return settle(k, sum)
}

func wordQuoRem(k coeff.PrimeField, f, g []uint32) (quo, rem []uint32) {
	if len(f) < len(g) {
		return nil, f
	}
	degree := len(g) - 1
	sum, inverse := make([]uint64, len(f)), k.Inv32(g[degree])
	for i, c := range f {
		sum[i] = uint64(c)
	}
	quo = make([]uint32, len(f)-degree)
	for i := len(quo) - 1; i >= 0; i-- {
		if quo[i] = k.Mul32(uint32(sum[i+degree]%uint64(k.P)), inverse); quo[i] != 0 {
			addMultiple(k, sum[i:], k.P-quo[i], g[:degree])
		}
	}
	return quo, settle(k, sum[:degree])
}

func wordGCD(k coeff.PrimeField, f, g []uint32) []uint32 {
	for len(g) > 0 {
		_, rem := wordQuoRem(k, f, g)
		f, g = g, rem
	}
	return f
}

func wordPowMod(k coeff.PrimeField, f []uint32, n *big.Int, m []uint32) []uint32 {
	power := []uint32{1}
	for i := n.BitLen() - 1; i >= 0; i-- {
		_, power = wordQuoRem(k, wordMul(k, power, power), m)
		if n.Bit(i) == 1 {
			_, power = wordQuoRem(k, wordMul(k, power, f), m)
		}
	}
	return power
}
