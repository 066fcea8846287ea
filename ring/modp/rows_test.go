package modp

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var rowPrimes = []uint32{2, 3, 32003, 65537, 1073741827, 1<<31 - 1}

// edgeResidue is p-1, 0 or random.
func edgeResidue(random *rand.Rand, p uint32) uint32 {
	return []uint32{p - 1, p - 1, 0, random.Uint32N(p)}[random.IntN(4)]
}

// edgeSum is a sum that is at or near an end of what a kernel may be given.
func edgeSum(random *rand.Rand) uint64 {
	return []uint64{0, 1<<63 - 1, 1<<63 - 1<<62 + random.Uint64N(1<<34), random.Uint64() >> 1}[random.IntN(4)]
}

// A panelCase is the input of one call of a panel kernel.
type panelCase struct {
	sums           []Column
	columns, coefs []uint32
	factors        Column
}

func newPanelCase(random *rand.Rand, p uint32, length int) panelCase {
	c := panelCase{sums: make([]Column, 2*length+1)}
	for i := range c.sums {
		for lane := range c.sums[i] {
			c.sums[i][lane] = edgeSum(random)
		}
	}
	for i := range length {
		c.columns, c.coefs = append(c.columns, uint32(2*i+random.IntN(2))), append(c.coefs, edgeResidue(random, p))
	}
	for lane := range c.factors {
		c.factors[lane] = uint64(p - edgeResidue(random, p))
	}
	c.factors[random.IntN(PanelRows)] = uint64(p)
	return c
}

func TestDelayedSumsKeepTheirResidues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, p := range rowPrimes {
		d, q := NewDelayed(p, math.MaxInt), uint64(p)
		for length := range 20 {
			c := newPanelCase(random, p, length)
			panel, sparse, dense := slices.Clone(c.sums), make([]uint64, len(c.sums)), make([]uint64, length)
			for i, column := range c.columns {
				sparse[column], dense[i] = c.sums[column][0], c.sums[column][0]
			}
			const rounds = 9
			for range rounds {
				d.AddPanel(panel, c.columns, c.coefs, &c.factors)
				d.AddSparse(sparse, c.columns, c.coefs, uint32(c.factors[0]))
				d.AddDense(dense, c.coefs, uint32(c.factors[0]))
			}
			for i, column := range c.columns {
				for lane, factor := range c.factors {
					want := uint32((c.sums[column][lane]%q + uint64(c.coefs[i])*factor%q*rounds) % q)
					if d.Residue(panel[column][lane]) != want || lane == 0 && (d.Residue(sparse[column]) != want || d.Residue(dense[i]) != want) {
						t.Fatalf("modulo %d, length %d: entry %d of lane %d is wrong", p, length, i, lane)
					}
				}
			}
		}
		if got := d.Residue(math.MaxUint64); uint64(got) != math.MaxUint64%q {
			t.Errorf("the largest word modulo %d gives %d", p, got)
		}
	}
}

func TestSumsWithoutFoldingStayInRange(t *testing.T) {
	const p = 1<<28 - 57
	for products := 120; products < 300; products++ {
		d, sums := NewDelayed(p, products), make([]Column, 1)
		for range products {
			d.AddPanel(sums, []uint32{0}, []uint32{p - 1}, &Column{p - 1})
		}
		if got := d.Residue(sums[0][0]); int(got) != products {
			t.Fatalf("%d products of -1 and -1 add up to %d", products, got)
		}
	}
}

func BenchmarkAddPanel(b *testing.B) {
	for _, p := range []uint32{32003, 1073741827} {
		b.Run(fmt.Sprint(p), func(b *testing.B) {
			c, d := newPanelCase(rand.New(rand.NewPCG(1, 1)), p, 1000), NewDelayed(p, 1<<20)
			for b.Loop() {
				d.AddPanel(c.sums, c.columns, c.coefs, &c.factors)
			}
		})
	}
}

func BenchmarkAddDense(b *testing.B) {
	const p = 1073741827
	c, d, sums := newPanelCase(rand.New(rand.NewPCG(1, 1)), p, 1000), NewDelayed(p, math.MaxInt), make([]uint64, 1000)
	for b.Loop() {
		d.AddDense(sums, c.coefs, p-1)
	}
}
