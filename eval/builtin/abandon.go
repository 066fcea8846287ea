package builtin

import (
	"math/big"
	"slices"

	"m2lite/eval/internal/abandon"
)

// abandonable runs a library call that an interrupt of the statement gives up.
func abandonable[R any](c *call, run func() R) (R, error) { return abandon.Run(c.Context(), run) }

// abandonableIfLong spares short operands the cost of a goroutine.
func abandonableIfLong[R any](c *call, run func() R, operands ...*big.Int) (R, error) {
	if slices.ContainsFunc(operands, abandon.IsLong) {
		return abandonable(c, run)
	}
	return run(), nil
}
