package linalg

import (
	"context"
	"errors"
	"slices"

	"m2lite/ring"
	"m2lite/ring/work"
)

// Add returns m+n, between m's modules. Its degree is theirs if they agree, else 0.
func (m *Matrix) Add(n *Matrix) (*Matrix, error) {
	if m.ring != n.ring {
		return nil, ring.ErrDifferentRings
	}
	if m.NumRows() != n.NumRows() || m.NumColumns() != n.NumColumns() {
		return nil, ErrShape
	}
	sum := m.withColumns(make([]ring.Vector, m.NumColumns()))
	for j := range sum.columns {
		sum.columns[j] = addVectors(m.columns[j], n.columns[j])
	}
	if !m.degree.Equal(n.degree) {
		sum.degree = m.ring.ZeroDegree()
	}
	return sum, nil
}

func addVectors(v, w ring.Vector) ring.Vector {
	sum := make(ring.Vector, 0, max(len(v), len(w)))
	for len(v) > 0 && len(w) > 0 {
		switch {
		case v[0].Row < w[0].Row:
			sum, v = append(sum, v[0]), v[1:]
		case v[0].Row > w[0].Row:
			sum, w = append(sum, w[0]), w[1:]
		default:
			if f := v[0].Poly.Add(w[0].Poly); !f.IsZero() {
				sum = append(sum, ring.Entry{Row: v[0].Row, Poly: f})
			}
			v, w = v[1:], w[1:]
		}
	}
	return append(append(sum, v...), w...)
}

// Sub returns m-n, with degrees as in Add.
func (m *Matrix) Sub(n *Matrix) (*Matrix, error) { return m.Add(n.Neg()) }

// Neg returns -m.
func (m *Matrix) Neg() *Matrix {
	negative := m.withColumns(make([]ring.Vector, m.NumColumns()))
	for j, v := range m.columns {
		negative.columns[j] = slices.Clone(v)
		for t, e := range v {
			negative.columns[j][t].Poly = e.Poly.Neg()
		}
	}
	return negative
}

// Scale returns f*m, whose degree is that of m plus that of f.
func (m *Matrix) Scale(ctx context.Context, f *ring.Poly) (*Matrix, error) {
	if f.Ring() != m.ring {
		return nil, ring.ErrDifferentRings
	}
	product, err := m.Apply(ctx, m.ring, func(g *ring.Poly) (*ring.Poly, error) { return m.ring.Mul(ctx, f, g) })
	if err == nil && !f.IsZero() {
		d, _ := f.Degree()
		product.degree = m.degree.Add(d)
	}
	return product, err
}

// Mul returns the composite m*n. If the source of m is a shift of the target of
// n, the degree makes up for it, so that homogeneous maps stay homogeneous;
// if their degrees differ otherwise, it is 0.
func (m *Matrix) Mul(ctx context.Context, n *Matrix) (*Matrix, error) {
	if m.ring != n.ring {
		return nil, ring.ErrDifferentRings
	}
	if m.NumColumns() != n.NumRows() {
		return nil, errors.New("maps not composable")
	}
	product := Zero(m.ring, m.target, n.source)
	product.degree = m.degree.Add(n.degree)
	if len(m.source) > 0 {
		shift := m.source[0].Sub(n.target[0])
		if slices.EqualFunc(m.source, n.target, func(d, e ring.Degree) bool { return d.Sub(e).Equal(shift) }) {
			product.degree = product.degree.Add(shift)
		} else {
			product.degree = m.ring.ZeroDegree()
		}
	}
	left, leftConstant := m.survey(ctx)
	right, rightConstant := n.survey(ctx)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	products := left * right / float64(max(1, n.NumRows()))
	image := func(v ring.Vector) (ring.Vector, error) { return m.MulVector(ctx, v) }
	// Dense sums pay if there are more products than entries.
	if products > float64(m.NumRows())*float64(m.NumColumns()+n.NumColumns()) && leftConstant && rightConstant {
		image = m.constantImages(ctx)
	}
	err := work.For(threadsFor(ctx, products*termProductCost), n.NumColumns(), func(_, j int) (err error) {
		product.columns[j], err = image(n.columns[j])
		return err
	})
	if err != nil {
		return nil, err
	}
	return product, nil
}

// survey is terms and IsConstant in one pass, which ends early if ctx does.
func (m *Matrix) survey(ctx context.Context) (terms float64, constant bool) {
	count, constant := 0, true
	for j := 0; j < len(m.columns) && ctx.Err() == nil; j++ {
		for _, e := range m.columns[j] {
			count, constant = count+e.Poly.Len(), constant && e.Poly.IsConstant()
		}
	}
	return float64(count), constant
}

// terms returns the number of terms in all entries.
func (m *Matrix) terms() float64 {
	count := 0
	for _, v := range m.columns {
		for _, e := range v {
			count += e.Poly.Len()
		}
	}
	return float64(count)
}

// MulVector returns the image of v.
func (m *Matrix) MulVector(ctx context.Context, v ring.Vector) (ring.Vector, error) {
	scalars, columns := make([]*ring.Poly, len(v)), make([]ring.Vector, len(v))
	for t, e := range v {
		scalars[t], columns[t] = e.Poly, m.columns[e.Row]
	}
	return m.ring.Combine(ctx, scalars, columns)
}

// Trace returns the sum of the diagonal.
func (m *Matrix) Trace(ctx context.Context) (*ring.Poly, error) {
	if m.NumRows() != m.NumColumns() {
		return nil, ErrNotSquare
	}
	diagonal := make([]*ring.Poly, m.NumRows())
	for i := range diagonal {
		diagonal[i] = m.At(i, i)
	}
	return m.ring.Sum(ctx, diagonal)
}

// Tensor returns the Kronecker product, with a block m(i, j)*n for each entry of m.
func (m *Matrix) Tensor(ctx context.Context, n *Matrix) (*Matrix, error) {
	if m.ring != n.ring {
		return nil, ring.ErrDifferentRings
	}
	rows, columns := float64(m.NumRows())*float64(n.NumRows()), float64(m.NumColumns())*float64(n.NumColumns())
	if err := checkEntries(max(rows, columns)); err != nil {
		return nil, err
	}
	product := Zero(m.ring, TensorDegrees(m.target, n.target), TensorDegrees(m.source, n.source))
	product.degree = m.degree.Add(n.degree)
	for j := range product.columns {
		for _, a := range m.columns[j/n.NumColumns()] {
			block, err := n.columns[j%n.NumColumns()].Apply(func(g *ring.Poly) (*ring.Poly, error) { return m.ring.Mul(ctx, a.Poly, g) })
			if err != nil {
				return nil, err
			}
			product.columns[j] = append(product.columns[j], block.Shift(a.Row*n.NumRows())...)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return product, nil
}

// TensorDegrees returns the degrees of the generators of a tensor product of free modules.
func TensorDegrees(first, second []ring.Degree) []ring.Degree {
	sums := make([]ring.Degree, 0, len(first)*len(second))
	for _, d := range first {
		for _, e := range second {
			sums = append(sums, d.Add(e))
		}
	}
	return sums
}
