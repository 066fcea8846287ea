package enumerate

import (
	"fmt"
	"iter"
	"testing"
)

func TestOrders(t *testing.T) {
	for want, sequence := range map[string]iter.Seq[[]int]{
		"[0 1][0 2][1 2][0 3][1 3][2 3]": Subsets(4, 2),
		"[]":                             Subsets(0, 0),
		"":                               Subsets(2, 3),
		"[][0][1][0 1]":                  AllSubsets(2),
		"[0 1 2][0 2 1][1 0 2][1 2 0][2 0 1][2 1 0]": Permutations(3),
		"[2 0 0][1 1 0][0 2 0][1 0 1][0 1 1][0 0 2]": Compositions(3, 2),
		"[0 0]": Compositions(2, 0),
	} {
		got := ""
		for item := range sequence {
			got += fmt.Sprint(item)
		}
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
