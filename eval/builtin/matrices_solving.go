package builtin

import (
	"errors"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
)

func declareSolving(l *eval.Library) {
	const example = "f = matrix(QQ, {{2, 1, 1}, {4, 3, 0}});\n"
	l.Func(doc{Name: "rank", Help: "The rank: over a domain, the dimension over its fraction field.", Example: example + "rank f"},
		fn1("of the image of a matrix. A rank that is not full is wrong with probability below 2^-64", rankOfMatrix))
	l.Func(doc{Name: "inverse", Help: "The inverse of a map.", Example: example + "inverse f_{0,1}"},
		fn1("of a matrix; if it is not square, a right inverse of a surjection", inverseOfMatrix))
	l.Func(doc{Name: "solve", Help: "A solution x of A*x = b over a field or ZZ, or null if there is none.",
		Example: example + "solve(f, matrix(QQ, {{1}, {0}}))",
		Options: []option{
			{Name: "ClosestFit", Default: "false", Help: "Over RR, give the shortest x for which A*x is closest to b."},
			{Name: "Invertible", Default: "false", Help: "A promise that A is invertible. It changes nothing."},
			{Name: "MaximalRank", Default: "false", Help: "A promise that A has full rank. It changes nothing."},
			{Name: "Precision", Default: "0", Fixed: true},
		}},
		fn2("for a matrix b", solveSystem),
		fn2("for a vector b", func(c *call, a *value.Matrix, b *value.Vector) (value.Value, error) {
			column, err := matrixOfVector(c, b)
			if err != nil {
				return nil, err
			}
			x, err := solveSystem(c, a, column)
			if err != nil || x == value.Null {
				return x, err
			}
			return c.Binary("_", x, value.Int(0))
		}))
	l.Func(doc{Name: "reducedRowEchelonForm", Help: "The reduced row echelon form of a matrix over a field.", Example: example + "reducedRowEchelonForm f"},
		fn1("of a matrix", func(c *call, f *value.Matrix) (*value.Matrix, error) {
			reduced, _, err := f.Entries().Echelon(c.Context())
			if err != nil {
				return nil, err
			}
			return value.NewMatrix(f.Ring(), linalg.FromColumns(reduced.Ring(), reduced.NumRows(), reduced.Columns())), nil
		}))
}

func rankOfMatrix(c *call, f *value.Matrix) (value.Value, error) {
	if f.Target.Algebra.IsFree() {
		if rank, ok, err := f.Entries().GenericRank(c.Context()); ok || err != nil {
			return value.Int(rank), err
		}
	}
	image, err := c.Invoke("image", f)
	if err != nil {
		return nil, err
	}
	return c.Invoke("rank", image)
}

func inverseOfMatrix(c *call, f *value.Matrix) (*value.Matrix, error) {
	if m := f.Entries(); f.Map.IsFree() && m.IsConstant() && m.NumRows() == m.NumColumns() {
		return freeMapOver(f.Ring())(m.Inverse(c.Context()))
	}
	identity, err := identityOf(c, f.Target)
	if err != nil {
		return nil, err
	}
	inverse, err := factorThrough(c, identity, f)
	if errors.Is(err, linalg.ErrNoSolution) {
		err = linalg.ErrNotInvertible
	}
	return inverse, err
}

// factorThrough returns an x with a*x = b over any ring, or linalg.ErrNoSolution.
func factorThrough(c *call, b, a *value.Matrix) (*value.Matrix, error) {
	x, remainder, err := b.Map.Factor(c.Context(), a.Map)
	if err != nil {
		return nil, err
	}
	if !remainder.Matrix().IsZero() {
		return nil, linalg.ErrNoSolution
	}
	return value.NewMap(a.Ring(), x, a.Source, b.Source), nil
}

func solveSystem(c *call, a, b *value.Matrix) (value.Value, error) {
	closest, err := opt[bool](c, "ClosestFit")
	if err != nil {
		return nil, err
	}
	r, m := a.Ring(), a.Entries()
	var x *value.Matrix
	switch {
	case !a.Map.IsFree() || !b.Map.IsFree():
		err = module.ErrNotFree
	case r != b.Ring():
		err = errMatrixRings
	case m.NumRows() != b.Entries().NumRows():
		err = errors.New("expected matrices with the same number of rows")
	case closest:
		x, err = freeMapOver(r)(m.LeastSquares(c.Context(), b.Entries()))
	case r == value.ZZ:
		x, err = factorThrough(c, b, a)
	case !m.IsOverField() || !b.Entries().IsOverField():
		err = errors.New("solve needs a field or ZZ; over other rings use b // A")
	default:
		x, err = freeMapOver(r)(m.Solve(c.Context(), b.Entries()))
	}
	if errors.Is(err, linalg.ErrNoSolution) {
		return value.Null, nil
	} else if err != nil {
		return nil, err
	}
	return value.NewMatrix(r, linalg.FromColumns(r.Algebra, m.NumColumns(), x.Entries().Columns())), nil
}
