package linalg

import (
	"context"
	"fmt"
	"math"

	"m2lite/ring"
	"m2lite/ring/work"
	"m2lite/ring/work/memory"
)

// Methods are chosen by their costs, in rough nanoseconds.
const (
	termProductCost = 20.0  // of two terms with word-size coefficients
	sumCost         = 400.0 // to begin and end one sum of products
	// Below trivialCost a job is done without weighing other methods.
	trivialCost = 50e3
	// Below parallelCost waking a second thread costs more than it saves.
	parallelCost = 100e3
)

// termCost returns the cost of a product of two terms of r.
func termCost(r *ring.Ring) float64 {
	if _, small := r.PrimeField(); small {
		return termProductCost
	}
	if r.HasIntegers() {
		return 2 * termProductCost
	}
	return 5 * termProductCost
}

// threadsFor returns ctx, limited to one thread if the job is small.
func threadsFor(ctx context.Context, cost float64) context.Context {
	if cost < parallelCost {
		return work.WithThreads(ctx, 1)
	}
	return ctx
}

// Limits on the size of a result.
const (
	// MaxEntries is the most entries of a matrix that is built entry by entry.
	MaxEntries = 1 << 28
	// MaxMinors is the most minors that are computed in one call.
	MaxMinors = 1 << 26
)

// checkEntries refuses a matrix with too many entries.
func checkEntries(count float64) error {
	if count > MaxEntries {
		return fmt.Errorf("the matrix would have %s entries; the limit is %d", formatCount(count), MaxEntries)
	}
	return memory.Reserve(int64(count) * 24)
}

func formatCount(count float64) string {
	if math.IsInf(count, 1) {
		return "over 1e+300"
	}
	return fmt.Sprintf("%.3g", count)
}
