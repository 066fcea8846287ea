package linalg

import (
	"cmp"
	"context"
	"encoding/binary"
	"math/big"
	"slices"
	"sync"

	"m2lite/linalg/internal/interpolate"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
	"m2lite/ring/work"
	"m2lite/ring/work/memory"
)

// An interpolation is a way to the minors of one size by package interpolate.
//
// That package works over the integers or a prime field with enough points, so
// the matrix is lifted: from a quotient ring to its polynomial ring, from QQ by
// clearing denominators, from other prime fields to the integers, and from
// GF(q) with one more variable for the generator.
type interpolation struct {
	ring *ring.Ring
	plan *interpolate.Plan
	// variables are those that occur. The plan's variables are these, and then
	// the generator of a Galois field.
	variables []int
	scales    scales
	// primes is 0 if the ring's own characteristic will do.
	primes int
	field  coeff.PrimeField
}

// newInterpolation returns nil if the method does not apply or does not fit.
func newInterpolation(m *Matrix, size int) *interpolation {
	r := m.ring
	in := &interpolation{ring: r, scales: m.denominators()}
	switch k := r.Coefficients().(type) {
	case coeff.PrimeField:
		in.field = k
	case coeff.GaloisField:
		in.field = k.Base()
	case coeff.Integers, coeff.Rationals, *coeff.BigPrimeField:
	default:
		return nil
	}
	if in.variables = m.variables(); len(in.variables) >= interpolate.MaxVars {
		return nil
	}
	const bytesPerEntry = 128 // of the lifted matrix and of the plan's tables
	if memory.Reserve(bytesPerEntry*int64(m.NumRows())*int64(m.NumColumns())) != nil {
		return nil
	}
	if in.plan = interpolate.NewPlan(in.lift(m), size); in.plan == nil {
		return nil
	}
	if in.plan.Degree() >= int(in.field.P) {
		in.primes = in.plan.Primes()
	}
	return in
}

// variables returns those that occur in m, in increasing order.
func (m *Matrix) variables() []int {
	occurs := make([]bool, m.ring.Vars())
	for _, column := range m.columns {
		for _, e := range column {
			for _, v := range e.Poly.Support() {
				occurs[v] = true
			}
		}
	}
	var variables []int
	for v := range occurs {
		if occurs[v] {
			variables = append(variables, v)
		}
	}
	return variables
}

func (in *interpolation) lift(m *Matrix) *interpolate.Matrix {
	lifted := &interpolate.Matrix{Rows: m.NumRows(), Columns: m.NumColumns(), Vars: len(in.variables)}
	lifted.Entries = make([]interpolate.Entry, lifted.Rows*lifted.Columns)
	galois, _ := m.ring.Coefficients().(coeff.GaloisField)
	if galois != nil {
		lifted.Vars++
	}
	for j, column := range m.columns {
		for _, e := range column {
			f, entry := e.Poly, &lifted.Entries[e.Row*lifted.Columns+j]
			entry.Exponents = make([]int32, 0, f.Len()*lifted.Vars)
			if galois == nil {
				for t := range f.Len() {
					entry.Exponents = in.appendExponents(entry.Exponents, f, t)
				}
				entry.Coefficients = in.scales.integers(e.Row, j, f)
				continue
			}
			for t := range f.Len() {
				for power, c := range galois.Coordinates(f.Coeff(t)) {
					if c != 0 {
						entry.Exponents = append(in.appendExponents(entry.Exponents, f, t), int32(power))
						entry.Coefficients = append(entry.Coefficients, *big.NewInt(in.field.Balanced(c)))
					}
				}
			}
		}
	}
	return lifted
}

func (in *interpolation) appendExponents(exponents []int32, f *ring.Poly, term int) []int32 {
	for _, v := range in.variables {
		exponents = append(exponents, f.Exponent(term, v))
	}
	return exponents
}

func (in *interpolation) cost() float64 {
	primes := float64(in.primes)
	perCoefficient := primes * (12 + primes/2)
	if _, small := in.ring.PrimeField(); !small && !in.ring.HasIntegers() {
		perCoefficient += 200
	}
	if in.ring.IsQuotient() {
		perCoefficient += 500
	}
	return max(1, primes)*in.plan.Cost() + perCoefficient*in.plan.Coefficients()
}

// rival returns the budget that an expansion has before interpolation is
// cheaper, and that method, which is planned only if it might be needed.
func rival(m *Matrix, size int) (budget, func() *interpolation) {
	other := sync.OnceValue(func() *interpolation { return newInterpolation(m, size) })
	return func(cost float64) bool { return cost < trivialCost || other() == nil || cost < other().cost() }, other
}

// minors returns them in the order of package laplace.
func (in *interpolation) minors(ctx context.Context) ([]*ring.Poly, error) {
	if err := memory.Reserve(int64(in.plan.Coefficients() * float64(8+8*in.primes))); err != nil {
		return nil, err
	}
	ctx = threadsFor(ctx, in.cost())
	var residues [][]uint32
	var lift *interpolate.Lift
	var err error
	if in.primes == 0 {
		residues, err = in.plan.Modulo(ctx, in.field)
	} else {
		lift, err = in.plan.Lift(ctx, in.primes)
	}
	if err != nil {
		return nil, err
	}
	minors, supports := make([]*ring.Poly, in.plan.Count()), in.supports()
	return minors, work.For(ctx, len(minors), func(_, n int) error {
		s, err := supports[n]()
		if err != nil {
			return err
		}
		var f *ring.Poly
		if lift == nil {
			f = s.fromResidues(in.ring.Ambient(), pick(residues[n], s.places))
		} else {
			f = in.fromIntegers(n, s, lift.Take(n, s.places))
		}
		minors[n], err = in.ring.Reduce(ctx, f)
		return err
	})
}

// A support lists the monomials that a minor can have, in decreasing order, and
// the places of their coefficients. Minors of the same degrees share one.
type support struct {
	places    []int32
	layout    *monomial.Layout
	monomials []uint64
	// powers of a Galois field's generator; a monomial then comes once with each.
	powers []int32
}

// supports returns a function for each minor that finds its support.
func (in *interpolation) supports() []func() (*support, error) {
	supports, known := make([]func() (*support, error), in.plan.Count()), map[string]func() (*support, error){}
	var key []byte
	for n := range supports {
		degrees := in.plan.Degrees(n)
		key = key[:0]
		for _, d := range degrees {
			key = binary.AppendVarint(key, d)
		}
		if supports[n] = known[string(key)]; supports[n] == nil {
			supports[n] = sync.OnceValues(func() (*support, error) { return in.support(degrees) })
			known[string(key)] = supports[n]
		}
	}
	return supports
}

func (in *interpolation) support(degrees []int64) (*support, error) {
	places, vectors := in.plan.Support(degrees)
	vars, width := in.ring.Vars(), len(vectors)/max(1, len(places))
	exponents, order := make([]int32, len(places)*vars), make([]int32, len(places))
	for t := range places {
		order[t] = int32(t)
		for s, v := range in.variables {
			exponents[t*vars+v] = vectors[t*width+s]
		}
	}
	l, packed, err := in.ring.Order().PackAll(len(places), exponents)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(order, func(a, b int32) int {
		return cmp.Or(monomial.Compare(l.At(packed, int(b)), l.At(packed, int(a))), cmp.Compare(a, b))
	})
	s := &support{places: pick(places, order), layout: l, monomials: make([]uint64, 0, len(packed))}
	for _, t := range order {
		s.monomials = append(s.monomials, l.At(packed, int(t))...)
		if width > len(in.variables) {
			s.powers = append(s.powers, vectors[int(t+1)*width-1])
		}
	}
	return s, nil
}

func (s *support) fromResidues(r *ring.Ring, residues []uint32) *ring.Poly {
	k, ok := r.Coefficients().(coeff.GaloisField)
	if !ok {
		return r.FromResidues(s.layout, s.monomials, residues)
	}
	var monomials []uint64
	var elems []coeff.Elem
	var coordinates []uint32
	for t, c := range residues {
		coordinates = append(coordinates, make([]uint32, max(0, int(s.powers[t])+1-len(coordinates)))...)
		coordinates[s.powers[t]] = c
		if m := s.layout.At(s.monomials, t); t+1 == len(residues) || !slices.Equal(m, s.layout.At(s.monomials, t+1)) {
			monomials, elems, coordinates = append(monomials, m...), append(elems, k.FromCoordinates(coordinates)), nil
		}
	}
	return r.FromElems(s.layout, monomials, elems)
}

func (in *interpolation) fromIntegers(minor int, s *support, integers []big.Int) *ring.Poly {
	r := in.ring.Ambient()
	switch {
	case r.HasIntegers():
		return r.FromIntegers(s.layout, s.monomials, integers, in.scales.product(in.plan.Sets(minor)))
	case in.field.P != 0:
		residues := make([]uint32, len(integers))
		for t := range integers {
			residues[t] = in.field.Reduce(&integers[t])
		}
		return s.fromResidues(r, residues)
	}
	elems := make([]coeff.Elem, len(integers))
	for t := range integers {
		elems[t] = r.Coefficients().FromInt(&integers[t])
	}
	return r.FromElems(s.layout, s.monomials, elems)
}
