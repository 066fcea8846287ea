package builtin

import (
	"errors"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
	"m2lite/ring/ideal"
)

// idealExample sets the scene for the examples about ideals.
const idealExample = "R = QQ[x,y,z]; I = ideal(x^2*y-y*z^2, x*y^2);\n"

func declareIdeals(l *eval.Library) {
	declareIdealMakers(l)
	declareIdealParts(l)
	declareIdealArithmetic(l)
	declareIdealChanges(l)
	declareIdealOperations(l)
	declareQuotientRings(l)
	declareMonomialIdeals(l)
	declareGroebnerBases(l)
	declareDimensions(l)
	declareHilbertSeries(l)
	declareHilbertPolynomials(l)
	declareBases(l)
}

// idealOver returns the function that makes a value of a computed ideal of r.
func idealOver(r *value.Ring) func(*ideal.Ideal, error) (*value.Ideal, error) {
	return func(a *ideal.Ideal, err error) (*value.Ideal, error) {
		if err != nil {
			return nil, err
		}
		return value.NewIdeal(r, a), nil
	}
}

// idealMakerForms returns the forms that build an ideal from its generators and then finish it.
func idealMakerForms(finish func(c *call, a *value.Ideal) (*value.Ideal, error)) []signature {
	run := func(c *call, v value.Value) (*value.Ideal, error) {
		a, err := idealFrom(c, v)
		if err != nil {
			return nil, err
		}
		return finish(c, a)
	}
	return []signature{
		fn1("From a list of elements, matrices and ideals.", run).On(value.ListClass),
		fn1("From several elements, matrices and ideals.", run).On(value.SequenceClass),
		fn1("From one element.", run).On(value.RingElementClass),
		fn1("From one number.", run).On(value.NumberClass),
		fn1("From the entries of a matrix, column by column.", run).On(value.MatrixClass),
		fn1("From a submodule of a free module of rank 1.", run).On(value.ModuleClass),
		fn1(`From the classic notation, as in "x2-3yz,xy".`, run).On(value.StringClass),
	}
}

func declareIdealMakers(l *eval.Library) {
	l.Func(doc{Name: "ideal", Help: "Makes an ideal from its generators.", Example: "R = QQ[x,y]; ideal(x^2-y, x*y)"},
		idealMakerForms(func(_ *call, a *value.Ideal) (*value.Ideal, error) { return a, nil })...)
	l.Add("ideal",
		pure1("A monomial ideal as a plain one.", func(a *value.Ideal) *value.Ideal { return value.NewIdeal(a.Ring, a.Algebra) }).On(value.MonomialIdealClass),
		pure1("The ideal that defines a quotient ring; for another ring, the zero ideal.", func(r *value.Ring) *value.Ideal {
			if r.Class() == value.QuotientRingClass {
				return value.IdealOf(r.Base, r.Relations...)
			}
			return value.IdealOf(r)
		}))
	l.Func(doc{Name: "isIdeal", Help: "Whether a value is an ideal, or a submodule of a free module of rank 1.", Example: idealExample + "isIdeal I, isIdeal R^2"},
		pure1("The test.", func(v value.Value) bool {
			m, isModule := v.(*value.Module)
			return value.Is(v, value.IdealClass) || isModule && isIdealModule(m) && m.Algebra.Ambient().Degrees()[0].IsZero()
		}))
}

func isIdealModule(m *value.Module) bool {
	return !m.Algebra.HasRelations() && m.Algebra.Ambient().NumGenerators() == 1
}

// idealFrom returns the ideal of an element, matrix or module, or of a list of
// elements, matrices and ideals.
func idealFrom(c *call, v value.Value) (*value.Ideal, error) {
	switch v := v.(type) {
	case *value.Ideal:
		return v, nil
	case *value.Matrix:
		if !v.Map.IsFree() {
			return nil, errors.New("expected a map between free modules")
		}
		return value.IdealOfMatrix(v.Ring(), v.Entries()), nil
	case *value.Module:
		if !isIdealModule(v) {
			return nil, errors.New("expected a submodule of a free module of rank 1")
		}
		return value.IdealOfMatrix(v.Ring, v.Algebra.Generators()), nil
	case value.String:
		generators, err := evalClassic(c, string(v))
		if err != nil {
			return nil, err
		}
		return idealFrom(c, generators)
	}
	if r, f := value.Unwrap(v); r != nil {
		return value.IdealOf(r, f), nil
	}
	items, ok := value.AsList(v, value.VisibleListClass)
	if !ok {
		return nil, errors.New("expected numbers, ring elements, matrices or ideals")
	}
	return sumOfIdeals(c, value.Splice(items))
}

func sumOfIdeals(c *call, items []value.Value) (*value.Ideal, error) {
	r, parts := value.ZZ, make([]*value.Ideal, len(items))
	for i, item := range items {
		if value.RingOf(item) == nil && !value.Is(item, value.MatrixClass) && !value.Is(item, value.IdealClass) {
			return nil, errors.New("expected a list of numbers, matrices, ring elements or ideals")
		}
		var err error
		if parts[i], err = idealFrom(c, item); err != nil {
			return nil, err
		}
		if r = value.CommonRing(r, parts[i].Ring); r == nil {
			return nil, errors.New("expected generators that promote to a common ring")
		}
	}
	var generators []*ring.Poly
	for _, part := range parts {
		part, err := promoteIdeal(c, part, r)
		if err != nil {
			return nil, err
		}
		generators = append(generators, part.Polys()...)
	}
	return value.IdealOf(r, generators...), nil
}

func declareIdealParts(l *eval.Library) {
	for _, prefix := range []string{"", "."} {
		l.Add(prefix+"ring", pure1("The ring of an ideal.", func(a *value.Ideal) *value.Ring { return a.Ring }))
		l.Add(prefix+"generators", pure1("The generators of an ideal, as a matrix.", (*value.Ideal).Generators))
	}
	l.Add("degreesRing", fn1("That of an ideal's ring.", func(c *call, a *value.Ideal) (*value.Ring, error) { return seriesRing(c, a.Ring), nil }))
	l.Add("numgens", pure1("The number of generators of an ideal.", func(a *value.Ideal) int { return len(a.Polys()) }))
	l.Add("degrees", pure1("The degrees of an ideal's generators.", func(a *value.Ideal) *value.List {
		return degreeList(a.Generators().Entries().Source())
	}))
	l.Add("degreeLength", pure1("The length of the degrees of an ideal's ring.", func(a *value.Ideal) int { return a.Ring.Algebra.DegreeLength() }))
	l.Add("isHomogeneous", pure1("Whether an ideal's generators are homogeneous.", func(a *value.Ideal) bool { return a.Algebra.IsHomogeneous() }))
	l.Add("support", pure1("The variables in an ideal's generators, from the largest to the smallest.", func(a *value.Ideal) *value.List {
		positions, r := supportOf(a.Ring, a.Polys()...), a.Ring.Algebra.Ambient()
		if a.Ring.Class() != value.FractionFieldClass {
			slices.SortFunc(positions, func(v, w int) int { return r.Var(w).CompareLead(r.Var(v)) })
		}
		return variablesAt(a.Ring, positions)
	}))
	l.Add("_*", pure1("The generators of an ideal, as a list.", func(a *value.Ideal) *value.List { return a.Ring.Elements(a.Polys()) }))
	l.Add("_",
		fn2("A generator of an ideal.", func(_ *call, a *value.Ideal, i int) (value.Value, error) {
			if err := checkIndices("generator", len(a.Polys()), i); err != nil {
				return nil, err
			}
			return a.Ring.Element(a.Polys()[i]), nil
		}),
		fn2("The map onto some generators of an ideal.", func(c *call, a *value.Ideal, indices *value.List) (value.Value, error) {
			m, err := c.Invoke("module", a)
			if err != nil {
				return nil, err
			}
			return c.Binary("_", m, indices)
		}))
	onGenerators := func(c *call, a *value.Ideal, f value.Function) (value.Value, error) {
		return c.Invoke("apply", a.Ring.Elements(a.Polys()), f)
	}
	l.Add("/", fn2("A function's values on an ideal's generators.", onGenerators))
	l.Add(`\`, fn2("A function's values on an ideal's generators.", flipped(onGenerators)))
	l.Add("random",
		fn2("A random element of an ideal, of the given degree.", randomInIdeal).On(value.ZZClass),
		fn2("A random element of an ideal, of the given multidegree; or a list of them.", randomInIdeal).On(value.ListClass))
}

func randomInIdeal(c *call, degree value.Value, a *value.Ideal) (value.Value, error) {
	d, err := degreeArgument(a.Ring, degree)
	degrees, isOne := []ring.Degree{d}, err == nil
	if items, isList := value.AsList(degree, value.ListClass); isList && !isOne {
		degrees, err = nil, nil
		for _, item := range value.Splice(items) {
			if d, err = degreeArgument(a.Ring, item); err != nil {
				break
			}
			degrees = append(degrees, d)
		}
	}
	if err != nil {
		return nil, err
	}
	drawn, err := c.Invoke("random", append([]value.Value{a.Generators().Source, value.FreeModule(a.Ring, degrees)}, c.GivenOptions()...)...)
	if err != nil {
		return nil, err
	}
	coefficients, err := as[*value.Matrix](drawn, "a random map")
	if err != nil {
		return nil, err
	}
	elements, err := a.Generators().Entries().Mul(c.Context(), coefficients.Entries())
	if err != nil {
		return nil, err
	}
	if isOne {
		return a.Ring.Element(elements.At(0, 0)), nil
	}
	return a.Ring.Elements(elements.Entries()[0]), nil
}
