package builtin

import "context"

// abandonable runs a library call that cannot be interrupted beside the
// interpreter, and gives it up if the statement is interrupted; it then runs on
// to its end unseen. The call must change nothing that the interpreter reads.
func abandonable[R any](c *call, run func() R) (R, error) {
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
	ctx := c.Context()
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
