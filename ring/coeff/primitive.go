package coeff

import (
	"context"
	"errors"
	"math/big"
	"slices"
)

// isPrimitive reports whether a generates the units of k, given the primes that
// divide their number.
func isPrimitive(k FiniteField, a Elem, primes []*big.Int) bool {
	return !k.IsZero(a) && !slices.ContainsFunc(primes, func(p *big.Int) bool {
		return k.Equal(Pow(k, a, new(big.Int).Quo(unitCount(k), p)), k.One())
	})
}

// PrimitiveElement returns a generator of the units of k: the field's own generator if that is one.
func PrimitiveElement(ctx context.Context, k GaloisField) (Elem, error) {
	primes, factored := unitPrimes(k)
	if !factored {
		return nil, errors.New("cannot factor the order of the group of units of this field")
	}
	x := k.FromCoordinates([]uint32{0, 1})
	first := int64(1)
	if k.Degree() > 1 {
		first = int64(k.Base().P) // the elements before it lie in the prime field
	}
	for i := first; !isPrimitive(k, x, primes); i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		x = k.Element(big.NewInt(i))
	}
	return x, nil
}

// Enumeration numbers the elements of k from 0: zero, then the powers of the
// generator; or, if those would miss elements, as Element does.
func Enumeration(k GaloisField) func(i *big.Int) Elem {
	generator := k.FromCoordinates([]uint32{0, 1})
	if primes, factored := unitPrimes(k); !factored || !isPrimitive(k, generator, primes) {
		return k.Element
	}
	return func(i *big.Int) Elem {
		if i.Sign() == 0 {
			return k.Zero()
		}
		return Pow(k, generator, i)
	}
}

func unitCount(k FiniteField) *big.Int { return new(big.Int).Sub(k.Order(), big.NewInt(1)) }

// unitPrimes returns the primes that divide the number of units, and false if it cannot find them in a moment.
func unitPrimes(k FiniteField) ([]*big.Int, bool) {
	rounds := 0
	factors, ok := factor(unitCount(k), func() bool { rounds++; return rounds < 1<<12 })
	primes := make([]*big.Int, len(factors))
	for i, f := range factors {
		primes[i] = f.Prime
	}
	return primes, ok
}
