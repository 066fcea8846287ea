package groebner

import (
	"math/big"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/groebner/internal/f4"
	"m2lite/ring/groebner/internal/macaulay"
	"m2lite/ring/monomial"
)

// This file converts between vectors and the engine's single runs of terms.

// widest returns the widest of l and the layouts of the vectors' entries.
func widest(l *monomial.Layout, vectors ...ring.Vector) *monomial.Layout {
	for _, v := range vectors {
		for _, e := range v {
			for own, _ := e.Poly.Monomials(); l.Bits < own.Bits; {
				l = l.Wider()
			}
		}
	}
	return l
}

func coefsOf(f *ring.Poly) *macaulay.Coefs {
	if _, ok := f.Ring().PrimeField(); ok {
		return &macaulay.Coefs{Words: f.Residues()}
	}
	if f.Ring().HasIntegers() {
		numerators, denominator := f.Integers()
		return &macaulay.Coefs{Ints: numerators, Den: denominator}
	}
	return &macaulay.Coefs{Elems: f.Coeffs()}
}

func monomialsOf(l *monomial.Layout, f *ring.Poly) []uint64 {
	own, monomials := f.Monomials()
	if own.Bits != l.Bits {
		monomials, _ = l.Repack(own, monomials)
	}
	return monomials
}

// pack converts a nonzero vector, whose entries must fit the space's layout.
func pack(s *f4.Space, v ring.Vector) f4.Poly {
	if s.Bare() {
		return f4.Poly{Terms: monomialsOf(s.Layout, v[0].Poly), Coefs: coefsOf(v[0].Poly)}
	}
	n := 0
	for _, e := range v {
		n += e.Poly.Len()
	}
	terms, all := make([]uint64, 0, n*s.Words), macaulay.Coefs{Den: commonDenominator(v)}
	for _, e := range slices.Backward(v) {
		for m := range slices.Chunk(monomialsOf(s.Layout, e.Poly), s.Layout.Words) {
			terms = s.AppendTerm(terms, m, e.Row)
		}
		c := coefsOf(e.Poly)
		if c.Den != nil && c.Den.Cmp(all.Den) != 0 {
			scale, ints := new(big.Int).Quo(all.Den, c.Den), make([]big.Int, len(c.Ints))
			for i := range ints {
				ints[i].Mul(&c.Ints[i], scale)
			}
			c.Ints = ints
		}
		all.Words, all.Ints, all.Elems = append(all.Words, c.Words...), append(all.Ints, c.Ints...), append(all.Elems, c.Elems...)
	}
	if len(v) == 1 {
		return f4.Poly{Terms: terms, Coefs: &all}
	}
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return monomial.Compare(s.At(terms, j), s.At(terms, i)) })
	sorted := make([]uint64, 0, len(terms))
	for _, i := range order {
		sorted = append(sorted, s.At(terms, i)...)
	}
	return f4.Poly{Terms: sorted, Coefs: pickCoefs(&all, order)}
}

func packAll(s *f4.Space, vectors []ring.Vector) []f4.Poly {
	polys := make([]f4.Poly, len(vectors))
	for i, v := range vectors {
		polys[i] = pack(s, v)
	}
	return polys
}

// commonDenominator is nil unless the coefficients are rational.
func commonDenominator(v ring.Vector) *big.Int {
	if !v[0].Poly.Ring().HasIntegers() {
		return nil
	}
	lcm := big.NewInt(1)
	var t big.Int
	for _, e := range v {
		if _, d := e.Poly.Integers(); d != nil && d.BitLen() > 1 {
			lcm.Mul(lcm, t.Quo(d, t.GCD(nil, nil, lcm, d)))
		}
	}
	return lcm
}

func pickCoefs(c *macaulay.Coefs, indices []int) *macaulay.Coefs {
	return &macaulay.Coefs{Words: pick(c.Words, indices), Ints: pick(c.Ints, indices), Den: c.Den, Elems: pick(c.Elems, indices)}
}

func pick[T any](items []T, indices []int) []T {
	if items == nil {
		return nil
	}
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = items[index]
	}
	return picked
}

func polyFrom(r *ring.Ring, l *monomial.Layout, monomials []uint64, c *macaulay.Coefs) *ring.Poly {
	switch r.Coefficients().(type) {
	case coeff.PrimeField:
		return r.FromResidues(l, monomials, c.Words)
	case coeff.Rationals:
		return r.FromIntegers(l, monomials, c.Ints, c.Den)
	}
	return r.FromElems(l, monomials, c.Elems)
}

// unpack converts a normal form, or zero, back.
func unpack(r *ring.Ring, s *f4.Space, f f4.Poly) ring.Vector {
	if f.Coefs == nil {
		return nil
	}
	if s.Bare() {
		return ring.Vector{{Poly: polyFrom(r, s.Layout, f.Terms, f.Coefs)}}
	}
	order := make([]int, f.Len())
	for i := range order {
		order[i] = i
	}
	row := func(i int) int { return s.Component(s.At(f.Terms, i)) }
	slices.SortFunc(order, func(i, j int) int {
		if d := row(i) - row(j); d != 0 {
			return d
		}
		return i - j
	})
	var v ring.Vector
	for len(order) > 0 {
		n := 1
		for n < len(order) && row(order[n]) == row(order[0]) {
			n++
		}
		monomials := make([]uint64, 0, n*s.Layout.Words)
		for _, i := range order[:n] {
			monomials = append(monomials, s.Monomial(s.At(f.Terms, i))...)
		}
		v = append(v, ring.Entry{Row: row(order[0]), Poly: polyFrom(r, s.Layout, monomials, pickCoefs(f.Coefs, order[:n]))})
		order = order[n:]
	}
	return v
}
