package module

import (
	"context"
	"errors"
	"slices"

	"m2lite/linalg"
	"m2lite/linalg/module/internal/buchberger"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/groebner"
)

// This file puts the Groebner engines in terms of matrices.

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
	return withDegree(linalg.New(f.Ring(), f.Target(), f.Source(), columns), f.Degree())
}

// overIntegers reports whether bases over r need the engine that allows for ZZ.
func overIntegers(r *ring.Ring) bool {
	_, ok := r.Coefficients().(coeff.Integers)
	return ok
}

// smallWork is the number of terms that Buchberger's algorithm may handle, for
// Macaulay2's choice among the right answers, before the matrix engine takes over.
const smallWork = 1 << 19

// classical runs Buchberger's algorithm on the columns of f modulo those of g.
// It returns buchberger.ErrBudget if the matrix engine should be used.
func classical(ctx context.Context, f *linalg.Matrix, relations []ring.Vector) (*buchberger.Basis, error) {
	budget := smallWork
	switch f.Ring().Coefficients().(type) {
	case coeff.Integers:
		budget = -1
	case coeff.Reals:
		return nil, buchberger.ErrBudget
	}
	if f.Ring().Order().IsLaurent() {
		return nil, buchberger.ErrBudget
	}
	return buchberger.Compute(ctx, Target(f), f.Columns(), relations, budget)
}

// A span is a submodule of a free module, held as its reduced Groebner basis.
type span struct {
	elements   []ring.Vector
	remainders func(context.Context, []ring.Vector) ([]ring.Vector, error)
	basis      *groebner.Basis // nil over the integers
}

func newSpan(ctx context.Context, f *linalg.Matrix) (*span, error) {
	if !overIntegers(f.Ring()) || f.Ring().Order().IsLaurent() {
		basis, err := groebner.OfModule(ctx, Target(f), f.Columns())
		if err != nil {
			return nil, err
		}
		return &span{basis.Vectors(), basis.Remainders, basis}, nil
	}
	basis, err := classical(ctx, withColumns(f, nil), f.Columns())
	if err != nil {
		return nil, err
	}
	elements, err := basis.Elements(ctx)
	return &span{elements: elements, remainders: func(ctx context.Context, vectors []ring.Vector) ([]ring.Vector, error) {
		_, remainders, err := basis.Divide(ctx, vectors)
		return remainders, err
	}}, err
}

// reduce returns the normal forms of the columns.
func (s *span) reduce(ctx context.Context, f *linalg.Matrix) (*linalg.Matrix, error) {
	columns, err := s.remainders(ctx, f.Columns())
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
	if overIntegers(f.Ring()) {
		return minimalIntegerColumns(ctx, f)
	}
	var columns []ring.Vector
	err := buchberger.ErrBudget
	if !f.Ring().IsHomogeneous() || !f.IsHomogeneous() {
		var basis *buchberger.Basis
		if basis, err = classical(ctx, withColumns(f, nil), f.Columns()); err == nil {
			columns, err = basis.Minimal(ctx)
		}
	}
	if errors.Is(err, buchberger.ErrBudget) {
		columns, err = groebner.Trim(ctx, Target(f), f.Columns(), nil)
	}
	if err != nil {
		return nil, err
	}
	return arranged(withColumns(f, columns)), nil
}

// arranged puts computed generators in their standard order, and over a field makes them monic.
func arranged(f *linalg.Matrix) *linalg.Matrix {
	if r := f.Ring(); r.Vars() == 0 && r.Coefficients().IsField() {
		f = monicColumns(f)
	}
	return SortColumns(f, 1, 1)
}

func checkTargets(f, g *linalg.Matrix) error {
	if f.Ring() != g.Ring() {
		return ring.ErrDifferentRings
	}
	if f.NumRows() != g.NumRows() {
		return errTargets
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
	graded := beside(f, g).IsHomogeneous() || g.NumColumns() == 0 && f.IsHomogeneous()
	if overIntegers(f.Ring()) || !f.Ring().IsHomogeneous() || !graded {
		var columns []ring.Vector
		basis, err := classical(ctx, f, g.Columns())
		if err == nil {
			columns, err = basis.Syzygies(ctx)
		}
		if !errors.Is(err, buchberger.ErrBudget) {
			syzygies := arranged(linalg.New(f.Ring(), f.Source(), nil, columns))
			if err == nil && f.IsHomogeneous() && g.IsHomogeneous() && Image(syzygies).isGraded() {
				// Homogeneous maps come this way if their degree is not 0.
				return withoutRedundant(ctx, syzygies)
			}
			return syzygies, err
		}
	}
	columns, err := groebner.Syzygies(ctx, Target(f), f.Columns(), g.Columns())
	if err != nil {
		return nil, err
	}
	return arranged(linalg.New(f.Ring(), f.Source(), nil, columns)), nil
}

// withoutRedundant keeps as few of the columns of a homogeneous matrix as generate its image.
func withoutRedundant(ctx context.Context, f *linalg.Matrix) (*linalg.Matrix, error) {
	kept, err := groebner.Minimal(ctx, Target(f), f.Columns(), nil)
	if err != nil {
		return nil, err
	}
	return f.SelectColumns(slices.Sorted(slices.Values(kept))), nil
}

// Divide returns the matrices with f = g*quotient + remainder, where the
// columns of the remainder are normal forms modulo the image of g.
func Divide(ctx context.Context, f, g *linalg.Matrix) (quotient, remainder *linalg.Matrix, err error) {
	if err := checkTargets(f, g); err != nil {
		return nil, nil, err
	}
	quotients, remainders, err := divideColumns(ctx, f, g)
	if err != nil {
		return nil, nil, err
	}
	return replaceColumns(linalg.Zero(f.Ring(), g.Source(), f.Source()), quotients), replaceColumns(f, remainders), nil
}

// smallMatrix is the most entries of a matrix over a field that is eliminated one column at a time.
const smallMatrix = 1 << 10

func divideColumns(ctx context.Context, f, g *linalg.Matrix) (quotients, remainders []ring.Vector, err error) {
	r := g.Ring()
	if _, inexact := r.Coefficients().(coeff.Reals); r.Vars() == 0 && !inexact && !overIntegers(r) && g.NumRows()*g.NumColumns() <= smallMatrix {
		return divideConstants(ctx, f, g)
	}
	small, err := classical(ctx, g, nil)
	if err == nil {
		quotients, remainders, err = small.Divide(ctx, f.Columns())
	}
	if !errors.Is(err, buchberger.ErrBudget) {
		return quotients, remainders, err
	}
	large, err := groebner.Track(ctx, Target(g), g.Columns(), nil)
	if err != nil {
		return nil, nil, err
	}
	return large.Divide(ctx, f.Columns())
}
