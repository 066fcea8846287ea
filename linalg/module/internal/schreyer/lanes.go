package schreyer

import (
	"context"
	"slices"

	"m2lite/ring/modp"
	"m2lite/ring/work"
	"m2lite/ring/work/memory"
)

// isDense reports whether reducing modp.Width rows in one pass over the whole
// matrix beats reducing them one by one, at the given cost each.
func isDense[C any](s *system[C], cost int) bool {
	const perEntry, perColumn, toTranspose = 2, 24, 3 // measured in scalar products
	entries := 0
	for _, r := range s.reducers {
		entries += len(r.columns)
	}
	passes := (len(s.rows) + modp.Width - 1) / modp.Width
	return passes*(perEntry*entries+perColumn*len(s.reducers))+toTranspose*entries < cost*len(s.rows)
}

// solveInLanes is system.solve for many rows at once, each in its own vector
// lane. It goes by columns: the multiplier of a column is a combination of the
// multipliers of the later ones, and is summed in registers.
func solveInLanes(s *system[uint32], k residues, solutions []vector[uint32]) error {
	columns, err := negatedTranspose(s.ctx, s.reducers, k)
	if err != nil {
		return err
	}
	field, scratch := modp.NewLaneField(k.P), make([][]modp.Lanes, work.Threads(s.ctx))
	return work.For(s.ctx, (len(s.rows)+modp.Width-1)/modp.Width, func(worker, block int) error {
		if scratch[worker] == nil {
			if err := memory.Reserve(4 * modp.Width * int64(len(columns))); err != nil {
				return err
			}
			scratch[worker] = make([]modp.Lanes, len(columns))
		}
		values, first := scratch[worker], block*modp.Width
		rows := s.rows[first:min(first+modp.Width, len(s.rows))]
		clear(values)
		for lane, r := range rows {
			for i, j := range r.columns {
				values[j][lane] = k.Add32(values[j][lane], r.coeffs[i])
			}
		}
		var reported []int
		for j, column := range slices.Backward(columns) {
			if j%1024 == 0 && s.ctx.Err() != nil {
				return s.ctx.Err()
			}
			field.Combine(&values[j], column.coeffs, values, column.columns)
			if s.labels[j] != unreported && values[j] != (modp.Lanes{}) {
				reported = append(reported, j)
			}
		}
		var found vector[uint32]
		for lane := range rows {
			if err := s.ctx.Err(); err != nil {
				return err
			}
			found = vector[uint32]{found.terms[:0], found.coeffs[:0]}
			for _, j := range reported {
				if c := values[j][lane]; c != 0 {
					found.add(s.labels[j], c)
				}
			}
			solutions[first+lane] = found.clone()
		}
		return nil
	})
}

// negatedTranspose returns the columns of minus the matrix of reducers, whose
// diagonal of ones it spells out.
func negatedTranspose(ctx context.Context, reducers []row[uint32], k residues) ([]row[uint32], error) {
	next := make([]int, len(reducers)+1)
	for _, r := range reducers {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, j := range r.columns {
			next[j+1]++
		}
	}
	for j := range reducers {
		next[j+1] += next[j] + 1
	}
	if err := memory.Reserve(8*int64(next[len(reducers)]) + 48*int64(len(reducers))); err != nil {
		return nil, err
	}
	at, coeffs := make([]int32, next[len(reducers)]), make([]uint32, next[len(reducers)])
	columns := make([]row[uint32], len(reducers))
	for i, r := range reducers {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		columns[i] = row[uint32]{at[next[i]:next[i+1]], coeffs[next[i]:next[i+1]]}
		at[next[i]], coeffs[next[i]] = int32(i), k.P-1
		next[i]++
		for n, j := range r.columns {
			at[next[j]], coeffs[next[j]] = int32(i), k.P-r.coeffs[n]
			next[j]++
		}
	}
	return columns, nil
}
