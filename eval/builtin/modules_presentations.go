package builtin

import (
	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
)

func declarePresentations(l *eval.Library) {
	l.Func(doc{Name: "presentation", Help: "The relations among the generators of a module or ring.", Example: moduleExample + "presentation image f^{0}"},
		fn1("a matrix whose cokernel is the module", func(c *call, m *value.Module) (*value.Matrix, error) {
			return freeMapOver(m.Ring)(m.Algebra.Presentation(c.Context()))
		}))
	l.Add("mingens", fn1("of a module, as columns", func(c *call, m *value.Module) (*value.Matrix, error) {
		return freeMapOver(m.Ring)(m.Algebra.MinimalGenerators(c.Context()))
	}))
	l.Add("trim", fn1("a module with fewer generators and relations, in the same free module", func(c *call, m *value.Module) (*value.Module, error) {
		return moduleOver(m.Ring)(m.Algebra.Trim(c.Context()))
	}))
	l.Func(doc{Name: "minimalPresentation", Example: moduleExample + "M = minimalPresentation coker (f | matrix {{1}, {0}})\nM.cache.pruningMap",
		Help: "An isomorphic object with fewer generators and relations: the fewest, if it is homogeneous. The isomorphism of a module is M.cache.pruningMap."},
		fn1("of a module", pruneModule),
		fn1("the map between the pruned modules", func(c *call, f *value.Matrix) (*value.Matrix, error) { return mapLike(f)(f.Map.Prune(c.Context())) }),
		fn1("of each term of a complex", func(c *call, x *value.Complex) (*value.Complex, error) {
			return complexOver(x.Ring)(x.Algebra.Apply(func(d *module.Map) (*module.Map, error) { return d.Prune(c.Context()) }))
		}),
		fn1("of each component of a map of complexes", func(c *call, f *value.ComplexMap) (*value.ComplexMap, error) {
			return complexMapOver(f.Source.Ring)(f.Algebra.Apply(func(d *module.Map) (*module.Map, error) { return d.Prune(c.Context()) }))
		}))
	l.Alias("prune", "minimalPresentation")
	declareRingPresentations(l)
	l.Symbol(doc{Name: "pruningMap", Help: "The key in the cache of a pruned module for its isomorphism to the original.", Example: moduleExample + "(prune image f).cache.pruningMap"})

	l.Func(doc{Name: "syz", Help: "Generators of the relations among the columns of a matrix: the fewest, if it is homogeneous.", Example: moduleExample + "syz f^{0}",
		Options: []option{
			{Name: "DegreeLimit", Default: "{}", Help: "Keep only the syzygies up to this degree."},
			{Name: "SyzygyLimit", Default: "infinity", Help: "Keep only this many syzygies."},
			{Name: "SyzygyRows", Default: "infinity", Help: "Keep only this many rows of the syzygies."},
			{Name: "Strategy", Default: "{}", Help: "Has no effect on the result."},
			{Name: "PairLimit", Default: "infinity", Fixed: true},
		}},
		fn1("of a matrix", matrixSyzygies))
	l.Func(doc{Name: "modulo", Help: "Generators of the vectors that one matrix sends into the image of another.", Example: moduleExample + "modulo(f_{0}, s*f)"},
		fn2("of two matrices", func(c *call, f, g *value.Matrix) (*value.Matrix, error) {
			both, err := freeEntries(f, g)
			if err != nil {
				return nil, err
			}
			return freeMapOver(f.Ring())(module.Modulo(c.Context(), both[0], both[1]))
		}),
		fn2("into 0: the syzygies", func(c *call, f *value.Matrix, _ value.Nothing) (value.Value, error) { return c.Invoke("syz", f) }),
		pure2("by the identity: the second matrix", func(_ value.Nothing, g *value.Matrix) *value.Matrix { return g }))

	fitting := func(c *call, i int, m *value.Module) (*value.Ideal, error) {
		minors, err := m.Algebra.Fitting(c.Context(), i)
		return value.IdealOf(m.Ring, minors...), err
	}
	l.Func(doc{Name: "fittingIdeal", Help: "Fitting ideal number i: the minors of size n-i of a presentation with n generators.",
		Example: moduleExample + "fittingIdeal(0, coker f), fittingIdeal(1, coker f)"},
		fn2("of a module", fitting),
		fn2("of the cokernel of a matrix", func(c *call, i int, f *value.Matrix) (*value.Ideal, error) {
			m, err := moduleOver(f.Ring())(f.Map.Cokernel(c.Context()))
			if err != nil {
				return nil, err
			}
			return fitting(c, i, m)
		}))
}

func pruneModule(c *call, m *value.Module) (*value.Module, error) {
	pruning, err := mapOver(m.Ring, m)(m.Algebra.Prune(c.Context()))
	if err != nil {
		return nil, err
	}
	pruning.Source.Cache().Set(c.Symbol("pruningMap"), pruning)
	return pruning.Source, nil
}

func matrixSyzygies(c *call, f *value.Matrix) (*value.Matrix, error) {
	if !f.Map.IsFree() {
		return nil, module.ErrNotFree
	}
	entries := f.Entries()
	rows, err := optOr(c, "SyzygyRows", entries.NumColumns())
	if err != nil {
		return nil, err
	}
	tracked, others := make([]int, 0, entries.NumColumns()), []int{}
	for j := range entries.NumColumns() {
		if j < rows {
			tracked = append(tracked, j)
		} else {
			others = append(others, j)
		}
	}
	syzygies, err := module.Modulo(c.Context(), entries.SelectColumns(tracked), entries.SelectColumns(others))
	if err != nil {
		return nil, err
	}
	return freeMapOver(f.Ring())(limitSyzygies(c, syzygies))
}

// limitSyzygies applies the options DegreeLimit and SyzygyLimit.
func limitSyzygies(c *call, syzygies *linalg.Matrix) (*linalg.Matrix, error) {
	count, err := optOr(c, "SyzygyLimit", syzygies.NumColumns())
	if err != nil {
		return nil, err
	}
	bound, limited, err := degreeLimit(c, syzygies.Ring())
	if err != nil {
		return nil, err
	}
	var kept []int
	for j, d := range syzygies.Source() {
		if len(kept) < count && (!limited || d.Dot(syzygies.Ring().Heft()) <= bound) {
			kept = append(kept, j)
		}
	}
	return syzygies.SelectColumns(kept), nil
}
