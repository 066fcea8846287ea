package schreyer

import (
	"context"
	"slices"
)

// The frame is the minimal resolution plus trivial complexes R <- R, which show
// as the constant entries of its maps. Elimination among the constants pairs
// each such relation with the generator that it makes redundant. The map between
// what is left is a Schur complement: substitute for every redundant generator
// by its relation, and forget the coordinates that are relations themselves.
//
// The elimination is never carried out on whole vectors. For the redundant
// generator e, whose relation b had multiples of earlier pivots added to it,
// an auxiliary component v stands for the non-constant part of the result:
//
//	e + (constants on earlier generators) + v = 0
//	v - (scaled non-constant part of b) - (multiples of earlier v) = 0
//
// These rules are triangular, so a system applies them.

// A pivot holds the two rules of a redundant generator.
type pivot[C any] struct {
	constants row[C] // the first rule, in the columns of its degree
	generator vector[C]
	auxiliary vector[C]
}

// cancel finds the relations among the elements of one degree, and the
// generators that they make redundant. The auxiliary component of below[i] is len(below)+i.
func (r *resolver[C]) cancel(ctx context.Context, below, elements level[C]) error {
	first, end := 0, 0
	for _, s := range below.byDegree() {
		if below[s.start].degree == elements[0].degree {
			first, end = s.start, s.end
		}
	}
	k, generators := r.field, below[first:end]
	a := newAccumulator(k, len(generators))
	for i := range elements {
		if err := ctx.Err(); err != nil || len(generators) == 0 {
			return err
		}
		var constants row[C]
		for n, t := range elements[i].tail.terms {
			if t.monomial == 0 && !below[t.component].isRelation {
				constants.add(t.component-int32(first), elements[i].tail.coeffs[n])
			}
		}
		if len(constants.columns) == 0 {
			continue
		}
		a.add(k.one(), constants)
		elements[i].isRelation = r.eliminate(a, below, first, &elements[i])
	}
	return nil
}

// eliminate reduces the constant part of e, which is in a, by the pivots so far.
// It reports whether something is left, and makes that a pivot.
func (r *resolver[C]) eliminate(a *accumulator[C], below level[C], first int, e *element[C]) bool {
	var (
		k     = r.field
		rest  vector[C] // the non-constant part
		p     *pivot[C]
		scale C
	)
	for column, c := range a.drain() {
		index := int32(first) + column
		auxiliary := term{component: int32(len(below)) + index}
		switch g := &below[index]; {
		case p != nil:
			c = k.mul(c, scale)
			p.constants.add(column, c)
			p.generator.add(term{component: index}, c)
		case g.pivot != nil:
			c = k.neg(c)
			a.add(c, g.pivot.constants)
			rest.add(auxiliary, c)
		default:
			p, scale = &pivot[C]{}, k.inv(c)
			p.generator.add(auxiliary, k.one())
			g.pivot = p
		}
	}
	if p == nil {
		return false
	}
	rest.add(e.lead, k.one())
	for n, t := range e.tail.terms {
		if t.monomial != 0 && !below[t.component].isRelation {
			rest.add(t, e.tail.coeffs[n])
		}
	}
	scale = k.neg(scale)
	for n, c := range rest.coeffs {
		rest.coeffs[n] = k.mul(c, scale)
	}
	p.auxiliary = rest
	return true
}

// minimalImages returns the images of a batch of minimal elements
// on the minimal generators of below, which position numbers.
func (r *resolver[C]) minimalImages(ctx context.Context, s *system[C], below, elements level[C], batch []int, position []int32) ([]vector[C], error) {
	s.reset(ctx, nil, func(t term) fate[C] {
		if i := int(t.component) - len(below); i >= 0 {
			return fate[C]{multiplier: t.monomial, tail: below[i].pivot.auxiliary, label: unreported}
		}
		switch g := &below[t.component]; {
		case g.pivot != nil:
			return fate[C]{multiplier: t.monomial, tail: g.pivot.generator, label: unreported}
		case g.isMinimal():
			return fate[C]{label: term{position[t.component], t.monomial}}
		default:
			return fate[C]{drop: true}
		}
	})
	for _, i := range batch {
		e := &elements[i]
		negated := vector[C]{slices.Concat(e.tail.terms, []term{e.lead}), slices.Concat(e.tail.coeffs, []C{r.field.one()})}
		for n, c := range negated.coeffs {
			negated.coeffs[n] = r.field.neg(c)
		}
		row, err := s.expand(0, negated)
		if err != nil {
			return nil, err
		}
		s.rows = append(s.rows, row)
	}
	return s.solve(r.field)
}
