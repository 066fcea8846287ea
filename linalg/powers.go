package linalg

import (
	"context"
	"encoding/binary"
	"errors"
	"slices"

	"m2lite/linalg/internal/laplace"
	"m2lite/ring"
)

// exteriorDegrees returns the degrees of the generators of an exterior power of
// a free module, in the order of Subsets.
func exteriorDegrees(r *ring.Ring, degrees []ring.Degree, power int) ([]ring.Degree, error) {
	if err := checkEntries(laplace.Binomial(len(degrees), power)); err != nil {
		return nil, err
	}
	sums := []ring.Degree{}
	for set := range laplace.Subsets(len(degrees), power) {
		sum := r.ZeroDegree()
		for _, i := range set {
			sum = sum.Add(degrees[i])
		}
		sums = append(sums, sum)
	}
	return sums, nil
}

// ExteriorPower returns the induced map, whose entries are the minors of that size.
func (m *Matrix) ExteriorPower(ctx context.Context, power int) (*Matrix, error) {
	minors, err := m.Minors(ctx, power)
	if err != nil {
		return nil, err
	}
	target, err := exteriorDegrees(m.ring, m.target, power)
	if err != nil {
		return nil, err
	}
	source, err := exteriorDegrees(m.ring, m.source, power)
	if err != nil {
		return nil, err
	}
	columns := tabulate(len(target), len(source), func(i, j int) *ring.Poly { return minors[j*len(target)+i] })
	return New(m.ring, target, source, columns).WithDegrees(target, source, m.degree.Scale(power)), nil
}

// SymmetricPower returns the row of all products of so many entries of a row,
// in lexicographic order.
func (m *Matrix) SymmetricPower(ctx context.Context, power int) (*Matrix, error) {
	if m.NumRows() != 1 {
		return nil, errors.New("expected one row")
	}
	n, entries := m.NumColumns(), m.Entries()[0]
	if power < 0 {
		return FromColumns(m.ring, 0, nil), nil
	}
	if err := checkEntries(laplace.Binomial(n+power-1, power)); err != nil {
		return nil, err
	}
	// The products without the first j entries are those from starts[j] on.
	products, source, starts := []*ring.Poly{m.ring.One()}, ZeroDegrees(m.ring, 1), make([]int, n)
	for range power {
		var next []*ring.Poly
		nextSource := []ring.Degree{}
		for j, f := range entries {
			tail := products[starts[j]:]
			nextSource = append(nextSource, TensorDegrees(m.source[j:j+1], source[starts[j]:])...)
			starts[j] = len(next)
			for _, g := range tail {
				product, err := m.ring.Mul(ctx, f, g)
				if err != nil {
					return nil, err
				}
				next = append(next, product)
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
		if products, source = next, nextSource; n == 0 {
			break
		}
	}
	target := []ring.Degree{m.target[0].Scale(power)}
	columns := tabulate(1, len(products), func(_, j int) *ring.Poly { return products[j] })
	return New(m.ring, target, source, columns).WithDegrees(target, source, m.degree.Scale(power)), nil
}

// Pfaffians returns the Pfaffians of the principal submatrices of a size, in the
// order of Subsets; none if the size is odd. It reads only the entries above the
// diagonal, as those of a skew-symmetric matrix.
func (m *Matrix) Pfaffians(ctx context.Context, size int) ([]*ring.Poly, error) {
	if m.NumRows() != m.NumColumns() {
		return nil, ErrNotSquare
	}
	if size%2 != 0 {
		return nil, nil
	}
	if err := checkMinors(laplace.Binomial(m.NumColumns(), size)); err != nil {
		return nil, err
	}
	p := pfaffians{m: m, known: map[string]*ring.Poly{"": m.ring.One()}}
	var all []*ring.Poly
	for set := range laplace.Subsets(m.NumColumns(), size) {
		f, err := p.of(ctx, set)
		if err != nil {
			return nil, err
		}
		all = append(all, f)
	}
	return all, nil
}

// pfaffians expands along the last column, and remembers the smaller Pfaffians.
type pfaffians struct {
	m     *Matrix
	known map[string]*ring.Poly
}

func (p pfaffians) of(ctx context.Context, set []int) (*ring.Poly, error) {
	var key []byte
	for _, i := range set {
		key = binary.AppendUvarint(key, uint64(i))
	}
	if f, ok := p.known[string(key)]; ok {
		return f, nil
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var entries, smaller []*ring.Poly
	last := len(set) - 1
	for t, i := range set[:last] {
		entry := p.m.At(i, set[last])
		if entry.IsZero() {
			continue
		}
		rest, err := p.of(ctx, slices.Concat(set[:t], set[t+1:last]))
		if err != nil {
			return nil, err
		}
		if t%2 == 1 {
			entry = entry.Neg()
		}
		entries, smaller = append(entries, entry), append(smaller, rest)
	}
	f, err := p.m.ring.Dot(ctx, entries, smaller)
	p.known[string(key)] = f
	return f, err
}
