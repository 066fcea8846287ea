package monomial_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"m2lite/ring/monomial"
	"m2lite/tests/seeded"
)

func TestPackedOperationsAgreeWithExponents(t *testing.T) {
	const n = 9
	mixed, err := monomial.NewOrder(n,
		monomial.Block{Kind: monomial.GRevLexBlock, Size: 2, Weights: []int{2, 3}},
		monomial.Block{Kind: monomial.WeightBlock, Weights: []int{1, 1}},
		monomial.Block{Kind: monomial.WeightBlock, Weights: []int{2, -3}})
	if err != nil {
		t.Fatal(err)
	}
	orders := []*monomial.Order{monomial.GRevLex(n), monomial.Lex(n), monomial.Eliminate(3, n), mixed}
	seeded.Check(t, func(t *rapid.T) {
		order := rapid.SampledFrom(orders).Draw(t, "order")
		top := rapid.SampledFrom([]int32{1, 20, 127, 30000}).Draw(t, "top")
		both := rapid.SliceOfN(rapid.Int32Range(0, top), 2*n, 2*n).Draw(t, "exponents")
		a, b := both[:n], both[n:]
		l, packed, err := order.PackAll(2, both)
		if err != nil {
			t.Fatal(err)
		}
		x, y := l.At(packed, 0), l.At(packed, 1)
		if monomial.Compare(x, y) != order.Compare(a, b) {
			t.Fatal("the words compare otherwise than the exponents")
		}
		sum, divides := make([]int32, n), true
		for v := range sum {
			sum[v], divides = a[v]+b[v], divides && b[v] <= a[v]
		}
		product, direct, got := make([]uint64, l.Words), make([]uint64, l.Words), make([]int32, n)
		if l.Quo(product, x, y) != divides {
			t.Fatal("divisibility is wrong")
		}
		fits := l.Mul(product, x, y)
		if l.Unpack(got, product); fits != l.Pack(direct, sum) || fits && (!slices.Equal(got, sum) || !l.Quo(direct, product, y)) {
			t.Fatal("the product is wrong")
		}
	})
}

func TestVariableIsPackedLikeAnyMonomial(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		weights := rapid.SliceOfN(rapid.SampledFrom([]int{1, 2, 63, 64, 127, 128, 40000}), 1, 12).Draw(t, "weights")
		n := len(weights)
		signed := append([]int{-weights[0]}, weights[1:]...)
		graded, err := monomial.NewOrder(n, monomial.Block{Kind: monomial.WeightBlock, Weights: weights},
			monomial.Block{Kind: monomial.WeightBlock, Weights: signed}, monomial.Block{Kind: monomial.LexBlock, Size: n / 2})
		if err != nil {
			t.Fatal(err)
		}
		order := rapid.SampledFrom([]*monomial.Order{graded, monomial.GRevLex(n), monomial.Laurent(signed)}).Draw(t, "order")
		v, exponents := rapid.IntRange(0, n-1).Draw(t, "v"), make([]int32, n)
		exponents[v] = 1
		wantLayout, want, _ := order.PackAll(1, exponents)
		if l, got := order.Variable(v); l != wantLayout || !slices.Equal(got, want) {
			t.Fatalf("got %x, want %x", got, want)
		}
	})
}

func TestOrderMustBeGlobal(t *testing.T) {
	if _, err := monomial.NewOrder(2, monomial.Block{Kind: monomial.WeightBlock, Weights: []int{1, -1}}); err == nil {
		t.Error("an order with y < 1 was accepted")
	}
}
