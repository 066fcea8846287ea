package eval

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"m2lite/eval/value"
	"m2lite/tests/seeded"
)

func TestSmallOperatorsAgreeWithBigOnes(t *testing.T) {
	edges := rapid.SampledFrom([]int64{math.MinInt64, math.MinInt64 + 1, -1 << 32, -3037000500, -1, 0, 1, 3037000499, 3037000500, 1 << 32, math.MaxInt64})
	numbers := rapid.OneOf(edges, rapid.Int64(), rapid.Int64Range(-70, 70))
	exact := map[string]func(z, x, y *big.Int) *big.Int{
		"+": (*big.Int).Add, "-": (*big.Int).Sub, "*": (*big.Int).Mul, "//": (*big.Int).Div, "%": (*big.Int).Mod,
		"^": func(z, x, y *big.Int) *big.Int { return z.Exp(x, y, nil) },
	}
	seeded.Check(t, func(t *rapid.T) {
		x, y := value.Int(numbers.Draw(t, "x")), value.Int(numbers.Draw(t, "y"))
		for op, f := range exact {
			if got := smallOperatorOf(op).apply(x, y); got != nil && !value.Same(got, value.NewInteger(f(new(big.Int), x.Big(), y.Big()))) {
				t.Fatalf("%d %s %d gave %v", x, op, y, got)
			}
		}
	})
}
