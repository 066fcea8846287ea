package builtin

import (
	"cmp"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/ideal"
	"m2lite/ring/monomial"
)

func declareDimensions(l *eval.Library) {
	l.Func(doc{Name: "dim", Help: "The Krull dimension; -1 for the zero ring or module.", Example: idealExample + "dim R, dim I"},
		fn1("Of a ring.", func(c *call, r *value.Ring) (int, error) { return ideal.Dim(c.Context(), r.Algebra) }),
		fn1("Of the ring modulo an ideal.", func(c *call, a *value.Ideal) (int, error) { return a.Algebra.Dim(c.Context()) }))
	l.Func(doc{Name: "codim", Help: "The dimension of the ambient ring less that of the object; infinity if the object is empty.", Example: idealExample + "codim I",
		Options: []option{{Name: "Generic", Default: "false", Help: "Accepted; the result is always a difference of dimensions."}}},
		fn1("Of an ideal.", func(c *call, a *value.Ideal) (value.Value, error) { return codimensionIn(c, a.Ring.Algebra, a.Algebra) }),
		fn1("Of a monomial ideal; one more than the ring's dimension for the unit ideal.", func(c *call, a *value.Ideal) (int, error) {
			ambient, ambientErr := ideal.Dim(c.Context(), a.Ring.Algebra)
			dim, err := a.Algebra.Dim(c.Context())
			return ambient - dim, cmp.Or(ambientErr, err)
		}).On(value.MonomialIdealClass),
		fn1("Of a quotient ring in its polynomial ring.", func(c *call, r *value.Ring) (value.Value, error) {
			if r.Class() == value.QuotientRingClass && r.Base == value.ZZ {
				return value.Int(1), nil
			}
			return codimensionIn(c, r.Algebra.Ambient(), ideal.New(r.Algebra))
		}))
}

func codimensionIn(c *call, r *ring.Ring, a *ideal.Ideal) (value.Value, error) {
	ambient, err := ideal.Dim(c.Context(), r)
	if err != nil {
		return nil, err
	}
	dim, err := a.Dim(c.Context())
	return codimension(ambient, dim), err
}

// codimension returns the difference of two dimensions, or infinity for the empty
// set in a space that is not empty.
func codimension(ambient, dim int) value.Value {
	if dim < 0 && ambient >= 0 {
		return value.Infinity
	}
	return value.Int(ambient - dim)
}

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
