package factor_test

import (
	"testing"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/factor"
)

func BenchmarkFactorVandermonde(b *testing.B) {
	r := ring.New(coeff.Rationals{}, "a", "b", "c", "d", "e", "f", "g")
	f := r.One()
	for i := range r.Vars() {
		for j := range i {
			f = f.Mul(r.Var(i).Sub(r.Var(j)))
		}
	}
	for b.Loop() {
		if _, factors, err := factor.Factor(b.Context(), f); err != nil || len(factors) != 21 {
			b.Fatal(factors, err)
		}
	}
}
