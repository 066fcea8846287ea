package ring

import (
	"context"
	"errors"
	"math"
	"slices"

	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
)

// ErrCoefficient says that a coefficient has no image in the target ring.
var ErrCoefficient = errors.New("a coefficient has no image in the target ring")

// Transform returns the element of r that has f's coefficients on other
// monomials. For each term, move gets its exponents in src and writes the new
// ones to the zeroed dst, or returns false to drop the term. Terms that meet are
// added. The ring of f must have the same coefficients as r.
func (r *Ring) Transform(ctx context.Context, f *Poly, move func(dst, src []int32) bool) (*Poly, error) {
	if f.ring.Coefficients() != r.Coefficients() {
		return nil, ErrDifferentRings
	}
	kept, exponents := make([]int32, 0, f.Len()), make([]int32, 0, f.Len()*r.Vars())
	for i, src := range f.Terms() {
		dst := exponents[len(exponents) : len(exponents)+r.Vars()]
		if clear(dst); move(dst, src) {
			kept, exponents = append(kept, int32(i)), exponents[:len(exponents)+len(dst)]
		}
	}
	if len(kept) == 0 {
		return r.zero, nil
	}
	l, packed, err := r.Order().PackAll(len(kept), exponents)
	if err != nil {
		return nil, err
	}
	var firsts, order []int32
	slots := make([]int32, len(kept))
	for _, i := range decreasing(l, packed) {
		if n := len(firsts); n == 0 || !slices.Equal(l.At(packed, int(firsts[n-1])), l.At(packed, int(i))) {
			firsts, order = append(firsts, i), append(order, int32(n))
		}
		slots[i] = int32(len(firsts) - 1)
	}
	p := product{r.ambient.one, f.pick(kept)}
	sums := r.ambient.newAccumulator([]product{p})
	sums.begin(p)
	if err := sums.addRow(ctx, 0, slots, len(firsts)); err != nil {
		return nil, err
	}
	return r.Reduce(ctx, sums.poly(l, gatherMonomials(l, packed, firsts), order))
}

// Convert returns f in r, whose variables correspond to those of f's ring by
// position, but whose order, grading, relations and coefficients may differ.
// Coefficients go by coeff.Convert, or the error is ErrCoefficient.
func (r *Ring) Convert(ctx context.Context, f *Poly) (*Poly, error) {
	if f.ring.Vars() != r.Vars() {
		return nil, ErrDifferentRings
	}
	// Until it is moved, g has r's coefficients on monomials in f's layout.
	g, err := r.ambient.convertCoefficients(f)
	if err != nil {
		return nil, err
	}
	if !f.ring.Order().Equal(r.Order()) {
		return r.Transform(ctx, g, func(dst, src []int32) bool { copy(dst, src); return true })
	}
	g.ring = f.ring // so that Adopt exchanges the layout for r's own
	return r.Reduce(ctx, r.ambient.Adopt(g))
}

func (r *Ring) convertCoefficients(f *Poly) (*Poly, error) {
	from, to := f.ring.Coefficients(), r.Coefficients()
	switch {
	case from == to, f.ring.storage == integerStorage && r.storage == integerStorage && f.den == nil:
		g := *f
		g.ring = r
		return &g, nil
	case f.ring.storage == integerStorage && r.storage == residueStorage:
		numerators, den := f.Integers()
		inverse := r.field.Inv32(r.field.Reduce(den))
		if inverse == 0 {
			return nil, ErrCoefficient
		}
		residues := make([]uint32, len(numerators))
		for i := range numerators {
			residues[i] = r.field.Mul32(r.field.Reduce(&numerators[i]), inverse)
		}
		return r.FromResidues(f.layout, f.monomials, residues), nil
	}
	elems := f.Coeffs()
	for i, c := range elems {
		var ok bool
		if elems[i], ok = coeff.Convert(to, from, c); !ok {
			return nil, ErrCoefficient
		}
	}
	return r.FromElems(f.layout, f.monomials, elems), nil
}

// Homogenize multiplies each term of f by the power of variable v that brings
// its weighted degree to the given one. Nil weights are all 1.
func (f *Poly) Homogenize(ctx context.Context, v int, weights []int, degree int) (*Poly, error) {
	step := 1
	if weights != nil {
		step = weights[v]
	}
	var failure error
	g, err := f.ring.Transform(ctx, f, func(dst, src []int32) bool {
		copy(dst, src)
		switch gap := degree - Weight(src, weights); {
		case gap == 0:
		case step == 0 || gap%step != 0 || gap/step < 0:
			failure = errors.New("homogenization impossible")
		case gap/step > math.MaxInt32-int(src[v]):
			failure = monomial.ErrOverflow
		default:
			dst[v] += int32(gap / step)
		}
		return true
	})
	if failure != nil {
		return nil, failure
	}
	return g, err
}
