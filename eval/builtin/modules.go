package builtin

import (
	"context"
	"errors"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
)

// moduleExample sets the scene for the examples on modules.
const moduleExample = "R = QQ[s,t]; f = matrix {{s^2, s*t}, {t, 0}};\n"

func declareModules(l *eval.Library) {
	l.Add("^",
		fn2("the free module of rank n", func(_ *call, r *value.Ring, n int) (*value.Module, error) {
			if err := checkShape(n, 1); err != nil {
				return nil, err
			}
			return value.FreeModule(r, linalg.ZeroDegrees(r.Algebra, n)), nil
		}),
		fn2("the free module with generators of the negatives of the listed degrees", twistedFreeModule))
	l.Func(doc{Name: "module", Help: "An ideal or a ring, as a module.", Example: "R = QQ[s,t];\nmodule ideal(s^2, t)"},
		pure1("the free module of rank 1", ringAsModule), pure1("the submodule of the ring", idealAsModule))
	l.Func(doc{Name: "comodule", Help: "The quotient of the ring by an ideal, or of a module by its submodule.", Example: "R = QQ[s,t];\ncomodule ideal(s^2, t)"},
		pure1("the ring modulo an ideal, as a module", idealComodule),
		fn1("super M / M", func(_ *call, m *value.Module) (*value.Module, error) {
			return moduleOver(m.Ring)(m.Algebra.Super().Quotient(m.Algebra))
		}))
	declareModulesOfMaps(l)
	declareSubquotient(l)
	declareModuleParts(l)
	declareModulePredicates(l)
}

func ringAsModule(r *value.Ring) *value.Module {
	return value.FreeModule(r, linalg.ZeroDegrees(r.Algebra, 1))
}

// cachedModule keeps a module that an ideal gives rise to, and with it what has been computed of the module.
func cachedModule(a *value.Ideal, key string, build func(*linalg.Matrix) *module.Module) *value.Module {
	cached, _ := a.Cache().Get(value.String(key))
	m, ok := cached.(*value.Module)
	if !ok {
		m = value.NewModule(a.Ring, build(a.Generators().Entries()))
		a.Cache().Set(value.String(key), m)
	}
	return m
}

func idealAsModule(a *value.Ideal) *value.Module { return cachedModule(a, "module", module.Image) }
func idealComodule(a *value.Ideal) *value.Module { return cachedModule(a, "comodule", module.Cokernel) }

func twistedFreeModule(_ *call, r *value.Ring, twists *value.List) (*value.Module, error) {
	items := value.Splice(twists.Items)
	degrees := make([]ring.Degree, len(items))
	for i, item := range items {
		d, err := degreeArgument(r, item)
		if err != nil {
			return nil, err
		}
		degrees[i] = d.Neg()
	}
	return value.FreeModule(r, degrees), nil
}

func declareModulesOfMaps(l *eval.Library) {
	for _, f := range []struct {
		name, help string
		ofMap      func(*module.Map, context.Context) (*module.Module, error)
		ofComplex  func(*module.ComplexMap, context.Context) (*module.Complex, error)
	}{
		{"image", "The image of a map, as a submodule of its target.", (*module.Map).Image, (*module.ComplexMap).Image},
		{"cokernel", "The target of a map modulo its image.", (*module.Map).Cokernel, (*module.ComplexMap).Cokernel},
		{"kernel", "The kernel of a map: a submodule of its source, or for a ring map an ideal.", (*module.Map).Kernel, (*module.ComplexMap).Kernel},
	} {
		ofMatrix := func(c *call, v value.Value) (value.Value, error) {
			g, err := asMatrix(v)
			if err != nil {
				return nil, err
			}
			if cached, ok := g.Cache().Get(c.Symbol(f.name)); ok {
				return cached, nil
			}
			m, err := result(moduleOver(g.Ring())(f.ofMap(g.Map, c.Context())))
			if err == nil {
				g.Cache().Set(c.Symbol(f.name), m)
			}
			return m, err
		}
		l.Func(doc{Name: f.name, Help: f.help, Example: moduleExample + f.name + " f^{0}"},
			fn1("of a map of modules", ofMatrix).On(value.MatrixClass),
			fn1("of a 1 x 1 matrix", ofMatrix).On(value.RingElementClass),
			fn1("of a map of complexes", func(c *call, g *value.ComplexMap) (*value.Complex, error) {
				return complexOver(g.Source.Ring)(f.ofComplex(g.Algebra, c.Context()))
			}))
	}
	l.Alias("ker", "kernel")
	l.Alias("coker", "cokernel")
}

func declareSubquotient(l *eval.Library) {
	two := func(c *call, generators, relations value.Value) (*value.Module, error) {
		f, ok := generators.(*value.Matrix)
		if !ok {
			f = relations.(*value.Matrix)
		}
		return subquotientOf(c, f.Target, generators, relations)
	}
	const help = "from generators and relations, of which null stands for all or none"
	matrix, null := value.MatrixClass, value.NothingClass
	l.Func(doc{Name: "subquotient", Help: "The module that the columns of one matrix generate, modulo those of another.",
		Example: moduleExample + "subquotient(f, s*f)"},
		fn2(help, two).On(matrix, matrix), fn2(help, two).On(matrix, null), fn2(help, two).On(null, matrix))
	for _, generators := range []*value.Class{matrix, null} {
		for _, relations := range []*value.Class{matrix, null} {
			l.Add("subquotient", fn3("the same, in the given module", subquotientOf).On(nil, generators, relations))
		}
	}
}

func subquotientOf(c *call, whole *value.Module, generators, relations value.Value) (*value.Module, error) {
	parts := [2]*module.Module{whole.Algebra, nil}
	for i, v := range []value.Value{generators, relations} {
		f, ok := v.(*value.Matrix)
		if !ok {
			continue
		}
		g, err := module.NewMap(c.Context(), whole.Algebra, f.Source.Algebra, f.Entries())
		if err == nil {
			parts[i], err = g.Image(c.Context())
		}
		if err != nil {
			return nil, err
		}
	}
	if parts[1] == nil {
		return value.NewModule(whole.Ring, parts[0]), nil
	}
	return moduleOver(whole.Ring)(parts[0].Quotient(parts[1]))
}

func declareModuleParts(l *eval.Library) {
	part := func(help string, of func(*module.Module) *module.Module) signature {
		return pure1(help, func(m *value.Module) *value.Module {
			if m.Algebra.IsFree() {
				return m
			}
			return value.NewModule(m.Ring, of(m.Algebra))
		})
	}
	columns := func(help string, of func(*module.Module) *linalg.Matrix) signature {
		return pure1(help, func(m *value.Module) *value.Matrix { return value.NewMatrix(m.Ring, of(m.Algebra)) })
	}
	const example = moduleExample + "M = subquotient(f, s*f);\n"
	generators, relations := columns("of a module, as columns", (*module.Module).Generators), columns("of a module", (*module.Module).Relations)
	l.Add("generators", generators)
	l.Add(".generators", generators)
	l.Add(".relations", relations)
	l.Func(doc{Name: "relations", Help: "The relations of a subquotient, as columns in its ambient free module.", Example: example + "relations M"}, relations)
	l.Func(doc{Name: "cover", Help: "The free module on the generators.", Example: example + "cover M"},
		part("of a module", (*module.Module).Cover), pure1("the map between the covers", matrixOnCovers))
	l.Func(doc{Name: "super", Help: "The ambient free module modulo the relations, of which a subquotient is a submodule.", Example: example + "super M"},
		part("of a module", (*module.Module).Super),
		fn1("the map to super of its target", func(c *call, f *value.Matrix) (*value.Matrix, error) { return mapLike(f)(f.Map.Super(c.Context())) }))
	l.Add("ambient", part("the free module of which a module is a subquotient", (*module.Module).Ambient),
		fn1("a map from a quotient of a free module, as a map between the ambient free modules", ambientMatrix))
	ringOf := pure1("the ring of a module", func(m *value.Module) *value.Ring { return m.Ring })
	l.Add("ring", ringOf)
	l.Add(".ring", ringOf)
	l.Add("numgens", pure1("of a module", func(m *value.Module) int { return m.Algebra.NumGenerators() }))
	l.Add("degrees", pure1("of the generators of a module", func(m *value.Module) *value.List { return degreeList(m.Algebra.Degrees()) }))
	l.Add("degreeLength", pure1("of a module's ring", func(m *value.Module) int { return m.Ring.Algebra.DegreeLength() }))

	l.Add("_",
		fn2("a generator of a module", func(c *call, m *value.Module, i int) (*value.Vector, error) {
			return vectorOf(c)(ontoGenerators(c, m, []int{i}))
		}),
		fn2("the map from the free module on the listed generators", ontoGenerators))
	l.Add("^", fn2("the projection to the listed generators", func(c *call, m *value.Module, rows []int) (*value.Matrix, error) {
		id, err := identityOf(c, m)
		if err != nil {
			return nil, err
		}
		return selectRows(c, id, rows)
	}))
	l.Add("_*", fn1("the list of a module's generators", func(c *call, m *value.Module) ([]value.Value, error) {
		id, err := identityOf(c, m)
		vectors := make([]value.Value, m.Algebra.NumGenerators())
		for j := 0; j < len(vectors) && err == nil; j++ {
			vectors[j], err = matrixColumn(c, id, j)
		}
		return vectors, err
	}))
}

// ontoGenerators returns the listed columns of the identity of m, without making the others.
func ontoGenerators(c *call, m *value.Module, indices []int) (*value.Matrix, error) {
	r, degrees := m.Ring.Algebra, m.Algebra.Degrees()
	if err := checkIndices("generator", len(degrees), indices...); err != nil {
		return nil, err
	}
	source, columns := make([]ring.Degree, len(indices)), make([]ring.Vector, len(indices))
	for j, i := range indices {
		source[j], columns[j] = degrees[i], ring.NewVector(r.One()).Shift(i)
	}
	return mapInto(c, m, linalg.New(r, degrees, source, columns))
}

func ambientMatrix(c *call, f *value.Matrix) (*value.Matrix, error) {
	if f.Source.Algebra.HasGenerators() {
		return nil, errors.New("expected a map from a quotient of a free module")
	}
	return freeMapOver(f.Ring())(f.Map.Images(c.Context()))
}

func declareModulePredicates(l *eval.Library) {
	l.Func(doc{Name: "isModule", Help: "Whether a value is a module.", Example: "isModule QQ^2, isModule QQ"},
		pure1("of any value", func(v value.Value) bool { return value.Is(v, value.ModuleClass) }))
	l.Func(doc{Name: "isFreeModule", Help: "Whether a module is given as a free module. Use prune first to learn whether a graded module is free.",
		Example: moduleExample + "isFreeModule image f, isFreeModule prune image f"},
		pure1("of any value", func(v value.Value) bool {
			m, ok := v.(*value.Module)
			return ok && m.Algebra.IsFree()
		}))
	l.Add("isHomogeneous", pure1("whether a module's generators and relations are homogeneous", func(m *value.Module) bool { return m.Algebra.IsHomogeneous() }))
	vanishes := func(of func(*module.Map, context.Context) (*module.Module, error)) signature {
		return fn1("of a map of modules", func(c *call, f *value.Matrix) (bool, error) {
			m, err := of(f.Map, c.Context())
			if err != nil {
				return false, err
			}
			return m.IsZero(c.Context())
		})
	}
	l.Func(doc{Name: "isInjective", Help: "Whether a map has kernel 0.", Example: moduleExample + "isInjective f"}, vanishes((*module.Map).Kernel))
	l.Func(doc{Name: "isSurjective", Help: "Whether a map has cokernel 0.", Example: moduleExample + "isSurjective f"}, vanishes((*module.Map).Cokernel))
	l.Func(doc{Name: "isWellDefined", Help: "Whether a map sends the relations of its source to 0.", Example: moduleExample + "isWellDefined map(R^2, coker f, 1)"},
		fn1("of a map of modules", func(c *call, f *value.Matrix) (bool, error) { return f.Map.IsWellDefined(c.Context()) }))
}
