package value

import (
	"context"
	"slices"

	"m2lite/ring"
)

// Generators returns the generators of r over its coefficient ring, in r.Algebra.
// Those of a Galois field or a fraction field are the ones of its Base.
func (r *Ring) Generators() []*ring.Poly {
	if r.Class() == GaloisFieldClass || r.Class() == FractionFieldClass {
		return r.promoted(r.Base, r.Base.Generators())
	}
	return r.Algebra.Gens()
}

func (r *Ring) promoted(from *Ring, polys []*ring.Poly) []*ring.Poly {
	for i, f := range polys {
		polys[i], _ = r.PromoteFrom(context.Background(), from, f)
	}
	return polys
}

// below returns the ring whose generators come after r's own, or nil.
func (r *Ring) below() *Ring {
	switch {
	case r.Polynomial() != nil:
		return r.Scalars()
	case r.Class() == FractionFieldClass:
		return r.Base.Scalars()
	}
	return nil
}

// GaloisField returns the Galois field that r is, or is built over, or nil.
// Its generator is the last of AllGenerators.
func (r *Ring) GaloisField() *Ring {
	for r != nil && r.Class() != GaloisFieldClass {
		r = r.below()
	}
	return r
}

// AllGenerators returns the generators of r, then those of the coefficient rings below it.
func (r *Ring) AllGenerators() []*ring.Poly {
	if k := r.below(); k != nil {
		return append(r.Generators(), r.promoted(k, k.AllGenerators())...)
	}
	return r.Generators()
}

// AllVariables returns the names of AllGenerators.
func (r *Ring) AllVariables() []Value {
	if k := r.below(); k != nil {
		return slices.Concat(r.Variables, k.AllVariables())
	}
	return r.Variables
}

// VariableIndex returns the position of e among its ring's Generators, or -1.
func (e *RingElement) VariableIndex() int {
	if e.Ring.Polynomial() == nil {
		return slices.IndexFunc(e.Ring.Generators(), e.Poly.Equal)
	}
	if support := e.Poly.Support(); len(support) == 1 && e.Poly.Equal(e.Ring.Algebra.Var(support[0])) {
		return support[0]
	}
	return -1
}

// GeneratorIndex returns the position of f among AllGenerators, or -1.
func (r *Ring) GeneratorIndex(f *ring.Poly) int {
	if r.Polynomial() != nil {
		if i := (&RingElement{r, f}).VariableIndex(); i >= 0 {
			return i
		}
	}
	return slices.IndexFunc(r.AllGenerators(), f.Equal)
}
