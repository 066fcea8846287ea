// Package buchberger is Buchberger's algorithm with cofactors, one S-pair at a
// time. The matrix engine of ring/groebner is far faster; this one serves two
// needs that it does not meet.
//
// Quotients and inhomogeneous syzygies are not unique: they depend on the order
// in which pairs and reducers are taken. Scripts see them, so for small inputs
// this package takes them in the order that Macaulay2's traces show. And it
// works over the integers, where it computes a strong Groebner basis.
//
// The strategy is that of sugar. Every element has the degree that it would have
// if the input were homogenized with a new variable; its gap is the exponent of
// that variable in its leading term. Work goes by increasing degree, and a
// reducer must not have a larger gap than the term that it removes.
package buchberger

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/groebner"
)

// ErrBudget says that a computation has used up the work allowed for it.
var ErrBudget = errors.New("the budget for Buchberger's algorithm is spent")

// An element is a vector over the polynomial ring, with its coordinates in terms of the generators.
type element struct {
	value, coordinates ring.Vector
	degree             int
	lead               term
	terms              int // of the value, when the element was inserted
	// relation marks a multiple of a relation of the ring, and generator what is
	// left of a generator. An element that is only a reducer makes no pairs.
	relation, generator, onlyReducer bool
	// dividend marks a vector that is being divided, and must not be scaled.
	dividend bool
}

type term struct {
	row       int
	monomial  *ring.Poly
	exponents []int32
	coeff     coeff.Elem
	gap       int
}

// A Basis is a finished computation. It is safe for concurrent use only if it has no budget.
type Basis struct {
	free               groebner.Module
	poly               *ring.Ring
	integral, rational bool
	budget             int // the terms that may still be handled; negative for no limit

	elements []*element
	pairs    []pair
	waiting  []*element // generators and deferred pairs
	minimal  []ring.Vector
	last     *element // the reducer of the last leading term
	syzygies []ring.Vector
}

// Compute returns the basis of the generators and relations, of which only the
// generators have coordinates. A negative budget is no limit.
func Compute(ctx context.Context, free groebner.Module, generators, relations []ring.Vector, budget int) (*Basis, error) {
	b := &Basis{free: free, poly: free.Ring.Ambient(), budget: budget}
	_, b.integral = b.poly.Coefficients().(coeff.Integers)
	_, b.rational = b.poly.Coefficients().(coeff.Rationals)
	if err := b.spend(ctx, free.Rank*len(free.Ring.Basis())); err != nil {
		return nil, err
	}
	for _, f := range free.Ring.Basis() {
		for row := range free.Rank {
			e := b.newElement(ring.Vector{{Row: row, Poly: f}})
			b.normalize(e)
			e.relation, e.lead.gap, b.elements = true, 0, append(b.elements, e)
		}
	}
	for i, v := range slices.Concat(generators, relations) {
		e := b.newElement(v)
		if i < len(generators) {
			e.coordinates = ring.Vector{{Row: i, Poly: b.poly.One()}}
		}
		if e.generator = true; len(v) > 0 {
			b.clearDenominators(e)
			b.waiting = append(b.waiting, e)
		} else {
			b.syzygies = append(b.syzygies, e.coordinates)
		}
	}
	for len(b.waiting) > 0 || len(b.pairs) > 0 {
		if err := b.nextDegree(ctx); err != nil {
			return nil, err
		}
	}
	return b, b.minimize(ctx)
}

// newElement lifts a vector to the polynomial ring, and gives it the largest degree of its terms.
func (b *Basis) newElement(v ring.Vector) *element {
	e := &element{value: slices.Clone(v)}
	for i, entry := range v {
		e.value[i].Poly = entry.Poly.Lift()
		if _, high := entry.Poly.WeightRange(b.poly.Weights()); i == 0 || high+b.free.Degrees[entry.Row] > e.degree {
			e.degree = high + b.free.Degrees[entry.Row]
		}
	}
	if len(v) > 0 {
		e.lead = b.leadTerm(e.value, e.degree)
	}
	return e
}

func (b *Basis) leadTerm(v ring.Vector, degree int) term {
	e := b.free.LeadEntry(v)
	exponents := e.Poly.Exponents(0)
	return term{e.Row, e.Poly.MonomialAt(0), exponents, e.Poly.LeadCoeff(), degree - b.weight(e.Row, exponents)}
}

func (b *Basis) weight(row int, exponents []int32) int {
	return ring.Weight(exponents, b.poly.Weights()) + b.free.Degrees[row]
}

func compareTerms(s, t term) int {
	return cmp.Or(s.monomial.CompareLead(t.monomial), cmp.Compare(s.row, t.row))
}

func (b *Basis) spend(ctx context.Context, work int) error {
	if b.budget >= 0 {
		if b.budget < work {
			return ErrBudget
		}
		b.budget -= work
	}
	return ctx.Err()
}

// nextDegree handles the pairs and then the generators of the least degree.
func (b *Basis) nextDegree(ctx context.Context) error {
	degree := math.MaxInt
	for _, p := range b.pairs {
		degree = min(degree, p.degree)
	}
	for _, e := range b.waiting {
		degree = min(degree, e.degree)
	}
	todo, err := b.takePairs(ctx, degree)
	if err != nil {
		return err
	}
	for _, e := range b.waiting {
		if e.degree == degree {
			todo = append(todo, e)
		}
	}
	slices.SortStableFunc(todo, compareTurns)
	b.waiting = slices.DeleteFunc(b.waiting, func(e *element) bool { return e.degree == degree })
	first := len(b.elements)
	for _, e := range todo {
		if err := b.process(ctx, e, first); err != nil {
			return err
		}
	}
	for j := first; j < len(b.elements); j++ {
		if err := b.spend(ctx, j+len(b.pairs)); err != nil {
			return err
		}
		if e := b.elements[j]; e.generator {
			b.minimal = append(b.minimal, e.value)
		}
		b.addPairs(j)
	}
	return nil
}

// compareTurns puts pairs before generators, and each by increasing leading term.
func compareTurns(e, f *element) int {
	switch {
	case e.generator == f.generator:
		return compareTerms(e.lead, f.lead)
	case e.generator:
		return 1
	}
	return -1
}

// process reduces the leading term of e until e is a syzygy or a new element.
// If the only reducers have too large a gap, e stays as a reducer, and its
// reduction goes on in a higher degree.
func (b *Basis) process(ctx context.Context, e *element, first int) error {
	if b.integral && b.poly.Vars() == 0 {
		return b.extendLattice(ctx, e)
	}
	for len(e.value) > 0 {
		e.lead = b.leadTerm(e.value, e.degree)
		g := b.leadReducer(e.lead)
		if g == nil {
			return b.insert(ctx, e, first)
		}
		excess := g.lead.gap - e.lead.gap
		if b.integral {
			excess = 0
		}
		if excess > 0 {
			reducer := *e
			reducer.onlyReducer = true
			if err := b.insert(ctx, &reducer, first); err != nil {
				return err
			}
		}
		if err := b.cancel(ctx, e, e.lead, g); err != nil {
			return err
		}
		if excess > 0 && len(e.value) > 0 {
			e.degree += excess
			e.lead = b.leadTerm(e.value, e.degree)
			b.waiting = append(b.waiting, e)
			return nil
		}
	}
	b.syzygies = append(b.syzygies, e.coordinates)
	return nil
}

// insert reduces the rest of e and adds it to the basis. The elements of its
// degree, from first on, then lose their terms with its leading monomial.
func (b *Basis) insert(ctx context.Context, e *element, first int) error {
	if err := b.reduce(ctx, e, termsBelow(e.value, e.lead), b.tailReducer); err != nil {
		return err
	}
	b.normalize(e)
	for _, entry := range e.value {
		e.terms += entry.Poly.Len()
	}
	if e.terms == 1 {
		e.lead.gap = 0
	}
	for _, older := range b.elements[first:] {
		t := e.lead
		t.coeff = older.value.At(b.poly, t.row).CoeffOf(t.exponents)
		if !b.integral && !b.poly.Coefficients().IsZero(t.coeff) && compareTerms(t, older.lead) < 0 {
			if err := b.cancel(ctx, older, t, e); err != nil {
				return err
			}
			b.normalize(older)
		}
	}
	b.elements = append(b.elements, e)
	return nil
}

// normalize makes e monic. Over ZZ and QQ it makes its leading coefficient
// positive, and over QQ all its coefficients coprime integers.
func (b *Basis) normalize(e *element) {
	k := b.poly.Coefficients()
	b.clearDenominators(e)
	lead := b.leadTerm(e.value, e.degree).coeff
	unit, _ := k.Quo(k.One(), lead)
	if b.poly.HasIntegers() {
		q, _ := coeff.ToRat(k, lead)
		unit = coeff.FromInt64(k, int64(q.Sign()))
	}
	e.scale(unit)
	e.lead.coeff = k.Mul(unit, lead)
}

func (b *Basis) clearDenominators(e *element) {
	if b.rational {
		e.scale(clearingFactor(slices.Concat(e.value, e.coordinates)))
	}
}

func (e *element) scale(c coeff.Elem) {
	e.value, e.coordinates = scaled(e.value, c), scaled(e.coordinates, c)
}

func scaled(v ring.Vector, c coeff.Elem) ring.Vector {
	w := slices.Clone(v)
	for i, e := range w {
		w[i].Poly = e.Poly.Scale(c)
	}
	return w
}

// addMultiple adds factor*g to e.
func (b *Basis) addMultiple(ctx context.Context, e *element, factor *ring.Poly, g *element) (err error) {
	scalars := []*ring.Poly{b.poly.One(), factor}
	if e.value, err = b.poly.Combine(ctx, scalars, []ring.Vector{e.value, g.value}); err != nil {
		return err
	}
	if e.coordinates, err = b.poly.Combine(ctx, scalars, []ring.Vector{e.coordinates, g.coordinates}); err != nil {
		return err
	}
	return b.spend(ctx, size(e.value)+size(e.coordinates))
}

// stepCost is what any operation on a vector costs, in terms.
const stepCost = 16

// size counts terms, and each word of a large coefficient as one more.
func size(v ring.Vector) int {
	n := stepCost
	for _, e := range v {
		words := 1
		if e.Poly.Ring().HasIntegers() {
			numerators, _ := e.Poly.Integers()
			words += len(numerators[0].Bits())
		}
		n += words * e.Poly.Len()
	}
	return n
}
