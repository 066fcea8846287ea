package linalg

// One sparse determinant is expanded row by row. After some rows, a state is
// the set of columns that they have used. Only the frontier varies: the columns
// that meet both these rows and later ones. So a state is a word with a bit for
// each column of the frontier, and the rows are ordered to keep it narrow. The
// states are found first, and those that lead nowhere are dropped before any
// polynomial is touched.

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"m2lite/linalg/internal/dense"
	"m2lite/ring"
)

// A move extends a state by one entry of the next row.
type move struct {
	state    uint64 // that it leads to
	from, to int32  // the numbers of the two states
	entry    int32  // twice the place in the row, plus 1 for a minus sign
}

// narrowOrder returns an order of the rows in which each opens as few new
// columns, and closes as many, as it can.
func narrowOrder(rows, columns []ring.Vector) []int {
	n := len(rows)
	numbers := make([]int, 3*n)
	order, score, left := numbers[:0:n], numbers[n:2*n], numbers[2*n:]
	for j, column := range columns {
		if left[j] = len(column); left[j] > 1 {
			for _, e := range column {
				score[e.Row]++
			}
		}
	}
	for range n {
		next := slices.Index(score, slices.Min(score))
		order, score[next] = append(order, next), math.MaxInt
		for _, e := range rows[next] {
			column := columns[e.Row]
			left[e.Row]--
			for _, other := range column {
				if left[e.Row] == len(column)-1 {
					score[other.Row]--
				}
				if left[e.Row] == 1 {
					score[other.Row]--
				}
			}
		}
	}
	return order
}

// A frontier gives each open column a bit.
type frontier struct {
	bit  []uint64 // of each column, while it is open
	left []int    // the entries of each column in rows to come
	open uint64
}

// step returns the moves through a row from increasing states, sorted by the
// state that they lead to, or errTooCostly if the frontier does not fit a word.
func (f *frontier) step(ctx context.Context, row ring.Vector, states []uint64) ([]move, error) {
	var closing uint64
	for _, e := range row {
		if f.bit[e.Row] == 0 {
			if f.bit[e.Row] = ^f.open & (f.open + 1); f.bit[e.Row] == 0 {
				return nil, errTooCostly
			}
			f.open |= f.bit[e.Row]
		}
		if f.left[e.Row] == 1 {
			closing |= f.bit[e.Row]
		}
	}
	store := make([]move, 0, len(states)*(len(row)+1))
	run, moves := store[:0:len(states)], store[len(states):len(states)]
	for place, e := range row {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		// The sign counts the used columns to the right: closed ones, and open ones in the state.
		var right uint64
		closed, bit := 0, f.bit[e.Row]
		for j := e.Row + 1; j < len(f.bit); j++ {
			if right |= f.bit[j]; f.left[j] == 0 {
				closed++
			}
		}
		run = run[:0]
		for from, state := range states {
			if state&bit == 0 && (state|bit)&closing == closing {
				sign := (closed + bits.OnesCount64(state&right)) % 2
				run = append(run, move{state: (state | bit) &^ closing, from: int32(from), entry: int32(2*place + sign)})
			}
		}
		moves = mergeMoves(moves, run)
	}
	for _, e := range row {
		if f.left[e.Row]--; f.left[e.Row] == 0 {
			f.bit[e.Row] = 0
		}
	}
	f.open &^= closing
	return moves, nil
}

// mergeMoves adds a sorted run to sorted moves.
func mergeMoves(moves, run []move) []move {
	old := len(moves)
	moves = append(moves, run...)
	for t := len(run) - 1; t >= 0; t-- {
		for ; old > 0 && moves[old-1].state > run[t].state; old-- {
			moves[old+t] = moves[old-1]
		}
		moves[old+t] = run[t]
	}
	return moves
}

// findMoves returns, for each row, the moves that lie on a way through all rows.
func findMoves(ctx context.Context, rows, columns []ring.Vector, maxMoves int, afford budget) ([][]move, error) {
	n := len(rows)
	f := frontier{bit: make([]uint64, n), left: make([]int, n)}
	for j, column := range columns {
		f.left[j] = len(column)
	}
	levels, states, count := make([][]move, n), []uint64{0}, 0
	for i, row := range rows {
		next := len(states) * len(row)
		if count+next > maxMoves || !afford(float64(count+next*(n-i)/2)*sumCost/2) {
			return nil, errTooCostly
		}
		moves, err := f.step(ctx, row, states)
		if err != nil {
			return nil, err
		}
		states = states[:0]
		for t := range moves {
			if t == 0 || moves[t].state != moves[t-1].state {
				states = append(states, moves[t].state)
			}
			moves[t].to = int32(len(states) - 1)
		}
		levels[i], count = moves, count+len(moves)
	}
	var useful []bool
	for i := n - 2; i >= 0; i-- {
		useful = append(useful[:0], make([]bool, len(levels[i]))...)
		for _, m := range levels[i+1] {
			useful[m.from] = true
		}
		levels[i] = slices.DeleteFunc(levels[i], func(m move) bool { return !useful[m.to] })
	}
	return levels, nil
}

// expandDet returns the determinant, or errTooCostly past either limit.
func (m *Matrix) expandDet(ctx context.Context, maxMoves int, afford budget) (*ring.Poly, error) {
	rows := m.rows()
	order := narrowOrder(rows, m.columns)
	rows = pick(rows, order)
	levels, err := findMoves(ctx, rows, m.columns, maxMoves, afford)
	if err != nil || len(levels[0]) == 0 {
		return m.ring.Zero(), err
	}
	e := newExpansion(m.ring, len(rows), afford)
	if dense.IsOdd(order) {
		e.last[0] = e.last[0].Neg()
	}
	for i, moves := range levels {
		count := int(moves[len(moves)-1].to) + 1
		numbers, entries := make([]int32, 2*len(moves)+count+1), make([]*ring.Poly, 2*len(rows[i]))
		entryOf, from, starts := numbers[:len(moves)], numbers[len(moves):2*len(moves)], numbers[2*len(moves):]
		for t, move := range moves {
			entryOf[t], from[t] = move.entry, move.from
			starts[move.to+1]++
			if entries[move.entry] == nil {
				if entries[move.entry] = rows[i][move.entry/2].Poly; move.entry%2 == 1 {
					entries[move.entry] = entries[move.entry].Neg()
				}
			}
		}
		for n := range count {
			starts[n+1] += starts[n]
		}
		err := e.advance(ctx, i+1, cofactors{count, func(n int) ([]*ring.Poly, []int32, []*ring.Poly, []int32) {
			return entries, entryOf[starts[n]:starts[n+1]], e.last, from[starts[n]:starts[n+1]]
		}})
		if err != nil {
			return nil, err
		}
	}
	return e.last[0], nil
}
