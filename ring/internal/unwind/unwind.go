// Package unwind lets a long chain of arithmetic, which can fail only by
// cancellation or by a limit, return plain values. A failure unwinds the stack,
// and Catch turns it back into an error at the edge of the package.
package unwind

import "context"

type failure struct{ err error }

// Catch stores a failure in err, and must be deferred. Any other panic goes on.
func Catch(err *error) {
	switch p := recover().(type) {
	case nil:
	case failure:
		*err = p.err
	default:
		panic(p)
	}
}

// On fails with err, unless that is nil.
func On(err error) {
	if err != nil {
		panic(failure{err})
	}
}

// Check returns v, or fails with err.
func Check[T any](v T, err error) T {
	On(err)
	return v
}

// Poll fails if ctx has ended.
func Poll(ctx context.Context) { On(ctx.Err()) }
