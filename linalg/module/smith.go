package module

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/coeff"
)

// isEuclidean reports whether r is ZZ or k[x].
func isEuclidean(r *ring.Ring) bool {
	if _, integers := r.Coefficients().(coeff.Integers); integers {
		return r.Vars() == 0
	}
	return r.Vars() == 1 && r.Coefficients().IsField() && !r.IsQuotient() && !r.Order().IsLaurent()
}

// isScattered reports whether no row or column of f has two nonzero entries.
func isScattered(f *linalg.Matrix) bool {
	several := func(v ring.Vector) bool { return len(v) > 1 }
	return !slices.ContainsFunc(f.Columns(), several) && !slices.ContainsFunc(f.Transpose().Columns(), several)
}

// A smithForm diagonalizes the relations of a module over a Euclidean ring. The
// smallest entry is the pivot, and divides its row and column with remainder
// until it is alone there and divides all that is left. Each operation on rows
// is a change of generators.
type smithForm struct {
	ring       *ring.Ring
	rows       [][]*ring.Poly
	generators []ring.Vector // one for each row
}

// pruneBySmithForm returns generators of cyclic summands, and their relations:
// each invariant factor divides the one before, and the free part comes last.
// Relations that already give cyclic summands stay. None of them may be 0.
func pruneBySmithForm(ctx context.Context, generators, relations *linalg.Matrix) (kept, pruned *linalg.Matrix, err error) {
	r := relations.Ring()
	if isScattered(relations) {
		columns := mapped(relations.Columns(), func(v ring.Vector) ring.Vector { return ring.NewVector(normalized(v[0].Poly)).Shift(v[0].Row) })
		return generators, withColumns(relations, columns), nil
	}
	s := smithForm{r, relations.Entries(), slices.Clone(generators.Columns())}
	var cyclic, factors []ring.Vector
	for i, j := s.smallest(); i >= 0; i, j = s.smallest() {
		alone, err := s.reduce(ctx, i, j)
		if err != nil {
			return nil, nil, err
		}
		if !alone {
			continue
		}
		if pivot := s.rows[i][j]; !pivot.IsConstantUnit() {
			cyclic, factors = append(cyclic, s.generators[i]), append(factors, ring.NewVector(normalized(pivot)))
		}
		s.rows, s.generators = slices.Delete(s.rows, i, i+1), slices.Delete(s.generators, i, i+1)
	}
	slices.Reverse(cyclic)
	slices.Reverse(factors)
	for j := range factors {
		factors[j] = factors[j].Shift(j)
	}
	all := slices.Concat(cyclic, s.generators)
	return linalg.New(r, generators.Target(), linalg.ZeroDegrees(r, len(all)), all), linalg.FromColumns(r, len(all), factors), nil
}

// normalized returns the positive or monic associate of f.
func normalized(f *ring.Poly) *ring.Poly {
	switch {
	case f.Ring().Vars() > 0:
		return f.Monic()
	case f.LeadCoeff().(*big.Int).Sign() < 0:
		return f.Neg()
	}
	return f
}

func compareSizes(f, g *ring.Poly) int {
	if f.Ring().Vars() > 0 {
		return cmp.Compare(f.TotalDegree(), g.TotalDegree())
	}
	return f.LeadCoeff().(*big.Int).CmpAbs(g.LeadCoeff().(*big.Int))
}

// smallest returns the place of the smallest nonzero entry, or -1.
func (s *smithForm) smallest() (row, column int) {
	row = -1
	for i, entries := range s.rows {
		for j, f := range entries {
			if !f.IsZero() && (row < 0 || compareSizes(f, s.rows[row][column]) < 0) {
				row, column = i, j
			}
		}
	}
	return row, column
}

// subtractRow takes q times row i from row k.
func (s *smithForm) subtractRow(ctx context.Context, k, i int, q *ring.Poly) (err error) {
	for j, f := range s.rows[i] {
		s.rows[k][j] = s.rows[k][j].Sub(q.Mul(f))
	}
	s.generators[i], err = s.ring.Combine(ctx, []*ring.Poly{s.ring.One(), q}, []ring.Vector{s.generators[i], s.generators[k]})
	return cmp.Or(err, ctx.Err())
}

// reduce either leaves a smaller entry than the pivot at (i, j), or reports that
// the pivot is alone in its column and divides every entry.
func (s *smithForm) reduce(ctx context.Context, i, j int) (alone bool, err error) {
	pivot, alone := s.rows[i][j], true
	for k, row := range s.rows {
		if k == i || row[j].IsZero() {
			continue
		}
		q, remainder, err := row[j].QuoRem(ctx, pivot)
		if err == nil {
			err = s.subtractRow(ctx, k, i, q)
		}
		if err != nil {
			return false, err
		}
		alone = alone && remainder.IsZero()
	}
	if !alone {
		return false, nil
	}
	if alone, err = s.reduceRow(ctx, i, j); !alone || err != nil {
		return false, err
	}
	for k, row := range s.rows {
		for _, f := range row {
			_, remainder, err := f.QuoRem(ctx, pivot)
			if err != nil {
				return false, err
			}
			if !remainder.IsZero() {
				if err := s.subtractRow(ctx, i, k, s.ring.One()); err != nil {
					return false, err
				}
				return s.reduceRow(ctx, i, j)
			}
		}
	}
	return true, nil
}

// reduceRow subtracts multiples of column j, which has only its entry in row i,
// from the others. It reports whether that clears the row.
func (s *smithForm) reduceRow(ctx context.Context, i, j int) (cleared bool, err error) {
	row, cleared := s.rows[i], true
	for l, f := range row {
		if l != j {
			if _, row[l], err = f.QuoRem(ctx, row[j]); err != nil {
				return false, err
			}
			cleared = cleared && row[l].IsZero()
		}
	}
	return cleared, nil
}
