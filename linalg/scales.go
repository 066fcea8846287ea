package linalg

import (
	"math/big"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
)

// scales clear the denominators of a matrix over QQ: each row, or else each
// column, is multiplied by its factor. Over other rings there are no factors.
type scales struct {
	factors  []*big.Int
	ofColumn bool
}

// denominators returns the scales for rows or for columns, whichever are shorter.
func (m *Matrix) denominators() scales {
	if m.ring.Coefficients() != (coeff.Rationals{}) {
		return scales{}
	}
	rows, columns := commonDenominators(m.rows()), commonDenominators(m.columns)
	meanBits := func(factors []*big.Int) (mean float64) {
		for _, f := range factors {
			mean += float64(f.BitLen()) / float64(len(factors))
		}
		return mean
	}
	if meanBits(columns) < meanBits(rows) {
		return scales{columns, true}
	}
	return scales{rows, false}
}

func commonDenominators(vectors []ring.Vector) []*big.Int {
	multiples := make([]*big.Int, len(vectors))
	var gcd big.Int
	for n, v := range vectors {
		multiple := big.NewInt(1)
		for _, e := range v {
			if _, d := e.Poly.Integers(); d.BitLen() > 1 && d.Cmp(multiple) != 0 {
				multiple.Mul(multiple, gcd.Quo(d, gcd.GCD(nil, nil, d, multiple)))
			}
		}
		multiples[n] = multiple
	}
	return multiples
}

// product returns the factor by which a minor is scaled, or nil for none.
func (s scales) product(rows, columns []int) *big.Int {
	if s.factors == nil {
		return nil
	}
	if s.ofColumn {
		rows = columns
	}
	product := big.NewInt(1)
	for _, i := range rows {
		product.Mul(product, s.factors[i])
	}
	return product
}

// integers returns the coefficients of f, the entry (i, j), as integers: scaled
// over QQ, and of least absolute value over a prime field.
func (s scales) integers(i, j int, f *ring.Poly) []big.Int {
	if !f.Ring().HasIntegers() {
		return representatives(f)
	}
	numerators, denominator := f.Integers()
	if s.ofColumn {
		i = j
	}
	if s.factors == nil || s.factors[i].Cmp(denominator) == 0 {
		return numerators
	}
	factor, scaled := new(big.Int).Quo(s.factors[i], denominator), make([]big.Int, len(numerators))
	for t := range scaled {
		scaled[t].Mul(&numerators[t], factor)
	}
	return scaled
}

func representatives(f *ring.Poly) []big.Int {
	integers := make([]big.Int, f.Len())
	if k, small := f.Ring().PrimeField(); small {
		words := make([]big.Word, f.Len())
		for t, c := range f.Residues() {
			integers[t].SetBits(slices.Clip(words[t : t+1])).SetInt64(k.Balanced(c))
		}
		return integers
	}
	p := f.Ring().Coefficients().Characteristic()
	for t := range integers {
		integers[t].Set(coeff.Balanced(f.Coeff(t).(*big.Int), p))
	}
	return integers
}
