package module

import (
	"context"
	"errors"

	"m2lite/linalg"
	"m2lite/ring"
)

// A Map is a homomorphism of modules. Column j of its matrix writes the image
// of generator j in the generators of the target, in normal form.
type Map struct {
	target, source *Module
	matrix         *linalg.Matrix
}

// FreeMap returns a matrix as a map between free modules.
func FreeMap(f *linalg.Matrix) *Map {
	return &Map{Free(f.Ring(), f.Target()), Free(f.Ring(), f.Source()), f}
}

// NewMap returns the map with the entries and the degree of f. It does not
// check that the map is well defined.
func NewMap(ctx context.Context, target, source *Module, f *linalg.Matrix) (*Map, error) {
	switch {
	case f.Ring() != target.ring || f.Ring() != source.ring:
		return nil, ring.ErrDifferentRings
	case f.NumRows() != target.NumGenerators() || f.NumColumns() != source.NumGenerators():
		return nil, errors.New("expected a matrix with a row for each generator of the target and a column for each of the source")
	}
	f = f.WithDegrees(target.Degrees(), nonNil(source.Degrees()), f.Degree())
	if !target.IsFree() && !f.IsZero() {
		kernel, err := target.coverKernel(ctx)
		if err != nil {
			return nil, err
		}
		if f, err = kernel.reduce(ctx, f); err != nil {
			return nil, err
		}
	}
	return &Map{target, source, f}, nil
}

// nonNil keeps an empty list of degrees from being taken for one left out.
func nonNil(degrees []ring.Degree) []ring.Degree {
	if degrees == nil {
		return []ring.Degree{}
	}
	return degrees
}

// ZeroMap returns the zero map between two modules over one ring.
func ZeroMap(target, source *Module) *Map {
	return &Map{target, source, linalg.Zero(target.ring, target.Degrees(), source.Degrees())}
}

// Identity returns the identity map of m.
func (m *Module) Identity(ctx context.Context) (*Map, error) {
	return NewMap(ctx, m, m, linalg.Identity(m.ring, m.Degrees()))
}

// Target returns the module that f maps to.
func (f *Map) Target() *Module { return f.target }

// Source returns the module that f maps from.
func (f *Map) Source() *Module { return f.source }

// Matrix returns the map between the covers.
func (f *Map) Matrix() *linalg.Matrix { return f.matrix }

// IsFree reports whether source and target are given as free modules.
func (f *Map) IsFree() bool { return f.target.IsFree() && f.source.IsFree() }

// IsHomogeneous reports whether the modules and the matrix are.
func (f *Map) IsHomogeneous() bool {
	return f.target.IsHomogeneous() && f.source.IsHomogeneous() && f.matrix.IsHomogeneous()
}

// Compose returns f after g. Free modules that meet need only have the same rank.
func (f *Map) Compose(ctx context.Context, g *Map) (*Map, error) {
	if !f.source.IsFree() || !g.target.IsFree() {
		same, err := f.source.Equal(ctx, g.target)
		if err != nil {
			return nil, err
		}
		if !same || !sameMatrix(f.source.generators, g.target.generators) {
			return nil, errors.New("maps not composable")
		}
	}
	product, err := f.matrix.Mul(ctx, g.matrix)
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, f.target, g.source, product)
}

// Add returns f+g, between the modules of f.
func (f *Map) Add(ctx context.Context, g *Map) (*Map, error) {
	sum, err := f.matrix.Add(g.matrix)
	if err != nil {
		return nil, err
	}
	if !sameMatrix(f.target.generators, g.target.generators) || !sameMatrix(f.source.generators, g.source.generators) {
		return nil, errors.New("expected maps between the same modules")
	}
	return NewMap(ctx, f.target, f.source, sum)
}

// Neg returns -f.
func (f *Map) Neg(ctx context.Context) (*Map, error) {
	return NewMap(ctx, f.target, f.source, f.matrix.Neg())
}

// Scale returns c*f.
func (f *Map) Scale(ctx context.Context, c *ring.Poly) (*Map, error) {
	product, err := f.matrix.Scale(ctx, c)
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, f.target, f.source, product)
}

// Images returns the images of the generators, as columns in the target's ambient module.
func (f *Map) Images(ctx context.Context) (*linalg.Matrix, error) {
	return f.target.embed(ctx, f.matrix)
}

// embed turns combinations of the generators into columns in the ambient module.
func (m *Module) embed(ctx context.Context, combinations *linalg.Matrix) (*linalg.Matrix, error) {
	if m.generators == nil {
		return combinations, nil
	}
	return m.generators.Mul(ctx, combinations)
}

// Super returns f as a map to the module that contains its target.
func (f *Map) Super(ctx context.Context) (*Map, error) {
	images, err := f.Images(ctx)
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, f.target.Super(), f.source, images)
}

// Equal reports whether f and g are the same function between equal modules.
func (f *Map) Equal(ctx context.Context, g *Map) (bool, error) {
	if same, err := f.target.Equal(ctx, g.target); !same || err != nil {
		return false, err
	}
	if same, err := f.source.Equal(ctx, g.source); !same || err != nil {
		return false, err
	}
	if f.IsFree() && g.IsFree() {
		return f.matrix.Equal(g.matrix), nil
	}
	change, err := Induced(ctx, g.source, f.source, f.source.Generators())
	if err == nil {
		g, err = g.Compose(ctx, change)
	}
	if err == nil {
		g, err = g.Super(ctx)
	}
	if err == nil {
		f, err = f.Super(ctx)
	}
	return err == nil && f.matrix.Equal(g.matrix), err
}

// Induced returns the map that sends the generators of the source to the given
// columns of the target's ambient module, which must lie in the target.
func Induced(ctx context.Context, target, source *Module, images *linalg.Matrix) (*Map, error) {
	if target.generators == nil {
		return NewMap(ctx, target, source, images)
	}
	quotient, remainder, err := Divide(ctx, images, beside(target.generators, target.Relations()))
	if err != nil {
		return nil, err
	}
	if !remainder.IsZero() {
		return nil, errOutsideImage
	}
	return NewMap(ctx, target, source, quotient.SelectRows(interval(0, target.NumGenerators())))
}

// Image returns the image of f, a submodule of its target.
func (f *Map) Image(ctx context.Context) (*Module, error) {
	images, err := f.Images(ctx)
	if err != nil {
		return nil, err
	}
	return f.target.spannedBy(images), nil
}

// Cokernel returns the target modulo the image.
func (f *Map) Cokernel(ctx context.Context) (*Module, error) {
	images, err := f.Images(ctx)
	if err != nil {
		return nil, err
	}
	return f.target.modulo(images), nil
}

// Kernel returns the kernel of f, a submodule of its source.
func (f *Map) Kernel(ctx context.Context) (*Module, error) {
	if f.matrix.IsZero() {
		return f.source, nil
	}
	columns, err := f.Images(ctx)
	if err == nil {
		columns, err = Modulo(ctx, columns, f.target.Relations())
	}
	if err == nil {
		columns, err = f.source.embed(ctx, columns)
	}
	if err != nil {
		return nil, err
	}
	return f.source.spannedBy(columns), nil
}

// IsWellDefined reports whether f sends the relations among the generators to 0.
func (f *Map) IsWellDefined(ctx context.Context) (bool, error) {
	relations, err := f.source.Presentation(ctx)
	if err == nil {
		relations, err = f.matrix.Mul(ctx, relations)
	}
	if err != nil {
		return false, err
	}
	image, err := NewMap(ctx, f.target, Free(f.source.ring, relations.Source()), relations)
	return err == nil && image.matrix.IsZero(), err
}

// targetRelations returns the presentation of the target that f and g must share.
func (f *Map) targetRelations(ctx context.Context, g *Map) (*linalg.Matrix, error) {
	if !sameMatrix(f.target.generators, g.target.generators) || f.matrix.NumRows() != g.matrix.NumRows() {
		return nil, errTargets
	}
	return g.target.Presentation(ctx)
}

// Factor returns q and r with f = g*q + r, where r is the normal form of f
// modulo the image of g. The maps have one target.
func (f *Map) Factor(ctx context.Context, g *Map) (q, r *Map, err error) {
	relations, err := f.targetRelations(ctx, g)
	if err != nil {
		return nil, nil, err
	}
	quotient, remainder, err := Divide(ctx, f.matrix, beside(withoutDegree(g.matrix, g.matrix.Target()), relations))
	if err != nil {
		return nil, nil, err
	}
	quotient = quotient.SelectRows(interval(0, g.source.NumGenerators()))
	quotient = withDegree(quotient, f.matrix.Degree().Sub(g.matrix.Degree()))
	if q, err = NewMap(ctx, g.source, f.source, quotient); err != nil {
		return nil, nil, err
	}
	r, err = NewMap(ctx, f.target, f.source, remainder)
	return q, r, err
}

// Preimage returns a map h with g*h = f, for a map f whose image lies in that of g.
func (f *Map) Preimage(ctx context.Context, g *Map) (*Map, error) {
	h, remainder, err := f.Factor(ctx, g)
	if err == nil && !remainder.matrix.IsZero() {
		return nil, errOutsideImage
	}
	return h, err
}

// Reduce returns the normal form of f modulo the image of g, which has the same target.
func (f *Map) Reduce(ctx context.Context, g *Map) (*Map, error) {
	relations, err := f.targetRelations(ctx, g)
	if err != nil {
		return nil, err
	}
	remainder, err := NewMap(ctx, Cokernel(beside(g.matrix, relations)), f.source, f.matrix)
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, f.target, f.source, remainder.matrix)
}
