package f4

import (
	"m2lite/ring/coeff"
	"m2lite/ring/groebner/internal/macaulay"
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
	apart               []int32 // the partners for which isApart holds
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
		e.trace.admit(tracedInput{int32(len(e.coefs)), c, monic})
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
