package dense

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"

	"m2lite/ring/coeff"
	"m2lite/ring/work"
)

// Integers is a matrix of integers with at least one row, row by row.
type Integers [][]big.Int

// minorBits bounds the length of any minor, by Hadamard's inequality.
func (a Integers) minorBits(ctx context.Context) (int, error) {
	product := big.NewInt(1)
	var sum, square big.Int
	for _, row := range a {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		sum.SetInt64(0)
		for j := range row {
			sum.Add(&sum, square.Mul(&row[j], &row[j]))
		}
		if sum.Sign() > 0 {
			product.Mul(product, &sum)
		}
	}
	return (product.BitLen() + 1) / 2, nil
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
	bits, err := a.minorBits(ctx)
	if err != nil {
		return nil, err
	}
	values, modulus, prime := make([]big.Int, count), big.NewInt(1), uint32(1<<30)
	for bits += 2; modulus.BitLen() < bits; {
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
		if modulus, err = extend(ctx, values, modulus, primes, images); err != nil {
			return nil, err
		}
	}
	half := new(big.Int).Rsh(modulus, 1)
	return values, inChunks(ctx, count, func(from, to int) {
		for t := from; t < to; t++ {
			if values[t].Cmp(half) > 0 {
				values[t].Sub(&values[t], modulus)
			}
		}
	})
}

// extend brings in the images that are not nil, and returns the new modulus.
func extend(ctx context.Context, values []big.Int, modulus *big.Int, primes []coeff.PrimeField, images [][]uint32) (extended *big.Int, err error) {
	err = inChunks(ctx, len(values), func(from, to int) {
		m := new(big.Int).Set(modulus)
		for t, image := range images {
			if image != nil {
				coeff.ChineseRemainder(values[from:to], m, image[from:to], primes[t])
			}
		}
		if from == 0 {
			extended = m
		}
	})
	return extended, err
}

func inChunks(ctx context.Context, count int, body func(from, to int)) error {
	const chunk = 512
	return work.For(ctx, (count+chunk-1)/chunk, func(_, n int) error {
		body(n*chunk, min(count, (n+1)*chunk))
		return nil
	})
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

// A Reduction is a reduced row echelon form over the rationals.
type Reduction struct {
	Pivots []int
	// Numerators holds the columns without a pivot. By Cramer's rule they and
	// the denominator are minors.
	Numerators  Integers
	Denominator *big.Int
}

// errEarlierPivots says that the primes so far were unlucky.
var errEarlierPivots = errors.New("a prime has found earlier pivots")

// Reduced returns the reduced row echelon form of a matrix with independent rows.
//
// Modulo a prime the pivots can only be fewer or later. The primes that agree
// on the pivots pass the bound on all minors, so they cannot all have missed an
// earlier nonzero one.
func (a Integers) Reduced(ctx context.Context) (*Reduction, error) {
	var lock sync.Mutex
	var best []int
	others := len(a[0]) - len(a)
	residues := func(e *Echelon) ([]uint32, error) {
		pivots := slices.Sorted(slices.Values(e.Columns))
		if len(pivots) < len(a) {
			return nil, nil
		}
		lock.Lock()
		if best == nil {
			best = pivots
		}
		order := slices.Compare(pivots, best)
		if order < 0 {
			best = pivots
		}
		lock.Unlock()
		if order < 0 {
			return nil, errEarlierPivots
		} else if order > 0 {
			return nil, nil
		}
		return e.cramer(ctx)
	}
	values, err := a.lift(ctx, len(a)*others+1, residues)
	for errors.Is(err, errEarlierPivots) {
		values, err = a.lift(ctx, len(a)*others+1, residues)
	}
	if err != nil {
		return nil, err
	}
	r := &Reduction{Pivots: best, Denominator: &values[len(values)-1]}
	for i := range a {
		r.Numerators = append(r.Numerators, values[i*others:(i+1)*others])
	}
	return r, nil
}

// cramer returns the numerators of a Reduction, row by row, and then its denominator.
func (e *Echelon) cramer(ctx context.Context) ([]uint32, error) {
	rows, err := e.Reduced(ctx)
	minor, residues := e.Minor(), make([]uint32, 0, len(rows)*(e.columns-len(rows))+1)
	for _, row := range rows {
		for j, x := range row {
			if e.pivotRow[j] < 0 {
				residues = append(residues, e.k.Mul32(x, minor))
			}
		}
	}
	return append(residues, minor), err
}
