package builtin

import (
	"errors"
	"fmt"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
	"m2lite/ring/frac"
)

func declareRingVariables(l *eval.Library) {
	variable := func(c *call, i int) value.Value { return c.Symbol(value.VariableName(i)) }
	l.Func(doc{Name: "vars", Help: "The variables of a ring as a matrix, or ready-made names for variables.", Example: "QQ[vars(0..3)]"},
		fn1("Name number i of a..z, A..Z, x0, x1, ...", func(c *call, i int) (value.Value, error) { return variable(c, i), nil }),
		fn1("The names with these numbers.", func(c *call, list *value.List) (value.Value, error) {
			indices, err := as[[]int](list, "the argument")
			return value.NewListOf(list.Class(), value.ListOf(indices, func(i int) value.Value { return variable(c, i) }).Items), err
		}).On(value.VisibleListClass))
	nameIn := flipped(ringVariableNamed)
	const named = "The ring's variable of that name."
	l.Add("_",
		fn2("Generator number i, from 0.", func(_ *call, r *value.Ring, i int) (value.Value, error) {
			if i >= 0 && i < r.Algebra.Vars() {
				return r.Element(r.Algebra.Var(i)), nil
			}
			if all := r.AllGenerators(); i >= 0 && i < len(all) {
				return r.Element(all[i]), nil
			}
			return nil, fmt.Errorf("index %d out of bounds 0 .. %d", i, len(r.AllVariables())-1)
		}),
		fn2("The monomial with these exponents.", ringMonomial),
		fn2(named, ringVariableNamed).On(nil, value.StringClass), fn2(named, ringVariableNamed).On(nil, value.SymbolClass),
		fn2(named, ringVariableNamed).On(nil, value.IndexedVariableClass),
		fn2(named, nameIn).On(value.SymbolClass), fn2(named, nameIn).On(value.IndexedVariableClass),
		fn2("The variable x_i, although x is a ring's variable.", reindexVariable).On(nil, value.ZZClass),
		fn2("The variable x_(i,j), although x is a ring's variable.", reindexVariable).On(nil, value.SequenceClass))
	l.Add("_*", pure1("The list of variables.", func(r *value.Ring) *value.List { return r.Elements(r.Generators()) }))
	l.Add("baseName", fn1("The name of a ring's variable.", func(_ *call, e *value.RingElement) (value.Value, error) { return ringBaseName(e) }))
	element, thing := value.RingElementClass, value.ThingClass
	for _, op := range []string{"..", "..<"} {
		const help = "The range of the variables' names; as variables if they all belong to the ring."
		l.Add(op, form(help, variableRange, element, element), form(help, variableRange, element, thing), form(help, variableRange, thing, element))
		for _, class := range []*value.Class{value.SymbolClass, value.IndexedVariableClass} {
			l.Add(op, form(help, variableRange, element, class), form(help, variableRange, class, element))
		}
	}
}

func ringBaseName(e *value.RingElement) (value.Value, error) {
	i := e.Ring.GeneratorIndex(e.Poly)
	if i < 0 {
		return nil, errors.New("expected a generator of the ring")
	}
	if e.Poly.IsConstant() && slices.ContainsFunc(e.Ring.AllGenerators()[i+1:], e.Poly.Equal) {
		err := errors.New("several variables of a quotient ring have this constant value, so it names none of them")
		return nil, eval.WithHint(err, "symbol x is the name x, whatever its value")
	}
	return e.Ring.AllVariables()[i], nil
}

// variableNamed returns the position among r.AllVariables of the one that prints as name does, or -1.
func variableNamed(c *call, r *value.Ring, name value.Value) (int, error) {
	find := func(matches func(value.Value) bool) int {
		for i, v := range slices.Backward(r.Variables) {
			if matches(v) {
				return i
			}
		}
		return slices.IndexFunc(r.AllVariables(), matches)
	}
	if i := find(func(v value.Value) bool { return value.Same(v, name) }); i >= 0 {
		return i, nil
	}
	text, err := printedText(c.Interp, name)
	return find(func(v value.Value) bool {
		other, _ := printedText(c.Interp, v)
		return other == text
	}), err
}

func ringVariableNamed(c *call, r *value.Ring, name value.Value) (value.Value, error) {
	i, err := variableNamed(c, r, name)
	switch {
	case err != nil:
		return nil, err
	case i < 0:
		return nil, errors.New("variable not found in ring")
	case i < r.Algebra.Vars():
		return r.Element(r.Algebra.Var(i)), nil
	}
	return r.Element(r.AllGenerators()[i]), nil
}

func ringMonomial(c *call, r *value.Ring, powers []int) (value.Value, error) {
	if r.Class() == value.FractionFieldClass || r.Class() == value.GaloisFieldClass {
		monomial, err := ringMonomial(c, r.Base, powers)
		if err != nil {
			return nil, err
		}
		return promoteScalar(c, monomial, r)
	}
	if len(powers) > r.Algebra.Vars() {
		return nil, errors.New("expected at most one exponent for each variable")
	}
	exponents := make([]int32, r.Algebra.Vars())
	for v, e := range powers {
		if exponents[v] = int32(e); int(exponents[v]) != e || e < 0 && !r.Algebra.Order().IsLaurent() {
			return nil, errors.New("expected exponents from 0 to 2^31-1")
		}
	}
	return r.Element(r.Algebra.Monomial(exponents)), nil
}

func reindexVariable(c *call, e *value.RingElement, index value.Value) (value.Value, error) {
	name, err := ringBaseName(e)
	if _, ok := name.(*value.Symbol); err != nil || !ok {
		return nil, errors.New("expected a name before the subscript, but got a polynomial")
	}
	return c.Binary("_", name, index)
}

func variableRange(c *call) (value.Value, error) {
	ends := slices.Clone(c.Args)
	for i, end := range ends {
		if e, ok := end.(*value.RingElement); ok {
			var err error
			if ends[i], err = ringBaseName(e); err != nil {
				return nil, err
			}
		}
	}
	r := value.RingOf(c.Args[0])
	sameRing := r == value.RingOf(c.Args[1])
	names, err := c.Binary(c.Name(), ends[0], ends[1])
	items, ok := value.AsSequence(names)
	if err != nil || !ok || !sameRing {
		return names, err
	}
	positions, all := variablePositions(r), r.AllGenerators()
	variables := make([]value.Value, len(items))
	for i, name := range items {
		at, ok := positions.Get(name)
		if !ok {
			return names, nil
		}
		variables[i] = r.Element(all[at.(value.Int)])
	}
	return value.NewSequence(variables...), nil
}

// variablePositions maps each name of r.AllVariables to its position there. Of
// variables with one name it takes the ring's own last, as use does.
func variablePositions(r *value.Ring) *value.HashTable {
	positions := value.NewHashTable(value.MutableHashTableClass)
	for i, name := range slices.Backward(r.AllVariables()) {
		positions.Set(name, value.Int(i))
	}
	for i, name := range r.Variables {
		positions.Set(name, value.Int(i))
	}
	return positions
}

// variableIndices converts a variable of r, or a list of variables or of their positions.
func variableIndices(r *value.Ring, v value.Value) ([]int, error) {
	items, isList := value.AsList(v, value.VisibleListClass)
	if !isList {
		items = []value.Value{v}
	}
	indices := []int{}
	for _, item := range value.Splice(items) {
		index, err := 0, errors.New("expected variables of the ring")
		switch item := item.(type) {
		case value.Int:
			index, err = int(item), checkIndices("variable", r.Algebra.Vars(), int(item))
		case *value.RingElement:
			index, err = polynomialVariable(r, item)
		}
		if err != nil {
			return nil, err
		}
		indices = append(indices, index)
	}
	return indices, nil
}

// polynomialVariable returns the position of x among the variables of r.
func polynomialVariable(r *value.Ring, x *value.RingElement) (int, error) {
	if v := x.VariableIndex(); v >= 0 && r.Polynomial() != nil && x.Ring.Polynomial() == r.Polynomial() {
		return v, nil
	}
	return 0, errors.New("expected a variable of the ring")
}

// supportOf returns the positions of the variables that occur in some elements of r.
func supportOf(r *value.Ring, elements ...*ring.Poly) []int {
	var variables []int
	for _, f := range elements {
		if r.Class() == value.FractionFieldClass {
			q := f.LeadCoeff().(*frac.Fraction)
			variables = append(append(variables, q.Num.Support()...), q.Den.Support()...)
		} else {
			variables = append(variables, f.Support()...)
		}
	}
	slices.Sort(variables)
	return slices.Compact(variables)
}

// variablesAt returns the variables of r at the given positions.
func variablesAt(r *value.Ring, positions []int) *value.List {
	if r.Class() == value.FractionFieldClass {
		generators := r.Generators()
		return value.ListOf(positions, func(v int) value.Value { return r.Element(generators[v]) })
	}
	return value.ListOf(positions, func(v int) value.Value { return r.Element(r.Algebra.Var(v)) })
}
