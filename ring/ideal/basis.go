package ideal

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"m2lite/ring"
	"m2lite/ring/monomial"
)

// BasisOptions select a part of a vector space basis.
type BasisOptions struct {
	// Low and High bound the first components of the degree; nil is no bound.
	// Bounds of more than one component must be equal.
	Low, High ring.Degree
	// Variables are those that may occur; nil means all. Of those, a variable
	// whose bounded components of the degree are all 0 is left out, unless the
	// whole degree is bounded and the ring is finite in the variables of degree 0.
	Variables []int
	// Limit, if positive, is the most elements to return.
	Limit int
	// None asks for no elements at all.
	None bool
}

// A BasisElement is a monomial times a generator of a module.
type BasisElement struct {
	Component int
	Exponents []int32
}

// StandardBasis returns the standard monomials of the direct sum of the quotients
// of r's polynomial ring by the monomial ideals, generated in the given degrees.
func StandardBasis(ctx context.Context, r *ring.Ring, leads []*monomial.Ideal, degrees []ring.Degree, opt BasisOptions) ([]BasisElement, error) {
	length := max(len(opt.Low), len(opt.High))
	switch {
	case length > r.DegreeLength():
		return nil, errors.New("expected the degree bound to be no longer than the ring's degrees")
	case length > 1 && !opt.Low.Equal(opt.High):
		return nil, errors.New("expected equal bounds for a degree of several components")
	case opt.None:
		return nil, nil
	}
	variables, heft := opt.variables(r)
	near, far := opt.Low, opt.High // by heft
	if length == 1 && heft != nil && heft[0] < 0 {
		near, far = far, near
	}
	bounded, bound := heft != nil && far != nil, 0
	if bounded {
		if bound = dot(far, heft); bound >= math.MaxInt32 && !finiteIn(leads, variables) {
			return nil, monomial.ErrOverflow
		}
	} else if !finiteIn(leads, variables) {
		return nil, errors.New("the module is not finite over the base in these degrees")
	}
	countable := opt.Limit == 0 && len(variables) == r.Vars()
	// A monomial of the last degree has more multiples there only by variables of degree 0.
	last := bound
	if slices.ContainsFunc(variables, func(v int) bool { return r.Degrees()[v].IsZero() }) {
		last++
	}
	if countable && bounded && bound >= largeBasis {
		if err := checkPiece(ctx, r, leads, degrees, opt.High); err != nil {
			return nil, err
		}
	}
	var basis []BasisElement
	for component, lead := range leads {
		if opt.Limit > 0 && len(basis) == opt.Limit {
			break
		}
		var tooLarge error
		degree := make(ring.Degree, length)
		findDegree := func(m []int32) {
			copy(degree, degrees[component])
			for _, v := range variables {
				for i := range degree {
					degree[i] += int(m[v]) * r.Degrees()[v][i]
				}
			}
		}
		least := func(m []int32) int32 {
			if !bounded || near == nil {
				return 1
			}
			findDegree(m)
			step := dot(r.Degrees()[variables[len(variables)-1]][:length], heft)
			if step == 0 {
				return 1
			}
			return int32(min(max(1, (dot(near, heft)-dot(degree, heft))/step), math.MaxInt32))
		}
		err := lead.WalkFrom(ctx, variables, least, func(m []int32) monomial.Step {
			findDegree(m)
			if (opt.Low == nil || slices.Compare(opt.Low, degree) <= 0) && (opt.High == nil || slices.Compare(degree, opt.High) <= 0) {
				if basis = append(basis, BasisElement{component, slices.Clone(m)}); len(basis) == opt.Limit {
					return monomial.Stop
				}
				if len(basis) == largeBasis && countable {
					if tooLarge = checkPiece(ctx, r, leads, degrees, opt.High); tooLarge != nil {
						return monomial.Stop
					}
				}
			}
			if bounded && dot(degree, heft) >= last {
				return monomial.Skip
			}
			return monomial.Descend
		})
		if err := cmp.Or(err, tooLarge); err != nil {
			return nil, err
		}
	}
	return basis, nil
}

func finiteIn(leads []*monomial.Ideal, variables []int) bool {
	return !slices.ContainsFunc(leads, func(lead *monomial.Ideal) bool { return !lead.IsFiniteIn(variables) })
}

// largeBasis is the length at which it pays to count a basis before going on.
const largeBasis = 1 << 16

// checkPiece refuses a degree whose piece is too large to list.
func checkPiece(ctx context.Context, r *ring.Ring, leads []*monomial.Ideal, degrees []ring.Degree, d ring.Degree) error {
	if len(d) != r.DegreeLength() || r.Heft() == nil {
		return nil
	}
	h, err := NewHilbert(ctx, r, leads, degrees)
	if err != nil {
		return err
	}
	count, err := h.Function(ctx, d)
	if errors.Is(err, errLongSeries) {
		return nil
	}
	if err == nil && count.Cmp(big.NewInt(maxGenerators)) > 0 {
		return fmt.Errorf("the basis would have %v elements in one degree, and the limit is %d", count, maxGenerators)
	}
	return err
}

func dot(d ring.Degree, form []int) int { return d.Dot(form[:len(d)]) }

// VariablesIn returns the variables of r that may occur in the basis.
func (opt BasisOptions) VariablesIn(r *ring.Ring) []int {
	variables, _ := opt.variables(r)
	return variables
}

// variables also returns a linear form on the bounded components of the degree
// that is positive on each variable not of degree 0, if there is one.
func (opt BasisOptions) variables(r *ring.Ring) (variables, heft []int) {
	length := max(len(opt.Low), len(opt.High))
	var weightless []int
	grading := ring.Spec{Coefficients: r.Coefficients(), DegreeLength: length}
	for v, d := range r.Degrees() {
		switch {
		case opt.Variables != nil && !slices.Contains(opt.Variables, v):
		case length > 0 && d[:length].IsZero():
			weightless = append(weightless, v)
		default:
			variables = append(variables, v)
			grading.Names, grading.Degrees = append(grading.Names, r.Spec().Names[v]), append(grading.Degrees, d[:length])
		}
	}
	if graded, err := grading.New(); err == nil && length > 0 && len(variables) > 0 {
		heft = graded.Heft()
	}
	if len(weightless) > 0 && length == r.DegreeLength() && New(r.Ambient(), r.Basis()...).LeadsOfGenerators().IsFiniteIn(weightless) {
		variables = slices.Sorted(slices.Values(append(variables, weightless...)))
	}
	return variables, heft
}
