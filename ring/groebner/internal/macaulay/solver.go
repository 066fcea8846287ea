package macaulay

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"m2lite/ring/coeff"
	"m2lite/ring/modp"
	"m2lite/ring/work"
)

// ErrSwell says that exact arithmetic over QQ has used up its allowance.
var ErrSwell = errors.New("the rational numbers grow too large")

// The choices of method.
const (
	// parallelWork is the number of row operations' entries that repay starting a thread.
	parallelWork = 20000
	// laneWork is the size of a matrix below which setting up lanes does not pay.
	laneWork = 600
	// laneDegree is the largest degree of a Galois field that goes into lanes. Up to
	// passesPerBoxed passes of a kernel cost what one boxed operation does.
	laneDegree, passesPerBoxed = 32, 16
	// columnCost is the cost of passing a column in lanes, in entries.
	columnCost = 6
	// The next matrix is expected to have about the last one's ratio of rank to
	// rows, but at least 1/leastYield.
	leastYield = 12
	// scanShare: once a row has cost 1/scanShare of the columns, looking at every
	// column is cheaper than noting which are touched.
	scanShare = 4
	// allowance is the exact work over QQ, in word products, that is always
	// allowed; allowancePerEntry is added for each entry of each matrix.
	allowance, allowancePerEntry = 40000, 6
)

// A Solver reduces matrices over one field. It keeps its scratch space between
// calls, and is not safe for concurrent use.
type Solver struct {
	field coeff.Domain
	// A field that has lanes has p^degree elements; otherwise p is 0.
	p        uint32
	degree   int
	galois   coeff.GaloisField // nil for ZZ/p
	credit   *atomic.Int64     // what is left of the allowance, if there is one
	matrix   *Matrix
	table    []*Coefs
	pivots   []Line  // by column
	size     int     // entries of the reducers
	yield    float64 // rank over rows, of the last echelon form
	sweepers []*sweeper
	panels   []panel
}

// NewSolver returns a solver over a field.
func NewSolver(field coeff.Domain) *Solver {
	s := &Solver{yield: 1}
	s.setField(field)
	return s
}

func (s *Solver) setField(field coeff.Domain) {
	k, _ := field.(coeff.PrimeField)
	s.field, s.p, s.degree, s.sweepers = field, k.P, 1, nil
	if k, ok := field.(coeff.GaloisField); ok && k.Degree() <= laneDegree {
		s.galois, s.p, s.degree = k, k.Base().P, k.Degree()
	}
}

// SetPrime moves a solver from one prime field to ZZ/p, keeping its scratch space.
func (s *Solver) SetPrime(p uint32) { s.setField(coeff.PrimeField{P: p}) }

// Ration makes a solver over QQ give up with ErrSwell once working modulo
// primes would be cheaper.
func (s *Solver) Ration() {
	s.credit = new(atomic.Int64)
	s.credit.Store(allowance)
}

// Normalize returns the multiple of c that a reducer must be: monic, or over QQ
// integral and primitive with a positive lead.
func (s *Solver) Normalize(c *Coefs) *Coefs { return s.sweeper(0).sums.normalize(c) }

// A Goal says what is wanted or known of an echelon form.
type Goal struct {
	// Ordered asks for the Origin of every pivot.
	Ordered bool
	// Rank, if positive, is trusted to bound the rank.
	Rank int
}

// Echelon returns the reduced echelon form of the rows modulo the reducers, with
// normalized rows in increasing order of their leading columns.
func (s *Solver) Echelon(ctx context.Context, m *Matrix, table []*Coefs, goal Goal) (pivots []Pivot, err error) {
	s.load(m, table)
	bound := min(m.Columns-len(m.Reducers), len(m.Rows))
	if goal.Rank > 0 {
		bound = min(bound, goal.Rank)
	}
	n := len(m.Rows)
	expected := min(bound, max(n/leastYield, int(s.yield*float64(n)))) + s.zerosNeeded()
	if goal.Rank > 0 {
		expected = bound
	}
	if goal.Ordered {
		expected = n
	}
	if s.prefersLanes(min(n, expected), min(bound, expected)) {
		pivots, err = s.echelonInLanes(ctx, bound, expected, goal.Ordered)
	} else {
		pivots, err = s.echelonByRows(ctx, bound)
	}
	s.yield = float64(len(pivots)) / float64(max(n, 1))
	return pivots, err
}

// Reduce returns the remainder of each row, unscaled. With keepLeads it reduces
// the tails only.
func (s *Solver) Reduce(ctx context.Context, m *Matrix, table []*Coefs, keepLeads bool) ([]Line, error) {
	s.load(m, table)
	inLanes := s.prefersLanes(len(m.Rows), 0)
	if inLanes {
		if err := s.enterLanes(ctx); err != nil {
			return nil, err
		}
	}
	lines := make([]Line, len(m.Rows))
	for i := range lines {
		lines[i] = s.line(i)
	}
	if inLanes {
		return lines, s.reduceInLanes(ctx, lines, s.freeColumns(), keepLeads)
	}
	return lines, s.reduceByRows(ctx, lines, keepLeads)
}

func (s *Solver) load(m *Matrix, table []*Coefs) {
	s.matrix, s.table, s.size = m, table, entries(m.Reducers)
	s.pivots = resized(s.pivots, m.Columns)
	s.placeReducers()
	if s.credit != nil {
		s.credit.Add(allowancePerEntry * int64(s.size+entries(m.Rows)))
	}
}

func (s *Solver) placeReducers() {
	for _, r := range s.matrix.Reducers {
		s.pivots[r.Lead] = Line{r.Lead, r.Tail, s.table[r.Poly]}
	}
}

func (s *Solver) line(i int) Line {
	r := &s.matrix.Rows[i]
	return Line{r.Lead, r.Tail, s.table[r.Poly]}
}

func (s *Solver) freeColumns() []uint32 {
	free := make([]uint32, 0, s.matrix.Columns-len(s.matrix.Reducers))
	for c := range s.pivots {
		if s.pivots[c].Coefs == nil {
			free = append(free, uint32(c))
		}
	}
	return free
}

// prefersLanes estimates from a few rows whether passing some number of lanes
// over the whole matrix beats following each row's own entries. The new pivots of an
// echelon form, about rank of them, are dense in lanes, and otherwise as long as
// the remainders.
func (s *Solver) prefersLanes(lanes, rank int) bool {
	m := s.matrix
	n := len(m.Rows)
	if s.p == 0 || n < 3 || s.size+entries(m.Rows) < laneWork {
		return false
	}
	allFree := m.Columns - len(m.Reducers)
	enough := (s.size + columnCost*m.Columns + rank*allFree/2) * (lanes/modp.PanelRows + 1) / n
	samples, w := [...]int{n / 2, 7 * n / 8, n / 8, n - 1}, s.sweeper(0)
	w.prepare(m.Columns)
	enough *= len(samples) * max(1, s.degree*s.degree/passesPerBoxed)
	for _, i := range samples {
		cost, free := w.reach(s.line(i), s.pivots, enough)
		if enough -= cost + rank*free/max(allFree, 1)*free/2; enough < 0 {
			return true
		}
	}
	return false
}

// threadsFor returns ctx, limited to one thread if the work is small.
func threadsFor(ctx context.Context, cost int) context.Context {
	if cost < parallelWork && work.Threads(ctx) > 1 {
		return work.WithThreads(ctx, 1)
	}
	return ctx
}

func sortPivots(pivots []Pivot) {
	slices.SortFunc(pivots, func(a, b Pivot) int { return int(a.Lead) - int(b.Lead) })
}
