// Package work carries what a long computation needs from its caller: the
// number of threads, a sink for progress, and the user's random stream.
//
// The first two travel in the context that also cancels the computation, so
// they reach every nested step.
package work

import (
	"context"
	"fmt"
	"math/big"
	"runtime"
)

type (
	threadsKey  struct{}
	progressKey struct{}
)

// WithThreads returns a context whose computations use at most n threads.
func WithThreads(ctx context.Context, n int) context.Context {
	return context.WithValue(ctx, threadsKey{}, max(n, 1))
}

// Threads returns the number of threads allowed by ctx: by default, all cores.
func Threads(ctx context.Context) int {
	if n, ok := ctx.Value(threadsKey{}).(int); ok {
		return n
	}
	return runtime.GOMAXPROCS(0)
}

// WithProgress returns a context whose computations describe their state to
// sink, one short line at a time. The sink may be called from any goroutine.
// A nil sink silences the reports.
func WithProgress(ctx context.Context, sink func(line string)) context.Context {
	return context.WithValue(ctx, progressKey{}, sink)
}

// Report sends a line to the progress sink of ctx, if there is one.
func Report(ctx context.Context, format string, args ...any) {
	if sink, _ := ctx.Value(progressKey{}).(func(string)); sink != nil {
		sink(fmt.Sprintf(format, args...))
	}
}

// A Source is a stream of random integers that the caller has seeded.
type Source interface {
	// IntN returns an integer in [0, n), for n > 0.
	IntN(n int) int
	// BigIntN returns an integer in [0, n), for n > 0.
	BigIntN(n *big.Int) *big.Int
}
