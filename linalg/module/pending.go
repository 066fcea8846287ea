package module

import (
	"context"
	"errors"

	"m2lite/linalg"
)

var errPending = errors.New("bases of submodules are not available")

type span struct{}

func newSpan(context.Context, *linalg.Matrix) (*span, error)                 { return nil, errPending }
func (*span) reduce(context.Context, *linalg.Matrix) (*linalg.Matrix, error) { return nil, errPending }
func (*span) contains(context.Context, *linalg.Matrix) (bool, error)         { return false, errPending }
func (*Module) coverKernel(context.Context) (*span, error)                   { return nil, errPending }
func (*Module) Presentation(context.Context) (*linalg.Matrix, error)         { return nil, errPending }
func (*Module) Trim(context.Context) (*Module, error)                        { return nil, errPending }
func minimalColumns(context.Context, *linalg.Matrix) (*linalg.Matrix, error) { return nil, errPending }
func Modulo(_ context.Context, _, _ *linalg.Matrix) (*linalg.Matrix, error)  { return nil, errPending }
func Divide(_ context.Context, _, _ *linalg.Matrix) (_, _ *linalg.Matrix, _ error) {
	return nil, nil, errPending
}
