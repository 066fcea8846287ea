package macaulay

import (
	"context"
	"math"

	"m2lite/ring/coeff"
	"m2lite/ring/modp"
	"m2lite/ring/work"
	"m2lite/ring/work/memory"
)

// This file reduces modp.PanelRows rows at once, over a field with q elements
// whose characteristic is a small prime.
//
// Most rows of an F4 matrix reduce to zero, so the rows of a block are replaced
// by random combinations of them all. While the pivots found do not span the
// block, a combination reduces to zero with probability at most 1/q. The block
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

// A panel is one thread's dense matrix of modp.PanelRows rows, which is zero between passes.
type panel interface {
	// prepare makes room for sums of so many rows modulo p, and for remainders in the free columns.
	prepare(p uint32, columns, rows int, free []uint32)
	load(lane int, l Line, withLead bool)
	// mix adds a random multiple of l to each lane.
	mix(l Line)
	// sweep reduces the lanes, and sets their remainders aside.
	sweep(ctx context.Context, pivots []Line) error
	// remainder returns that of a lane of the last sweep, after the lead of l if that is kept.
	remainder(lane int, l Line, keepLead bool) Line
}

// enterLanes makes the loaded matrix fit for panels.
func (s *Solver) enterLanes(ctx context.Context) error {
	panelBytes := int64(s.degree) * int64(s.matrix.Columns) * 8 * modp.PanelRows
	if err := memory.Reserve(int64(min(work.Threads(ctx), maxPanels)) * panelBytes); err != nil || s.galois == nil {
		return err
	}
	return s.unboxMatrix(ctx)
}

func (s *Solver) preparePanels(count int, free []uint32) {
	for len(s.panels) < count {
		if s.galois != nil {
			s.panels = append(s.panels, newGaloisPanel(s.galois))
		} else {
			s.panels = append(s.panels, &primePanel{random: freshRandom()})
		}
	}
	for _, a := range s.panels[:count] {
		a.prepare(s.p, s.matrix.Columns, s.matrix.Columns+len(s.matrix.Rows)+1, free)
	}
}

// reduceInLanes replaces each line by its remainder, which lies in the free columns.
func (s *Solver) reduceInLanes(ctx context.Context, lines []Line, free []uint32, keepLeads bool) error {
	passes := (len(lines) + modp.PanelRows - 1) / modp.PanelRows
	ctx = threadsFor(ctx, passes*(s.size+columnCost*s.matrix.Columns)/4)
	s.preparePanels(min(work.Threads(ctx), passes), free)
	err := work.For(ctx, passes, func(worker, pass int) error {
		a, group := s.panels[worker], lines[pass*modp.PanelRows:min((pass+1)*modp.PanelRows, len(lines))]
		for lane, l := range group {
			a.load(lane, l, !keepLeads)
		}
		if err := a.sweep(ctx, s.pivots); err != nil {
			return err
		}
		for lane := range group {
			group[lane] = a.remainder(lane, group[lane], keepLeads)
		}
		return nil
	})
	if err != nil {
		s.panels = nil
	}
	return err
}

// zerosNeeded returns how many combinations in a row must vanish. A coordinate of a
// random factor takes no value with probability above 1/p + 2^-32.
func (s *Solver) zerosNeeded() int {
	return int(math.Ceil(certainty / (-math.Log2(1/float64(max(s.p, 2))+0x1p-32) * float64(s.degree))))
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
	if err := s.enterLanes(ctx); err != nil {
		return nil, err
	}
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
		lanes, err := e.round(ctx, end-first, func(a panel, pass int) {
			start := first + pass*modp.PanelRows
			for i := start; i < min(start+modp.PanelRows, end); i++ {
				a.load(i-start, e.line(i), true)
			}
		})
		if err != nil {
			return err
		}
		for lane := 0; lane < lanes && first < end; lane, first = lane+1, first+1 {
			if _, err := e.add(ctx, lane, first); err != nil {
				return err
			}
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
		lanes, err := e.round(ctx, bound-len(e.found), func(a panel, pass int) {
			for i := first + (offset+pass)%stride; i < end && ctx.Err() == nil; i += stride {
				a.mix(e.line(i))
			}
		})
		if err != nil {
			return err
		}
		for lane := 0; lane < lanes && len(e.found) < bound; lane++ {
			added, err := e.add(ctx, lane, -1)
			if err != nil {
				return err
			}
			if zeros++; added {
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
func (e *elimination) round(ctx context.Context, wanted int, fill func(a panel, pass int)) (int, error) {
	passes := min(work.Threads(ctx), maxPanels, (wanted+modp.PanelRows-1)/modp.PanelRows)
	e.preparePanels(passes, e.free)
	e.recent = len(e.found)
	return passes * modp.PanelRows, work.For(ctx, passes, func(_, pass int) error {
		if fill(e.panels[pass], pass); ctx.Err() != nil {
			return ctx.Err()
		}
		return e.panels[pass].sweep(ctx, e.pivots)
	})
}

// add reduces a lane of the last round by the recent pivots, and makes it a pivot
// unless it vanishes.
func (e *elimination) add(ctx context.Context, lane, origin int) (added bool, err error) {
	var l Line
	if a, ok := e.panels[lane/modp.PanelRows].(*primePanel); ok {
		l = e.densePivot(&a.Delayed, a.rows[lane%modp.PanelRows])
	} else if l, err = e.galoisPivot(ctx, e.panels[lane/modp.PanelRows].remainder(lane%modp.PanelRows, l, false)); err != nil {
		return false, err
	}
	if l.Coefs != nil {
		e.pivots[l.Lead], e.found = l, append(e.found, Pivot{l, origin})
	}
	return l.Coefs != nil, nil
}

func (e *elimination) galoisPivot(ctx context.Context, l Line) (Line, error) {
	if err := e.reduceOne(ctx, &l, false); err != nil || l.Coefs == nil {
		return Line{}, err
	}
	l.Coefs = e.unboxed(e.Normalize(l.Coefs))
	return l, nil
}

// densePivot returns a line with an entry in each free column from its lead on.
func (e *elimination) densePivot(d *modp.Delayed, row []uint32) Line {
	for k, x := range row {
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
			return Line{e.free[k], e.free[k+1:], &Coefs{Words: words}}
		}
	}
	return Line{}
}
