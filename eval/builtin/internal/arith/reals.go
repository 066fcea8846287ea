package arith

import (
	"math"
	"math/big"

	"m2lite/eval/value"
)

// smallestNormal is the least positive number that RR holds to full precision.
const smallestNormal = 0x1p-1022

// ToReal returns the element of RR that is nearest to a number.
func ToReal(v value.Value) (value.Value, error) { return realResult(float(v), v, v) }

// Exp returns e^v.
func Exp(v value.Value) (value.Value, error) { return realResult(wide{hi: float(v)}.exp(), v, v) }

// Sqrt returns the square root of v.
func Sqrt(v value.Value) (value.Value, error) {
	mantissa, exponent, err := scaled(v)
	if err != nil {
		return nil, err
	}
	return realResult(math.Ldexp(math.Sqrt(mantissa), exponent/2), v, v)
}

// Log returns the natural logarithm of v.
func Log(v value.Value) (float64, error) {
	log, err := logOf(v)
	return log.hi, err
}

func logOf(v value.Value) (wide, error) {
	if signOrInfinity(v) < 0 {
		return wide{}, errNotReal
	}
	if mantissa, exponent, ok := magnitude(v); ok {
		return wideLog(mantissa, exponent), nil
	}
	return wide{hi: math.Log(float(v))}, nil
}

// LogToBase returns the logarithm of v to the given base. That of an exact power is exact.
func LogToBase(base, v value.Value) (float64, error) {
	bottom, err := logOf(base)
	if err != nil {
		return 0, err
	}
	top, err := logOf(v)
	if rough := top.hi / bottom.hi; rough == 0 || math.IsInf(rough, 0) {
		return rough, err
	}
	log := top.over(bottom)
	// Rounding onto an integer would make an integer near a power pass for one, and floor or ceiling wrong.
	const noise = 0x1p-90
	if max(levelOf(base), levelOf(v)) == integers && log.hi == math.Floor(log.hi) && math.Abs(log.lo) > noise*log.hi {
		return math.Nextafter(log.hi, math.Copysign(math.Inf(1), log.lo)), err
	}
	return log.hi, err
}

// scaled writes a number that is not negative as mantissa * 2^exponent. The
// exponent is even, and 0 unless the number is beyond the range of RR.
func scaled(v value.Value) (mantissa float64, exponent int, err error) {
	mantissa = float(v)
	if math.Abs(mantissa) < smallestNormal || math.IsInf(mantissa, 0) {
		if q := exactly(v); q != nil {
			x := new(big.Float).SetRat(q)
			exponent = x.MantExp(nil) &^ 1
			mantissa, _ = x.SetMantExp(x, -exponent).Float64()
		}
	}
	if mantissa < 0 {
		err = errNotReal
	}
	return mantissa, exponent, err
}

// RealBinomial returns n choose k by the Gamma function.
func RealBinomial(top, bottom value.Value) (value.Value, error) {
	const longestProduct = 1 << 16
	n, k := float(top), float(bottom)
	if k == math.Floor(k) && k <= longestProduct {
		// The product has no poles, and is the more accurate.
		if k < 0 || n == math.Floor(n) && 0 <= n && n < k {
			return value.Real(0), nil
		}
		if n == math.Floor(n) && n >= k {
			k = min(k, n-k)
		}
		product := 1.0
		for i := 0.0; i < k; i++ {
			product = product * (n - i) / (i + 1)
		}
		return realResult(product, top, bottom)
	}
	a, b, c := math.Gamma(n+1), math.Gamma(k+1), math.Gamma(n-k+1)
	if x := a / (b * c); x != 0 && !math.IsNaN(x) && !math.IsInf(x, 0) {
		return value.Real(x), nil
	}
	// A factor may be beyond the range of RR although the quotient is not.
	a, signA := math.Lgamma(n + 1)
	b, signB := math.Lgamma(k + 1)
	c, signC := math.Lgamma(n - k + 1)
	return realResult(float64(signA*signB*signC)*math.Exp(a-b-c), top, bottom)
}

// realResult refuses an infinity that only the machine's range has caused.
func realResult(x float64, a, b value.Value) (value.Value, error) {
	exact := func(v value.Value) bool {
		r, ok := v.(value.Real)
		return ok && (r == 0 || math.IsInf(float64(r), 0) || math.IsNaN(float64(r)))
	}
	if (math.IsInf(x, 0) || math.IsNaN(x)) && !exact(a) && !exact(b) {
		return nil, errOverflow
	}
	return value.Real(x), nil
}
