package singular

import (
	"context"
	"slices"

	"m2lite/fastminors/internal/variety"
	"m2lite/ring"
)

// A matrix is what elimination has left of the Jacobian. It is immutable.
type matrix struct {
	entries [][]*ring.Poly
	// rows and columns are the places in the Jacobian.
	rows, columns []int
}

func jacobian(r *ring.Ring, equations []*ring.Poly) matrix {
	var m matrix
	for j := range equations {
		m.columns = append(m.columns, j)
	}
	for v := range r.Vars() {
		row := make([]*ring.Poly, len(equations))
		for j, f := range equations {
			row[j] = f.Derivative(v)
		}
		m.entries, m.rows = append(m.entries, row), append(m.rows, v)
	}
	return m
}

// mapped applies image to the nonzero entries, row by row, and drops the lines
// that are then zero.
func (m matrix) mapped(image func(*ring.Poly) *ring.Poly) matrix {
	var result matrix
	used := make([]bool, len(m.columns))
	for i, row := range m.entries {
		row, nonzero := slices.Clone(row), false
		for j, f := range row {
			if !f.IsZero() {
				if row[j] = image(f); !row[j].IsZero() {
					used[j], nonzero = true, true
				}
			}
		}
		if nonzero {
			result.entries, result.rows = append(result.entries, row), append(result.rows, m.rows[i])
		}
	}
	result.columns = keep(slices.Clone(m.columns), used)
	for i, row := range result.entries {
		result.entries[i] = keep(row, used)
	}
	return result
}

func keep[T any](items []T, wanted []bool) []T {
	kept := items[:0]
	for i, item := range items {
		if wanted[i] {
			kept = append(kept, item)
		}
	}
	return kept
}

func (m matrix) nonzeroEntries() []*ring.Poly {
	return slices.DeleteFunc(slices.Concat(m.entries...), (*ring.Poly).IsZero)
}

// simplified replaces each entry by its normal form on v, unless that is longer.
func (m matrix) simplified(ctx context.Context, v *variety.Variety) (matrix, error) {
	forms, err := v.Reduce(ctx, m.nonzeroEntries())
	if err != nil {
		return m, err
	}
	return m.mapped(func(f *ring.Poly) *ring.Poly {
		form := forms[0]
		if forms = forms[1:]; form.Len() > f.Len() {
			return f
		}
		return form
	}), nil
}

// yields estimates, for each variable, the constant pivots that setting it to 1
// would give: it counts the lines that have a power of the variable as an entry.
func (m matrix) yields(vars int) []int {
	inRow, inColumn := make([][]int, vars), make([][]int, vars)
	for i, row := range m.entries {
		for j, f := range row {
			if f.Len() != 1 {
				continue
			}
			if v := powerOf(f, 0); v >= 0 {
				inRow[v], inColumn[v] = append(inRow[v], i), append(inColumn[v], j)
			}
		}
	}
	yields := make([]int, vars)
	for v := range yields {
		slices.Sort(inColumn[v])
		yields[v] = min(len(slices.Compact(inRow[v])), len(slices.Compact(inColumn[v])))
	}
	return yields
}

// constantPivot returns the nonzero constant whose elimination multiplies the
// fewest terms, or -1.
func (m matrix) constantPivot() (row, column int) {
	inRow, inColumn := make([]int, len(m.rows)), make([]int, len(m.columns))
	var constants [][2]int
	for i, entries := range m.entries {
		for j, f := range entries {
			if f.IsZero() {
				continue
			}
			inRow[i] += f.Len()
			inColumn[j] += f.Len()
			if f.IsConstant() {
				constants = append(constants, [2]int{i, j})
			}
		}
	}
	if constants == nil {
		return -1, -1
	}
	fill := func(at [2]int) int { return (inRow[at[0]] - 1) * (inColumn[at[1]] - 1) }
	best := slices.MinFunc(constants, func(a, b [2]int) int { return fill(a) - fill(b) })
	return best[0], best[1]
}

// complement returns the Schur complement of a constant entry.
func (m matrix) complement(ctx context.Context, row, column int) (matrix, error) {
	top := m.entries[row]
	r := top[column].Ring()
	k := r.Coefficients()
	inverse, _ := k.Quo(k.Neg(k.One()), top[column].LeadCoeff())
	result := matrix{rows: without(m.rows, row), columns: without(m.columns, column)}
	top = without(top, column)
	for _, entries := range without(m.entries, row) {
		multiplier, entries := entries[column], without(entries, column)
		result.entries = append(result.entries, entries)
		if multiplier.IsZero() {
			continue
		}
		multiplier = multiplier.Scale(inverse)
		for j, above := range top {
			if above.IsZero() {
				continue
			}
			product, err := r.Mul(ctx, multiplier, above)
			if err != nil {
				return m, err
			}
			entries[j] = entries[j].Add(product)
		}
	}
	return result, nil
}

func without[T any](items []T, i int) []T { return slices.Concat(items[:i], items[i+1:]) }
