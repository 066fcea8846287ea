package builtin

import (
	"errors"
	"fmt"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
	"m2lite/ring/monomial"
)

// maxRingVariables bounds the number of variables of one ring.
const maxRingVariables = 1 << 15

func ringOptions() []option {
	return []option{
		{Name: "Variables", Default: "null", Help: "The variables, or their number."},
		{Name: "VariableBaseName", Default: "null", Help: "The name to index when only a number of variables is given."},
		{Name: "Degrees", Default: "null", Help: "The degree of each variable: an integer or a list of them."},
		{Name: "DegreeRank", Default: "null", Help: "The length of a degree."},
		{Name: "Heft", Default: "null", Help: "A linear form that is positive on the variables' degrees."},
		{Name: "MonomialOrder", Default: "null", Help: "The monomial order: a block, or a list of blocks."},
		{Name: "Weights", Default: "null", Help: "Weights to compare before the monomial order does."},
		{Name: "MonomialSize", Default: "null", Help: "Recorded only: exponents always widen as they need to."},
	}
}

func declarePolynomialRings(l *eval.Library) {
	l.Add("SPACE", fn2("The polynomial ring in the listed variables, which are then bound to it.", adjoinVariables).On(nil, value.ArrayClass))
	for _, d := range []doc{
		{Name: "Lex", Help: "The lexicographic monomial order; Lex => n is a block of n variables.", Example: "QQ[x,y,MonomialOrder=>Lex]; x+y^2"},
		{Name: "GLex", Help: "The monomial order by total degree, then Lex.", Example: "QQ[x,y,z,MonomialOrder=>GLex]; x*z+y^2"},
		{Name: "GRevLex", Help: "The default monomial order; GRevLex => n or GRevLex => weights is a block.", Example: "QQ[x,y,z,MonomialOrder=>GRevLex]; x*z+y^2"},
		{Name: "Position", Help: "Position => Up, at the end of a monomial order, breaks ties between components of a vector.", Example: "QQ[x,y,MonomialOrder=>{Lex=>2,Position=>Up}]"},
		{Name: "Up", Help: "The value of Position under which later components are larger.", Example: "QQ[x,MonomialOrder=>{Lex=>1,Position=>Up}]"},
	} {
		l.Symbol(d)
	}
	l.Type(eliminateClass, "Eliminate n is a monomial order that eliminates the first n variables.", "QQ[t,x,y,MonomialOrder=>Eliminate 1]; t+x^3")
	l.Type(productOrderClass, "ProductOrder {m, n, ...} is the product of GRevLex orders on blocks of these sizes.", "QQ[a,b,c,MonomialOrder=>ProductOrder{1,2}]; a+b^2")
	l.Add("new", form("The order that eliminates the first n variables.", func(c *call) (value.Value, error) {
		return value.NewListOf(eliminateClass, []value.Value{c.Args[1]}), nil
	}, eliminateClass, value.ZZClass))
	l.Func(doc{Name: "newRing", Help: "A copy of a ring with other variables, degrees or monomial order.", Options: ringOptions(),
		Example: "R = QQ[x,y]/(x^2-y^3); describe ambient newRing(R, Degrees => {3,2})"},
		fn1("The copy, with the same relations.", newRingLike))
	l.Add("**", fn2("The tensor product of two rings over their coefficients.", func(c *call, r, s *value.Ring) (*value.Ring, error) {
		return tensorRings(c, r, s, nil)
	}))
	l.Add("tensor", fn2("The tensor product of two rings over their coefficients.", func(c *call, r, s *value.Ring) (*value.Ring, error) {
		return tensorRings(c, r, s, c.GivenOptions())
	}))
	l.AddOptions("tensor", ringOptions()...)
	l.Func(doc{Name: "use", Help: "Binds the names of a ring's variables to its generators.", Example: "R = QQ[x]; S = QQ[x,y]; use R; x"},
		fn1("Binds them, and returns the ring.", func(c *call, r *value.Ring) (*value.Ring, error) { return r, useRing(c.Interp, r) }))
	l.OnAssign(value.RingClass, func(in *eval.Interp, variable *value.Symbol, v value.Value) error {
		if r, ok := v.(*value.Ring); ok && r.Name() == variable.Name {
			return useRing(in, r)
		}
		return nil
	})
}

func useRing(in *eval.Interp, r *value.Ring) error {
	if k := r.Scalars(); k != r {
		if err := useRing(in, k); err != nil {
			return err
		}
	}
	for i, g := range r.Generators() {
		if err := in.Assign(r.Variables[i], r.Element(g)); err != nil {
			return err
		}
	}
	return nil
}

func adjoinVariables(c *call, k *value.Ring, items []value.Value) (*value.Ring, error) {
	var recipe ringRecipe
	if err := recipe.read(c, items); err != nil {
		return nil, err
	}
	r, err := recipe.build(c, k)
	if err != nil {
		return nil, err
	}
	return r, useRing(c.Interp, r)
}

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
	base, renamed := c.Symbol("p"), false
	for _, item := range flattenVariables(items) {
		key, v, isOption := value.AsOption(item)
		name, _ := key.(*value.Symbol)
		var err error
		switch {
		case !isOption:
			named = append(named, item)
		case name == nil:
			err = errors.New("expected the name of a ring's option to be a symbol")
		case name.Name == "Variables":
			named, renamed = append(named, flattenVariables([]value.Value{v})...), true
		case name.Name == "VariableBaseName":
			base, err = variableBaseName(c, v)
		default:
			err = p.setOption(name.Name, v)
		}
		if err != nil {
			return err
		}
	}
	if named == nil && !renamed {
		return nil
	}
	return p.setVariables(c, named, base)
}

func flattenVariables(items []value.Value) []value.Value {
	var flat []value.Value
	for _, item := range items {
		if inner, ok := value.AsList(item, value.VisibleListClass); ok {
			flat = append(flat, flattenVariables(inner)...)
		} else {
			flat = append(flat, item)
		}
	}
	return flat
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
		if len(named) > maxRingVariables || n < 0 || n > maxRingVariables {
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

func (p *ringRecipe) setOption(name string, v value.Value) (err error) {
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
		p.order = flattenVariables([]value.Value{v})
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
	for _, item := range value.Splice(items) {
		d, err := readDegree(item)
		if err != nil {
			return nil, err
		}
		degrees = append(degrees, d)
	}
	return degrees, err
}

// readDegree converts an integer or a list of integers.
func readDegree(v value.Value) (ring.Degree, error) {
	if n, ok := v.(value.Int); ok {
		return ring.Degree{int(n)}, nil
	}
	return as[[]int](v, "a degree")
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

func recipeOf(r *value.Ring) (*ringRecipe, error) {
	if r.Polynomial() == nil || r.Algebra.Order().IsLaurent() {
		return nil, errors.New("expected a polynomial ring or a quotient of one")
	}
	return &ringRecipe{variables: r.Variables, degrees: r.Algebra.Degrees(), heft: r.Algebra.Heft(), order: r.MonomialOrder}, nil
}

func newRingLike(c *call, r *value.Ring) (*value.Ring, error) {
	recipe, err := recipeOf(r)
	if err != nil {
		return nil, err
	}
	if err := recipe.read(c, c.GivenOptions()); err != nil {
		return nil, err
	}
	resized := len(recipe.variables) != len(r.Variables)
	if resized && r.Algebra.IsQuotient() {
		return nil, errors.New("cannot change the number of variables of a quotient ring")
	}
	if !c.Given("Degrees") && (resized || c.Given("DegreeRank")) {
		recipe.degrees, recipe.heft = nil, nil
	}
	if !c.Given("MonomialOrder") && len(recipe.variables) < len(r.Variables) {
		recipe.order = nil
	}
	copied, err := recipe.build(c, r.Scalars())
	if err != nil {
		return nil, err
	}
	return withRelationsOf(c, copied, r)
}

func tensorRings(c *call, r, s *value.Ring, options []value.Value) (*value.Ring, error) {
	left, errLeft := recipeOf(r)
	right, errRight := recipeOf(s)
	if errLeft != nil || errRight != nil || r.Scalars() != s.Scalars() {
		return nil, errors.New("expected polynomial rings or their quotients, with the same coefficient ring")
	}
	recipe := ringRecipe{variables: slices.Concat(left.variables, right.variables), order: left.order, degrees: []ring.Degree{}}
	for _, block := range right.order {
		if key, _, _ := value.AsOption(block); !slices.Contains([]string{"MonomialSize", "Position"}, key.(*value.Symbol).Name) {
			recipe.order = append(slices.Clip(recipe.order), block)
		}
	}
	for _, d := range left.degrees {
		recipe.degrees = append(recipe.degrees, slices.Concat(d, s.Algebra.ZeroDegree()))
	}
	for _, d := range right.degrees {
		recipe.degrees = append(recipe.degrees, slices.Concat(r.Algebra.ZeroDegree(), d))
	}
	if left.heft != nil && right.heft != nil {
		recipe.heft = slices.Concat(left.heft, right.heft)
	}
	if err := recipe.read(c, options); err != nil {
		return nil, err
	}
	if len(recipe.variables) != len(r.Variables)+len(s.Variables) {
		return nil, errors.New("expected as many variables as the two rings have together")
	}
	product, err := recipe.build(c, r.Scalars())
	if err != nil {
		return nil, err
	}
	return withRelationsOf(c, product, r, s)
}

// withRelationsOf divides r by the relations of rings whose variables are r's, one ring after another.
func withRelationsOf(c *call, r *value.Ring, parts ...*value.Ring) (*value.Ring, error) {
	var relations []*ring.Poly
	gens := r.Generators()
	for _, part := range parts {
		inclusion := ring.Map{Source: part.Algebra, Target: r.Algebra, Images: gens[:len(part.Variables)]}
		for _, f := range part.Algebra.Relations() {
			g, err := inclusion.Apply(c.Context(), f)
			if err != nil {
				return nil, err
			}
			relations = append(relations, g)
		}
		gens = gens[len(part.Variables):]
	}
	return quotientRingBy(c, r, relations)
}

func quotientRingBy(c *call, r *value.Ring, relations []*ring.Poly) (*value.Ring, error) {
	if len(relations) == 0 {
		return r, nil
	}
	quotient, err := c.Binary("/", r, r.Elements(relations))
	if err != nil {
		return nil, err
	}
	return as[*value.Ring](quotient, "a quotient")
}

// degreesRings are the rings of Hilbert series, by their number of variables and heft.
type degreesRings struct{ known map[string]*value.Ring }

// degreesRing returns ZZ[T] or ZZ[T_0..T_(n-1)] with inverses, its terms ordered by increasing heft.
func degreesRing(c *call, n int, heft []int) *value.Ring {
	if heft == nil {
		heft = slices.Repeat([]int{1}, n)
	}
	rings, key := eval.State[degreesRings](c.Interp), fmt.Sprint(heft)
	if r, ok := rings.known[key]; ok {
		return r
	}
	weights := ring.Degree(heft).Neg()
	spec := ring.Spec{Coefficients: value.ZZ.Algebra.Coefficients(), Order: monomial.Laurent(weights), DegreeLength: 1}
	name := value.NewSymbol("T")
	variables := make([]value.Value, n)
	for i := range variables {
		variables[i] = &value.IndexedVariable{Base: name, Index: value.Int(i)}
		spec.Names, spec.Degrees = append(spec.Names, fmt.Sprint("T_", i)), append(spec.Degrees, ring.Degree{heft[i]})
	}
	if n == 1 {
		variables[0] = name
	}
	algebra, err := spec.New()
	if err != nil {
		panic(err)
	}
	r := value.NewRing(value.PolynomialRingClass, value.ZZ, algebra, variables)
	order := orderBuilder{call: c}
	order.record("MonomialSize", value.Int(32))
	order.record("Weights", value.IntList(weights))
	order.record("GroupLex", value.Int(n))
	order.record("Position", c.Symbol("Up"))
	r.MonomialOrder = order.blocks
	if rings.known == nil {
		rings.known = map[string]*value.Ring{}
	}
	rings.known[key] = r
	return r
}
