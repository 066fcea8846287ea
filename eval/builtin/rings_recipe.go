package builtin

import (
	"errors"
	"fmt"
	"slices"

	"m2lite/eval/value"
	"m2lite/ring"
	"m2lite/ring/work/memory"
)

// A ringRecipe holds what stands between the brackets of k[...].
type ringRecipe struct {
	variables    []value.Value
	degrees      []ring.Degree
	degreeRank   *int
	heft         []int
	order        []value.Value
	weights      []value.Value
	monomialSize int
}

// read overrides the recipe with the given variables and options.
func (p *ringRecipe) read(c *call, items []value.Value) error {
	var named []value.Value
	base, renamed, rebased := c.Symbol("p"), false, false
	items, err := leavesOf(c, value.NewList(items...), visibleList)
	if err != nil {
		return err
	}
	for _, item := range items {
		key, v, isOption := value.AsOption(item)
		name, _ := key.(*value.Symbol)
		switch {
		case !isOption:
			named = append(named, item)
		case name == nil:
			err = errors.New("expected the name of a ring's option to be a symbol")
		case name.Name == "Variables":
			var more []value.Value
			more, err = leavesOf(c, v, visibleList)
			named, renamed = append(named, more...), true
		case name.Name == "VariableBaseName":
			base, err = variableBaseName(c, v)
			rebased = true
		default:
			err = p.setOption(c, name.Name, v)
		}
		if err != nil {
			return err
		}
	}
	if named == nil && !renamed {
		if !rebased {
			return nil
		}
		named = []value.Value{value.Int(len(p.variables))}
	}
	return p.setVariables(c, named, base)
}

func variableBaseName(c *call, v value.Value) (*value.Symbol, error) {
	name, err := ringVariableName(c, v)
	if err != nil {
		return nil, err
	}
	return as[*value.Symbol](name, "VariableBaseName")
}

func (p *ringRecipe) setVariables(c *call, named []value.Value, base *value.Symbol) error {
	p.variables = nil
	for _, item := range named {
		n, counted := item.(value.Int)
		if len(named) > maxRingVariables || n < 0 || int(n) > maxRingVariables-len(p.variables) {
			return fmt.Errorf("expected between 0 and %d variables", maxRingVariables)
		}
		for i := range n {
			p.variables = append(p.variables, &value.IndexedVariable{Base: base, Index: i})
		}
		if !counted {
			name, err := ringVariableName(c, item)
			if err != nil {
				return err
			}
			p.variables = append(p.variables, name)
		}
	}
	return nil
}

// ringVariableName returns the Symbol or IndexedVariable that v stands for.
func ringVariableName(c *call, v value.Value) (value.Value, error) {
	switch v := v.(type) {
	case *value.Symbol, *value.IndexedVariable:
		return v, nil
	case value.String:
		return c.Symbol(string(v)), nil
	}
	name, err := c.Invoke("baseName", v)
	if err != nil {
		return nil, fmt.Errorf("expected a variable's name, but got an object of class %s: "+
			"if the name has a value already, write symbol before it", v.Class().Name())
	}
	return name, nil
}

func (p *ringRecipe) setOption(c *call, name string, v value.Value) (err error) {
	if v == value.Null {
		return nil
	}
	switch name {
	case "Degrees":
		p.degrees, err = readDegrees(v)
		p.heft = nil
	case "DegreeRank":
		p.degreeRank = new(int)
		*p.degreeRank, err = as[int](v, name)
	case "Heft":
		p.heft, err = as[[]int](v, name)
	case "MonomialOrder":
		p.order, err = leavesOf(c, v, visibleList)
	case "MonomialSize":
		p.monomialSize, err = as[int](v, name)
	case "Weights":
		p.weights = []value.Value{v}
		if lists, ok := value.AsList(v, value.ListClass); ok && (len(lists) == 0 || value.Is(lists[0], value.ListClass)) {
			p.weights = lists
		}
	default:
		if !isHarmlessRingOption(name, v) {
			err = fmt.Errorf("the ring option %s is not in m2lite's subset", name)
		}
	}
	return err
}

// isHarmlessRingOption reports whether an option that we lack has its default value.
func isHarmlessRingOption(name string, v value.Value) bool {
	switch name {
	case "Global", "Join":
		return v == value.Bool(true) || name == "Join" && v == value.Bool(false)
	case "Inverses", "Local", "Constants":
		return v == value.Bool(false)
	case "SkewCommutative", "WeylAlgebra":
		return v == value.Bool(false) || value.Same(v, value.NewList())
	}
	return false
}

// readDegrees converts a list of integers or of lists of integers.
func readDegrees(v value.Value) ([]ring.Degree, error) {
	items, err := as[[]value.Value](v, "Degrees")
	degrees := []ring.Degree{}
	for _, item := range spliceRuns(items) {
		d, err := readDegree(item)
		if err != nil {
			return nil, err
		}
		degrees = append(degrees, d)
	}
	return degrees, err
}

func (p *ringRecipe) build(c *call, k *value.Ring) (*value.Ring, error) {
	if k.Polynomial() != nil {
		return nil, errors.New("rings over polynomial rings are not in m2lite's subset: put all the variables in one ring")
	}
	n := len(p.variables)
	spec := ring.Spec{Coefficients: k.Algebra.Coefficients(), Names: make([]string, n), Degrees: p.degrees, DegreeLength: 1, Heft: p.heft}
	for i, v := range p.variables {
		var err error
		if spec.Names[i], err = printedText(c.Interp, v); err != nil {
			return nil, err
		}
	}
	if p.degreeRank != nil {
		if spec.DegreeLength = *p.degreeRank; spec.DegreeLength < 0 || spec.DegreeLength > maxRingVariables ||
			len(p.degrees) > 0 && len(p.degrees[0]) != spec.DegreeLength {
			return nil, errors.New("expected DegreeRank to be the length of a degree")
		}
		if p.degrees == nil {
			spec.Degrees = unitDegrees(n, spec.DegreeLength)
		}
	}
	graded, err := spec.New()
	if err != nil {
		return nil, err
	}
	if p.heft != nil && !slices.Equal(p.heft, graded.Heft()) {
		return nil, errors.New("expected Heft to be positive on the degree of every variable")
	}
	order := orderBuilder{call: c, weights: graded.Weights()}
	spec = graded.Spec()
	if spec.Order, err = order.build(p); err != nil {
		return nil, err
	}
	algebra, err := spec.New()
	if err != nil {
		return nil, err
	}
	// Each generator is a monomial, with a field for every variable.
	if err := memory.Reserve(8 * int64(n) * int64(spec.Order.Narrowest().Words)); err != nil {
		return nil, err
	}
	r := value.NewRing(value.PolynomialRingClass, k, algebra, p.variables)
	r.MonomialOrder = order.blocks
	return r, nil
}

// unitDegrees gives variable i the i-th unit vector, and the last one to those left over.
func unitDegrees(n, length int) []ring.Degree {
	degrees := make([]ring.Degree, n)
	for i := range degrees {
		if degrees[i] = make(ring.Degree, length); length > 0 {
			degrees[i][min(i, length-1)] = 1
		}
	}
	return degrees
}
