package arith

import (
	"math"
	"math/big"

	"m2lite/eval/value"
)

// The machine's exp, log and pow miss by a unit or more in the last place, which
// floor makes a wrong integer: the cube root of 8 falls short of 2. So these
// are computed to about 100 bits, in pairs of floats (Dekker), and rounded once.

// A wide is the number hi + lo, of which hi is the nearest float.
type wide struct{ hi, lo float64 }

var ln2 = wide{math.Ln2, math.Ln2 - 0x1.62e42fefa39efp-1}

func exactSum(a, b float64) wide {
	sum := a + b
	part := sum - a
	return wide{sum, (a - (sum - part)) + (b - part)}
}

func (a wide) plus(b wide) wide {
	high, low := exactSum(a.hi, b.hi), exactSum(a.lo, b.lo)
	high = exactSum(high.hi, high.lo+low.hi)
	return exactSum(high.hi, high.lo+low.lo)
}

func (a wide) times(b wide) wide {
	product := float64(a.hi * b.hi) // the conversion forbids fusing it with a sum
	return exactSum(product, math.FMA(a.hi, b.hi, -product)+(a.hi*b.lo+a.lo*b.hi))
}

func (a wide) over(b wide) wide {
	quotient := a.hi / b.hi
	return exactSum(quotient, a.plus(b.times(wide{hi: -quotient})).hi/b.hi)
}

// expMinusOne returns e^a - 1 for a between -1/2 and 1/2: by the series at a/32, and five doublings.
func (a wide) expMinusOne() wide {
	const doublings, terms = 5, 13
	a = a.times(wide{hi: 1.0 / (1 << doublings)})
	// The coefficients are terms!/n!, which floats hold exactly.
	sum, coefficient := a, 1.0
	for n := terms; n > 1; n-- {
		coefficient *= float64(n)
		sum = sum.plus(wide{hi: coefficient}).times(a)
	}
	sum = sum.over(wide{hi: coefficient})
	for range doublings {
		sum = sum.times(sum.plus(wide{hi: 2}))
	}
	return sum
}

// exp returns the float nearest to e^a.
func (a wide) exp() float64 {
	if !(math.Abs(a.hi) < 1000) {
		return math.Exp(a.hi)
	}
	twos := math.Round(a.hi / math.Ln2)
	return math.Ldexp(a.plus(ln2.times(wide{hi: -twos})).expMinusOne().plus(wide{hi: 1}).hi, int(twos))
}

// wideLog returns the logarithm of mantissa * 2^exponent, for a mantissa from 1/2 to 1, by one step of Newton's method.
func wideLog(mantissa wide, exponent int) wide {
	if mantissa.hi < 1/math.Sqrt2 {
		mantissa, exponent = wide{2 * mantissa.hi, 2 * mantissa.lo}, exponent-1
	}
	excess := mantissa.plus(wide{hi: -1})
	guess := math.Log1p(excess.hi)
	step := excess.plus(mantissa.times(wide{hi: -guess}.expMinusOne()))
	return step.plus(wide{hi: guess}).plus(ln2.times(wide{hi: float64(exponent)}))
}

// magnitude writes |v| as mantissa * 2^exponent, with a mantissa from 1/2 to 1, unless v is 0 or not finite.
func magnitude(v value.Value) (mantissa wide, exponent int, ok bool) {
	if isFloat(v) {
		hi, exponent := math.Frexp(math.Abs(float(v)))
		return wide{hi: hi}, exponent, 0 < hi && hi < 1
	}
	const precision = 128
	x := new(big.Float).SetPrec(precision).SetRat(rational(v))
	exponent = x.MantExp(x)
	mantissa.hi, _ = x.Abs(x).Float64()
	mantissa.lo, _ = x.Sub(x, big.NewFloat(mantissa.hi)).Float64()
	return mantissa, exponent, mantissa.hi > 0
}

// isFloat reports whether v is sure to be a float as it stands.
func isFloat(v value.Value) bool {
	n, small := v.(value.Int)
	return small && -1<<53 <= n && n <= 1<<53 || levelOf(v) >= reals
}

// magnitudePower returns the float nearest to |a|^b.
func magnitudePower(a, b value.Value) float64 {
	const mostFactors = 64
	y := float(b)
	base, twos, finiteBase := magnitude(a)
	times, scale, finiteExponent := magnitude(b)
	switch {
	case !finiteBase || !finiteExponent:
		return math.Pow(math.Abs(float(a)), y)
	case isFloat(b) && y == math.Floor(y) && 0 < y && y <= mostFactors:
		// Such a power can lie just halfway between two floats, and products get that right.
		power := wide{hi: 1}
		for n := int(y); n > 0; n, base = n/2, base.times(base) {
			if n%2 == 1 {
				power = power.times(base)
			}
		}
		return math.Ldexp(power.hi, int(min(max(float64(twos)*y, -1<<20), 1<<20)))
	}
	log := wideLog(base, twos).times(times).times(wide{hi: math.Copysign(1, y)})
	return wide{math.Ldexp(log.hi, scale), math.Ldexp(log.lo, scale)}.exp()
}
