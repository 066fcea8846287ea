package monomial

import (
	"context"
	"slices"
)

// A Step tells Walk how to go on.
type Step int

// The steps of a walk.
const (
	// Descend goes on to the multiples of the monomial.
	Descend Step = iota
	// Skip leaves out the multiples that the walk would reach through it.
	Skip
	// Stop ends the walk.
	Stop
)

// Walk visits the standard monomials, those outside the ideal, in the given
// variables. The order is that of a dictionary whose words are the sorted lists
// of factors: 1, x, x^2, xy, y, y^2. The exponents are valid during the visit only.
func (a *Ideal) Walk(ctx context.Context, variables []int, visit func(exponents []int32) Step) error {
	return a.WalkFrom(ctx, variables, func([]int32) int32 { return 1 }, visit)
}

// WalkFrom is Walk, but multiplies a monomial m in the other variables by powers
// of the last one from the exponent least(m) on. So it reaches a high degree
// without visiting all below it.
func (a *Ideal) WalkFrom(ctx context.Context, variables []int, least func(m []int32) int32, visit func(exponents []int32) Step) error {
	m, blockers, last := make([]int32, a.vars), a.byLastVariable(variables), len(variables)-1
	steps := 0
	// enter visits m, which has just gained a factor of the variable at a position.
	enter := func(position int) Step {
		if steps++; steps%1024 == 0 && ctx.Err() != nil {
			return Stop
		}
		if slices.ContainsFunc(blockers[power{position, m[variables[position]]}], func(g []int32) bool { return Divides(g, m) }) {
			return Skip
		}
		return visit(m)
	}
	if a.IsUnit() || visit(m) != Descend || last < 0 {
		return nil
	}
	var path []int // positions in variables of the factors of m
	for next := 0; ; {
		step, v := Descend, variables[next]
		if next < last {
			m[v]++
			path, step = append(path, next), enter(next)
		} else {
			if m[v] = max(1, least(m)); m[v] > 1 && a.Contains(m) {
				step = Skip
			}
			for ; step == Descend; m[v]++ {
				step = enter(last)
			}
			m[v] = 0
		}
		if step == Stop || step == Skip && len(path) == 0 {
			return ctx.Err()
		}
		if step == Skip {
			top := path[len(path)-1]
			m[variables[top]]--
			path, next = path[:len(path)-1], top+1
		}
	}
}

type power struct {
	position int
	exponent int32
}

// byLastVariable files each generator under the step of a walk at which it can
// first divide the current monomial.
func (a *Ideal) byLastVariable(variables []int) map[power][][]int32 {
	filed := map[power][][]int32{}
	for _, g := range a.gens {
		for i, v := range slices.Backward(variables) {
			if g[v] > 0 {
				filed[power{i, g[v]}] = append(filed[power{i, g[v]}], g)
				break
			}
		}
	}
	return filed
}

// IsFiniteIn reports whether there are finitely many standard monomials in the
// given variables.
func (a *Ideal) IsFiniteIn(variables []int) bool {
	bounded := make([]bool, a.vars)
	for _, g := range a.gens {
		first := slices.IndexFunc(g, func(e int32) bool { return e > 0 })
		if first < 0 {
			return true
		}
		if !slices.ContainsFunc(g[first+1:], func(e int32) bool { return e > 0 }) {
			bounded[first] = true
		}
	}
	return !slices.ContainsFunc(variables, func(v int) bool { return !bounded[v] })
}
