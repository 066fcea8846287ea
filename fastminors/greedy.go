package fastminors

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"m2lite/fastminors/internal/minor"
	"m2lite/linalg"
	"m2lite/ring"
)

// An entry is a nonzero entry of the matrix that is being searched.
type entry struct {
	row, column int
	poly        *ring.Poly
	// raised counts the linear forms by which the GRevLex methods imagine it
	// multiplied, so that they do not choose the same submatrix for ever.
	raised int32
	// key is its rank in the present order: keys compare lexicographically.
	key []int32
}

// A greedy chooses submatrices entry by entry.
type greedy struct {
	matrix  *linalg.Matrix
	entries []*entry
	random  *rand.Rand
	// perturbed counts the GRevLex choices since the entries were last reset.
	perturbed int
}

func newGreedy(m *linalg.Matrix, random *rand.Rand) *greedy {
	g := &greedy{matrix: m, random: random}
	for j, column := range m.Columns() {
		for _, e := range column {
			g.entries = append(g.entries, &entry{row: e.Row, column: j, poly: e.Poly})
		}
	}
	return g
}

// choose returns a submatrix that fits the matrix, by any method but Points.
func (g *greedy) choose(size int, method Method) minor.Submatrix {
	switch method {
	case Random:
		return g.fill(minor.Submatrix{}, size)
	case RandomNonzero:
		return g.best(size, func(_, _ *entry) int { return 0 })
	}
	s := g.inOrder(size, method, g.random.Perm(g.matrix.Ring().Vars()))
	if method.isGRevLex() {
		g.perturb(s, method)
	}
	return s
}

func (m Method) isGRevLex() bool {
	return m == GRevLexLargest || m == GRevLexSmallest || m == GRevLexSmallestTerm
}

func (m Method) direction() int {
	if m == LexLargest || m == GRevLexLargest {
		return -1
	}
	return 1
}

// inOrder applies a greedy method, with the variables listed from the largest down.
func (g *greedy) inOrder(size int, method Method, variables []int) minor.Submatrix {
	term := 1 // the leading term stands for an entry
	if method == LexSmallestTerm || method == GRevLexSmallestTerm {
		term = -1
	}
	for _, e := range g.entries {
		_, e.key = extremeTerm(e.poly, term, variables, method.isGRevLex())
		if method.isGRevLex() {
			e.key[0] += e.raised
		}
	}
	return g.best(size, func(a, b *entry) int { return method.direction() * slices.Compare(a.key, b.key) })
}

// extremeTerm returns the place and the key of the largest (sign 1) or smallest
// (-1) term of f, for Lex or GRevLex with the variables listed from the largest down.
func extremeTerm(f *ring.Poly, sign int, variables []int, grevlex bool) (place int, extreme []int32) {
	key := make([]int32, 0, len(variables)+1)
	for i, exponents := range f.Terms() {
		if key = orderKey(key[:0], exponents, variables, grevlex); i == 0 || slices.Compare(key, extreme) == sign {
			place, extreme = i, append(extreme[:0], key...)
		}
	}
	return place, extreme
}

func orderKey(key, exponents []int32, variables []int, grevlex bool) []int32 {
	if !grevlex {
		for _, v := range variables {
			key = append(key, exponents[v])
		}
		return key
	}
	key = append(key, int32(ring.Weight(exponents, nil)))
	for _, v := range slices.Backward(variables) {
		key = append(key, -exponents[v])
	}
	return key
}

// perturb makes the entries of s less attractive, and now and then resets them all.
func (g *greedy) perturb(s minor.Submatrix, method Method) {
	const period = 6
	g.perturbed = (g.perturbed + 1) % period
	chosen := slices.Repeat([]int{-1}, g.matrix.NumRows()) // the column of each row
	for i, row := range s.Rows {
		chosen[row] = s.Columns[i]
	}
	for _, e := range g.entries {
		if g.perturbed == 0 {
			e.raised = 0
		} else if chosen[e.row] == e.column {
			e.raised += int32(method.direction())
		}
	}
}

// byDegree takes entries of the least (direction 1) or greatest (-1) degree, and
// among those the least or greatest in the ring's own order.
func (g *greedy) byDegree(size, direction int) minor.Submatrix {
	weights := g.matrix.Ring().Weights()
	for _, e := range g.entries {
		_, degree := e.poly.WeightRange(weights)
		e.key = append(e.key[:0], int32(degree))
	}
	return g.best(size, func(a, b *entry) int {
		return direction * cmp.Or(slices.Compare(a.key, b.key), a.poly.CompareLead(b.poly))
	})
}

// best takes the first entries in an order that share no row or column. Ties
// are broken at random.
func (g *greedy) best(size int, compare func(a, b *entry) int) minor.Submatrix {
	g.random.Shuffle(len(g.entries), func(i, j int) { g.entries[i], g.entries[j] = g.entries[j], g.entries[i] })
	slices.SortStableFunc(g.entries, compare)
	var s minor.Submatrix
	rowTaken, columnTaken := make([]bool, g.matrix.NumRows()), make([]bool, g.matrix.NumColumns())
	for _, e := range g.entries {
		if s.Size() < size && !rowTaken[e.row] && !columnTaken[e.column] {
			s.Rows, s.Columns = append(s.Rows, e.row), append(s.Columns, e.column)
			rowTaken[e.row], columnTaken[e.column] = true, true
		}
	}
	return g.fill(s, size)
}

// fill enlarges s by random rows and columns.
func (g *greedy) fill(s minor.Submatrix, size int) minor.Submatrix {
	more := func(chosen []int, n int) []int {
		if len(chosen) == size {
			return chosen
		}
		taken := make([]bool, n)
		for _, i := range chosen {
			taken[i] = true
		}
		others := slices.DeleteFunc(g.random.Perm(n), func(i int) bool { return taken[i] })
		return slices.Concat(chosen, others[:size-len(chosen)])
	}
	return minor.Submatrix{Rows: more(s.Rows, g.matrix.NumRows()), Columns: more(s.Columns, g.matrix.NumColumns())}
}
