package ring

import (
	"errors"
	"math"
	"math/big"
	"math/bits"

	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
	"m2lite/ring/work/memory"
)

// One product of coefficients cannot be interrupted, so these bounds keep it to about a second.
const (
	maxCoefficientBits = 1 << 24
	// A fraction needs a gcd, whose time is quadratic in the shorter of its two parts.
	maxFractionBits = 1 << 20
)

// ErrTooLarge says that a product or power was refused for the size of its coefficients.
var ErrTooLarge = errors.New("a coefficient would have over 2^24 bits, or over 2^20 in both numerator and denominator, which is the limit in a ring")

func checkCoefficientBits(numerator, denominator int64) error {
	if max(numerator, denominator) > maxCoefficientBits || min(numerator, denominator) > maxFractionBits {
		return ErrTooLarge
	}
	return nil
}

// reserve refuses a polynomial of so many terms if it and the tables that build it would not fit in memory.
func reserve(l *monomial.Layout, terms int) error {
	const besideMonomial = 32 // bytes for a term's coefficient and slot numbers
	if terms > math.MaxInt32 {
		return errors.New("a polynomial would have 2^31 terms or more")
	}
	return memory.Reserve(int64(terms) * int64(8*l.Words+besideMonomial))
}

// height returns the length in bits, rounded up to words, of the longest
// numerator of f, and of its denominator. Both are 0 over rings other than ZZ and QQ.
func (f *Poly) height() (numerator, denominator int64) {
	words := 0
	for i := range f.integers {
		words = max(words, len(f.integers[i].Bits()))
	}
	if f.den != nil {
		denominator = int64(len(f.den.Bits())) * bits.UintSize
	}
	return int64(words) * bits.UintSize, denominator
}

// checkProducts refuses to multiply long coefficients into too long ones.
// A factor of one word is always allowed.
func checkProducts(products []product) error {
	for _, p := range products {
		numF, denF := p.f.height()
		if max(numF, denF) <= bits.UintSize {
			continue
		}
		numG, denG := p.g.height()
		if err := checkCoefficientBits(numF+numG, denF+denG); err != nil && max(numG, denG) > bits.UintSize {
			return err
		}
	}
	return nil
}

// checkPower refuses a power that cannot be stored, before any work is done.
func (f *Poly) checkPower(n *big.Int) error {
	switch {
	case n.Sign() < 0:
		return errors.New("expected a non-negative exponent")
	case f.IsZero() || f.ring.IsQuotient() && !f.IsConstant():
		return nil
	case !f.IsConstant() && new(big.Int).Mul(n, big.NewInt(int64(max(1, f.TotalDegree())))).BitLen() > 31:
		return monomial.ErrOverflow
	case f.ring.storage != integerStorage:
		return nil
	}
	if err := checkCoefficientPower(f.Coeff(0), n); err != nil || f.Len() == 1 {
		return err
	}
	// As for (x+1)^n, there are over n terms, and their numerators average over n/4 bits.
	if n.Int64() > 2*maxCoefficientBits {
		return ErrTooLarge
	}
	return memory.Reserve(n.Int64() * n.Int64() / 32)
}

func checkCoefficientPower(c coeff.Elem, n *big.Int) error {
	times := int64(maxCoefficientBits + 1)
	if n.IsInt64() {
		times = min(times, n.Int64())
	}
	if times <= 1 {
		return nil
	}
	atLeast := func(x *big.Int) int64 { return times * int64(x.BitLen()-1) }
	switch c := c.(type) {
	case *big.Int:
		return checkCoefficientBits(atLeast(c), 0)
	case *big.Rat:
		return checkCoefficientBits(atLeast(c.Num()), atLeast(c.Denom()))
	}
	return nil
}

// coefficientPower returns c^e, for e > 0.
func coefficientPower(k coeff.Domain, c coeff.Elem, e int32) (coeff.Elem, error) {
	if e == 1 {
		return c, nil
	}
	n := big.NewInt(int64(e))
	if _, finite := k.(coeff.FiniteField); !finite {
		if err := checkCoefficientPower(c, n); err != nil {
			return nil, err
		}
	}
	return coeff.Pow(k, c, n), nil
}

// checkGrading bounds the variables' degrees, so that no monomial's degree overflows an int.
func checkGrading(degrees []Degree, length int) error {
	for i := range length {
		column := make([]int, len(degrees))
		for v, d := range degrees {
			column[v] = d[i]
		}
		if err := CheckWeights(column); err != nil {
			return err
		}
	}
	return nil
}

var errLargeDegrees = errors.New("expected the degrees or weights of the variables to add up to less than 2^31")

// CheckWeights refuses weights under which a monomial's degree could overflow
// an int: their absolute values must add up to less than 2^31.
func CheckWeights(weights []int) error {
	room := math.MaxInt32
	for _, x := range weights {
		if x > room || x < -room {
			return errLargeDegrees
		}
		room -= max(x, -x)
	}
	return nil
}
