package module

import (
	"context"
	"slices"

	"m2lite/linalg"
	"m2lite/ring"
)

// A tracked column is a combination of the columns of a matrix, with its coefficients.
type tracked struct{ value, coordinates ring.Vector }

func (v tracked) lastRow() int { return v.value[len(v.value)-1].Row }

// clear subtracts from v the multiple of the pivot that clears the pivot's last row.
func (v tracked) clear(ctx context.Context, r *ring.Ring, pivot tracked) (w tracked, err error) {
	inverse, err := pivot.value[len(pivot.value)-1].Poly.InvertTerm()
	if err != nil {
		return w, err
	}
	scalars := []*ring.Poly{r.One(), v.value.At(r, pivot.lastRow()).Mul(inverse).Neg()}
	if w.value, err = r.Combine(ctx, scalars, []ring.Vector{v.value, pivot.value}); err == nil {
		w.coordinates, err = r.Combine(ctx, scalars, []ring.Vector{v.coordinates, pivot.coordinates})
	}
	return w, err
}

// sparsePivots brings constant columns to echelon form from the last row up,
// and returns the pivot of each row, if any: the column with the fewest entries.
func sparsePivots(ctx context.Context, g *linalg.Matrix) ([]tracked, error) {
	r := g.Ring()
	pivots, waiting := make([]tracked, g.NumRows()), make([][]tracked, g.NumRows())
	insert := func(v tracked) {
		if len(v.value) == 0 {
			return
		}
		i := v.lastRow()
		if pivots[i].value == nil || len(v.value) < len(pivots[i].value) {
			pivots[i], v = v, pivots[i]
		}
		if v.value != nil {
			waiting[i] = append(waiting[i], v)
		}
	}
	for j, v := range g.Columns() {
		insert(tracked{v, ring.NewVector(r.One()).Shift(j)})
	}
	for i := range slices.Backward(pivots) {
		for _, v := range slices.Backward(waiting[i]) {
			v, err := v.clear(ctx, r, pivots[i])
			if err != nil {
				return nil, err
			}
			insert(v)
		}
	}
	return pivots, nil
}

// divideConstants is Divide for constant matrices over a field.
func divideConstants(ctx context.Context, f, g *linalg.Matrix) (quotients, remainders []ring.Vector, err error) {
	pivots, err := sparsePivots(ctx, g)
	if err != nil {
		return nil, nil, err
	}
	for _, column := range f.Neg().Columns() {
		v := tracked{value: column}
		for n := len(v.value) - 1; n >= 0; n-- {
			if pivot := pivots[v.value[n].Row]; pivot.value != nil {
				done := len(v.value) - 1 - n
				if v, err = v.clear(ctx, f.Ring(), pivot); err != nil {
					return nil, nil, err
				}
				n = len(v.value) - done
			}
		}
		quotients, remainders = append(quotients, v.coordinates), append(remainders, v.value)
	}
	return quotients, replaceColumns(f, remainders).Neg().Columns(), nil
}

// complement returns vectors that minimally generate the cokernel of a
// homogeneous matrix. They are dual to a basis of the linear forms that vanish
// on its constant part.
func complement(ctx context.Context, relations *linalg.Matrix) (*linalg.Matrix, error) {
	r := relations.Ring()
	constants, err := ConstantTerms(ctx, relations)
	if err != nil || constants.IsZero() {
		return linalg.Identity(r, relations.Target()), err
	}
	forms, err := Syzygies(ctx, linalg.FromColumns(r, relations.NumRows(), constants.Compress().Columns()).Transpose())
	if err != nil {
		return nil, err
	}
	forms = SortColumns(monicColumns(forms), 0, 1).Transpose()
	columns, _, err := divideConstants(ctx, linalg.Identity(r, forms.Target()), forms)
	return withColumns(relations, columns), err
}

// monicColumns scales constant columns so that each ends in 1.
func monicColumns(f *linalg.Matrix) *linalg.Matrix {
	return replaceColumns(f, mapped(f.Columns(), func(v ring.Vector) ring.Vector {
		inverse, _ := v[len(v)-1].Poly.InvertTerm()
		v, _ = v.Apply(func(x *ring.Poly) (*ring.Poly, error) { return x.Mul(inverse), nil })
		return v
	}))
}
