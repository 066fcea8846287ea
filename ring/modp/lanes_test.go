package modp

import (
	"math/rand/v2"
	"testing"
)

// laneOperands returns n residues, n Lanes and n indices into them.
func laneOperands(n int, draw func() uint32) ([]uint32, []Lanes, []int32) {
	coefficients, values, at := make([]uint32, n), make([]Lanes, n), make([]int32, n)
	for i := range n {
		coefficients[i], at[i] = draw(), int32(i*7%n)
		for l := range Width {
			values[i][l] = draw()
		}
	}
	return coefficients, values, at
}

func TestLaneKernelsMatchTheirTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, p := range []uint32{2, 3, 101, 32003, 268435399, 1073741827, 1431655777, 2147483647} {
		k := NewLaneField(p)
		draws := []func() uint32{func() uint32 { return random.Uint32N(p) }, func() uint32 { return p - 1 }}
		for _, n := range []int{0, 1, 2, 3, 5, 17, 241, 1000} {
			for _, draw := range draws {
				coefficients, values, at := laneOperands(n, draw)
				_, others, _ := laneOperands(n, draw)
				var wantCombined, wantDot, got, twin Lanes
				for l := range Width {
					for i, j := range at {
						wantCombined[l] = uint32((uint64(wantCombined[l]) + uint64(coefficients[i])*uint64(values[j][l])) % uint64(p))
						wantDot[l] = uint32((uint64(wantDot[l]) + uint64(others[j][l])*uint64(values[j][l])) % uint64(p))
					}
				}
				k.Combine(&got, coefficients, values, at)
				k.combinePortable(&twin, coefficients, values, at)
				if got != wantCombined || twin != wantCombined {
					t.Fatalf("Combine of %d terms modulo %d: %v and %v, want %v", n, p, got, twin, wantCombined)
				}
				k.Dot(&got, values, at, others, at)
				k.dotPortable(&twin, values, at, others, at)
				if got != wantDot || twin != wantDot {
					t.Fatalf("Dot of %d terms modulo %d: %v and %v, want %v", n, p, got, twin, wantDot)
				}
				first := make([]uint32, n)
				for i := range first {
					first[i] = values[i][0]
				}
				if sum := k.Sum(coefficients, first, at); sum != wantCombined[0] {
					t.Fatalf("Sum of %d terms modulo %d: %d, want %d", n, p, sum, wantCombined[0])
				}
			}
		}
	}
}

func BenchmarkLanes(b *testing.B) {
	const p, n = 268435399, 64
	k := NewLaneField(p)
	coefficients, values, at := laneOperands(n, func() uint32 { return rand.Uint32N(p) })
	var dst Lanes
	for name, kernel := range map[string]func(){
		"Combine":         func() { k.Combine(&dst, coefficients, values, at) },
		"CombinePortable": func() { k.combinePortable(&dst, coefficients, values, at) },
		"Dot":             func() { k.Dot(&dst, values, at, values, at) },
		"DotPortable":     func() { k.dotPortable(&dst, values, at, values, at) },
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(4 * Width * n)
			for b.Loop() {
				kernel()
			}
		})
	}
}
