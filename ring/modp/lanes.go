package modp

import "math"

// Width is the number of residues in a Lanes.
const Width = 32

// Lanes holds the values of one quantity at Width points, so that one
// instruction stream serves them all.
type Lanes [Width]uint32

// A LaneField is ZZ/p, for a prime below 2^31, acting on Lanes.
//
// Sums of products gather in 64 bits. Before one could overflow it is folded,
// by replacing 2^32 with its residue; only the final sum is fully reduced.
type LaneField struct {
	// The assembly kernels read these fields by position.
	p       uint64
	inverse uint64 // 1/p modulo 2^32
	pow32   uint64 // 2^32 modulo p
	pow64   uint64 // 2^64 modulo p
	run     uint64 // how many products fit on top of a folded sum
}

// NewLaneField returns the arithmetic modulo the prime p < 2^31.
func NewLaneField(p uint32) *LaneField {
	inverse := p
	for range 4 {
		inverse *= 2 - p*inverse
	}
	q := uint64(p)
	pow32 := 1 << 32 % q
	return &LaneField{
		p: q, inverse: uint64(inverse), pow32: pow32, pow64: pow32 * pow32 % q,
		run: (math.MaxUint64 - math.MaxUint32*q) / ((q - 1) * (q - 1)),
	}
}

func (k *LaneField) fold(sum uint64) uint64 { return sum>>32*k.pow32 + sum&math.MaxUint32 }

// Sum returns the sum of coefficients[i] * values[at[i]]: Combine for one lane.
func (k *LaneField) Sum(coefficients, values []uint32, at []int32) uint32 {
	var sum uint64
	left := k.run
	for i, j := range at {
		if left == 0 {
			sum, left = k.fold(sum), k.run
		}
		sum += uint64(coefficients[i]) * uint64(values[j])
		left--
	}
	return uint32(sum % k.p)
}

func (k *LaneField) combinePortable(dst *Lanes, coefficients []uint32, values []Lanes, at []int32) {
	var sums [Width]uint64
	for i, j := range at {
		k.makeRoom(&sums, i)
		c, v := uint64(coefficients[i]), &values[j]
		for l := range sums {
			sums[l] += c * uint64(v[l])
		}
	}
	k.reduceLanes(dst, &sums)
}

func (k *LaneField) dotPortable(dst *Lanes, a []Lanes, aAt []int32, b []Lanes, bAt []int32) {
	var sums [Width]uint64
	for i, j := range aAt {
		k.makeRoom(&sums, i)
		u, v := &a[j], &b[bAt[i]]
		for l := range sums {
			sums[l] += uint64(u[l]) * uint64(v[l])
		}
	}
	k.reduceLanes(dst, &sums)
}

// makeRoom folds sums of so many terms, if one more might overflow.
func (k *LaneField) makeRoom(sums *[Width]uint64, terms int) {
	if uint64(terms) >= k.run && uint64(terms)%k.run == 0 {
		for l, sum := range sums {
			sums[l] = k.fold(sum)
		}
	}
}

func (k *LaneField) reduceLanes(dst *Lanes, sums *[Width]uint64) {
	for l, sum := range sums {
		dst[l] = uint32(sum % k.p)
	}
}

// Combine sets dst to the sum of coefficients[i] * values[at[i]]. The
// destination may be one of the values.
func (k *LaneField) Combine(dst *Lanes, coefficients []uint32, values []Lanes, at []int32) {
	if !k.combineVector(dst, coefficients[:len(at)], values, at) {
		k.combinePortable(dst, coefficients, values, at)
	}
}

// Dot sets dst to the sum of a[aAt[i]] * b[bAt[i]], lane by lane. The
// destination may be one of the factors.
func (k *LaneField) Dot(dst *Lanes, a []Lanes, aAt []int32, b []Lanes, bAt []int32) {
	if !k.dotVector(dst, a, aAt, b, bAt[:len(aAt)]) {
		k.dotPortable(dst, a, aAt, b, bAt)
	}
}

// Negate sets dst to -a.
func (k *LaneField) Negate(dst, a *Lanes) {
	for l, x := range a {
		dst[l] = (uint32(k.p) - x) & uint32(-int32(x)>>31)
	}
}
