// Package macaulay does the linear algebra of F4: it reduces the rows of a
// Macaulay matrix, whose columns stand for monomials in decreasing order.
//
// A matrix holds positions only. Its rows name entries of a table of
// coefficients, so the multiples of a polynomial share their numbers, and one
// matrix serves for every prime of a computation over QQ.
package macaulay

import (
	"math/big"

	"m2lite/ring/coeff"
)

// Coefs are the coefficients of a polynomial, leading one first, in the one
// slice that suits the field. Any of them but the first may be zero.
type Coefs struct {
	// Words are residues modulo a prime below 2^31.
	Words []uint32
	// Ints over Den are rational numbers; a nil Den is 1.
	Ints []big.Int
	Den  *big.Int
	// Elems belong to any other field.
	Elems []coeff.Elem

	coordinates []uint32 // of Elems in a Galois field, while they are in lanes
}

// Len returns the number of coefficients.
func (c *Coefs) Len() int { return len(c.Words) + len(c.Ints) + len(c.Elems) }

// A Row is a multiple of the polynomial with index Poly in the table.
type Row struct {
	Poly int32
	// Lead is the column of the first coefficient, and Tail has the others in
	// increasing order. Rows may share their tails.
	Lead uint32
	Tail []uint32
}

// A Matrix has Rows to be reduced by Reducers. The reducers have different
// leading columns, and are normalized as by Solver.Normalize.
type Matrix struct {
	Columns        int
	Reducers, Rows []Row
}

// A Line is a row with coefficients of its own. The zero row has none.
type Line struct {
	Lead uint32
	Tail []uint32
	*Coefs
}

// A Pivot is a row of an echelon form.
type Pivot struct {
	Line
	// Origin is the first row of the matrix at which the rank grew to include
	// this pivot, or -1 if the rows were mixed.
	Origin int
}

// Spread returns the residues of l as a row with the given lead and tail would
// hold them, and false if l does not fit that pattern.
func (l Line) Spread(lead uint32, tail []uint32) ([]uint32, bool) {
	if l.Coefs == nil || l.Lead != lead {
		return nil, false
	}
	words := make([]uint32, 1+len(tail))
	words[0] = l.Words[0]
	at := 0
	for i, column := range l.Tail {
		for at < len(tail) && tail[at] < column {
			at++
		}
		if at == len(tail) || tail[at] != column {
			return nil, false
		}
		at++
		words[at] = l.Words[i+1]
	}
	return words, true
}

func entries(rows []Row) int {
	n := len(rows)
	for i := range rows {
		n += len(rows[i].Tail)
	}
	return n
}

// resized returns s with length n and all entries zero, reusing its memory.
func resized[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, n+n/2)
	}
	clear(s[:n])
	return s[:n]
}

// grown returns s with length at least n. It is for scratch space that every
// use leaves zero.
func grown[T any](s []T, n int) []T {
	if len(s) < n {
		return make([]T, n+n/2)
	}
	return s
}
