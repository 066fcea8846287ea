package fastminors

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"

	"m2lite/fastminors/internal/minor"
	"m2lite/fastminors/internal/variety"
	"m2lite/linalg"
	"m2lite/ring/points"
	"m2lite/ring/work"
)

// A sampler draws submatrices of one size by a strategy, and remembers them.
type sampler struct {
	Options
	size     int
	matrix   *linalg.Matrix
	possible *big.Int
	random   *rand.Rand
	greedy   *greedy
	guide    *minor.Guide // made when first needed
	// locus is where the Points method looks for a point.
	locus *locus

	seen       minor.Set
	considered int
}

func newSampler(m *linalg.Matrix, size int, where *locus, o Options, random *rand.Rand) *sampler {
	return &sampler{
		Options: o, size: size, matrix: m,
		possible: possibleMinors(size, m.NumRows(), m.NumColumns()),
		random:   random, greedy: newGreedy(m, random), locus: where, seen: minor.Set{},
	}
}

// exhausted reports whether every submatrix has been drawn.
func (s *sampler) exhausted() bool { return s.possible.Cmp(big.NewInt(int64(len(s.seen)))) == 0 }

// continues reports whether another draw is allowed and can be of use.
func (s *sampler) continues(limit float64) bool {
	return float64(s.considered) < limit && !s.exhausted()
}

// next draws a submatrix, and reports whether it is new.
func (s *sampler) next(ctx context.Context) (submatrix minor.Submatrix, fresh bool, err error) {
	if err := ctx.Err(); err != nil {
		return submatrix, false, err
	}
	method := s.Strategy.draw(s.random)
	s.logf("internalChooseMinor: Choosing %v", method)
	work.Report(ctx, "submatrices: %d considered, %d computed", s.considered, len(s.seen))
	if method != Points {
		submatrix = s.greedy.choose(s.size, method)
	} else if submatrix, err = s.atPoint(ctx); err != nil {
		return submatrix, false, err
	}
	s.considered++
	return submatrix, s.seen.Add(submatrix), nil
}

// atPoint takes pivots at a point of the locus, and random lines where they run out.
func (s *sampler) atPoint(ctx context.Context) (minor.Submatrix, error) {
	options := points.Options{ExtendField: true}
	if s.Points != nil {
		options = *s.Points
	}
	var best minor.Submatrix
	for attempt := 0; attempt < max(1, s.PointAttempts) && best.Size() < s.size && variety.HasPoints(s.locus.ring); attempt++ {
		point, err := s.locus.point(ctx, s.random, options)
		if err != nil {
			return best, err
		}
		if point == nil {
			break
		}
		if s.guide == nil {
			if s.guide, err = minor.GuideOf(ctx, s.matrix); err != nil {
				return best, err
			}
		}
		values, err := s.guide.At(ctx, point)
		if err != nil {
			return best, err
		}
		if pivots := values.Any(ctx, s.size, s.random); pivots.Size() > best.Size() {
			best = pivots
		}
	}
	return s.greedy.fill(best, s.size), ctx.Err()
}

// cut draws a submatrix and, if it is new, cuts the locus by its determinant.
func (s *sampler) cut(ctx context.Context) error {
	submatrix, fresh, err := s.next(ctx)
	if !fresh || err != nil {
		return err
	}
	f, err := minor.Vanishing(ctx, Submatrix(submatrix).Of(s.matrix).Lift(), s.locus.determinant)
	if err == nil {
		s.locus.add(f)
	}
	return err
}

// A checkpoint tells when to look at the minors so far: first at a given count,
// and then whenever a schedule passes an integer.
type checkpoint struct {
	first    float64
	schedule Schedule // nil is the logarithm to the base growth
	passed   bool
	level    float64
}

func (c *checkpoint) due(count int) (bool, error) {
	if float64(count) < c.first {
		return false, nil
	}
	level := math.Log(float64(count)) / math.Log(growth)
	if c.schedule != nil {
		var err error
		if level, err = c.schedule(count); err != nil {
			return false, err
		}
	}
	due := !c.passed || math.Floor(level) > c.level
	c.passed, c.level = true, math.Floor(level)
	return due, nil
}
