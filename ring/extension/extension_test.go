package extension_test

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"m2lite/ring/coeff"
	"m2lite/ring/extension"
	"m2lite/tests/seeded"
)

func TestEmbeddingsAreHomomorphisms(t *testing.T) {
	two, large := coeff.PrimeField{P: 2}, coeff.PrimeField{P: 32003}
	for _, k := range []coeff.FiniteField{two, large, coeff.Extend(two, 5), coeff.Extend(coeff.PrimeField{P: 3}, 3), coeff.Extend(large, 2)} {
		e, err := extension.WithElements(t.Context(), k, 1000)
		if err != nil || e.Large.Order().Cmp(k.Order()) <= 0 || e.Large.Order().Cmp(big.NewInt(1000)) < 0 {
			t.Fatalf("extending %v: got %v, %v", k, e, err)
		}
		element := rapid.Map(rapid.Int64Range(0, k.Order().Int64()-1), func(i int64) coeff.Elem { return k.Element(big.NewInt(i)) })
		seeded.Check(t, func(t *rapid.T) {
			a, b, c := element.Draw(t, "a"), element.Draw(t, "b"), element.Draw(t, "c")
			want, image := k.Add(k.Mul(a, b), c), e.Large.Add(e.Large.Mul(e.Image(a), e.Image(b)), e.Image(c))
			if !e.Large.Equal(image, e.Image(want)) || !k.Equal(e.Preimage(image), want) {
				t.Fatalf("over %v, a*b+c goes to %v and comes back as %v", k, image, e.Preimage(image))
			}
		})
	}
}
