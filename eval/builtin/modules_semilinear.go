package builtin

import (
	"errors"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
)

func declareSemilinearMaps(l *eval.Library) {
	l.Type(value.SemilinearMapClass, "A map of modules over a ring map. It prints as a matrix.",
		"R = QQ[x]; S = QQ[t]; kernel map(S^1, R^2, map(S, R, {t^2}), {{1, t^4}})")
	for _, source := range []*value.Class{value.ModuleClass, value.NothingClass} {
		for _, entries := range []*value.Class{value.MatrixClass, value.ListClass} {
			l.Add("map", fn4("over a ring map, with the given images of the source's generators", semilinearMap).On(nil, source, nil, entries))
		}
	}
	l.Add("map", fn2("over a ring map, from a free module onto the generators", func(c *call, m *value.Module, p *value.RingMap) (*value.SemilinearMap, error) {
		return semilinearMap(c, m, value.Null, p, value.NewMatrix(m.Ring, m.Algebra.Cover().Generators()))
	}))
	const help = "of a map over a ring map"
	l.Add("source", pure1(help, func(f *value.SemilinearMap) *value.Module { return f.Source }))
	l.Add("target", pure1(help, func(f *value.SemilinearMap) *value.Module { return f.Images.Target }))
	for _, name := range []string{"entries", "numRows", "numColumns"} {
		l.Add(name, fn1(help, func(c *call, f *value.SemilinearMap) (value.Value, error) { return c.Invoke(name, f.Images) }))
	}
	l.Add("kernel", fn1(help, func(c *call, f *value.SemilinearMap) (*value.Module, error) {
		return moduleOver(f.Source.Ring)(module.KernelOver(c.Context(), f.Over.Algebra(), f.Source.Algebra, f.Images.Map))
	}))
	l.Add("isHomogeneous", fn1(help, func(c *call, f *value.SemilinearMap) (bool, error) {
		graded, err := isHomogeneousRingMap(c, f.Over)
		return graded && f.Source.Algebra.IsHomogeneous() && f.Images.Target.Algebra.IsHomogeneous() && f.Images.Entries().IsHomogeneous(), err
	}))
	compare := func(c *call, f *value.SemilinearMap, n int) (bool, error) {
		if n != 0 {
			return false, errors.New("a map over a ring map can be compared with no integer but 0")
		}
		return c.Equal(f.Images, value.Int(0))
	}
	l.Add("==", fn2("whether a map over a ring map is 0", compare), fn2("whether a map over a ring map is 0", flipped(compare)),
		pure2("whether two maps over a ring map are the same", func(f, g *value.SemilinearMap) bool { return f.Same(g) }))
	l.Add("*",
		fn2("a map over a ring map, then a map of modules", func(c *call, g *value.Matrix, f *value.SemilinearMap) (*value.SemilinearMap, error) {
			images, err := mapOver(g.Ring(), g.Target)(g.Map.Compose(c.Context(), f.Images.Map))
			return &value.SemilinearMap{Source: f.Source, Over: f.Over, Images: images}, err
		}),
		fn2("a map of modules, then a map over a ring map", composeSemilinear))
}

// semilinearMap is map(target, source, p, entries). A null source is free, with
// the degrees of the columns where p keeps degrees, and otherwise with degree 0.
func semilinearMap(c *call, target *value.Module, source value.Value, p *value.RingMap, given value.Value) (*value.SemilinearMap, error) {
	from, isModule := source.(*value.Module)
	if target.Ring != p.Target || isModule && from.Ring != p.Source {
		return nil, errors.New("expected modules over the target and the source of the ring map")
	}
	degree, err := givenDegree(c, target.Ring)
	if err != nil {
		return nil, err
	}
	rows := target.Algebra.NumGenerators()
	entries, err := mapEntries(c, target.Ring, rows, -1, given)
	if err != nil {
		return nil, err
	}
	if entries.NumRows() != rows || isModule && entries.NumColumns() != from.Algebra.NumGenerators() {
		return nil, errors.New("expected a row for each generator of the target and a column for each of the source")
	}
	entries = entries.WithDegrees(target.Algebra.Degrees(), nil, degree)
	if !isModule {
		degrees := entries.Source()
		if p.Source.Algebra.DegreeLength() != p.Target.Algebra.DegreeLength() {
			degrees = linalg.ZeroDegrees(p.Source.Algebra, len(degrees))
		}
		from = value.FreeModule(p.Source, degrees)
	}
	return semilinearFrom(c, target, from, p, entries)
}

// semilinearFrom gives the columns the degrees to which p takes those of the source.
func semilinearFrom(c *call, target, source *value.Module, p *value.RingMap, entries *linalg.Matrix) (_ *value.SemilinearMap, err error) {
	degrees := make([]ring.Degree, entries.NumColumns())
	for j, d := range source.Algebra.Degrees() {
		if degrees[j], err = p.Degree(d); err != nil {
			return nil, err
		}
	}
	images, err := mapInto(c, target, entries.WithDegrees(entries.Target(), degrees, entries.Degree()))
	return &value.SemilinearMap{Source: source, Over: p, Images: images}, err
}

func composeSemilinear(c *call, f *value.SemilinearMap, g *value.Matrix) (*value.SemilinearMap, error) {
	if g.Ring() != f.Source.Ring || g.Entries().NumRows() != f.Source.Algebra.NumGenerators() {
		return nil, errors.New("maps not composable")
	}
	r, columns := f.Over.Target.Algebra, make([]ring.Vector, g.Entries().NumColumns())
	for j, v := range g.Entries().Columns() {
		var err error
		if columns[j], err = v.Apply(func(x *ring.Poly) (*ring.Poly, error) { return f.Over.Apply(c.Context(), x) }); err != nil {
			return nil, err
		}
	}
	product, err := f.Images.Entries().Mul(c.Context(), linalg.New(r, f.Images.Entries().Source(), nil, columns))
	if err != nil {
		return nil, err
	}
	return semilinearFrom(c, f.Images.Target, g.Source, f.Over, product)
}
