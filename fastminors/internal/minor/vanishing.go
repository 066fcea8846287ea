package minor

import (
	"context"

	"m2lite/linalg"
	"m2lite/ring"
)

// A Determinant computes the determinant of a matrix of polynomials, perhaps
// only modulo an ideal.
type Determinant func(ctx context.Context, m *linalg.Matrix) (*ring.Poly, error)

// Vanishing returns a polynomial with the same zeros as the determinant of m,
// and often a far lower degree. An entry that is alone in its row or column is a
// factor of the determinant, and a factor is needed only once.
func Vanishing(ctx context.Context, m *linalg.Matrix, det Determinant) (*ring.Poly, error) {
	r := m.Ring()
	factors, core := m.Peel()
	if len(factors)+min(core.NumRows(), core.NumColumns()) < m.NumRows() {
		return r.Zero(), nil
	}
	if core.NumRows() > 0 {
		d, err := det(ctx, core)
		if err != nil {
			return nil, err
		}
		factors = append(factors, splitByEntries(ctx, d, core)...)
	}
	variables := make([]int32, r.Vars())
	var distinct []*ring.Poly
	for _, f := range factors {
		if f.IsZero() {
			return f, nil
		}
		content, rest, err := SplitContent(ctx, f)
		if err != nil {
			return nil, err
		}
		for v, e := range content {
			variables[v] |= min(e, 1)
		}
		if rest = withoutFactors(ctx, rest, distinct); !rest.IsConstant() {
			distinct = append(distinct, rest)
		}
	}
	return r.Product(ctx, append(distinct, r.Monomial(variables)))
}

// splitByEntries factors the determinant d of m as far as m's entries divide it,
// as they often do in a Jacobian. It leaves out repeated factors.
func splitByEntries(ctx context.Context, d *ring.Poly, m *linalg.Matrix) (factors []*ring.Poly) {
	const longest = 16 // terms of a divisor worth trying
	for _, column := range m.Columns() {
		for _, e := range column {
			if d.IsZero() || e.Poly.Len() == 1 || e.Poly.Len() > longest || !dividesLast(e.Poly, d) {
				continue
			}
			if rest := withoutFactors(ctx, d, []*ring.Poly{e.Poly}); rest != d {
				factors, d = append(factors, e.Poly), rest
			}
		}
	}
	return append(factors, d)
}

// dividesLast reports whether the last term of g divides that of f, as it does if g divides f.
func dividesLast(g, f *ring.Poly) bool {
	for v := range f.Ring().Vars() {
		if g.Exponent(g.Len()-1, v) > f.Exponent(f.Len()-1, v) {
			return false
		}
	}
	return true
}

// withoutFactors divides f by the polynomials as often as they go.
func withoutFactors(ctx context.Context, f *ring.Poly, factors []*ring.Poly) *ring.Poly {
	for _, g := range factors {
		for quotient, err := f.Quo(ctx, g); err == nil; quotient, err = f.Quo(ctx, g) {
			f = quotient
		}
	}
	return f
}

// SplitContent returns the exponents of the largest monomial that divides a
// nonzero f, and f divided by it.
func SplitContent(ctx context.Context, f *ring.Poly) (content []int32, rest *ring.Poly, err error) {
	// From the last term up, most variables drop out at once.
	content = f.Exponents(0)
	for v := range content {
		for i := f.Len() - 1; i > 0 && content[v] > 0; i-- {
			content[v] = min(content[v], f.Exponent(i, v))
		}
	}
	switch {
	case f.Len() == 1:
		return content, f.Ring().Constant(f.LeadCoeff()), nil
	case ring.Weight(content, nil) == 0:
		return content, f, nil
	}
	rest, err = f.Quo(ctx, f.Ring().Monomial(content))
	return content, rest, err
}
