package interpolate

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"m2lite/ring/coeff"
	"m2lite/ring/modp"
)

// Each prime lies just above 2^primeBits, where a dozen products fit in a word.
const primeBits = 30

// Primes returns how many primes determine the minors over the integers.
//
// A coefficient is at most the largest absolute value of its polynomial on the
// unit torus. There an entry is at most the sum of its coefficients' absolute
// values, and Hadamard's inequality bounds the minor.
func (p *Plan) Primes() int {
	m := p.m
	squares := make([]big.Int, len(m.Entries))
	for n, e := range m.Entries {
		for t := range e.Coefficients {
			if c := &e.Coefficients[t]; c.Sign() < 0 {
				squares[n].Sub(&squares[n], c)
			} else {
				squares[n].Add(&squares[n], c)
			}
		}
		squares[n].Mul(&squares[n], &squares[n])
	}
	byRows := hadamardBits(p.size, m.Rows, m.Columns, func(i, j int) *big.Int { return &squares[i*m.Columns+j] })
	byColumns := hadamardBits(p.size, m.Columns, m.Rows, func(j, i int) *big.Int { return &squares[i*m.Columns+j] })
	return min(byRows, byColumns)/primeBits + 1 // at least one bit is left for the sign
}

// hadamardBits bounds the length in bits of the minors of a size, given the
// squares of the entries.
func hadamardBits(size, m, n int, square func(i, j int) *big.Int) int {
	lengths, line := make([]*big.Int, m), make([]*big.Int, n)
	for i := range m {
		for j := range n {
			line[j] = square(i, j)
		}
		if size < n {
			slices.SortFunc(line, (*big.Int).Cmp)
		}
		lengths[i] = new(big.Int)
		for _, s := range line[n-size:] {
			lengths[i].Add(lengths[i], s)
		}
	}
	slices.SortFunc(lengths, (*big.Int).Cmp)
	product := big.NewInt(1)
	for _, length := range lengths[m-size:] {
		product.Mul(product, length)
	}
	return (product.BitLen() + 1) / 2
}

// A Lift holds the minors over the integers, as their residues.
type Lift struct {
	images []*image // by increasing primes
	// garner[t] takes the digits before t, then residue t, to digit t.
	garner        [][]uint32
	indices       []int32 // 0, 1, 2, ...
	modulus, half *big.Int
}

// Lift computes the minors modulo as many primes as Primes has returned.
func (p *Plan) Lift(ctx context.Context, count int) (*Lift, error) {
	primes := make([]uint32, count)
	for t, prime := count-1, uint32(1<<primeBits+1<<26); t >= 0; t-- {
		prime = coeff.PrimeBelow(prime)
		primes[t] = prime
	}
	images, err := p.images(ctx, primes)
	if err != nil {
		return nil, err
	}
	l := &Lift{images: images, modulus: big.NewInt(1)}
	for t, im := range images {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		weights, place := make([]uint32, t+1), uint32(1)
		for s := range t {
			weights[s], place = place, im.k.Mul32(place, primes[s])
		}
		weights[t] = im.k.Inv32(place)
		for s := range t {
			weights[s] = im.k.Mul32(im.k.P-weights[s], weights[t])
		}
		l.garner, l.indices = append(l.garner, weights), append(l.indices, int32(t))
		l.modulus.Mul(l.modulus, big.NewInt(int64(im.k.P)))
	}
	l.half = new(big.Int).Rsh(l.modulus, 1)
	return l, nil
}

// toDigits replaces the residues of a minor's coefficients by their digits in
// the mixed radix of the primes, as in Garner's algorithm.
func (l *Lift) toDigits(minor int) {
	digits := make([]modp.Lanes, len(l.images))
	for block := range len(l.images[0].minors[minor]) / modp.Width {
		digits[0] = *l.images[0].lanes(minor, block)
		for t := 1; t < len(digits); t++ {
			im := l.images[t]
			digits[t] = *im.lanes(minor, block)
			im.field.Combine(&digits[t], l.garner[t], digits, l.indices[:t+1])
			*im.lanes(minor, block) = digits[t]
		}
	}
}

// Take returns the coefficients at the given places of a minor, which it uses up.
func (l *Lift) Take(minor int, places []int32) []big.Int {
	l.toDigits(minor)
	digits, primes := make([][]uint32, len(l.images)), make([]uint, len(l.images))
	for t, im := range l.images {
		digits[t], primes[t] = im.minors[minor], uint(im.k.P)
	}
	modulus := l.modulus.Bits()
	width := len(modulus)
	coefficients, words := make([]big.Int, len(places)), make([]big.Word, width*len(places))
	for n, place := range places {
		// Horner's rule takes the digits to the least residue, which is then balanced.
		x := words[n*width : n*width : (n+1)*width]
		for t := len(digits) - 1; t >= 0; t-- {
			carry := uint(digits[t][place])
			for i, w := range x {
				high, low := bits.Mul(uint(w), primes[t])
				low, over := bits.Add(low, carry, 0)
				x[i], carry = big.Word(low), high+over
			}
			if carry != 0 {
				x = append(x, big.Word(carry))
			}
		}
		if c := coefficients[n].SetBits(x); c.Cmp(l.half) > 0 {
			x = x[:width]
			var difference, borrow uint
			for i, w := range modulus {
				difference, borrow = bits.Sub(uint(w), uint(x[i]), borrow)
				x[i] = big.Word(difference)
			}
			c.Neg(c.SetBits(x))
		}
	}
	return coefficients
}
