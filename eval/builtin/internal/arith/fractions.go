package arith

import "math/big"

// big.Rat reduces each result by a gcd of its whole numerator and denominator,
// which is quadratic. The operands are already in lowest terms, so gcds of their
// parts are enough (Henrici), and those are cheap when one operand is short.

// inLowestTerms returns top/bottom, for coprime numbers of which bottom is positive.
func inLowestTerms(top, bottom *big.Int) *big.Rat {
	q := new(big.Rat).SetInt(top)
	q.Denom().Set(bottom)
	return q
}

// cancel returns a and b, which is not 0, divided by their gcd, and that gcd.
func cancel(a, b *big.Int) (_, _, common *big.Int) {
	if common = GCD(a, b); common.BitLen() == 1 {
		return a, b, common
	}
	return new(big.Int).Quo(a, common), new(big.Int).Quo(b, common), common
}

// areShort reports whether big.Rat's one gcd costs less than the several here.
func areShort(x, y *big.Rat) bool { return x.Denom().IsUint64() && y.Denom().IsUint64() }

func addFractions(x, y *big.Rat) *big.Rat {
	if areShort(x, y) {
		return new(big.Rat).Add(x, y)
	}
	b, d, common := cancel(x.Denom(), y.Denom())
	top := new(big.Int).Mul(x.Num(), d)
	top, common, _ = cancel(top.Add(top, new(big.Int).Mul(y.Num(), b)), common)
	bottom := new(big.Int).Mul(b, d)
	return inLowestTerms(top, bottom.Mul(bottom, common))
}

func subtractFractions(x, y *big.Rat) *big.Rat { return addFractions(x, new(big.Rat).Neg(y)) }

func multiplyFractions(x, y *big.Rat) *big.Rat {
	if x == y || areShort(x, y) { // a square needs no gcd
		return new(big.Rat).Mul(x, y)
	}
	a, d, _ := cancel(x.Num(), y.Denom())
	c, b, _ := cancel(y.Num(), x.Denom())
	return inLowestTerms(new(big.Int).Mul(a, c), new(big.Int).Mul(b, d))
}

func divideFractions(x, y *big.Rat) *big.Rat { return multiplyFractions(x, new(big.Rat).Inv(y)) }
