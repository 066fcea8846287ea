package buchberger

import (
	"context"

	"m2lite/ring"
)

// project returns a vector over the polynomial ring as one over the module's ring.
func (b *Basis) project(ctx context.Context, v ring.Vector) (ring.Vector, error) {
	return v.Apply(func(f *ring.Poly) (*ring.Poly, error) { return b.free.Ring.Reduce(ctx, f) })
}

// projectAll leaves out the vectors that become 0.
func (b *Basis) projectAll(ctx context.Context, vectors []ring.Vector) ([]ring.Vector, error) {
	var images []ring.Vector
	for _, v := range vectors {
		image, err := b.project(ctx, v)
		if err != nil {
			return nil, err
		}
		if len(image) > 0 {
			images = append(images, image)
		}
	}
	return images, nil
}

// Elements returns the reduced basis.
func (b *Basis) Elements(ctx context.Context) ([]ring.Vector, error) {
	vectors := make([]ring.Vector, len(b.elements))
	for i, e := range b.elements {
		vectors[i] = e.value
	}
	return b.projectAll(ctx, vectors)
}

// Syzygies returns generators of the syzygies, modulo the relations.
func (b *Basis) Syzygies(ctx context.Context) ([]ring.Vector, error) {
	return b.projectAll(ctx, b.syzygies)
}

// Minimal returns what was left of the generators and relations that did not reduce to 0.
func (b *Basis) Minimal(ctx context.Context) ([]ring.Vector, error) {
	return b.projectAll(ctx, b.minimal)
}

// Divide writes each vector as a combination of the generators, with its
// quotient as the coefficients, plus its normal form.
func (b *Basis) Divide(ctx context.Context, vectors []ring.Vector) (quotients, remainders []ring.Vector, err error) {
	quotients, remainders = make([]ring.Vector, len(vectors)), make([]ring.Vector, len(vectors))
	choose := b.divisors(b.elements)
	for j, v := range vectors {
		e := b.newElement(v)
		e.dividend = true
		if err = b.reduce(ctx, e, e.value, choose); err != nil {
			return nil, nil, err
		}
		negated, _ := e.coordinates.Apply(func(f *ring.Poly) (*ring.Poly, error) { return f.Neg(), nil })
		if quotients[j], err = b.project(ctx, negated); err == nil {
			remainders[j], err = b.project(ctx, e.value)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return quotients, remainders, nil
}
