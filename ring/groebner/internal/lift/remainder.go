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
	images    []Image
	modulus   *big.Int
	cofactors []big.Int // M/p_i
	inverses  []uint32  // of the cofactors
}

func newRemainderer(images []Image) *remainderer {
	r := &remainderer{images, big.NewInt(1), make([]big.Int, len(images)), make([]uint32, len(images))}
	var p big.Int
	for _, image := range images {
		r.modulus.Mul(r.modulus, p.SetUint64(uint64(image.Prime)))
	}
	for i, image := range images {
		k := coeff.PrimeField{P: image.Prime}
		r.inverses[i] = k.Inv32(k.Reduce(r.cofactors[i].Quo(r.modulus, p.SetUint64(uint64(k.P)))))
	}
	return r
}

// row returns the likely primitive multiple of a row, or nil.
func (r *remainderer) row(ctx context.Context, index int) []big.Int {
	row := make([]big.Int, len(r.images[0].Rows[index]))
	row[0].SetUint64(1)
	scales := append([]uint32(nil), r.inverses...) // each times the denominator
	sum := make([]big.Word, len(r.modulus.Bits())+1)
	var total, t big.Int
	// The last entries tend to have the largest denominators.
	for j := len(row) - 1; j > 0 && ctx.Err() == nil; j-- {
		clear(sum)
		quotient := 0.0
		for i, image := range r.images {
			digit := coeff.PrimeField{P: image.Prime}.Mul32(image.Rows[index][j], scales[i])
			quotient += float64(digit) / float64(image.Prime)
			addMul(sum, r.cofactors[i].Bits(), uint(digit))
		}
		x := row[j].Sub(total.SetBits(sum), t.Mul(r.modulus, t.SetUint64(uint64(math.Round(quotient)))))
		if x.BitLen()+margin < r.modulus.BitLen() {
			continue
		}
		numerator, denominator := reconstruct(x, r.modulus)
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
func reconstruct(a, m *big.Int) (numerator, denominator *big.Int) {
	r0, r1 := new(big.Int).Set(m), new(big.Int).Mod(a, m)
	s0, s1 := new(big.Int), big.NewInt(1)
	var q, t big.Int
	// A long run of quotients has a large one by chance, so the margin grows with it.
	limit := m.BitLen() - margin - bits.Len(uint(m.BitLen()))
	for r1.Sign() != 0 {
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
