package ring

import (
	"math/big"
	"math/bits"
)

// This file scales runs of integers. Most factors fit a word, and then the
// results share one allocation.

// content returns the gcd of start and the integers.
func content(start *big.Int, integers []big.Int) *big.Int {
	g := new(big.Int).Abs(start)
	var q, rem big.Int
	for ; len(integers) > 0 && len(g.Bits()) != 1; integers = integers[1:] {
		if g.Sign() == 0 {
			g.Abs(&integers[0])
		} else if q.QuoRem(&integers[0], g, &rem); rem.Sign() != 0 {
			g.GCD(nil, nil, g, &rem)
		}
	}
	if len(integers) == 0 {
		return g
	}
	word := uint(g.Bits()[0])
	for i := 0; i < len(integers) && word != 1; i++ {
		var r uint
		for digits, t := integers[i].Bits(), len(integers[i].Bits())-1; t >= 0; t-- {
			_, r = bits.Div(r, uint(digits[t]), word)
		}
		for r != 0 {
			word, r = r, word%r
		}
	}
	return g.SetUint64(uint64(word))
}

// withRoom returns an integer for each of the given ones, with room for so many more words.
func withRoom(integers []big.Int, more int) []big.Int {
	total := more * len(integers)
	for i := range integers {
		total += len(integers[i].Bits())
	}
	results, words := make([]big.Int, len(integers)), make([]big.Word, total)
	for i := range integers {
		n := len(integers[i].Bits()) + more
		results[i].SetBits(words[:0:n])
		words = words[n:]
	}
	return results
}

func divided(integers []big.Int, by *big.Int) []big.Int {
	quotients := withRoom(integers, 0)
	var rem big.Int
	for i := range integers {
		x, q := &integers[i], &quotients[i]
		if len(by.Bits()) != 1 {
			q.QuoRem(x, by, &rem)
			continue
		}
		digits, word := q.Bits()[:len(x.Bits())], uint(by.Bits()[0])
		var digit, r uint
		for t := len(digits) - 1; t >= 0; t-- {
			digit, r = bits.Div(r, uint(x.Bits()[t]), word)
			digits[t] = big.Word(digit)
		}
		if q.SetBits(digits); x.Sign() != by.Sign() {
			q.Neg(q)
		}
	}
	return quotients
}

func scaled(integers []big.Int, by *big.Int) []big.Int {
	if by.IsInt64() && by.Int64() == 1 {
		return integers
	}
	products := withRoom(integers, len(by.Bits()))
	for i := range integers {
		products[i].Mul(&integers[i], by)
	}
	return products
}

func lcm(a, b *big.Int) *big.Int {
	g := new(big.Int).GCD(nil, nil, a, b)
	return g.Mul(a, g.Quo(b, g))
}
