package macaulay

import (
	"math/rand/v2"
	"slices"
	"testing"

	"m2lite/ring/coeff"
	"m2lite/ring/work"
)

// randomMatrix has a reducer for every other column, and rows that repeat a few.
func randomMatrix(random *rand.Rand, p uint32, columns, distinct, rows int) (*Matrix, []*Coefs) {
	var table []*Coefs
	row := func(lead int) Row {
		r, words := Row{Poly: int32(len(table)), Lead: uint32(lead)}, []uint32{1}
		for c := lead + 1; c < columns; c++ {
			if random.IntN(4) == 0 {
				r.Tail, words = append(r.Tail, uint32(c)), append(words, random.Uint32N(p))
			}
		}
		table = append(table, &Coefs{Words: words})
		return r
	}
	m := &Matrix{Columns: columns}
	for c := 0; c < columns; c += 2 {
		m.Reducers = append(m.Reducers, row(c))
	}
	for i := range rows {
		// The last row is new, so that a single row decides the rank.
		if i < distinct || i == rows-1 {
			m.Rows = append(m.Rows, row(random.IntN(columns/2)))
		} else {
			m.Rows = append(m.Rows, m.Rows[random.IntN(distinct)])
		}
	}
	return m, table
}

func TestLanesAgreeWithSingleRows(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, p := range []uint32{2, 3, 32003, 1<<31 - 1} {
		for trial, size := range [][3]int{{30, 3, 5}, {60, 50, 70}, {200, 20, 300}, {300, 90, 400}, {40, 7, blockRows + 200}} {
			m, table := randomMatrix(random, p, size[0], size[1], size[2])
			ctx, s := work.WithThreads(t.Context(), 1+trial), NewSolver(coeff.PrimeField{P: p})
			s.load(m, table)
			want, err := s.echelonByRows(ctx, len(m.Rows))
			if err != nil {
				t.Fatal(err)
			}
			for _, ordered := range []bool{false, true} {
				s.load(m, table)
				got, err := s.echelonInLanes(ctx, len(m.Rows), len(m.Rows), ordered)
				if err != nil || !slices.EqualFunc(got, want, func(a, b Pivot) bool {
					return a.Lead == b.Lead && slices.Equal(a.Tail, b.Tail) && slices.Equal(a.Words, b.Words) && (!ordered || a.Origin == b.Origin)
				}) {
					t.Errorf("modulo %d, size %v, ordered %v: %d pivots differ from the %d wanted (%v)", p, size, ordered, len(got), len(want), err)
				}
			}
		}
	}
}
