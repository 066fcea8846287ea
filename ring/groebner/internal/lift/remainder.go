package lift

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"m2lite/ring/coeff"
)

// margin is the number of bits by which a number must fall short of the modulus
// before it is offered to the witnesses.
const margin = 20

// A remainderer combines images by the explicit formula: with M the product of
// the primes, x = sum of t_i M/p_i - qM, where t_i = x (M/p_i)^-1 modulo p_i and
// q is the nearest integer to the sum of the t_i/p_i.
type remainderer struct {
	images []Image
	*tree
	inverses []uint32 // of M/p_i, modulo p_i
}

// A tree forms the sum of the t_i M/p_i over a run of primes by halves, so that
// most of the work is in products of large numbers.
type tree struct {
	modulus     *big.Int
	size        int
	left, right *tree
	cofactors   []big.Int // M/p_i, in a leaf
}

const leafPrimes = 24

func newTree(images []Image) *tree {
	t := &tree{modulus: big.NewInt(1), size: len(images)}
	if t.size > leafPrimes {
		t.left, t.right = newTree(images[:t.size/2]), newTree(images[t.size/2:])
		t.modulus.Mul(t.left.modulus, t.right.modulus)
		return t
	}
	var p big.Int
	for _, image := range images {
		t.modulus.Mul(t.modulus, p.SetUint64(uint64(image.Prime)))
	}
	t.cofactors = make([]big.Int, t.size)
	for i, image := range images {
		t.cofactors[i].Quo(t.modulus, p.SetUint64(uint64(image.Prime)))
	}
	return t
}

// combine leaves the sum for some digits in scratch[0], and uses two more for each level.
func (t *tree) combine(scratch []big.Int, digits []uint32) *big.Int {
	sum := &scratch[0]
	if t.left != nil {
		sum.Mul(t.left.combine(scratch[2:], digits[:t.left.size]), t.right.modulus)
		return sum.Add(sum, scratch[1].Mul(t.right.combine(scratch[2:], digits[t.left.size:]), t.left.modulus))
	}
	words := sum.Bits()[:0]
	words = append(words, make([]big.Word, len(t.modulus.Bits())+1)...)
	for i, digit := range digits {
		addMul(words, t.cofactors[i].Bits(), uint(digit))
	}
	return sum.SetBits(words)
}

// invert appends the inverse of outer*M/p_i modulo each p_i.
func (t *tree) invert(inverses []uint32, images []Image, outer *big.Int) []uint32 {
	outer.Mod(outer, t.modulus)
	if t.left != nil {
		inverses = t.left.invert(inverses, images[:t.left.size], new(big.Int).Mul(outer, t.right.modulus))
		return t.right.invert(inverses, images[t.left.size:], outer.Mul(outer, t.left.modulus))
	}
	for i, image := range images {
		k := coeff.PrimeField{P: image.Prime}
		inverses = append(inverses, k.Inv32(k.Mul32(k.Reduce(outer), k.Reduce(&t.cofactors[i]))))
	}
	return inverses
}

func newRemainderer(images []Image) *remainderer {
	t := newTree(images)
	return &remainderer{images, t, t.invert(nil, images, big.NewInt(1))}
}

// row returns the likely primitive multiple of a row, or nil.
func (r *remainderer) row(ctx context.Context, index int) []big.Int {
	row := make([]big.Int, len(r.images[0].Rows[index]))
	row[0].SetUint64(1)
	scales := append([]uint32(nil), r.inverses...) // each times the denominator
	digits, scratch := make([]uint32, r.size), make([]big.Int, 2*bits.Len(uint(r.size))+2)
	var q, t big.Int
	// The last entries tend to have the largest denominators.
	for j := len(row) - 1; j > 0 && ctx.Err() == nil; j-- {
		quotient := 0.0
		for i, image := range r.images {
			digits[i] = coeff.PrimeField{P: image.Prime}.Mul32(image.Rows[index][j], scales[i])
			quotient += float64(digits[i]) / float64(image.Prime)
		}
		x := row[j].Sub(r.combine(scratch, digits), t.Mul(r.modulus, q.SetUint64(uint64(math.Round(quotient)))))
		if x.BitLen()+margin < r.modulus.BitLen() {
			continue
		}
		numerator, denominator := reconstruct(ctx, x, r.modulus)
		if numerator == nil {
			return nil
		}
		x.Set(numerator)
		row[0].Mul(&row[0], denominator)
		for k := j + 1; k < len(row); k++ {
			row[k].Mul(&row[k], denominator)
		}
		for i, image := range r.images {
			k := coeff.PrimeField{P: image.Prime}
			scales[i] = k.Mul32(scales[i], k.Reduce(denominator))
		}
	}
	if ctx.Err() != nil {
		return nil
	}
	return row
}

// addMul adds x*y to sum, which is longer than x and does not overflow.
func addMul(sum, x []big.Word, y uint) {
	var carry uint
	rest := sum[len(x):]
	for i, w := range x {
		hi, lo := bits.Mul(uint(w), y)
		lo, c := bits.Add(lo, uint(sum[i]), 0)
		hi, _ = bits.Add(hi, 0, c)
		lo, c = bits.Add(lo, carry, 0)
		carry, _ = bits.Add(hi, 0, c)
		sum[i] = big.Word(lo)
	}
	for i, w := range rest {
		var lo uint
		lo, carry = bits.Add(uint(w), carry, 0)
		rest[i] = big.Word(lo)
	}
}

// reconstruct returns the first fraction in Euclid's algorithm that is congruent
// to a and falls short of the modulus by the margin, or nil. Unlike a bound of
// sqrt(m) on both parts, this finds a large numerator over a small denominator.
func reconstruct(ctx context.Context, a, m *big.Int) (numerator, denominator *big.Int) {
	r0, r1 := new(big.Int).Set(m), new(big.Int).Mod(a, m)
	s0, s1 := new(big.Int), big.NewInt(1)
	var q, t big.Int
	// A long run of quotients has a large one by chance, so the margin grows with it.
	limit := m.BitLen() - margin - bits.Len(uint(m.BitLen()))
	for r1.Sign() != 0 && ctx.Err() == nil {
		if r1.BitLen()+s1.BitLen() < limit && t.GCD(nil, nil, r1, s1).BitLen() == 1 {
			if s1.Sign() < 0 {
				return r1.Neg(r1), s1.Neg(s1)
			}
			return r1, s1
		}
		q.QuoRem(r0, r1, r0)
		s0.Sub(s0, t.Mul(&q, s1))
		r0, r1, s0, s1 = r1, r0, s1, s0
	}
	return nil, nil
}
