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
	if a.IsUnit() {
		return nil
	}
	blockers := a.byLastVariable(variables)
	m := make([]int32, a.vars)
	var path []int // positions in variables of the factors of m
	for steps := 1; ; steps++ {
		if steps%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		next, step := 0, Descend
		if len(path) > 0 {
			next = path[len(path)-1]
			if slices.ContainsFunc(blockers[power{next, m[variables[next]]}], func(g []int32) bool { return Divides(g, m) }) {
				step = Skip
			}
		}
		if step == Descend {
			step = visit(m)
		}
		if step == Skip {
			next = len(variables)
		}
		for next == len(variables) && len(path) > 0 {
			last := path[len(path)-1]
			m[variables[last]]--
			path, next = path[:len(path)-1], last+1
		}
		if step == Stop || next == len(variables) {
			return nil
		}
		m[variables[next]]++
		path = append(path, next)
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
