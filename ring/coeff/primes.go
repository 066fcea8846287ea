package coeff

import (
	"context"
	"math/big"
	"slices"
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

// A PrimePower is a factor of an integer.
type PrimePower struct {
	Prime    *big.Int
	Exponent int
}

// PrimePowerOf returns p and n with q = p^n, or nil if q is not a power of a prime.
func PrimePowerOf(q *big.Int) (p *big.Int, n int) {
	if q.Sign() <= 0 {
		return nil, 0
	}
	for n = 1; n < q.BitLen(); n++ {
		root, exponent := new(big.Int), big.NewInt(int64(n))
		for bit := q.BitLen() / n; bit >= 0; bit-- {
			if root.SetBit(root, bit, 1); new(big.Int).Exp(root, exponent, nil).Cmp(q) > 0 {
				root.SetBit(root, bit, 0)
			}
		}
		if new(big.Int).Exp(root, exponent, nil).Cmp(q) == 0 && IsPrime(root) {
			return root, n
		}
	}
	return nil, 0
}

// Factor returns the factorization of |n| > 0, by increasing primes.
func Factor(ctx context.Context, n *big.Int) ([]PrimePower, error) {
	factors, _ := factor(n, func() bool { return ctx.Err() == nil })
	return factors, ctx.Err()
}

// PrimeDivisors returns the primes that divide n > 0, and false if it cannot
// find them in a moment.
func PrimeDivisors(n *big.Int) ([]*big.Int, bool) {
	rounds := 0
	factors, ok := factor(n, func() bool { rounds++; return rounds < 1<<12 })
	primes := make([]*big.Int, len(factors))
	for i, f := range factors {
		primes[i] = f.Prime
	}
	return primes, ok
}

const trialDivisionLimit = 1 << 12

func factor(n *big.Int, proceed func() bool) ([]PrimePower, bool) {
	var factors []PrimePower
	rest := new(big.Int).Abs(n)
	strip := func(p *big.Int) {
		e := 0
		for q, r := new(big.Int), new(big.Int); ; e++ {
			if q.QuoRem(rest, p, r); r.Sign() != 0 {
				break
			}
			rest.Set(q)
		}
		factors = append(factors, PrimePower{p, e})
	}
	for d := uint32(2); d < trialDivisionLimit && rest.BitLen() > 1; d++ {
		if (PrimeField{P: d}).Reduce(rest) == 0 {
			strip(big.NewInt(int64(d)))
		}
	}
	for rest.BitLen() > 1 {
		p := new(big.Int).Set(rest)
		for !IsPrime(p) {
			if p = properDivisor(p, proceed); p == nil {
				return nil, false
			}
		}
		strip(p)
	}
	slices.SortFunc(factors, func(a, b PrimePower) int { return a.Prime.Cmp(b.Prime) })
	return factors, true
}
