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

func declareSubmodules(l *eval.Library) {
	l.Add("+", modulePairForm("the sum of two submodules", (*module.Module).Add))
	l.Add("intersect", modulePairForm("of two submodules", (*module.Module).Intersect),
		pure1("of one module: itself", func(m *value.Module) *value.Module { return m }))
	l.Add("==", moduleTestForms("whether two submodules of one module are equal", (*module.Module).Equal)...)
	l.Add("isSubset", moduleTestForms("whether the first module is a submodule of the second",
		func(m *module.Module, ctx context.Context, n *module.Module) (bool, error) { return n.Contains(ctx, m) })...)
	l.Add("==", fn2("whether a module is 0", moduleEqualsZero), fn2("whether a module is 0", flipped(moduleEqualsZero)))

	const multiples = "the submodule of the multiples"
	l.Add("*", idealOperandForms(multiples, (*module.Module).Times)...)
	for _, scalars := range []*value.Class{value.IdealClass, value.RingElementClass, value.NumberClass} {
		l.Add("*", fn2(multiples, flipped(withIdealOperand((*module.Module).Times))).On(scalars))
	}
	l.Add("*", fn2("the submodule that a vector generates", func(c *call, r *value.Ring, v *value.Vector) (*value.Module, error) {
		if r != v.Module.Ring {
			return nil, errMatrixRings
		}
		return spanOfVectors(c, v)
	}), fn2("the submodule of the multiples of a vector", func(c *call, a *value.Ideal, v *value.Vector) (*value.Module, error) {
		multiples, err := a.Generators().Entries().Tensor(c.Context(), vectorColumn(v))
		if err != nil {
			return nil, err
		}
		return spanOfColumns(c, v.Module, multiples)
	}))

	for _, by := range []*value.Class{value.ModuleClass, value.IdealClass, value.RingElementClass, value.NumberClass, value.VectorClass, value.ListClass, value.SequenceClass} {
		l.Add("/", fn2("a module modulo a submodule, vectors, or the multiples by scalars", quotientModule).On(nil, by))
	}
	l.Add("/", fn2("the subquotient (I+J)/J", func(c *call, a, b *value.Ideal) (*value.Module, error) {
		return quotientModule(c, idealAsModule(a), idealAsModule(b))
	}))

	for _, name := range []string{":", "quotient"} {
		l.Add(name, idealOperandForms("the vectors that the scalars multiply into a submodule", (*module.Module).Colon)...)
		l.Add(name, fn2("the ideal of the scalars that multiply the second submodule into the first", func(c *call, m, n *value.Module) (*value.Ideal, error) {
			scalars, err := m.Algebra.Transporter(c.Context(), n.Algebra)
			return value.IdealOf(m.Ring, scalars...), err
		}))
	}
	declareModuleSaturation(l)
	l.Func(doc{Name: "annihilator", Help: "The ideal of the scalars that multiply a module to 0.", Example: moduleExample + "annihilator coker f",
		Options: []option{{Name: "Strategy", Default: "null", Help: "Has no effect on the result."}}},
		fn1("of a module", moduleAnnihilator),
		fn1("of an ideal", func(c *call, a *value.Ideal) (*value.Ideal, error) { return moduleAnnihilator(c, idealAsModule(a)) }),
		fn1("of a ring element", func(c *call, x *value.RingElement) (*value.Ideal, error) {
			return moduleAnnihilator(c, idealAsModule(value.IdealOf(x.Ring, x.Poly)))
		}))
	l.Alias("ann", "annihilator")
}

func modulePairForm(help string, op func(*module.Module, context.Context, *module.Module) (*module.Module, error)) signature {
	return fn2(help, func(c *call, m, n *value.Module) (*value.Module, error) {
		return moduleOver(m.Ring)(op(m.Algebra, c.Context(), n.Algebra))
	})
}

// asModule returns a module as it is, and an ideal as a submodule of its ring.
func asModule(v value.Value) *value.Module {
	if a, ok := v.(*value.Ideal); ok {
		return idealAsModule(a)
	}
	return v.(*value.Module)
}

// moduleTestForms are for two modules, of which one may be an ideal.
func moduleTestForms(help string, test func(*module.Module, context.Context, *module.Module) (bool, error)) []signature {
	s := fn2(help, func(c *call, m, n value.Value) (bool, error) {
		return test(asModule(m).Algebra, c.Context(), asModule(n).Algebra)
	})
	m, a := value.ModuleClass, value.IdealClass
	return []signature{s.On(m, m), s.On(m, a), s.On(a, m)}
}

func moduleEqualsZero(c *call, m *value.Module, n int) (bool, error) {
	if n != 0 {
		return false, errors.New("a module can be compared with no integer but 0")
	}
	return m.Algebra.IsZero(c.Context())
}

// An idealOperation makes a module from a module and the generators of an ideal.
type idealOperation func(*module.Module, context.Context, []*ring.Poly) (*module.Module, error)

// withIdealOperand lets op take an ideal, a scalar or a list of scalars.
func withIdealOperand(op idealOperation) func(*call, *value.Module, value.Value) (*value.Module, error) {
	return func(c *call, m *value.Module, operand value.Value) (*value.Module, error) {
		items := []value.Value{operand}
		switch v := operand.(type) {
		case *value.Ideal:
			items = v.Ring.Elements(v.Polys()).Items
		case *value.List:
			items = value.Splice(v.Items)
		}
		scalars, err := m.Ring.PromoteAll(c.Context(), items)
		if err != nil {
			return nil, err
		}
		return moduleOver(m.Ring)(op(m.Algebra, c.Context(), scalars))
	}
}

func idealOperandForms(help string, op idealOperation) []signature {
	s := fn2(help, withIdealOperand(op))
	return append(scalarForms(s), s.On(nil, value.IdealClass))
}

func spanOfVectors(c *call, vectors ...*value.Vector) (*value.Module, error) {
	f, err := matrixOfVectors(c, vectors)
	if err != nil {
		return nil, err
	}
	return spanOfColumns(c, f.Target, f.Entries().WithDegrees(f.Entries().Target(), nil, nil))
}

// spanOfColumns returns the submodule of m with the given combinations of its generators.
func spanOfColumns(c *call, m *value.Module, columns *linalg.Matrix) (*value.Module, error) {
	f, err := mapInto(c, m, columns)
	if err != nil {
		return nil, err
	}
	return moduleOver(f.Ring())(f.Map.Image(c.Context()))
}

func quotientModule(c *call, m *value.Module, by value.Value) (_ *value.Module, err error) {
	items, isList := value.AsList(by, value.VisibleListClass)
	if !isList {
		items = []value.Value{by}
	}
	n, isModule := by.(*value.Module)
	if vectors, notVectors := each[*value.Vector](items, "a relation"); notVectors == nil && len(vectors) > 0 {
		n, err = spanOfVectors(c, vectors...)
	} else if !isModule {
		n, err = withIdealOperand((*module.Module).Times)(c, m, by)
	}
	if err != nil {
		return nil, err
	}
	return moduleOver(m.Ring)(m.Algebra.Quotient(n.Algebra))
}

func declareModuleSaturation(l *eval.Library) {
	saturate := func(c *call) (value.Value, error) {
		m, ok := c.Args[0].(*value.Module)
		var err error
		if !ok {
			if m, err = spanOfVectors(c, c.Args[0].(*value.Vector)); err != nil {
				return nil, err
			}
		}
		ideals := []value.Value{m.Ring.Elements(m.Ring.Generators())}
		if len(c.Args) > 1 {
			if ideals, ok = value.AsList(c.Args[1], value.ListClass); !ok {
				ideals = []value.Value{c.Args[1]}
			}
		}
		for i := 0; i < len(ideals) && err == nil; i++ {
			m, err = withIdealOperand((*module.Module).Saturate)(c, m, ideals[i])
		}
		return result(m, err)
	}
	for _, class := range []*value.Class{value.ModuleClass, value.VectorClass} {
		l.Add("saturate", form("a submodule, by the ideal of the variables", saturate, class))
		for _, by := range []*value.Class{value.IdealClass, value.RingElementClass, value.NumberClass, value.ListClass} {
			l.Add("saturate", form("a submodule, by an ideal or by each of a list", saturate, class, by))
		}
	}
}

func moduleAnnihilator(c *call, m *value.Module) (*value.Ideal, error) {
	scalars, err := m.Algebra.Annihilator(c.Context())
	return value.IdealOf(m.Ring, scalars...), err
}
