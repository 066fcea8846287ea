package fastminors

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"

	"m2lite/fastminors/internal/singular"
	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/ideal"
	"m2lite/ring/work"
)

// A Verdict is the outcome of an attempt to decide a claim.
type Verdict int

// The verdicts.
const (
	Undecided Verdict = iota
	Proved
	Refuted
)

func (v Verdict) String() string { return [...]string{"undecided", "proved", "refuted"}[v] }

// RegularOptions are the options of RegularInCodimension. The measure that
// MaxMinors and MinMinors are given is n+1, the fewest minors that can suffice.
// Any of MinMinors, CodimCheck and OnlyFastCodim without a Strategy means
// StrategyDefaultWithPoints.
type RegularOptions struct {
	Options
	// Modulus, if not nil, is a prime modulo which the equations are read.
	Modulus *big.Int
	// MinMinors gives the number of submatrices before the dimension is first
	// checked; nil is 2*measure + 3.
	MinMinors Schedule
	// CodimCheck is given the count of submatrices, and the dimension is checked
	// whenever it passes an integer; nil is the logarithm to base 1.3.
	CodimCheck Schedule
	// Pairs, if positive, limits the S-pairs of the quick first try of a check.
	Pairs int
	// OnlyFastCodim makes that try the whole check.
	OnlyFastCodim bool
}

// A criterion is the Jacobian criterion for regularity in codimension n: the
// minors of size codim must cut the ring down to a dimension of at most bound.
type criterion struct {
	ring              *ring.Ring
	dim, codim, bound int
}

func newCriterion(ctx context.Context, n int, r *ring.Ring) (criterion, error) {
	if err := errors.Join(checkNatural("codimension", n), checkField(r)); err != nil {
		return criterion{}, err
	}
	dim, err := ideal.Dim(ctx, r)
	return criterion{r, dim, r.Vars() - dim, dim - min(n, dim) - 1}, err
}

// isVoid reports whether the ring is zero or a polynomial ring, and so regular.
func (c criterion) isVoid() bool { return c.dim < 0 || c.codim == 0 }

func (c criterion) search(random *rand.Rand) *singular.Search {
	return &singular.Search{Ring: c.ring, Rank: c.codim, Bound: c.bound, Random: random}
}

// RegularInCodimension tries to prove that an equidimensional ring over a perfect
// field is regular in codimension n, from some minors of its Jacobian matrix. It
// does not check those hypotheses, as IsRegularInCodimension does. It refutes
// the claim only if the limit on the minors lets it consider them all.
func RegularInCodimension(ctx context.Context, n int, r *ring.Ring, o RegularOptions) (verdict Verdict, err error) {
	if err := o.Strategy.check(); err != nil {
		return Undecided, err
	}
	if o.Modulus != nil {
		if r, err = modulo(ctx, r, o.Modulus); err != nil {
			return Undecided, err
		}
	}
	c, err := newCriterion(ctx, n, r)
	if err != nil {
		return Undecided, err
	}
	if c.isVoid() {
		return Proved, nil
	}
	possible := possibleMinors(c.codim, r.Vars(), len(r.Relations()))
	limit, err := o.limit(c.dim-c.bound, possible, 10, 8)
	if err != nil {
		return Undecided, err
	}
	o.logf("regularInCodimension: ring dimension =%d, there are %v possible minors, we will compute up to %.6g of them.", c.dim, possible, limit)
	o.logf("regularInCodimension: About to enter loop")
	if o.Strategy == nil && (o.MinMinors != nil || o.CodimCheck != nil || o.OnlyFastCodim) {
		o.Strategy = StrategyDefaultWithPoints()
	}
	if o.Strategy != nil {
		return c.bySampling(ctx, o, limit)
	}
	count, _ := possible.Float64()
	return c.byPieces(ctx, o, limit, count <= math.Ceil(limit))
}

func modulo(ctx context.Context, r *ring.Ring, p *big.Int) (*ring.Ring, error) {
	k, err := coeff.NewPrimeField(p)
	if err != nil {
		return nil, fmt.Errorf("expected Modulus to be a prime, got %v", p)
	}
	switch characteristic := r.Coefficients().Characteristic(); {
	case characteristic.Cmp(p) == 0:
		return r, nil
	case characteristic.Sign() != 0, r.Coefficients() == (coeff.Reals{}):
		return nil, fmt.Errorf("a ring over %v has no reduction for the Modulus %v", r.Coefficients(), p)
	}
	reduction, err := rewritten(ctx, r, k)
	if errors.Is(err, ring.ErrCoefficient) {
		err = fmt.Errorf("the ring has no reduction for this Modulus: %w", err)
	}
	return reduction, err
}

// inGRevLex returns r in the order GRevLex. Other orders have far larger bases,
// and the same dimensions and points.
func inGRevLex(ctx context.Context, r *ring.Ring) (*ring.Ring, error) {
	if _, graded := r.Order().GRevLexWeights(); graded {
		return r, nil
	}
	return rewritten(ctx, r, r.Coefficients())
}

// rewritten returns the ring with r's equations over k, in the order GRevLex.
func rewritten(ctx context.Context, r *ring.Ring, k coeff.Domain) (*ring.Ring, error) {
	spec := r.Spec()
	spec.Coefficients, spec.Order = k, nil
	ambient, err := spec.New()
	if err != nil {
		return nil, err
	}
	equations := make([]*ring.Poly, len(r.Relations()))
	for i, f := range r.Relations() {
		if equations[i], err = ambient.Convert(ctx, f); errors.Is(err, ring.ErrCoefficient) {
			equations[i], err = ambient.Convert(ctx, f.Primitive())
		}
		if err != nil {
			return nil, err
		}
	}
	return ideal.New(ambient, equations...).QuotientRing(ctx)
}

var errLimit = errors.New("too many submatrices")

// byPieces is the exact method. It settles what all the minors would, so it may
// refute the claim if there are few enough of them.
func (c criterion) byPieces(ctx context.Context, o RegularOptions, limit float64, allowsAll bool) (Verdict, error) {
	limited := o.MaxMinors != nil && !allowsAll
	if !limited {
		// The search runs to its end, so another seed would gain nothing.
		o.Random = nil
	}
	s, considered := c.search(newRandom(o.Random)), 0
	s.Hasty, s.Sparing = !allowsAll, limited
	s.Visit = func() error {
		if limited && float64(considered) >= limit {
			return errLimit
		}
		considered++
		work.Report(ctx, "singular locus: %d submatrices used", considered)
		return nil
	}
	small, err := s.Run(ctx)
	if err != nil && !errors.Is(err, errLimit) {
		return Undecided, err
	}
	const completed = "regularInCodimension:  Loop completed, submatrices considered = %[1]d, and computed = %[1]d.  singular locus dimension %[2]s %[3]d"
	switch {
	case small:
		o.logf(completed, considered, "is at most", c.bound)
		return Proved, nil
	case allowsAll:
		o.logf(completed, considered, "is more than", c.bound)
		return Refuted, nil
	}
	o.logf(completed, considered, "appears to be more than", c.bound)
	return Undecided, nil
}

// bySampling is the paper's loop.
func (c criterion) bySampling(ctx context.Context, o RegularOptions, limit float64) (verdict Verdict, err error) {
	check := checkpoint{first: float64(2*(c.dim-c.bound) + 3), schedule: o.CodimCheck}
	if o.MinMinors != nil {
		if check.first, err = o.MinMinors(c.dim - c.bound); err != nil {
			return Undecided, err
		}
	}
	if c.ring, err = inGRevLex(ctx, c.ring); err != nil {
		return Undecided, err
	}
	jacobian := linalg.Jacobian(c.ring.Ambient(), c.ring.Relations())
	s := newSampler(jacobian, c.codim, newLocus(c.ring, c.bound), o.Options, newRandom(o.Random))
	dim := c.dim
	for dim > c.bound && s.continues(limit) {
		if err := s.cut(ctx); err != nil {
			return Undecided, err
		}
		due, err := check.due(s.considered)
		if err == nil && (due || !s.continues(limit)) {
			dim, err = c.checkDim(ctx, s, o, dim)
		}
		if err != nil {
			return Undecided, err
		}
	}
	o.logf("regularInCodimension:  Loop completed, submatrices considered = %d, and computed = %d.  singular locus dimension appears to be = %d", s.considered, len(s.seen), dim)
	switch {
	case dim <= c.bound:
		return Proved, nil
	case s.exhausted() && !o.OnlyFastCodim:
		return Refuted, nil
	}
	return Undecided, nil
}

// checkDim returns the dimension of the partial singular locus, or a bound on it
// if that is good enough or the options allow no better.
func (c criterion) checkDim(ctx context.Context, s *sampler, o RegularOptions, before int) (int, error) {
	o.logf("regularInCodimension:  Loop step, about to compute dimension.  Submatrices considered: %d, and computed = %d", s.considered, len(s.seen))
	// A quick try that gives up is the start of the full computation, so it
	// matters by itself only if it is all there is, or is reported.
	if o.Pairs > 0 && (o.OnlyFastCodim || o.Log != nil) {
		proved, err := hasDimAtMost(ctx, c.bound, c.ring.Ambient(), s.locus.equations, CodimOptions{Pairs: o.Pairs})
		if err != nil || !proved && o.OnlyFastCodim {
			return before, err
		}
		if proved {
			o.logf("regularInCodimension:  singularLocus dimension verified by isCodimAtLeast")
			return c.bound, nil
		}
	}
	v, err := s.locus.variety(ctx)
	if err != nil {
		return 0, err
	}
	dim, err := v.Dim(ctx)
	o.logf("regularInCodimension:  isCodimAtLeast failed, computing codim.")
	o.logf("regularInCodimension:  partial singular locus dimension computed, = %d", dim)
	return dim, err
}
