//go:build !purego

package modp

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPanelKernelsMatchTheirTwins(t *testing.T) {
	for _, kernel := range []struct {
		name      string
		available bool
		add       func([]Column, []uint32, []uint32, *Column)
		fold      func([]Column, []uint32, []uint32, *Column, uint64)
	}{{"AVX2", hasAVX2, addPanelAVX2, foldPanelAVX2}, {"AVX-512", hasAVX512, addPanelAVX512, foldPanelAVX512}} {
		t.Run(kernel.name, func(t *testing.T) {
			if !kernel.available {
				t.Skip("the processor lacks", kernel.name)
			}
			random := rand.New(rand.NewPCG(2, 2))
			for _, p := range rowPrimes {
				for length := 1; length < 40; length++ {
					c, fold := newPanelCase(random, p, length), NewDelayed(p, 1).fold
					got := slices.Clone(c.sums)
					kernel.fold(got, c.columns, c.coefs, &c.factors, fold)
					if foldPanelPortable(c.sums, c.columns, c.coefs, &c.factors, fold); !slices.Equal(got, c.sums) {
						t.Fatalf("folding modulo %d differs at length %d", p, length)
					}
					kernel.add(got, c.columns, c.coefs, &c.factors)
					if addPanelPortable(c.sums, c.columns, c.coefs, &c.factors); !slices.Equal(got, c.sums) {
						t.Fatalf("adding modulo %d differs at length %d", p, length)
					}
				}
			}
		})
	}
}

func TestDenseKernelMatchesItsTwin(t *testing.T) {
	if !hasAVX2 {
		t.Skip("the processor lacks AVX2")
	}
	random := rand.New(rand.NewPCG(3, 3))
	for _, p := range rowPrimes {
		for length := 4; length < 80; length += 4 {
			want, coefs, fold := make([]uint64, length+1), make([]uint32, length), NewDelayed(p, 1).fold
			for i := range coefs {
				want[i], coefs[i] = edgeSum(random), edgeResidue(random, p)
			}
			got := slices.Clone(want)
			foldDenseAVX2(got, coefs, uint64(p-1), fold)
			if foldDensePortable(want, coefs, uint64(p-1), fold); !slices.Equal(got, want) {
				t.Fatalf("modulo %d the kernel differs at length %d", p, length)
			}
		}
	}
}
