package random

import (
	"math/big"
	"slices"
	"testing"
)

func TestDrawsWhatMacaulay2Draws(t *testing.T) {
	for seed, want := range map[int64][]int{0: {24, 65, 71, 72, 19, 19}, 7: {43, 37, 83, 85, 77, 93}} {
		var s Stream
		s.Seed(big.NewInt(seed))
		var got []int
		for range len(want) / 2 {
			got = append(got, s.IntN(100), int(s.BigIntN(big.NewInt(100)).Int64()))
		}
		if !slices.Equal(got, want) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}
