package torus

import (
	"slices"
	"testing"
)

func TestCuspHasWeightsTwoAndThree(t *testing.T) {
	g := All(2).Equating([]int32{3, 0}, []int32{0, 2})
	if got := g.Positive(); !slices.Equal(got, []int{2, 3}) {
		t.Errorf("got %v", got)
	}
	if fixed := g.Fixing(0); fixed.Moves(1) {
		t.Errorf("fixing x left %v", fixed)
	}
}

func TestHyperbolaHasNoPositiveWeights(t *testing.T) {
	g := All(3).Equating([]int32{1, 1, 0}, []int32{0, 0, 0})
	if got := g.Positive(); got != nil || !g.Moves(0) {
		t.Errorf("got %v from %v", got, g)
	}
}

func TestSeveralGradings(t *testing.T) {
	// a*b^9 = c and d^2 = a*c
	w := All(4).Equating([]int32{1, 9, 0, 0}, []int32{0, 0, 1, 0}).Equating([]int32{0, 0, 0, 2}, []int32{1, 0, 1, 0}).Positive()
	if w == nil || slices.Min(w) < 1 || w[0]+9*w[1] != w[2] || 2*w[3] != w[0]+w[2] {
		t.Errorf("got %v", w)
	}
}
