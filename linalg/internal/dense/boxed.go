package dense

import (
	"context"
	"slices"

	"m2lite/ring/coeff"
)

// A Boxed is a matrix over any exact field, brought to row echelon form.
type Boxed struct {
	// Rows and Columns both increase here.
	Profile
	k       coeff.Domain
	rows    [][]coeff.Elem // the nonzero ones, each starting with 1
	product coeff.Elem
}

// EliminateBoxed uses up the rows of a, which has the given number of columns.
func EliminateBoxed(ctx context.Context, k coeff.Domain, a [][]coeff.Elem, columns int) (*Boxed, error) {
	b := &Boxed{k: k, product: k.One()}
	numbers := make([]int, len(a))
	for i := range numbers {
		numbers[i] = i
	}
	for j := range columns {
		i := slices.IndexFunc(a, func(row []coeff.Elem) bool { return !k.IsZero(row[j]) })
		if i < 0 {
			continue
		}
		pivot, lead := a[i], a[i][j]
		b.rows, b.Rows, b.Columns = append(b.rows, pivot), append(b.Rows, numbers[i]), append(b.Columns, j)
		a, numbers = slices.Delete(a, i, i+1), slices.Delete(numbers, i, i+1)
		if b.product = k.Mul(b.product, lead); i%2 == 1 {
			b.product = k.Neg(b.product)
		}
		for c := j; c < len(pivot); c++ {
			pivot[c], _ = k.Quo(pivot[c], lead)
		}
		if err := b.clear(ctx, a, pivot, j); err != nil {
			return nil, err
		}
	}
	slices.Sort(b.Rows)
	return b, nil
}

// clear makes column j of the rows zero.
func (b *Boxed) clear(ctx context.Context, rows [][]coeff.Elem, pivot []coeff.Elem, j int) error {
	for _, row := range rows {
		factor := row[j]
		if b.k.IsZero(factor) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		for c := j; c < len(row); c++ {
			if !b.k.IsZero(pivot[c]) {
				row[c] = b.k.Sub(row[c], b.k.Mul(factor, pivot[c]))
			}
		}
	}
	return nil
}

// Det returns the determinant of a square matrix of full rank.
func (b *Boxed) Det() coeff.Elem { return b.product }

// Reduced returns the nonzero rows of the reduced row echelon form.
func (b *Boxed) Reduced(ctx context.Context) ([][]coeff.Elem, error) {
	for t, j := range slices.Backward(b.Columns) {
		if err := b.clear(ctx, b.rows[:t], b.rows[t], j); err != nil {
			return nil, err
		}
	}
	return b.rows, nil
}
