package builtin

import (
	"cmp"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
	"m2lite/ring/ideal"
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
