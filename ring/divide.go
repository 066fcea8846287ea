package ring

// Division is Johnson's heap algorithm. The dividend is never rewritten: the
// next term of f - q*g is found by merging f with one stream q_i * (tail of g)
// for each quotient term so far, and a heap holds the head of every stream.

import (
	"context"
	"errors"
	"math/big"

	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
)

var (
	// ErrDivisionByZero says that a divisor is 0.
	ErrDivisionByZero = errors.New("division by zero")
	// ErrNotDivisible says that an exact division left a remainder.
	ErrNotDivisible = errors.New("the division is not exact")
)

// Quo returns f/g, or ErrNotDivisible. In a quotient ring it divides the normal
// forms, so it misses quotients that need the relations.
func (f *Poly) Quo(ctx context.Context, g *Poly) (*Poly, error) {
	if _, rational := f.ring.Coefficients().(coeff.Rationals); !rational || f.IsZero() || g.IsZero() {
		q, _, err := f.divide(ctx, g, true)
		return q, err
	}
	// By Gauss's lemma a primitive divisor leaves an integer quotient.
	q, _, err := f.ring.FromIntegers(f.layout, f.monomials, f.integers, nil).divide(ctx, g.Primitive(), true)
	if err != nil {
		return nil, err
	}
	lead := new(big.Rat).Quo(f.Coeff(0).(*big.Rat), g.Coeff(0).(*big.Rat))
	return q.Scale(lead.Quo(lead, q.Coeff(0).(*big.Rat))), nil
}

// QuoRem returns q and r with f = q*g + r, where the leading monomial of g
// divides no monomial of r. Over ZZ it may, but then the coefficient has been
// reduced to its least absolute value. In a quotient ring it divides the normal
// forms, and only the equation is sure to hold.
func (f *Poly) QuoRem(ctx context.Context, g *Poly) (q, r *Poly, err error) {
	return f.divide(ctx, g, false)
}

func (f *Poly) divide(ctx context.Context, g *Poly, exact bool) (q, rem *Poly, err error) {
	switch {
	case f.ring != g.ring:
		return nil, nil, ErrDifferentRings
	case g.IsZero():
		return nil, nil, ErrDivisionByZero
	case f.ring.Order().IsLaurent():
		return f.divideLaurent(ctx, g, exact)
	case f.ring.IsQuotient():
		return f.divideNormalForms(ctx, g, exact)
	}
	for l := wider(f.layout, g.layout); l != nil; l = l.Wider() {
		if q, rem, err = divideAligned(ctx, f.widen(l), g.widen(l), exact); !errors.Is(err, monomial.ErrOverflow) {
			break
		}
	}
	return q, rem, err
}

// divideNormalForms reduces its results, since a divisor of a normal form need not be one.
func (f *Poly) divideNormalForms(ctx context.Context, g *Poly, exact bool) (q, rem *Poly, err error) {
	if q, rem, err = f.Lift().divide(ctx, g.Lift(), exact); err != nil {
		return nil, nil, err
	}
	if q, err = f.ring.Reduce(ctx, q); err != nil {
		return nil, nil, err
	}
	rem, err = f.ring.Reduce(ctx, rem)
	return q, rem, err
}

func divideAligned(ctx context.Context, f, g *Poly, exact bool) (q, rem *Poly, err error) {
	r, k := f.ring, f.ring.Coefficients()
	switch {
	case r.storage == residueStorage:
		inverse := r.field.Inv32(g.residues[0])
		return division[uint32]{
			f: f.residues, g: g.residues, build: r.FromResidues,
			isZero: func(a *uint32) bool { return *a == 0 },
			set:    func(a, b *uint32) { *a = *b },
			subMul: func(a, b, c *uint32) { *a = r.field.Sub32(*a, r.field.Mul32(*b, *c)) },
			quoRem: func(q, a *uint32) { *q, *a = r.field.Mul32(*a, inverse), 0 },
		}.run(ctx, f, g, exact)
	case r.storage == integerStorage && (exact || !k.IsField()):
		var t big.Int
		lead, modulus := &g.integers[0], new(big.Int).Abs(&g.integers[0])
		return division[big.Int]{
			f: f.integers, g: g.integers,
			build:  func(l *monomial.Layout, m []uint64, c []big.Int) *Poly { return r.FromIntegers(l, m, c, nil) },
			isZero: func(a *big.Int) bool { return a.Sign() == 0 },
			set:    func(a, b *big.Int) { a.Set(b) },
			subMul: func(a, b, c *big.Int) { a.Sub(a, t.Mul(b, c)) },
			quoRem: func(q, a *big.Int) {
				if q.QuoRem(a, lead, &t); t.Sign() != 0 {
					t.Set(coeff.Balanced(a, modulus))
					q.Quo(q.Sub(a, &t), lead)
				}
				a.Set(&t)
			},
		}.run(ctx, f, g, exact)
	}
	inverse, _ := k.Quo(k.One(), g.Coeff(0))
	return division[coeff.Elem]{
		f: f.Coeffs(), g: g.Coeffs(), build: r.FromElems,
		isZero: func(a *coeff.Elem) bool { return *a == nil || k.IsZero(*a) },
		set:    func(a, b *coeff.Elem) { *a = *b },
		subMul: func(a, b, c *coeff.Elem) {
			if *a == nil {
				*a = k.Zero()
			}
			*a = k.Sub(*a, k.Mul(*b, *c))
		},
		quoRem: func(q, a *coeff.Elem) { *q, *a = k.Mul(*a, inverse), nil },
	}.run(ctx, f, g, exact)
}

// A division holds the coefficients of f and g, and their arithmetic. The zero
// value of T stands for 0.
type division[T any] struct {
	f, g   []T
	build  func(*monomial.Layout, []uint64, []T) *Poly
	isZero func(a *T) bool
	set    func(a, b *T)    // a = b
	subMul func(a, b, c *T) // a -= b*c
	quoRem func(q, a *T)    // divides a by g's leading coefficient, leaving the remainder
}

func (d division[T]) run(ctx context.Context, f, g *Poly, exact bool) (q, rem *Poly, err error) {
	l := f.layout
	streams := streamHeap{layout: l, divisor: g}
	m, ratio := make([]uint64, l.Words), make([]uint64, l.Words)
	var quotient, remainder []T
	var remainderMonomials []uint64
	var c, digit, zero T
	for next, steps := 0, 0; next < len(d.f) || len(streams.heap) > 0; steps++ {
		if steps%64 == 63 && ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		c, digit = zero, zero
		if len(streams.heap) == 0 || next < len(d.f) && monomial.Compare(f.at(next), streams.head(0)) >= 0 {
			copy(m, f.at(next))
			d.set(&c, &d.f[next])
			next++
		} else {
			copy(m, streams.head(0))
		}
		for len(streams.heap) > 0 && monomial.Compare(m, streams.head(0)) == 0 {
			i := streams.heap[0]
			d.subMul(&c, &quotient[i], &d.g[streams.position[i]])
			if !streams.advance() {
				return nil, nil, monomial.ErrOverflow
			}
		}
		if !d.isZero(&c) && l.Quo(ratio, m, g.at(0)) {
			if d.quoRem(&digit, &c); !d.isZero(&digit) {
				if quotient = append(quotient, digit); !streams.push(ratio) {
					return nil, nil, monomial.ErrOverflow
				}
			}
		}
		if !d.isZero(&c) {
			if exact {
				return nil, nil, ErrNotDivisible
			}
			remainder, remainderMonomials = append(remainder, c), append(remainderMonomials, m...)
		}
	}
	return d.build(l, streams.factors, quotient), d.build(l, remainderMonomials, remainder), nil
}

// streamHeap is a max-heap of the streams factors[i] * (divisor from position[i] on).
type streamHeap struct {
	layout         *monomial.Layout
	divisor        *Poly
	factors, heads []uint64
	position       []int
	heap           []int
}

func (s *streamHeap) head(at int) []uint64 { return s.layout.At(s.heads, s.heap[at]) }

// load computes the head of stream i, and reports whether it fits the layout.
func (s *streamHeap) load(i int) bool {
	return s.layout.Mul(s.layout.At(s.heads, i), s.layout.At(s.factors, i), s.divisor.at(s.position[i]))
}

func (s *streamHeap) push(factor []uint64) bool {
	i := len(s.position)
	s.factors, s.heads, s.position = append(s.factors, factor...), append(s.heads, factor...), append(s.position, 1)
	if s.divisor.Len() == 1 {
		return true
	}
	s.heap = append(s.heap, i)
	fits := s.load(i)
	for at := len(s.heap) - 1; at > 0 && monomial.Compare(s.head(at), s.head((at-1)/2)) > 0; at = (at - 1) / 2 {
		s.heap[at], s.heap[(at-1)/2] = s.heap[(at-1)/2], s.heap[at]
	}
	return fits
}

// advance moves the top stream to its next term.
func (s *streamHeap) advance() bool {
	i := s.heap[0]
	if s.position[i]++; s.position[i] == s.divisor.Len() {
		last := len(s.heap) - 1
		s.heap[0], s.heap = s.heap[last], s.heap[:last]
	} else if !s.load(i) {
		return false
	}
	for at, child := 0, 1; child < len(s.heap); at, child = child, 2*child+1 {
		if child+1 < len(s.heap) && monomial.Compare(s.head(child+1), s.head(child)) > 0 {
			child++
		}
		if monomial.Compare(s.head(child), s.head(at)) <= 0 {
			break
		}
		s.heap[at], s.heap[child] = s.heap[child], s.heap[at]
	}
	return true
}
