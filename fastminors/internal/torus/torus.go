// Package torus finds the gradings for which given polynomials are homogeneous.
// Each is an action of the multiplicative group on the polynomials' zero set.
package torus

import (
	"math"
	"slices"
)

// maxWeight keeps sums of weights far from overflow. Forgetting a grading with
// larger weights loses speed, never truth.
const maxWeight = 1 << 12

// Gradings is an immutable list of independent weight vectors.
type Gradings [][]int

// maxVariables limits the search for all gradings, whose cost is cubic.
const maxVariables = 200

// All returns the gradings of n variables that nothing constrains yet; for very
// many variables, only the standard one.
func All(n int) Gradings {
	if n > maxVariables {
		return Gradings{slices.Repeat([]int{1}, n)}
	}
	g := make(Gradings, n)
	for i := range g {
		g[i] = make([]int, n)
		g[i][i] = 1
	}
	return g
}

// Equating keeps the gradings that give two monomials the same degree.
func (g Gradings) Equating(a, b []int32) Gradings {
	return g.kernel(func(w []int) int {
		sum := 0
		for v, weight := range w {
			sum += weight * int(a[v]-b[v])
		}
		return sum
	})
}

// Fixing keeps the gradings that give variable v degree 0.
func (g Gradings) Fixing(v int) Gradings { return g.kernel(func(w []int) int { return w[v] }) }

// Moves reports whether variable v has a nonzero degree in some grading.
func (g Gradings) Moves(v int) bool {
	return slices.ContainsFunc(g, func(w []int) bool { return w[v] != 0 })
}

func (g Gradings) kernel(form func(w []int) int) Gradings {
	pivot := slices.IndexFunc(g, func(w []int) bool { return form(w) != 0 })
	if pivot < 0 {
		return g
	}
	kept, a := slices.Clone(g[:pivot]), form(g[pivot])
	for _, w := range g[pivot+1:] {
		b := form(w)
		if b != 0 {
			w = slices.Clone(w)
			for v := range w {
				w[v] = a*w[v] - b*g[pivot][v]
			}
		}
		if b == 0 || makePrimitive(w) {
			kept = append(kept, w)
		}
	}
	return kept
}

// makePrimitive divides w by its content, and reports whether it is then small.
func makePrimitive(w []int) bool {
	content := 0
	for _, x := range w {
		for x = max(x, -x); x != 0; {
			content, x = x, content%x
		}
	}
	for v := range w {
		w[v] /= max(content, 1)
	}
	return slices.Max(w) <= maxWeight && slices.Min(w) >= -maxWeight
}

// Positive looks for a grading with all weights positive, and returns nil if it
// finds none. It projects back and forth between the space of gradings and the
// weights that are at least 1, and rounds; the result is checked exactly.
func (g Gradings) Positive() []int {
	if len(g) == 0 {
		return nil
	}
	orthogonal, inBasis := g.orthogonalize()
	point := slices.Repeat([]float64{1}, len(g[0]))
	for range 64 {
		coordinates, projection := make([]float64, len(g)), make([]float64, len(point))
		for i, u := range orthogonal {
			c := dot(u, point) / dot(u, u)
			addMultiple(projection, c, u)
			addMultiple(coordinates, c, inBasis[i])
		}
		for _, scale := range []float64{1, 2, 3, 4, 6, 12, 60} {
			if w := g.combination(coordinates, scale); slices.Min(w) > 0 && makePrimitive(w) {
				return w
			}
		}
		for v, x := range projection {
			point[v] = max(x, 2-x)
		}
	}
	return nil
}

func (g Gradings) combination(coordinates []float64, scale float64) []int {
	sum := make([]int, len(g[0]))
	for i, w := range g {
		c := int(math.Round(max(-maxWeight, min(coordinates[i]*scale, maxWeight))))
		for v := range sum {
			sum[v] += c * w[v]
		}
	}
	return sum
}

// orthogonalize is Gram-Schmidt; it also writes each new vector in terms of g.
func (g Gradings) orthogonalize() (orthogonal, inBasis [][]float64) {
	for i, w := range g {
		u, coordinates := make([]float64, len(w)), make([]float64, len(g))
		for v, x := range w {
			u[v] = float64(x)
		}
		coordinates[i] = 1
		for j, earlier := range orthogonal {
			c := -dot(u, earlier) / dot(earlier, earlier)
			addMultiple(u, c, earlier)
			addMultiple(coordinates, c, inBasis[j])
		}
		orthogonal, inBasis = append(orthogonal, u), append(inBasis, coordinates)
	}
	return orthogonal, inBasis
}

func dot(a, b []float64) float64 {
	sum := 0.0
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

func addMultiple(sum []float64, c float64, a []float64) {
	for i, x := range a {
		sum[i] += c * x
	}
}
