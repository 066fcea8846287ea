package arith

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"m2lite/tests/seeded"
)

// drawFraction multiplies few factors, so that two fractions have much in common.
func drawFraction(t *rapid.T) *big.Rat {
	factors := rapid.SliceOfN(rapid.SampledFrom([]int64{-1, 2, 3, 1 << 40, 1<<61 - 1}), 0, 6)
	q := big.NewRat(rapid.Int64Range(0, 3).Draw(t, "first"), 1)
	for _, n := range factors.Draw(t, "top") {
		q.Mul(q, big.NewRat(n, 1))
	}
	for _, n := range factors.Draw(t, "bottom") {
		q.Quo(q, big.NewRat(n, 1))
	}
	return q
}

func TestFractionsAgreeWithBigRat(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		x, y := drawFraction(t), drawFraction(t)
		check := func(op string, got, want *big.Rat) {
			if got.String() != want.String() {
				t.Errorf("%v %s %v = %v, want %v", x, op, y, got, want)
			}
		}
		check("+", addFractions(x, y), new(big.Rat).Add(x, y))
		check("-", subtractFractions(x, y), new(big.Rat).Sub(x, y))
		check("+ and -", subtractFractions(addFractions(x, y), y), x)
		check("*", multiplyFractions(x, y), new(big.Rat).Mul(x, y))
		if y.Sign() != 0 {
			check("/", divideFractions(x, y), new(big.Rat).Quo(x, y))
		}
	})
}
