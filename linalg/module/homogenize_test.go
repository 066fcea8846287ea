package module_test

import (
	"testing"

	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
)

func TestHomogenizeInLexGivesTheClosure(t *testing.T) {
	ctx := t.Context()
	r := must(ring.Spec{Coefficients: coeff.Rationals{}, Names: []string{"z", "y", "x", "w"}, DegreeLength: 1, Order: monomial.Lex(4)}.New())
	row := func(entries ...string) *linalg.Matrix {
		return linalg.FromFunc(r, 1, len(entries), func(_, j int) *ring.Poly { return r.MustParse(entries[j]) })
	}
	affine, cubic := row("y-x^2", "z-x^3"), row("y*w-x^2", "z*w-x*y", "x*z-y^2")
	for _, of := range []func(*linalg.Matrix) *module.Module{module.Image, module.Cokernel} {
		if got := must(of(affine).Homogenize(ctx, 3, nil)); !must(got.Equal(ctx, of(cubic))) {
			t.Errorf("got %v modulo %v, want the twisted cubic", got.Generators(), got.Relations())
		}
	}
}
