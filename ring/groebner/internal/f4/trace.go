package f4

import (
	"context"
	"errors"
	"slices"

	"m2lite/ring/coeff"
	"m2lite/ring/groebner/internal/lift"
	"m2lite/ring/groebner/internal/macaulay"
	"m2lite/ring/work"
)

// ErrUnlucky says that the computation modulo the first prime does not mirror
// the one over QQ, and must be repeated with another.
var ErrUnlucky = errors.New("unlucky prime")

// A Trace has the matrices of a computation modulo one prime, and the pattern of
// the rows that each gave. Modulo another prime only the linear algebra is done
// again, and only on the matrices that gave something.
type Trace struct {
	inputs []tracedInput
	height int // the bits of the largest coefficient of an input
	steps  []tracedStep
	// witnesses repeat every matrix in full, at random primes.
	witnesses []*replica
	primes    lift.Primes
}

type tracedInput struct {
	poly  int32
	exact *macaulay.Coefs
	monic bool
}

type tracedStep struct {
	matrix *macaulay.Matrix
	// useful is the matrix without the rows that are known to have given nothing.
	useful    *macaulay.Matrix
	results   []macaulay.Row
	tailsOnly bool
}

// A replica is the computation modulo another prime, up to some point.
type replica struct {
	prime         uint32
	coefs         []*macaulay.Coefs
	inputs, steps int
}

// residues returns the numerators of c modulo p: a generator's scale does not matter.
func residues(c *macaulay.Coefs, p uint32) *macaulay.Coefs {
	words := make([]uint32, len(c.Ints))
	for i := range words {
		words[i] = coeff.PrimeField{P: p}.Reduce(&c.Ints[i])
	}
	return &macaulay.Coefs{Words: words}
}

func (t *Trace) admit(in tracedInput) {
	t.inputs, t.height = append(t.inputs, in), max(t.height, lift.Height(in.exact.Ints))
}

func (t *Trace) record(m *macaulay.Matrix, pivots []macaulay.Pivot, first int32, tailsOnly bool) {
	step := tracedStep{matrix: m, useful: m, results: make([]macaulay.Row, len(pivots)), tailsOnly: tailsOnly}
	origins := make([]int, len(pivots))
	for i, p := range pivots {
		step.results[i], origins[i] = macaulay.Row{Poly: first + int32(i), Lead: p.Lead, Tail: p.Tail}, p.Origin
	}
	if slices.Sort(origins); len(origins) > 0 && origins[0] >= 0 && len(origins) < len(m.Rows) {
		step.useful = &macaulay.Matrix{Columns: m.Columns, Reducers: m.Reducers}
		for _, i := range origins {
			step.useful.Rows = append(step.useful.Rows, m.Rows[i])
		}
	}
	t.steps = append(t.steps, step)
}

// replay brings a replica up to date, and fails with ErrUnlucky if it departs
// from the trace. Only a full replay would notice a rank that the trace missed.
func (t *Trace) replay(ctx context.Context, r *replica, solver *macaulay.Solver, polys int, full bool) error {
	solver.SetPrime(r.prime)
	r.coefs = append(r.coefs, make([]*macaulay.Coefs, polys-len(r.coefs))...)
	for ; r.inputs < len(t.inputs); r.inputs++ {
		in := t.inputs[r.inputs]
		c := residues(in.exact, r.prime)
		if in.monic {
			if c.Words[0] == 0 {
				return ErrUnlucky
			}
			c = solver.Normalize(c)
		}
		r.coefs[in.poly] = c
	}
	for ; r.steps < len(t.steps); r.steps++ {
		step := &t.steps[r.steps]
		lines, err := step.solve(ctx, solver, r.coefs, full)
		if err != nil {
			return err
		}
		if len(lines) != len(step.results) {
			return ErrUnlucky
		}
		for i, want := range step.results {
			words, ok := lines[i].Spread(want.Lead, want.Tail)
			if !ok {
				return ErrUnlucky
			}
			r.coefs[want.Poly] = &macaulay.Coefs{Words: words}
		}
	}
	return nil
}

func (s *tracedStep) solve(ctx context.Context, solver *macaulay.Solver, coefs []*macaulay.Coefs, full bool) ([]macaulay.Line, error) {
	m, goal := s.matrix, macaulay.Goal{}
	switch {
	case s.tailsOnly:
		return solver.Reduce(ctx, m, coefs, true)
	case !full && len(s.results) == 0:
		return nil, nil
	case !full:
		m, goal.Rank = s.useful, len(s.results)
	}
	pivots, err := solver.Echelon(ctx, m, coefs, goal)
	lines := make([]macaulay.Line, len(pivots))
	for i, p := range pivots {
		lines[i] = p.Line
	}
	return lines, err
}

// Confirm checks a computation with a Trace against its witnesses. After it the
// leading terms can be trusted over QQ, unless it fails with ErrUnlucky.
func (e *Engine) Confirm(ctx context.Context) error {
	t := e.trace
	if t == nil {
		return nil
	}
	t.primes.Exclude(e.settings.Prime)
	for len(t.witnesses) < lift.Witnesses(t.height) {
		t.witnesses = append(t.witnesses, &replica{prime: t.primes.Next()})
	}
	solvers, serial := make([]*macaulay.Solver, work.Threads(ctx)), work.WithThreads(ctx, 1)
	return work.For(ctx, len(t.witnesses), func(worker, i int) error {
		if solvers[worker] == nil {
			solvers[worker] = macaulay.NewSolver(e.field)
		}
		return t.replay(serial, t.witnesses[i], solvers[worker], len(e.coefs), true)
	})
}

// lift returns the coefficients over QQ of some polynomials.
func (e *Engine) lift(ctx context.Context, polys []int32) ([]*macaulay.Coefs, error) {
	if err := e.Confirm(ctx); err != nil {
		return nil, err
	}
	t := e.trace
	image := func(prime uint32, coefs []*macaulay.Coefs) lift.Image {
		rows := make([][]uint32, len(polys))
		for i, poly := range polys {
			rows[i] = coefs[poly].Words
		}
		return lift.Image{Prime: prime, Rows: rows}
	}
	known := []lift.Image{image(e.settings.Prime, e.coefs)}
	var witnesses []lift.Image
	for _, w := range t.witnesses {
		witnesses = append(witnesses, image(w.prime, w.coefs))
	}
	solvers := make([]*macaulay.Solver, work.Threads(ctx))
	rows, err := lift.Rationals(ctx, known, witnesses, &t.primes, func(ctx context.Context, worker int, prime uint32) ([][]uint32, error) {
		if solvers[worker] == nil {
			solvers[worker] = macaulay.NewSolver(e.field)
		}
		r := replica{prime: prime}
		if err := t.replay(ctx, &r, solvers[worker], len(e.coefs), false); err != nil {
			if errors.Is(err, ErrUnlucky) {
				err = lift.ErrSkip
			}
			return nil, err
		}
		return image(prime, r.coefs).Rows, nil
	})
	if err != nil {
		return nil, err
	}
	coefs := make([]*macaulay.Coefs, len(rows))
	for i, row := range rows {
		coefs[i] = &macaulay.Coefs{Ints: row}
	}
	return coefs, nil
}
