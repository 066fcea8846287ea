package fastminors

import (
	"context"
	"math"

	"m2lite/fastminors/internal/variety"
	"m2lite/ring"
	"m2lite/ring/groebner"
	"m2lite/ring/ideal"
	"m2lite/ring/monomial"
)

// CodimOptions are the options of IsCodimAtLeast and IsDimAtMost.
type CodimOptions struct {
	// Pairs, if positive, is the most S-pairs to reduce.
	Pairs int
	// Log, if set, is told each step, one line at a time.
	Log func(line string)
}

// IsCodimAtLeast tries to prove dim R - dim R/a >= n from the leading monomials of
// a partial Groebner basis. Without a limit on the pairs, it succeeds if that is true.
func IsCodimAtLeast(ctx context.Context, n int, a *ideal.Ideal, o CodimOptions) (proved bool, err error) {
	if err := checkField(a.Ring()); err != nil {
		return false, err
	}
	dim, err := ideal.Dim(ctx, a.Ring())
	if err != nil {
		return false, err
	}
	// The unit ideal has every codimension.
	return IsDimAtMost(ctx, max(dim-max(n, 0), -1), a, o)
}

// IsDimAtMost is IsCodimAtLeast for the claim dim R/a <= n.
func IsDimAtMost(ctx context.Context, n int, a *ideal.Ideal, o CodimOptions) (proved bool, err error) {
	if err := checkField(a.Ring()); err != nil || n < -1 {
		return false, err
	}
	return hasDimAtMost(ctx, n, a.Ring(), a.Generators(), o)
}

func hasDimAtMost(ctx context.Context, n int, r *ring.Ring, generators []*ring.Poly, o CodimOptions) (bool, error) {
	log, leads, codim := Options{Log: o.Log}, monomial.NewRadical(r.Vars()), r.Vars()-min(n, math.MaxInt32)
	log.logf("isCodimAtLeast: Computing codim of monomials based on ideal generators.")
	for _, polys := range [][]*ring.Poly{r.Basis(), generators} {
		for _, f := range polys {
			if !f.IsZero() {
				leads.Add(f.Exponents(0))
			}
		}
	}
	if proved, err := leads.CodimAtLeast(ctx, codim); proved || err != nil {
		return proved, err
	}
	log.logf("isCodimAtLeast: Didn't work, going to find the partial Groebner basis.")
	c := groebner.New(groebner.Scalars(r), groebner.Options{})
	c.Add(generators...)
	return variety.Run(ctx, c, leads, codim, o.Pairs)
}
