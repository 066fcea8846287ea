package f4

import (
	"math/big"
	"testing"

	"m2lite/ring/coeff"
	"m2lite/ring/groebner/internal/macaulay"
	"m2lite/ring/monomial"
)

// A long coefficient may be a multiple of many of the primes that could be drawn.
func TestLongCoefficientsCallForMoreWitnesses(t *testing.T) {
	layout := monomial.GRevLex(1).Narrowest()
	for bits, want := range map[uint]int{1: 4, 1 << 20: 8, 1 << 26: 27} {
		e, err := NewEngine(NewSpace(Shape{Rank: 1, Weights: []int{1}}, layout), coeff.Rationals{}, nil, nil, Settings{Prime: 7})
		if err != nil {
			t.Fatal(err)
		}
		c := &macaulay.Coefs{Ints: make([]big.Int, 1)}
		c.Ints[0].Lsh(big.NewInt(1), bits)
		e.Add(Poly{layout.One, c}, false, 0)
		if err := e.Confirm(t.Context()); err != nil || len(e.trace.witnesses) != want {
			t.Errorf("%d witnesses for %d bits, want %d (%v)", len(e.trace.witnesses), bits, want, err)
		}
	}
}
