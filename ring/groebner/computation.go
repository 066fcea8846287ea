package groebner

import (
	"context"
	"errors"
	"math"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/groebner/internal/f4"
	"m2lite/ring/groebner/internal/lift"
	"m2lite/ring/groebner/internal/macaulay"
	"m2lite/ring/monomial"
)

// Options are the choices for a Computation.
type Options struct {
	// Hilbert, if not nil, is the numerator of the Hilbert series of the free module
	// modulo the submodule and the ring's relations, graded by Ring.Weights and
	// Module.Degrees (so its degrees have length 1). It is trusted, and saves the
	// reductions to zero. It is ignored unless all is homogeneous, and once
	// generators are added after a Run.
	Hilbert monomial.Series

	minimal bool // note which generators are needed, for Minimal and Trim
}

// Limits say when a Run stops early. The zero value sets none.
type Limits struct {
	// HasDegree stops before the work above Degree, a heft. For homogeneous
	// generators the basis is then complete up to that degree.
	HasDegree bool
	Degree    int
	// Pairs, if positive, bounds the S-pairs and generators that this Run reduces.
	Pairs int
	// Until is given the leading terms that have appeared since it was last called
	// in this Run; the first call has all so far, with those of the ring's
	// relations. They belong to elements of the submodule, over QQ too. The Run
	// stops when Until returns true.
	Until func(leads []Lead) bool

	generatorsOnly bool // stop once the generators that count have been met
	attempt        bool // fail with f4.ErrImpatient where GRevLex would be better
}

// A Computation is a Groebner basis that can be stopped, resumed, and given more
// generators. A cancelled Run can be resumed too. It is not safe for concurrent use.
type Computation struct {
	module  Module
	options Options
	passive int
	start   []ring.Vector // a Groebner basis to begin with
	inputs  []input
	counted int

	// An engine is given up for a new one when its monomials overflow, its rational
	// numbers swell, or its prime is unlucky.
	engine  *f4.Engine
	fed     int // inputs that the engine has
	layout  *monomial.Layout
	modular bool
	primes  lift.Primes
	guide   *hilbertGuide

	reached  Limits // what brings a new engine as far as the last Run went
	complete bool
	next     int
	basis    *Basis
}

type input struct {
	vector ring.Vector
	index  int // among the generators that count, or -1
}

// New returns the computation for the zero submodule of m.
func New(m Module, options Options) *Computation {
	return &Computation{module: m, options: options, layout: m.Ring.Order().Narrowest(), reached: Limits{HasDegree: true, Degree: math.MinInt}}
}

// Add adds generators to an ideal.
func (c *Computation) Add(generators ...*ring.Poly) { c.AddVectors(asVectors(generators)...) }

// AddVectors adds generators. Their entries lie in the module's ring, or in the
// polynomial ring above it.
func (c *Computation) AddVectors(generators ...ring.Vector) {
	for _, v := range generators {
		c.add(input{v, c.counted})
		c.counted++
	}
}

// addRelations adds generators that Minimal and Trim leave out, and work modulo.
func (c *Computation) addRelations(relations ...ring.Vector) {
	for _, v := range relations {
		c.add(input{v, -1})
	}
}

func (c *Computation) add(in input) {
	if len(in.vector) == 0 {
		return
	}
	if c.engine != nil {
		c.options.Hilbert, c.guide = nil, nil
	}
	c.inputs, c.complete, c.basis = append(c.inputs, in), false, nil
}

// Run works until the basis is complete or a limit is reached.
func (c *Computation) Run(ctx context.Context, limits Limits) error {
	if limits.Pairs > 0 && c.engine != nil {
		limits.Pairs += min(c.engine.Taken, math.MaxInt-limits.Pairs)
	}
	if !c.complete {
		c.basis = nil
	}
	err := c.retry(func() error {
		err := c.advance(ctx, limits)
		if errors.Is(err, f4.ErrImpatient) && !limits.attempt {
			if err = c.reorder(ctx); err == nil {
				err = c.advance(ctx, limits)
			}
		}
		return err
	})
	if err == nil {
		c.reached = Limits{}
		if !c.complete {
			c.reached = Limits{HasDegree: c.engine.Taken == 0, Degree: math.MinInt, Pairs: c.engine.Taken}
		}
	}
	return err
}

// retry calls attempt until it ends in some way that a new engine cannot mend.
func (c *Computation) retry(attempt func() error) error {
	for {
		switch err := attempt(); {
		case errors.Is(err, monomial.ErrOverflow) && c.layout.Wider() != nil:
			c.layout = c.layout.Wider()
		case errors.Is(err, macaulay.ErrSwell):
			c.modular = true
		case !errors.Is(err, f4.ErrUnlucky):
			return err
		}
		c.engine = nil
	}
}

// prepare makes sure that there is an engine, and that it has all the inputs.
func (c *Computation) prepare() error {
	before := c.layout
	for _, in := range c.inputs[c.fed:] {
		c.layout = widest(c.layout, in.vector)
	}
	if c.engine == nil || c.layout != before {
		if err := c.newEngine(); err != nil {
			return err
		}
	}
	for ; c.fed < len(c.inputs); c.fed++ {
		in := c.inputs[c.fed]
		c.engine.Add(pack(c.engine.Space, in.vector), in.index >= 0, in.index)
	}
	return nil
}

func (c *Computation) newEngine() (err error) {
	if err := c.module.check(); err != nil {
		return err
	}
	r := c.module.Ring
	relations := asVectors(r.Basis())
	c.layout = widest(widest(c.layout, relations...), c.start...)
	shape, sugar := c.schedule()
	settings := f4.Settings{Sugar: sugar, Minimal: c.options.minimal}
	if c.modular {
		settings.Prime = c.primes.Next()
	} else {
		_, settings.Rationed = r.Coefficients().(coeff.Rationals)
	}
	s := f4.NewSpace(shape, c.layout)
	c.fed, c.guide = 0, nil
	if c.options.Hilbert != nil && c.passive == 0 && c.isHomogeneous() {
		c.guide = &hilbertGuide{module: c.module, target: c.options.Hilbert}
	}
	c.engine, err = f4.NewEngine(s, r.Coefficients(), packAll(s, relations), packAll(s, c.start), settings)
	return err
}

// advance runs the engine. Here limits.Pairs counts from the engine's start.
func (c *Computation) advance(ctx context.Context, limits Limits) error {
	if err := c.prepare(); err != nil {
		return err
	}
	e, seen := c.engine, 0
	e.Patience = c.patience(limits)
	defer func() { e.Patience = 0 }()
	if err := e.Settle(ctx); err != nil {
		return err
	}
	for {
		degree, more := e.Next()
		room := math.MaxInt
		if limits.Pairs > 0 {
			room = limits.Pairs - e.Taken
		}
		stop := !more || room <= 0 || limits.HasDegree && degree > limits.Degree || limits.generatorsOnly && !e.Counting()
		if stop || limits.Until != nil {
			if err := e.Confirm(ctx); err != nil {
				return err
			}
		}
		if limits.Until != nil {
			var leads leadList
			seen = e.LeadsSince(seen, leads.add)
			stop = len(leads.leads) > 0 && limits.Until(leads.leads) || stop
		}
		if stop {
			c.complete, c.next = !more, degree
			return nil
		}
		rank, err := c.guide.missing(ctx, e, degree)
		if err != nil {
			return err
		}
		if err := e.Step(ctx, degree, room, rank); err != nil {
			return err
		}
	}
}

// A leadList collects leading terms, with their exponents in few allocations.
type leadList struct {
	leads []Lead
	store []int32
}

func (l *leadList) add(component int, exponents []int32) {
	if n := len(exponents); cap(l.store)-len(l.store) < n {
		l.store = make([]int32, 0, n*max(4, len(l.leads)))
	}
	start := len(l.store)
	l.store = append(l.store, exponents...)
	l.leads = append(l.leads, Lead{component, slices.Clip(l.store[start:])})
}

// Complete reports whether the last Run has finished the basis of all the generators.
func (c *Computation) Complete() bool { return c.complete }

// NextDegree returns the degree of the work that the last Run left undone, or
// math.MaxInt if there is none.
func (c *Computation) NextDegree() int { return c.next }

// Leads returns the minimal leading terms after a successful Run, with those of
// the ring's relations, in no particular order. It is much cheaper than Basis.
func (c *Computation) Leads() []Lead {
	var leads leadList
	if c.engine != nil {
		c.engine.Leads(leads.add)
	}
	return leads.leads
}

// Initial returns the ideal of Leads in each component.
func (c *Computation) Initial() []*monomial.Ideal { return c.module.initial(c.Leads()) }

// Basis returns the reduced basis as far as the last Run got.
func (c *Computation) Basis(ctx context.Context) (*Basis, error) {
	if c.basis == nil {
		vectors, err := c.extract(ctx, func(e *f4.Engine) ([]int32, error) { return e.Reduced(ctx) })
		if err != nil {
			return nil, err
		}
		c.basis = newBasis(c.module, c.passive, vectors)
	}
	return c.basis, nil
}

// extract returns the polynomials of the engine that choose names.
func (c *Computation) extract(ctx context.Context, choose func(*f4.Engine) ([]int32, error)) ([]ring.Vector, error) {
	var polys []f4.Poly
	err := c.retry(func() error {
		if c.engine == nil {
			if err := c.Run(ctx, c.reached); err != nil {
				return err
			}
		}
		if err := c.engine.Settle(ctx); err != nil {
			return err
		}
		indices, err := choose(c.engine)
		if err == nil {
			polys, err = c.engine.Polys(ctx, indices)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	vectors := make([]ring.Vector, len(polys))
	r := c.module.Ring
	for i, f := range polys {
		if r.HasIntegers() && r.Vars() == 0 && r.DegreeLength() == 0 {
			f.Coefs = &macaulay.Coefs{Ints: f.Ints, Den: &f.Ints[0]}
		}
		vectors[i] = unpack(r, c.engine.Space, f)
	}
	return vectors, nil
}
