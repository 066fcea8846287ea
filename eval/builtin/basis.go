package builtin

import (
	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/ideal"
	"m2lite/ring/monomial"
)

func declareBases(l *eval.Library) {
	l.Func(doc{Name: "basis", Help: "A basis of standard monomials over the coefficients: all of it, that of one degree, or that between two degrees.",
		Example: "R = QQ[x,y]/(x*y); basis(1, 3, R)", Options: []option{
			{Name: "Limit", Default: "infinity", Help: "The most elements to give."},
			{Name: "Variables", Default: "null", Help: "The variables that may occur."},
			{Name: "Truncate", Default: "false", Fixed: true},
			{Name: "SourceRing", Default: "null", Fixed: true},
			strategyOption(),
		}})
	addBasisForms(l, func(c *call, r *value.Ring, opt ideal.BasisOptions) (*value.Matrix, error) {
		leads, err := ideal.New(r.Algebra).Initial(c.Context())
		if err != nil {
			return nil, err
		}
		basis, err := ideal.StandardBasis(c.Context(), r.Algebra, []*monomial.Ideal{leads}, linalg.ZeroDegrees(r.Algebra, 1), opt)
		monomials := make([]*ring.Poly, len(basis))
		for i, b := range basis {
			monomials[i] = r.Algebra.Adopt(r.Algebra.Ambient().Monomial(b.Exponents))
		}
		return value.IdealOf(r, monomials...).Generators(), err
	})
}

// addBasisForms gives basis all its forms for the values of type T.
func addBasisForms[T value.Value](l *eval.Library, basis func(c *call, x T, opt ideal.BasisOptions) (*value.Matrix, error)) {
	run := func(c *call) (value.Value, error) {
		opt, err := basisOptions(c)
		if err != nil {
			return nil, err
		}
		return result(basis(c, c.Args[len(c.Args)-1].(T), opt))
	}
	class, bounds := classOf[T](), []*value.Class{value.ZZClass, value.ListClass, value.InfiniteNumberClass}
	l.Add("basis", form("In all degrees.", run, class), form("In one degree.", run, bounds[0], class), form("In one multidegree.", run, bounds[1], class))
	for _, low := range bounds {
		for _, high := range bounds {
			l.Add("basis", form("Between two degrees.", run, low, high, class))
		}
	}
}

func basisOptions(c *call) (opt ideal.BasisOptions, err error) {
	last := len(c.Args) - 1
	if last > 0 {
		if opt.Low, err = basisBound(c.Args[0], value.MinusInfinity); err != nil {
			return opt, err
		}
		if opt.High, err = basisBound(c.Args[last-1], value.Infinity); err != nil {
			return opt, err
		}
	}
	if opt.Limit, err = optOr(c, "Limit", -1); err != nil {
		return opt, err
	}
	opt.None = opt.Limit == 0
	if variables := c.Option("Variables"); variables != value.Null {
		opt.Variables, err = variableIndices(ringUnder(c.Args[last]), variables)
	}
	return opt, err
}

// basisBound converts a bound on degrees, which is nil if there is none.
func basisBound(v value.Value, none value.Infinite) (ring.Degree, error) {
	if v == value.Value(none) {
		return nil, nil
	}
	d, err := readDegree(v)
	if len(d) == 0 {
		return nil, err
	}
	return d, err
}
