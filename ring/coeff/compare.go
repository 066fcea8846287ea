package coeff

import (
	"cmp"
	"math/big"
)

// maxOrderedByLogarithm is the largest order at which Macaulay2 stores a Galois field's elements as logarithms.
const maxOrderedByLogarithm = 10000

// Compare is the total order by which Macaulay2 sorts the elements of k. Numbers
// increase, and residues decrease from p-1 to 0. A small Galois field goes by
// logarithm with 0 last, and a large one by degree and then by coordinates.
// The elements of any other domain must have a method Compare(Elem) int.
func Compare(k Domain, a, b Elem) int {
	if k.Equal(a, b) {
		return 0
	}
	switch k := k.(type) {
	case Integers:
		return a.(*big.Int).Cmp(b.(*big.Int))
	case Rationals:
		return a.(*big.Rat).Cmp(b.(*big.Rat))
	case Reals:
		return cmp.Compare(a.(Real), b.(Real))
	case PrimeField:
		return cmp.Compare(b.(Residue), a.(Residue))
	case *BigPrimeField:
		return b.(*big.Int).Cmp(a.(*big.Int))
	case GaloisField:
		if z, ok := k.(*zechField); ok && z.units < maxOrderedByLogarithm {
			return cmp.Compare(a.(logarithm)-1, b.(logarithm)-1) // 0 wraps around
		}
		x, y := k.Coordinates(a), k.Coordinates(b)
		order := cmp.Compare(len(x), len(y))
		for i := len(x) - 1; order == 0; i-- {
			order = cmp.Compare(x[i], y[i])
		}
		return order
	}
	return a.(interface{ Compare(Elem) int }).Compare(b)
}
