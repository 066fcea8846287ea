package groebner

import (
	"testing"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
)

func cyclic(r *ring.Ring) []*ring.Poly {
	n := r.Vars()
	var system []*ring.Poly
	for d := 1; d <= n; d++ {
		f := r.Zero()
		for i := range n {
			term := r.One()
			for k := range d {
				term = term.Mul(r.Var((i + k) % n))
			}
			if f = f.Add(term); d == n {
				f = term.Sub(r.One())
			}
		}
		system = append(system, f)
	}
	return system
}

func katsura(r *ring.Ring) []*ring.Poly {
	n := r.Vars()
	u := func(i int) *ring.Poly {
		if i = max(i, -i); i < n {
			return r.Var(i)
		}
		return r.Zero()
	}
	system := []*ring.Poly{r.Int(-1)}
	for i := 1 - n; i < n; i++ {
		system[0] = system[0].Add(u(i))
	}
	for m := range n - 1 {
		f := u(m).Neg()
		for i := 1 - n; i < n; i++ {
			f = f.Add(u(i).Mul(u(m - i)))
		}
		system = append(system, f)
	}
	return system
}

func BenchmarkSystems(b *testing.B) {
	small, large := coeff.PrimeField{P: 32003}, coeff.PrimeField{P: 1073741827}
	for _, c := range []struct {
		name   string
		system func(*ring.Ring) []*ring.Poly
		field  coeff.Domain
		order  *monomial.Order
	}{
		{"cyclic4", cyclic, small, monomial.GRevLex(4)},
		{"cyclic7", cyclic, small, monomial.GRevLex(7)},
		{"cyclic8", cyclic, small, monomial.GRevLex(8)},
		{"katsura11", katsura, small, monomial.GRevLex(11)},
		{"katsura11-31bit", katsura, large, monomial.GRevLex(11)},
		{"katsura9-rational", katsura, coeff.Rationals{}, monomial.GRevLex(9)},
		{"katsura9-lex", katsura, small, monomial.Lex(9)},
	} {
		b.Run(c.name, func(b *testing.B) {
			r := newRing(c.field, c.order)
			system := c.system(r)
			b.ReportAllocs()
			for b.Loop() {
				must(OfIdeal(b.Context(), r, system))
			}
		})
	}
}
