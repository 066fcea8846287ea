// Package laplace lays out the Laplace expansion of all the minors of one size,
// so that every sub-minor is computed once, in whatever arithmetic.
//
// A minor is expanded along its last row. So of the minors of size k of a
// matrix with m rows, those of size j need only the first m-k+j rows. Sets are
// listed in colexicographic order, in which these row sets come first.
package laplace

import (
	"context"
	"iter"
	"math"

	"m2lite/ring/work/memory"
)

// A Level tells how the minors of one size come from those of the size below.
// The minor of row set r and column set c has the number r*ColumnSets + c.
type Level struct {
	Size, RowSets, ColumnSets int
	// LastRow and OtherRows split each row set into its last member and the
	// number of the rest in the level below.
	LastRow, OtherRows []int32

	columns, others []int32
}

// Expansion returns the members of column set c, and for each of them the
// number of the rest in the level below. A member whose cofactor has a minus
// sign is increased by the number of columns: it indexes a row followed by its
// negative.
func (l *Level) Expansion(c int) (signedColumns, others []int32) {
	return l.columns[c*l.Size : (c+1)*l.Size], l.others[c*l.Size : (c+1)*l.Size]
}

// Count returns the number of minors in the level.
func (l *Level) Count() int { return l.RowSets * l.ColumnSets }

// NewLevel returns the level of the given size, on the way to the minors of
// size top of a matrix.
func NewLevel(ctx context.Context, rows, columns, top, size int) (*Level, error) {
	rows += size - top
	l := &Level{Size: size, RowSets: int(Binomial(rows, size)), ColumnSets: int(Binomial(columns, size))}
	if err := memory.Reserve(8 * int64(l.RowSets+size*l.ColumnSets)); err != nil {
		return nil, err
	}
	for last := size - 1; last < rows; last++ {
		for rest := range int32(Binomial(last, size-1)) {
			l.LastRow, l.OtherRows = append(l.LastRow, int32(last)), append(l.OtherRows, rest)
		}
	}
	choose := make([]int32, columns*(size+1))
	for c := range columns {
		for t := range size + 1 {
			choose[c*(size+1)+t] = int32(min(Binomial(c, t), 1<<31-1))
		}
	}
	l.columns, l.others = make([]int32, 0, size*l.ColumnSets), make([]int32, 0, size*l.ColumnSets)
	for set := range Subsets(columns, size) {
		if len(l.others)%(size<<12) == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		// The number of a set is the sum of choose(member, place+1).
		var rest int32
		for t, c := range set[1:] {
			rest += choose[c*(size+1)+t+1]
		}
		for t, c := range set {
			l.columns, l.others = append(l.columns, int32(c+(size-1+t)%2*columns)), append(l.others, rest)
			if t+1 < size {
				rest += choose[c*(size+1)+t+1] - choose[set[t+1]*(size+1)+t+1]
			}
		}
	}
	return l, nil
}

// Work returns the number of products in the whole expansion, and the number
// of minors in its widest level.
func Work(rows, columns, top int) (products, widest float64) {
	for size := 1; size <= top && !math.IsInf(products, 1); size++ {
		count := Binomial(rows+size-top, size) * Binomial(columns, size)
		products, widest = products+count*float64(size), max(widest, count)
	}
	return products, widest
}

// Binomial returns n choose k, exactly if that is below 2^40, and infinity if it is far above.
func Binomial(n, k int) float64 {
	if k < 0 || k > n {
		return 0
	}
	b := 1.0
	for i := range min(k, n-k) {
		if b = b * float64(n-i) / float64(i+1); math.IsInf(b, 1) {
			break
		}
	}
	return b
}

// Subsets yields the subsets of size k of [0, n) in colexicographic order,
// each in increasing order. It reuses one slice.
func Subsets(n, k int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if k < 0 || k > n {
			return
		}
		set := make([]int, k)
		for i := range set {
			set[i] = i
		}
		for more := true; more; {
			more = yield(set) && Next(set, n)
		}
	}
}

// Next steps set to the next subset of [0, n), and reports false after the last.
func Next(set []int, n int) bool {
	for i := range set {
		limit := n
		if i+1 < len(set) {
			limit = set[i+1]
		}
		if set[i]+1 < limit {
			set[i]++
			for t := range i {
				set[t] = t
			}
			return true
		}
	}
	return false
}

// AllSubsets returns what Subsets yields.
func AllSubsets(n, k int) [][]int {
	count := int(Binomial(n, k))
	sets, members := make([][]int, 0, count), make([]int, 0, count*max(k, 0))
	for set := range Subsets(n, k) {
		members = append(members, set...)
		sets = append(sets, members[len(members)-k:len(members):len(members)])
	}
	return sets
}

// Number returns the place of an increasing set in colexicographic order.
func Number(set []int) (number float64) {
	for t, member := range set {
		number += Binomial(member, t+1)
	}
	return number
}
