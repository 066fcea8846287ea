package interpolate

import (
	"cmp"
	"slices"
)

// A grading gives weights to the variables, and degrees to the rows and
// columns, that make the matrix homogeneous. Then so is each minor, and the
// exponent of one variable follows from the others: it can be set to 1.
type grading struct {
	variable      int // the one set to 1; it has weight 0 in the other gradings
	weights       []int64
	rows, columns []int64
}

// maxWeight keeps degrees far from overflow. A grading that needs more is given up.
const maxWeight = 1 << 16

// gradings returns a basis of all gradings of m. Given a choice, it sets the
// variables with the largest bounds to 1.
func (m *Matrix) gradings(bounds []int) []grading {
	var found []grading
	for v := range m.Vars {
		found = append(found, grading{variable: v, weights: make([]int64, m.Vars)})
		found[v].weights[v] = 1
	}
	slices.SortStableFunc(found, func(a, b grading) int { return cmp.Compare(bounds[a.variable], bounds[b.variable]) })
	potentials := m.potentials()
	difference := make([]int64, m.Vars)
	for n, e := range m.Entries {
		row, column := potentials[n/m.Columns], potentials[m.Rows+n%m.Columns]
		for t := 0; t < e.terms() && len(found) > 0; t++ {
			for v, x := range e.Exponents[t*m.Vars : (t+1)*m.Vars] {
				difference[v] = int64(x) - row[v] - column[v]
			}
			found = orthogonal(found, difference)
		}
	}
	for i := range found {
		degrees := make([]int64, len(potentials))
		for n, p := range potentials {
			degrees[n] = dot(found[i].weights, p)
		}
		found[i].rows, found[i].columns = degrees[:m.Rows], degrees[m.Rows:]
	}
	return found
}

// potentials returns exponent vectors for the rows, then the columns, that add
// up to a monomial of each entry on a spanning forest of the nonzero entries.
func (m *Matrix) potentials() [][]int64 {
	potentials := make([][]int64, m.Rows+m.Columns)
	var spread func(node int)
	spread = func(node int) {
		for other := range potentials {
			row, column := min(node, other), max(node, other)-m.Rows
			if potentials[other] != nil || row >= m.Rows || column < 0 || m.Entries[row*m.Columns+column].terms() == 0 {
				continue
			}
			potentials[other] = make([]int64, m.Vars)
			for v, x := range m.Entries[row*m.Columns+column].Exponents[:m.Vars] {
				potentials[other][v] = int64(x) - potentials[node][v]
			}
			spread(other)
		}
	}
	for node := range potentials {
		if potentials[node] == nil {
			potentials[node] = make([]int64, m.Vars)
			spread(node)
		}
	}
	return potentials
}

// orthogonal cuts the gradings down to those that give the vector degree 0: the
// first that does not is eliminated from the others, and its variable is kept.
func orthogonal(gradings []grading, vector []int64) []grading {
	first := slices.IndexFunc(gradings, func(g grading) bool { return dot(g.weights, vector) != 0 })
	if first < 0 {
		return gradings
	}
	pivot := gradings[first].weights
	a := dot(pivot, vector)
	return slices.DeleteFunc(slices.Delete(gradings, first, first+1), func(g grading) bool {
		b := dot(g.weights, vector)
		if b == 0 {
			return false
		}
		if max(a, -a, b, -b) > 1<<40 {
			return true // the new weights might overflow
		}
		var content int64
		for v, w := range g.weights {
			g.weights[v] = a*w - b*pivot[v]
			for x := g.weights[v]; x != 0; {
				content, x = x, content%x
			}
		}
		for v := range g.weights {
			g.weights[v] /= content
		}
		return slices.Max(g.weights) > maxWeight || slices.Min(g.weights) < -maxWeight
	})
}

func dot(a, b []int64) (sum int64) {
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

// degreeBound bounds the degree in some variables of the minors of a size.
func (m *Matrix) degreeBound(size int, variables []int) int {
	degrees := make([]int, len(m.Entries))
	for n, e := range m.Entries {
		degrees[n] = -1
		for t := range e.terms() {
			degree := 0
			for _, v := range variables {
				degree += int(e.Exponents[t*m.Vars+v])
			}
			degrees[n] = max(degrees[n], degree)
		}
	}
	byRows := splitBound(size, m.Rows, m.Columns, func(i, j int) int { return degrees[i*m.Columns+j] })
	byColumns := splitBound(size, m.Columns, m.Rows, func(j, i int) int { return degrees[i*m.Columns+j] })
	return max(0, min(byRows, byColumns))
}

// splitBound finds numbers with degree(i, j) <= first[i] + second[j] wherever
// the degree is not negative, and adds up the largest of each kind.
func splitBound(size, m, n int, degree func(i, j int) int) int {
	const none = -1 << 24 // for a line of zeros, which kills any minor
	first, second := make([]int, m), slices.Repeat([]int{none}, n)
	for i := range m {
		for j := range n {
			first[i] = max(first[i], degree(i, j))
		}
		for j := range n {
			if d := degree(i, j); d >= 0 {
				second[j] = max(second[j], d-first[i])
			}
		}
	}
	slices.Sort(first)
	slices.Sort(second)
	bound := 0
	for t := 1; t <= size; t++ {
		bound += first[m-t] + second[n-t]
	}
	return bound
}
