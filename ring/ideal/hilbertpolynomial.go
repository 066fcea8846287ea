package ideal

import (
	"math/big"

	"m2lite/ring"
	"m2lite/ring/monomial"
)

// A HilbertPolynomial is an integer combination of the Hilbert polynomials of
// projective spaces: entry n is the coefficient of binomial(t+n, n). The last
// entry is not 0. It is never changed in place.
type HilbertPolynomial []*big.Int

func (p HilbertPolynomial) normalized() HilbertPolynomial {
	for len(p) > 0 && p[len(p)-1].Sign() == 0 {
		p = p[:len(p)-1]
	}
	return p
}

// projectiveSpaceAt returns binomial(t+n, n).
func projectiveSpaceAt(n int, t *big.Int) *big.Int {
	product, factor := big.NewInt(1), new(big.Int)
	for i := range n {
		k := big.NewInt(int64(i + 1))
		product.Mul(product, factor.Add(t, k)).Quo(product, k)
	}
	return product
}

// AddMultiple returns p + c*q.
func (p HilbertPolynomial) AddMultiple(c *big.Int, q HilbertPolynomial) HilbertPolynomial {
	sum := make(HilbertPolynomial, max(len(p), len(q)))
	for n := range sum {
		sum[n] = new(big.Int)
		if n < len(q) {
			sum[n].Mul(c, q[n])
		}
		if n < len(p) {
			sum[n].Add(sum[n], p[n])
		}
	}
	return sum.normalized()
}

// At returns the value at t.
func (p HilbertPolynomial) At(t *big.Int) *big.Int {
	sum := new(big.Int)
	for n, c := range p {
		term := projectiveSpaceAt(n, t)
		sum.Add(sum, term.Mul(term, c))
	}
	return sum
}

// Genus returns the arithmetic genus of a scheme with this Hilbert polynomial.
func (p HilbertPolynomial) Genus() *big.Int {
	genus := p.At(new(big.Int))
	genus.Sub(genus, big.NewInt(1))
	if len(p)%2 == 0 {
		genus.Neg(genus)
	}
	return genus
}

// In returns p as a polynomial in the first variable of r, a ring over QQ.
func (p HilbertPolynomial) In(r *ring.Ring) *ring.Poly {
	sum, space := r.Zero(), r.One()
	for n, c := range p {
		sum = sum.Add(space.Mul(r.BigInt(c)))
		space = space.Mul(r.Var(0).Add(r.Int(int64(n + 1)))).Scale(big.NewRat(1, int64(n+1)))
	}
	return sum
}

// Numerator returns the N for which N/(1-T)^len(p) has the coefficients p(0), p(1), ...
func (p HilbertPolynomial) Numerator() monomial.Series {
	var numerator monomial.Series
	for _, c := range p {
		numerator = numerator.Sub(numerator.Shift([]int{1}))
		if c.Sign() != 0 {
			numerator = numerator.Add(monomial.SeriesOne(1).Scale(c))
		}
	}
	return numerator
}
