package ideal

import (
	"context"

	"m2lite/ring"
	"m2lite/ring/groebner"
)

// QuoRem returns q and r with f = q*g + r, where r is the normal form of f
// modulo g. Unlike Poly.QuoRem it takes the relations of a quotient ring into account.
func QuoRem(ctx context.Context, f, g *ring.Poly) (q, r *ring.Poly, err error) {
	in := f.Ring()
	if !in.IsQuotient() {
		return f.QuoRem(ctx, g)
	}
	tracked, err := groebner.Track(ctx, groebner.Scalars(in), []ring.Vector{ring.NewVector(g)}, nil)
	if err != nil {
		return nil, nil, err
	}
	quotients, remainders, err := tracked.Divide(ctx, []ring.Vector{ring.NewVector(f)})
	if err != nil {
		return nil, nil, err
	}
	return quotients[0].At(in, 0), remainders[0].At(in, 0), nil
}
