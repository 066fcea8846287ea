// Package abandon keeps the interpreter responsive during library calls that cannot be interrupted.
package abandon

import (
	"context"
	"math/big"
)

// Run makes the call beside its caller, and gives it up if ctx ends; it then
// runs on to its end unseen. The call must change nothing that the caller reads.
func Run[R any](ctx context.Context, run func() R) (R, error) {
	var (
		result   R
		panicked any
	)
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() { panicked = recover() }()
		result = run()
	}()
	select {
	case <-done:
		if panicked != nil {
			panic(panicked)
		}
		return result, nil
	case <-ctx.Done():
		var none R
		return none, context.Cause(ctx)
	}
}

// IsLong reports whether an integer is so long that printing, a gcd or a test for primality can take milliseconds.
func IsLong(n *big.Int) bool { return n.BitLen() > 1<<11 }
