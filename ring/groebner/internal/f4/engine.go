package f4

import (
	"cmp"
	"context"
	"math"
	"slices"

	"m2lite/ring/coeff"
	"m2lite/ring/groebner/internal/macaulay"
	"m2lite/ring/monomial"
	"m2lite/ring/work"
)

// Settings choose how an Engine works.
type Settings struct {
	// Sugar schedules by the degree that the work would have after homogenizing,
	// instead of by the degree of leading terms.
	Sugar bool
	// Minimal keeps the generators that count apart from the other work of their
	// degree, so that Needed and Trimmed are known.
	Minimal bool
	// Rationed makes exact work over QQ end in macaulay.ErrSwell when it gets costly.
	Rationed bool
	// Prime, if set, makes the engine take rational polynomials, work modulo
	// Prime, and keep a Trace.
	Prime uint32
}

// An Engine is a Groebner basis in the making. A cancelled call leaves it ready
// to go on; any other error is final.
type Engine struct {
	Reducers
	builder
	*Space
	settings Settings
	solver   *macaulay.Solver
	trace    *Trace

	elements   []element
	exponents  []uint64 // of the elements' leads
	components []component
	waiting    []generator // by decreasing turn, once sorted
	sorted     bool
	arrivals   []element // found, but not inserted yet; the last goes first
	supports   int32

	// Taken counts the pairs and generators that have been reduced.
	Taken int
	// Needed has the tags of the counting generators that did not reduce to zero,
	// and Trimmed the elements that they gave.
	Needed  []int
	Trimmed []int32
	// Passives are the elements that lie in the passive components.
	Passives []int32

	packing             exponentPacking
	unpacked            []int32
	candidates          []candidate
	quotient, quotients []uint64
	variables           []uint64 // the fields of the variables that are among the quotients
	chosen              []*pair
	halves              []uint64
}

// A generator waits for its turn, which comes by degree, then for those that do
// not count, then by tag.
type generator struct {
	poly   int32
	degree int
	counts bool
	tag    int
}

// NewEngine returns an engine for a submodule over the ring with the given
// relations, which are a Groebner basis and lie in component 0. It starts from
// a basis, which together with the relations must be a Groebner basis too.
func NewEngine(s *Space, field coeff.Domain, relations, basis []Poly, settings Settings) (*Engine, error) {
	e := &Engine{Space: s, settings: settings, packing: newExponentPacking(s)}
	if settings.Prime != 0 {
		field, e.trace = coeff.PrimeField{P: settings.Prime}, &Trace{}
	}
	e.Reducers.Space, e.field, e.solver = s, field, macaulay.NewSolver(field)
	if settings.Rationed {
		e.solver.Ration()
	}
	e.leads, e.components = make([]divisors, s.Rank+s.Passive), make([]component, s.Rank)
	e.unpacked, e.quotient = make([]int32, len(s.Weights)), make([]uint64, e.packing.words)
	e.variables = make([]uint64, e.packing.words)
	for _, f := range basis {
		h, err := e.admitKnown(f)
		if err != nil {
			return nil, err
		}
		e.insert(h, f.Terms[:s.Words], false)
	}
	var lead []uint64
	for _, f := range relations {
		h, err := e.admitKnown(f)
		if err != nil {
			return nil, err
		}
		h.relation = true
		for c := range e.leads {
			if lead = s.AppendTerm(lead[:0], s.Monomial(f.Terms), c); len(basis) == 0 || e.find(lead) < 0 {
				e.insert(h, lead, false)
			}
		}
	}
	return e, nil
}

func (e *Engine) admitKnown(f Poly) (element, error) {
	h := element{poly: e.admit(f, true), monomial: f.Len() == 1}
	if e.trace != nil && e.coefs[h.poly].Words[0] == 0 {
		return h, ErrUnlucky
	}
	e.coefs[h.poly] = e.solver.Normalize(e.coefs[h.poly])
	if e.settings.Sugar {
		if _, high, ok := e.DegreeRange(f.Terms); ok {
			h.surplus = high - e.Degree(f.Terms)
		}
	}
	return h, nil
}

func (e *Engine) admit(f Poly, monic bool) int32 {
	c := f.Coefs
	if e.trace != nil {
		e.trace.inputs = append(e.trace.inputs, tracedInput{int32(len(e.coefs)), c, monic})
		c = residues(c, e.settings.Prime)
	}
	return e.store(e.outline(f.Terms), c)
}

// Add hands in a generator, which the caller knows by a tag.
func (e *Engine) Add(f Poly, counts bool, tag int) {
	g := generator{e.admit(f, false), e.Degree(f.Terms), counts && e.settings.Minimal, tag}
	if e.settings.Sugar {
		if _, high, ok := e.DegreeRange(f.Terms); ok {
			g.degree = high
		}
	}
	e.waiting, e.sorted = append(e.waiting, g), false
}

// Next returns the degree of the next step, and false if the basis is complete.
// It must not be called between a cancelled Step and the next Settle.
func (e *Engine) Next() (int, bool) {
	if !e.sorted {
		slices.SortFunc(e.waiting, func(g, h generator) int {
			if g.degree == h.degree && g.counts != h.counts {
				if g.counts {
					return -1
				}
				return 1
			}
			return cmp.Or(cmp.Compare(h.degree, g.degree), cmp.Compare(h.tag, g.tag))
		})
		e.sorted = true
	}
	degree := math.MaxInt
	if n := len(e.waiting); n > 0 {
		degree = e.waiting[n-1].degree
	}
	for i := range e.components {
		for _, p := range e.components[i].pairs {
			if p.a >= 0 {
				degree = min(degree, p.degree)
			}
		}
	}
	return degree, degree != math.MaxInt
}

// Step reduces up to limit pairs and generators of the degree that Next gave.
// A rank that is not negative is trusted to bound the number of new elements.
func (e *Engine) Step(ctx context.Context, degree, limit, rank int) error {
	e.builder.reset(e.Space)
	if err := e.choosePairs(degree, limit); err != nil {
		return err
	}
	generators := e.chooseGenerators(degree, limit-len(e.chosen))
	if rank != 0 {
		if err := e.reduceChosen(ctx, degree, generators, rank); err != nil {
			return err
		}
	}
	for _, p := range e.chosen {
		p.a = -1
	}
	for i := range e.components {
		e.components[i].compact(e.packing)
	}
	e.waiting = e.waiting[:len(e.waiting)-len(generators)]
	e.Taken += len(e.chosen) + len(generators)
	return e.Settle(ctx)
}

// choosePairs fills e.chosen, and e.halves with the term number of each pair's
// least common multiple beside each of its two elements.
func (e *Engine) choosePairs(degree, limit int) error {
	e.chosen, e.halves = e.chosen[:0], e.halves[:0]
	var term []uint64
	m := make([]uint64, e.Layout.Words)
	for at := range e.components {
		c := &e.components[at]
		for i := range c.pairs {
			p := &c.pairs[i]
			if p.a < 0 || p.degree != degree || len(e.chosen) == limit {
				continue
			}
			if e.packing.unpack(e.unpacked, e.packing.at(c.lcms, i)); !e.Layout.Pack(m, e.unpacked) {
				return monomial.ErrOverflow
			}
			term = e.AppendTerm(term[:0], m, at)
			lcm := uint64(e.number(term)) << 32
			e.chosen, e.halves = append(e.chosen, p), append(e.halves, lcm|uint64(p.a), lcm|uint64(p.b))
		}
	}
	return nil
}

// chooseGenerators returns the generators whose turn it is, the first one last.
func (e *Engine) chooseGenerators(degree, limit int) []generator {
	n := len(e.waiting)
	first := n
	for first > 0 && n-first < limit {
		g := e.waiting[first-1]
		if g.degree != degree || g.counts && (len(e.chosen) > 0 || !e.waiting[n-1].counts) {
			break
		}
		first--
	}
	return e.waiting[first:]
}

func (e *Engine) reduceChosen(ctx context.Context, degree int, generators []generator, rank int) error {
	slices.Sort(e.halves)
	previous := uint32(math.MaxUint32)
	for i, half := range slices.Compact(e.halves) {
		lcm, poly := uint32(half>>32), e.elements[uint32(half)].poly
		if lcm != previous {
			e.addReducer(poly, &e.outlines[poly], lcm)
		} else {
			e.addRow(poly, &e.outlines[poly], lcm)
		}
		if previous = lcm; i%pollInterval == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	for _, g := range slices.Backward(generators) {
		o := &e.outlines[g.poly]
		if e.addRow(g.poly, o, e.number(o.lead)); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	m, err := e.finish(ctx, &e.Reducers)
	if err != nil {
		return err
	}
	if m.Columns >= reportedColumns {
		work.Report(ctx, "Groebner basis: degree %d, matrix %d x %d, %d elements", degree, len(m.Rows)+len(m.Reducers), m.Columns, len(e.elements))
	}
	counting := len(generators) > 0 && generators[0].counts
	pivots, err := e.solver.Echelon(ctx, m, e.coefs, macaulay.Goal{Ordered: counting, Rank: rank})
	if err != nil {
		return err
	}
	first := e.keep(pivots, false)
	// The largest lead goes first, since a smaller one may divide it.
	for i, p := range slices.Backward(pivots) {
		h := element{poly: first + int32(i), monomial: len(p.Tail) == 0}
		lead := e.outlines[h.poly].lead
		if e.settings.Sugar {
			h.surplus = max(0, degree-e.Degree(lead))
		}
		e.arrivals = append(e.arrivals, h)
		if e.Component(lead) >= e.Rank {
			e.Passives = append(e.Passives, h.poly)
		} else if counting {
			e.Needed, e.Trimmed = append(e.Needed, generators[len(generators)-1-p.Origin].tag), append(e.Trimmed, h.poly)
		}
	}
	return nil
}

// reportedColumns is the size from which a matrix is worth a progress report.
const reportedColumns = 500

// Settle inserts the elements that a cancelled Step has left over.
func (e *Engine) Settle(ctx context.Context) error {
	for n := len(e.arrivals); n > 0; n-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		h := e.arrivals[n-1]
		e.arrivals = e.arrivals[:n-1]
		lead := e.outlines[h.poly].lead
		e.insert(h, lead, true)
		if e.Bare() && e.Rank == 1 && slices.Equal(lead, e.one) {
			e.components[0].pairs, e.components[0].lcms, e.waiting = nil, nil, nil
		}
	}
	return nil
}

// Leads calls visit with the exponents of each minimal leading term, those of the
// ring's relations included. The exponents are valid during the visit only.
func (e *Engine) Leads(visit func(component int, exponents []int32)) {
	for at := range e.components {
		for _, index := range e.components[at].minimal {
			e.packing.unpack(e.unpacked, e.exponentsOf(index))
			visit(at, e.unpacked)
		}
	}
}

// LeadsSince is Leads for all the elements but the first few, minimal or not. It
// returns the number of elements.
func (e *Engine) LeadsSince(first int, visit func(component int, exponents []int32)) int {
	for index := first; index < len(e.elements); index++ {
		if at := int(e.elements[index].component); at < e.Rank {
			e.packing.unpack(e.unpacked, e.exponentsOf(int32(index)))
			visit(at, e.unpacked)
		}
	}
	return len(e.elements)
}

// MinimalWithout returns the elements whose leads are minimal once a variable is set to 1.
func (e *Engine) MinimalWithout(variable int) []int32 {
	var polys []int32
	for _, c := range e.components {
		e.clearCandidates()
		for _, index := range c.minimal {
			e.packing.unpack(e.unpacked, e.exponentsOf(index))
			e.unpacked[variable] = 0
			e.offer(candidate{partner: index}, e.packing.appendPacked(nil, e.unpacked))
		}
		for _, candidate := range e.candidates {
			polys = append(polys, e.elements[candidate.partner].poly)
		}
	}
	return polys
}

// Counting reports whether a generator that counts is still waiting.
func (e *Engine) Counting() bool {
	return slices.ContainsFunc(e.waiting, func(g generator) bool { return g.counts })
}

// Reduced returns the reduced basis so far without the ring's relations, by
// increasing leads.
func (e *Engine) Reduced(ctx context.Context) ([]int32, error) {
	var polys []int32
	for _, c := range e.components {
		for _, index := range c.minimal {
			if h := e.elements[index]; !h.relation {
				polys = append(polys, h.poly)
			}
		}
	}
	slices.SortFunc(polys, func(a, b int32) int { return slices.Compare(e.outlines[a].lead, e.outlines[b].lead) })
	// Only the last reducible term of a shared support matters.
	var stale []*int32
	lastReducible := map[int32]int32{}
	for i, poly := range polys {
		o := &e.outlines[poly]
		last, ok := lastReducible[o.id]
		if !ok {
			for last = int32(len(o.terms)/e.Words) - 1; last >= 0 && e.find(e.At(o.terms, int(last))) < 0; {
				last--
			}
			if o.id != 0 {
				lastReducible[o.id] = last
			}
		}
		if last >= o.from {
			stale = append(stale, &polys[i])
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return polys, e.reduceTails(ctx, stale)
}

// reduceTails replaces polynomials by new ones with reduced tails.
func (e *Engine) reduceTails(ctx context.Context, polys []*int32) error {
	if len(polys) == 0 {
		return nil
	}
	e.builder.reset(e.Space)
	for _, poly := range polys {
		o := &e.outlines[*poly]
		e.addRow(*poly, o, e.number(o.lead))
	}
	m, err := e.finish(ctx, &e.Reducers)
	if err != nil {
		return err
	}
	lines, err := e.solver.Reduce(ctx, m, e.coefs, true)
	if err != nil {
		return err
	}
	pivots := make([]macaulay.Pivot, len(lines))
	for i, l := range lines {
		l.Coefs = e.solver.Normalize(l.Coefs)
		pivots[i] = macaulay.Pivot{Line: l, Origin: i}
	}
	first := e.keep(pivots, true)
	for i, poly := range polys {
		*poly = first + int32(i)
	}
	return nil
}

// Polys returns polynomials of the engine, normalized. With a Trace it lifts them
// to QQ, and may fail with ErrUnlucky.
func (e *Engine) Polys(ctx context.Context, indices []int32) ([]Poly, error) {
	var lifted []*macaulay.Coefs
	if e.trace != nil {
		var err error
		if lifted, err = e.lift(ctx, indices); err != nil {
			return nil, err
		}
	}
	polys := make([]Poly, len(indices))
	for i, index := range indices {
		c := e.coefs[index]
		if lifted != nil {
			c = lifted[i]
		}
		polys[i] = e.poly(e.outlines[index], c)
	}
	return polys, nil
}
