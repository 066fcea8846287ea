package minor

import (
	"context"
	"slices"

	"m2lite/linalg"
	"m2lite/ring"
)

// A Determinant computes the determinant of a matrix of polynomials, perhaps
// only modulo an ideal.
type Determinant func(ctx context.Context, m *linalg.Matrix) (*ring.Poly, error)

// Vanishing returns a polynomial with the same zeros as the determinant of s,
// and often a far lower degree. An entry that is alone in its row or column is a
// factor of the determinant, and a factor is needed only once.
func Vanishing(ctx context.Context, r *ring.Ring, entries [][]*ring.Poly, s Submatrix, det Determinant) (*ring.Poly, error) {
	factors, core := peel(entries, s)
	if core.Size() > 0 {
		m := core.Of(r, entries)
		d, err := det(ctx, m)
		if err != nil {
			return nil, err
		}
		factors = append(factors, splitByEntries(ctx, d, m)...)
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

// IsDense reports whether no entry of s is alone in its row or column.
func IsDense(entries [][]*ring.Poly, s Submatrix) bool {
	factors, _ := peel(entries, s)
	return factors == nil
}

// peel strikes out entries that are alone in their row or column, while there are any.
func peel(entries [][]*ring.Poly, s Submatrix) (factors []*ring.Poly, core Submatrix) {
	core = Submatrix{slices.Clone(s.Rows), slices.Clone(s.Columns)}
	at := func(i, j int) *ring.Poly { return entries[core.Rows[i]][core.Columns[j]] }
	for line := 0; line < core.Size(); line++ {
		i, j := line, onlyNonzero(core.Size(), func(j int) *ring.Poly { return at(line, j) })
		if j < 0 {
			i, j = onlyNonzero(core.Size(), func(i int) *ring.Poly { return at(i, line) }), line
		}
		if i >= 0 {
			factors = append(factors, at(i, j))
			core = Submatrix{slices.Delete(core.Rows, i, i+1), slices.Delete(core.Columns, j, j+1)}
			line = -1
		}
	}
	return factors, core
}

// onlyNonzero returns a place outside of which a line is zero, or -1.
func onlyNonzero(n int, at func(int) *ring.Poly) int {
	place, count := 0, 0
	for i := range n {
		if !at(i).IsZero() {
			place, count = i, count+1
		}
	}
	if count > 1 {
		return -1
	}
	return place
}

// Content returns the exponents of the largest monomial that divides a nonzero f.
func Content(f *ring.Poly) []int32 {
	content := f.Exponents(0)
	for v := range content {
		for i := f.Len() - 1; i > 0 && content[v] > 0; i-- {
			content[v] = min(content[v], f.Exponent(i, v))
		}
	}
	return content
}

// SplitContent returns the Content of a nonzero f, and f divided by it.
func SplitContent(ctx context.Context, f *ring.Poly) (content []int32, rest *ring.Poly, err error) {
	content = Content(f)
	switch {
	case f.Len() == 1:
		return content, f.Ring().Constant(f.LeadCoeff()), nil
	case ring.Weight(content, nil) == 0:
		return content, f, nil
	}
	rest, err = f.Quo(ctx, f.Ring().Monomial(content))
	return content, rest, err
}
