package monomial

import (
	"math/big"
	"slices"
)

// A Series is a Laurent polynomial with integer coefficients, such as the
// numerator of a Hilbert series: its nonzero terms, by lexicographically
// increasing degree. Its terms are shared and must not be changed.
type Series []SeriesTerm

// A SeriesTerm is Coeff times T^Degree.
type SeriesTerm struct {
	Degree []int
	Coeff  *big.Int
}

// SeriesOne returns 1 as a series in the given number of variables.
func SeriesOne(degreeLength int) Series { return Series{{make([]int, degreeLength), big.NewInt(1)}} }

// Shift returns s times T^degree.
func (s Series) Shift(degree []int) Series {
	shifted, store := make(Series, len(s)), make([]int, 0, len(s)*len(degree))
	for i, t := range s {
		for j, d := range degree {
			store = append(store, t.Degree[j]+d)
		}
		shifted[i] = SeriesTerm{store[i*len(degree) : len(store) : len(store)], t.Coeff}
	}
	return shifted
}

// Scale returns s times the nonzero integer c.
func (s Series) Scale(c *big.Int) Series {
	scaled := make(Series, len(s))
	for i, t := range s {
		scaled[i] = SeriesTerm{t.Degree, new(big.Int).Mul(t.Coeff, c)}
	}
	return scaled
}

// Add returns s + t.
func (s Series) Add(t Series) Series {
	sum := make(Series, 0, len(s)+len(t))
	for len(s) > 0 && len(t) > 0 {
		switch slices.Compare(s[0].Degree, t[0].Degree) {
		case -1:
			sum, s = append(sum, s[0]), s[1:]
		case 1:
			sum, t = append(sum, t[0]), t[1:]
		default:
			if c := new(big.Int).Add(s[0].Coeff, t[0].Coeff); c.Sign() != 0 {
				sum = append(sum, SeriesTerm{s[0].Degree, c})
			}
			s, t = s[1:], t[1:]
		}
	}
	return append(append(sum, s...), t...)
}

// Sub returns s - t.
func (s Series) Sub(t Series) Series { return s.Add(t.Scale(big.NewInt(-1))) }

// Mul returns s * t.
func (s Series) Mul(t Series) Series {
	switch len(t) {
	case 0:
		return nil
	case 1:
		return s.Shift(t[0].Degree).Scale(t[0].Coeff)
	}
	if s.isDense() && t.isDense() {
		return s.mulDense(t)
	}
	return s.Mul(t[:len(t)/2]).Add(s.Mul(t[len(t)/2:]))
}

// isDense reports whether s is in one variable, with few gaps.
func (s Series) isDense() bool {
	return len(s) > 0 && len(s[0].Degree) == 1 && s[len(s)-1].Degree[0]-s[0].Degree[0] < 4*len(s)
}

func (s Series) mulDense(t Series) Series {
	low := s[0].Degree[0] + t[0].Degree[0]
	sums := make([]big.Int, s[len(s)-1].Degree[0]+t[len(t)-1].Degree[0]-low+1)
	var scratch big.Int
	for _, a := range s {
		for _, b := range t {
			sum := &sums[a.Degree[0]+b.Degree[0]-low]
			sum.Add(sum, scratch.Mul(a.Coeff, b.Coeff))
		}
	}
	product := make(Series, 0, len(sums))
	for i := range sums {
		if sums[i].Sign() != 0 {
			product = append(product, SeriesTerm{[]int{low + i}, &sums[i]})
		}
	}
	return product
}

// Equal reports whether two series have the same terms.
func (s Series) Equal(t Series) bool {
	return slices.EqualFunc(s, t, func(a, b SeriesTerm) bool {
		return slices.Equal(a.Degree, b.Degree) && a.Coeff.Cmp(b.Coeff) == 0
	})
}
