package interpolate

import (
	"context"

	"m2lite/ring/coeff"
	"m2lite/ring/modp"
)

// A shape bounds each variable, and the sum of the first few.
type shape struct {
	bounds        []int
	summed, total int
}

// A grid is the set of exponent vectors of a shape. The same vectors serve as
// the points of evaluation.
//
// A grid holds every vector below one of its own. On such a set Newton's
// interpolation goes one variable at a time: divided differences along the
// lines of each direction, then the change from Newton's basis to monomials
// along the same lines. In n variables this needs n! times fewer points than
// the surrounding box.
type grid struct {
	vars, size int
	points     []int32   // size vectors, in lexicographic order
	lines      [][]int32 // the points of each line, direction by direction
}

// points returns the size of the grid.
func (s shape) points() float64 {
	// below[d] counts the vectors of sum at most d.
	below := make([]float64, s.total+1)
	for d := range below {
		below[d] = 1
	}
	for _, b := range s.bounds[:s.summed] {
		for d := 1; d <= s.total; d++ {
			below[d] += below[d-1]
		}
		for d := s.total; d > b; d-- {
			below[d] -= below[d-b-1]
		}
	}
	count := below[s.total]
	for _, b := range s.bounds[s.summed:] {
		count *= float64(b + 1)
	}
	return count
}

func newGrid(s shape) *grid {
	g := &grid{vars: len(s.bounds)}
	// A key reads a point as a number, with room to add 1 to each digit.
	steps := make([]uint64, g.vars)
	for v, step := g.vars-1, uint64(1); v >= 0; v-- {
		steps[v], step = step, step*uint64(s.bounds[v]+2)
	}
	var keys []uint64
	point := make([]int32, g.vars)
	var walk func(v, left int, key uint64)
	walk = func(v, left int, key uint64) {
		if v == g.vars {
			g.points, keys = append(g.points, point...), append(keys, key)
			return
		}
		if v >= s.summed {
			left = s.bounds[v]
		}
		for e := range min(s.bounds[v], left) + 1 {
			point[v] = int32(e)
			walk(v+1, left-e, key+uint64(e)*steps[v])
		}
	}
	walk(0, s.total, 0)
	g.size = len(keys)
	for v, step := range steps {
		g.addLines(v, keys, step)
	}
	return g
}

func (g *grid) point(i int) []int32 { return g.points[i*g.vars : (i+1)*g.vars] }

// addLines adds the lines in the direction of variable v that have more than one
// point. The keys increase, and a step along a line adds the same to each.
func (g *grid) addLines(v int, keys []uint64, step uint64) {
	next, j := make([]int32, g.size), 0
	for i, key := range keys {
		for j < g.size && keys[j] < key+step {
			j++
		}
		if j < g.size && keys[j] == key+step {
			next[i] = int32(j)
		}
	}
	members := make([]int32, 0, g.size)
	for i := range g.size {
		if g.points[i*g.vars+v] != 0 || next[i] == 0 {
			continue
		}
		start := len(members)
		members = append(members, int32(i))
		for j := next[i]; j != 0; j = next[j] {
			members = append(members, j)
		}
		g.lines = append(g.lines, members[start:])
	}
}

// newtonTables holds the two triangular matrices of interpolation at 0, 1, 2, ...
type newtonTables struct {
	field *modp.LaneField
	// differences[j][i] is the weight of the value at i in the j-th divided difference.
	differences [][]uint32
	// stirling[i][j-i] is the coefficient of x^i in x(x-1)...(x-j+1).
	stirling [][]uint32
}

// newNewtonTables needs a prime above the degree.
func newNewtonTables(k coeff.PrimeField, degree int) *newtonTables {
	t := &newtonTables{field: modp.NewLaneField(k.P), differences: make([][]uint32, degree+1), stirling: make([][]uint32, degree+1)}
	inverseFactorials, factorial := make([]uint32, degree+1), uint32(1)
	for i := 1; i <= degree; i++ {
		factorial = k.Mul32(factorial, uint32(i))
	}
	inverseFactorials[degree] = k.Inv32(factorial)
	for i := degree; i > 0; i-- {
		inverseFactorials[i-1] = k.Mul32(inverseFactorials[i], uint32(i))
	}
	alternating := make([]uint32, degree+1)
	for i, f := range inverseFactorials {
		if alternating[i] = f; i%2 == 1 {
			alternating[i] = k.P - f
		}
	}
	cells := make([]uint32, (degree+1)*(degree+2))
	for j := range degree + 1 {
		t.differences[j], t.stirling[j], cells = cells[:j+1], cells[j+1:degree+2], cells[degree+2:]
		for i := range j + 1 {
			t.differences[j][i] = k.Mul32(inverseFactorials[i], alternating[j-i])
		}
		t.stirling[j][0] = 1
		for i := 1; i < j; i++ {
			t.stirling[i][j-i] = k.Sub32(t.stirling[i-1][j-i], k.Mul32(uint32(j-1), t.stirling[i][j-1-i]))
		}
	}
	return t
}

// sweep turns values into coefficients in place, by calls that set the cell at
// a point to a weighted sum of cells.
func (g *grid) sweep(ctx context.Context, t *newtonTables, set func(point int32, weights []uint32, at []int32)) error {
	for n, line := range g.lines {
		if n%64 == 63 && ctx.Err() != nil {
			return ctx.Err()
		}
		for j := len(line) - 1; j > 0; j-- {
			set(line[j], t.differences[j], line[:j+1])
		}
	}
	for n, line := range g.lines {
		if n%64 == 63 && ctx.Err() != nil {
			return ctx.Err()
		}
		for i := 1; i < len(line)-1; i++ {
			set(line[i], t.stirling[i], line[i:])
		}
	}
	return nil
}

// fewPolynomials is the most for which one at a time beats filling the lanes.
const fewPolynomials = 4

// interpolate replaces the values of up to modp.Width polynomials by their
// coefficients. Each polynomial takes one lane of the scratch space.
func (g *grid) interpolate(ctx context.Context, t *newtonTables, polynomials [][]uint32, scratch *[]modp.Lanes) error {
	if len(polynomials) <= fewPolynomials {
		for _, f := range polynomials {
			err := g.sweep(ctx, t, func(point int32, weights []uint32, at []int32) { f[point] = t.field.Sum(weights, f, at) })
			if err != nil {
				return err
			}
		}
		return nil
	}
	if *scratch == nil {
		*scratch = make([]modp.Lanes, g.size)
	}
	cells := *scratch
	for start := 0; start < g.size; start += modp.Width {
		tile := cells[start:min(start+modp.Width, g.size)]
		for l, f := range polynomials {
			for i, x := range f[start : start+len(tile)] {
				tile[i][l%modp.Width] = x
			}
		}
	}
	err := g.sweep(ctx, t, func(point int32, weights []uint32, at []int32) { t.field.Combine(&cells[point], weights, cells, at) })
	for start := 0; start < g.size; start += modp.Width {
		tile := cells[start:min(start+modp.Width, g.size)]
		for l, f := range polynomials {
			f = f[start : start+len(tile)]
			for i := range f {
				f[i] = tile[i][l%modp.Width]
			}
		}
	}
	return err
}
