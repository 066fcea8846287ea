package ideal

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"m2lite/ring"
	"m2lite/ring/monomial"
)

var errNoHeft = errors.New("the ring has no heft vector")

// Hilbert is the Hilbert series of a graded module over Ring: Numerator, over
// the product of the 1 - T^d for the degrees d of the variables.
type Hilbert struct {
	Ring      *ring.Ring
	Numerator monomial.Series
}

// NewHilbert returns the Hilbert series of the direct sum of the quotients of
// r's polynomial ring by the monomial ideals, generated in the given degrees.
func NewHilbert(ctx context.Context, r *ring.Ring, leads []*monomial.Ideal, degrees []ring.Degree) (Hilbert, error) {
	h := Hilbert{Ring: r}
	variables := make([][]int, r.Vars())
	for v, d := range r.Degrees() {
		variables[v] = d
	}
	for i, lead := range leads {
		numerator, err := lead.HilbertNumerator(ctx, r.DegreeLength(), variables)
		if err != nil {
			return h, err
		}
		h.Numerator = h.Numerator.Add(numerator.Shift(degrees[i]))
	}
	return h, nil
}

// Hilbert returns the Hilbert series of the ring modulo a; if a is not
// homogeneous, modulo its initial ideal.
func (a *Ideal) Hilbert(ctx context.Context) (Hilbert, error) {
	h, err := cached(&a.hilbert, func() (*Hilbert, error) {
		source := a
		if a.IsHomogeneous() && !a.IsZero() && a.leads.Load() == nil {
			var err error
			if source, err = a.inGRevLex(ctx); err != nil {
				return nil, err
			}
		}
		leads, err := source.Initial(ctx)
		if err != nil {
			return nil, err
		}
		h, err := NewHilbert(ctx, a.ring, []*monomial.Ideal{leads}, []ring.Degree{a.ring.ZeroDegree()})
		return &h, err
	})
	if err != nil {
		return Hilbert{}, err
	}
	return *h, nil
}

// weightedNumerator returns the Hilbert numerator in the grading by Ring.Weights.
func (a *Ideal) weightedNumerator(ctx context.Context) (monomial.Series, error) {
	leads, err := a.Initial(ctx)
	if err != nil {
		return nil, err
	}
	degrees := make([][]int, a.ring.Vars())
	for v, w := range a.ring.Weights() {
		degrees[v] = []int{w}
	}
	return leads.HilbertNumerator(ctx, 1, degrees)
}

func (h Hilbert) checkHeft() error {
	if h.Ring.Heft() == nil && h.Ring.Vars() > 0 {
		return errNoHeft
	}
	return nil
}

// A Factor of the denominator of a Hilbert series is (1 - T^Degree)^Power.
type Factor struct {
	Degree ring.Degree
	Power  int
}

// Denominator returns the factors of the denominator, by decreasing heft.
func (h Hilbert) Denominator() ([]Factor, error) {
	degrees, heft := slices.Clone(h.Ring.Degrees()), h.Ring.Heft()
	slices.SortFunc(degrees, func(a, b ring.Degree) int {
		if c := b.Dot(heft) - a.Dot(heft); c != 0 {
			return c
		}
		return slices.Compare(a, b)
	})
	var factors []Factor
	for i, d := range degrees {
		if i == 0 || !d.Equal(degrees[i-1]) {
			factors = append(factors, Factor{Degree: d})
		}
		factors[len(factors)-1].Power++
	}
	return factors, h.checkHeft()
}

// Cancel divides the numerator by as many of the factors as it can, in turn, and
// returns what is left of both.
func Cancel(ctx context.Context, numerator monomial.Series, factors []Factor) (monomial.Series, []Factor, error) {
	var left []Factor
	for _, f := range factors {
		for ; f.Power > 0 && !f.Degree.IsZero(); f.Power-- {
			bound := 0
			for i, t := range numerator {
				if w := f.Degree.Dot(t.Degree); i == 0 || w > bound {
					bound = w
				}
			}
			quotient, err := divideBelow(ctx, numerator, f.Degree, f.Degree, bound)
			if err != nil {
				return nil, nil, err
			}
			if !quotient.Sub(quotient.Shift(f.Degree)).Equal(numerator) {
				break
			}
			numerator = quotient
		}
		if f.Power > 0 {
			left = append(left, f)
		}
	}
	return numerator, left, nil
}

// maxSeriesTerms bounds the length of an expansion.
const maxSeriesTerms = 1 << 21

var errLongSeries = errors.New("the power series would have too many terms")

// divideBelow returns the terms of the power series s/(1 - x), for x = T^d, on
// which the linear form is below bound. It multiplies by (1+x)(1+x^2)(1+x^4)...
func divideBelow(ctx context.Context, s monomial.Series, d ring.Degree, form []int, bound int) (monomial.Series, error) {
	beyond := func(t monomial.SeriesTerm) bool { return ring.Degree(t.Degree).Dot(form) >= bound }
	s = slices.DeleteFunc(slices.Clone(s), beyond)
	for ; ctx.Err() == nil; d = d.Scale(2) {
		shifted := slices.DeleteFunc(s.Shift(d), beyond)
		if len(shifted) == 0 {
			return s, nil
		}
		if s = s.Add(shifted); len(s) > maxSeriesTerms {
			return nil, errLongSeries
		}
	}
	return nil, ctx.Err()
}

// Expand returns the terms of the series whose heft is below order.
func (h Hilbert) Expand(ctx context.Context, order int) (monomial.Series, error) {
	heft := h.Ring.Heft()
	s := slices.DeleteFunc(slices.Clone(h.Numerator), func(t monomial.SeriesTerm) bool { return ring.Degree(t.Degree).Dot(heft) >= order })
	err := h.checkHeft()
	for v := 0; v < h.Ring.Vars() && err == nil; v++ {
		s, err = divideBelow(ctx, s, h.Ring.Degrees()[v], heft, order)
	}
	return s, err
}

func (h Hilbert) isStandard() bool {
	return h.Ring.DegreeLength() == 1 && !slices.ContainsFunc(h.Ring.Degrees(), func(d ring.Degree) bool { return d[0] != 1 })
}

// Function returns the dimension of the piece of degree d.
func (h Hilbert) Function(ctx context.Context, d ring.Degree) (*big.Int, error) {
	if len(d) != h.Ring.DegreeLength() {
		return nil, errors.New("expected a degree of the ring's degree length")
	}
	sum := new(big.Int)
	if n := h.Ring.Vars(); n > 0 && h.isStandard() {
		for _, t := range h.Numerator {
			if rest := d[0] - t.Degree[0]; rest >= 0 {
				count := projectiveSpaceAt(n-1, big.NewInt(int64(rest)))
				sum.Add(sum, count.Mul(count, t.Coeff))
			}
		}
		return sum, nil
	}
	series, err := h.Expand(ctx, d.Dot(h.Ring.Heft())+1)
	for _, t := range series {
		if d.Equal(t.Degree) {
			sum.Set(t.Coeff)
		}
	}
	return sum, err
}

// aboutOne returns the first count coefficients of the numerator, graded by
// a linear form, as a power series in 1 - T.
func (h Hilbert) aboutOne(form []int, count int) []*big.Int {
	coeffs := make([]*big.Int, count)
	for k := range coeffs {
		coeffs[k] = new(big.Int)
	}
	for _, t := range h.Numerator {
		d, term := ring.Degree(t.Degree).Dot(form), new(big.Int).Set(t.Coeff)
		for k := 0; k < count && term.Sign() != 0; k++ {
			coeffs[k].Add(coeffs[k], term)
			term.Mul(term, big.NewInt(int64(k-d))).Quo(term, big.NewInt(int64(k+1)))
		}
	}
	return coeffs
}

// Degree returns the multiplicity: the value at 1 of the numerator, graded by
// heft, once its factors 1 - T are removed.
func (h Hilbert) Degree() (*big.Int, error) {
	for _, c := range h.aboutOne(h.Ring.Heft(), h.Ring.Vars()+1) {
		if c.Sign() != 0 {
			return c, h.checkHeft()
		}
	}
	return new(big.Int), h.checkHeft()
}

// Polynomial returns the Hilbert polynomial, for variables of degree 1.
func (h Hilbert) Polynomial() (HilbertPolynomial, error) {
	if !h.isStandard() {
		return nil, errors.New("expected a singly graded ring whose variables all have degree 1")
	}
	p := HilbertPolynomial(h.aboutOne([]int{1}, h.Ring.Vars()))
	slices.Reverse(p)
	return p.normalized(), nil
}
