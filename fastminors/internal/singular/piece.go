package singular

import (
	"context"
	"slices"

	"m2lite/fastminors/internal/minor"
	"m2lite/fastminors/internal/torus"
	"m2lite/fastminors/internal/variety"
	"m2lite/ring"
)

// A piece is the question "is the dimension of {equations = 0, matrix has rank
// below rank} at most bound?". A variable that was set to 0 or 1 occurs in just
// one equation, which makes it 0, so that it adds nothing to the dimension.
// Pieces share their slices, and replace them instead of changing them.
type piece struct {
	ring        *ring.Ring
	equations   []*ring.Poly
	matrix      matrix
	rank, bound int
	// pivots are the rows and columns of the Jacobian that have been eliminated.
	pivots   minor.Submatrix
	gradings torus.Gradings
	// cone says that one of the gradings is positive.
	cone        bool
	zeros, ones []int
	// quotient, if not nil, already has the Groebner basis of the equations.
	quotient *ring.Ring
}

func (p piece) variety(ctx context.Context) (*variety.Variety, error) {
	if p.quotient != nil {
		return variety.Of(ctx, p.quotient, p.ring, p.bound)
	}
	return variety.New(ctx, p.ring, p.equations, p.bound)
}

// withZeros returns the part where the variables vanish.
func (p piece) withZeros(variables ...int) piece {
	restrict := func(f *ring.Poly) *ring.Poly {
		if !mentions(f, variables...) {
			return f
		}
		return f.Select(func(exponents []int32) bool {
			return !slices.ContainsFunc(variables, func(v int) bool { return exponents[v] > 0 })
		})
	}
	p.substitute(restrict, variables...)
	p.zeros = slices.Concat(p.zeros, variables)
	return p
}

// withOne returns the part where x = 1, which stands for the part where x ≠ 0.
func (p piece) withOne(ctx context.Context, x int) (piece, error) {
	var failure error
	p.substitute(func(f *ring.Poly) *ring.Poly {
		if !mentions(f, x) {
			return f
		}
		g, err := p.ring.Transform(ctx, f, func(dst, src []int32) bool {
			copy(dst, src)
			dst[x] = 0
			return true
		})
		if err != nil {
			failure, g = err, f
		}
		return g
	}, x)
	p.bound, p.gradings, p.cone = max(p.bound-1, -1), p.gradings.Fixing(x), false
	p.ones = append(slices.Clip(p.ones), x)
	return p, failure
}

func (p *piece) substitute(image func(*ring.Poly) *ring.Poly, variables ...int) {
	equations := make([]*ring.Poly, 0, len(p.equations)+len(variables))
	for _, f := range p.equations {
		if g := image(f); !g.IsZero() {
			equations = append(equations, g)
		}
	}
	for _, v := range variables {
		equations = append(equations, p.ring.Var(v))
	}
	p.equations, p.matrix, p.quotient = equations, p.matrix.mapped(image), nil
}

func mentions(f *ring.Poly, variables ...int) bool {
	for i := range f.Len() {
		for _, v := range variables {
			if f.Exponent(i, v) > 0 {
				return true
			}
		}
	}
	return false
}

// powerOf returns the variable of which term i of f is a power, or -1.
func powerOf(f *ring.Poly, i int) int {
	variable := -1
	for v := range f.Ring().Vars() {
		if f.Exponent(i, v) > 0 {
			if variable >= 0 {
				return -1
			}
			variable = v
		}
	}
	return variable
}

// tidy sets a variable to zero while some power of it is an equation. It
// reports whether the piece is plainly empty.
func (p *piece) tidy(ctx context.Context) (empty bool, err error) {
	for {
		var nilpotent []int
		for _, f := range p.equations {
			if f.Len() != 1 {
				continue
			}
			if f.IsConstant() {
				return true, nil
			}
			if v := powerOf(f, 0); v >= 0 && !slices.Contains(slices.Concat(p.zeros, p.ones, nilpotent), v) {
				nilpotent = append(nilpotent, v)
			}
		}
		if nilpotent == nil {
			return false, ctx.Err()
		}
		*p = p.withZeros(nilpotent...)
	}
}

// containsAxis reports whether the equations of a cone vanish on the axis of v.
func (p piece) containsAxis(v int) bool {
	return !slices.ContainsFunc(p.equations, func(f *ring.Poly) bool {
		for i := range f.Len() {
			if f.Exponent(i, v) > 0 && powerOf(f, i) == v {
				return true
			}
		}
		return false
	})
}

// chartVariable returns the variable that may be set to 1 and then gives the
// most constant pivots, or -1 if none gives any.
func (p piece) chartVariable() int {
	best, most := -1, 0
	for v, yield := range p.matrix.yields(p.ring.Vars()) {
		if yield > most && p.gradings.Moves(v) {
			best, most = v, yield
		}
	}
	return best
}

// eliminate pivots on constant entries until there are none or the rank is reached.
func (p *piece) eliminate(ctx context.Context) (err error) {
	for p.rank > 0 && err == nil {
		i, j := p.matrix.constantPivot()
		if i < 0 {
			break
		}
		p.pivots = p.pivots.With(p.matrix.rows[i], p.matrix.columns[j])
		if p.rank--; p.rank > 0 {
			p.matrix, err = p.matrix.complement(ctx, i, j)
		}
	}
	return err
}

// inJacobian returns the submatrix of the Jacobian whose determinant is, on the
// piece, a constant times that of the given submatrix of the piece's matrix.
func (p piece) inJacobian(s minor.Submatrix) minor.Submatrix {
	whole := p.pivots
	for i, row := range s.Rows {
		whole = whole.With(p.matrix.rows[row], p.matrix.columns[s.Columns[i]])
	}
	return whole
}
