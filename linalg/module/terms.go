package module

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/groebner"
)

// This file takes the columns of a matrix apart into their terms.

// compareVectors orders vectors by their last entries, and by those before if they tie.
func compareVectors(v, w ring.Vector) int {
	for i, j := len(v)-1, len(w)-1; i >= 0 && j >= 0; i, j = i-1, j-1 {
		if c := cmp.Or(cmp.Compare(v[i].Row, w[j].Row), v[i].Poly.Compare(w[j].Poly)); c != 0 {
			return c
		}
	}
	return cmp.Compare(len(v), len(w))
}

// SortColumns sorts the columns by degree, then by their last nonzero entries,
// with zero columns first. A direction is 1 for ascending, -1 for descending,
// and for degrees 0 to disregard them.
func SortColumns(f *linalg.Matrix, byDegree, byEntries int) *linalg.Matrix {
	heft, order := f.Ring().Heft(), interval(0, f.NumColumns())
	slices.SortStableFunc(order, func(i, j int) int {
		v, w := f.Column(i), f.Column(j)
		if len(v) == 0 || len(w) == 0 {
			return byEntries * cmp.Compare(len(v), len(w))
		}
		if c := byDegree * cmp.Compare(f.Source()[i].Dot(heft), f.Source()[j].Dot(heft)); c != 0 {
			return c
		}
		return byEntries * compareVectors(v, w)
	})
	return f.SelectColumns(order)
}

// LeadTerms keeps of each column the part that initial takes from the entry with the leading term.
func LeadTerms(f *linalg.Matrix, initial func(*ring.Poly) *ring.Poly) *linalg.Matrix {
	order := groebner.Module{Ring: f.Ring(), Rank: f.NumRows()}
	return replaceColumns(f, mapped(f.Columns(), func(v ring.Vector) ring.Vector {
		if len(v) == 0 {
			return nil
		}
		lead := order.LeadEntry(v)
		return ring.Vector{{Row: lead.Row, Poly: initial(lead.Poly)}}
	}))
}

// A term of a column is a monomial in the chosen variables, in some row, with
// the polynomial in the other variables that multiplies it.
type term struct {
	row, column           int
	monomial, coefficient *ring.Poly
}

func compareTerms(a, b term) int {
	return cmp.Or(cmp.Compare(b.row, a.row), b.monomial.CompareLead(a.monomial))
}

// terms returns the terms of all columns, from the largest down, row by row.
func terms(ctx context.Context, f *linalg.Matrix, chosen []bool) ([]term, error) {
	r := f.Ring()
	var all []term
	every, others := !slices.Contains(chosen, false), make([]int32, r.Vars())
	for j, v := range f.Columns() {
		for _, e := range v {
			for i, exponents := range e.Poly.Terms() {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				if every {
					all = append(all, term{e.Row, j, e.Poly.MonomialAt(i), r.Constant(e.Poly.Coeff(i))})
					continue
				}
				for x, isChosen := range chosen {
					if !isChosen {
						others[x], exponents[x] = exponents[x], 0
					}
				}
				all = append(all, term{e.Row, j, r.Monomial(exponents), r.Term(e.Poly.Coeff(i), others)})
			}
		}
	}
	slices.SortFunc(all, func(a, b term) int { return cmp.Or(compareTerms(a, b), cmp.Compare(a.column, b.column)) })
	return all, nil
}

// Monomials returns a column for each monomial in the chosen variables that
// occurs in f, in the row where it occurs.
func Monomials(ctx context.Context, f *linalg.Matrix, chosen []bool) (*linalg.Matrix, error) {
	all, err := terms(ctx, f, chosen)
	all = slices.CompactFunc(all, func(a, b term) bool { return compareTerms(a, b) == 0 })
	return withColumns(f, mapped(all, func(t term) ring.Vector { return ring.Vector{{Row: t.row, Poly: t.monomial}} })), err
}

// Coefficients returns the matrix c, free of the chosen variables, with monomials*c = f
// but for the terms whose monomials are not listed. A monomial that is listed
// more than once has its coefficients in its last place.
func Coefficients(ctx context.Context, f, monomials *linalg.Matrix, chosen []bool) (*linalg.Matrix, error) {
	if err := checkTargets(f, monomials); err != nil {
		return nil, err
	}
	all, err := terms(ctx, f, chosen)
	if err != nil {
		return nil, err
	}
	columns := make([]ring.Vector, f.NumColumns())
	taken := make([]bool, len(all))
	for i, v := range slices.Backward(monomials.Columns()) {
		if len(v) != 1 || v[0].Poly.Len() != 1 {
			return nil, errors.New("expected a matrix of monomials")
		}
		wanted := term{row: v[0].Row, monomial: v[0].Poly}
		n, found := slices.BinarySearchFunc(all, wanted, compareTerms)
		if !found || taken[n] {
			continue
		}
		taken[n] = true
		for n < len(all) && compareTerms(all[n], wanted) == 0 {
			var summands []*ring.Poly
			j := all[n].column
			for ; n < len(all) && all[n].column == j && compareTerms(all[n], wanted) == 0; n++ {
				summands = append(summands, all[n].coefficient)
			}
			sum, err := f.Ring().Sum(ctx, summands)
			if err != nil {
				return nil, err
			}
			columns[j] = append(columns[j], ring.Entry{Row: i, Poly: sum})
		}
	}
	for _, column := range columns {
		slices.Reverse(column)
	}
	return replaceColumns(linalg.Zero(f.Ring(), monomials.Source(), f.Source()), columns), nil
}

// Pair returns the matrix with a block for each entry of operators: the entries
// of f, acted on by it. The action is ring.Diff or ring.Contract.
func Pair(ctx context.Context, operators, f *linalg.Matrix, act func(context.Context, *ring.Poly, *ring.Poly) (*ring.Poly, error)) (*linalg.Matrix, error) {
	var columns []ring.Vector
	for _, ops := range operators.Columns() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, v := range f.Columns() {
			var column ring.Vector
			for _, op := range ops {
				block, err := v.Apply(func(g *ring.Poly) (*ring.Poly, error) { return act(ctx, op.Poly, g) })
				if err != nil {
					return nil, err
				}
				column = append(column, block.Shift(op.Row*f.NumRows())...)
			}
			columns = append(columns, column)
		}
	}
	target := linalg.TensorDegrees(linalg.DualDegrees(operators.Target()), f.Target())
	source := linalg.TensorDegrees(linalg.DualDegrees(operators.Source()), f.Source())
	return withDegree(linalg.New(f.Ring(), target, source, columns), f.Degree().Sub(operators.Degree())), nil
}

// ConstantTerms returns f at the origin.
func ConstantTerms(ctx context.Context, f *linalg.Matrix) (*linalg.Matrix, error) {
	return f.Apply(ctx, f.Ring(), func(g *ring.Poly) (*ring.Poly, error) {
		if last := g.Slice(g.Len()-1, g.Len()); last.IsConstant() {
			return last, nil
		}
		return f.Ring().Zero(), nil
	})
}
