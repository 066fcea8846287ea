package monomial

import (
	"context"
	"slices"
)

// HilbertNumerator returns the numerator of the Hilbert series of the quotient
// by the ideal, over the product of the 1 - T^degrees[v]. Every degree has
// degreeLength entries.
//
// It pivots on a power p of a variable: N(I) = N(I + p) + T^deg(p) N(I : p).
// With the median exponent of the commonest variable both halves shrink fast,
// and generators in separate variables contribute separate factors.
func (a *Ideal) HilbertNumerator(ctx context.Context, degreeLength int, degrees [][]int) (Series, error) {
	h := hilbertPivoter{ctx, degrees, SeriesOne(degreeLength)}
	numerator := h.numerator(a.gens)
	return numerator, ctx.Err()
}

type hilbertPivoter struct {
	ctx     context.Context
	degrees [][]int
	one     Series
}

func (h hilbertPivoter) degree(m []int32) []int {
	degree := make([]int, len(h.one[0].Degree))
	for v, e := range m {
		for i := range degree {
			degree[i] += int(e) * h.degrees[v][i]
		}
	}
	return degree
}

// numerator takes minimal generators.
func (h hilbertPivoter) numerator(gens [][]int32) Series {
	if h.ctx.Err() != nil {
		return nil
	}
	product := h.one
	for _, part := range connectedParts(gens, len(h.degrees)) {
		switch {
		case len(part) == 1:
			product = product.Sub(product.Shift(h.degree(part[0])))
		case len(part) == len(gens):
			return h.pivot(part)
		default:
			narrow, part := h.restricted(part)
			product = product.Mul(narrow.pivot(part))
		}
	}
	return product
}

// restricted drops the variables that occur in none of the generators, if those are many.
func (h hilbertPivoter) restricted(gens [][]int32) (hilbertPivoter, [][]int32) {
	const few = 16
	if len(h.degrees) <= few {
		return h, gens
	}
	narrow, restricted := hilbertPivoter{ctx: h.ctx, one: h.one}, make([][]int32, len(gens))
	for v, e := range (&Ideal{vars: len(h.degrees), gens: gens}).LCM() {
		if e > 0 {
			narrow.degrees = append(narrow.degrees, h.degrees[v])
			for i, g := range gens {
				restricted[i] = append(restricted[i], g[v])
			}
		}
	}
	return narrow, restricted
}

// pivot takes two or more minimal generators that are connected by their variables.
func (h hilbertPivoter) pivot(gens [][]int32) Series {
	v, e := choosePivot(gens)
	power := make([]int32, len(h.degrees))
	power[v] = e
	sum := [][]int32{power}
	for _, g := range gens {
		if g[v] < e {
			sum = append(sum, g)
		}
	}
	colon := (&Ideal{vars: len(power), gens: gens}).Colon(power)
	return h.numerator(sum).Add(h.numerator(colon.gens).Shift(h.degree(power)))
}

// choosePivot returns a power of a variable that properly divides a generator.
func choosePivot(gens [][]int32) (variable int, exponent int32) {
	frequency := make([]int, len(gens[0]))
	for _, g := range gens {
		for v, e := range g {
			frequency[v] += int(min(e, 1))
		}
	}
	// Of equally common variables the middle one tends to split the generators.
	var commonest []int
	most := slices.Max(frequency)
	for v, f := range frequency {
		if f == most {
			commonest = append(commonest, v)
		}
	}
	variable = commonest[len(commonest)/2]
	exponents := make([]int32, 0, most)
	for _, g := range gens {
		if g[variable] > 0 {
			exponents = append(exponents, g[variable])
		}
	}
	// A pure power has the one largest exponent, so it is not the lower median.
	slices.Sort(exponents)
	return variable, exponents[(len(exponents)-1)/2]
}

// connectedParts groups the generators so that no two groups share a variable.
func connectedParts(gens [][]int32, vars int) [][][]int32 {
	parent := make([]int, vars+1) // the last stands for the monomial 1
	for v := range parent {
		parent[v] = v
	}
	root := func(v int) int {
		for parent[v] != v {
			parent[v] = parent[parent[v]]
			v = parent[v]
		}
		return v
	}
	firsts := make([]int, len(gens))
	for i, g := range gens {
		first := vars
		for v, e := range g {
			if e > 0 && first == vars {
				first = root(v)
			} else if e > 0 {
				parent[root(v)] = first
			}
		}
		firsts[i] = first
	}
	var parts [][][]int32
	position := make([]int, vars+1)
	for i, g := range gens {
		r := root(firsts[i])
		if position[r] == 0 {
			parts = append(parts, nil)
			position[r] = len(parts)
		}
		parts[position[r]-1] = append(parts[position[r]-1], g)
	}
	return parts
}
