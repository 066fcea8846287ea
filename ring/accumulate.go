package ring

import (
	"context"
	"math/big"
	"math/bits"

	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
)

// An accumulator holds a sum of coefficient products for each slot of a slotTable.
type accumulator interface {
	begin(p product)
	// addRow adds coefficient i of f times coefficient j of g to slots[j],
	// of which there are now count.
	addRow(ctx context.Context, i int, slots []int32, count int) error
	// poly returns the polynomial whose j-th coefficient is in slot order[j].
	poly(l *monomial.Layout, monomials []uint64, order []int32) *Poly
}

func (r *Ring) newAccumulator(products []product) accumulator {
	switch r.storage {
	case residueStorage:
		p := uint64(r.field.P)
		return &residueSums{ring: r, wrap: 1 << 63 / p * p}
	case integerStorage:
		sums := &integerSums{ring: r}
		for _, p := range products {
			sums.summands += uint64(p.f.Len()) * uint64(p.g.Len())
			if den := productDenominator(p.f, p.g); sums.den == nil {
				sums.den = den
			} else if den != nil {
				sums.den = lcm(sums.den, den)
			}
		}
		return sums
	default:
		return &boxedSums{ring: r}
	}
}

func grown[T any](items []T, n int) []T { return append(items, make([]T, max(0, n-len(items)))...) }

// residueSums delays the remainder: a sum stays below wrap, a multiple of p near 2^63.
type residueSums struct {
	product
	ring *Ring
	wrap uint64
	sums []uint64
}

func (a *residueSums) begin(p product) { a.product = p }

func (a *residueSums) addRow(_ context.Context, i int, slots []int32, count int) error {
	a.sums = grown(a.sums, count)
	c, sums, wrap := uint64(a.f.residues[i]), a.sums, a.wrap
	for j, x := range a.g.residues[:len(slots)] {
		sum := sums[slots[j]] + c*uint64(x)
		sums[slots[j]] = min(sum, sum-wrap)
	}
	return nil
}

func (a *residueSums) poly(l *monomial.Layout, monomials []uint64, order []int32) *Poly {
	residues := make([]uint32, len(order))
	for i, slot := range order {
		residues[i] = uint32(a.sums[slot] % uint64(a.ring.field.P))
	}
	return a.ring.FromResidues(l, monomials, residues)
}

// int128 is a two's complement integer.
type int128 struct{ high, low uint64 }

// integerSums works over one denominator. Products of word-size numerators go
// into 128-bit sums, when the number of summands cannot overflow those.
type integerSums struct {
	ring     *Ring
	den      *big.Int
	summands uint64
	small    []int128
	large    []big.Int

	f, g    []big.Int
	wordsG  []int64 // g, if this product uses the small sums
	scratch big.Int
}

func (a *integerSums) begin(p product) {
	a.f, a.g, a.wordsG = p.f.integers, p.g.integers, a.wordsG[:0]
	if den := productDenominator(p.f, p.g); den != nil {
		a.f = scaled(a.f, a.scratch.Quo(a.den, den))
	} else if a.den != nil {
		a.f = scaled(a.f, a.den)
	}
	if m, n := maxBitLen(a.f), maxBitLen(a.g); max(m, n) < 64 && m+n+bits.Len64(a.summands) < 128 {
		for j := range a.g {
			a.wordsG = append(a.wordsG, a.g[j].Int64())
		}
	}
}

func maxBitLen(integers []big.Int) int {
	n := 0
	for i := range integers {
		n = max(n, integers[i].BitLen())
	}
	return n
}

func (a *integerSums) addRow(ctx context.Context, i int, slots []int32, count int) error {
	if len(a.wordsG) == 0 {
		a.large = grown(a.large, count)
		for j, slot := range slots {
			a.large[slot].Add(&a.large[slot], a.scratch.Mul(&a.f[i], &a.g[j]))
			if a.scratch.BitLen() >= longCoefficient && ctx.Err() != nil {
				return ctx.Err()
			}
		}
		return nil
	}
	a.small = grown(a.small, count)
	x := a.f[i].Int64()
	for j, y := range a.wordsG {
		high, low := bits.Mul64(uint64(x), uint64(y))
		high -= uint64(x>>63&y) + uint64(y>>63&x)
		sum := &a.small[slots[j]]
		var carry uint64
		sum.low, carry = bits.Add64(sum.low, low, 0)
		sum.high += high + carry
	}
	return nil
}

func (a *integerSums) poly(l *monomial.Layout, monomials []uint64, order []int32) *Poly {
	const wordsPerSum = 128 / bits.UintSize
	numerators, limbs := make([]big.Int, len(order)), make([]big.Word, wordsPerSum*len(a.small))
	for i, slot := range order {
		n, at := &numerators[i], int(slot)
		if at < len(a.small) {
			a.small[at].store(n, limbs[wordsPerSum*at:][:wordsPerSum:wordsPerSum])
		}
		if at < len(a.large) {
			*n = *a.large[at].Add(&a.large[at], n)
		}
	}
	return a.ring.FromIntegers(l, monomials, numerators, a.den)
}

// store sets n to x, using limbs for its digits.
func (x int128) store(n *big.Int, limbs []big.Word) {
	negative := int64(x.high) < 0
	if negative {
		var borrow uint64
		x.low, borrow = bits.Sub64(0, x.low, 0)
		x.high = -x.high - borrow
	}
	for i := range limbs {
		if shift := i * bits.UintSize; shift < 64 {
			limbs[i] = big.Word(x.low >> shift)
		} else {
			limbs[i] = big.Word(x.high >> (shift - 64))
		}
	}
	if n.SetBits(limbs); negative {
		n.Neg(n)
	}
}

type boxedSums struct {
	product
	ring *Ring
	sums []coeff.Elem
}

func (a *boxedSums) begin(p product) { a.product = p }

func (a *boxedSums) addRow(ctx context.Context, i int, slots []int32, count int) error {
	a.sums = grown(a.sums, count)
	k := a.ring.Coefficients()
	for j, slot := range slots {
		c := k.Mul(a.f.elems[i], a.g.elems[j])
		if a.sums[slot] != nil {
			c = k.Add(a.sums[slot], c)
		}
		a.sums[slot] = c
		if j%64 == 63 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

func (a *boxedSums) poly(l *monomial.Layout, monomials []uint64, order []int32) *Poly {
	return a.ring.FromElems(l, monomials, gather(a.sums, order))
}
