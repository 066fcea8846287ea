package builtin

import (
	"errors"
	"maps"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/ring"
)

func declareModuleMaps(l *eval.Library) {
	l.Func(doc{Name: "map", Help: "A map of modules, rings or complexes. The target comes first, then the source.",
		Example: "R = QQ[s,t];\nmap(R^1, R^{-1,-2}, {{s, t^2}})\nmap(R^2, 3, (i,j) -> s^i*t^j)",
		Options: []option{{Name: "Degree", Default: "null", Help: "The degree of a map of modules or complexes."}}},
		fn1("the identity of a module", identityOf),
		fn1("the same entries with another Degree, and the source shifted to match", mapWithDegree))
	for _, source := range []*value.Class{value.ModuleClass, value.ZZClass, value.NothingClass} {
		for _, entries := range []struct {
			class *value.Class
			help  string
		}{
			{value.ListClass, "from a list of rows, or of options (i,j) => entry"},
			{value.MatrixClass, "with the entries of a matrix"},
			{value.FunctionClass, "whose entry (i,j) is the function's value"},
			{value.NumberClass, "zero, or a multiple of the identity matrix"},
			{value.RingElementClass, "zero, or a multiple of the identity matrix"},
		} {
			if source != value.NothingClass || entries.class == value.ListClass || entries.class == value.MatrixClass {
				l.Add("map", fn3(entries.help, moduleMap).On(nil, source, entries.class))
			}
		}
	}
	declareSemilinearMaps(l)
	l.Lazy(doc{Name: "id", Help: "id_X is the identity map of a module, ring or complex.", Example: "id_(QQ^2)"},
		func(*eval.Interp) value.Value {
			id := value.NewHashTable(value.ScriptedFunctorClass)
			id.SetName("id")
			return id
		})
	l.Add("_",
		identityForm("the identity of a module", identityOf),
		identityForm("the identity of a ring", func(c *call, r *value.Ring) (value.Value, error) { return c.Invoke("map", r, r) }))
}

func identityForm[T, R any](help string, identity func(*call, T) (R, error)) signature {
	return fn2(help, func(c *call, _ value.Value, x T) (R, error) { return identity(c, x) }).On(value.ScriptedFunctorClass, nil)
}

// givenDegree returns the option Degree, or nil.
func givenDegree(c *call, r *value.Ring) (ring.Degree, error) {
	v := c.Option("Degree")
	switch v {
	case value.Null:
		return nil, nil
	case value.Int(0):
		return r.Algebra.ZeroDegree(), nil
	}
	return degreeArgument(r, v)
}

func mapWithDegree(c *call, f *value.Matrix) (*value.Matrix, error) {
	degree, err := givenDegree(c, f.Ring())
	if degree == nil || err != nil {
		return f, err
	}
	entries := f.Entries()
	shift := value.FreeModule(f.Ring(), []ring.Degree{entries.Degree().Sub(degree)})
	source, err := tensorModules(c, f.Source, shift)
	if err != nil {
		return nil, err
	}
	return mapBetween(c, f.Target, source, entries.WithDegrees(entries.Target(), entries.Source(), degree))
}

// moduleMap is map(target, source, entries). In place of the source there may
// be its rank, or null, and then its degrees follow from the entries.
func moduleMap(c *call, target *value.Module, source, given value.Value) (*value.Matrix, error) {
	r, columns := target.Ring, -1
	degree, err := givenDegree(c, r)
	if err != nil {
		return nil, err
	}
	from, isModule := source.(*value.Module)
	switch {
	case isModule && from.Ring != r:
		return nil, errMatrixRings
	case isModule:
		columns = from.Algebra.NumGenerators()
	case source != value.Null:
		if columns, err = as[int](source, "the rank of the source"); err == nil {
			err = checkShape(1, columns)
		}
	}
	if err != nil {
		return nil, err
	}
	entries, err := mapEntries(c, r, target.Algebra.NumGenerators(), columns, given)
	if err != nil {
		return nil, err
	}
	if entries.NumRows() != target.Algebra.NumGenerators() || columns >= 0 && entries.NumColumns() != columns {
		return nil, errors.New("expected a row for each generator of the target and a column for each of the source")
	}
	if !isModule {
		return mapInto(c, target, entries.WithDegrees(target.Algebra.Degrees(), nil, degree))
	}
	if _, scalar := given.(*value.RingElement); scalar && degree == nil && from.Algebra.Same(target.Algebra) {
		degree = entries.Degree()
	}
	return mapBetween(c, target, from, entries.WithDegrees(entries.Target(), entries.Source(), degree))
}

// mapEntries returns the matrix that the last argument of map stands for. The
// number of columns is negative if it is not known.
func mapEntries(c *call, r *value.Ring, rows, columns int, given value.Value) (*linalg.Matrix, error) {
	switch given := given.(type) {
	case *value.Matrix:
		return promoteEntries(c, given.Entries(), given.Ring(), r)
	case value.Function:
		return tabulateEntries(c, r, rows, columns, given)
	case *value.List:
		items := value.Splice(given.Items)
		if len(items) == 0 || value.Is(items[0], value.OptionClass) {
			return sparseEntries(c, r, rows, columns, items)
		}
		f, err := matrixFromList(c, r, given)
		if err != nil {
			return nil, err
		}
		return f.Entries(), nil
	}
	x, err := r.Promote(c.Context(), given)
	switch {
	case err != nil:
		return nil, err
	case x.IsZero():
		return linalg.FromColumns(r.Algebra, rows, make([]ring.Vector, columns)), nil
	case rows != columns:
		return nil, errors.New("expected 0, or source and target with same number of generators")
	}
	return linalg.Identity(r.Algebra, linalg.ZeroDegrees(r.Algebra, rows)).Scale(c.Context(), x)
}

func tabulateEntries(c *call, r *value.Ring, rows, columns int, entry value.Function) (*linalg.Matrix, error) {
	if err := checkShape(rows, columns); err != nil {
		return nil, err
	}
	entries := make([]*ring.Poly, rows*columns)
	for n := range entries {
		v, err := c.Apply(entry, value.Int(n/columns), value.Int(n%columns))
		if err == nil {
			entries[n], err = r.Promote(c.Context(), v)
		}
		if err != nil {
			return nil, err
		}
	}
	return linalg.FromFunc(r.Algebra, rows, columns, func(i, j int) *ring.Poly { return entries[i*columns+j] }), nil
}

// sparseEntries reads options (i,j) => entry; the last one for a place stands.
func sparseEntries(c *call, r *value.Ring, rows, columns int, options []value.Value) (*linalg.Matrix, error) {
	entries, width := map[[2]int]*ring.Poly{}, max(columns, 0) // by column and row
	for _, item := range options {
		key, v, ok := value.AsOption(item)
		var place []int
		if ok {
			place, ok = smallIntegers(key)
		}
		if !ok || len(place) != 2 {
			return nil, errors.New("expected options of the form (i,j) => entry")
		}
		if columns < 0 {
			width = max(width, place[1]+1)
		}
		x, err := r.Promote(c.Context(), v)
		if err := errors.Join(err, checkShape(1, width), checkIndices("row", rows, place[0]), checkIndices("column", width, place[1])); err != nil {
			return nil, err
		}
		entries[[2]int{place[1], place[0]}] = x
	}
	vectors := make([]ring.Vector, width)
	for _, place := range slices.SortedFunc(maps.Keys(entries), func(a, b [2]int) int { return slices.Compare(a[:], b[:]) }) {
		vectors[place[0]] = append(vectors[place[0]], ring.NewVector(entries[place]).Shift(place[1])...)
	}
	return linalg.FromColumns(r.Algebra, rows, vectors), nil
}
