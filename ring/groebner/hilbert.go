package groebner

import (
	"context"
	"math"

	"m2lite/ring/groebner/internal/f4"
	"m2lite/ring/monomial"
)

// A hilbertGuide knows the Hilbert series of the result. If the leading terms are
// complete below some degree, then the lowest term in which their series'
// numerator differs from the target says how many are missing in the next one.
type hilbertGuide struct {
	module Module
	target monomial.Series
	seen   int             // the number of elements when excess was computed
	excess monomial.Series // of the leading terms' numerator over the target
	known  bool
}

// missing returns the number of leading terms still to be found in a degree, or
// -1 if that is not known.
func (g *hilbertGuide) missing(ctx context.Context, e *f4.Engine, degree int) (int, error) {
	if g == nil {
		return -1, nil
	}
	if n := e.LeadsSince(math.MaxInt, nil); !g.known || n != g.seen {
		var leads leadList
		e.Leads(leads.add)
		numerator, err := g.module.hilbertNumerator(ctx, g.module.Ring.Weights(), leads.leads)
		if err != nil {
			return 0, err
		}
		g.excess, g.seen, g.known = numerator.Sub(g.target), n, true
	}
	if len(g.excess) == 0 || g.excess[0].Degree[0] > degree {
		return 0, nil
	}
	if first := g.excess[0]; first.Degree[0] == degree && first.Coeff.Sign() > 0 && first.Coeff.BitLen() < 31 {
		return int(first.Coeff.Int64()), nil
	}
	return -1, nil
}

// hilbertNumerator returns that of the module modulo some terms.
func (m Module) hilbertNumerator(ctx context.Context, weights []int, leads []Lead) (monomial.Series, error) {
	degrees := make([][]int, len(weights))
	for v := range degrees {
		degrees[v] = weights[v : v+1]
	}
	var sum monomial.Series
	for c, ideal := range m.initial(leads) {
		numerator, err := ideal.HilbertNumerator(ctx, 1, degrees)
		if err != nil {
			return nil, err
		}
		sum = sum.Add(numerator.Shift([]int{m.degree(c)}))
	}
	return sum, nil
}
