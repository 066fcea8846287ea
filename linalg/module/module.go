// Package module provides finitely generated graded modules as subquotients of
// free modules, the maps between them, chain complexes, free resolutions and
// Betti tables.
//
// Where an answer is not unique, as for the generators of a kernel, it is
// chosen as Macaulay2 chooses it. All values are immutable and safe for
// concurrent use.
package module

import (
	"errors"
	"slices"
	"sync/atomic"

	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/ideal"
)

// Errors for operands that do not fit.
var (
	ErrAmbient = errors.New("expected submodules of the same module")
	ErrNotFree = errors.New("expected a map between free modules")

	errTargets      = errors.New("expected maps with the same target")
	errOutsideImage = errors.New("the image does not lie in the target")
)

// A Module is a subquotient (G + N)/N of a free module, where G is spanned by
// its generators and N by its relations.
type Module struct {
	ring       *ring.Ring
	ambient    []ring.Degree
	generators *linalg.Matrix // nil for the basis of the free module
	relations  *linalg.Matrix // nil for none

	presentation memo[linalg.Matrix]
	kernel       memo[span] // of the map from the cover
	total        memo[span] // G + N
	resolution   memo[Complex]
	hilbert      memo[ideal.Hilbert]
}

// A memo keeps a result once it has been computed in full.
type memo[T any] struct{ result atomic.Pointer[T] }

func (m *memo[T]) get(compute func() (*T, error)) (*T, error) {
	if result := m.result.Load(); result != nil {
		return result, nil
	}
	result, err := compute()
	if err != nil {
		return nil, err
	}
	m.result.Store(result)
	return result, nil
}

// Free returns the free module with generators of the given degrees.
func Free(r *ring.Ring, degrees []ring.Degree) *Module { return &Module{ring: r, ambient: degrees} }

// Image returns the submodule that the columns generate.
func Image(generators *linalg.Matrix) *Module {
	return subquotient(generators.Ring(), generators.Target(), generators, nil)
}

// Cokernel returns the quotient by the columns.
func Cokernel(relations *linalg.Matrix) *Module {
	return subquotient(relations.Ring(), relations.Target(), nil, relations)
}

// Subquotient returns the image of the generators modulo the relations.
func Subquotient(generators, relations *linalg.Matrix) (*Module, error) {
	if err := checkTargets(generators, relations); err != nil {
		return nil, err
	}
	return subquotient(generators.Ring(), generators.Target(), generators, relations), nil
}

// subquotient leaves out relations that are all 0.
func subquotient(r *ring.Ring, ambient []ring.Degree, generators, relations *linalg.Matrix) *Module {
	m := Free(r, ambient)
	if generators != nil {
		m.generators = withoutDegree(generators, ambient)
	}
	if relations != nil && !relations.IsZero() {
		m.relations = withoutDegree(relations, ambient)
	}
	return m
}

// withDegree returns f as a map of the given degree between the same modules.
func withDegree(f *linalg.Matrix, degree ring.Degree) *linalg.Matrix {
	return f.WithDegrees(f.Target(), f.Source(), degree)
}

// withoutDegree returns f as a map of degree 0 to the given target, with its source shifted to match.
func withoutDegree(f *linalg.Matrix, target []ring.Degree) *linalg.Matrix {
	return f.WithDegrees(target, linalg.TensorDegrees(f.Source(), []ring.Degree{f.Degree()}), nil)
}

func sameDegrees(a, b []ring.Degree) bool { return slices.EqualFunc(a, b, ring.Degree.Equal) }

// Ring returns the ring that acts on m.
func (m *Module) Ring() *ring.Ring { return m.ring }

// IsFree reports whether m is given as a free module.
func (m *Module) IsFree() bool { return m.generators == nil && m.relations == nil }

// HasGenerators reports whether m has other generators than those of its ambient module.
func (m *Module) HasGenerators() bool { return m.generators != nil }

// HasRelations reports whether m was given a relation that is not 0.
func (m *Module) HasRelations() bool { return m.relations != nil }

// Generators returns the generators, as columns in the ambient module.
func (m *Module) Generators() *linalg.Matrix {
	if m.generators == nil {
		return linalg.Identity(m.ring, m.ambient)
	}
	return m.generators
}

// Relations returns the relations, as columns in the ambient module.
func (m *Module) Relations() *linalg.Matrix {
	if m.relations == nil {
		return linalg.Zero(m.ring, m.ambient, nil)
	}
	return m.relations
}

// Degrees returns the degrees of the generators.
func (m *Module) Degrees() []ring.Degree {
	if m.generators == nil {
		return m.ambient
	}
	return m.generators.Source()
}

// NumGenerators returns the number of generators.
func (m *Module) NumGenerators() int { return len(m.Degrees()) }

// Ambient returns the free module of which m is a subquotient.
func (m *Module) Ambient() *Module { return Free(m.ring, m.ambient) }

// Cover returns the free module on the generators.
func (m *Module) Cover() *Module { return Free(m.ring, m.Degrees()) }

// Super returns the ambient module modulo the relations, which contains m.
func (m *Module) Super() *Module {
	if m.generators == nil {
		return m
	}
	return m.spannedBy(nil)
}

// spannedBy returns the submodule of m.Super() with the given generators.
func (m *Module) spannedBy(generators *linalg.Matrix) *Module {
	return subquotient(m.ring, m.ambient, generators, m.relations)
}

// IsHomogeneous reports whether the ring, the generators and the relations are.
func (m *Module) IsHomogeneous() bool {
	return m.ring.IsHomogeneous() && (m.generators == nil || m.generators.IsHomogeneous()) &&
		(m.relations == nil || m.relations.IsHomogeneous())
}

// Same reports whether m and n are given by the same matrices and degrees.
func (m *Module) Same(n *Module) bool {
	return m == n || m.ring == n.ring && sameDegrees(m.ambient, n.ambient) &&
		sameMatrix(m.generators, n.generators) && sameMatrix(m.relations, n.relations)
}

func sameMatrix(f, g *linalg.Matrix) bool {
	return f == g || f != nil && g != nil && f.Equal(g) && sameDegrees(f.Source(), g.Source())
}

// Apply returns the module whose generators and relations are the images of
// m's under a function on matrices, such as a change of ring.
func (m *Module) Apply(image func(*linalg.Matrix) (*linalg.Matrix, error)) (*Module, error) {
	relations, err := image(m.Relations())
	if err != nil {
		return nil, err
	}
	if m.generators == nil {
		return Cokernel(relations), nil
	}
	generators, err := image(m.generators)
	if err != nil {
		return nil, err
	}
	return Subquotient(generators, relations)
}

// beside returns the columns of f and g, which have one ring and as many rows.
func beside(f, g *linalg.Matrix) *linalg.Matrix {
	return linalg.New(f.Ring(), f.Target(), slices.Concat(f.Source(), g.Source()), slices.Concat(f.Columns(), g.Columns()))
}

// interval returns the integers from low up to high-1.
func interval(low, high int) []int {
	ns := make([]int, max(high-low, 0))
	for i := range ns {
		ns[i] = low + i
	}
	return ns
}
