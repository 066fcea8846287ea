package macaulay

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"m2lite/ring/coeff"
	"m2lite/ring/work"
)

// randomMatrix has a reducer for every other column, and rows that repeat a few.
func randomMatrix(random *rand.Rand, k coeff.FiniteField, columns, distinct, rows int) (*Matrix, []*Coefs) {
	var table []*Coefs
	p := uint32(min(k.Order().Uint64(), math.MaxUint32))
	row := func(lead int) Row {
		r, words := Row{Poly: int32(len(table)), Lead: uint32(lead)}, []uint32{1}
		for c := lead + 1; c < columns; c++ {
			if random.IntN(4) == 0 {
				r.Tail, words = append(r.Tail, uint32(c)), append(words, random.Uint32N(p))
			}
		}
		c := &Coefs{Words: words}
		if _, prime := k.(coeff.PrimeField); !prime {
			c = &Coefs{}
			for _, w := range words {
				c.Elems = append(c.Elems, k.Element(big.NewInt(int64(max(w, 1)))))
			}
		}
		table = append(table, c)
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
	fields := []coeff.FiniteField{coeff.PrimeField{P: 2}, coeff.PrimeField{P: 3}, coeff.PrimeField{P: 32003}, coeff.PrimeField{P: 1<<31 - 1}}
	for _, galois := range []struct {
		p       uint32
		modulus []uint32
	}{{2, []uint32{1, 1, 1}}, {3, []uint32{1, 2, 0, 0, 0, 1}}, {7, []uint32{4, 1}}, {1<<31 - 1, []uint32{1, 0, 1}}} {
		k, err := coeff.NewGaloisField(coeff.PrimeField{P: galois.p}, galois.modulus)
		if err != nil {
			t.Fatal(err)
		}
		fields = append(fields, k)
	}
	for _, k := range fields {
		for trial, size := range [][3]int{{30, 3, 5}, {60, 50, 70}, {200, 20, 300}, {300, 90, 400}, {40, 7, blockRows + 200}} {
			m, table := randomMatrix(random, k, size[0], size[1], size[2])
			ctx, s := work.WithThreads(t.Context(), 1+trial), NewSolver(k)
			s.load(m, table)
			want, err := s.echelonByRows(ctx, len(m.Rows))
			if err != nil {
				t.Fatal(err)
			}
			for _, ordered := range []bool{false, true} {
				s.load(m, table)
				got, err := s.echelonInLanes(ctx, len(m.Rows), len(m.Rows), ordered)
				if err != nil || !slices.EqualFunc(got, want, func(a, b Pivot) bool {
					return a.Lead == b.Lead && slices.Equal(a.Tail, b.Tail) && slices.Equal(a.Words, b.Words) &&
						slices.EqualFunc(a.Elems, b.Elems, k.Equal) && (!ordered || a.Origin == b.Origin)
				}) {
					t.Errorf("over %v, size %v, ordered %v: %d pivots differ from the %d wanted (%v)", k, size, ordered, len(got), len(want), err)
				}
			}
		}
	}
}
