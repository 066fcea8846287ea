package linalg

import (
	"context"
	"fmt"

	"m2lite/ring"
	"m2lite/ring/coeff"
)

// A Sampler draws from the user's random stream for Random.
type Sampler struct {
	// Basis returns the monomials of a degree, in the order of their draws.
	Basis func(ring.Degree) ([]*ring.Poly, error)
	// Coefficient draws an element of the coefficient ring.
	Coefficient func() coeff.Elem
	// Integer draws the image of an integer: one below the characteristic, or
	// if that is 0, below the height.
	Integer func() coeff.Elem
}

// Random returns a random homogeneous map of degree 0 between free modules. It
// draws in Macaulay2's order. If all entries have one degree, they come column
// by column, with Coefficient. Otherwise the degrees come as the rows first
// show them, and for each monomial one Integer for every entry of that degree.
func Random(ctx context.Context, r *ring.Ring, target, source []ring.Degree, draw Sampler) (*Matrix, error) {
	rows, columns := len(target), len(source)
	if err := checkEntries(float64(rows) * float64(columns)); err != nil {
		return nil, err
	}
	entries := make([]*ring.Poly, rows*columns) // row by row
	groups := entriesByDegree(target, source)
	for _, group := range groups {
		basis, err := draw.Basis(group.degree)
		if err == nil {
			err = checkEntries(float64(len(basis)) * float64(len(group.places)))
		}
		if err != nil {
			return nil, err
		}
		count := len(group.places)
		coefficients := make([]coeff.Elem, count*len(basis)) // entry by entry
		for n := range coefficients {
			if len(groups) == 1 {
				entry := n / len(basis)
				coefficients[(entry%rows*columns+entry/rows)*len(basis)+n%len(basis)] = draw.Coefficient()
			} else {
				coefficients[n%count*len(basis)+n/count] = draw.Integer()
			}
			if n%4096 == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
		exponents := make([][]int32, len(basis))
		for t, f := range basis {
			exponents[t] = f.Exponents(0)
		}
		for n, place := range group.places {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			b := r.Ambient().NewBuilder()
			for t, e := range exponents {
				b.Add(coefficients[n*len(basis)+t], e)
			}
			f, err := b.Poly(ctx)
			if err != nil {
				return nil, err
			}
			entries[place] = r.Adopt(f)
		}
	}
	return New(r, target, source, tabulate(rows, columns, func(i, j int) *ring.Poly { return entries[i*columns+j] })), nil
}

// A degreeGroup lists the entries of one degree, counted row by row.
type degreeGroup struct {
	degree ring.Degree
	places []int
}

func entriesByDegree(target, source []ring.Degree) []*degreeGroup {
	var groups []*degreeGroup
	var group *degreeGroup
	known := map[string]*degreeGroup{}
	for i, low := range target {
		for j, high := range source {
			if j == 0 || !high.Equal(source[j-1]) {
				degree := high.Sub(low)
				key := fmt.Sprint(degree)
				if group = known[key]; group == nil {
					group = &degreeGroup{degree: degree}
					known[key], groups = group, append(groups, group)
				}
			}
			group.places = append(group.places, i*len(source)+j)
		}
	}
	return groups
}
