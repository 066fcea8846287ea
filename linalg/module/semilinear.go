package module

import (
	"context"
	"slices"

	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/groebner"
	"m2lite/ring/ideal"
)

// KernelOver returns the kernel of the map over p that takes the generators of
// source, a module over p's source, to the images of f, a map over p's target.
//
// The relations among those images are found in the ring of the graph of p. A
// Groebner basis of them then shows the ones without the target's variables.
func KernelOver(ctx context.Context, p *ring.Map, source *Module, f *Map) (*Module, error) {
	graph, err := ideal.Graph(ctx, p)
	if err != nil {
		return nil, err
	}
	r, n := graph.Ring(), p.Target.Vars()
	presentation, err := f.target.Presentation(ctx)
	if err != nil {
		return nil, err
	}
	into := &ring.Map{Source: p.Target.Ambient(), Target: r, Images: r.Gens()[:n]}
	columns := slices.Concat(f.matrix.Columns(), presentation.Columns())
	for j, v := range columns {
		if columns[j], err = v.Apply(func(x *ring.Poly) (*ring.Poly, error) { return into.Apply(ctx, x.Lift()) }); err != nil {
			return nil, err
		}
	}
	rows, count := f.matrix.NumRows(), f.matrix.NumColumns()
	for i := range rows {
		for _, equation := range graph.Generators() {
			columns = append(columns, ring.NewVector(equation).Shift(i))
		}
	}
	relations, err := Modulo(ctx, linalg.FromColumns(r, rows, columns[:count]), linalg.FromColumns(r, rows, columns[count:]))
	if err != nil {
		return nil, err
	}
	basis, err := groebner.OfModule(ctx, Target(relations), relations.Columns())
	if err != nil {
		return nil, err
	}
	back := &ring.Map{Source: r, Target: p.Source, Images: append(slices.Repeat([]*ring.Poly{p.Source.Zero()}, n), p.Source.Gens()...)}
	usesTarget := func(e ring.Entry) bool {
		return slices.ContainsFunc(e.Poly.Support(), func(v int) bool { return v < n })
	}
	var kept []ring.Vector
	for _, v := range basis.Vectors() {
		if slices.ContainsFunc(v, usesTarget) {
			continue
		}
		if v, err = v.Apply(func(x *ring.Poly) (*ring.Poly, error) { return back.Apply(ctx, x) }); err != nil {
			return nil, err
		}
		kept = append(kept, v)
	}
	generators, err := minimalColumns(ctx, linalg.New(p.Source, source.Degrees(), nil, kept).Compress())
	if err != nil {
		return nil, err
	}
	inclusion, err := NewMap(ctx, source, Free(p.Source, generators.Source()), generators)
	if err != nil {
		return nil, err
	}
	return inclusion.Image(ctx)
}
