package builtin

import (
	"errors"
	"math/big"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg/module"
	"m2lite/ring"
	"m2lite/ring/ideal"
	"m2lite/ring/monomial"
)

func declareBettiSeries(l *eval.Library) {
	l.Add("poincare", tallyForm("of a Betti table", func(c *call, entries []value.BettiEntry) (value.Value, error) {
		series, length, err := bettiSeries(entries)
		if err != nil {
			return nil, err
		}
		return seriesIn(c, degreesRing(c, length, nil), series)
	}))
	for name, of := range map[string]func(*call, gradedPieces) (value.Value, error){"hilbertSeries": hilbertSeries, "hilbertPolynomial": hilbertPolynomial} {
		l.Add(name, swapped(tallyFormWith("of a Betti table, over n variables", func(c *call, entries []value.BettiEntry, n int) (value.Value, error) {
			g, err := bettiHilbert(entries, n)
			if err != nil {
				return nil, err
			}
			return of(c, g)
		})))
	}
	l.Add("codim", tallyForm("of a module with this Betti table", func(_ *call, entries []value.BettiEntry) (value.Value, error) {
		codim, _ := bettiMultiplicity(entries)
		return codim, nil
	}))
	l.Add("degree", tallyForm("of a module with this Betti table", func(_ *call, entries []value.BettiEntry) (value.Value, error) {
		_, degree := bettiMultiplicity(entries)
		return simplestNumber(degree), nil
	}))
}

// bettiSeries returns the Poincare polynomial of a Betti table, and the length of its degrees.
func bettiSeries(entries []value.BettiEntry) (monomial.Series, int, error) {
	table, err := bettiNumbers(entries)
	if len(table) == 0 {
		return nil, 1, err
	}
	return module.Poincare(table), len(table[0].Degree), nil
}

// bettiHilbert returns the Hilbert series that a singly graded table has over a ring of n variables.
func bettiHilbert(entries []value.BettiEntry, n int) (gradedPieces, error) {
	series, length, err := bettiSeries(entries)
	if err == nil && length != 1 {
		err = errors.New("expected a singly graded Betti table")
	}
	if err := errors.Join(err, checkShape(n, n)); err != nil {
		return gradedPieces{}, err
	}
	algebra, err := ring.Spec{Coefficients: value.QQ.Algebra.Coefficients(), Names: make([]string, n), DegreeLength: 1, Heft: []int{1}}.New()
	if err != nil {
		return gradedPieces{}, err
	}
	r := value.NewRing(value.PolynomialRingClass, value.QQ, algebra, nil)
	return gradedPieces{r, ideal.Hilbert{Ring: r.Algebra, Numerator: series}, true}, nil
}

// bettiMultiplicity returns the order k to which the Poincare polynomial, graded
// by weight, vanishes at 1; and its k-th derivative there, times (-1)^k / k!.
func bettiMultiplicity(entries []value.BettiEntry) (codim value.Value, degree *big.Rat) {
	terms := make([]*big.Rat, len(entries))
	for i, e := range entries {
		count, _ := value.ToRat(e.Count)
		terms[i] = new(big.Rat).Mul(count, big.NewRat(int64(1-2*(e.Homological&1)), 1))
	}
	for k := range entries {
		degree = new(big.Rat)
		for i, e := range entries {
			degree.Add(degree, terms[i])
			terms[i].Mul(terms[i], big.NewRat(int64(k-e.Weight), int64(k+1)))
		}
		if degree.Sign() != 0 {
			return value.Int(k), degree
		}
	}
	return value.Infinity, new(big.Rat)
}
