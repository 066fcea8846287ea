package macaulay

import (
	"context"
	"math"
	"math/rand/v2"

	"m2lite/ring/modp"
)

// A primePanel is a panel over ZZ/p. A galoisPanel has one for each coordinate.
type primePanel struct {
	modp.Delayed
	p    uint32
	sums []modp.Column
	// rows are the remainders from the last sweep, in the free columns.
	rows   [modp.PanelRows][]uint32
	free   []uint32
	random rand.PCG
}

func freshRandom() rand.PCG { return *rand.NewPCG(rand.Uint64(), rand.Uint64()) }

func (a *primePanel) prepare(p uint32, columns, rows int, free []uint32) {
	a.p, a.Delayed, a.sums, a.free = p, modp.NewDelayed(p, rows), grown(a.sums, columns), free
	for i := range a.rows {
		a.rows[i] = resized(a.rows[i], len(free))
	}
}

func (a *primePanel) load(lane int, l Line, withLead bool) { a.loadWords(lane, l, l.Words, withLead) }

func (a *primePanel) loadWords(lane int, l Line, words []uint32, withLead bool) {
	if withLead {
		a.sums[l.Lead][lane] = uint64(words[0])
	}
	for i, c := range l.Tail {
		a.sums[c][lane] = uint64(words[i+1])
	}
}

// draw sets the factors to random residues.
func (a *primePanel) draw(factors *modp.Column) {
	for i := 0; i < modp.PanelRows; i += 2 {
		x := a.random.Uint64()
		factors[i], factors[i+1] = x>>32*uint64(a.p)>>32, x&math.MaxUint32*uint64(a.p)>>32
	}
}

// addWords adds multiples of the row with l's columns and the given words.
func (a *primePanel) addWords(l Line, words []uint32, factors *modp.Column) {
	lead := [1]uint32{l.Lead}
	a.AddPanel(a.sums, lead[:], words, factors)
	a.AddPanel(a.sums, l.Tail, words[1:], factors)
}

func (a *primePanel) mix(l Line) {
	var factors modp.Column
	a.draw(&factors)
	a.addWords(l, l.Words, &factors)
}

func isZero(x *modp.Column) bool { return x[0]|x[1]|x[2]|x[3]|x[4]|x[5]|x[6]|x[7] == 0 }

// takeNegated moves the negatives of a column to the factors, and reports whether any is not zero.
func (a *primePanel) takeNegated(x, factors *modp.Column) bool {
	var nonzero uint32
	for i := range x {
		r := a.Residue(x[i])
		factors[i], x[i], nonzero = uint64(a.p-r), 0, nonzero|r
	}
	return nonzero != 0
}

func (a *primePanel) sweep(ctx context.Context, pivots []Line) error {
	var factors modp.Column
	done := 0
	for c := range pivots {
		p, x := &pivots[c], &a.sums[c]
		if p.Coefs == nil || isZero(x) {
			continue
		}
		if a.takeNegated(x, &factors) {
			a.AddPanel(a.sums, p.Tail, p.Words[1:], &factors)
		}
		if done++; done%16 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	a.setAside()
	return nil
}

func (a *primePanel) setAside() {
	for k, c := range a.free {
		x := &a.sums[c]
		for i := range x {
			a.rows[i][k], x[i] = a.Residue(x[i]), 0
		}
	}
}

func (a *primePanel) remainder(lane int, l Line, keepLead bool) Line {
	dense, n := a.rows[lane], 0
	for _, x := range dense {
		n += int(min(x, 1))
	}
	if n == 0 && !keepLead {
		return Line{}
	}
	columns, words := make([]uint32, 0, n+1), make([]uint32, 0, n+1)
	if keepLead {
		columns, words = append(columns, l.Lead), append(words, l.Words[0])
	}
	for k, x := range dense {
		if x != 0 {
			columns, words = append(columns, a.free[k]), append(words, x)
		}
	}
	return Line{columns[0], columns[1:], &Coefs{Words: words}}
}
