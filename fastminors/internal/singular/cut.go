package singular

import (
	"context"
	"errors"
	"slices"

	"m2lite/fastminors/internal/minor"
	"m2lite/fastminors/internal/variety"
	"m2lite/ring"
	"m2lite/ring/points"
	"m2lite/ring/work"
)

const (
	// cheapDegree is the first limit on the degree of the equation that gives a
	// point. Beyond it, a minor taken on trust costs less than the point would.
	cheapDegree = 48
	// patience is the number of bad points in a row that are put down to bad luck.
	patience = 2
	// mostTries limits the search for a simple minor at one point.
	mostTries = 8
)

// A cutter cuts one piece down, minor by minor. Each step makes the ideal of
// rest larger, so the steps end.
type cutter struct {
	*Search
	piece
	// rest holds the piece's bad points, except for a set within the bound.
	rest  *variety.Variety
	guide *minor.Guide
	// last is the matrix at the last point where it had the rank.
	last      *minor.Values
	maxDegree int
	steps     int
}

// cutDown answers the question for a piece that charts and pivots cannot reduce.
func (s *Search) cutDown(ctx context.Context, p piece, v *variety.Variety) (small bool, err error) {
	c := cutter{Search: s, piece: p, rest: v, maxDegree: cheapDegree}
	if min(len(p.matrix.rows), len(p.matrix.columns)) < p.rank {
		s.witness = p.ones
		return false, nil
	}
	if p.rank == 1 && !s.Sparing {
		if c.rest, err = v.Cut(ctx, p.matrix.nonzeroEntries()...); err != nil || !c.rest.Small {
			s.witness = p.ones
			return false, err
		}
		return s.finish(p, nil)
	}
	if c.guide, err = minor.NewGuide(ctx, p.ring, p.matrix.entries); err != nil {
		return false, err
	}
	for !c.rest.Small {
		if hopeful, err := c.step(ctx); !hopeful || err != nil {
			return false, err
		}
	}
	return true, nil
}

// step cuts once, or reports false if the bad locus is too large.
func (c *cutter) step(ctx context.Context) (bool, error) {
	c.steps++
	var best minor.Submatrix
	for range patience {
		options := points.Options{ExtendField: true}
		if c.last != nil && !c.Sparing {
			options.MaxDegree = c.maxDegree
		}
		point, err := c.rest.Point(ctx, c.Random, options)
		if errors.Is(err, points.ErrDegree) {
			c.maxDegree *= 2
			return true, c.cutOnTrust(ctx)
		}
		if err != nil {
			return false, err
		}
		if point == nil {
			break
		}
		values, err := c.guide.At(ctx, point)
		if err != nil {
			return false, err
		}
		// A poor minor costs the more, the more there are already.
		best = values.Simplest(ctx, c.rank, min(2*c.steps-1, mostTries), c.Random)
		if best.Size() == c.rank {
			c.last = values
			return true, c.cutAtGoodPoint(ctx, best)
		}
		c.witness = slices.Concat(c.ones, point.Support())
		if variety.IsFinite(c.ring) && (c.bound < 0 || c.cone && c.bound == 0 && len(c.witness) > 0) {
			return false, ctx.Err()
		}
	}
	return c.border(ctx, best)
}

// cutAtGoodPoint cuts by a minor that is not zero at the last good point. The
// first step takes more from that point where one would be far from enough.
func (c *cutter) cutAtGoodPoint(ctx context.Context, best minor.Submatrix) error {
	if c.steps > 1 || c.Sparing {
		return c.cutBy(ctx, best)
	}
	if lone, _ := best.Of(c.ring, c.matrix.entries).Peel(); c.rank > 2 && len(lone) == 0 {
		return c.cutOnTrust(ctx, best)
	}
	batch := []minor.Submatrix{best}
	for c.bound > 0 && len(batch) < mostTries {
		batch = append(batch, c.last.Simplest(ctx, c.rank, 1, c.Random))
	}
	return c.cutBy(ctx, batch...)
}

// cutOnTrust cuts by the given minors and by others that are not zero at the last
// good point. It takes about twice as many as would do if they were general, since
// the Groebner basis then ends in a lower degree.
func (c *cutter) cutOnTrust(ctx context.Context, submatrices ...minor.Submatrix) error {
	dim, err := c.rest.Dim(ctx)
	if err != nil {
		return err
	}
	for len(submatrices) < 2*(dim-c.bound)+1 {
		submatrices = append(submatrices, c.last.Any(ctx, c.rank, c.Random))
	}
	return c.cutBy(ctx, submatrices...)
}

// cutBy restricts rest to the zeros of some minors.
func (c *cutter) cutBy(ctx context.Context, submatrices ...minor.Submatrix) error {
	for _, s := range submatrices {
		if s.Size() == c.rank {
			if err := c.use(c.inJacobian(s)); err != nil {
				return err
			}
		}
	}
	minors, err := c.vanishing(ctx, submatrices)
	if err == nil {
		c.rest, err = c.rest.Cut(ctx, minors...)
	}
	return err
}

// vanishing returns polynomials that have the same zeros on rest as the minors.
func (c *cutter) vanishing(ctx context.Context, submatrices []minor.Submatrix) ([]*ring.Poly, error) {
	minors := make([]*ring.Poly, len(submatrices))
	return minors, work.For(ctx, len(minors), func(_, i int) (err error) {
		minors[i], err = minor.Vanishing(ctx, submatrices[i].Of(c.ring, c.matrix.entries), c.rest.Determinant)
		return err
	})
}

// border is the step that needs no point. It starts from a submatrix whose
// determinant d is not in the ideal. Where d ≠ 0 and the minors that border it
// vanish, the matrix has just that rank. If this set is too large, the answer is
// no. Otherwise it goes on with a bordering minor that is not in the ideal, or,
// if there is none, cuts by d, as the rest is small.
func (c *cutter) border(ctx context.Context, s minor.Submatrix) (bool, error) {
	for s.Size() < c.rank {
		borders, minors, err := c.bordering(ctx, s)
		if err != nil {
			return false, err
		}
		d, err := minor.Vanishing(ctx, s.Of(c.ring, c.matrix.entries), c.rest.Determinant)
		if err != nil {
			return false, err
		}
		bad, err := c.rest.Cut(ctx, minors...)
		if err != nil {
			return false, err
		}
		if small, err := bad.IsSmallAwayFrom(ctx, d); !small || err != nil {
			return false, err
		}
		if len(minors) == 0 {
			break
		}
		s = borders[slices.Index(minors, slices.MinFunc(minors, (*ring.Poly).CompareLead))]
	}
	return true, c.cutBy(ctx, s)
}

// bordering returns the submatrices with one more row and column than s whose
// determinants are not in the ideal, and polynomials with those zeros.
func (c *cutter) bordering(ctx context.Context, s minor.Submatrix) (borders []minor.Submatrix, minors []*ring.Poly, err error) {
	for i := range c.matrix.rows {
		for j := range c.matrix.columns {
			if !s.Meets(i, j) {
				borders = append(borders, s.With(i, j))
			}
		}
	}
	if minors, err = c.vanishing(ctx, borders); err != nil {
		return nil, nil, err
	}
	if minors, err = c.rest.Reduce(ctx, minors); err != nil {
		return nil, nil, err
	}
	nonzero := make([]bool, len(minors))
	for i, f := range minors {
		nonzero[i] = !f.IsZero()
	}
	return keep(borders, nonzero), keep(minors, nonzero), nil
}
