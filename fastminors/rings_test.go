package fastminors

import (
	"context"
	"math/big"
	"math/rand/v2"
	"strings"

	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/ideal"
)

var (
	qq     = coeff.Rationals{}
	mod101 = coeff.PrimeField{P: 101}
)

// source is a work.Source.
type source struct{ *rand.Rand }

func seed(n int) source { return source{rand.New(rand.NewPCG(uint64(n), 1))} }

func (s source) BigIntN(n *big.Int) *big.Int { return big.NewInt(s.Int64N(n.Int64())) }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func polynomials(k coeff.Domain, variables string) *ring.Ring {
	return ring.New(k, strings.Fields(variables)...)
}

func quotient(k coeff.Domain, variables, equations string) *ring.Ring {
	r := polynomials(k, variables)
	return must(ideal.New(r, r.MustParseList(equations)...).QuotientRing(context.Background()))
}

// threefold is the paper's ring that is regular in codimension 1 and not 2.
func threefold(k coeff.Domain) *ring.Ring {
	return quotient(k, "a b c d e f g", "e*f-d*g, a*f-b*g, e^2-a*g, d*e-b*g, d^2-b*f, a*d-b*e,"+
		"b*c^3*e+3*b*c^2*g+8*b^2*e+3*c*d*g-8*d*g+f*g, a*c^3*e+3*a*c^2*g+8*a*b*e+3*c*e*g-8*e*g+g^2,"+
		"b*c^3*d+3*b*c^2*f+8*b^2*d+3*c*d*f-8*d*f+f^2, b^2*c^3+3*b*c^2*d+8*b^3+3*b*c*f-8*b*f+d*f,"+
		"a*b*c^3+3*b*c^2*e+8*a*b^2+3*b*c*g-8*b*g+d*g, a^2*c^3+3*a*c^2*e+8*a^2*b+3*a*c*g-8*a*g+e*g")
}

func jacobian(r *ring.Ring) *linalg.Matrix { return linalg.Jacobian(r.Ambient(), r.Relations()) }

// cutsDown reports whether polynomials cut r down to a dimension below dim r - n, or to nothing.
func cutsDown(r *ring.Ring, n int, polys []*ring.Poly) bool {
	ctx := context.Background()
	dim := must(ideal.New(r.Ambient(), append(polys, r.Relations()...)...).Dim(ctx))
	return dim < max(must(ideal.Dim(ctx, r))-n, 0)
}

func certifies(r *ring.Ring, n int, certificate []Submatrix) bool {
	var minors []*ring.Poly
	for _, s := range certificate {
		if len(s.Rows) != r.Vars()-must(ideal.Dim(context.Background(), r)) {
			return false
		}
		minors = append(minors, must(s.Of(jacobian(r)).Det(context.Background())))
	}
	return cutsDown(r, n, minors)
}
