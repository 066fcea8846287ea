package module

import (
	"context"
	"errors"

	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/groebner"
)

// This file puts the Groebner engine in terms of matrices.

// Target returns the target of f as the Groebner engine sees it.
func Target(f *linalg.Matrix) groebner.Module {
	heft := f.Ring().Heft()
	return groebner.Module{Ring: f.Ring(), Rank: f.NumRows(), Degrees: mapped(f.Target(), func(d ring.Degree) int { return d.Dot(heft) })}
}

// withColumns returns the map to the target of f with the given columns.
func withColumns(f *linalg.Matrix, columns []ring.Vector) *linalg.Matrix {
	return linalg.New(f.Ring(), f.Target(), nil, columns)
}

// replaceColumns returns the map with the degrees of f and other columns.
func replaceColumns(f *linalg.Matrix, columns []ring.Vector) *linalg.Matrix {
	return linalg.New(f.Ring(), f.Target(), f.Source(), columns).WithDegrees(f.Target(), f.Source(), f.Degree())
}

// A span is a submodule of a free module, held as its Groebner basis.
type span struct{ basis *groebner.Basis }

func newSpan(ctx context.Context, f *linalg.Matrix) (*span, error) {
	basis, err := groebner.OfModule(ctx, Target(f), f.Columns())
	return &span{basis}, err
}

// reduce returns the normal forms of the columns.
func (s *span) reduce(ctx context.Context, f *linalg.Matrix) (*linalg.Matrix, error) {
	columns, err := s.basis.Remainders(ctx, f.Columns())
	if err != nil {
		return nil, err
	}
	return replaceColumns(f, columns), nil
}

func (s *span) contains(ctx context.Context, f *linalg.Matrix) (bool, error) {
	remainders, err := s.reduce(ctx, f)
	return err == nil && remainders.IsZero(), err
}

// minimalColumns returns fewer generators of the image of f: the fewest, if f is homogeneous.
func minimalColumns(ctx context.Context, f *linalg.Matrix) (*linalg.Matrix, error) {
	if f.IsZero() {
		return withColumns(f, nil), nil
	}
	columns, err := groebner.Trim(ctx, Target(f), f.Columns(), nil)
	if err != nil {
		return nil, err
	}
	return SortColumns(withColumns(f, columns), 1, 1), nil
}

func checkTargets(f, g *linalg.Matrix) error {
	if f.Ring() != g.Ring() {
		return ring.ErrDifferentRings
	}
	if f.NumRows() != g.NumRows() {
		return errors.New("expected maps with the same target")
	}
	return nil
}

// Syzygies returns generators of the kernel of f, which are minimal if f is homogeneous.
func Syzygies(ctx context.Context, f *linalg.Matrix) (*linalg.Matrix, error) {
	return Modulo(ctx, f, withColumns(f, nil))
}

// Modulo returns generators of the vectors that f sends into the image of g.
func Modulo(ctx context.Context, f, g *linalg.Matrix) (*linalg.Matrix, error) {
	if err := checkTargets(f, g); err != nil {
		return nil, err
	}
	if f.IsZero() {
		return linalg.Identity(f.Ring(), f.Source()), nil
	}
	columns, err := groebner.Syzygies(ctx, Target(f), f.Columns(), g.Columns())
	if err != nil {
		return nil, err
	}
	return SortColumns(linalg.New(f.Ring(), f.Source(), nil, columns), 1, 1), nil
}

// Divide returns the matrices with f = g*quotient + remainder, where the
// columns of the remainder are normal forms modulo the image of g.
func Divide(ctx context.Context, f, g *linalg.Matrix) (quotient, remainder *linalg.Matrix, err error) {
	if err := checkTargets(f, g); err != nil {
		return nil, nil, err
	}
	tracked, err := groebner.Track(ctx, Target(g), g.Columns(), nil)
	if err != nil {
		return nil, nil, err
	}
	quotients, remainders, err := tracked.Divide(ctx, f.Columns())
	if err != nil {
		return nil, nil, err
	}
	return replaceColumns(linalg.Zero(f.Ring(), g.Source(), f.Source()), quotients), replaceColumns(f, remainders), nil
}
