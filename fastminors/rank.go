package fastminors

import (
	"context"
	"errors"
	"math/rand/v2"
	"sync/atomic"

	"m2lite/linalg"
	"m2lite/ring/work"
)

// RankOptions are the options of GetSubmatrixOfRank and IsRankAtLeast. The measure
// that MaxMinors is given is the rank.
type RankOptions struct {
	Options
	// ByDeterminant tests a submatrix by computing its determinant, not its rank.
	ByDeterminant bool
	// Race makes IsRankAtLeast sample submatrices while it computes the rank,
	// instead of before. It needs two threads.
	Race bool
}

func (o RankOptions) samples() bool { return o.Strategy != nil || o.MaxMinors != nil }

// GetSubmatrixOfRank looks for an n by n submatrix whose determinant is not zero,
// and returns nil if it finds none. With neither Strategy nor MaxMinors it finds
// one whenever there is one. MaxMinors alone means StrategyDefaultNonRandom.
func GetSubmatrixOfRank(ctx context.Context, n int, m *linalg.Matrix, o RankOptions) (*Submatrix, error) {
	if err := o.check("rank", n); err != nil {
		return nil, err
	}
	switch {
	case n > min(m.NumRows(), m.NumColumns()):
		return nil, nil
	case n == 0:
		return &Submatrix{}, nil
	case !o.samples():
		o.logf("getSubmatrixOfRank: Finding a submatrix of rank %d by elimination.", n)
		return nonzeroMinor(ctx, n, m)
	}
	limit, err := o.attempts(n, m)
	if err != nil {
		return nil, err
	}
	return sampleForRank(ctx, n, m, o, limit, newRandom(o.Random))
}

func (o RankOptions) attempts(n int, m *linalg.Matrix) (float64, error) {
	return o.limit(n, possibleMinors(n, m.NumRows(), m.NumColumns()), 10, 8)
}

func nonzeroMinor(ctx context.Context, n int, m *linalg.Matrix) (*Submatrix, error) {
	rows, columns, err := m.PivotsUpTo(ctx, n)
	if err != nil || len(rows) < n {
		return nil, err
	}
	return &Submatrix{rows, columns}, nil
}

func sampleForRank(ctx context.Context, n int, m *linalg.Matrix, o RankOptions, limit float64, random *rand.Rand) (*Submatrix, error) {
	if o.Strategy == nil {
		o.Strategy = StrategyDefaultNonRandom()
	}
	o.logf("getSubmatrixOfRank: Trying to find a submatrix of rank at least: %d with attempts = %.6g.", n, limit)
	s := newSampler(m, n, newLocus(m.Ring(), -1), o.Options, random)
	for s.continues(limit) {
		drawn, fresh, err := s.next(ctx)
		if err != nil {
			return nil, err
		}
		if !fresh {
			continue
		}
		found := Submatrix(drawn)
		if nonzero, err := hasNonzeroDeterminant(ctx, found.Of(m), o.ByDeterminant); err != nil {
			return nil, err
		} else if nonzero {
			o.logf("getSubmatrixOfRank: found one, in %d attempts", s.considered)
			return &found, nil
		}
	}
	o.logf("getSubmatrixOfRank: found none, in %d attempts", s.considered)
	return nil, nil
}

func hasNonzeroDeterminant(ctx context.Context, m *linalg.Matrix, compute bool) (bool, error) {
	if compute || m.Ring().IsQuotient() {
		det, err := m.Det(ctx)
		return err == nil && !det.IsZero(), err
	}
	rank, err := m.Rank(ctx)
	return rank == m.NumRows(), err
}

// IsRankAtLeast reports whether some n by n minor is not zero. Given a Strategy or
// MaxMinors, it samples submatrices before it computes the rank.
func IsRankAtLeast(ctx context.Context, n int, m *linalg.Matrix, o RankOptions) (bool, error) {
	if err := o.check("rank", n); err != nil || n == 0 || n > min(m.NumRows(), m.NumColumns()) {
		return err == nil && n == 0, err
	}
	if !o.samples() && !o.Race {
		o.logf("isRankAtLeast: Computing the rank.")
		return rankReaches(ctx, n, m)
	}
	limit, err := o.attempts(n, m)
	if err != nil {
		return false, err
	}
	random := newRandom(o.Random)
	if o.Race {
		o.logf("isRankAtLeast: Sampling submatrices beside the computation of the rank.")
		// Their lines would depend on who wins.
		if o.Log = nil; o.Points != nil {
			quiet := *o.Points
			quiet.Log, o.Points = nil, &quiet
		}
		return race(ctx, n, m, o, limit, random)
	}
	if found, err := sampleForRank(ctx, n, m, o, limit, random); found != nil || err != nil {
		return err == nil, err
	}
	return rankReaches(ctx, n, m)
}

func rankReaches(ctx context.Context, n int, m *linalg.Matrix) (bool, error) {
	s, err := nonzeroMinor(ctx, n, m)
	return s != nil, err
}

// race lets the first of the two methods that has an answer cancel the other,
// and waits for both to end.
func race(ctx context.Context, n int, m *linalg.Matrix, o RankOptions, limit float64, random *rand.Rand) (bool, error) {
	running, cancel := context.WithCancel(ctx)
	defer cancel()
	var reached, decided atomic.Bool
	err := work.For(running, 2, func(_, runner int) (err error) {
		var yes bool
		if runner == 0 {
			var found *Submatrix
			if found, err = sampleForRank(running, n, m, o, limit, random); found == nil {
				return err
			}
			yes = true
		} else if yes, err = rankReaches(running, n, m); err != nil {
			return err
		}
		reached.CompareAndSwap(false, yes)
		decided.Store(true)
		cancel()
		return nil
	})
	if decided.Load() && errors.Is(err, context.Canceled) {
		err = nil
	}
	return reached.Load(), err
}
