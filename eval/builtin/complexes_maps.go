package builtin

import (
	"errors"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg/module"
)

func declareComplexMaps(l *eval.Library) {
	l.Add("map",
		fn3("the map of complexes whose matrix from term i is the function's value", complexMapOfFunction),
		fn3("the same matrices between other complexes", func(c *call, target, source *value.Complex, f *value.ComplexMap) (*value.ComplexMap, error) {
			return complexMapOfComponents(c, target, source, f.Algebra.Degree(), func(i int) (value.Value, error) { return complexMapComponent(f, i), nil })
		}))
	l.Add("_", identityForm("the identity of a complex", complexIdentity), pure2("the matrix from one term of the source", complexMapComponent))
	for _, name := range []string{"source", ".source"} {
		l.Add(name, pure1("of a map of complexes", func(f *value.ComplexMap) *value.Complex { return f.Source }))
	}
	for _, name := range []string{"target", ".target"} {
		l.Add(name, pure1("of a map of complexes", func(f *value.ComplexMap) *value.Complex { return f.Target }))
	}
	l.Add("ring", pure1("of a map of complexes", func(f *value.ComplexMap) *value.Ring { return f.Source.Ring }))
	l.Add("degree", pure1("by which a map of complexes raises the homological degree", func(f *value.ComplexMap) int { return f.Algebra.Degree() }))
	l.Add("isHomogeneous", pure1("whether all matrices of a map of complexes are", func(f *value.ComplexMap) bool { return f.Algebra.All((*module.Map).IsHomogeneous) }))
	l.Add("sum", fn1("one map between the sums of the terms", func(c *call, f *value.ComplexMap) (*value.Matrix, error) {
		return mapOver(f.Source.Ring)(f.Algebra.Total(c.Context()))
	}))
	for _, name := range []string{"dual", "transpose"} {
		l.Add(name, fn1("the map between the dual complexes", func(c *call, f *value.ComplexMap) (*value.ComplexMap, error) {
			return complexMapOver(f.Source.Ring)(f.Algebra.Dual(c.Context()))
		}))
	}
	l.Add("SPACE", fn2("the map between the shifted complexes", func(c *call, f *value.ComplexMap, shift []int) (*value.ComplexMap, error) {
		if len(shift) != 1 {
			return nil, errOneShift
		}
		return complexMapOver(f.Source.Ring)(f.Algebra.Shift(c.Context(), shift[0]))
	}).On(nil, value.ArrayClass))
	tensor, mapClass := fn2("the tensor product of maps of complexes", tensorComplexMaps), value.ChainComplexMapClass
	l.Add("**", tensor.On(mapClass, mapClass), tensor.On(mapClass, value.ChainComplexClass), tensor.On(value.ChainComplexClass, mapClass),
		tensor.On(mapClass, value.ModuleClass), tensor.On(value.ModuleClass, mapClass))
	declareComplexMapArithmetic(l)
	declareComplexSummands(l)
}

// complexMapOver is mapOver for a map of complexes.
func complexMapOver(r *value.Ring, known ...*value.Complex) func(*module.ComplexMap, error) (*value.ComplexMap, error) {
	end := func(x *module.Complex) *value.Complex {
		for _, y := range known {
			if y.Algebra == x {
				return y
			}
		}
		return value.NewComplex(r, x)
	}
	return func(f *module.ComplexMap, err error) (*value.ComplexMap, error) {
		if err != nil {
			return nil, err
		}
		return &value.ComplexMap{Target: end(f.Target()), Source: end(f.Source()), Algebra: f}, nil
	}
}

func complexMapLike(f *value.ComplexMap) func(*module.ComplexMap, error) (*value.ComplexMap, error) {
	return complexMapOver(f.Source.Ring, f.Target, f.Source)
}

func complexIdentity(c *call, x *value.Complex) (*value.ComplexMap, error) {
	return complexMapOver(x.Ring, x)(x.Algebra.Identity(c.Context()))
}

func complexMapComponent(f *value.ComplexMap, i int) *value.Matrix {
	return value.NewMap(f.Source.Ring, f.Algebra.Component(i))
}

func complexMapOfFunction(c *call, target, source *value.Complex, component value.Function) (*value.ComplexMap, error) {
	return complexMapOfComponents(c, target, source, 0, func(i int) (value.Value, error) { return c.Apply(component, value.Int(i)) })
}

// complexMapOfComponents has the given degree unless the option Degree says otherwise.
func complexMapOfComponents(c *call, target, source *value.Complex, degree int, component func(int) (value.Value, error)) (*value.ComplexMap, error) {
	degree, err := optOr(c, "Degree", degree)
	if err != nil {
		return nil, err
	}
	if target.Ring != source.Ring {
		return nil, errMatrixRings
	}
	return complexMapOver(source.Ring, target, source)(module.NewComplexMap(target.Algebra, source.Algebra, degree, func(i int) (*module.Map, error) {
		to, from := target.Algebra.Term(i+degree), source.Algebra.Term(i)
		v, err := component(i)
		if err != nil || v == value.Null {
			return module.ZeroMap(to, from), err
		}
		entries, err := mapEntries(c, source.Ring, to.NumGenerators(), from.NumGenerators(), v)
		if err != nil {
			return nil, err
		}
		return module.NewMap(c.Context(), to, from, entries)
	}))
}

func declareComplexMapArithmetic(l *eval.Library) {
	l.Add("*", fn2("the composite of two maps of complexes", composeComplexMaps))
	l.Add("*", scalarForms(fn2("a multiple of a map of complexes", scaleComplexMap))...)
	l.Add("-", fn1("the negative of a map of complexes", func(c *call, f *value.ComplexMap) (*value.ComplexMap, error) {
		return scaleComplexMap(c, value.Int(-1), f)
	}))
	l.Add("+", complexMapPairForms("the sum of maps of complexes", addComplexMaps)...)
	l.Add("-", complexMapPairForms("the difference of maps of complexes", func(c *call, f, g *value.ComplexMap) (*value.ComplexMap, error) {
		g, err := scaleComplexMap(c, value.Int(-1), g)
		if err != nil {
			return nil, err
		}
		return addComplexMaps(c, f, g)
	})...)
	l.Add("==", complexMapPairForms("whether maps of complexes are equal", func(c *call, f, g *value.ComplexMap) (bool, error) {
		return f.Algebra.Equal(c.Context(), g.Algebra)
	})...)
	l.Add("^", fn2("a map of complexes composed with itself", func(c *call, f *value.ComplexMap, n int) (*value.ComplexMap, error) {
		if n < 0 {
			return nil, errors.New("expected a nonnegative exponent")
		}
		power, err := complexIdentity(c, f.Source)
		for ; n > 0 && err == nil; n-- {
			if power, err = composeComplexMaps(c, f, power); err == nil {
				err = c.Poll()
			}
		}
		return power, err
	}))
}

// complexMapPairForms lets a scalar stand for its multiple of the identity, or 0 for a zero map.
func complexMapPairForms[R any](help string, op func(c *call, f, g *value.ComplexMap) (R, error)) []signature {
	run := func(c *call, x, y value.Value) (none R, err error) {
		f, isMap := x.(*value.ComplexMap)
		g, _ := y.(*value.ComplexMap)
		if !isMap {
			f, err = scalarComplexMap(c, x, g)
		} else if g == nil {
			g, err = scalarComplexMap(c, y, f)
		}
		if err != nil {
			return none, err
		}
		return op(c, f, g)
	}
	s, class := fn2(help, run), value.ChainComplexMapClass
	return append(scalarForms(s.On(class), s.On(nil, class)), s.On(class, class))
}

func scalarComplexMap(c *call, x value.Value, like *value.ComplexMap) (f *value.ComplexMap, err error) {
	if _, scalar := value.Unwrap(x); scalar == nil || !scalar.IsZero() {
		if like, err = complexIdentity(c, like.Source); err != nil {
			return nil, err
		}
	}
	return scaleComplexMap(c, x, like)
}

func addComplexMaps(c *call, f, g *value.ComplexMap) (*value.ComplexMap, error) {
	return complexMapLike(f)(f.Algebra.Add(c.Context(), g.Algebra))
}

func composeComplexMaps(c *call, f, g *value.ComplexMap) (*value.ComplexMap, error) {
	return complexMapOver(f.Source.Ring, f.Target, g.Source)(f.Algebra.Compose(c.Context(), g.Algebra))
}

func scaleComplexMap(c *call, x value.Value, f *value.ComplexMap) (*value.ComplexMap, error) {
	scalar, err := f.Source.Ring.Promote(c.Context(), x)
	if err != nil {
		return nil, err
	}
	return complexMapLike(f)(f.Algebra.Each(func(g *module.Map) (*module.Map, error) { return g.Scale(c.Context(), scalar) }))
}

func sumOfComplexMaps(summands []*value.ComplexMap, keys []value.Value) (*value.ComplexMap, error) {
	var maps []*module.ComplexMap
	var targets, sources []*value.Complex
	for _, f := range summands {
		maps, targets, sources = append(maps, f.Algebra), append(targets, f.Target), append(sources, f.Source)
	}
	sum, err := complexMapOver(sources[0].Ring)(maps[0].DirectSum(maps[1:]...))
	if err != nil {
		return nil, err
	}
	sum.Target.Summands, sum.Target.Keys = targets, keys
	sum.Source.Summands, sum.Source.Keys = sources, keys
	return sum, nil
}

func declareComplexSummands(l *eval.Library) {
	for _, op := range []string{"_", "^"} {
		inclusion := op == "_"
		l.Add(op,
			fn2("the inclusion of summands of a complex (_), or the projection to them (^)", func(c *call, x *value.Complex, keys []value.Value) (*value.ComplexMap, error) {
				return complexSummands(c, x, keys, inclusion)
			}).On(nil, value.ArrayClass),
			fn2("a map of complexes from summands of its source (_), or to those of its target (^)", func(c *call, f *value.ComplexMap, keys []value.Value) (*value.ComplexMap, error) {
				end := f.Target
				if inclusion {
					end = f.Source
				}
				g, err := complexSummands(c, end, keys, inclusion)
				if err != nil {
					return nil, err
				}
				if inclusion {
					return composeComplexMaps(c, f, g)
				}
				return composeComplexMaps(c, g, f)
			}).On(nil, value.ArrayClass))
	}
}

// complexSummands returns the inclusion of the chosen summands of x, or else the projection to them.
func complexSummands(c *call, x *value.Complex, keys []value.Value, inclusion bool) (*value.ComplexMap, error) {
	positions, err := summandPositions(x.Keys, len(x.Summands), keys)
	if err != nil {
		return nil, err
	}
	var chosen []*value.Complex
	for _, i := range positions {
		chosen = append(chosen, x.Summands[i])
	}
	part, err := sumOfComplexes(chosen, nil)
	if err != nil {
		return nil, err
	}
	target, source, choose := part, x, summandProjection
	if inclusion {
		target, source, choose = x, part, summandInclusion
	}
	return complexMapOver(x.Ring, x, part)(module.NewComplexMap(target.Algebra, source.Algebra, 0, func(i int) (*module.Map, error) {
		term := complexTerm(x, i)
		for _, summand := range x.Summands {
			term.Summands = append(term.Summands, complexTerm(summand, i))
		}
		f, err := choose(c, term, value.IntList(positions).Items)
		if err != nil {
			return nil, err
		}
		return f.Map, nil
	}))
}

// tensorComplexMaps takes complexes and modules as their identity maps.
func tensorComplexMaps(c *call, x, y value.Value) (*value.ComplexMap, error) {
	var factors [2]*value.ComplexMap
	for i, v := range []value.Value{x, y} {
		var err error
		if f, ok := v.(*value.ComplexMap); ok {
			factors[i] = f
		} else if factors[i], err = complexIdentity(c, asComplex(v)); err != nil {
			return nil, err
		}
	}
	if factors[0].Source.Ring != factors[1].Source.Ring {
		return nil, errors.New("expected complexes over the same ring")
	}
	return complexMapOver(factors[0].Source.Ring)(factors[0].Algebra.Tensor(c.Context(), factors[1].Algebra))
}
