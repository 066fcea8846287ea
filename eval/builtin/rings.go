package builtin

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
)

func declareRings(l *eval.Library) {
	declarePolynomialRings(l)
	declareFields(l)
	declareRingParts(l)
	declareRingTests(l)
	declareRingVariables(l)
	declareRingChanges(l)
	declareRingMaps(l)
	declareRingMatrices(l)
}

func declareRingParts(l *eval.Library) {
	l.Func(doc{Name: "ring", Help: "The ring that an object lies over.", Example: "R = QQ[x]; ring(x+1)"},
		pure1("The ring of an element.", func(e *value.RingElement) *value.Ring { return e.Ring }),
		pure1("ZZ, QQ or RR_53.", value.RingOf).On(value.NumberClass))
	l.Func(doc{Name: "ambient", Help: "The object of which this one is a quotient or a part.", Example: "R = QQ[x]; ambient(R/x^2)"},
		fn1("The ring that a quotient ring or Galois field was made from.", func(_ *call, r *value.Ring) (*value.Ring, error) {
			switch r.Class() {
			case value.PolynomialRingClass:
				return r, nil
			case value.QuotientRingClass, value.GaloisFieldClass:
				return r.Base, nil
			}
			return nil, errors.New("no ambient ring present")
		}))
	l.Func(doc{Name: "coefficientRing", Help: "The ring of a polynomial ring's coefficients.", Example: "coefficientRing(ZZ/7[x,y])"},
		fn1("The coefficient ring.", func(_ *call, r *value.Ring) (*value.Ring, error) {
			if r = gradedRing(r); r.Polynomial() == nil {
				return nil, errors.New("no coefficient ring present")
			}
			return r.Scalars(), nil
		}))
	l.Func(doc{Name: "char", Help: "The characteristic of a ring.", Example: "char(ZZ/7[x])"},
		pure1("The characteristic, which is 1 for the zero ring.", func(r *value.Ring) *big.Int {
			if r.Algebra.One().IsZero() {
				return big.NewInt(1)
			}
			return r.Algebra.Coefficients().Characteristic()
		}))
	l.Func(doc{Name: "generators", Help: "The generators of a ring, ideal, module or Groebner basis.", Example: "generators(QQ[a..d])",
		Options: []option{{Name: "CoefficientRing", Default: "null", Help: "For a ring: list the generators over this ring."}}},
		fn1("The list of variables.", ringGenerators))
	l.Lazy(doc{Name: "gens", Help: "A short name for generators.", Example: "gens(QQ[a..d])"},
		func(in *eval.Interp) value.Value { return in.Symbol("generators").Value })
	l.Func(doc{Name: "numgens", Help: "The number of generators.", Example: "numgens(QQ[a..d])"},
		pure1("The number of variables.", func(r *value.Ring) int { return len(r.Variables) }))
	l.Func(doc{Name: "degreeLength", Help: "The length of the degrees in a ring.", Example: "degreeLength(QQ[x,y,Degrees=>{{1,0},{0,1}}])"},
		pure1("The length.", func(r *value.Ring) int { return r.Algebra.DegreeLength() }))
	l.Func(doc{Name: "heft", Help: "A linear form that is positive on the degree of each variable.", Example: "heft(QQ[x,y,Degrees=>{-1,-2}])"},
		pure1("The form, or null if there is none.", ringHeft))
	l.Func(doc{Name: "degreesRing", Help: "The ring in which Hilbert series and Poincare polynomials lie.", Example: "degreesRing(QQ[x,y])"},
		fn1("The one for a ring.", func(c *call, r *value.Ring) (*value.Ring, error) {
			return degreesRing(c, r.Algebra.DegreeLength(), r.Algebra.Heft()), nil
		}),
		fn1("The one for degrees of length n.", func(c *call, n int) (*value.Ring, error) {
			if n < 0 || n > maxRingVariables {
				return nil, fmt.Errorf("expected a length between 0 and %d", maxRingVariables)
			}
			return degreesRing(c, n, nil), nil
		}))
	l.Add("options", fn1("The options that a polynomial ring was made with.", ringOptionTable))
}

// gradedRing returns the ring whose variables and degrees r has: for a fraction field, its domain.
func gradedRing(r *value.Ring) *value.Ring {
	if r.Class() == value.FractionFieldClass {
		return r.Base
	}
	return r
}

func ringHeft(r *value.Ring) value.Value {
	if r = gradedRing(r); r.Polynomial() == nil || r.Algebra.Heft() == nil {
		return value.Null
	}
	return value.IntList(r.Algebra.Heft())
}

func ringDegrees(r *value.Ring) *value.List {
	return value.ListOf(gradedRing(r).Algebra.Degrees(), func(d ring.Degree) *value.List { return value.IntList(d) })
}

func ringGenerators(c *call, r *value.Ring) (*value.List, error) {
	over, err := optOr(c, "CoefficientRing", (*value.Ring)(nil))
	switch {
	case err != nil:
		return nil, err
	case over == nil:
		return r.Elements(r.Generators()), nil
	case !r.Contains(over):
		return nil, errors.New("expected CoefficientRing to be one of the ring's coefficient rings")
	}
	all := r.AllGenerators()
	return r.Elements(all[:max(0, len(all)-len(over.AllVariables()))]), nil
}

func ringOptionTable(c *call, r *value.Ring) (value.Value, error) {
	if r = r.Polynomial(); r == nil {
		return value.Null, nil
	}
	rank, laurent := value.Int(r.Algebra.DegreeLength()), r.Algebra.Order().IsLaurent()
	group, err := c.Binary("^", value.ZZ, rank)
	if err != nil {
		return nil, err
	}
	table := value.NewHashTable(value.OptionTableClass)
	set := func(v value.Value, names ...string) {
		for _, name := range names {
			table.Set(c.Symbol(name), v)
		}
	}
	set(value.Null, "DegreeLift", "DegreeMap", "Join")
	set(value.Bool(false), "Constants", "Local")
	set(value.NewList(), "SkewCommutative", "WeylAlgebra")
	set(value.Bool(laurent), "Inverses")
	set(value.Bool(!laurent), "Global")
	set(group, "DegreeGroup")
	set(rank, "DegreeRank")
	set(ringDegrees(r), "Degrees")
	set(ringHeft(r), "Heft")
	set(value.NewListOf(value.VerticalListClass, r.MonomialOrder), "MonomialOrder")
	set(value.NewList(r.Variables...), "Variables")
	return table, nil
}

func declareRingTests(l *eval.Library) {
	isA := func(name, help, example string, class *value.Class) {
		l.Func(doc{Name: name, Help: help, Example: example}, pure1("The test.", func(v value.Value) bool { return value.Is(v, class) }))
	}
	isA("isRing", "Whether something is a ring.", "isRing QQ", value.RingClass)
	isA("isPolynomialRing", "Whether something is a polynomial ring.", "isPolynomialRing(QQ[x])", value.PolynomialRingClass)
	isA("isQuotientRing", "Whether something is a quotient ring.", "isQuotientRing(ZZ/5)", value.QuotientRingClass)
	l.Func(doc{Name: "isField", Help: "Whether a ring was made as a field.", Example: "isField(ZZ/5), isField(QQ[x])"},
		pure1("True for QQ, RR_53, ZZ/p, Galois fields and fraction fields.", func(r *value.Ring) bool {
			return r.Polynomial() == nil && r != value.ZZ
		}))
	l.Func(doc{Name: "isCommutative", Help: "Whether a ring is commutative, as all of m2lite's are.", Example: "isCommutative(QQ[x,y])"},
		pure1("The test.", func(*value.Ring) bool { return true }))
	isZeroRing := func(r *value.Ring, n int) (bool, error) {
		if n != 0 {
			return false, errors.New("expected a ring to be compared with 0")
		}
		return r.Algebra.One().IsZero(), nil
	}
	l.Add("==",
		fn2("Whether a ring is the zero ring.", func(_ *call, r *value.Ring, n int) (bool, error) { return isZeroRing(r, n) }),
		fn2("Whether a ring is the zero ring.", func(_ *call, n int, r *value.Ring) (bool, error) { return isZeroRing(r, n) }))
}

func declareRingVariables(l *eval.Library) {
	variable := func(c *call, i int) value.Value { return c.Symbol(value.VariableName(i)) }
	l.Func(doc{Name: "vars", Help: "The variables of a ring as a matrix, or ready-made names for variables.", Example: "QQ[vars(0..3)]"},
		fn1("Name number i of a..z, A..Z, x0, x1, ...", func(c *call, i int) (value.Value, error) { return variable(c, i), nil }),
		fn1("The names with these numbers.", func(c *call, list *value.List) (value.Value, error) {
			indices, err := as[[]int](list, "the argument")
			return value.NewListOf(list.Class(), value.ListOf(indices, func(i int) value.Value { return variable(c, i) }).Items), err
		}).On(value.VisibleListClass))
	byName := func(c *call, r *value.Ring, name value.Value) (value.Value, error) {
		return ringVariableNamed(c, r, name)
	}
	nameIn := func(c *call, name value.Value, r *value.Ring) (value.Value, error) {
		return ringVariableNamed(c, r, name)
	}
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
		fn2(named, byName).On(nil, value.StringClass), fn2(named, byName).On(nil, value.SymbolClass),
		fn2(named, byName).On(nil, value.IndexedVariableClass),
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
	if i := slices.IndexFunc(e.Ring.AllGenerators(), e.Poly.Equal); i >= 0 {
		return e.Ring.AllVariables()[i], nil
	}
	return nil, errors.New("expected a generator of the ring")
}

// variableNamed returns the position among r.AllVariables of the one that prints as name does, or -1.
func variableNamed(c *call, r *value.Ring, name value.Value) (int, error) {
	if i := slices.IndexFunc(r.AllVariables(), func(v value.Value) bool { return value.Same(v, name) }); i >= 0 {
		return i, nil
	}
	text, err := printedText(c.Interp, name)
	return slices.IndexFunc(r.AllVariables(), func(v value.Value) bool {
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

func ringMonomial(_ *call, r *value.Ring, powers []int) (value.Value, error) {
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

// variablePositions maps each name of r.AllVariables to its first position there.
func variablePositions(r *value.Ring) *value.HashTable {
	positions := value.NewHashTable(value.MutableHashTableClass)
	for i, name := range slices.Backward(r.AllVariables()) {
		positions.Set(name, value.Int(i))
	}
	return positions
}
