package value

import (
	"context"
	"errors"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/frac"
	"m2lite/ring/ideal"
)

var (
	// ErrGaloisGenerator says that a map sends the generator of a Galois field to 0, as no map of rings does.
	ErrGaloisGenerator = errors.New("the generator of the Galois field has no image in the target ring")

	errDenominator = errors.New("a denominator goes to an element that is not invertible")
)

// A RingMap is a map of rings.
type RingMap struct {
	Caching
	Source, Target *Ring
	// Images are the images of the source's generators, then of those of its
	// coefficient ring. They lie in Target.Algebra.
	Images []*ring.Poly
	// Degree gives the degree in the target that a degree in the source goes to.
	Degree func(ring.Degree) (ring.Degree, error)
}

// Class returns RingMap.
func (*RingMap) Class() *Class { return RingMapClass }

// Hash depends on the rings and the images.
func (m *RingMap) Hash() uint32 {
	return (m.Source.Hash()*31+m.Target.Hash())*31 + hashColumns(ring.NewVector(m.Images...))
}

// Same reports whether other has the same rings and images.
func (m *RingMap) Same(other Value) bool {
	n, ok := other.(*RingMap)
	return ok && m.Source == n.Source && m.Target == n.Target && ring.NewVector(m.Images...).Equal(ring.NewVector(n.Images...))
}

// Apply returns the image of f, which lies in the source's Algebra.
func (m *RingMap) Apply(ctx context.Context, f *ring.Poly) (*ring.Poly, error) {
	return m.Algebra().Apply(ctx, f)
}

// Algebra returns the map between the rings' Algebras.
func (m *RingMap) Algebra() *ring.Map { return algebraMap(m.Source, m.Target, m.Images) }

func algebraMap(source, target *Ring, images []*ring.Poly) *ring.Map {
	n, k := source.Algebra.Vars(), source.Scalars()
	m := &ring.Map{Source: source.Algebra, Target: target.Algebra, Images: images[:n]}
	if images = images[n:]; len(images) == 0 {
		return m
	}
	if target.Scalars().Contains(k) && slices.EqualFunc(images, target.promoted(k, k.AllGenerators()), (*ring.Poly).Equal) {
		return m
	}
	base := algebraMap(k.Base, target, images)
	m.Coefficient = func(ctx context.Context, c coeff.Elem) (*ring.Poly, error) {
		fraction, ok := c.(*frac.Fraction)
		if !ok {
			f := k.liftToBase(k.Algebra.Constant(c))
			if !f.IsConstant() && images[0].IsZero() && !target.Algebra.One().IsZero() {
				return nil, ErrGaloisGenerator
			}
			return base.Apply(ctx, f)
		}
		num, err := base.Apply(ctx, fraction.Num)
		if err != nil {
			return nil, err
		}
		den, err := base.Apply(ctx, fraction.Den)
		if err != nil {
			return nil, err
		}
		return imageOfFraction(ctx, num, den)
	}
	return m
}

// imageOfFraction returns the one q with q*den = num.
func imageOfFraction(ctx context.Context, num, den *ring.Poly) (*ring.Poly, error) {
	r := den.Ring()
	if den.IsZero() && !r.One().IsZero() {
		return nil, ring.ErrDivisionByZero
	}
	if !r.IsQuotient() || den.IsConstantUnit() {
		q, err := num.Quo(ctx, den)
		if errors.Is(err, ring.ErrNotDivisible) {
			err = errDenominator
		}
		return q, err
	}
	q, rem, err := ideal.QuoRem(ctx, num, den)
	if err != nil {
		return nil, err
	}
	killed, err := ideal.New(r).Quotient(ctx, ideal.New(r, den))
	if err == nil && (!rem.IsZero() || !killed.IsZero()) {
		err = errDenominator
	}
	return q, err
}
