package builtin

import (
	"errors"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
)

// A ringChange carries matrices to another ring, and with them modules and complexes.
type ringChange struct {
	*call
	to      *value.Ring
	entries func(*linalg.Matrix) (*linalg.Matrix, error)
	// tensor makes a module go by its presentation, not by its generators.
	tensor bool
}

func declareMatrixRings(l *eval.Library) {
	kinds := []*value.Class{value.MatrixClass, value.ModuleClass, value.ChainComplexClass, value.ChainComplexMapClass}
	along := func(tensor bool) func(*call, *value.RingMap, value.Value) (value.Value, error) {
		return func(c *call, f *value.RingMap, v value.Value) (value.Value, error) {
			return changeAlong(c, f, tensor).apply(v)
		}
	}
	extend := func(c *call, v value.Value, r *value.Ring) (value.Value, error) {
		if r == ringUnder(v) {
			return v, nil
		}
		if r.Contains(ringUnder(v)) {
			return promotion(c, v, r, true).apply(v)
		}
		if !value.Is(v, value.ModuleClass) {
			return nil, errors.New("expected a ring that is built from the object's own; use a ring map")
		}
		byName, err := substitutionMap(c, ringUnder(v), r)
		if err != nil {
			return nil, err
		}
		return changeAlong(c, byName, true).apply(v)
	}
	for _, kind := range kinds {
		l.Add("SPACE", fn2("a ring map applied to all entries", along(false)).On(nil, kind))
		l.Add("**", fn2("the tensor product along a ring map", along(true)).On(nil, kind),
			fn2("the tensor product with a larger ring", extend).On(kind), fn2("the tensor product with a larger ring", flipped(extend)).On(nil, kind))
	}
	for _, kind := range kinds[:2] {
		l.Add("tensor", fn2("along a ring map", along(true)).On(nil, kind))
		l.Add("promote", fn2("entry by entry", func(c *call, v value.Value, r *value.Ring) (value.Value, error) {
			return promotion(c, v, r, false).apply(v)
		}).On(kind))
		l.Add("lift", fn2("entry by entry", liftEntries).On(kind))
		for _, how := range substitutionClasses() {
			l.Add("substitute", fn2("in all entries", func(c *call, v, spec value.Value) (value.Value, error) {
				f, err := substitutionMap(c, ringUnder(v), spec)
				if err != nil {
					return nil, err
				}
				return changeAlong(c, f, false).apply(v)
			}).On(kind, how))
		}
	}
	l.Add("substitute", fn2("0 for every variable", func(c *call, f *value.Matrix, n int) (*value.Matrix, error) {
		if n != 0 {
			return nil, errors.New("expected 0, to substitute for every variable")
		}
		entries, err := module.ConstantTerms(c.Context(), f.Entries())
		if err != nil {
			return nil, err
		}
		return mapBetween(c, f.Target, f.Source, entries)
	}))
	l.Add("numeric", fn1("a matrix of real numbers", func(c *call, f *value.Matrix) (*value.Matrix, error) { return promoteMatrix(c, f, value.RR) }))
}

func promotion(c *call, v value.Value, r *value.Ring, tensor bool) ringChange {
	return ringChange{c, r, func(f *linalg.Matrix) (*linalg.Matrix, error) { return promoteEntries(c, f, ringUnder(v), r) }, tensor}
}

func liftEntries(c *call, v value.Value, r *value.Ring) (value.Value, error) {
	lifted, err := ringChange{call: c, to: r, entries: func(f *linalg.Matrix) (*linalg.Matrix, error) {
		return f.Apply(c.Context(), r.Algebra, func(x *ring.Poly) (*ring.Poly, error) { return ringUnder(v).LiftTo(r, x) })
	}}.apply(v)
	if errors.Is(err, value.ErrLift) && c.Option("Verify") == value.Bool(false) {
		return value.Null, nil
	}
	return lifted, err
}

func changeAlong(c *call, f *value.RingMap, tensor bool) ringChange {
	algebra := f.Algebra()
	return ringChange{c, f.Target, func(g *linalg.Matrix) (*linalg.Matrix, error) {
		if g.Ring() != f.Source.Algebra {
			return nil, errors.New("expected an object over the source of the ring map")
		}
		image, err := g.Map(c.Context(), algebra)
		degrees := slices.Concat(g.Target(), g.Source(), []ring.Degree{g.Degree()})
		for i := 0; i < len(degrees) && err == nil; i++ {
			degrees[i], err = f.Degree(degrees[i])
		}
		if err != nil {
			return nil, err
		}
		rows, last := g.NumRows(), len(degrees)-1
		return image.WithDegrees(degrees[:rows:rows], degrees[rows:last:last], degrees[last]), nil
	}, tensor}
}

func (x ringChange) apply(v value.Value) (value.Value, error) {
	switch v := v.(type) {
	case *value.Matrix:
		return result(mapOver(x.to)(x.applyToMap(v.Map)))
	case *value.Module:
		return result(moduleOver(x.to)(x.applyToModule(v.Algebra)))
	case *value.Complex:
		return result(complexOver(x.to)(v.Algebra.Apply(x.applyToMap)))
	}
	return result(complexMapOver(x.to)(v.(*value.ComplexMap).Algebra.Apply(x.applyToMap)))
}

func (x ringChange) applyToModule(m *module.Module) (*module.Module, error) {
	if x.tensor {
		relations, err := m.Presentation(x.Context())
		if err != nil {
			return nil, err
		}
		m = module.Cokernel(relations)
	}
	return m.Apply(x.entries)
}

func (x ringChange) applyToMap(f *module.Map) (*module.Map, error) {
	entries, err := x.entries(f.Matrix())
	if err != nil {
		return nil, err
	}
	return f.Apply(x.Context(), entries, x.applyToModule)
}
