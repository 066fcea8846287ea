package groebner

import (
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
)

// This file is the plain Buchberger algorithm that the engine is held against. It
// works on dense vectors over a polynomial ring.

type plain struct{ Module }

type dense = []*ring.Poly

func (p plain) lead(v dense) (row int, exponents []int32) {
	row = -1
	for i, f := range v {
		if !f.IsZero() && (row < 0 || p.PositionFirst || f.CompareLead(v[row]) >= 0) {
			row = i
		}
	}
	if row < 0 {
		return row, nil
	}
	return row, v[row].Exponents(0)
}

func (p plain) zero() dense { return ring.Vector(nil).Dense(p.Ring, p.Rank) }

// subtract returns v minus the multiple of the monic g whose lead is c times a monomial.
func (p plain) subtract(v dense, c coeff.Elem, monomial []int32, g dense) dense {
	_, factor := p.lead(g)
	for i, e := range monomial {
		factor[i] = e - factor[i]
	}
	term, w := p.Ring.Term(c, factor), slices.Clone(v)
	for i := range w {
		w[i] = w[i].Sub(term.Mul(g[i]))
	}
	return w
}

func (p plain) monic(v dense) dense {
	row, _ := p.lead(v)
	k := p.Ring.Coefficients()
	inverse, _ := k.Quo(k.One(), v[row].LeadCoeff())
	w := slices.Clone(v)
	for i := range w {
		w[i] = w[i].Scale(inverse)
	}
	return w
}

func (p plain) divides(g dense, row int, monomial []int32) bool {
	own, exponents := p.lead(g)
	for i, e := range exponents {
		if e > monomial[i] {
			return false
		}
	}
	return own == row
}

func (p plain) remainder(v dense, basis []dense) dense {
	rest := p.zero()
	for row, m := p.lead(v); row >= 0; row, m = p.lead(v) {
		if i := slices.IndexFunc(basis, func(g dense) bool { return p.divides(g, row, m) }); i >= 0 {
			v = p.subtract(v, v[row].LeadCoeff(), m, basis[i])
		} else {
			v = slices.Clone(v)
			rest[row], v[row] = rest[row].Add(v[row].LeadTerm()), v[row].Slice(1, v[row].Len())
		}
	}
	return rest
}

func (p plain) compare(v, w dense) int {
	i, a := p.lead(v)
	j, b := p.lead(w)
	if c := p.Ring.Order().Compare(a, b); c != 0 && (!p.PositionFirst || i == j) {
		return c
	}
	return i - j
}

// basis returns the monic reduced basis by increasing leads, or false if that
// takes more than a test can wait for.
func (p plain) basis(generators []dense) ([]dense, bool) {
	var basis []dense
	queue, one := slices.Clone(generators), p.Ring.Coefficients().One()
	for len(queue) > 0 {
		queue = slices.DeleteFunc(queue, func(v dense) bool { row, _ := p.lead(v); return row < 0 })
		if slices.SortStableFunc(queue, p.compare); len(queue) == 0 {
			break
		}
		h := p.remainder(queue[0], basis)
		queue = queue[1:]
		row, m := p.lead(h)
		if row < 0 {
			continue
		}
		if h = p.monic(h); len(basis) > 24 || len(h[row].String()) > 600 {
			return nil, false
		}
		for _, g := range basis {
			if own, lcm := p.lead(g); own == row {
				for i, e := range m {
					lcm[i] = max(lcm[i], e)
				}
				queue = append(queue, p.subtract(p.subtract(p.zero(), p.Ring.Coefficients().Neg(one), lcm, g), one, lcm, h))
			}
		}
		basis = append(basis, h)
	}
	slices.SortFunc(basis, p.compare)
	var reduced []dense
	for _, g := range basis {
		if row, m := p.lead(g); !slices.ContainsFunc(reduced, func(h dense) bool { return p.divides(h, row, m) }) {
			reduced = append(reduced, p.remainder(g, reduced))
		}
	}
	return reduced, true
}
