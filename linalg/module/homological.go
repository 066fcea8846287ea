package module

import (
	"context"
	"errors"
)

// Resolution returns a free resolution of m, as Resolve describes it, that
// begins with the cover of m. It ends with a term 0 if it is shorter than the
// limit. Over a field it is one term.
func (m *Module) Resolution(ctx context.Context, options ResolveOptions) (*Complex, error) {
	if m.ring.Vars() == 0 {
		return m.principalResolution(ctx)
	}
	limit := options.LengthLimit
	if limit >= 0 {
		return m.resolve(ctx, limit)
	}
	return m.resolution.get(func() (*Complex, error) { return m.resolve(ctx, m.ring.Vars()+1) })
}

func (m *Module) resolve(ctx context.Context, limit int) (*Complex, error) {
	relations, err := m.Presentation(ctx)
	if err != nil {
		return nil, err
	}
	differentials, err := Resolve(ctx, relations, ResolveOptions{LengthLimit: limit})
	if err != nil {
		return nil, err
	}
	c := NewComplex(m.Cover(), 0, mapped(differentials, FreeMap)...)
	if len(differentials) < limit && m.NumGenerators() > 0 {
		c.extend(c.Differential(len(differentials) + 1))
	}
	return c, nil
}

// principalResolution is Resolution over a field or ZZ, where a Groebner basis has no syzygies.
func (m *Module) principalResolution(ctx context.Context) (*Complex, error) {
	if m.ring.Coefficients().IsField() {
		pruning, err := m.Prune(ctx)
		if err != nil {
			return nil, err
		}
		return NewComplex(pruning.source, 0), nil
	}
	kernel, err := m.coverKernel(ctx)
	if err != nil {
		return nil, err
	}
	return NewComplex(m.Cover(), 0, FreeMap(withColumns(m.Cover().Generators(), kernel.elements))), nil
}

// PrunedResolution returns the resolution of the pruned module, which is
// minimal if m is homogeneous.
func (m *Module) PrunedResolution(ctx context.Context) (*Complex, error) {
	if m.isGraded() {
		relations, err := m.Presentation(ctx)
		if err != nil {
			return nil, err
		}
		if j, _ := findPivot(relations.Columns()); j < 0 {
			return m.Resolution(ctx, ResolveOptions{LengthLimit: -1})
		}
	}
	pruning, err := m.Prune(ctx)
	if err != nil {
		return nil, err
	}
	return pruning.source.Resolution(ctx, ResolveOptions{LengthLimit: -1})
}

// UpToRow returns the part of a graded resolution that lies in the rows of its
// Betti table up to the given one, with all of term 0 and one more row of term 1.
// It is a subcomplex, since the entries of the later maps have positive degree.
func (c *Complex) UpToRow(row int) (*Complex, error) {
	r := c.Term(0).ring
	if !c.IsHomogeneous() || r.Heft() == nil {
		return nil, errors.New("a degree limit needs a homogeneous module over a ring with a heft vector")
	}
	_, high := c.Range()
	var maps []*Map
	for i, rows := 1, interval(0, c.Term(0).NumGenerators()); i <= high && len(rows) > 0; i++ {
		f, columns := c.Differential(i).matrix, []int{}
		for j, d := range f.Source() {
			if d.Dot(r.Heft())-max(i, 2) <= row {
				columns = append(columns, j)
			}
		}
		maps, rows = append(maps, FreeMap(f.SelectColumns(columns).SelectRows(rows))), columns
	}
	return NewComplex(c.Term(0), 0, maps...), nil
}
