package builtin

import (
	"errors"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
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
		if r, ok := v.(*value.Ring); ok {
			return bindGenerators(in, r, variable)
		}
		return nil
	})
}

func useRing(in *eval.Interp, r *value.Ring) error { return bindGenerators(in, r, nil) }

// bindGenerators spares one variable: that which holds the ring, if a generator has its name too.
func bindGenerators(in *eval.Interp, r *value.Ring, spared value.Value) error {
	for i, g := range r.Generators() {
		if r.Variables[i] == spared {
			continue
		}
		if err := in.Assign(r.Variables[i], r.Element(g)); err != nil {
			return err
		}
	}
	return nil
}

func adjoinVariables(c *call, k *value.Ring, items []value.Value) (*value.Ring, error) {
	r, err := unboundPolynomialRing(c, k, items)
	if err != nil {
		return nil, err
	}
	return r, useRing(c.Interp, r)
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
		recipe.degrees = nil
		if c.Given("DegreeRank") || len(recipe.heft) != 1 || recipe.heft[0] < 1 {
			recipe.heft = nil
		}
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
	for _, pair := range [][2]*value.Ring{{r, s}, {s, r}} {
		if len(options) == 0 && pair[0].Polynomial() != nil && pair[0].Scalars() == pair[1] {
			return pair[0], nil
		}
	}
	left, errLeft := recipeOf(r)
	right, errRight := recipeOf(s)
	if errLeft != nil || errRight != nil || r.Scalars() != s.Scalars() {
		return nil, errors.New("expected polynomial rings or their quotients, with the same coefficient ring")
	}
	recipe := ringRecipe{variables: slices.Concat(left.variables, right.variables), order: left.order, degrees: []ring.Degree{}}
	repeated := []string{"MonomialSize", "Position"}
	if len(left.variables) == 0 {
		recipe.order, repeated = nil, nil
	}
	for _, block := range right.order {
		if key, _, _ := value.AsOption(block); !slices.Contains(repeated, key.(*value.Symbol).Name) {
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
	if c.Name() == "tensor" && c.Given("DegreeRank") && !c.Given("Degrees") {
		if recipe.degrees = nil; !c.Given("Heft") {
			recipe.heft = nil
		}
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

// unboundPolynomialRing returns k[items] without assigning to the variables' names.
func unboundPolynomialRing(c *call, k *value.Ring, items []value.Value) (*value.Ring, error) {
	var recipe ringRecipe
	if err := recipe.read(c, items); err != nil {
		return nil, err
	}
	return recipe.build(c, k)
}
