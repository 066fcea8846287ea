package coeff

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
)

// conwayCandidates bounds the search for one Conway polynomial.
const conwayCandidates = 1 << 17

// Extend returns some field of degree n over k, the same one each time.
func Extend(k PrimeField, n int) GaloisField {
	field, _ := searchField(context.Background(), k, n, nil)
	return field
}

// PrimitiveField is Extend with a generator that also generates the units. If
// their number is too hard to factor, the generator may fail to.
func PrimitiveField(ctx context.Context, k PrimeField, n int) (GaloisField, error) {
	primes, _ := unitPrimes(&extension{base: k, modulus: make([]uint32, n+1)})
	return searchField(ctx, k, n, primes)
}

func searchField(ctx context.Context, k PrimeField, n int, primes []*big.Int) (GaloisField, error) {
	random := rand.New(rand.NewPCG(uint64(k.P), uint64(n)))
	field := &extension{base: k, modulus: make([]uint32, n+1)}
	field.modulus[n] = 1
	for ctx.Err() == nil {
		for i := range n {
			field.modulus[i] = random.Uint32N(k.P)
		}
		if field.irreducible() && isPrimitive(field, field.generator(), primes) {
			return field.tabulated(), nil
		}
	}
	return nil, ctx.Err()
}

// ConwayField returns the field of degree n over k that the Conway polynomial
// defines. It reports false if that polynomial lies beyond a bounded search.
//
// Write a monic polynomial as a^n - c_1 a^(n-1) + c_2 a^(n-2) - ... . The Conway
// polynomial has the lexicographically least (c_1, ..., c_n) among the primitive
// polynomials whose root has, as its norm to each subfield, a root of that
// subfield's Conway polynomial.
func ConwayField(ctx context.Context, k PrimeField, n int) (GaloisField, bool) {
	field := conway(ctx, k, n, map[int]*extension{})
	if field == nil {
		return nil, false
	}
	return field.tabulated(), true
}

func conway(ctx context.Context, k PrimeField, n int, known map[int]*extension) *extension {
	if field, ok := known[n]; ok {
		return field
	}
	var subfields []*extension
	for d := n - 1; d >= 1; d-- {
		if n%d == 0 {
			subfields = append(subfields, conway(ctx, k, d, known))
		}
	}
	field := &extension{base: k, modulus: make([]uint32, n+1)}
	field.modulus[n] = 1
	primes, ok := unitPrimes(field)
	if !ok || slices.Contains(subfields, nil) {
		return nil
	}
	// c_n is the norm to the prime field, which that field's polynomial fixes.
	c, last := make([]uint32, n+1), n
	if n > 1 {
		c[n], last = k.Sub32(0, known[1].modulus[0]), n-1
	}
	for tries := 0; tries < conwayCandidates && ctx.Err() == nil; tries++ {
		for i := 1; i <= n; i++ {
			field.modulus[n-i] = c[i]
			if i%2 == 1 {
				field.modulus[n-i] = k.Sub32(0, c[i])
			}
		}
		if field.irreducible() && field.compatible(subfields) && isPrimitive(field, field.generator(), primes) {
			known[n] = field
			return field
		}
		for i := last; i >= 1; i-- {
			if c[i] = k.Add32(c[i], 1); c[i] != 0 {
				break
			}
		}
	}
	known[n] = nil
	return nil
}

func (k *extension) compatible(subfields []*extension) bool {
	return !slices.ContainsFunc(subfields, func(sub *extension) bool {
		_, ok := SubfieldGenerator(k, sub)
		return !ok
	})
}

// SubfieldGenerator returns the norm of k's generator to the subfield with as
// many elements as sub, and whether it is a root of sub's modulus. For Conway
// polynomials it is.
func SubfieldGenerator(k, sub GaloisField) (Elem, bool) {
	if k.Base() != sub.Base() || k.Degree()%sub.Degree() != 0 {
		return nil, false
	}
	norm := Pow(k, k.FromCoordinates([]uint32{0, 1}), new(big.Int).Quo(unitCount(k), unitCount(sub)))
	value := k.Zero()
	for _, c := range slices.Backward(sub.Modulus()) {
		value = k.Add(k.Mul(value, norm), k.FromCoordinates([]uint32{c}))
	}
	return norm, k.IsZero(value)
}
