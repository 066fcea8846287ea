package arith

import (
	"math/big"

	"m2lite/eval/value"
)

// GCD returns the greatest common divisor, which is not negative.
func GCD(a, b *big.Int) *big.Int { return new(big.Int).GCD(nil, nil, a, b) }

// LCM returns the least common multiple, which is not negative.
func LCM(a, b *big.Int) *big.Int {
	lcm := new(big.Int).Mul(a, b)
	if lcm.Sign() == 0 {
		return lcm
	}
	return lcm.Quo(lcm.Abs(lcm), GCD(a, b))
}

// Bezout returns d, r and s such that d = r*a + s*b is the gcd; the choice is Macaulay2's.
func Bezout(a, b *big.Int) []*big.Int {
	r, s := new(big.Int), new(big.Int)
	d := new(big.Int).GCD(s, r, b, a)
	if d.Sign() == 0 {
		s.SetInt64(1)
	}
	return []*big.Int{d, r, s}
}

// Binomial returns top choose bottom, for two integers of any sign.
func Binomial(top, bottom value.Value) (value.Value, error) {
	n, k := integer(top), integer(bottom)
	if k.Sign() < 0 || n.Sign() >= 0 && k.Cmp(n) > 0 {
		return value.Int(0), nil
	}
	if rest := new(big.Int).Sub(n, k); n.Sign() >= 0 && rest.Cmp(k) < 0 {
		k = rest
	}
	factors, _ := k.Float64()
	if err := reserve(factors * float64(max(n.BitLen(), k.BitLen()))); err != nil {
		return nil, err
	}
	falling := fallingFactorial(n, k.Int64())
	return value.NewInteger(falling.Quo(falling, new(big.Int).MulRange(1, k.Int64()))), nil
}

// fallingFactorial returns n(n-1)...(n-k+1), by halves so that it is not quadratic.
func fallingFactorial(n *big.Int, k int64) *big.Int {
	switch k {
	case 0:
		return big.NewInt(1)
	case 1:
		return new(big.Int).Set(n)
	}
	upper := fallingFactorial(n, k/2)
	return upper.Mul(upper, fallingFactorial(new(big.Int).Sub(n, big.NewInt(k/2)), k-k/2))
}
