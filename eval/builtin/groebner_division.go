package builtin

import (
	"errors"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring/groebner"
)

func declareGroebnerDivision(l *eval.Library) {
	l.Add("%", fn2("The normal forms of the columns.", reduceByBasis))
	l.Add("%", scalarForms(fn2("The normal form.", func(c *call, v value.Value, g *value.GroebnerBasis) (value.Value, error) {
		f, err := asMatrix(v)
		if err == nil {
			f, err = reduceByBasis(c, f, g)
		}
		if err != nil {
			return nil, err
		}
		return g.Ring.Element(f.Entries().At(0, 0)), nil
	}))...)
	const quotientHelp = "The quotient on division by the generators that a Groebner basis was made from."
	l.Add("//", fn2(quotientHelp, divideByBasis).On(value.MatrixClass), fn2(quotientHelp, divideByBasis).On(value.RingElementClass))
	l.Add("quotient", fn2(quotientHelp, divideByBasis).On(value.MatrixClass))
	l.Add("quotientRemainder", fn2("Both // and %, by a Groebner basis.", func(c *call, f *value.Matrix, g *value.GroebnerBasis) (value.Value, error) {
		quotient, err := divideByBasis(c, f, g)
		if err != nil {
			return nil, err
		}
		remainder, err := reduceByBasis(c, f, g)
		return value.NewSequence(quotient, remainder), err
	}))
}

// basisDividend returns an element or a matrix as a map to the free module of g.
func basisDividend(c *call, v value.Value, g *value.GroebnerBasis) (*value.Matrix, error) {
	f, err := asMatrix(v)
	if err == nil {
		f, err = promoteMatrix(c, f, g.Ring)
	}
	if err == nil && (!f.Target.Algebra.IsFree() || f.Entries().NumRows() != g.Generators.NumRows()) {
		err = errors.New("expected a map to the free module of the Groebner basis")
	}
	return f, err
}

func reduceByBasis(c *call, f *value.Matrix, g *value.GroebnerBasis) (*value.Matrix, error) {
	f, err := basisDividend(c, f, g)
	if err != nil {
		return nil, err
	}
	m := f.Entries()
	remainders, err := g.Basis.Remainders(c.Context(), m.Columns())
	if err != nil {
		return nil, err
	}
	return mapBetween(c, f.Target, f.Source, linalg.New(m.Ring(), m.Target(), m.Source(), remainders).WithDegrees(m.Target(), m.Source(), m.Degree()))
}

func divideByBasis(c *call, v value.Value, g *value.GroebnerBasis) (*value.Matrix, error) {
	f, err := basisDividend(c, v, g)
	if err != nil {
		return nil, err
	}
	tracked, err := trackedBasis(c, g)
	if err != nil {
		return nil, err
	}
	m, target := f.Entries(), g.Generators.Source()
	quotients, _, err := tracked.Divide(c.Context(), m.Columns())
	if err != nil {
		return nil, err
	}
	return value.NewMatrix(g.Ring, linalg.New(m.Ring(), target, m.Source(), quotients).WithDegrees(target, m.Source(), m.Degree().Sub(g.Generators.Degree()))), nil
}

func trackedBasis(c *call, g *value.GroebnerBasis) (tracked *groebner.Tracked, err error) {
	if g.Limit != "" {
		return nil, errIncompleteBasis
	}
	if g.Tracked == nil {
		if tracked, err = groebner.Track(c.Context(), module.Target(g.Generators), g.Generators.Columns(), g.Relations); err != nil {
			return nil, err
		}
		g.Tracked = tracked
	}
	return g.Tracked, nil
}
