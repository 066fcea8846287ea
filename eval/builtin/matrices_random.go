package builtin

import (
	"errors"
	"math/big"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
	"m2lite/ring/coeff"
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
	if k, ok := r.Algebra.Coefficients().(coeff.GaloisField); ok {
		drawByCoordinates(c, k, &draw)
	}
	fullRank, err := opt[bool](c, "MaximalRank")
	if err != nil {
		return nil, err
	}
	for range maxRankDraws {
		f, err := drawMatrix(c, r.Algebra, target.Algebra.Degrees(), source.Algebra.Degrees(), draw)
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

// drawMatrix draws the entries that the options Density and UpperTriangular leave.
func drawMatrix(c *call, r *ring.Ring, target, source []ring.Degree, draw linalg.Sampler) (*linalg.Matrix, error) {
	density, err := opt[float64](c, "Density")
	if err != nil {
		return nil, err
	}
	upper, err := opt[bool](c, "UpperTriangular")
	if err != nil {
		return nil, err
	}
	if density >= 1 && !upper {
		return linalg.Random(c.Context(), r, target, source, draw)
	}
	if err := checkShape(len(target), len(source)); err != nil {
		return nil, err
	}
	const resolution = 1 << 53
	columns := make([]ring.Vector, len(source))
	for j := range source {
		if err := c.Poll(); err != nil {
			return nil, err
		}
		for i := range target {
			if upper && i >= j || density < 1 && float64(c.Random.BigIntN(big.NewInt(resolution)).Int64()) >= density*resolution {
				continue
			}
			entry, err := linalg.Random(c.Context(), r, target[i:i+1], source[j:j+1], draw)
			if err != nil {
				return nil, err
			}
			columns[j] = append(columns[j], entry.Column(0).Shift(i)...)
		}
	}
	return linalg.New(r, target, source, columns), nil
}

// drawByCoordinates makes draw choose the coordinates of an element of k over the prime field, one by one.
func drawByCoordinates(c *call, k coeff.GaloisField, draw *linalg.Sampler) {
	p := k.Characteristic()
	draw.Integer = func() coeff.Elem { return k.FromInt(c.Random.BigIntN(p)) }
	draw.Coefficient = func() coeff.Elem {
		coordinates := make([]uint32, k.Degree())
		for i := range coordinates {
			coordinates[i] = uint32(c.Random.BigIntN(p).Uint64())
		}
		return k.FromCoordinates(coordinates)
	}
}
