package ideal

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"m2lite/ring"
)

// Inverse returns 1/f, or ring.ErrNotInvertible. Unlike Poly.InvertTerm it
// takes the relations of a quotient ring into account.
func Inverse(ctx context.Context, f *ring.Poly) (*ring.Poly, error) {
	if f.IsOne() {
		return f, nil
	}
	inverse, err := f.InvertTerm()
	if err == nil || f.IsZero() || !f.Ring().IsQuotient() {
		return inverse, err
	}
	inverse, rem, err := QuoRem(ctx, f.Ring().One(), f)
	if err == nil && !rem.IsZero() {
		return nil, ring.ErrNotInvertible
	}
	return inverse, err
}

// Exp returns the exponential of a nilpotent element.
func Exp(ctx context.Context, f *ring.Poly) (*ring.Poly, error) {
	r := f.Ring()
	killed, err := New(r).Saturate(ctx, New(r, f))
	if err != nil {
		return nil, err
	}
	if nilpotent, err := killed.IsUnit(ctx); err != nil || !nilpotent {
		return nil, cmp.Or(err, errors.New("expected a nilpotent element"))
	}
	terms := []*ring.Poly{r.One()}
	for term := f; !term.IsZero(); {
		inverse, err := r.Int(int64(len(terms))).InvertTerm()
		if err != nil {
			return nil, fmt.Errorf("expected %d to be a unit of the ring", len(terms))
		}
		terms = append(terms, term.Mul(inverse))
		if term, err = r.Product(ctx, []*ring.Poly{terms[len(terms)-1], f}); err != nil {
			return nil, err
		}
	}
	return r.Sum(ctx, terms)
}
