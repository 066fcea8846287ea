package builtin

import (
	"errors"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
)

func declareRandomMatrices(l *eval.Library) {
	l.Add("random", fn2("a random homogeneous map of degree 0 to the first free module from the second", randomMatrix))
}

// maxRankDraws is how often a matrix is drawn again for MaximalRank. Even over
// ZZ/2, a constant matrix has full rank more than a quarter of the time.
const maxRankDraws = 200

func randomMatrix(c *call, target, source *value.Module) (*value.Matrix, error) {
	r := target.Ring
	if source.Ring != r {
		return nil, errMatrixRings
	}
	if !target.Algebra.IsFree() || !source.Algebra.IsFree() {
		return nil, module.ErrNotFree
	}
	draw, err := randomSampler(c, r)
	if err != nil {
		return nil, err
	}
	fullRank, err := opt[bool](c, "MaximalRank")
	if err != nil {
		return nil, err
	}
	for range maxRankDraws {
		f, err := linalg.Random(c.Context(), r.Algebra, target.Algebra.Degrees(), source.Algebra.Degrees(), draw)
		if err != nil {
			return nil, err
		}
		if fullRank {
			rank, err := f.Rank(c.Context())
			if err != nil {
				return nil, err
			}
			if rank < min(f.NumRows(), f.NumColumns()) {
				continue
			}
		}
		return mapBetween(c, target, source, f)
	}
	return nil, errors.New("found no matrix of maximal rank with these degrees")
}
