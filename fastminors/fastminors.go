// Package fastminors answers questions about the minors of a matrix while
// computing few of them: whether its rank is at least n, whether a ring is
// regular in codimension n, and what the projective dimension of a module is.
//
// It follows "FastMinors package for Macaulay2" by Martinova, Robinson, Schwede
// and Yao. Given a Strategy, a function samples submatrices as that paper
// describes, and may fail to find out. Given none, it uses an exact method.
// Chance decides which submatrices are used and how long that takes; a positive
// answer is a proof either way.
package fastminors

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"

	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/points"
	"m2lite/ring/work"
)

// A Submatrix lists as many rows as columns, counted from 0.
type Submatrix struct{ Rows, Columns []int }

// Of returns the submatrix of m.
func (s Submatrix) Of(m *linalg.Matrix) *linalg.Matrix { return m.Submatrix(s.Rows, s.Columns) }

// A Limit gives the most submatrices to consider, from a measure of the problem,
// which each function names, and from the number of possible submatrices.
type Limit func(measure int, possible *big.Int) (float64, error)

// AtMost returns the Limit that is always n.
func AtMost(n float64) Limit { return func(int, *big.Int) (float64, error) { return n, nil } }

// A Schedule is a function of a count.
type Schedule func(count int) (float64, error)

// Options are what all searches for submatrices share. The zero value is ready to use.
type Options struct {
	// Strategy says how to choose submatrices.
	Strategy Strategy
	// MaxMinors limits their number; nil is the function's own default.
	MaxMinors Limit
	// Points guides the Points method; nil allows any point over any finite extension.
	Points *points.Options
	// PointAttempts is the most points at which that method looks for an invertible
	// submatrix before it makes do with a smaller one; it tries one at least.
	PointAttempts int
	// Random seeds the choices, with one draw for each call; nil is a fixed seed.
	Random work.Source
	// Log, if set, is told each step, one line at a time.
	Log func(line string)
}

func (o Options) logf(format string, args ...any) {
	if o.Log != nil {
		o.Log(fmt.Sprintf(format, args...))
	}
}

// limit returns MaxMinors, or else perMeasure*measure + perLog*log_1.3(possible).
func (o Options) limit(measure int, possible *big.Int, perMeasure, perLog float64) (float64, error) {
	if o.MaxMinors == nil {
		return perMeasure*float64(measure) + perLog*growthLog(possible), nil
	}
	limit, err := o.MaxMinors(measure, possible)
	if err == nil && !(limit >= 0) {
		err = fmt.Errorf("expected MaxMinors to be at least 0, got %v", limit)
	}
	return limit, err
}

// growth is the factor by which the count of submatrices rises between two checks.
const growth = 1.3

// growthLog returns the logarithm to the base growth, and 0 for 0.
func growthLog(n *big.Int) float64 {
	if n.Sign() == 0 {
		return 0
	}
	fraction := new(big.Float).SetInt(n)
	exponent := fraction.MantExp(fraction)
	x, _ := fraction.Float64()
	return (math.Log(x) + float64(exponent)*math.Ln2) / math.Log(growth)
}

// possibleMinors counts the square submatrices of a size in a matrix of a shape.
func possibleMinors(size, rows, columns int) *big.Int {
	if size > min(rows, columns) {
		return new(big.Int)
	}
	count := new(big.Int).Binomial(int64(rows), int64(size))
	return count.Mul(count, new(big.Int).Binomial(int64(columns), int64(size)))
}

// newRandom returns a private generator, so that how much of it a search uses
// never shows in the caller's stream.
func newRandom(source work.Source) *rand.Rand {
	seed := 0
	if source != nil {
		seed = source.IntN(math.MaxInt32)
	}
	return rand.New(rand.NewPCG(uint64(seed), 0))
}

func (o Options) check(what string, n int) error {
	return cmp.Or(checkNatural(what, n), o.Strategy.check())
}

func checkNatural(what string, n int) error {
	if n < 0 {
		return fmt.Errorf("expected the %s to be at least 0, got %d", what, n)
	}
	return nil
}

func checkField(r *ring.Ring) error {
	k := r.Coefficients()
	if _, inexact := k.(coeff.Reals); inexact || !k.IsField() {
		return fmt.Errorf("expected the ring to be over an exact field, not over %v", k)
	}
	return nil
}
