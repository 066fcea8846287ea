package value

import (
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
)

// A Module is a module of the language, and the type of its vectors.
type Module struct {
	Caching
	Ring    *Ring
	Algebra *module.Module
	// Summands are set for a direct sum, and Keys if they were given names.
	Summands []*Module
	Keys     []Value

	vectors *Class
}

// NewModule returns m, a module over r.Algebra, as a value.
func NewModule(r *Ring, m *module.Module) *Module { return &Module{Ring: r, Algebra: m} }

// FreeModule returns the free module with generators of the given degrees.
func FreeModule(r *Ring, degrees []ring.Degree) *Module {
	return NewModule(r, module.Free(r.Algebra, degrees))
}

// Class returns Module.
func (*Module) Class() *Class { return ModuleClass }

// Instances returns the class of the module's vectors.
func (m *Module) Instances() *Class {
	if m.vectors == nil {
		m.vectors = NewClass(ModuleClass, VectorClass)
		m.vectors.setOwner(m)
	}
	return m.vectors
}

// Hash depends on the ring, the generators with their degrees, and the relations.
func (m *Module) Hash() uint32 {
	h := m.Ring.Hash()
	for _, degree := range m.Algebra.Degrees() {
		h = h*31 + 1
		for _, d := range degree {
			h = h*27457 + uint32(d)
		}
	}
	if m.Algebra.HasGenerators() {
		h = h*31 + hashColumns(m.Algebra.Generators().Columns()...)
	}
	return h*31 + hashColumns(m.Algebra.Relations().Columns()...)
}

// Same reports whether other is given by the same matrices.
func (m *Module) Same(other Value) bool {
	n, ok := other.(*Module)
	return ok && m.Ring == n.Ring && m.Algebra.Same(n.Algebra)
}

func hashColumns(columns ...ring.Vector) uint32 {
	var h uint32
	for _, v := range columns {
		h *= 1299833
		for _, e := range v {
			h = h*27457 + uint32(e.Row) + uint32(e.Poly.Hash())
		}
	}
	return h & 0x7fffffff
}

// A Matrix is a map of modules.
type Matrix struct {
	Caching
	Target, Source *Module
	Map            *module.Map
}

// NewMatrix returns f, a matrix over r.Algebra, as a map between free modules.
func NewMatrix(r *Ring, f *linalg.Matrix) *Matrix { return NewMap(r, module.FreeMap(f)) }

// NewMap returns f, a map over r.Algebra, as a value. An end of f that is one
// of the known modules stays that value, with its summands.
func NewMap(r *Ring, f *module.Map, known ...*Module) *Matrix {
	end := func(m *module.Module) *Module {
		for _, n := range known {
			if n.Algebra == m {
				return n
			}
		}
		return NewModule(r, m)
	}
	return &Matrix{Target: end(f.Target()), Source: end(f.Source()), Map: f}
}

// Class returns Matrix.
func (*Matrix) Class() *Class { return MatrixClass }

// Ring returns the ring of the entries.
func (f *Matrix) Ring() *Ring { return f.Target.Ring }

// Entries returns the matrix of f on the generators of its source and target.
func (f *Matrix) Entries() *linalg.Matrix { return f.Map.Matrix() }

// Hash depends on the entries.
func (f *Matrix) Hash() uint32 { return hashColumns(f.Entries().Columns()...) }

// Same reports whether other has the same entries, between the same modules.
func (f *Matrix) Same(other Value) bool {
	g, ok := other.(*Matrix)
	return ok && f.Target.Same(g.Target) && f.Source.Same(g.Source) && f.Entries().Equal(g.Entries())
}

// A Vector is an element of a module.
type Vector struct {
	Module *Module
	// Coordinates write the element in the module's generators, in normal form.
	Coordinates ring.Vector
	// Components are those of the element in the ambient free module.
	Components ring.Vector
}

// Class returns the vector's module.
func (v *Vector) Class() *Class { return v.Module.Instances() }

// Kind returns Vector.
func (*Vector) Kind() *Class { return VectorClass }

// Hash depends on the coordinates.
func (v *Vector) Hash() uint32 { return hashColumns(v.Coordinates) }

// Same reports whether other is the same element of the same module.
func (v *Vector) Same(other Value) bool {
	w, ok := other.(*Vector)
	return ok && v.Module.Same(w.Module) && v.Coordinates.Equal(w.Coordinates)
}
