package module

import (
	"context"
	"slices"

	"m2lite/linalg"
	"m2lite/ring"
)

// Homogenize returns the module of the homogenized elements of m, by variable v
// and with the given weights. If v already occurs in m or in the relations of its
// ring, it is the span of a homogenized Groebner basis.
func (m *Module) Homogenize(ctx context.Context, v int, weights []int) (*Module, error) {
	if m.IsFree() {
		return m, nil
	}
	if m.generators != nil {
		m = m.spannedBy(beside(m.generators, m.Relations()))
	}
	return m.Apply(func(f *linalg.Matrix) (*linalg.Matrix, error) { return homogenizeImage(ctx, f, v, weights) })
}

// homogenizeImage homogenizes a Groebner basis. That is enough if no leading term
// gains a power of v, as in a graded order; otherwise only up to saturation by v.
func homogenizeImage(ctx context.Context, f *linalg.Matrix, v int, weights []int) (*linalg.Matrix, error) {
	s, err := newSpan(ctx, f)
	if err != nil {
		return nil, err
	}
	basis := withColumns(f, s.elements)
	homogenized, err := Homogenize(ctx, basis, v, weights)
	if err != nil {
		return nil, err
	}
	free, h := Target(f), newHomogenizer(f, v, weights)
	leadGains := func(column ring.Vector) bool {
		lead := free.LeadEntry(column)
		return h.degree(ring.Vector{{Row: lead.Row, Poly: lead.Poly.MonomialAt(0)}}) != h.degree(column)
	}
	if !slices.ContainsFunc(s.elements, leadGains) || usesVariable(basis, v) {
		return homogenized, nil
	}
	image := Image(homogenized)
	saturated, err := image.Saturate(ctx, []*ring.Poly{f.Ring().Var(v)})
	if err != nil {
		return nil, err
	}
	if same, err := image.Contains(ctx, saturated); same || err != nil {
		return homogenized, err
	}
	return saturated.Generators(), nil
}

// usesVariable reports whether variable v occurs in f or in the relations of its ring.
func usesVariable(f *linalg.Matrix, v int) bool {
	uses := func(x *ring.Poly) bool { return x.DegreeIn(v) > 0 }
	return slices.ContainsFunc(f.Ring().Relations(), uses) || slices.ContainsFunc(f.Columns(), func(column ring.Vector) bool {
		return slices.ContainsFunc(column, func(e ring.Entry) bool { return uses(e.Poly) })
	})
}

// Homogenize multiplies each term by the power of variable v that brings it to
// the largest weighted degree in its column; the least, if v has a negative weight.
func Homogenize(ctx context.Context, f *linalg.Matrix, v int, weights []int) (*linalg.Matrix, error) {
	h, columns := newHomogenizer(f, v, weights), make([]ring.Vector, f.NumColumns())
	for j, column := range f.Columns() {
		degree := h.degree(column)
		for _, e := range column {
			g, err := e.Poly.Homogenize(ctx, v, weights, degree-h.offsets[e.Row])
			if err != nil {
				return nil, err
			}
			columns[j] = append(columns[j], ring.NewVector(g).Shift(e.Row)...)
		}
	}
	return withColumns(f, columns), nil
}

// A homogenizer weighs the terms of the vectors of a free module.
type homogenizer struct {
	weights, offsets []int // of the variables and of the rows
	downward         bool  // the homogenizing variable lowers the degree
}

// newHomogenizer weighs the rows of f by their degrees, or in a multigraded ring by their hefts.
func newHomogenizer(f *linalg.Matrix, v int, weights []int) homogenizer {
	h := homogenizer{weights, Target(f).Degrees, weights != nil && weights[v] < 0}
	if f.Ring().DegreeLength() == 1 {
		h.offsets = mapped(f.Target(), func(d ring.Degree) int { return d[0] })
	}
	return h
}

// degree returns the weight that the terms of a vector have once it is homogenized.
func (h homogenizer) degree(column ring.Vector) int {
	low, high := weightRange(column, h.weights, h.offsets)
	if h.downward {
		return low
	}
	return high
}
