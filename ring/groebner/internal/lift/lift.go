// Package lift recovers rows of rational numbers from their images modulo primes.
//
// The entries of a row have nearly the same denominator. So rational
// reconstruction is needed only now and then: once the denominator is known, an
// entry times it is a small integer, which Chinese remaindering gives directly.
package lift

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"m2lite/ring/coeff"
	"m2lite/ring/work"
)

const (
	leastWitnesses = 4
	// Primes draws from more than 2^poolBits primes, each above 2^primeBits.
	poolBits, primeBits = 25.5, 30
)

// Witnesses returns how many random primes must check a result whose input or
// output has integers of so many bits. The chance that all of them divide a nonzero
// integer four times as long is below 2^-64.
func Witnesses(bits int) int {
	divisors := 4 * float64(1+bits/primeBits)
	return max(leastWitnesses, int(math.Ceil(64/max(1, poolBits-math.Log2(divisors)))))
}

// Height returns the number of bits of the largest of the integers.
func Height(integers []big.Int) (bits int) {
	for i := range integers {
		bits = max(bits, integers[i].BitLen())
	}
	return bits
}

// ErrSkip says that a prime is of no use.
var ErrSkip = errors.New("bad prime")

// Primes is a source of different random primes between 2^30 and 2^31.
type Primes struct{ used map[uint32]bool }

// Exclude keeps a prime from being drawn.
func (s *Primes) Exclude(p uint32) {
	if s.used == nil {
		s.used = map[uint32]bool{}
	}
	s.used[p] = true
}

// Next draws a prime uniformly.
func (s *Primes) Next() uint32 {
	for {
		if n := 1<<primeBits + rand.Uint32N(1<<primeBits) | 1; !s.used[n] && isPrime(n) {
			s.Exclude(n)
			return n
		}
	}
}

func isPrime(n uint32) bool {
	return n%3 != 0 && n%5 != 0 && n%7 != 0 && coeff.PrimeField{P: n}.Pow32(2, uint64(n-1)) == 1 && coeff.PrimeBelow(n+1) == n
}

// An Image has the rows modulo a prime. Each row starts with 1.
type Image struct {
	Prime uint32
	Rows  [][]uint32
}

// Rationals returns the primitive integer multiples of the rows. It starts from
// the known images, and calls compute at further primes until each row agrees
// with the witnesses, which take no part in finding it. Compute runs on several
// workers at once, and may answer ErrSkip.
func Rationals(ctx context.Context, known, witnesses []Image, primes *Primes, compute func(ctx context.Context, worker int, prime uint32) ([][]uint32, error)) ([][]big.Int, error) {
	rows := make([][]big.Int, len(known[0].Rows))
	open := make([]int, len(rows))
	for i := range open {
		open[i] = i
	}
	serial, threads := work.WithThreads(ctx, 1), work.Threads(ctx)
	for {
		r := newRemainderer(known)
		// A failure is dear, and later rows tend to be harder: the first one ends the attempt.
		err := work.For(ctx, len(open), func(_, i int) error {
			row := r.row(ctx, open[i])
			if row == nil || slices.ContainsFunc(witnesses, func(w Image) bool { return !agrees(row, w.Rows[open[i]], w.Prime) }) {
				return errTooFew
			}
			rows[open[i]] = row
			return nil
		})
		if !errors.Is(err, errTooFew) {
			return rows, err
		}
		open = slices.DeleteFunc(open, func(i int) bool { return rows[i] != nil })
		work.Report(ctx, "Groebner basis: %d primes, %d of %d elements lifted", len(known), len(rows)-len(open), len(rows))
		more := make([]Image, threads*(1+len(known)/(8*threads)))
		for i := range more {
			more[i].Prime = primes.Next()
		}
		err = work.For(ctx, len(more), func(worker, i int) (err error) {
			if more[i].Rows, err = compute(serial, worker, more[i].Prime); errors.Is(err, ErrSkip) {
				return nil
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		for _, image := range more {
			switch {
			case image.Rows == nil:
			case len(witnesses) < Witnesses((primeBits+1)*(len(known)+len(more))):
				witnesses = append(witnesses, image)
			default:
				known = append(known, image)
			}
		}
	}
}

var errTooFew = errors.New("too few primes")

func agrees(row []big.Int, image []uint32, p uint32) bool {
	k := coeff.PrimeField{P: p}
	lead := k.Reduce(&row[0])
	for i := range row {
		if k.Reduce(&row[i]) != k.Mul32(lead, image[i]) {
			return false
		}
	}
	// A primitive row is not zero modulo p, so the lead was a unit.
	return true
}
