package coeff

import (
	"math"
	"math/big"
)

// IsPrime reports whether n is prime. Below 2^64 the answer is proved; above, a
// composite passes with probability below 2^-64.
func IsPrime(n *big.Int) bool {
	if n.IsUint64() {
		return n.ProbablyPrime(0)
	}
	return n.ProbablyPrime(32)
}

// PrimeBelow returns the largest prime below n, or 0 if there is none.
func PrimeBelow(n uint32) uint32 {
	for n > 2 {
		if n--; isPrime32(n) {
			return n
		}
	}
	return 0
}

// isPrime32 is the Miller-Rabin test to the bases 2, 7 and 61, which no
// composite below 2^32 passes.
func isPrime32(n uint32) bool {
	for _, p := range [...]uint32{2, 3, 5, 7, 11, 13, 61} {
		if n%p == 0 {
			return n == p
		}
	}
	k, odd := PrimeField{P: n}, n-1
	for odd%2 == 0 {
		odd /= 2
	}
	for _, base := range [...]uint32{2, 7, 61} {
		x := k.Pow32(base%n, uint64(odd))
		if x == 1 {
			continue
		}
		for e := odd; e < (n-1)/2 && x != n-1; e *= 2 {
			x = k.Mul32(x, x)
		}
		if x != n-1 {
			return false
		}
	}
	return true
}

// SmallPrimePower returns the prime p < 2^31 and the n <= most with q = p^n, or nil if there are none.
func SmallPrimePower(q *big.Int, most int) (p *big.Int, n int) {
	if q.Sign() <= 0 {
		return nil, 0
	}
	mantissa := new(big.Float)
	exponent := new(big.Float).SetInt(q).MantExp(mantissa)
	fraction, _ := mantissa.Float64()
	// The logarithm is exact enough to round a root of 31 bits.
	log := float64(exponent) + math.Log2(fraction)
	for n = max(1, (exponent+30)/31); n <= most && n < exponent; n++ {
		p = big.NewInt(int64(math.Round(math.Exp2(log / float64(n)))))
		if IsPrime(p) && new(big.Int).Exp(p, big.NewInt(int64(n)), nil).Cmp(q) == 0 {
			return p, n
		}
	}
	return nil, 0
}
