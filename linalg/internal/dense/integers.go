package dense

import (
	"context"
	"math/big"
	"slices"

	"m2lite/ring/coeff"
	"m2lite/ring/work"
)

// Integers is a matrix of integers with at least one row, row by row.
type Integers [][]big.Int

// minorBits bounds the length of any minor, by Hadamard's inequality.
func (a Integers) minorBits() int {
	product := big.NewInt(1)
	var sum, square big.Int
	for _, row := range a {
		sum.SetInt64(0)
		for j := range row {
			sum.Add(&sum, square.Mul(&row[j], &row[j]))
		}
		if sum.Sign() > 0 {
			product.Mul(product, &sum)
		}
	}
	return (product.BitLen() + 1) / 2
}

func (a Integers) modulo(ctx context.Context, k coeff.PrimeField) (*Echelon, error) {
	return Eliminate(ctx, k, len(a), len(a[0]), func(i int, row []uint32) {
		for j := range row {
			row[j] = k.Reduce(&a[i][j])
		}
	})
}

// lift returns count minors of a from their residues. The function may pass
// over a prime by returning nil.
func (a Integers) lift(ctx context.Context, count int, residues func(e *Echelon) ([]uint32, error)) ([]big.Int, error) {
	values, modulus, prime := make([]big.Int, count), big.NewInt(1), uint32(1<<30)
	for bits := a.minorBits() + 2; modulus.BitLen() < bits; {
		work.Report(ctx, "elimination: %d of %d bits", modulus.BitLen(), bits)
		primes := make([]coeff.PrimeField, min((bits-modulus.BitLen())/30+1, 4*work.Threads(ctx)))
		for t := range primes {
			prime = coeff.PrimeBelow(prime)
			primes[t].P = prime
		}
		images := make([][]uint32, len(primes))
		err := work.For(ctx, len(primes), func(_, t int) error {
			e, err := a.modulo(ctx, primes[t])
			if err == nil {
				images[t], err = residues(e)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		for t, image := range images {
			if image != nil {
				coeff.ChineseRemainder(values, modulus, image, primes[t])
			}
		}
	}
	for t := range values {
		values[t].Set(coeff.Balanced(&values[t], modulus))
	}
	return values, nil
}

// Det returns the determinant of a square matrix.
func (a Integers) Det(ctx context.Context) (*big.Int, error) {
	values, err := a.lift(ctx, 1, func(e *Echelon) ([]uint32, error) {
		if len(e.Rows) < len(a) {
			return []uint32{0}, nil
		}
		return []uint32{e.Minor()}, nil
	})
	if err != nil {
		return nil, err
	}
	return &values[0], nil
}

// Reduced returns the reduced row echelon form of a matrix with independent
// rows, whose pivots lie in the given increasing columns. It returns the other
// columns, over one denominator. By Cramer's rule all those numbers are minors.
func (a Integers) Reduced(ctx context.Context, pivots []int) (numerators Integers, denominator *big.Int, err error) {
	others := len(a[0]) - len(pivots)
	values, err := a.lift(ctx, len(a)*others+1, func(e *Echelon) ([]uint32, error) {
		if !slices.Equal(slices.Sorted(slices.Values(e.Columns)), pivots) {
			return nil, nil // the prime divides the denominator
		}
		rows, err := e.Reduced(ctx)
		minor, residues := e.Minor(), make([]uint32, 0, len(a)*others+1)
		for _, row := range rows {
			for j, x := range row {
				if e.pivotRow[j] < 0 {
					residues = append(residues, e.k.Mul32(x, minor))
				}
			}
		}
		return append(residues, minor), err
	})
	if err != nil {
		return nil, nil, err
	}
	for i := range a {
		numerators = append(numerators, values[i*others:(i+1)*others])
	}
	return numerators, &values[len(values)-1], nil
}
