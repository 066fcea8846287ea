package arith

import (
	"errors"
	"math"
	"math/big"

	"m2lite/eval/value"
)

// Power returns a ^ b.
func Power(a, b value.Value) (value.Value, error) {
	switch {
	case max(levelOf(a), levelOf(b)) == unknown:
		return nil, errNotNumber
	case levelOf(b) == rationals && rational(b).IsInt():
		return Power(a, value.NewInteger(rational(b).Num()))
	case levelOf(a) <= rationals && levelOf(b) == integers:
		return exactPower(a, integer(b))
	case levelOf(b) == infinite:
		return infinitePower(float(a), float(b))
	}
	sign := 1.0
	if signOrInfinity(a) < 0 {
		// The sign comes from the exact exponent, whose parity rounding can change.
		exponent := exactly(b)
		if exponent == nil || exponent.Denom().Bit(0) == 0 {
			return nil, errNotReal
		}
		if exponent.Num().Bit(0) == 1 {
			sign = -1
		}
	}
	if levelOf(a) == infinite {
		if isZero(b) {
			return nil, errIndeterminate
		}
		return infiniteResult(sign * math.Pow(math.Inf(1), signOrInfinity(b)))
	}
	power := magnitudePower(a, b)
	if power < smallestNormal && !isFloat(a) && !isZero(a) {
		return nil, errors.New("the result is too small for RR, which has machine precision in m2lite")
	}
	return realResult(sign*power, a, b)
}

// infinitePower returns x^y for an infinite y.
func infinitePower(x, y float64) (value.Value, error) {
	if x == 1 || x <= -1 && y > 0 || x <= 0 && x >= -1 && y < 0 {
		return nil, errIndeterminate
	}
	return infiniteResult(math.Pow(x, y))
}

func exactPower(a value.Value, n *big.Int) (value.Value, error) {
	q, exponent := rational(a), new(big.Int).Abs(n)
	if q.Sign() == 0 && n.Sign() < 0 {
		return nil, errDivisionByZero
	}
	size := max(log2(q.Num()), log2(q.Denom()))
	if size > 0 {
		times, _ := exponent.Float64()
		if err := reserve(size * times); err != nil {
			return nil, err
		}
	} else if exponent.BitLen() > 1 {
		exponent.SetInt64(2 + int64(exponent.Bit(0)))
	}
	numerator := integerPower(q.Num(), exponent)
	if levelOf(a) == integers && (n.Sign() >= 0 || size == 0) {
		return value.NewInteger(numerator), nil
	}
	// Powers of coprime numbers are coprime, so no gcd is needed.
	power := inLowestTerms(numerator, integerPower(q.Denom(), exponent))
	if n.Sign() < 0 {
		power.Inv(power)
	}
	return value.NewRat(power), nil
}

// integerPower shifts where it can, since the powers of 2 are the usual large ones.
func integerPower(x, n *big.Int) *big.Int {
	twos := x.TrailingZeroBits()
	odd := new(big.Int).Rsh(x, twos)
	return odd.Lsh(odd.Exp(odd, n, nil), twos*uint(n.Uint64()))
}

func log2(n *big.Int) float64 {
	if n.BitLen() > 53 || n.Sign() == 0 {
		return float64(n.BitLen())
	}
	return math.Log2(math.Abs(float64(n.Int64())))
}

// Factorial returns x!, by the gamma function if x is no integer.
func Factorial(x value.Value) (value.Value, error) {
	const largestInRange = 170
	n := float(x)
	if levelOf(x) != integers {
		if n == math.Floor(n) && 0 <= n && n <= largestInRange {
			return ToReal(value.NewInteger(new(big.Int).MulRange(1, int64(n))))
		}
		return realResult(math.Gamma(n+1), x, x)
	}
	if n < 0 {
		return nil, errors.New("expected a non-negative integer before '!'")
	}
	if err := reserve(n * math.Log2(max(n/math.E, 1))); err != nil {
		return nil, err
	}
	return value.NewInteger(new(big.Int).MulRange(1, int64(n))), nil
}
