package ideal

import (
	"context"
	"slices"

	"m2lite/ring"
	"m2lite/ring/monomial"
)

// Saturate returns the ideal of the elements that some power of b multiplies into a.
func (a *Ideal) Saturate(ctx context.Context, b *Ideal) (*Ideal, error) {
	if a.ring != b.ring {
		return nil, ring.ErrDifferentRings
	}
	if a.ring.Order().IsLaurent() {
		return nil, errLaurent
	}
	if a.isMonomial() && b.isMonomial() {
		return a.monomialColon(ctx, b, (*monomial.Ideal).Saturate)
	}
	if a.isOfIntegers() {
		return a.saturateByQuotients(ctx, b)
	}
	graded := a.IsHomogeneous() && b.IsHomogeneous() && a.ring.Heft() != nil &&
		!slices.ContainsFunc(b.gens, (*ring.Poly).IsConstantUnit)
	result := New(a.ring, a.ring.One())
	// The last variable comes first, since GRevLex suits it as it stands.
	for i, f := range slices.Backward(b.Compress().gens) {
		part, err := a.saturateBy(ctx, f)
		if err == nil {
			result, err = result.Intersect(ctx, part)
		}
		if err != nil {
			return nil, err
		}
		if graded && i > 0 {
			if done, err := result.hasFiniteLengthOver(ctx, a); done || err != nil {
				return result, err
			}
		}
	}
	return result, nil
}

func (a *Ideal) saturateByQuotients(ctx context.Context, b *Ideal) (*Ideal, error) {
	for {
		next, err := a.Quotient(ctx, b)
		if err != nil {
			return nil, err
		}
		if stable, err := a.Contains(ctx, next.gens...); stable || err != nil {
			return next, err
		}
		a = next
	}
}

// hasFiniteLengthOver reports whether a/b, for homogeneous ideals, has finite
// length. Then every proper homogeneous ideal has a power that multiplies a into b.
func (a *Ideal) hasFiniteLengthOver(ctx context.Context, b *Ideal) (bool, error) {
	larger, err := a.Hilbert(ctx)
	if err != nil {
		return false, err
	}
	smaller, err := b.Hilbert(ctx)
	if err != nil {
		return false, err
	}
	difference := Hilbert{a.ring, smaller.Numerator.Sub(larger.Numerator)}
	return len(HilbertPolynomial(difference.aboutOne(a.ring.Heft(), a.ring.Vars())).normalized()) == 0, nil
}

func (a *Ideal) saturateBy(ctx context.Context, f *ring.Poly) (*Ideal, error) {
	if f.IsConstantUnit() {
		return a, nil
	}
	lifted := a.Lift()
	saturate := lifted.saturateByInverse
	if lifted.isWeightedHomogeneous() && New(a.ring, f).isWeightedHomogeneous() && !f.IsConstant() {
		saturate = lifted.saturateGraded
	}
	saturated, err := saturate(ctx, f.Lift())
	if err != nil {
		return nil, err
	}
	return saturated.convert(ctx, a.ring)
}

// saturateByInverse eliminates t from a + (tf - 1).
func (a *Ideal) saturateByInverse(ctx context.Context, f *ring.Poly) (*Ideal, error) {
	n := a.ring.Vars()
	r, err := workRing(a.ring, append([]int{1}, a.ring.Weights()...), 1)
	if err != nil {
		return nil, err
	}
	moved, err := New(a.ring, f).Add(a).rename(ctx, r, offset(1, n))
	if err != nil {
		return nil, err
	}
	inverse := moved.gens[0].Mul(r.Var(0)).Sub(r.One())
	return New(r, append(moved.gens[1:], inverse)...).eliminateFirst(ctx, 1, nil, a.ring, offset(0, n))
}

// saturateGraded uses Bayer's observation: in GRevLex the last variable divides a
// homogeneous polynomial as often as it divides its leading term. A new last
// variable stands for f, unless f is a monomial.
func (a *Ideal) saturateGraded(ctx context.Context, f *ring.Poly) (*Ideal, error) {
	if f.Len() == 1 {
		var err error
		for _, v := range slices.Backward(f.Support()) {
			if a, err = a.saturateByVariable(ctx, v); err != nil {
				return nil, err
			}
		}
		return a, nil
	}
	n := a.ring.Vars()
	_, degree := f.WeightRange(a.ring.Weights())
	r, err := workRing(a.ring, append(slices.Clone(a.ring.Weights()), degree), 0)
	if err != nil {
		return nil, err
	}
	moved, err := New(a.ring, f).Add(a).rename(ctx, r, offset(0, n))
	if err != nil {
		return nil, err
	}
	if moved, err = New(r, append(moved.gens[1:], moved.gens[0].Sub(r.Var(n)))...).divideOutLast(ctx); err != nil {
		return nil, err
	}
	back := &ring.Map{Source: r, Target: a.ring, Images: append(a.ring.Gens(), f)}
	return moved.Apply(a.ring, func(g *ring.Poly) (*ring.Poly, error) { return back.Apply(ctx, g) })
}

func (a *Ideal) saturateByVariable(ctx context.Context, v int) (*Ideal, error) {
	last := a.ring.Vars() - 1
	if v == last && isGRevLex(a.ring) {
		return a.divideOutLast(ctx)
	}
	swap, weights := offset(0, last+1), slices.Clone(a.ring.Weights())
	swap[v], swap[last], weights[v], weights[last] = last, v, weights[last], weights[v]
	r, err := workRing(a.ring, weights, 0)
	if err != nil {
		return nil, err
	}
	moved, err := a.rename(ctx, r, swap)
	if err == nil {
		moved, err = moved.divideOutLast(ctx)
	}
	if err != nil {
		return nil, err
	}
	return moved.rename(ctx, a.ring, swap)
}

// divideOutLast divides a Groebner basis by the last variable as often as it can.
func (a *Ideal) divideOutLast(ctx context.Context) (*Ideal, error) {
	reduced, err := a.Reduced(ctx)
	if err != nil {
		return nil, err
	}
	last := a.ring.Vars() - 1
	if !slices.ContainsFunc(reduced.gens, func(f *ring.Poly) bool { return f.Exponent(0, last) > 0 }) {
		return a, nil
	}
	return reduced.Apply(a.ring, func(f *ring.Poly) (*ring.Poly, error) {
		power := f.Exponent(0, last)
		return a.ring.Transform(ctx, f, func(dst, src []int32) bool {
			copy(dst, src)
			dst[last] -= power
			return true
		})
	})
}
