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
	"math/big"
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
	// relation marks a multiple of a relation of the ring.
	relation bool
}

type term struct {
	row       int
	monomial  *ring.Poly
	exponents []int32
	coeff     coeff.Elem
	gap       int
}

// A Basis is a finished computation. It is not safe for concurrent use, unless it has no budget.
type Basis struct {
	free     groebner.Module
	poly     *ring.Ring
	integral bool
	budget   int // the terms that may still be handled; negative for no limit

	elements []*element
	pairs    []pair
	syzygies []ring.Vector
}

// Compute returns the basis of the generators and relations, of which only the
// generators have coordinates. A negative budget is no limit.
func Compute(ctx context.Context, free groebner.Module, generators, relations []ring.Vector, budget int) (*Basis, error) {
	b := &Basis{free: free, poly: free.Ring.Ambient(), budget: budget}
	_, b.integral = b.poly.Coefficients().(coeff.Integers)
	if err := b.spend(ctx, free.Rank*len(free.Ring.Basis())); err != nil {
		return nil, err
	}
	for _, f := range free.Ring.Basis() {
		for row := range free.Rank {
			e := b.newElement(ring.Vector{{Row: row, Poly: f}})
			e.relation, b.elements = true, append(b.elements, e)
		}
	}
	var waiting []*element
	for i, v := range slices.Concat(generators, relations) {
		e := b.newElement(v)
		if i < len(generators) {
			e.coordinates = ring.Vector{{Row: i, Poly: b.poly.One()}}
		}
		if len(v) > 0 {
			waiting = append(waiting, e)
		} else {
			b.syzygies = append(b.syzygies, e.coordinates)
		}
	}
	slices.SortStableFunc(waiting, func(e, f *element) int { return cmp.Or(cmp.Compare(e.degree, f.degree), compareTerms(e.lead, f.lead)) })
	for len(waiting) > 0 || len(b.pairs) > 0 {
		var err error
		if waiting, err = b.nextDegree(ctx, waiting); err != nil {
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

// nextDegree handles the pairs and then the generators of the least degree, and returns the other generators.
func (b *Basis) nextDegree(ctx context.Context, waiting []*element) ([]*element, error) {
	var degree int
	if len(b.pairs) > 0 {
		degree = slices.MinFunc(b.pairs, func(p, q pair) int { return cmp.Compare(p.degree, q.degree) }).degree
	}
	if len(waiting) > 0 && (len(b.pairs) == 0 || waiting[0].degree < degree) {
		degree = waiting[0].degree
	}
	todo, err := b.takePairs(ctx, degree)
	if err != nil {
		return nil, err
	}
	for ; len(waiting) > 0 && waiting[0].degree == degree; waiting = waiting[1:] {
		todo = append(todo, waiting[0])
	}
	first := len(b.elements)
	for _, e := range todo {
		if err := b.insert(ctx, e, first); err != nil {
			return nil, err
		}
	}
	for j := first; j < len(b.elements); j++ {
		if err := b.spend(ctx, j+len(b.pairs)); err != nil {
			return nil, err
		}
		b.addPairs(j)
	}
	return waiting, nil
}

// insert reduces e, and records it as a syzygy or as an element. The elements
// of its degree, from first on, then lose their terms with its leading monomial.
func (b *Basis) insert(ctx context.Context, e *element, first int) error {
	if err := b.reduce(ctx, e, b.elements, true); err != nil {
		return err
	}
	if len(e.value) == 0 {
		b.syzygies = append(b.syzygies, e.coordinates)
		return nil
	}
	e.lead = b.leadTerm(e.value, e.degree)
	if err := b.normalize(ctx, e); err != nil {
		return err
	}
	for _, older := range b.elements[first:] {
		c := older.value.At(b.poly, e.lead.row).CoeffOf(e.lead.exponents)
		if !b.integral && !b.poly.Coefficients().IsZero(c) {
			if err := b.addMultiple(ctx, older, b.poly.Constant(c).Neg(), e); err != nil {
				return err
			}
		}
	}
	b.elements = append(b.elements, e)
	return nil
}

// normalize makes e monic, or over the integers makes its leading coefficient positive.
func (b *Basis) normalize(ctx context.Context, e *element) error {
	k := b.poly.Coefficients()
	unit, _ := k.Quo(k.One(), e.lead.coeff)
	if b.integral {
		unit = big.NewInt(int64(e.lead.coeff.(*big.Int).Sign()))
	}
	scaled := &element{degree: e.degree, lead: e.lead}
	scaled.lead.coeff = k.Mul(unit, e.lead.coeff)
	err := b.addMultiple(ctx, scaled, b.poly.Constant(unit), e)
	*e = *scaled
	return err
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
