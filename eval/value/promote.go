package value

import (
	"context"
	"errors"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/frac"
)

var (
	// ErrPromote says that a value does not lie in a ring or in one below it.
	ErrPromote = errors.New("expected an element of the same ring or promotable to it")
	// ErrLift says that an element does not come from the ring below.
	ErrLift = errors.New("cannot lift the given ring element")
)

// Contains reports whether the elements of s promote to r: s is in r's tower,
// or s is QQ and r has a field of coefficients.
func (r *Ring) Contains(s *Ring) bool {
	return r.above(s) || s == QQ && r.Algebra.Coefficients().IsField()
}

func (r *Ring) above(s *Ring) bool {
	for r != nil && r != s {
		r = r.Base
	}
	return r != nil
}

// CommonRing returns whichever of r and s contains the other, or nil.
func CommonRing(r, s *Ring) *Ring {
	switch {
	case r == nil || s == nil:
		return nil
	case r.Contains(s):
		return r
	case s.Contains(r):
		return s
	}
	return nil
}

// Unwrap returns a number or ring element as its ring and an element of that
// ring's Algebra. For another value it returns nils.
func Unwrap(v Value) (*Ring, *ring.Poly) {
	switch v := v.(type) {
	case *RingElement:
		return v.Ring, v.Poly
	case Integer:
		return ZZ, ZZ.Algebra.BigInt(v.Big())
	case *Rat:
		return QQ, QQ.Algebra.Constant(v.Big())
	case Real:
		return RR, RR.Algebra.Constant(coeff.Real(v))
	}
	return nil, nil
}

// Promote returns a number or ring element as an element of r.Algebra.
func (r *Ring) Promote(ctx context.Context, v Value) (*ring.Poly, error) {
	if n, ok := v.(Integer); ok {
		return r.Algebra.BigInt(n.Big()), nil
	}
	from, f := Unwrap(v)
	return r.PromoteFrom(ctx, from, f)
}

// PromoteAll is Promote for each value.
func (r *Ring) PromoteAll(ctx context.Context, values []Value) ([]*ring.Poly, error) {
	polys := make([]*ring.Poly, len(values))
	for i, v := range values {
		var err error
		if polys[i], err = r.Promote(ctx, v); err != nil {
			return nil, err
		}
	}
	return polys, nil
}

// PromoteFrom returns f, an element of from.Algebra, as an element of r.Algebra.
func (r *Ring) PromoteFrom(ctx context.Context, from *Ring, f *ring.Poly) (*ring.Poly, error) {
	switch {
	case r == from:
		return f, nil
	case from == nil || !r.Contains(from):
		return nil, ErrPromote
	case from == ZZ || from == QQ:
		c, ok := coeff.Convert(r.Algebra.Coefficients(), from.Algebra.Coefficients(), f.LeadCoeff())
		if !ok {
			return nil, ring.ErrDivisionByZero
		}
		return r.Algebra.Constant(c), nil
	}
	f, err := r.Base.PromoteFrom(ctx, from, f)
	if err != nil {
		return nil, err
	}
	switch r.Class() {
	case QuotientRingClass:
		return r.Algebra.Reduce(ctx, f)
	case FractionFieldClass:
		return r.Algebra.Constant(r.Algebra.Coefficients().(*frac.Field).FromPoly(f)), nil
	case GaloisFieldClass:
		return r.Algebra.Constant(r.Algebra.Coefficients().(coeff.GaloisField).FromCoordinates(f.DenseResidues())), nil
	}
	return r.Algebra.Constant(f.LeadCoeff()), nil
}

// LiftTo returns f, an element of r.Algebra, as an element of a ring below r.
// It gives ErrLift if f does not come from there, and ErrPromote if that ring is not below r.
func (r *Ring) LiftTo(to *Ring, f *ring.Poly) (*ring.Poly, error) {
	if to == QQ && !r.above(QQ) && r.Contains(QQ) {
		n, err := r.LiftTo(ZZ, f)
		if err != nil {
			return nil, err
		}
		return QQ.PromoteFrom(context.Background(), ZZ, n)
	}
	if !r.above(to) {
		return nil, ErrPromote
	}
	for ; r != to; r = r.Base {
		if f = r.liftToBase(f); f == nil {
			return nil, ErrLift
		}
	}
	return f, nil
}

func (r *Ring) liftToBase(f *ring.Poly) *ring.Poly {
	base, k := r.Base.Algebra, r.Algebra.Coefficients()
	switch {
	case r.Class() == QuotientRingClass && r.Base != ZZ:
		return base.Adopt(f)
	case !f.IsConstant():
		return nil
	case r.Class() == FractionFieldClass:
		return f.LeadCoeff().(*frac.Fraction).Poly()
	case r.Class() == GaloisFieldClass:
		b := base.NewBuilder()
		for e, c := range k.(coeff.GaloisField).Coordinates(f.LeadCoeff()) {
			b.Add(coeff.Residue(c), []int32{int32(e)})
		}
		g, _ := b.Poly(context.Background())
		return g
	case r == RR:
		if q := f.LeadCoeff().(coeff.Real).SimplestFraction(); q != nil {
			return base.Constant(q)
		}
		return nil
	}
	c, ok := coeff.Convert(base.Coefficients(), k, f.LeadCoeff())
	if !ok {
		return nil
	}
	return base.Constant(c)
}

// SumRun adds the leading terms that promote to the element's ring.
func (e *RingElement) SumRun(ctx context.Context, terms []Value, negated []bool) (Value, int) {
	summands := []*ring.Poly{e.Poly}
	for i, term := range terms {
		f, err := e.Ring.Promote(ctx, term)
		if err != nil {
			break
		}
		if negated != nil && negated[i] {
			f = f.Neg()
		}
		summands = append(summands, f)
	}
	sum, err := e.Ring.Algebra.Sum(ctx, summands)
	if err != nil {
		return e, 0
	}
	return e.Ring.Element(sum), len(summands) - 1
}
