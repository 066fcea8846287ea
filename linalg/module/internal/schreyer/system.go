package schreyer

import (
	"cmp"
	"context"
	"iter"
	"math/bits"

	"m2lite/ring/work"
)

// A row is a sparse vector whose columns are in no particular order, and may repeat.
type row[C any] struct {
	columns []int32
	coeffs  []C
}

func (r *row[C]) add(column int32, c C) {
	r.columns, r.coeffs = append(r.columns, column), append(r.coeffs, c)
}

// A fate says what reduction does with a term.
type fate[C any] struct {
	// drop leaves the term out, because it is known not to matter.
	drop bool
	// The term plus multiplier*tail reduces to zero.
	multiplier monomialID
	tail       vector[C]
	// The solution has minus the term's coefficient on label, unless that is unreported.
	label term
}

// A system is a Macaulay matrix: the rows to be reduced, and a reducer for each
// term that they can reach.
//
// A term gets its column after all the terms of its reducer have theirs, so the
// reducers form a triangular matrix without any monomials being compared.
type system[C any] struct {
	ctx       context.Context
	monomials *calculator
	fateOf    func(term) fate[C]
	// reach, unless nil, spares most lookups of terms that would be dropped: it has
	// for each component a mask that every monomial which matters there meets.
	reach    []uint64
	columnOf pairMap
	reducers []row[C] // by column, less the leading 1
	labels   []term   // by column
	rows     []row[C]
	path     []visit[C]
	stack    row[C] // the unfinished rows
	store    row[C] // the latest finished ones
}

const (
	dropped = -1
	// anyMonomial, in a mask of reach, lets every monomial through.
	anyMonomial = 1 << 63
	// parallelCost is the number of products that repays starting goroutines.
	parallelCost = 1 << 16
)

var unreported = term{component: -1}

// reset empties the system, but keeps its memory.
func (s *system[C]) reset(ctx context.Context, reach []uint64, fateOf func(term) fate[C]) {
	s.ctx, s.reach, s.fateOf = ctx, reach, fateOf
	s.columnOf.reset()
	clear(s.reducers)
	s.reducers, s.labels, s.rows = s.reducers[:0], s.labels[:0], s.rows[:0]
	s.store = row[C]{s.store.columns[:0], s.store.coeffs[:0]}
}

// A visit is a row under construction. The visits of a system form a path: each
// is the reducer of the latest term of the one before. It can be millions long.
type visit[C any] struct {
	fate[C]
	term term // the one that it reduces
	next int  // the terms of the tail that are done
	base int  // where its columns begin on the stack
}

// expand returns a multiple of v as a row, after adding the reducers that it needs.
func (s *system[C]) expand(multiplier monomialID, v vector[C]) (row[C], error) {
	s.path = append(s.path[:0], visit[C]{fate: fate[C]{multiplier: multiplier, tail: v}})
	for {
		if err := s.ctx.Err(); err != nil {
			return row[C]{}, err
		}
		last := &s.path[len(s.path)-1]
		if t, f, found := s.advance(last); found {
			s.path = append(s.path, visit[C]{fate: f, term: t, base: len(s.stack.columns)})
			continue
		}
		finished := s.pop(last)
		if len(s.path) == 0 {
			return finished, nil
		}
		column, before := int32(len(s.reducers)), &s.path[len(s.path)-1]
		s.reducers, s.labels = append(s.reducers, finished), append(s.labels, last.label)
		s.columnOf.put(int32(last.term.monomial), last.term.component, column)
		s.stack.add(column, before.tail.coeffs[before.next-1])
	}
}

// advance puts the terms of v on the stack, up to one that needs a new reducer.
func (s *system[C]) advance(v *visit[C]) (t term, f fate[C], found bool) {
	mask := s.monomials.at(v.multiplier).mask | anyMonomial
	for i := v.next; i < len(v.tail.terms); i++ {
		t = v.tail.terms[i]
		if s.reach != nil && s.reach[t.component]&mask == 0 && s.reach[t.component]&s.monomials.at(t.monomial).mask == 0 {
			continue
		}
		t.monomial = s.monomials.product(v.multiplier, t.monomial)
		column, known := s.columnOf.get(int32(t.monomial), t.component)
		if !known {
			if f = s.fateOf(t); !f.drop {
				v.next = i + 1
				return t, f, true
			}
			s.columnOf.put(int32(t.monomial), t.component, dropped)
		} else if column != dropped {
			s.stack.add(column, v.tail.coeffs[i])
		}
	}
	return t, f, false
}

// pop ends the last visit, and returns its row.
func (s *system[C]) pop(last *visit[C]) row[C] {
	r := row[C]{keep(&s.store.columns, s.stack.columns[last.base:]), last.tail.coeffs}
	if len(r.columns) < len(last.tail.terms) {
		r.coeffs = keep(&s.store.coeffs, s.stack.coeffs[last.base:])
	}
	s.stack, s.path = row[C]{s.stack.columns[:last.base], s.stack.coeffs[:last.base]}, s.path[:len(s.path)-1]
	return r
}

// keep copies items to the end of store, which starts afresh when it is full.
func keep[T any](store *[]T, items []T) []T {
	const maxChunk = 1 << 18
	if len(*store)+len(items) > cap(*store) {
		*store = make([]T, 0, max(len(items), min(2*cap(*store)+64, maxChunk)))
	}
	*store = append(*store, items...)
	return (*store)[len(*store)-len(items):]
}

// solve reduces every row, of which there must be one, and returns what the fates of its terms report.
func (s *system[C]) solve(k field[C]) ([]vector[C], error) {
	solutions := make([]vector[C], len(s.rows))
	scratch := make([]*accumulator[C], work.Threads(s.ctx))
	scratch[0] = newAccumulator(k, len(s.reducers))
	// One row shows how much of the matrix each of them is likely to touch.
	last := len(s.rows) - 1
	var cost int
	solutions[last], cost = s.solveRow(scratch[0], s.rows[last])
	if residues, ok := any(k).(residues); ok && isDense(s, cost) {
		return solutions, solveInLanes(any(s).(*system[uint32]), residues, any(solutions).([]vector[uint32]))
	}
	ctx := s.ctx
	if cost*last < parallelCost {
		ctx = work.WithThreads(ctx, 1)
	}
	err := work.For(ctx, last, func(worker, i int) error {
		if scratch[worker] == nil {
			scratch[worker] = newAccumulator(k, len(s.reducers))
		}
		solutions[i], _ = s.solveRow(scratch[worker], s.rows[i])
		return nil
	})
	return solutions, cmp.Or(err, s.ctx.Err())
}

// solveRow also returns the number of products that it took. Once the context
// has ended, its solution is wrong.
func (s *system[C]) solveRow(a *accumulator[C], r row[C]) (solution vector[C], cost int) {
	a.add(a.field.one(), r)
	found := vector[C]{a.found.terms[:0], a.found.coeffs[:0]}
	for column, c := range a.drain() {
		c = a.field.neg(c)
		if label := s.labels[column]; label != unreported {
			found.add(label, c)
		}
		if reducer := s.reducers[column]; len(reducer.columns) > 0 && s.ctx.Err() == nil {
			a.add(c, reducer)
			cost += len(reducer.columns)
		}
	}
	a.found = found
	return found.clone(), cost
}

// An accumulator is a dense vector that knows which entries may be nonzero.
type accumulator[C any] struct {
	field   field[C]
	dense   []C
	touched []uint64
	found   vector[C]
}

func newAccumulator[C any](k field[C], columns int) *accumulator[C] {
	return &accumulator[C]{field: k, dense: make([]C, columns), touched: make([]uint64, (columns+63)/64)}
}

func (a *accumulator[C]) add(c C, r row[C]) {
	a.field.addMultiple(a.dense, c, r)
	for _, j := range r.columns {
		a.touched[j>>6] |= 1 << (j & 63)
	}
}

// drain removes the nonzero entries, from the last column down. Meanwhile rows
// may be added to the columns below the current one.
func (a *accumulator[C]) drain() iter.Seq2[int32, C] {
	return func(yield func(int32, C) bool) {
		var zero C
		for w := len(a.touched) - 1; w >= 0; w-- {
			for a.touched[w] != 0 {
				bit := bits.Len64(a.touched[w]) - 1
				a.touched[w] &^= 1 << bit
				column := int32(64*w + bit)
				c := a.dense[column]
				a.dense[column] = zero
				if !a.field.isZero(c) && !yield(column, c) {
					return
				}
			}
		}
	}
}
