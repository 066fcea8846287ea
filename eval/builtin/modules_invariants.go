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

func declareModuleInvariants(l *eval.Library) {
	l.Add("rank", fn1("of a module", func(c *call, m *value.Module) (value.Value, error) {
		rank, err := m.Algebra.Rank(c.Context())
		if err != nil {
			return nil, err
		}
		return simplestNumber(rank), nil
	}))
	l.Add("dim", fn1("of a module", func(c *call, m *value.Module) (int, error) { return m.Algebra.Dim(c.Context()) }))
	l.Add("codim", fn1("of a module", func(c *call, m *value.Module) (value.Value, error) {
		ambient, err := ideal.Dim(c.Context(), m.Ring.Algebra)
		if err != nil {
			return nil, err
		}
		dim, err := m.Algebra.Dim(c.Context())
		return codimension(ambient, dim), err
	}))
	l.Add("length", fn1("of a homogeneous module", moduleLength))
	addHilbertForms(l, func(c *call, m *value.Module) (gradedPieces, error) {
		h, err := m.Algebra.Hilbert(c.Context())
		return gradedPieces{m.Ring, h, m.Algebra.IsHomogeneous()}, err
	})
	addBasisForms(l, moduleBasis)
	addBasisForms(l, func(c *call, a *value.Ideal, options ideal.BasisOptions) (*value.Matrix, error) {
		return moduleBasis(c, idealAsModule(a), options)
	})
	addBasisForms(l, func(c *call, f *value.Matrix, options ideal.BasisOptions) (*value.Matrix, error) {
		return mapOver(f.Ring())(f.Map.OnBases(c.Context(), options))
	})
	l.Add("poincare", fn1("of a complex: the alternating sum of its Betti numbers", func(c *call, x *value.Complex) (value.Value, error) {
		return seriesElement(c, x.Ring, module.Poincare(x.Algebra.Betti()))
	}))
	declareBettiSeries(l)
}

// simplestNumber returns q as an integer if it is one.
func simplestNumber(q *big.Rat) value.Value {
	if q.IsInt() {
		return value.NewInteger(q.Num())
	}
	return value.NewRat(q)
}

func moduleBasis(c *call, m *value.Module, options ideal.BasisOptions) (*value.Matrix, error) {
	return mapOver(m.Ring, m)(m.Algebra.Basis(c.Context(), options))
}

func moduleLength(c *call, m *value.Module) (value.Value, error) {
	if !m.Algebra.IsHomogeneous() {
		return nil, errors.New("length: expected a homogeneous module")
	}
	if dim, err := m.Algebra.Dim(c.Context()); dim > 0 || err != nil {
		return value.Infinity, err
	}
	hilbert, err := m.Algebra.Hilbert(c.Context())
	if err != nil {
		return nil, err
	}
	length, err := hilbert.Degree()
	if err != nil {
		return nil, err
	}
	// The multiplicity has a factor for the weight of each variable.
	for _, weight := range m.Ring.Algebra.Weights() {
		length = new(big.Int).Quo(length, big.NewInt(int64(weight)))
	}
	return value.NewInteger(length), nil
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
