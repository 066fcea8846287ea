package builtin

import (
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
)

const mutableExample = "m = mutableMatrix matrix(QQ, {{1, 2, 0}, {3, 6, 1}});\n"

func declareMutableMatrices(l *eval.Library) {
	dense := []option{{Name: "Dense", Default: "true", Help: "Either value gives the same matrix."}}
	l.Func(doc{Name: "mutableMatrix", Help: "A matrix whose entries can be changed.", Example: mutableExample + "m_(1,1) = 5;\nm", Options: dense},
		fn1("a copy of a matrix", mutableCopy),
		fn1("a copy of a mutable matrix", func(c *call, m *value.MutableMatrix) (*value.MutableMatrix, error) { return mutableCopy(c, m.Matrix()) }),
		fn1("from a list of rows", func(c *call, rows *value.List) (*value.MutableMatrix, error) {
			f, err := matrixFromList(c, nil, rows)
			if err != nil {
				return nil, err
			}
			return mutableCopy(c, f)
		}),
		fn3("zero, with the given numbers of rows and columns", mutableZero))
	l.Func(doc{Name: "mutableIdentity", Help: "An identity matrix whose entries can be changed.", Example: "mutableIdentity(ZZ/5, 2)", Options: dense},
		fn2("ring and size", func(c *call, r *value.Ring, n int) (*value.MutableMatrix, error) {
			m, err := mutableZero(c, r, n, n)
			for i := 0; err == nil && i < n; i++ {
				m.Entries.Set(i, i, r.Algebra.One())
			}
			return m, err
		}))
	l.Add("matrix", pure1("the present entries of a mutable matrix", (*value.MutableMatrix).Matrix))
	l.Add("new",
		form("the present entries of a mutable matrix", func(c *call) (value.Value, error) {
			return c.Invoke("matrix", c.Args[1])
		}, value.MatrixClass, value.MutableMatrixClass),
		form("a copy of a matrix that can be changed", func(c *call) (value.Value, error) {
			return c.Invoke("mutableMatrix", c.Args[1])
		}, value.MutableMatrixClass, value.MatrixClass))
	l.Add("ring", pure1("the ring of a mutable matrix", func(m *value.MutableMatrix) *value.Ring { return m.Ring }))
	l.Add("numRows", pure1("of a mutable matrix", func(m *value.MutableMatrix) int { return m.Entries.NumRows() }))
	l.Add("numColumns", pure1("of a mutable matrix", func(m *value.MutableMatrix) int { return m.Entries.NumColumns() }))
	l.Add("_", fn2("m_(i,j) is an entry of a mutable matrix", func(_ *call, m *value.MutableMatrix, place []int) (value.Value, error) {
		if err := checkPlace(m.Entries.NumRows(), m.Entries.NumColumns(), place); err != nil {
			return nil, err
		}
		return m.Ring.Element(m.Entries.At(place[0], place[1])), nil
	}).On(nil, value.SequenceClass))
	l.Add("_=", fn3("m_(i,j) = x changes an entry of a mutable matrix", setMutableEntry).On(nil, value.SequenceClass))

	declareElementaryOperations(l, "row", (*linalg.Mutable).Rows)
	declareElementaryOperations(l, "column", (*linalg.Mutable).Columns)
	l.Func(doc{Name: "rowRankProfile", Help: "The first rows that are independent.", Example: mutableExample + "rowRankProfile m"},
		fn1("of a mutable matrix", func(c *call, m *value.MutableMatrix) ([]int, error) {
			return m.Entries.Matrix().Transpose().RankProfile(c.Context())
		}))
	l.Func(doc{Name: "columnRankProfile", Help: "The first columns that are independent.", Example: mutableExample + "columnRankProfile m"},
		fn1("of a mutable matrix", func(c *call, m *value.MutableMatrix) ([]int, error) {
			return m.Entries.Matrix().RankProfile(c.Context())
		}))
	declareMutableAsMatrix(l)
}

func mutableZero(_ *call, r *value.Ring, rows, columns int) (*value.MutableMatrix, error) {
	entries, err := linalg.NewMutable(r.Algebra, rows, columns)
	return &value.MutableMatrix{Ring: r, Entries: entries}, err
}

func mutableCopy(_ *call, f *value.Matrix) (*value.MutableMatrix, error) {
	entries, err := f.Entries().Mutable()
	return &value.MutableMatrix{Ring: f.Ring(), Entries: entries}, err
}

func setMutableEntry(c *call, m *value.MutableMatrix, place []int, x value.Value) (value.Value, error) {
	if err := checkPlace(m.Entries.NumRows(), m.Entries.NumColumns(), place); err != nil {
		return nil, err
	}
	f, err := m.Ring.Promote(c.Context(), x)
	if err != nil {
		return nil, err
	}
	m.Entries.Set(place[0], place[1], f)
	return m.Ring.Element(f), nil
}

func declareElementaryOperations(l *eval.Library, line string, lines func(*linalg.Mutable) linalg.Lines) {
	l.Func(doc{Name: line + "Swap", Help: "Exchanges two " + line + "s of a mutable matrix.", Example: mutableExample + line + "Swap(m, 0, 1)"},
		fn3("matrix and two indices", func(_ *call, m *value.MutableMatrix, i, j int) (*value.MutableMatrix, error) {
			return m, lines(m.Entries).Swap(i, j)
		}))
	l.Func(doc{Name: line + "Mult", Help: "Multiplies a " + line + " of a mutable matrix by a scalar.", Example: mutableExample + line + "Mult(m, 1, 1/3)"},
		scalarForms(fn3("matrix, index and scalar", func(c *call, m *value.MutableMatrix, i int, x value.Value) (*value.MutableMatrix, error) {
			f, err := m.Ring.Promote(c.Context(), x)
			if err != nil {
				return nil, err
			}
			return m, lines(m.Entries).Scale(c.Context(), i, f)
		}))...)
	l.Func(doc{Name: line + "Add", Help: "Adds a multiple of one " + line + " of a mutable matrix to another.", Example: mutableExample + line + "Add(m, 1, -2, 0)"},
		scalarForms(fn4("(m, i, x, j) adds x times "+line+" j to "+line+" i",
			func(c *call, m *value.MutableMatrix, i int, x value.Value, j int) (*value.MutableMatrix, error) {
				f, err := m.Ring.Promote(c.Context(), x)
				if err != nil {
					return nil, err
				}
				return m, lines(m.Entries).Add(c.Context(), i, f, j)
			}))...)
}

// declareMutableAsMatrix gives mutable matrices the operations that change nothing.
func declareMutableAsMatrix(l *eval.Library) {
	add := func(name string, classes ...*value.Class) {
		l.Add(name, form("as for a Matrix", onPresentEntries, classes...))
	}
	m, list, all := value.MutableMatrixClass, value.VisibleListClass, value.NothingClass
	for _, name := range []string{"-", "determinant", "entries", "inverse", "rank", "reducedRowEchelonForm", "transpose"} {
		add(name, m)
	}
	for _, name := range []string{"+", "-", "*", "==", "solve"} {
		add(name, m, m)
	}
	for _, name := range []string{"*", "=="} {
		for _, scalar := range []*value.Class{value.NumberClass, value.RingElementClass} {
			add(name, m, scalar)
			add(name, scalar, m)
		}
	}
	add("^", m, value.ZZClass)
	add("^", m, value.ListClass)
	add("_", m, value.ListClass)
	add("SPACE", value.RingMapClass, m)
	add("promote", m, value.RingClass)
	add("lift", m, value.RingClass)
	add("submatrix", m, list)
	add("submatrix", m, list, list)
	add("submatrix", m, list, all)
	add("submatrix", m, all, list)
}

// onPresentEntries repeats a call with matrices for the mutable matrices. A
// matrix that results is made mutable.
func onPresentEntries(c *call) (value.Value, error) {
	args := slices.Clone(c.Args)
	for i, x := range args {
		if m, ok := x.(*value.MutableMatrix); ok {
			args[i] = m.Matrix()
		}
	}
	v, err := redispatch(c, c.Name(), args)
	if f, ok := v.(*value.Matrix); ok && err == nil {
		return mutableCopy(c, f)
	}
	return v, err
}
