package macaulay

import (
	"context"
	"math"
	"math/rand/v2"

	"m2lite/ring/coeff"
	"m2lite/ring/modp"
	"m2lite/ring/work"
)

// This file reduces modp.PanelRows rows at once modulo a small prime.
//
// Most rows of an F4 matrix reduce to zero, so the rows of a block are replaced
// by random combinations of them all. While the pivots found do not span the
// block, a combination reduces to zero with probability at most 1/p. The block
// is finished after so many zeros in a row that this has probability below
// 2^-certainty, which leaves 2^-64 for a computation with 2^32 pivots.

const (
	certainty = 96
	// blockRows bounds a block, and with it the fill-in that mixing causes.
	blockRows = 4096
	// sampledRows is about how many rows go into a combination that is expected not to vanish.
	sampledRows = 48
	// maxPanels bounds the threads of a round, whose results meet in one thread.
	maxPanels = 8
)

// A panel is one thread's dense matrix of modp.PanelRows rows.
type panel struct {
	modp.Delayed
	p    uint32
	sums []modp.Column // zero between passes
	// rows are the remainders from the last pass, in the free columns.
	rows   [modp.PanelRows][]uint32
	random rand.PCG
}

func (s *Solver) preparePanels(count, free int) {
	for len(s.panels) < count {
		a := &panel{}
		a.random.Seed(rand.Uint64(), rand.Uint64())
		s.panels = append(s.panels, a)
	}
	for _, a := range s.panels[:count] {
		a.p, a.Delayed = s.p, modp.NewDelayed(s.p, s.matrix.Columns+len(s.matrix.Rows)+1)
		a.sums = grown(a.sums, s.matrix.Columns)
		for i := range a.rows {
			a.rows[i] = resized(a.rows[i], free)
		}
	}
}

func (a *panel) load(lane int, l Line, withLead bool) {
	if withLead {
		a.sums[l.Lead][lane] = uint64(l.Words[0])
	}
	for i, c := range l.Tail {
		a.sums[c][lane] = uint64(l.Words[i+1])
	}
}

// mix adds a random multiple of l to each lane.
func (a *panel) mix(l Line) {
	var factors modp.Column
	for i := 0; i < modp.PanelRows; i += 2 {
		x := a.random.Uint64()
		factors[i], factors[i+1] = x>>32*uint64(a.p)>>32, x&math.MaxUint32*uint64(a.p)>>32
	}
	lead := [1]uint32{l.Lead}
	a.AddPanel(a.sums, lead[:], l.Words, &factors)
	a.AddPanel(a.sums, l.Tail, l.Words[1:], &factors)
}

// sweep reduces the lanes and moves what is left to a.rows.
func (a *panel) sweep(ctx context.Context, pivots []Line, free []uint32) error {
	var factors modp.Column
	done := 0
	for c := range pivots {
		p, x := &pivots[c], &a.sums[c]
		if p.Coefs == nil || x[0]|x[1]|x[2]|x[3]|x[4]|x[5]|x[6]|x[7] == 0 {
			continue
		}
		var nonzero uint32
		for i := range x {
			r := a.Residue(x[i])
			factors[i], x[i], nonzero = uint64(a.p-r), 0, nonzero|r
		}
		if nonzero != 0 {
			a.AddPanel(a.sums, p.Tail, p.Words[1:], &factors)
		}
		if done++; done%16 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	for k, c := range free {
		x := &a.sums[c]
		for i := range x {
			a.rows[i][k], x[i] = a.Residue(x[i]), 0
		}
	}
	return nil
}

// reduceInLanes replaces each line by its remainder, which lies in the free columns.
func (s *Solver) reduceInLanes(ctx context.Context, lines []Line, free []uint32, keepLeads bool) error {
	passes := (len(lines) + modp.PanelRows - 1) / modp.PanelRows
	ctx = threadsFor(ctx, passes*(s.size+columnCost*s.matrix.Columns)/4)
	s.preparePanels(min(work.Threads(ctx), passes), len(free))
	err := work.For(ctx, passes, func(worker, pass int) error {
		a, group := s.panels[worker], lines[pass*modp.PanelRows:min((pass+1)*modp.PanelRows, len(lines))]
		for lane, l := range group {
			a.load(lane, l, !keepLeads)
		}
		if err := a.sweep(ctx, s.pivots, free); err != nil {
			return err
		}
		for lane := range group {
			group[lane] = gather(group[lane], a.rows[lane], free, keepLeads)
		}
		return nil
	})
	if err != nil {
		s.panels = nil
	}
	return err
}

// gather returns the nonzero entries of a dense row, after the lead of l if that is kept.
func gather(l Line, dense, free []uint32, keepLead bool) Line {
	n := 0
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
			columns, words = append(columns, free[k]), append(words, x)
		}
	}
	return Line{columns[0], columns[1:], &Coefs{Words: words}}
}

// zerosNeeded returns how many combinations in a row must vanish. A random factor
// takes no value with probability above 1/p + 2^-32.
func (s *Solver) zerosNeeded() int {
	return int(math.Ceil(certainty / -math.Log2(1/float64(max(s.p, 2))+0x1p-32)))
}

// An elimination collects the pivots of an echelon form in lanes.
type elimination struct {
	*Solver
	free   []uint32
	found  []Pivot
	recent int      // the first pivot that the last passes did not know
	sums   []uint64 // a dense row in the free columns
}

func (s *Solver) echelonInLanes(ctx context.Context, bound, expected int, ordered bool) ([]Pivot, error) {
	e := elimination{Solver: s, free: s.freeColumns()}
	e.sums = make([]uint64, len(e.free))
	rows := s.matrix.Rows
	for first := 0; first < len(rows); first += blockRows {
		end := min(first+blockRows, len(rows))
		ctx := threadsFor(ctx, s.size+entries(rows[first:end])+columnCost*s.matrix.Columns)
		var err error
		if ordered || end-first <= min(s.zerosNeeded(), bound)+modp.PanelRows {
			err = e.addDirectly(ctx, first, end, bound)
		} else {
			err = e.addMixed(ctx, first, end, min(bound, len(e.found)+end-first), expected)
		}
		if err != nil {
			s.panels = nil
			return nil, err
		}
	}
	sortPivots(e.found)
	lines := make([]Line, len(e.found))
	for i := range lines {
		lines[i] = e.found[i].Line
	}
	s.size = len(lines) * len(e.free) / 2
	if err := s.reduceInLanes(ctx, lines, e.free, true); err != nil {
		return nil, err
	}
	for i := range lines {
		e.found[i].Line = lines[i]
	}
	return e.found, nil
}

// addDirectly extends the pivots by the rows from first to end, in order, until
// there are bound of them.
func (e *elimination) addDirectly(ctx context.Context, first, end, bound int) error {
	for first < end && len(e.found) < bound {
		lanes, err := e.round(ctx, end-first, func(a *panel, pass int) {
			start := first + pass*modp.PanelRows
			for i := start; i < min(start+modp.PanelRows, end); i++ {
				a.load(i-start, e.line(i), true)
			}
		})
		if err != nil {
			return err
		}
		for lane := 0; lane < lanes && first < end; lane, first = lane+1, first+1 {
			e.add(lane, first)
		}
	}
	return nil
}

// addMixed is addDirectly by random combinations. While many more pivots are
// expected and no combination has vanished, a few rows are enough for each pass.
// Only the zeros of combinations of all the rows count.
func (e *elimination) addMixed(ctx context.Context, first, end, bound, expected int) error {
	stride, offset := max(1, (end-first)/sampledRows), 0
	for zeros, needed := 0, e.zerosNeeded(); len(e.found) < bound && zeros < needed; {
		if len(e.found)+2*modp.PanelRows > expected {
			stride = 1
		}
		lanes, err := e.round(ctx, bound-len(e.found), func(a *panel, pass int) {
			for i := first + (offset+pass)%stride; i < end && ctx.Err() == nil; i += stride {
				a.mix(e.line(i))
			}
		})
		if err != nil {
			return err
		}
		for lane := 0; lane < lanes && len(e.found) < bound; lane++ {
			if zeros++; e.add(lane, -1) {
				zeros = 0
			}
		}
		if offset += lanes / modp.PanelRows; stride > 1 && len(e.found) < e.recent+lanes {
			stride, zeros = max(1, stride/4), 0
		}
	}
	return nil
}

// round fills and sweeps panels side by side, one for each thread unless fewer
// lanes are wanted. It returns the number of lanes.
func (e *elimination) round(ctx context.Context, wanted int, fill func(a *panel, pass int)) (int, error) {
	passes := min(work.Threads(ctx), maxPanels, (wanted+modp.PanelRows-1)/modp.PanelRows)
	e.preparePanels(passes, len(e.free))
	e.recent = len(e.found)
	return passes * modp.PanelRows, work.For(ctx, passes, func(_, pass int) error {
		if fill(e.panels[pass], pass); ctx.Err() != nil {
			return ctx.Err()
		}
		return e.panels[pass].sweep(ctx, e.pivots, e.free)
	})
}

// add reduces a lane of the last round by the recent pivots, and makes it a pivot
// unless it vanishes.
func (e *elimination) add(lane, origin int) bool {
	d := &e.panels[0].Delayed
	for k, x := range e.panels[lane/modp.PanelRows].rows[lane%modp.PanelRows] {
		e.sums[k] = uint64(x)
	}
	// Each recent pivot is zero in the leading columns of those before it.
	for _, p := range e.found[e.recent:] {
		rest := e.sums[len(e.sums)-len(p.Words):]
		if x := d.Residue(rest[0]); x != 0 {
			d.AddDense(rest, p.Words, e.p-x)
		}
	}
	for k, x := range e.sums {
		if x := d.Residue(x); x != 0 {
			inverse, words := uint64(coeff.PrimeField{P: e.p}.Inv32(x)), make([]uint32, len(e.sums)-k)
			for i, y := range e.sums[k:] {
				words[i] = d.Residue(uint64(d.Residue(y)) * inverse)
			}
			l := Line{e.free[k], e.free[k+1:], &Coefs{Words: words}}
			e.pivots[l.Lead], e.found = l, append(e.found, Pivot{l, origin})
			return true
		}
	}
	return false
}
