package linalg

// Over a quotient ring no point can show that a minor is zero, so the rank is
// found with normal forms. A nonzero minor d is bordered by one column at a
// time. If no row makes the larger minor nonzero, d times that column lies in
// the span of the columns of d. So if no such d is a zero divisor, every larger
// minor is zero. Otherwise all larger minors have to be looked at.

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"m2lite/linalg/internal/dense"
	"m2lite/linalg/internal/laplace"
	"m2lite/ring"
	"m2lite/ring/groebner"
	"m2lite/ring/ideal"
)

// A bordering is a nonzero minor that no row and column make larger.
type bordering struct {
	dense.Profile
	minor *ring.Poly
	// witnesses are the minors, on the way, that some column failed to border.
	witnesses []*ring.Poly
}

// border stops early at a minor of the given size.
func (m *Matrix) border(ctx context.Context, enough int) (*bordering, error) {
	if m.NumColumns() > m.NumRows() {
		b, err := m.Transpose().border(ctx, enough)
		if err == nil {
			b.Rows, b.Columns = b.Columns, b.Rows
		}
		return b, err
	}
	b, lengths, columns := &bordering{minor: m.ring.One()}, make([]float64, m.NumColumns()), upTo(m.NumColumns())
	for j := range lengths {
		lengths[j] = m.SelectColumns(columns[j : j+1]).terms()
	}
	slices.SortStableFunc(columns, func(i, j int) int { return cmp.Compare(lengths[i], lengths[j]) })
	for _, j := range columns {
		if len(b.Rows) == enough {
			break
		}
		wider := m.SelectColumns(append(slices.Clone(b.Columns), j))
		larger, err := wider.borderedMinors(ctx, b.Rows)
		if err != nil {
			return nil, err
		}
		if len(larger) > 0 {
			shortest := slices.MinFunc(larger, func(e, f ring.Entry) int { return cmp.Compare(e.Poly.Len(), f.Poly.Len()) })
			b.Rows, b.Columns, b.minor = append(b.Rows, shortest.Row), append(b.Columns, j), shortest.Poly
		} else if !b.minor.IsConstantUnit() && !slices.Contains(b.witnesses, b.minor) {
			b.witnesses = append(b.witnesses, b.minor)
		}
	}
	return b, nil
}

// borderedMinors returns, up to one sign, the maximal minors on the given rows
// and each other row. There is one column more than rows are given.
func (m *Matrix) borderedMinors(ctx context.Context, rows []int) (ring.Vector, error) {
	cofactors, err := m.SelectRows(rows).Minors(ctx, len(rows))
	if err != nil {
		return nil, err
	}
	slices.Reverse(cofactors)
	for t := 1; t < len(cofactors); t += 2 {
		cofactors[t] = cofactors[t].Neg()
	}
	columns := make([]ring.Vector, m.NumColumns())
	for j, v := range m.columns {
		columns[j] = slices.DeleteFunc(slices.Clone(v), func(e ring.Entry) bool { return slices.Contains(rows, e.Row) })
	}
	return m.ring.Combine(ctx, cofactors, columns)
}

// liftedRank bounds the rank from above.
func (m *Matrix) liftedRank(ctx context.Context) (int, error) {
	if !m.ring.IsQuotient() {
		return m.fullRank(), nil
	}
	return m.Lift().Rank(ctx)
}

// largestMinor is profile over any ring.
func (m *Matrix) largestMinor(ctx context.Context, enough int) (dense.Profile, error) {
	const fewMinors = 200 // are cheaper than a test for zero divisors
	bound, err := m.liftedRank(ctx)
	if err != nil {
		return dense.Profile{}, err
	}
	bound = min(bound, enough)
	b, err := m.border(ctx, bound)
	if err != nil {
		return dense.Profile{}, err
	}
	best, size := b.Profile, len(b.Rows)+1
	if size > bound || !m.ring.IsQuotient() {
		return best, nil
	}
	if laplace.Binomial(m.NumRows(), size)*laplace.Binomial(m.NumColumns(), size) > fewMinors {
		if regular, err := areNonzerodivisors(ctx, m.ring, b.witnesses); regular || err != nil && !errors.Is(err, groebner.ErrUnsupportedRing) {
			return best, err
		}
	}
	for ; size <= bound; size++ {
		minors, err := m.Minors(ctx, size)
		n := slices.IndexFunc(minors, func(f *ring.Poly) bool { return !f.IsZero() })
		if err != nil || n < 0 {
			return best, err
		}
		rows := Subsets(m.NumRows(), size)
		best = dense.Profile{Rows: rows[n%len(rows)], Columns: Subsets(m.NumColumns(), size)[n/len(rows)]}
	}
	return best, nil
}

func areNonzerodivisors(ctx context.Context, r *ring.Ring, elements []*ring.Poly) (bool, error) {
	for _, f := range elements {
		annihilator, err := ideal.New(r).Quotient(ctx, ideal.New(r, f))
		if err != nil || !annihilator.IsZero() {
			return false, err
		}
	}
	return true, nil
}

// GenericRank returns the rank of m at the generic points of all the components
// of its ring that have the largest dimension. It reports false if it cannot
// show that there is one such rank, with a free image.
func (m *Matrix) GenericRank(ctx context.Context) (rank int, ok bool, err error) {
	if !m.ring.IsQuotient() || m.IsConstant() {
		rank, err = m.Rank(ctx)
		return rank, err == nil, err
	}
	bound, err := m.liftedRank(ctx)
	if err != nil {
		return 0, false, err
	}
	b, err := m.border(ctx, bound)
	if err != nil {
		return 0, false, err
	}
	dim, err := ideal.Dim(ctx, m.ring)
	if err != nil {
		return 0, false, err
	}
	if len(b.Rows) == bound {
		b.witnesses = nil
	}
	for _, f := range append(b.witnesses, b.minor) {
		if cut, err := ideal.New(m.ring, f).Dim(ctx); err != nil || cut == dim {
			return 0, false, err
		}
	}
	return len(b.Rows), true, nil
}
