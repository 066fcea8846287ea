package coeff

import (
	"context"
	"math/big"
	"slices"
)

// A PrimePower is a factor of an integer.
type PrimePower struct {
	Prime    *big.Int
	Exponent int
}

// Factor returns the factorization of |n| > 0, by increasing primes.
func Factor(ctx context.Context, n *big.Int) ([]PrimePower, error) {
	factors, _ := factor(n, func() bool { return ctx.Err() == nil })
	return factors, ctx.Err()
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
