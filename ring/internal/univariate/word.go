package univariate

import (
	"math/big"

	"m2lite/ring/coeff"
	"m2lite/ring/modp"
)

// words is a Ring over a prime below 2^31, for its quadratic loops. They work on
// unboxed coefficients, and reduce a sum of products only once.
type words struct {
	Ring
	k coeff.PrimeField
}

func (r Ring) words() (words, bool) {
	k, ok := r.K.(coeff.PrimeField)
	return words{r, k}, ok
}

func unbox(f Poly) []uint32 {
	residues := make([]uint32, len(f))
	for i, c := range f {
		residues[i] = uint32(c.(coeff.Residue))
	}
	return residues
}

func box(residues []uint32) Poly {
	f := make(Poly, len(residues))
	for i, c := range residues {
		f[i] = coeff.Residue(c)
	}
	return f
}

func settle(d *modp.Delayed, sums []uint64) []uint32 {
	f := make([]uint32, len(sums))
	for i, s := range sums {
		f[i] = d.Residue(s)
	}
	for len(f) > 0 && f[len(f)-1] == 0 {
		f = f[:len(f)-1]
	}
	return f
}

// addMultiple adds c*g to the sums.
func (w words) addMultiple(d *modp.Delayed, sums []uint64, c uint32, g []uint32) {
	const long = 64
	if len(g) >= long {
		w.poll()
	}
	if c != 0 && len(g) > 0 {
		d.AddDense(sums, g, c)
	}
}

func (w words) mul(f, g []uint32) []uint32 {
	if len(f) > len(g) {
		f, g = g, f
	}
	d, sums := modp.NewDelayed(w.k.P, len(f)), make([]uint64, len(f)+len(g))
	for i, c := range f {
		w.addMultiple(&d, sums[i:], c, g)
	}
	return settle(&d, sums)
}

func (w words) quoRem(f, g []uint32) (quo, rem []uint32) {
	if len(f) < len(g) {
		return nil, f
	}
	degree := len(g) - 1
	d, sums, inverse := modp.NewDelayed(w.k.P, len(g)), make([]uint64, len(f)), w.k.Inv32(g[degree])
	for i, c := range f {
		sums[i] = uint64(c)
	}
	quo = make([]uint32, len(f)-degree)
	for i := len(quo) - 1; i >= 0; i-- {
		if quo[i] = d.Residue(uint64(d.Residue(sums[i+degree])) * uint64(inverse)); quo[i] != 0 {
			w.addMultiple(&d, sums[i:], w.k.P-quo[i], g[:degree])
		}
	}
	return quo, settle(&d, sums[:degree])
}

func (w words) gcd(f, g []uint32) []uint32 {
	for len(g) > 0 {
		_, rem := w.quoRem(f, g)
		f, g = g, rem
	}
	return f
}

func (w words) powMod(f []uint32, n *big.Int, m []uint32) []uint32 {
	power := []uint32{1}
	for i := n.BitLen() - 1; i >= 0; i-- {
		_, power = w.quoRem(w.mul(power, power), m)
		if n.Bit(i) == 1 {
			_, power = w.quoRem(w.mul(power, f), m)
		}
	}
	return power
}

func (w words) composition(g, m []uint32) func(Poly) Poly {
	powers := [][]uint32{{1}}
	for len(powers) < len(m)-1 {
		_, next := w.quoRem(w.mul(powers[len(powers)-1], g), m)
		powers = append(powers, next)
	}
	return func(f Poly) Poly {
		d, sums := modp.NewDelayed(w.k.P, len(f)), make([]uint64, len(powers))
		for i, c := range unbox(f) {
			w.addMultiple(&d, sums, c, powers[i])
		}
		return box(settle(&d, sums))
	}
}
