// Package dense does Gaussian elimination on matrices of numbers: modulo a
// word-size prime with vector kernels, over the integers by many such primes,
// in floating point, and over any other field on boxed elements.
package dense

import (
	"context"
	"slices"

	"m2lite/ring/coeff"
	"m2lite/ring/modp"
	"m2lite/ring/work/memory"
)

// A Profile lists where an elimination found its pivots: the first rows and the
// first columns that are independent. Rows increases, and the pivot of Rows[t]
// lies in Columns[t].
type Profile struct{ Rows, Columns []int }

// IsOdd reports whether sorting the distinct numbers takes an odd number of exchanges.
func IsOdd(numbers []int) bool {
	sorted, rest, odd := slices.Sorted(slices.Values(numbers)), slices.Clone(numbers), false
	for i := range rest {
		for rest[i] != sorted[i] {
			j, _ := slices.BinarySearch(sorted, rest[i])
			rest[i], rest[j], odd = rest[j], rest[i], !odd
		}
	}
	return odd
}

// An Echelon is a basis of a row space modulo a prime. Each row starts with a 1,
// its pivot, in a column of its own.
//
// A row is reduced from left to right, modp.Width columns at a time. The
// multiples of all earlier pivot rows are then known, and go into one sum.
type Echelon struct {
	Profile
	k               coeff.PrimeField
	field           *modp.LaneField
	columns, blocks int
	cells           []modp.Lanes // row by row
	pivotRow        []int32      // where the row of each column's pivot starts, or -1
	product         uint32       // of the pivots, before they became 1

	weights []uint32
	at      []int32
}

// Eliminate returns the echelon form of a matrix. The function fills in the
// nonzero entries of row i.
func Eliminate(ctx context.Context, k coeff.PrimeField, rows, columns int, fill func(i int, row []uint32)) (*Echelon, error) {
	e := &Echelon{
		k: k, field: modp.NewLaneField(k.P), columns: columns, blocks: (columns + modp.Width - 1) / modp.Width,
		pivotRow: slices.Repeat([]int32{-1}, columns), product: 1,
	}
	e.cells = make([]modp.Lanes, 0, e.blocks*min(rows, columns, 64))
	row := make([]uint32, e.blocks*modp.Width)
	for i := 0; i < rows && len(e.Rows) < columns; i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		clear(row)
		fill(i, row[:columns])
		start := len(e.cells)
		if start+e.blocks > cap(e.cells) {
			if err := e.grow(min(rows, columns+1)); err != nil {
				return nil, err
			}
		}
		for block := range slices.Chunk(row, modp.Width) {
			e.cells = append(e.cells, modp.Lanes(block))
		}
		e.reduce(int32(start))
		if j := e.normalize(int32(start)); j >= 0 {
			e.Rows, e.Columns, e.pivotRow[j] = append(e.Rows, i), append(e.Columns, j), int32(start)
		} else {
			e.cells = e.cells[:start]
		}
	}
	return e, nil
}

// grow doubles the room for rows, up to the given number.
func (e *Echelon) grow(rows int) error {
	const bytesPerBlock = 4 * modp.Width
	room := min(2*cap(e.cells), rows*e.blocks)
	if err := memory.Reserve(bytesPerBlock * int64(room)); err != nil {
		return err
	}
	e.cells = append(make([]modp.Lanes, 0, room), e.cells...)
	return nil
}

// reduce clears, in the row that starts there, the columns of the other rows' pivots.
func (e *Echelon) reduce(start int32) {
	e.weights, e.at = append(e.weights[:0], 1), append(e.at[:0], start)
	for block := range e.blocks {
		cells := e.cells[block:]
		lanes := &cells[start]
		if len(e.at) > 1 {
			e.field.Combine(lanes, e.weights, cells, e.at)
		}
		for l, other := range e.pivotRow[block*modp.Width : min((block+1)*modp.Width, e.columns)] {
			if other >= 0 && other != start && lanes[l] != 0 {
				weights, at := [2]uint32{1, e.k.P - lanes[l]}, [2]int32{start, other}
				e.field.Combine(lanes, weights[:], cells, at[:])
				e.weights, e.at = append(e.weights, weights[1]), append(e.at, other)
			}
		}
	}
}

// normalize makes the first nonzero entry of a row 1, and returns its column, or -1.
func (e *Echelon) normalize(start int32) int {
	row := e.cells[start : int(start)+e.blocks]
	first := slices.IndexFunc(row, func(lanes modp.Lanes) bool { return lanes != modp.Lanes{} })
	if first < 0 {
		return -1
	}
	l := slices.IndexFunc(row[first][:], func(x uint32) bool { return x != 0 })
	e.product = e.k.Mul32(e.product, row[first][l])
	inverse := []uint32{e.k.Inv32(row[first][l])}
	for block := first; block < e.blocks; block++ {
		e.field.Combine(&row[block], inverse, row, []int32{int32(block)})
	}
	return first*modp.Width + l
}

// Minor returns the minor on the rows and columns of the pivots.
func (e *Echelon) Minor() uint32 {
	if IsOdd(e.Columns) {
		return e.k.P - e.product
	}
	return e.product
}

// Reduced returns the nonzero rows of the reduced row echelon form.
func (e *Echelon) Reduced(ctx context.Context) ([][]uint32, error) {
	var rows [][]uint32
	for _, start := range e.pivotRow {
		if start < 0 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		e.reduce(start)
		row := make([]uint32, 0, e.blocks*modp.Width)
		for block := range e.blocks {
			row = append(row, e.cells[int(start)+block][:]...)
		}
		rows = append(rows, row[:e.columns])
	}
	return rows, nil
}
