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

// Trial division finds the primes of up to trialDivisionBits bits.
const trialDivisionBits = 12

func factor(n *big.Int, proceed func() bool) ([]PrimePower, bool) {
	var factors []PrimePower
	rest := new(big.Int).Abs(n)
	strip := func(p *big.Int) { factors = append(factors, PrimePower{p, divideOut(rest, p)}) }
	for d := uint32(2); d < 1<<trialDivisionBits && rest.BitLen() > 1; d++ {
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

// divideOut divides n by d as often as it goes, and returns how often. Taking
// d^2 first keeps the number of divisions logarithmic in that count.
func divideOut(n, d *big.Int) int {
	divide := func() bool {
		q, r := new(big.Int).QuoRem(n, d, new(big.Int))
		if r.Sign() == 0 {
			n.Set(q)
		}
		return r.Sign() == 0
	}
	if !divide() {
		return 0
	}
	count := 1 + 2*divideOut(n, new(big.Int).Mul(d, d))
	if divide() {
		count++
	}
	return count
}
