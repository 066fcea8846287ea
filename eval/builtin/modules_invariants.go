package builtin

import (
	"errors"
	"math/big"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg/module"
	"m2lite/ring/ideal"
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
