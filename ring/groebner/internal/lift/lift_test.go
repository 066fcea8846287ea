package lift

import (
	"context"
	"math"
	"math/big"
	"slices"
	"testing"

	"m2lite/ring/coeff"
)

func TestRationalsRecoversRows(t *testing.T) {
	power := func(base, n int64) big.Int { return *new(big.Int).Exp(big.NewInt(base), big.NewInt(n), nil) }
	want := [][]big.Int{
		{power(1, 1)},
		{power(6, 1), power(-2, 1), power(0, 1), power(3, 1)},
		{power(2, 1), power(-7, 901)},
		{power(15, 400), power(-3, 701), power(2, 5), power(5, 399)},
	}
	var primes Primes
	compute := func(_ context.Context, _ int, p uint32) ([][]uint32, error) {
		k, rows := coeff.PrimeField{P: p}, make([][]uint32, len(want))
		for i, row := range want {
			for j := range row {
				rows[i] = append(rows[i], k.Mul32(k.Reduce(&row[j]), k.Inv32(k.Reduce(&row[0]))))
			}
		}
		if p%3 == 1 {
			return rows, ErrSkip
		}
		return rows, nil
	}
	images := make([]Image, 1+leastWitnesses)
	for i := range images {
		images[i].Prime = primes.Next()
		images[i].Rows, _ = compute(t.Context(), 0, images[i].Prime)
	}
	got, err := Rationals(t.Context(), images[:1:1], images[1:], &primes, compute)
	if err != nil {
		t.Fatal(err)
	}
	for i := range want {
		if !slices.EqualFunc(got[i], want[i], func(a, b big.Int) bool { return a.Cmp(&b) == 0 }) {
			t.Errorf("row %d is wrong", i)
		}
	}
}

func TestWitnessesOutnumberTheDivisors(t *testing.T) {
	const pool = 50_697_537 // the primes between 2^30 and 2^31
	for bits := 1; bits <= 1<<27; bits += 1 + bits/3 {
		divisors := max(1, 4*bits/primeBits)
		if w := Witnesses(bits); float64(w)*math.Log2(float64(divisors)/pool) > -64 {
			t.Errorf("%d witnesses are too few for %d bits", w, bits)
		}
	}
}
