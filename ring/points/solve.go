package points

import (
	"context"
	"math"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/groebner"
	"m2lite/ring/internal/univariate"
)

// solve returns a zero of a zero-dimensional ideal.
//
// Take an element t of the quotient ring. If its minimal polynomial has a proper
// irreducible factor g, adding g(t) to the ideal keeps some of the points. If it
// is irreducible and all variables are polynomials in t, the quotient is a field,
// and so a point. The variables serve as t, from the last one down and after the
// given number that have been tried; then random elements do.
func (f *finder) solve(ctx context.Context, ideal *groebner.Basis, tried int) (*Point, error) {
	variables, err := ideal.NormalForms(ctx, f.ring.Gens())
	if err != nil {
		return nil, err
	}
	for t := f.ring.Zero(); ; tried++ {
		if v := len(variables) - 1 - tried; v < 0 {
			t = t.Mul(f.linearForm(variables)).Add(f.linearForm(variables))
		} else if t = variables[v]; t.IsConstant() {
			continue
		}
		span, err := f.powersOf(ctx, ideal, t)
		if err != nil {
			return nil, err
		}
		t = span.generator
		factors := f.smallestFactors(span.minimal)
		switch {
		case len(factors) == 0:
			return nil, nil
		case factors[0].Degree() < span.minimal.Degree():
			return f.branch(ctx, ideal, span, factors, tried+1)
		}
		if point := f.pointFrom(span, variables); point != nil {
			return f.accept(point), nil
		}
	}
}

func (f *finder) linearForm(variables []*ring.Poly) *ring.Poly {
	form := f.ring.Constant(f.element())
	for _, x := range variables {
		form = form.Add(x.Scale(f.element()))
	}
	return form
}

func (f *finder) smallestFactors(g univariate.Poly) []univariate.Poly {
	limit := 1
	if f.ExtendField {
		limit = math.MaxInt
	}
	factors := f.dense.SmallestFactors(g, limit)
	f.random.Shuffle(len(factors), func(i, j int) { factors[i], factors[j] = factors[j], factors[i] })
	return factors
}

// branch follows the factors of a minimal polynomial, by increasing degree,
// until one gives a point.
func (f *finder) branch(ctx context.Context, ideal *groebner.Basis, span *span, factors []univariate.Poly, tried int) (*Point, error) {
	for rest := span.minimal; len(factors) > 0; factors = f.smallestFactors(rest) {
		for _, g := range factors {
			larger, err := extend(ctx, ideal, span.at(g))
			if err != nil {
				return nil, err
			}
			if point, err := f.solve(ctx, larger, tried); point != nil || err != nil {
				return point, err
			}
			for len(f.dense.Rem(rest, g)) == 0 {
				rest = f.dense.Quo(rest, g)
			}
		}
	}
	return nil, nil
}

// pointFrom writes the variables as polynomials in the generator of a field, or
// returns nil if it cannot.
func (f *finder) pointFrom(span *span, variables []*ring.Poly) *Point {
	coordinates, rational := make([]coeff.Elem, len(variables)), span.minimal.Degree() == 1
	for v, x := range variables {
		rest, taken := span.reduce(x, span.line.Zero())
		if !rest.IsZero() {
			return nil
		}
		if rational {
			coordinates[v] = taken.Neg().LeadCoeff()
		} else {
			coordinates[v] = toDense(taken.Neg())
		}
	}
	if rational {
		return newPoint(f.ring, f.field, coordinates)
	}
	return newPoint(f.ring, f.dense.Field(span.minimal), coordinates)
}

// A span is the subring of a quotient ring that one element generates.
type span struct {
	generator *ring.Poly
	powers    []*ring.Poly // the independent ones, as normal forms
	minimal   univariate.Poly
	// rows is an echelon basis, and names writes each row as a polynomial of line,
	// whose variable stands for the generator.
	rows, names []*ring.Poly
	line        *ring.Ring
}

// powersOf takes powers of t modulo the ideal until one depends on those before it.
func (f *finder) powersOf(ctx context.Context, ideal *groebner.Basis, t *ring.Poly) (s *span, err error) {
	s = &span{line: ring.New(f.field, "t")}
	if s.generator, err = ideal.NormalForm(ctx, t); err != nil {
		return nil, err
	}
	for power := f.ring.One(); err == nil; power, err = ideal.NormalForm(ctx, power.Mul(s.generator)) {
		rest, name := s.reduce(power, s.line.Monomial([]int32{int32(len(s.powers))}))
		if rest.IsZero() {
			s.minimal = toDense(name)
			return s, nil
		}
		if f.MaxDegree > 0 && len(s.powers) == f.MaxDegree {
			return nil, ErrDegree
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		inverse, _ := f.field.Quo(f.field.One(), rest.LeadCoeff())
		s.powers, s.rows, s.names = append(s.powers, power), append(s.rows, rest.Scale(inverse)), append(s.names, name.Scale(inverse))
	}
	return nil, err
}

// reduce subtracts multiples of the rows from g, and the same multiples of their
// names from name. No row has the leading monomial of an earlier one, so one pass does.
func (s *span) reduce(g, name *ring.Poly) (_, _ *ring.Poly) {
	k := g.Ring().Coefficients()
	for i, row := range s.rows {
		if c := g.CoeffOf(row.Exponents(0)); !k.IsZero(c) {
			g, name = g.Sub(row.Scale(c)), name.Sub(s.names[i].Scale(c))
		}
	}
	return g, name
}

// at returns g(generator), for g of lower degree than the minimal polynomial.
func (s *span) at(g univariate.Poly) *ring.Poly {
	sum := s.generator.Ring().Zero()
	for i, c := range g {
		sum = sum.Add(s.powers[i].Scale(c))
	}
	return sum
}

// toDense converts a polynomial in one variable.
func toDense(g *ring.Poly) univariate.Poly {
	coefficients := make(univariate.Poly, g.DegreeIn(0)+1)
	for i := range coefficients {
		coefficients[i] = g.CoeffOf([]int32{int32(i)})
	}
	return coefficients
}
