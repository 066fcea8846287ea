// Package random is the user's stream of random numbers. With one seed it
// draws what Macaulay2 draws, so a seeded script sees the same input in both.
//
// The generator is the Mersenne Twister MT19937. Its state comes from a fixed
// power of the seed modulo a prime just below 2^19937, so that neighbouring
// seeds give unrelated streams.
package random

import (
	"encoding/binary"
	"math/big"
	"math/bits"
)

const (
	stateWords = 624
	stateBits  = 19937
	twistSpan  = 397
	seedPower  = 0x40118124
	discarded  = 1376
)

// A Stream implements work.Source. The zero Stream has seed 0. It is not safe
// for concurrent use.
type Stream struct {
	seed  big.Int
	state *[stateWords]uint32 // nil until the first draw, since seeding is slow beside start-up
	next  int
}

// Seed restarts the stream.
func (s *Stream) Seed(seed *big.Int) {
	s.seed.Set(seed)
	s.state = nil
}

func (s *Stream) start() {
	below := func(d int64) *big.Int {
		n := new(big.Int).Lsh(big.NewInt(1), stateBits)
		return n.Sub(n, big.NewInt(d))
	}
	v := new(big.Int).Mod(&s.seed, below(20027))
	v.Add(v, big.NewInt(2))
	v = seedPowerOf(v, 20023)
	bytes := v.FillBytes(make([]byte, 4*stateWords))
	s.state = new([stateWords]uint32)
	s.state[0] = uint32(v.Bit(stateBits-1)) << 31
	for i := 1; i < stateWords; i++ {
		s.state[i] = binary.BigEndian.Uint32(bytes[len(bytes)-4*i:])
	}
	s.next = stateWords
	for range discarded {
		s.word()
	}
}

// seedPowerOf returns x^seedPower modulo 2^stateBits - d. Folding the high bits
// down, times d, is far cheaper than a division.
func seedPowerOf(x *big.Int, d int64) *big.Int {
	small, power, product, high := big.NewInt(d), big.NewInt(1), new(big.Int), new(big.Int)
	modulus := new(big.Int).Lsh(power, stateBits)
	mask := new(big.Int).Sub(modulus, power)
	multiply := func(y *big.Int) {
		for product.Mul(power, y); product.BitLen() > stateBits; {
			high.Rsh(product, stateBits)
			product.Add(product.And(product, mask), high.Mul(high, small))
		}
		power, product = product, power
	}
	for i := bits.Len(seedPower) - 1; i >= 0; i-- {
		if multiply(power); seedPower>>i&1 == 1 {
			multiply(x)
		}
	}
	return power.Mod(power, modulus.Sub(modulus, small))
}

func (s *Stream) twist() {
	for i := range s.state {
		y := s.state[i]&0x80000000 | s.state[(i+1)%stateWords]&0x7FFFFFFF
		s.state[i] = s.state[(i+twistSpan)%stateWords] ^ y>>1 ^ (y&1)*0x9908B0DF
	}
	s.next = 0
}

func (s *Stream) word() uint32 {
	if s.state == nil {
		s.start()
	}
	if s.next == stateWords {
		s.twist()
	}
	y := s.state[s.next]
	s.next++
	y ^= y >> 11
	y ^= y << 7 & 0x9D2C5680
	y ^= y << 15 & 0xEFC60000
	return y ^ y>>18
}

// bits returns an integer of count random bits, for count at most 64.
func (s *Stream) bits(count int) uint64 {
	var x uint64
	for shift := 0; shift < count; shift += 32 {
		x |= uint64(s.word()) << shift
	}
	return x & (1<<count - 1)
}

// IntN returns an integer in [0, n), for n > 0.
func (s *Stream) IntN(n int) int {
	count := bits.Len(uint(n - 1))
	for {
		if x := s.bits(count); x < uint64(n) {
			return int(x)
		}
	}
}

// BigIntN returns an integer in [0, n), for n > 0.
func (s *Stream) BigIntN(n *big.Int) *big.Int {
	x := new(big.Int).Sub(n, big.NewInt(1))
	count := x.BitLen()
	bytes := make([]byte, (count+31)/32*4)
	for {
		for done := 0; done < count; done += 32 {
			binary.BigEndian.PutUint32(bytes[len(bytes)-4-done/8:], uint32(s.bits(min(count-done, 32))))
		}
		if x.SetBytes(bytes).Cmp(n) < 0 {
			return x
		}
	}
}

// Drawn reports whether anything was drawn since the stream was seeded.
func (s *Stream) Drawn() bool { return s.state != nil }
