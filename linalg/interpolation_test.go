package linalg

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"m2lite/ring"
	"m2lite/ring/coeff"
)

// The exponents of an entry are offsets for its row and column plus small
// steps in a few directions. So the matrix has gradings with weights of either
// sign, which the ring knows nothing of.
func TestInterpolationWithHiddenGradings(t *testing.T) {
	const vars = 4
	var rings []*ring.Ring
	for _, k := range append(exactFields(), coeff.Integers{}) {
		rings = append(rings, ring.New(k, "a", "b", "c", "d"))
	}
	vectors := func(t *rapid.T, count int, low, high int32) [][]int32 {
		return rapid.SliceOfN(rapid.SliceOfN(rapid.Int32Range(low, high), vars, vars), count, count).Draw(t, "vectors")
	}
	add := func(sum, v []int32) {
		for i, x := range v {
			sum[i] += x
		}
	}
	forSomeRing(t, rings, func(t *rapid.T, r *ring.Ring) {
		rows, columns := vectors(t, drawInt(t, 1, 4), 2, 9), vectors(t, drawInt(t, 1, 4), 2, 9)
		steps := vectors(t, drawInt(t, 0, 2), -2, 2)
		m := FromFunc(r, len(rows), len(columns), func(i, j int) *ring.Poly {
			b := r.NewBuilder()
			for range 3 - drawInt(t, 0, 3) {
				exponents := slices.Clone(rows[i])
				add(exponents, columns[j])
				for _, step := range steps {
					if rapid.Bool().Draw(t, "step") {
						add(exponents, step)
					}
				}
				b.Add(drawCoefficient(t, r.Coefficients()), exponents)
			}
			return must(b.Poly(background))
		})
		size := drawInt(t, 1, min(len(rows), len(columns)))
		checkPolys(t, "interpolation", m, must(newInterpolation(m.Transpose(), size).minors(background)), naiveMinors(m, size)...)
	})
}
