package builtin

import (
	"cmp"
	"math/big"
	"slices"

	"m2lite/eval/internal/abandon"
)

// abandonable runs a library call that an interrupt of the statement gives up.
func abandonable[R any](c *call, run func() (R, error)) (R, error) {
	type outcome struct {
		result R
		err    error
	}
	o, err := abandon.Run(c.Context(), func() (o outcome) {
		o.result, o.err = run()
		return o
	})
	return o.result, cmp.Or(err, o.err)
}

// abandonableIfLong spares short operands the cost of a goroutine.
func abandonableIfLong[R any](c *call, run func() (R, error), operands ...*big.Int) (R, error) {
	if slices.ContainsFunc(operands, abandon.IsLong) {
		return abandonable(c, run)
	}
	return run()
}
