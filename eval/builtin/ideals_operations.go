package builtin

import (
	"context"
	"errors"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg/module"
	"m2lite/ring"
	"m2lite/ring/ideal"
)

// strategyOption is for functions that choose their own method.
func strategyOption() option {
	return option{Name: "Strategy", Default: "null", Help: "Accepted; the method is chosen from the input."}
}

func colonOptions() []option {
	return []option{
		strategyOption(),
		{Name: "MinimalGenerators", Default: "true", Help: "Whether to trim the result."},
		{Name: "DegreeLimit", Default: "{}", Fixed: true},
		{Name: "PairLimit", Default: "infinity", Fixed: true},
		{Name: "BasisElementLimit", Default: "infinity", Fixed: true},
	}
}

func declareIdealOperations(l *eval.Library) {
	l.Func(doc{Name: "trim", Help: "The same object with fewer generators: if it is homogeneous, the fewest.",
		Example: "R = QQ[x,y]; trim ideal(x^2, x^2+y^2, x^3)", Options: []option{strategyOption()}},
		fn1("An ideal.", trimIdeal))
	l.Func(doc{Name: "mingens", Help: "The generators that trim leaves, as a matrix.",
		Example: "R = QQ[x,y]; mingens ideal(x^2, x^2+y^2, x^3)", Options: []option{strategyOption()}},
		fn1("Of an ideal.", func(c *call, a *value.Ideal) (*value.Matrix, error) {
			trimmed, err := trimIdeal(c, value.NewIdeal(a.Ring, a.Algebra))
			if err != nil {
				return nil, err
			}
			return value.NewIdeal(a.Ring, trimmed.Algebra.Compress()).Generators(), nil
		}))
	l.Func(doc{Name: "intersect", Help: "The intersection of ideals, or of submodules.",
		Example: "R = QQ[x,y,z]; intersect(ideal(x,y), ideal(y,z), ideal(x-z))", Options: colonOptions()[:2]},
		fn2("Of two ideals.", func(c *call, a, b *value.Ideal) (*value.Ideal, error) {
			return intersectIdeals(c, []*value.Ideal{a, b})
		}),
		fn1("Of one ideal.", trimIdeal),
		fn1("Of those in a list.", intersectAll).On(value.ListClass),
		fn1("Of several.", intersectAll).On(value.SequenceClass))
	declareColons(l)
	declareEliminations(l)
}

func trimIdeal(c *call, a *value.Ideal) (*value.Ideal, error) {
	if isMonomialIdealValue(a) {
		return a, nil
	}
	if one := a.Ring.Algebra.One(); one.IsZero() {
		return value.IdealOf(a.Ring, one), nil
	}
	if a.Algebra.IsHomogeneous() && a.Ring.Scalars() != value.ZZ || a.Ring == value.ZZ {
		return idealOver(a.Ring)(a.Algebra.Trim(c.Context()))
	}
	// The choice of generators is not canonical here, and is the one made for modules.
	trimmed, err := module.Image(a.Generators().Entries()).MinimalGenerators(c.Context())
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(trimmed.Entries()[0], (*ring.Poly).IsConstantUnit) {
		return value.IdealOf(a.Ring, a.Ring.Algebra.One()), nil
	}
	return value.IdealOfMatrix(a.Ring, trimmed), nil
}

// finishIdeal is idealLike for an ideal that is trimmed unless the
// option MinimalGenerators says otherwise.
func finishIdeal(c *call, a *ideal.Ideal, like *value.Ideal) (*value.Ideal, error) {
	finished, _ := idealLike(like)(a, nil)
	if c.Given("MinimalGenerators") && c.Option("MinimalGenerators") == value.Bool(false) {
		return finished, nil
	}
	return trimIdeal(c, finished)
}

func intersectAll(c *call, items []value.Value) (value.Value, error) {
	items = value.Splice(items)
	if len(items) == 0 {
		return nil, errors.New("intersect: expected at least one ideal or module")
	}
	if ideals, err := each[*value.Ideal](items, "each item"); err == nil {
		return intersectIdeals(c, ideals)
	}
	if len(items) == 2 && (!value.Is(items[0], value.ModuleClass) || !value.Is(items[1], value.ModuleClass)) {
		return nil, errors.New("intersect: expected ideals, or modules")
	}
	both := items[0]
	for _, item := range items[1:] {
		var err error
		if both, err = c.Invoke("intersect", both, item); err != nil {
			return nil, err
		}
	}
	return both, nil
}

func intersectIdeals(c *call, ideals []*value.Ideal) (*value.Ideal, error) {
	both := ideals[0].Algebra
	for _, a := range ideals[1:] {
		if a.Ring != ideals[0].Ring {
			return nil, errIdealRings
		}
		var err error
		if both, err = both.Intersect(c.Context(), a.Algebra); err != nil {
			return nil, err
		}
	}
	return finishIdeal(c, both, ideals[0])
}

// colonForms returns the forms of a quotient or saturation of an ideal.
func colonForms(help string, colon func(a *ideal.Ideal, ctx context.Context, b *ideal.Ideal) (*ideal.Ideal, error)) (forms []signature) {
	for _, class := range []*value.Class{value.IdealClass, value.RingElementClass, value.NumberClass} {
		forms = append(forms, idealPair(help, func(c *call, a, b *value.Ideal) (value.Value, error) {
			found, err := colon(a.Algebra, c.Context(), b.Algebra)
			if err != nil {
				return nil, err
			}
			if !b.Algebra.HasMonomialGenerators() {
				a = b
			}
			return finishIdeal(c, found, a)
		}, value.IdealClass, class))
	}
	return forms
}

func declareColons(l *eval.Library) {
	quotient := colonForms("The elements that multiply the second ideal into the first.", (*ideal.Ideal).Quotient)
	l.Func(doc{Name: "quotient", Help: "The quotient I : J of ideals or modules.", Example: idealExample + "quotient(I, y)", Options: colonOptions()}, quotient...)
	l.Add(":", quotient...)
	l.Func(doc{Name: "saturate", Help: "The union of the quotients of an ideal or module by all powers of an ideal.",
		Example: idealExample + "saturate(I, y)", Options: colonOptions()},
		colonForms("The elements that a power of the second ideal multiplies into the first.", (*ideal.Ideal).Saturate)...)
	l.Add("saturate",
		fn1("An ideal, by the ideal of the variables.", func(c *call, a *value.Ideal) (value.Value, error) {
			return saturateInTurn(c, a, []value.Value{value.IdealOf(a.Ring, a.Ring.Algebra.Gens()...)})
		}),
		fn2("An ideal, by each item of a list in turn.", saturateInTurn).On(value.IdealClass, value.ListClass))
}

func saturateInTurn(c *call, saturated value.Value, items []value.Value) (value.Value, error) {
	for _, item := range items {
		var err error
		if saturated, err = c.Invoke("saturate", append([]value.Value{saturated, item}, c.GivenOptions()...)...); err != nil {
			return nil, err
		}
	}
	return saturated, nil
}
