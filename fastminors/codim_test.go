package fastminors

import (
	"testing"

	"m2lite/ring/coeff"
	"m2lite/ring/ideal"
)

func TestRepeatedFactorsAreDropped(t *testing.T) {
	for _, k := range []coeff.Domain{qq, coeff.PrimeField{P: 3}} {
		r := quotient(k, "w x y z", "w^9-z")
		f := must(withoutRepeatedFactors(t.Context(), r.MustParseList("x^4*(x*y-z)^3")[0]))
		if want := r.MustParseList("x*(x*y-z)")[0]; !f.Equal(want) {
			t.Errorf("over %v: got %v, want %v", k, f, want)
		}
		a := ideal.New(r, r.MustParseList("x^4*(x*y-z)^3, y^3*(x*y-z)^2")...)
		for n := range 4 {
			if got := must(IsCodimAtLeast(t.Context(), n, a, CodimOptions{})); got != (n <= 1) {
				t.Errorf("over %v, codimension at least %d: got %v", k, n, got)
			}
		}
	}
}
