package builtin

import (
	"errors"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg/module"
)

func declareDirectSums(l *eval.Library) {
	l.Func(doc{Name: "directSum", Help: "The direct sum of modules, matrices or complexes. A summand written key => X can be selected by that key, as in M_[key].",
		Example: "F = directSum(top => QQ^1, rest => QQ^2)\nF_[rest]"},
		variadic("of the arguments", directSum),
		fn1("of the items of a list", func(c *call, items *value.List) (value.Value, error) { return directSum(c, items.Items) }))
	pair := func(c *call) (value.Value, error) { return directSum(c, c.Args) }
	for _, class := range []*value.Class{value.ModuleClass, value.MatrixClass, value.ChainComplexClass, value.ChainComplexMapClass, value.OptionClass} {
		l.Add("++", form("the direct sum", pair, class, class))
	}
	l.Add("++", scalarOperandForms("the direct sum with a 1 x 1 matrix", oneByOne, func(c *call, f, g *value.Matrix) (value.Value, error) {
		return directSum(c, []value.Value{f, g})
	})...)
	l.Add("++", form("the diagonal matrix of two scalars", pair, value.RingElementClass, value.RingElementClass))
	l.Add("^", fn2("the direct sum of n copies of a module", func(_ *call, m *value.Module, n int) (*value.Module, error) {
		if err := checkShape(max(1, m.Algebra.NumGenerators()), n); err != nil {
			return nil, err
		}
		if n == 0 {
			return value.FreeModule(m.Ring, nil), nil
		}
		return sumOfModules(slices.Repeat([]*value.Module{m}, n), nil)
	}))
	l.Add("indices", fn1("the keys of the summands of a module", func(_ *call, m *value.Module) (value.Value, error) {
		return value.NewList(summandKeys(m.Keys, len(m.Summands))...), nil
	}))

	l.Add("_",
		fn2("the inclusion of the listed summands", summandInclusion).On(nil, value.ArrayClass),
		fn2("the columns of the listed summands of the source", func(c *call, f *value.Matrix, keys []value.Value) (*value.Matrix, error) {
			inclusion, err := summandInclusion(c, f.Source, keys)
			if err != nil {
				return nil, err
			}
			return composeMatrices(c, f, inclusion)
		}).On(nil, value.ArrayClass))
	l.Add("^",
		fn2("the projection to the listed summands", summandProjection).On(nil, value.ArrayClass),
		fn2("the rows of the listed summands of the target", func(c *call, f *value.Matrix, keys []value.Value) (*value.Matrix, error) {
			projection, err := summandProjection(c, f.Target, keys)
			if err != nil {
				return nil, err
			}
			return composeMatrices(c, projection, f)
		}).On(nil, value.ArrayClass))
}

func directSum(c *call, items []value.Value) (value.Value, error) {
	items = slices.Clone(value.Splice(items))
	var keys []value.Value
	for i, item := range items {
		if key, summand, ok := value.AsOption(item); ok {
			keys, items[i] = append(keys, key), summand
		}
	}
	if len(items) == 0 || keys != nil && len(keys) < len(items) {
		return nil, errors.New("expected summands, either all or none of them with keys")
	}
	switch items[0].(type) {
	case *value.Module:
		return sumOfKind(items, func(ms []*value.Module) (*value.Module, error) { return sumOfModules(ms, keys) })
	case *value.Complex:
		return sumOfKind(items, func(cs []*value.Complex) (*value.Complex, error) { return sumOfComplexes(cs, keys) })
	case *value.ComplexMap:
		return sumOfKind(items, func(fs []*value.ComplexMap) (*value.ComplexMap, error) { return sumOfComplexMaps(fs, keys) })
	}
	r, err := ringOfEntries(items...)
	if err != nil {
		return nil, errors.New("expected modules, complexes, or matrices over a common ring")
	}
	fs := make([]*value.Matrix, len(items))
	for i, item := range items {
		if fs[i], err = asMatrix(item); err == nil {
			fs[i], err = promoteMatrix(c, fs[i], r)
		}
		if err != nil {
			return nil, err
		}
	}
	return result(sumOfMatrices(fs, keys))
}

func sumOfKind[T any](items []value.Value, sum func([]T) (T, error)) (value.Value, error) {
	summands, err := each[T](items, "each summand")
	if err != nil {
		return nil, err
	}
	return result(sum(summands))
}

func sumOfModules(summands []*value.Module, keys []value.Value) (*value.Module, error) {
	algebras := make([]*module.Module, len(summands))
	for i, m := range summands {
		algebras[i] = m.Algebra
	}
	sum, err := algebras[0].DirectSum(algebras[1:]...)
	return &value.Module{Ring: summands[0].Ring, Algebra: sum, Summands: summands, Keys: keys}, err
}

func sumOfMatrices(summands []*value.Matrix, keys []value.Value) (*value.Matrix, error) {
	var maps []*module.Map
	var targets, sources []*value.Module
	for _, f := range summands {
		maps, targets, sources = append(maps, f.Map), append(targets, f.Target), append(sources, f.Source)
	}
	sum, err := mapOver(summands[0].Ring())(maps[0].DirectSum(maps[1:]...))
	if err != nil {
		return nil, err
	}
	sum.Target.Summands, sum.Target.Keys = targets, keys
	sum.Source.Summands, sum.Source.Keys = sources, keys
	return sum, nil
}

// summandKeys returns the keys of count summands: the given ones, or else their positions.
func summandKeys(keys []value.Value, count int) []value.Value {
	for i := len(keys); i < count; i++ {
		keys = append(keys, value.Int(i))
	}
	return keys
}

// summandPositions finds the wanted keys among those of count summands.
func summandPositions(keys []value.Value, count int, wanted []value.Value) ([]int, error) {
	if count == 0 || len(wanted) == 0 {
		return nil, errors.New("expected a direct sum, and some of its summands")
	}
	keys = summandKeys(keys, count)
	var positions []int
	for _, key := range value.Splice(wanted) {
		i := slices.IndexFunc(keys, func(k value.Value) bool { return value.Same(k, key) })
		if n, ok := key.(value.Int); ok && i < 0 && int(n) < count {
			i = int(n)
		}
		if i < 0 {
			return nil, errors.New("the direct sum has no summand with that key")
		}
		positions = append(positions, i)
	}
	return positions, nil
}

// chooseSummands returns the sum of the wanted summands of m, and the positions of its generators in m.
func chooseSummands(m *value.Module, wanted []value.Value) (*value.Module, []int, error) {
	positions, err := summandPositions(m.Keys, len(m.Summands), wanted)
	if err != nil {
		return nil, nil, err
	}
	offsets := []int{0}
	for i, summand := range m.Summands {
		offsets = append(offsets, offsets[i]+summand.Algebra.NumGenerators())
	}
	var chosen []*value.Module
	var generators []int
	for _, i := range positions {
		chosen = append(chosen, m.Summands[i])
		for j := offsets[i]; j < offsets[i+1]; j++ {
			generators = append(generators, j)
		}
	}
	if len(chosen) == 1 {
		return chosen[0], generators, nil
	}
	sum, err := sumOfModules(chosen, nil)
	return sum, generators, err
}

func summandInclusion(c *call, m *value.Module, keys []value.Value) (*value.Matrix, error) {
	part, generators, err := chooseSummands(m, keys)
	if err != nil {
		return nil, err
	}
	return mapBetween(c, m, part, m.Algebra.Cover().Generators().SelectColumns(generators))
}

func summandProjection(c *call, m *value.Module, keys []value.Value) (*value.Matrix, error) {
	part, generators, err := chooseSummands(m, keys)
	if err != nil {
		return nil, err
	}
	return mapBetween(c, part, m, m.Algebra.Cover().Generators().SelectRows(generators))
}
