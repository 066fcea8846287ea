package builtin

import (
	"context"
	"errors"
	"math"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
)

func declareMinors(l *eval.Library) {
	const example = "R = QQ[s,t];\nf = matrix {{s, t, 1}, {t^2, 2, s}};\n"
	strategy := option{Name: "Strategy", Default: "null",
		Help: "Bareiss, Cofactor or Dynamic. All give the same result, so the method is chosen from the matrix in any case."}
	l.Symbol(doc{Name: "Bareiss", Help: "A Strategy for determinants: fraction-free elimination."})
	l.Symbol(doc{Name: "Cofactor", Help: "A Strategy for determinants: Laplace expansion."})
	l.Symbol(doc{Name: "Dynamic", Help: "A Strategy for determinants: Laplace expansion with shared sub-minors."})
	l.Func(doc{Name: "determinant", Help: "The determinant of a square matrix.", Example: example + "determinant f_{0,1}", Options: []option{strategy}},
		fn1("of a map between free modules", determinantOf))
	l.Alias("det", "determinant")
	l.Func(doc{Name: "minors", Help: "The ideal of the minors of a size. Its generators are the nonzero minors, by sets of columns and then of rows.",
		Example: example + "minors(2, f)",
		Options: []option{
			{Name: "First", Default: "null", Help: "The rows and the columns, as two lists, of the first minor to take."},
			{Name: "Limit", Default: "infinity", Help: "The most minors to take, counting those that are zero."},
			strategy,
		}},
		fn2("size and matrix", minorsIdeal))
	l.Func(doc{Name: "permanents", Help: "The ideal of the permanents of a size: the minors without their signs.", Example: example + "permanents(2, f)"},
		fn2("size and matrix", func(c *call, size int, f *value.Matrix) (*value.Ideal, error) {
			permanents, err := f.Entries().Permanents(c.Context(), size)
			return value.IdealOf(f.Ring(), permanents...), err
		}))
	l.Func(doc{Name: "pfaffians", Help: "The ideal of the Pfaffians of a size. Only the entries above the diagonal are read.",
		Example: "R = QQ[u_1..u_6];\npfaffians(4, genericSkewMatrix(R, 4))"},
		fn2("size and skew-symmetric matrix", func(c *call, size int, f *value.Matrix) (*value.Ideal, error) {
			pfaffians, err := f.Entries().Pfaffians(c.Context(), size)
			return value.IdealOf(f.Ring(), slices.DeleteFunc(pfaffians, (*ring.Poly).IsZero)...), err
		}))
	l.Func(doc{Name: "exteriorPower", Help: "An exterior power.", Example: example + "exteriorPower(2, f)", Options: []option{strategy}},
		fn2("of a matrix: the matrix of its minors of that size", exteriorPowerOfMap))
	l.Func(doc{Name: "symmetricPower", Help: "A symmetric power.", Example: example + "symmetricPower(2, f^{0})"},
		fn2("of a row: all products of so many of its entries", func(c *call, power int, f *value.Matrix) (*value.Matrix, error) {
			return freeMapOver(f.Ring())(f.Entries().SymmetricPower(c.Context(), power))
		}))
}

func checkDeterminantStrategy(c *call) (err error) {
	if strategy := c.Option("Strategy"); strategy != value.Null {
		_, err = symbolAmong(strategy, "Strategy", "Bareiss", "Cofactor", "Dynamic")
	}
	return err
}

func determinantOf(c *call, f *value.Matrix) (value.Value, error) {
	if err := checkDeterminantStrategy(c); err != nil {
		return nil, err
	}
	if !f.Map.IsFree() {
		return nil, module.ErrNotFree
	}
	det, err := f.Entries().Det(c.Context())
	if err != nil {
		return nil, err
	}
	return f.Ring().Element(det), nil
}

func minorsIdeal(c *call, size int, f *value.Matrix) (*value.Ideal, error) {
	if err := checkDeterminantStrategy(c); err != nil {
		return nil, err
	}
	limit, err := optOr(c, "Limit", 0)
	if err != nil {
		return nil, err
	}
	m, first := f.Entries(), c.Option("First")
	var minors []*ring.Poly
	switch {
	case size <= 0: // 1 is listed even in the zero ring
		minors, err = m.Minors(c.Context(), size)
	case first == value.Null && limit <= 0 || size > min(m.NumRows(), m.NumColumns()):
		minors, err = m.NonzeroMinors(c.Context(), size)
	default:
		minors, err = someMinors(c.Context(), m, size, first, limit)
	}
	return value.IdealOf(f.Ring(), minors...), err
}

// someMinors follows the options First and Limit; a limit below 1 is none.
func someMinors(ctx context.Context, m *linalg.Matrix, size int, first value.Value, limit int) ([]*ring.Poly, error) {
	corner := linalg.Subsets(size, size)[0]
	sets := [][]int{corner, corner}
	if first != value.Null {
		lists, err := as[[]value.Value](first, "option First")
		if err == nil {
			sets, err = each[[]int](lists, "each part of option First")
		}
		if err != nil {
			return nil, err
		}
		if len(sets) != 2 || len(sets[0]) != size {
			return nil, errors.New("expected option First to list the rows and the columns of one minor")
		}
	}
	if limit <= 0 {
		limit = math.MaxInt
	}
	minors, err := m.MinorsFrom(ctx, sets[0], sets[1], limit)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(minors, (*ring.Poly).IsZero), nil
}

func exteriorPowerOfMap(c *call, power int, f *value.Matrix) (value.Value, error) {
	if err := checkDeterminantStrategy(c); err != nil {
		return nil, err
	}
	minors, err := freeMapOver(f.Ring())(f.Entries().ExteriorPower(c.Context(), power))
	if err != nil || f.Map.IsFree() {
		return minors, err
	}
	target, err := c.Invoke("exteriorPower", value.Int(power), f.Target)
	if err != nil {
		return nil, err
	}
	source, err := c.Invoke("exteriorPower", value.Int(power), f.Source)
	if err != nil {
		return nil, err
	}
	return c.Invoke("map", target, source, minors, value.NewOption(c.Symbol("Degree"), value.IntList(minors.Entries().Degree())))
}
