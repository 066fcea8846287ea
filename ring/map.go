package ring

import (
	"cmp"
	"context"
	"math"
	"slices"

	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
)

// A Map is a ring map, given by the images of the variables. On a quotient ring
// it is applied to normal forms; nothing checks that it respects the relations.
type Map struct {
	Source, Target *Ring
	// Images has one element of Target for each variable of Source.
	Images []*Poly
	// Coefficient gives the image of a coefficient. If it is nil, coefficients
	// go by coeff.Convert.
	Coefficient func(ctx context.Context, c coeff.Elem) (*Poly, error)
}

// Apply returns the image of f.
//
// Variables whose images have several terms are taken one at a time: the terms
// of f are grouped by that variable's exponent, and the groups' images are
// combined with its powers. What is left maps term by term.
func (m *Map) Apply(ctx context.Context, f *Poly) (*Poly, error) {
	if f.ring.ambient != m.Source.ambient || len(m.Images) != f.ring.Vars() {
		return nil, ErrDifferentRings
	}
	s := substitution{Map: m, f: f, powers: map[[2]int32]*Poly{}}
	for _, v := range f.Support() {
		switch image := m.Images[v]; {
		case image.ring != m.Target:
			return nil, ErrDifferentRings
		case image.Len() > 1 || m.Coefficient != nil:
			s.compound = append(s.compound, v)
		default:
			s.simple = append(s.simple, v)
		}
	}
	terms := make([]int, f.Len())
	for i := range terms {
		terms[i] = i
	}
	return s.image(ctx, terms, s.compound)
}

type substitution struct {
	*Map
	f                *Poly
	simple, compound []int
	powers           map[[2]int32]*Poly
}

// image maps the given terms, less their compound variables that are not in vars.
func (s *substitution) image(ctx context.Context, terms, vars []int) (*Poly, error) {
	if len(terms) == 0 {
		return s.Target.zero, nil
	}
	if len(vars) == 0 {
		return s.termwise(ctx, terms)
	}
	exponent := func(i int) int32 { return s.f.Exponent(i, vars[0]) }
	slices.SortStableFunc(terms, func(i, j int) int { return cmp.Compare(exponent(i), exponent(j)) })
	var powers, groups []*Poly
	for len(terms) > 0 {
		e, n := exponent(terms[0]), 1
		for n < len(terms) && exponent(terms[n]) == e {
			n++
		}
		power, err := s.power(ctx, vars[0], e)
		if err != nil {
			return nil, err
		}
		group, err := s.image(ctx, terms[:n], vars[1:])
		if err != nil {
			return nil, err
		}
		powers, groups, terms = append(powers, power), append(groups, group), terms[n:]
	}
	return s.Target.Dot(ctx, powers, groups)
}

// power returns the image of the e-th power of variable v.
func (s *substitution) power(ctx context.Context, v int, e int32) (power *Poly, err error) {
	if power, ok := s.powers[[2]int32{int32(v), e}]; ok {
		return power, nil
	}
	if e < 0 {
		if power, err = s.Images[v].InvertTerm(); err == nil {
			power, err = power.Pow(ctx, int(-e))
		}
	} else if below, ok := s.powers[[2]int32{int32(v), e - 1}]; ok && e > 0 {
		power, err = s.Target.Mul(ctx, below, s.Images[v])
	} else {
		power, err = s.Images[v].Pow(ctx, int(e))
	}
	s.powers[[2]int32{int32(v), e}] = power
	return power, err
}

func (s *substitution) termwise(ctx context.Context, terms []int) (*Poly, error) {
	if s.Coefficient != nil {
		// Every variable is compound, so one term is left.
		return s.Coefficient(ctx, s.f.Coeff(terms[0]))
	}
	k, b := s.Target.Coefficients(), s.Target.NewBuilder()
	exponents := make([]int32, s.Target.Vars())
	for n, i := range terms {
		if n%1024 == 1023 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		c, ok := coeff.Convert(k, s.f.ring.Coefficients(), s.f.Coeff(i))
		if !ok {
			return nil, ErrCoefficient
		}
		clear(exponents)
		for _, v := range s.simple {
			var err error
			if c, err = s.multiplyByPower(c, exponents, v, s.f.Exponent(i, v)); err != nil {
				return nil, err
			}
		}
		b.Add(c, exponents)
	}
	return b.Poly(ctx)
}

// multiplyByPower multiplies the term (c, exponents) by the e-th power of the
// image of v, which has at most one term. It changes exponents in place.
func (s *substitution) multiplyByPower(c coeff.Elem, exponents []int32, v int, e int32) (coeff.Elem, error) {
	image, k := s.Images[v], s.Target.Coefficients()
	if e == 0 {
		return c, nil
	}
	if e < 0 {
		var err error
		if image, err = image.InvertTerm(); err != nil {
			return nil, err
		}
		e = -e
	}
	if image.IsZero() {
		return k.Zero(), nil
	}
	for w := range exponents {
		sum := int64(exponents[w]) + int64(e)*int64(image.Exponent(0, w))
		if max(sum, -sum) > math.MaxInt32 {
			return nil, monomial.ErrOverflow
		}
		exponents[w] = int32(sum)
	}
	if lead := image.Coeff(0); !k.Equal(lead, k.One()) {
		power, err := coefficientPower(k, lead, e)
		if err != nil {
			return nil, err
		}
		c = k.Mul(c, power)
	}
	return c, nil
}
