package module

import (
	"cmp"
	"context"
	"fmt"
	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/ideal"
	"maps"
	"slices"
)

// Basis returns the map to m from a free module whose generators go to a vector
// space basis of the chosen part of m: monomials times generators.
func (m *Module) Basis(ctx context.Context, options ideal.BasisOptions) (*Map, error) {
	initial, err := m.initial(ctx)
	if err != nil {
		return nil, err
	}
	elements, err := ideal.StandardBasis(ctx, m.ring, initial, m.Degrees(), options)
	if err != nil {
		return nil, err
	}
	f := linalg.New(m.ring, m.Degrees(), nil, mapped(elements, func(e ideal.BasisElement) ring.Vector {
		return ring.Vector{{Row: e.Component, Poly: m.ring.Monomial(e.Exponents)}}
	}))
	return &Map{m, Free(m.ring, f.Source()), f}, nil
}

// OnBases returns the matrix of f in the chosen parts of the bases of its source and
// target, as a map between the submodules that they generate. Terms outside that part
// of the target are dropped, and variables that the bases leave out act as scalars.
func (f *Map) OnBases(ctx context.Context, options ideal.BasisOptions) (*Map, error) {
	var spans [2]*Module
	var bases [2]*Map
	for i, m := range []*Module{f.target, f.source} {
		var err error
		if bases[i], err = m.Basis(ctx, options); err == nil {
			spans[i], err = bases[i].Image(ctx)
		}
		if err != nil {
			return nil, err
		}
	}
	images, err := f.Compose(ctx, bases[1])
	if err != nil {
		return nil, err
	}
	columns, err := coordinates(ctx, images.matrix, bases[0].matrix, options.VariablesIn(f.target.ring))
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, spans[0], spans[1], linalg.FromColumns(f.target.ring, spans[0].NumGenerators(), columns))
}

// coordinates returns, for each column of f, the coefficients of the columns of
// basis, which are monomials in the given variables times unit vectors.
func coordinates(ctx context.Context, f, basis *linalg.Matrix, variables []int) ([]ring.Vector, error) {
	key := func(row int, exponents []int32) string {
		return fmt.Sprint(row, mapped(variables, func(v int) int32 { return exponents[v] }))
	}
	index := map[string]int{}
	for i, v := range basis.Columns() {
		index[key(v[0].Row, v[0].Poly.Exponents(0))] = i
	}
	r, columns := f.Ring(), make([]ring.Vector, f.NumColumns())
	for j, column := range f.Columns() {
		sums := map[int]*ring.Poly{}
		for _, e := range column {
			for t, exponents := range e.Poly.Terms() {
				if i, ok := index[key(e.Row, exponents)]; ok {
					rest := slices.Clone(exponents)
					for _, v := range variables {
						rest[v] = 0
					}
					sums[i] = cmp.Or(sums[i], r.Zero()).Add(r.Monomial(rest).Scale(e.Poly.Coeff(t)))
				}
			}
		}
		for _, i := range slices.Sorted(maps.Keys(sums)) {
			columns[j] = append(columns[j], ring.Entry{Row: i, Poly: sums[i]})
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return columns, nil
}
