package macaulay

import (
	"context"
	"math/bits"
	"slices"

	"m2lite/ring/coeff"
	"m2lite/ring/work"
)

// This file reduces one row at a time, over any field, visiting only the
// columns that the row comes to touch.

// A frontier is a set of columns from which the least is taken. It is a bit set
// with a second bit set above it that marks the words in use.
type frontier struct {
	low, high []uint64
	first     int // no word of high before it is in use
	end       int // nor is any from here on
}

func (f *frontier) add(lead uint32, tail []uint32) {
	f.first, f.end = int(lead>>12), int(lead>>12)+1
	f.low[lead>>6] |= 1 << (lead & 63)
	f.high[lead>>12] |= 1 << (lead >> 6 & 63)
	f.extend(tail)
}

// extend adds columns beyond the one last taken.
func (f *frontier) extend(tail []uint32) {
	if len(tail) == 0 {
		return
	}
	f.end = max(f.end, int(tail[len(tail)-1]>>12)+1)
	word, set := tail[0]>>6, uint64(0)
	for _, c := range tail {
		if c>>6 != word {
			f.low[word] |= set
			f.high[word>>6] |= 1 << (word & 63)
			word, set = c>>6, 0
		}
		set |= 1 << (c & 63)
	}
	f.low[word] |= set
	f.high[word>>6] |= 1 << (word & 63)
}

func (f *frontier) take() (uint32, bool) {
	for ; f.first < f.end; f.first++ {
		if h := f.high[f.first]; h != 0 {
			word := f.first<<6 | bits.TrailingZeros64(h)
			l := f.low[word]
			if f.low[word] = l & (l - 1); l&(l-1) == 0 {
				f.high[f.first] = h & (h - 1)
			}
			return uint32(word<<6 | bits.TrailingZeros64(l)), true
		}
	}
	return 0, false
}

func (f *frontier) clear() {
	clear(f.low[f.first<<6 : min(f.end<<6, len(f.low))])
	clear(f.high[f.first:f.end])
}

// A sweeper is one thread's scratch space for single rows.
type sweeper struct {
	frontier
	sums accumulator
	kept []uint32
}

func (s *Solver) sweeper(worker int) *sweeper {
	for len(s.sweepers) <= worker {
		w := &sweeper{}
		switch k := s.field.(type) {
		case coeff.PrimeField:
			w.sums = newWordSums(k)
		case *coeff.BigPrimeField:
			w.sums = &bigSums{boxedSums: boxedSums{field: k}, p: k.Order()}
		case coeff.Rationals:
			w.sums = &integerSums{credit: s.credit}
		default:
			w.sums = &boxedSums{field: k}
		}
		s.sweepers = append(s.sweepers, w)
	}
	return s.sweepers[worker]
}

func (w *sweeper) prepare(columns int) {
	w.low, w.high = grown(w.low, columns>>6+1), grown(w.high, columns>>12+1)
	w.sums.prepare(columns)
}

// reach returns the number of entries that reducing l would visit, counting no
// further than just past limit, and the number of columns left in the remainder.
func (w *sweeper) reach(l Line, pivots []Line, limit int) (cost, free int) {
	w.add(l.Lead, l.Tail)
	cost = len(l.Tail)
	for c, ok := w.take(); ok; c, ok = w.take() {
		if p := &pivots[c]; p.Coefs == nil {
			free++
		} else if cost <= limit {
			cost += len(p.Tail)
			w.extend(p.Tail)
		}
	}
	return cost + free, free
}

// reduce returns the remainder of l. After an error the sweeper is unusable.
func (w *sweeper) reduce(ctx context.Context, l Line, pivots []Line, keepLead bool) (Line, error) {
	if l.Coefs == nil {
		return l, nil
	}
	w.add(l.Lead, l.Tail)
	w.sums.load(l)
	w.kept = w.kept[:0]
	words, _ := w.sums.(*wordSums)
	cost := len(l.Tail)
	for c, ok := w.take(); ok; c, ok = w.take() {
		switch p := &pivots[c]; {
		case w.sums.vanishes(c):
		case p.Coefs == nil || keepLead && c == l.Lead:
			w.kept = append(w.kept, c)
		case words != nil && scanShare*cost > len(pivots)-int(c):
			w.clear()
			var err error
			if w.kept, err = words.scan(ctx, int(c), pivots, w.kept); err != nil {
				return Line{}, err
			}
		default:
			cost += len(p.Tail)
			w.extend(p.Tail)
			if err := w.sums.eliminate(ctx, p); err != nil {
				return Line{}, err
			}
		}
	}
	coefs := w.sums.drain(w.kept)
	if len(w.kept) == 0 {
		return Line{}, nil
	}
	return Line{w.kept[0], slices.Clone(w.kept[1:]), coefs}, nil
}

// rowCost guesses the cost of reducing one row, in word operations.
func (s *Solver) rowCost() int {
	cost := 8 + s.size/16
	if s.p == 0 || s.galois != nil {
		cost *= 16
	}
	return cost
}

// reduceByRows replaces each line by its remainder.
func (s *Solver) reduceByRows(ctx context.Context, lines []Line, keepLeads bool) error {
	if len(lines) == 1 {
		return s.reduceOne(ctx, &lines[0], keepLeads)
	}
	ctx = threadsFor(ctx, len(lines)*s.rowCost())
	for worker := range min(work.Threads(ctx), len(lines)) {
		s.sweeper(worker).prepare(s.matrix.Columns)
	}
	err := work.For(ctx, len(lines), func(worker, i int) (err error) {
		lines[i], err = s.sweepers[worker].reduce(ctx, lines[i], s.pivots, keepLeads)
		return err
	})
	if err != nil {
		s.sweepers = nil
	}
	return err
}

func (s *Solver) reduceOne(ctx context.Context, l *Line, keepLead bool) (err error) {
	w := s.sweeper(0)
	w.prepare(s.matrix.Columns)
	if *l, err = w.reduce(ctx, *l, s.pivots, keepLead); err != nil {
		s.sweepers = nil
	}
	return err
}

// echelonByRows takes the rows in order. With several threads, a batch of rows
// is first reduced in parallel by the pivots known so far.
func (s *Solver) echelonByRows(ctx context.Context, bound int) ([]Pivot, error) {
	n, size := len(s.matrix.Rows), 1
	if threads := work.Threads(ctx); threads > 1 && n*s.rowCost() >= parallelWork {
		size = max(8*threads, 4*parallelWork/s.rowCost())
	}
	var found []Pivot
	batch := make([]Line, 0, min(size, n))
	for first := 0; first < n && len(found) < bound; first += size {
		batch = batch[:0]
		for i := first; i < min(first+size, n); i++ {
			batch = append(batch, s.line(i))
		}
		if err := s.reduceByRows(ctx, batch, false); err != nil {
			return nil, err
		}
		before := len(found)
		for i, l := range batch {
			if len(found) > before {
				if err := s.reduceOne(ctx, &l, false); err != nil {
					return nil, err
				}
			}
			if l.Coefs != nil {
				l.Coefs = s.Normalize(l.Coefs)
				s.pivots[l.Lead] = l
				found = append(found, Pivot{l, first + i})
			}
		}
	}
	sortPivots(found)
	for i := len(found) - 2; i >= 0; i-- {
		l := &found[i].Line
		if !slices.ContainsFunc(l.Tail, func(c uint32) bool { return s.pivots[c].Coefs != nil }) {
			continue
		}
		if err := s.reduceOne(ctx, l, true); err != nil {
			return nil, err
		}
		l.Coefs = s.Normalize(l.Coefs)
		s.pivots[l.Lead] = *l
	}
	return found, nil
}
