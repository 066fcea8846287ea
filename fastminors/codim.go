package fastminors

import (
	"context"
	"errors"
	"slices"

	"m2lite/fastminors/internal/variety"
	"m2lite/ring"
	"m2lite/ring/factor"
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
	log, codim := Options{Log: o.Log}, r.Vars()-min(n, r.Vars())
	log.logf("isCodimAtLeast: Computing codim of monomials based on ideal generators.")
	if proved, err := leadsHaveCodim(ctx, codim, r, slices.Concat(r.Basis(), generators)); proved || err != nil {
		return proved, err
	}
	log.logf("isCodimAtLeast: Didn't work, going to find the partial Groebner basis.")
	graded, err := inGRevLex(ctx, r)
	if err != nil {
		return false, err
	}
	c := groebner.New(groebner.Scalars(graded), groebner.Options{})
	for _, f := range generators {
		g, err := withoutRepeatedFactors(ctx, f)
		if err == nil && graded != r {
			g, err = graded.Convert(ctx, g)
		}
		if err != nil {
			return false, err
		}
		c.Add(g)
	}
	return variety.Run(ctx, c, monomial.NewRadical(r.Vars()), codim, o.Pairs)
}

// withoutRepeatedFactors returns a polynomial with the zeros of f, squarefree if f
// is cheap to factor. Multiplicities add nothing to a dimension, and much to a basis.
func withoutRepeatedFactors(ctx context.Context, f *ring.Poly) (*ring.Poly, error) {
	const mostTerms, mostDegree = 64, 64
	if f.IsZero() || f.Len() > mostTerms || f.TotalDegree() > mostDegree || slices.Max(append(f.Exponents(0), 0)) < 2 {
		return f, nil
	}
	_, powers, err := factor.Factor(ctx, f.Lift())
	if errors.Is(err, factor.ErrUnsupported) {
		return f, nil
	}
	if err != nil || !slices.ContainsFunc(powers, func(p factor.Power) bool { return p.Exponent > 1 }) {
		return f, err
	}
	factors := make([]*ring.Poly, len(powers))
	for i, p := range powers {
		factors[i] = p.Poly
	}
	product, err := f.Ring().Ambient().Product(ctx, factors)
	if err != nil {
		return nil, err
	}
	return f.Ring().Convert(ctx, product)
}

// leadsHaveCodim reports whether the leading monomials of the polynomials have at
// least the given codimension, in r's order or in one of some random ones.
func leadsHaveCodim(ctx context.Context, codim int, r *ring.Ring, polys []*ring.Poly) (bool, error) {
	const mostOrders, mostTerms = 256, 1 << 16
	polys = slices.DeleteFunc(polys, (*ring.Poly).IsZero)
	random, terms := newRandom(nil), 0
	for order := 0; order < mostOrders && terms < mostTerms; order++ {
		leads, variables := monomial.NewRadical(r.Vars()), random.Perm(r.Vars())
		for _, f := range polys {
			lead := 0
			if order > 0 {
				lead, _ = extremeTerm(f, 1, variables, order%2 == 0)
			}
			leads.Add(f.Exponents(lead))
			terms += f.Len()
		}
		if proved, err := leads.CodimAtLeast(ctx, codim); proved || err != nil || len(polys) < codim {
			return proved, err
		}
	}
	return false, nil
}
