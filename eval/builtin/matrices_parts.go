package builtin

import (
	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
)

func declareMatrixParts(l *eval.Library) {
	const example = "f = matrix {{1, 0, 3}, {4, 0, 6}};\n"
	l.Func(doc{Name: "source", Help: "What a map maps from.", Example: example + "source f"}, pure1("the module of a matrix's columns", matrixSource))
	l.Func(doc{Name: "target", Help: "What a map maps to.", Example: example + "target f"}, pure1("the module of a matrix's rows", matrixTarget))
	matrixRing := pure1("the ring of a matrix's entries", (*value.Matrix).Ring)
	l.Add("ring", matrixRing)
	l.Add(".ring", matrixRing)
	l.Add(".source", pure1("the source of a matrix", matrixSource))
	l.Add(".target", pure1("the target of a matrix", matrixTarget))
	rows := pure1("of a matrix", func(f *value.Matrix) int { return f.Entries().NumRows() })
	columns := pure1("of a matrix", func(f *value.Matrix) int { return f.Entries().NumColumns() })
	l.Func(doc{Name: "numRows", Help: "The number of rows.", Example: example + "numRows f"}, rows)
	l.Func(doc{Name: "numColumns", Help: "The number of columns.", Example: example + "numColumns f"}, columns)
	l.Alias("numrows", "numRows")
	l.Alias("numcols", "numColumns")
	l.Func(doc{Name: "entries", Help: "The entries, as a list of rows.", Example: example + "entries f"},
		fn1("of a matrix", func(_ *call, f *value.Matrix) (*value.List, error) {
			if err := checkShape(f.Entries().NumRows(), f.Entries().NumColumns()); err != nil {
				return nil, err
			}
			return value.ListOf(f.Entries().Entries(), f.Ring().Elements), nil
		}))
	l.Add("degree", pure1("the degree of a map of modules", func(f *value.Matrix) []int { return f.Entries().Degree() }))
	l.Add("degrees", pure1("the degrees of the rows and of the columns", func(f *value.Matrix) *value.List {
		return value.NewList(degreeList(f.Entries().Target()), degreeList(f.Entries().Source()))
	}))
	l.Add("isHomogeneous", pure1("whether a map and its modules are graded", func(f *value.Matrix) bool { return f.Map.IsHomogeneous() }))

	l.Add("_",
		fn2("f_(i,j) is the entry in row i and column j, counted from 0", matrixEntry).On(nil, value.SequenceClass),
		fn2("a column, as a vector", matrixColumn),
		fn2("the listed columns", selectColumns))
	l.Add("^", fn2("the listed rows", selectRows))
	l.Func(doc{Name: "submatrix", Help: "The listed rows and columns, counted from 0. A list that is left out means all.",
		Example: example + "submatrix(f, {1}, {2, 0})"}, submatrixForms(false)...)
	l.Func(doc{Name: "submatrix'", Help: "All but the listed rows and columns.", Example: example + "submatrix'(f, {0}, {1})"}, submatrixForms(true)...)
	l.Func(doc{Name: "compress", Help: "A matrix without its zero columns.", Example: example + "compress f"},
		fn1("of a matrix", func(c *call, f *value.Matrix) (*value.Matrix, error) {
			return mapInto(c, f.Target, f.Entries().Compress())
		}))
	l.Add("transpose", fn1("the transpose of a map between free modules, with the degrees negated", func(_ *call, f *value.Matrix) (*value.Matrix, error) {
		if !f.Map.IsFree() {
			return nil, module.ErrNotFree
		}
		return value.NewMatrix(f.Ring(), f.Entries().Transpose()), nil
	}))
	l.Func(doc{Name: "reshape", Help: "The entries of a matrix, taken column by column, as a map between other free modules.",
		Example: example + "reshape(ZZ^3, ZZ^2, f)"}, fn3("target, source, matrix", reshapeMatrix))
	l.Add("flatten", fn1("one row of the entries, column by column", flattenMatrix))
}

func matrixEntry(_ *call, f *value.Matrix, place []int) (value.Value, error) {
	if err := checkPlace(f.Entries().NumRows(), f.Entries().NumColumns(), place); err != nil {
		return nil, err
	}
	return f.Ring().Element(f.Entries().At(place[0], place[1])), nil
}

func matrixColumn(c *call, f *value.Matrix, j int) (*value.Vector, error) {
	if err := checkIndices("column", f.Entries().NumColumns(), j); err != nil {
		return nil, err
	}
	return vectorIn(c, f.Target, f.Entries().Column(j))
}

func selectColumns(c *call, f *value.Matrix, columns []int) (*value.Matrix, error) {
	if err := checkIndices("column", f.Entries().NumColumns(), columns...); err != nil {
		return nil, err
	}
	return mapInto(c, f.Target, f.Entries().SelectColumns(columns))
}

func selectRows(c *call, f *value.Matrix, rows []int) (*value.Matrix, error) {
	if err := checkIndices("row", f.Entries().NumRows(), rows...); err != nil {
		return nil, err
	}
	entries := f.Entries().SelectRows(rows)
	return mapBetween(c, value.FreeModule(f.Ring(), entries.Target()), f.Source, entries)
}

func submatrixForms(complement bool) []signature {
	submatrix := func(c *call, f *value.Matrix, rowList, columnList value.Value) (*value.Matrix, error) {
		rows, err := chosenIndices("row", f.Entries().NumRows(), rowList, complement)
		if err != nil {
			return nil, err
		}
		columns, err := chosenIndices("column", f.Entries().NumColumns(), columnList, complement)
		if err != nil {
			return nil, err
		}
		// An end that is not cut keeps its relations.
		switch {
		case rowList == value.Null:
			return selectColumns(c, f, columns)
		case columnList == value.Null:
			return selectRows(c, f, rows)
		}
		return value.NewMatrix(f.Ring(), f.Entries().Submatrix(rows, columns)), nil
	}
	list, all := value.VisibleListClass, value.NothingClass
	return []signature{
		fn3("rows and columns", submatrix).On(nil, list, list),
		fn3("rows", submatrix).On(nil, list, all),
		fn3("columns", submatrix).On(nil, all, list),
		fn2("columns", func(c *call, f *value.Matrix, columns value.Value) (*value.Matrix, error) {
			return submatrix(c, f, value.Null, columns)
		}).On(nil, list),
	}
}

// chosenIndices returns the listed indices below count, or the others. Null chooses all.
func chosenIndices(what string, count int, list value.Value, complement bool) ([]int, error) {
	if list == value.Null {
		list, complement = value.NewList(), true
	}
	listed, err := as[[]int](list, "the "+what+"s")
	if err != nil {
		return nil, err
	}
	if !complement {
		return listed, checkIndices(what, count, listed...)
	}
	dropped, kept := make(map[int]bool, len(listed)), make([]int, 0, count)
	for _, i := range listed {
		dropped[i] = true
	}
	for i := range count {
		if !dropped[i] {
			kept = append(kept, i)
		}
	}
	return kept, nil
}

func reshapeMatrix(c *call, target, source *value.Module, f *value.Matrix) (*value.Matrix, error) {
	if !target.Algebra.IsFree() || !source.Algebra.IsFree() {
		return nil, module.ErrNotFree
	}
	entries, err := f.Entries().Reshape(target.Algebra.Degrees(), source.Algebra.Degrees())
	if err != nil {
		return nil, err
	}
	return mapBetween(c, target, source, entries)
}

func flattenMatrix(c *call, f *value.Matrix) (*value.Matrix, error) {
	entries, r := f.Entries(), f.Ring()
	if !f.Map.IsFree() {
		return nil, module.ErrNotFree
	}
	if entries.NumRows() == 1 {
		return f, nil
	}
	if err := checkShape(entries.NumRows(), entries.NumColumns()); err != nil {
		return nil, err
	}
	source := linalg.TensorDegrees(linalg.TensorDegrees(entries.Source(), linalg.DualDegrees(entries.Target())), []ring.Degree{entries.Degree()})
	entries = entries.WithDegrees(entries.Target(), entries.Source(), nil)
	return reshapeMatrix(c, ringAsModule(r), value.FreeModule(r, source), value.NewMatrix(r, entries))
}
