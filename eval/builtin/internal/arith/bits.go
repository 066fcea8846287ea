package arith

import (
	"math"
	"math/big"

	"m2lite/eval/value"
)

// Shift returns x times 2^n; an integer is rounded towards 0.
func Shift(x value.Value, n int) (value.Value, error) {
	switch {
	case levelOf(x) != integers:
		return realResult(math.Ldexp(float(x), n), x, x)
	case isZero(x):
		return x, nil
	case n < 0:
		z := new(big.Int).Abs(integer(x))
		if z.Rsh(z, uint(-n)); integer(x).Sign() < 0 {
			z.Neg(z)
		}
		return value.NewInteger(z), nil
	}
	if err := reserve(float64(bits(x)) + float64(n)); err != nil {
		return nil, err
	}
	return value.NewInteger(new(big.Int).Lsh(integer(x), uint(n))), nil
}

// And returns the bitwise and, in two's complement.
func And(x, y *big.Int) *big.Int { return new(big.Int).And(x, y) }

// Or returns the bitwise or.
func Or(x, y *big.Int) *big.Int { return new(big.Int).Or(x, y) }

// Xor returns the bitwise exclusive or.
func Xor(x, y *big.Int) *big.Int { return new(big.Int).Xor(x, y) }

// Not returns -x - 1.
func Not(x *big.Int) *big.Int { return new(big.Int).Not(x) }
