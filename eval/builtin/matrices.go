package builtin

import (
	"errors"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/ring"
)

func declareMatrices(l *eval.Library) {
	l.Func(doc{Name: "matrix", Help: "A matrix from its rows. The target is free with generators of degree 0, and each column has the largest degree of its entries.",
		Example: "R = QQ[s,t];\nmatrix {{s^2, 1}, {s*t, 0}}",
		Options: []option{{Name: "Degree", Default: "null", Fixed: true}}},
		fn1("from a list of rows of ring elements, of rows of blocks, or of vectors as columns", func(c *call, rows *value.List) (*value.Matrix, error) {
			return matrixFromList(c, nil, rows)
		}),
		fn2("the same, over the given ring", matrixFromList),
		fn1(`from the classic notation, as in "x2,y;1,xy"`, matrixFromClassic),
		pure1("the map between the free modules on the generators", matrixOnCovers),
		fn1("a vector as one column", matrixOfVector))
	l.Add("matrix", scalarForms(fn1("the 1 x 1 matrix", func(_ *call, x value.Value) (*value.Matrix, error) { return asMatrix(x) }))...)

	diagonal := func(c *call, r *value.Ring, entries *value.List) (*value.Matrix, error) {
		n := len(value.Splice(entries.Items))
		return diagonalMatrix(c, r, n, n, entries)
	}
	l.Func(doc{Name: "diagonalMatrix", Help: "A matrix with the given entries on its diagonal.", Example: "diagonalMatrix(2, 3, {5, 1/2})"},
		fn1("a square matrix", func(c *call, entries *value.List) (*value.Matrix, error) { return diagonal(c, nil, entries) }),
		fn2("a square matrix over the given ring", diagonal),
		fn3("with the given numbers of rows and columns", func(c *call, rows, columns int, entries *value.List) (*value.Matrix, error) {
			return diagonalMatrix(c, nil, rows, columns, entries)
		}),
		fn4("the same, over the given ring", diagonalMatrix),
		fn1("from the entries of a matrix, column by column", func(c *call, f *value.Matrix) (*value.Matrix, error) {
			return diagonal(c, f.Ring(), f.Ring().Elements(slices.Concat(f.Entries().Transpose().Entries()...)))
		}))

	l.Func(doc{Name: "genericMatrix", Help: "A matrix of consecutive variables, filled in column by column.", Example: "R = QQ[u_1..u_6];\ngenericMatrix(R, 2, 3)"},
		fn3("rows and columns, from the first variable", func(_ *call, r *value.Ring, rows, columns int) (*value.Matrix, error) {
			return genericMatrix(r, 0, rows, columns)
		}),
		fn4("from the given variable", func(_ *call, r *value.Ring, x *value.RingElement, rows, columns int) (*value.Matrix, error) {
			return genericMatrix(r, generatorIndex(r, x), rows, columns)
		}))
	l.Func(doc{Name: "genericSymmetricMatrix", Help: "A symmetric matrix whose upper triangle holds consecutive variables, row by row.",
		Example: "R = QQ[u_1..u_6];\ngenericSymmetricMatrix(R, 3)"}, genericTriangleForms(false)...)
	l.Func(doc{Name: "genericSkewMatrix", Help: "A skew-symmetric matrix with consecutive variables above its diagonal, row by row.",
		Example: "R = QQ[u_1..u_6];\ngenericSkewMatrix(R, 4)"}, genericTriangleForms(true)...)
	l.Add("vars", pure1("the row of a ring's variables", func(r *value.Ring) *value.Matrix { return oneRowMatrix(r, r.Generators()) }))
}

func matrixOnCovers(f *value.Matrix) *value.Matrix {
	if f.Map.IsFree() {
		return f
	}
	return value.NewMatrix(f.Ring(), f.Entries())
}

// matrixRows returns the rows of a list of lists of one length, with sequences spliced in.
func matrixRows(table *value.List) ([][]value.Value, error) {
	var rows [][]value.Value
	for _, item := range value.Splice(table.Items) {
		row, ok := value.AsList(item, value.ListClass)
		if !ok {
			return nil, errors.New("expected a table of ring elements or matrices, or a list of elements of the same module")
		}
		if rows = append(rows, value.Splice(row)); len(rows[len(rows)-1]) != len(rows[0]) {
			return nil, errors.New("expected rows all to be the same length")
		}
	}
	return rows, nil
}

// matrixFromList makes a matrix over r, or if r is nil over the ring of the entries.
func matrixFromList(c *call, r *value.Ring, table *value.List) (*value.Matrix, error) {
	items := value.Splice(table.Items)
	if len(items) == 0 {
		return nil, errors.New("expected a nonempty list of rows")
	}
	if vectors, err := each[*value.Vector](items, "a column"); err == nil {
		f, err := matrixOfVectors(c, vectors)
		if r == nil || err != nil {
			return f, err
		}
		return promoteMatrix(c, f, r)
	}
	rows, err := matrixRows(table)
	if err != nil {
		return nil, err
	}
	cells := slices.Concat(rows...)
	if r == nil {
		if r, err = ringOfEntries(cells...); err != nil {
			return nil, err
		}
	}
	if slices.ContainsFunc(cells, func(v value.Value) bool { return value.Is(v, value.MatrixClass) }) {
		return blockMatrix(c, r, rows)
	}
	return freeMapOver(r)(entriesFromRows(c, r, rows))
}

func entriesFromRows(c *call, r *value.Ring, rows [][]value.Value) (*linalg.Matrix, error) {
	entries := make([][]*ring.Poly, len(rows))
	for i, row := range rows {
		var err error
		if entries[i], err = r.PromoteAll(c.Context(), row); err != nil {
			return nil, err
		}
	}
	return linalg.FromRows(r.Algebra, entries), nil
}

func diagonalMatrix(c *call, r *value.Ring, rows, columns int, diagonal *value.List) (_ *value.Matrix, err error) {
	items := value.Splice(diagonal.Items)
	if err := errors.Join(checkShape(rows, 1), checkShape(1, columns)); err != nil {
		return nil, err
	}
	if len(items) > min(rows, columns) {
		return nil, errors.New("expected no more entries than the diagonal has places")
	}
	if r == nil {
		if r, err = ringOfEntries(items...); err != nil {
			return nil, err
		}
	}
	entries, err := r.PromoteAll(c.Context(), items)
	if err != nil {
		return nil, err
	}
	vectors := make([]ring.Vector, columns)
	for j, x := range entries {
		vectors[j] = ring.NewVector(x).Shift(j)
	}
	return value.NewMatrix(r, linalg.FromColumns(r.Algebra, rows, vectors)), nil
}

// generatorIndex returns the position of x among the generators of r, or -1.
func generatorIndex(r *value.Ring, x *value.RingElement) int {
	return slices.IndexFunc(r.Generators(), x.Poly.Equal)
}

// variablesFrom returns count consecutive variables of r.
func variablesFrom(r *value.Ring, first, count int) ([]*ring.Poly, error) {
	variables := r.Generators()
	if first < 0 {
		return nil, errors.New("expected a variable of the ring")
	}
	if first+count > len(variables) {
		return nil, errors.New("not enough variables in this ring")
	}
	return variables[first : first+count], nil
}

func genericMatrix(r *value.Ring, first, rows, columns int) (*value.Matrix, error) {
	if err := checkShape(rows, columns); err != nil {
		return nil, err
	}
	x, err := variablesFrom(r, first, rows*columns)
	if err != nil {
		return nil, err
	}
	return value.NewMatrix(r, linalg.FromFunc(r.Algebra, rows, columns, func(i, j int) *ring.Poly { return x[j*rows+i] })), nil
}

func genericTriangleForms(skew bool) []signature {
	return []signature{
		fn2("of the given size, from the first variable", func(_ *call, r *value.Ring, n int) (*value.Matrix, error) {
			return genericTriangle(r, 0, n, skew)
		}),
		fn3("from the given variable", func(_ *call, r *value.Ring, x *value.RingElement, n int) (*value.Matrix, error) {
			return genericTriangle(r, generatorIndex(r, x), n, skew)
		}),
	}
}

func genericTriangle(r *value.Ring, first, n int, skew bool) (*value.Matrix, error) {
	if err := checkShape(n, n); err != nil {
		return nil, err
	}
	width := n // of the triangle's first row
	if skew {
		width--
	}
	x, err := variablesFrom(r, first, width*(width+1)/2)
	if err != nil {
		return nil, err
	}
	upper := func(i, j int) *ring.Poly { return x[i*width-i*(i-1)/2+j-i-(n-width)] }
	return value.NewMatrix(r, linalg.FromFunc(r.Algebra, n, n, func(i, j int) *ring.Poly {
		switch {
		case skew && i == j:
			return r.Algebra.Zero()
		case skew && i > j:
			return upper(j, i).Neg()
		}
		return upper(min(i, j), max(i, j))
	})), nil
}
