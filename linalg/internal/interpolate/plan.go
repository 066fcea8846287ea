// Package interpolate finds the minors of a matrix of polynomials in few
// variables from their values at enough points.
//
// Variables that a grading of the matrix determines are set to 1. The others
// run over a grid that holds every monomial that a minor can have. The entries
// and their minors are evaluated at modp.Width points at a time, and the minors
// are interpolated modp.Width at a time. Over the integers this is done modulo
// enough primes to pass Hadamard's bound. Nothing rests on chance.
package interpolate

import (
	"math"
	"math/big"
	"slices"

	"m2lite/linalg/internal/laplace"
	"m2lite/ring/modp"
)

// An Entry is a polynomial with integer coefficients.
type Entry struct {
	// Exponents holds one vector for each term.
	Exponents    []int32
	Coefficients []big.Int
}

func (e *Entry) terms() int { return len(e.Coefficients) }

// A Matrix holds its entries row by row.
type Matrix struct {
	Rows, Columns, Vars int
	Entries             []Entry
}

const (
	// MaxVars is the most variables that a Matrix may have.
	MaxVars = 64

	maxExponent = 1 << 16
	maxDegree   = 4096    // the tables of interpolation grow with its square
	maxPoints   = 1 << 22 // in a grid
	maxLevel    = 1 << 20 // sub-minors of one size, in a shared expansion
)

// A Plan is the way to the minors of one size. The minor on the r-th set of
// rows and the c-th set of columns has the number r*(sets of columns) + c,
// counting sets as laplace.Subsets does.
type Plan struct {
	m        *Matrix
	size     int
	count    float64
	gradings []grading
	// The grid has a coordinate for each of the kept variables.
	kept []int
	shape
	points float64
	// shared chooses Laplace expansion over an elimination for each minor.
	shared bool
	// blockCost is for the minors at modp.Width points, from the entries' values.
	blockCost float64

	grid                *grid
	rowSets, columnSets [][]int
}

// NewPlan returns the plan for the minors of a size, from 1 up to the shorter
// side of m, or nil if no grid of a sensible size will do.
func NewPlan(m *Matrix, size int) *Plan {
	for _, e := range m.Entries {
		if len(e.Exponents) > 0 && (slices.Min(e.Exponents) < 0 || slices.Max(e.Exponents) > maxExponent) {
			return nil
		}
	}
	p := &Plan{m: m, size: size, count: laplace.Binomial(m.Rows, size) * laplace.Binomial(m.Columns, size)}
	bounds := make([]int, m.Vars)
	for v := range bounds {
		bounds[v] = m.degreeBound(size, []int{v})
	}
	p.gradings = m.gradings(bounds)
	box := 1.0
	for v, bound := range bounds {
		if !slices.ContainsFunc(p.gradings, func(g grading) bool { return g.variable == v }) {
			p.kept, p.bounds, box = append(p.kept, v), append(p.bounds, bound), box*float64(bound+2)
		}
	}
	// The box must fit the keys of newGrid.
	if box > 1<<62 || p.Degree() > maxDegree {
		return nil
	}
	// The last variable may be unlike the others, as the generator of a Galois field is.
	p.points = math.Inf(1)
	for summed := len(p.kept); summed >= max(0, len(p.kept)-1); summed-- {
		if s := (shape{p.bounds, summed, m.degreeBound(size, p.kept[:summed])}); s.points() < p.points {
			p.shape, p.points = s, s.points()
		}
	}
	if p.points > maxPoints {
		return nil
	}
	products, widest := laplace.Work(m.Rows, m.Columns, size)
	n := float64(size)
	expansion := products * (productCost + reductionCost/n)
	elimination := p.count * (n*n*n/3*productCost + 2*n*n*reductionCost + n*inversionCost)
	if p.shared = expansion < elimination && widest <= maxLevel; p.shared {
		p.blockCost = expansion
	} else {
		p.blockCost = elimination
	}
	return p
}

// Rough nanoseconds for steps on whole Lanes.
const (
	productCost   = 3.0
	reductionCost = 20.0
	inversionCost = 700.0
)

// Degree returns the largest degree in one variable. Interpolation modulo a
// prime needs a larger prime.
func (p *Plan) Degree() int {
	if len(p.bounds) == 0 {
		return 0
	}
	return slices.Max(p.bounds)
}

// Count returns the number of minors.
func (p *Plan) Count() int { return int(p.count) }

// Coefficients returns how many coefficients, zero or not, all minors have.
func (p *Plan) Coefficients() float64 { return p.count * p.points }

// Cost returns the rough nanoseconds that one prime takes.
func (p *Plan) Cost() float64 {
	terms := 0
	for _, e := range p.m.Entries {
		terms += e.terms() + 10
	}
	evaluation := math.Ceil(p.points/modp.Width) * (float64(terms)*productCost + p.blockCost)
	sweep := 0.0
	for _, b := range p.bounds {
		sweep += p.points * (float64(b)*productCost + 2*reductionCost)
	}
	degree := float64(p.Degree())
	return evaluation + sweep*(p.count/modp.Width+0.3) + 4*p.Coefficients() + 4*degree*degree + 10*float64(terms)
}

func (p *Plan) prepare() {
	p.grid = newGrid(p.shape)
	p.rowSets, p.columnSets = laplace.AllSubsets(p.m.Rows, p.size), laplace.AllSubsets(p.m.Columns, p.size)
}

// Sets returns the rows and the columns of a minor that has been computed.
func (p *Plan) Sets(minor int) (rows, columns []int) {
	return p.rowSets[minor/len(p.columnSets)], p.columnSets[minor%len(p.columnSets)]
}

// Degrees returns the degrees of a computed minor in the gradings that were used.
func (p *Plan) Degrees(minor int) []int64 {
	rows, columns := p.Sets(minor)
	degrees := make([]int64, len(p.gradings))
	for n, g := range p.gradings {
		for t := range p.size {
			degrees[n] += g.rows[rows[t]] + g.columns[columns[t]]
		}
	}
	return degrees
}

// Support returns the monomials that a minor of the given Degrees can have:
// the places of their coefficients, and their exponent vectors.
func (p *Plan) Support(degrees []int64) (places, exponents []int32) {
	vector := make([]int32, p.m.Vars)
	places, exponents = make([]int32, 0, p.grid.size), make([]int32, 0, p.grid.size*p.m.Vars)
	for i := range p.grid.size {
		if p.restore(vector, p.grid.point(i), degrees) {
			places, exponents = append(places, int32(i)), append(exponents, vector...)
		}
	}
	return places, exponents
}

// restore puts back the variables that were set to 1, if that can be done.
func (p *Plan) restore(vector, point []int32, degrees []int64) bool {
	for t, v := range p.kept {
		vector[v] = point[t]
	}
	for n, g := range p.gradings {
		rest, weight := degrees[n], g.weights[g.variable]
		for t, v := range p.kept {
			rest -= g.weights[v] * int64(point[t])
		}
		e := rest / weight
		if e*weight != rest || e < 0 || e > maxExponent*int64(p.size) {
			return false
		}
		vector[g.variable] = int32(e)
	}
	return true
}
