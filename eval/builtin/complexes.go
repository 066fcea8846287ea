package builtin

import (
	"errors"
	"math/big"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg/module"
)

// complexExample sets the scene for the examples on complexes.
const complexExample = "R = QQ[s,t]; C = res ideal(s^2, s*t, t^3);\n"

func declareComplexes(l *eval.Library) {
	l.Func(doc{Name: "resolution", Example: "R = QQ[s,t];\nresolution ideal(s^2, s*t, t^3)",
		Help: "A free resolution, which is minimal for a homogeneous module with a minimal presentation.",
		Options: []option{
			{Name: "LengthLimit", Default: "infinity", Help: "The most maps to compute. Over a quotient ring the default is one more than there are variables."},
			{Name: "Strategy", Default: "null", Help: "Has no effect on the result."},
			{Name: "DegreeLimit", Default: "null", Help: "Keep the rows of the Betti table up to this one, and one more row of relations."},
			{Name: "HardDegreeLimit", Default: "{}", Fixed: true},
			{Name: "StopBeforeComputation", Default: "false", Fixed: true},
			{Name: "SortStrategy", Default: "0", Help: "Has no effect on the result."},
			{Name: "PairLimit", Default: "infinity", Fixed: true},
			{Name: "SyzygyLimit", Default: "infinity", Fixed: true},
			{Name: "FastNonminimal", Default: "false", Help: "Accepted; the resolution is minimal all the same."},
		}},
		fn1("of a module", resolveModule),
		fn1("of the ring modulo an ideal", func(c *call, a *value.Ideal) (*value.Complex, error) { return resolveModule(c, idealComodule(a)) }),
		fn1("the map between resolutions that lifts a map of modules", resolveMatrix))
	l.Alias("res", "resolution")
	l.Func(doc{Name: "koszul", Help: "The Koszul complex of the entries of a row.", Example: "R = QQ[s,t,u];\nkoszul vars R\nkoszul(2, vars R)"},
		fn1("the complex", func(c *call, f *value.Matrix) (*value.Complex, error) {
			return complexOver(f.Ring())(module.Koszul(c.Context(), f.Entries()))
		}),
		fn2("its differential from the exterior power p", func(_ *call, p int, f *value.Matrix) (*value.Matrix, error) {
			return freeMapOver(f.Ring())(module.KoszulMap(f.Entries(), p))
		}))
	l.Symbol(doc{Name: "dd", Help: "C.dd is the differential of a complex, and C.dd_i its matrix from term i.", Example: complexExample + "C.dd_2"})
	l.Add(".dd", pure1("the differential of a complex", func(x *value.Complex) *value.ComplexMap {
		return &value.ComplexMap{Target: x, Source: x, Algebra: x.Algebra.Differentials()}
	}))
	declareComplexParts(l)
	declareComplexOperations(l)
}

func complexOver(r *value.Ring) func(*module.Complex, error) (*value.Complex, error) {
	return func(x *module.Complex, err error) (*value.Complex, error) { return value.NewComplex(r, x), err }
}

func resolveModule(c *call, m *value.Module) (*value.Complex, error) {
	limit, err := optOr(c, "LengthLimit", -1)
	if err != nil {
		return nil, err
	}
	if _, finite := c.Option("LengthLimit").(value.Int); finite && limit < 0 {
		return nil, errors.New("expected a nonnegative LengthLimit")
	}
	x, err := m.Algebra.Resolution(c.Context(), module.ResolveOptions{LengthLimit: limit})
	if err != nil {
		return nil, err
	}
	row, limited, err := degreeLimit(c, m.Ring.Algebra)
	if limited && err == nil {
		x, err = x.UpToRow(row)
	}
	return complexOver(m.Ring)(x, err)
}

func resolveMatrix(c *call, f *value.Matrix) (*value.ComplexMap, error) {
	target, err := resolveModule(c, f.Target)
	if err != nil {
		return nil, err
	}
	source, err := resolveModule(c, f.Source)
	if err != nil {
		return nil, err
	}
	return complexMapOver(f.Ring(), target, source)(module.Extend(c.Context(), target.Algebra, source.Algebra, f.Entries()))
}

func declareComplexParts(l *eval.Library) {
	l.Add("_", pure2("the term in a homological degree", complexTerm))
	l.Add("#", pure2("the term of a complex", complexTerm), pure2("the matrix of a map of complexes", complexMapComponent))
	l.Add("#?", pure2("whether a complex has a term in that degree", func(x *value.Complex, i int) bool {
		low, high := x.Algebra.Range()
		return low <= i && i <= high
	}))
	l.Add("^", pure2("the term in a cohomological degree", func(x *value.Complex, i int) *value.Module { return complexTerm(x, -i) }))
	ringOf := pure1("the ring of a complex", func(x *value.Complex) *value.Ring { return x.Ring })
	l.Add("ring", ringOf)
	l.Add(".ring", ringOf)
	l.Add("min", pure1("the first homological degree of a complex", func(x *value.Complex) int {
		low, _ := x.Algebra.Range()
		return low
	}))
	l.Add("max", pure1("the last homological degree of a complex, whose term may be 0", func(x *value.Complex) int {
		_, high := x.Algebra.Range()
		return high
	}))
	l.Add("length", fn1("the distance between the outermost terms of a complex that are not 0", func(c *call, x *value.Complex) (int, error) {
		return complexLength(c, x.Algebra)
	}))
	l.Add("rank", fn1("the alternating sum of the ranks of a complex", func(c *call, x *value.Complex) (value.Value, error) {
		sum := new(big.Rat)
		for i, high := x.Algebra.Range(); i <= high; i++ {
			rank, err := x.Algebra.Term(i).Rank(c.Context())
			if err != nil {
				return nil, err
			}
			if i%2 != 0 {
				rank.Neg(rank)
			}
			sum.Add(sum, rank)
		}
		return simplestNumber(sum), nil
	}))
	l.Add("sum", fn1("the direct sum of the terms of a complex", func(_ *call, x *value.Complex) (*value.Module, error) {
		return moduleOver(x.Ring)(x.Algebra.Total())
	}))
	l.Add("isHomogeneous", pure1("whether all terms and differentials are", func(x *value.Complex) bool { return x.Algebra.IsHomogeneous() }))
}

func complexTerm(x *value.Complex, i int) *value.Module {
	return value.NewModule(x.Ring, x.Algebra.Term(i))
}

func complexLength(c *call, x *module.Complex) (int, error) {
	low, high, err := x.Support(c.Context())
	return max(high-low, 0), err
}

func declareComplexOperations(l *eval.Library) {
	l.Add("SPACE", fn2("C[n] has term i+n of C in degree i", func(c *call, x *value.Complex, shift []int) (*value.Complex, error) {
		if len(shift) != 1 {
			return nil, errOneShift
		}
		return complexOver(x.Ring)(x.Algebra.Shift(c.Context(), shift[0]))
	}).On(nil, value.ArrayClass), fn2("M[n] is the complex with M in homological degree -n", func(c *call, m *value.Module, shift []int) (*value.Complex, error) {
		if len(shift) != 1 {
			return nil, errOneShift
		}
		return complexOver(m.Ring)(asComplex(m).Algebra.Shift(c.Context(), shift[0]))
	}).On(nil, value.ArrayClass))
	l.Add("dual", fn1("of a complex", func(c *call, x *value.Complex) (*value.Complex, error) {
		return complexOver(x.Ring)(x.Algebra.Dual(c.Context()))
	}))
	complexClass, moduleClass := value.ChainComplexClass, value.ModuleClass
	tensor := fn2("the total complex of the tensor product", tensorComplexes)
	l.Add("**", tensor.On(complexClass, complexClass), tensor.On(complexClass, moduleClass), tensor.On(moduleClass, complexClass))
	isZero := func(c *call, x *value.Complex, n int) (bool, error) {
		if n != 0 {
			return false, errors.New("a complex can be compared with no integer but 0")
		}
		low, high, err := x.Algebra.Support(c.Context())
		return high < low, err
	}
	l.Add("==", fn2("whether a complex is 0", isZero), fn2("whether a complex is 0", flipped(isZero)),
		fn2("whether two complexes have equal terms and differentials", func(c *call, x, y *value.Complex) (bool, error) {
			return x.Algebra.Equal(c.Context(), y.Algebra)
		}))
}

var errOneShift = errors.New("expected one integer in the brackets")

func tensorComplexes(c *call, x, y value.Value) (*value.Complex, error) {
	first, second := asComplex(x), asComplex(y)
	product, err := first.Algebra.Tensor(c.Context(), second.Algebra)
	if err == nil && x.Class() != y.Class() {
		// With a module, the terms at the ends that have no generators go.
		low, high := product.Range()
		for high > low && product.Term(high).NumGenerators() == 0 {
			high--
		}
		for high > low && product.Term(low).NumGenerators() == 0 {
			low++
		}
		product = product.Within(low, high)
	}
	return complexOver(first.Ring)(product, err)
}

func sumOfComplexes(summands []*value.Complex, keys []value.Value) (*value.Complex, error) {
	algebras := make([]*module.Complex, len(summands))
	for i, x := range summands {
		algebras[i] = x.Algebra
	}
	sum, err := algebras[0].DirectSum(algebras[1:]...)
	return &value.Complex{Ring: summands[0].Ring, Algebra: sum, Summands: summands, Keys: keys}, err
}

// asComplex returns a complex as it is, and a module as a complex in homological degree 0.
func asComplex(v value.Value) *value.Complex {
	if m, ok := v.(*value.Module); ok {
		return value.NewComplex(m.Ring, module.NewComplex(m.Algebra, 0))
	}
	return v.(*value.Complex)
}
