package interpolate

import (
	"context"
	"slices"

	"m2lite/linalg/internal/laplace"
	"m2lite/ring/coeff"
	"m2lite/ring/modp"
	"m2lite/ring/work"
)

// A program evaluates the entries. Its registers hold 1, then the kept
// variables, then monomials, each the product of two registers before it.
type program struct {
	factors [][2]int32 // of each register after the variables
	terms   [][]int32  // the registers of each entry's monomials
	first   int32      // the first register after the variables
}

func (p *Plan) compile() *program {
	prog := &program{first: int32(1 + len(p.kept)), terms: make([][]int32, len(p.m.Entries))}
	known := map[[2]int32]int32{}
	product := func(a, b int32) int32 {
		if a == 0 {
			return b
		}
		key := [2]int32{a, b}
		if _, ok := known[key]; !ok {
			known[key] = prog.first + int32(len(prog.factors))
			prog.factors = append(prog.factors, key)
		}
		return known[key]
	}
	powers := make([][]int32, len(p.kept))
	var power func(t int, e int32) int32
	power = func(t int, e int32) int32 {
		if e == 1 {
			return int32(1 + t)
		}
		if missing := int(e) + 1 - len(powers[t]); missing > 0 {
			powers[t] = append(powers[t], make([]int32, missing)...)
		}
		if powers[t][e] == 0 {
			powers[t][e] = product(power(t, e/2), power(t, e-e/2))
		}
		return powers[t][e]
	}
	for n, e := range p.m.Entries {
		if n > 0 && slices.Equal(e.Exponents, p.m.Entries[n-1].Exponents) && e.terms() == p.m.Entries[n-1].terms() {
			prog.terms[n] = prog.terms[n-1]
			continue
		}
		prog.terms[n] = make([]int32, e.terms())
		for term := range e.terms() {
			for t, v := range p.kept {
				if x := e.Exponents[term*p.m.Vars+v]; x > 0 {
					prog.terms[n][term] = product(prog.terms[n][term], power(t, x))
				}
			}
		}
	}
	return prog
}

// An image is the problem modulo one prime.
type image struct {
	k            coeff.PrimeField
	field        *modp.LaneField
	tables       *newtonTables
	coefficients [][]uint32 // of the entries
	// minors holds first values, then coefficients, padded to whole Lanes.
	minors [][]uint32
}

func (p *Plan) newImage(k coeff.PrimeField) *image {
	im := &image{k: k, field: modp.NewLaneField(k.P), tables: newNewtonTables(k, p.Degree())}
	for _, e := range p.m.Entries {
		residues := make([]uint32, e.terms())
		for t := range residues {
			residues[t] = k.Reduce(&e.Coefficients[t])
		}
		im.coefficients = append(im.coefficients, residues)
	}
	length := p.blocks() * modp.Width
	im.minors = slices.AppendSeq(make([][]uint32, 0, int(p.count)), slices.Chunk(make([]uint32, int(p.count)*length), length))
	return im
}

func (p *Plan) blocks() int { return (p.grid.size + modp.Width - 1) / modp.Width }

// An evaluator is one worker's space for the values at a block of points.
type evaluator struct {
	*Plan
	*program
	levels    []*laplace.Level
	registers []modp.Lanes
	// entries holds each row followed by its negative.
	entries    []modp.Lanes
	below, now []modp.Lanes
	eliminator *eliminator
}

func (e *evaluator) evaluateEntries(im *image, block int) {
	if e.registers == nil {
		e.registers, e.entries = make([]modp.Lanes, int(e.first)+len(e.factors)), make([]modp.Lanes, 2*len(e.terms))
		e.registers[0] = ones()
	}
	for l := range modp.Width {
		for t, x := range e.grid.point(min(block*modp.Width+l, e.grid.size-1)) {
			e.registers[1+t][l] = uint32(x)
		}
	}
	for n := range e.factors {
		im.field.Dot(&e.registers[int(e.first)+n], e.registers, e.factors[n][:1], e.registers, e.factors[n][1:])
	}
	columns := e.m.Columns
	for n, terms := range e.terms {
		at := n + n/columns*columns
		im.field.Combine(&e.entries[at], im.coefficients[n], e.registers, terms)
		if e.shared {
			im.field.Negate(&e.entries[at+columns], &e.entries[at])
		}
	}
}

func (im *image) lanes(minor, block int) *modp.Lanes {
	return (*modp.Lanes)(im.minors[minor][block*modp.Width:])
}

// expand finds the minors at a block of points from shared sub-minors.
func (e *evaluator) expand(ctx context.Context, im *image, block int) error {
	e.below = append(e.below[:0], ones())
	width := 1
	for _, level := range e.levels {
		if level.Size < e.size {
			e.now = slices.Grow(e.now[:0], level.Count())[:level.Count()]
		}
		for r := range level.RowSets {
			if err := ctx.Err(); err != nil {
				return err
			}
			row, below := e.entries[int(level.LastRow[r])*2*e.m.Columns:], e.below[int(level.OtherRows[r])*width:]
			for c := range level.ColumnSets {
				var dst *modp.Lanes
				if n := r*level.ColumnSets + c; level.Size < e.size {
					dst = &e.now[n]
				} else {
					dst = im.lanes(n, block)
				}
				columns, others := level.Expansion(c)
				im.field.Dot(dst, row, columns, below, others)
			}
		}
		e.below, e.now, width = e.now, e.below, level.ColumnSets
	}
	return nil
}

// eliminate finds the minors at a block of points one by one.
func (e *evaluator) eliminate(ctx context.Context, im *image, block int) error {
	if e.eliminator == nil {
		e.eliminator = newEliminator(e.size)
	}
	for minor := range im.minors {
		if err := ctx.Err(); err != nil {
			return err
		}
		rows, columns := e.Sets(minor)
		for i, r := range rows {
			for j, c := range columns {
				e.eliminator.cells[i*e.size+j] = e.entries[2*r*e.m.Columns+c]
			}
		}
		e.eliminator.determinant(im.k, im.field, im.lanes(minor, block))
	}
	return nil
}

// images returns the coefficients of the minors modulo each of the primes.
func (p *Plan) images(ctx context.Context, primes []uint32) ([]*image, error) {
	p.prepare()
	shared := evaluator{Plan: p, program: p.compile()}
	for size := 1; size <= p.size && p.shared; size++ {
		level, err := laplace.NewLevel(ctx, p.m.Rows, p.m.Columns, p.size, size)
		if err != nil {
			return nil, err
		}
		shared.levels = append(shared.levels, level)
	}
	threads := work.Threads(ctx)
	evaluators, scratch := slices.Repeat([]evaluator{shared}, threads), make([][]modp.Lanes, threads)
	images := make([]*image, len(primes))
	blocks, batches := p.blocks(), (int(p.count)+modp.Width-1)/modp.Width
	solve := func(ctx context.Context, n int, evaluators []evaluator, scratch [][]modp.Lanes) error {
		work.Report(ctx, "minors: interpolating modulo prime %d of %d", n+1, len(primes))
		im := p.newImage(coeff.PrimeField{P: primes[n]})
		images[n] = im
		defer func() { im.tables, im.coefficients = nil, nil }()
		err := work.For(ctx, blocks, func(worker, block int) error {
			e := &evaluators[worker]
			e.evaluateEntries(im, block)
			if p.shared {
				return e.expand(ctx, im, block)
			}
			return e.eliminate(ctx, im, block)
		})
		if err != nil {
			return err
		}
		return work.For(ctx, batches, func(worker, batch int) error {
			return p.grid.interpolate(ctx, im.tables, im.minors[batch*modp.Width:min((batch+1)*modp.Width, len(im.minors))], &scratch[worker])
		})
	}
	// Each thread takes whole primes while they last; the rest are shared.
	whole, alone := len(primes)/threads*threads, work.WithThreads(ctx, 1)
	err := work.For(ctx, whole, func(worker, n int) error { return solve(alone, n, evaluators[worker:], scratch[worker:]) })
	for n := whole; n < len(primes) && err == nil; n++ {
		err = solve(ctx, n, evaluators, scratch)
	}
	return images, err
}

// Modulo returns the coefficients of each minor modulo a prime above Degree.
// Support tells which monomials they belong to.
func (p *Plan) Modulo(ctx context.Context, k coeff.PrimeField) ([][]uint32, error) {
	images, err := p.images(ctx, []uint32{k.P})
	if err != nil {
		return nil, err
	}
	return images[0].minors, nil
}
