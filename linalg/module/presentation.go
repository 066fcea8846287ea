package module

import (
	"context"
	"slices"

	"m2lite/linalg"
	"m2lite/ring"
)

// Presentation returns the relations among the generators: m is its cokernel.
func (m *Module) Presentation(ctx context.Context) (*linalg.Matrix, error) {
	if m.generators == nil {
		return m.Relations(), nil
	}
	return m.presentation.get(func() (*linalg.Matrix, error) { return Modulo(ctx, m.generators, m.Relations()) })
}

// coverKernel returns the span of the presentation.
func (m *Module) coverKernel(ctx context.Context) (*span, error) {
	return m.kernel.get(func() (*span, error) {
		relations, err := m.Presentation(ctx)
		if err != nil {
			return nil, err
		}
		return newSpan(ctx, relations)
	})
}

// isGraded reports whether Nakayama's lemma holds for m, so that its minimal
// generators can be read off at the origin.
func (m *Module) isGraded() bool {
	return m.IsHomogeneous() && m.ring.Coefficients().IsField() && (m.ring.Vars() == 0 || m.ring.Heft() != nil)
}

// MinimalGenerators returns fewer generators, as columns in the ambient module:
// the fewest, if m is homogeneous.
func (m *Module) MinimalGenerators(ctx context.Context) (_ *linalg.Matrix, err error) {
	switch {
	case m.IsFree():
		return m.Generators(), nil
	case m.relations == nil:
		return minimalColumns(ctx, m.generators)
	}
	generators, relations := m.Generators(), m.relations
	if m.generators != nil {
		if generators, err = minimalColumns(ctx, beside(m.generators, m.relations)); err != nil {
			return nil, err
		}
	}
	if !m.isGraded() {
		reduced, err := NewMap(ctx, m.Super(), Free(m.ring, generators.Source()), generators)
		if err != nil {
			return nil, err
		}
		return minimalColumns(ctx, reduced.matrix)
	}
	if m.generators != nil {
		if relations, _, err = Divide(ctx, m.relations, generators); err != nil {
			return nil, err
		}
	}
	needed, err := complement(ctx, relations)
	if err != nil {
		return nil, err
	}
	return generators.Mul(ctx, needed)
}

// Trim returns m with fewer generators and relations, in the same ambient module.
func (m *Module) Trim(ctx context.Context) (*Module, error) {
	if m.IsFree() {
		return m, nil
	}
	relations, err := minimalColumns(ctx, m.Relations())
	if err != nil {
		return nil, err
	}
	generators, err := m.MinimalGenerators(ctx)
	if err == nil && m.relations != nil {
		generators, err = minimalColumns(ctx, generators)
	}
	if err != nil {
		return nil, err
	}
	if generators.NumColumns() >= len(m.ambient) && (!m.isGraded() || slices.ContainsFunc(generators.Columns(), hasConstantTerm)) {
		whole, err := m.spans(ctx, m.Ambient().Generators())
		if whole || err != nil {
			return Cokernel(relations), err
		}
	}
	return Subquotient(generators, relations)
}

func hasConstantTerm(v ring.Vector) bool {
	return slices.ContainsFunc(v, func(e ring.Entry) bool { return e.Poly.MonomialAt(e.Poly.Len() - 1).IsConstant() })
}

// Prune returns an isomorphism to m from a cokernel with fewer generators and
// relations: the fewest, if m is homogeneous and its ring has a heft vector. The
// new generators have degree 0 unless m is homogeneous.
func (m *Module) Prune(ctx context.Context) (*Map, error) {
	if m.IsFree() {
		return m.Identity(ctx)
	}
	var kept *linalg.Matrix
	relations, err := m.Presentation(ctx)
	if err != nil {
		return nil, err
	}
	if m.isGraded() {
		kept, relations, err = pruneGraded(ctx, relations)
	} else {
		kept, relations, err = m.pruneByPivots(ctx, relations)
		// The Smith form would add up generators of different degrees.
		if err == nil && isEuclidean(m.ring) && sameDegrees(relations.Target(), linalg.ZeroDegrees(m.ring, relations.NumRows())) {
			kept, relations, err = pruneBySmithForm(ctx, kept, relations)
		}
	}
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, m, Cokernel(relations), kept)
}

func pruneGraded(ctx context.Context, relations *linalg.Matrix) (kept, pruned *linalg.Matrix, err error) {
	kept, err = complement(ctx, relations)
	if err != nil {
		return nil, nil, err
	}
	if kept.NumColumns() == relations.NumRows() {
		relations, err = minimalColumns(ctx, relations)
	} else {
		relations, err = Modulo(ctx, kept, relations)
	}
	return kept, relations, err
}

// pruneByPivots trims the presentation, and lets each
// constant entry remove its generator and its relation.
func (m *Module) pruneByPivots(ctx context.Context, relations *linalg.Matrix) (_, pruned *linalg.Matrix, err error) {
	relations, err = minimalColumns(ctx, relations)
	if err != nil {
		return nil, nil, err
	}
	columns, kept := slices.Clone(relations.Columns()), interval(0, m.NumGenerators())
	for {
		j, pivot := findPivot(columns)
		if j < 0 {
			break
		}
		inverse, err := pivot.Poly.Neg().InvertTerm()
		if err != nil {
			return nil, nil, err
		}
		used := columns[j]
		columns, kept = slices.Delete(columns, j, j+1), slices.DeleteFunc(kept, func(i int) bool { return i == pivot.Row })
		for k, v := range columns {
			if x := v.At(m.ring, pivot.Row); !x.IsZero() {
				if columns[k], err = m.ring.Combine(ctx, []*ring.Poly{m.ring.One(), x.Mul(inverse)}, []ring.Vector{v, used}); err != nil {
					return nil, nil, err
				}
			}
		}
	}
	degrees := m.Degrees()
	if !m.IsHomogeneous() {
		degrees = linalg.ZeroDegrees(m.ring, len(degrees))
	}
	relations = linalg.New(m.ring, degrees, nil, columns).SelectRows(kept).Compress()
	return m.Cover().Generators().SelectColumns(kept), withColumns(relations, relations.Columns()), nil
}

// findPivot returns the column and the entry of the first constant unit, row by row; or -1.
func findPivot(columns []ring.Vector) (column int, pivot ring.Entry) {
	column = -1
	for j, v := range columns {
		for _, e := range v {
			if e.Poly.IsConstantUnit() && (column < 0 || e.Row < pivot.Row) {
				column, pivot = j, e
			}
		}
	}
	return column, pivot
}

// Prune returns f as a map between the pruned source and target.
func (f *Map) Prune(ctx context.Context) (*Map, error) {
	target, err := f.target.Prune(ctx)
	if err != nil {
		return nil, err
	}
	source, err := f.source.Prune(ctx)
	if err == nil {
		f, err = f.Compose(ctx, source)
	}
	if err != nil {
		return nil, err
	}
	return f.Preimage(ctx, target)
}
