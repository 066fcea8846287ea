package groebner

import (
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/groebner/internal/f4"
)

// This file has the choices of strategy.

const (
	// directEntries is the matrix work spent in an order that does not compare
	// degrees first, before going by way of GRevLex. It lets the input through that
	// is nearly a basis already.
	directEntries = 3000
	// swellingEntries replaces it over a fraction field, where each entry costs more than the last.
	swellingEntries = 300
	// denseDimension is the largest quotient ring that is converted by dense linear algebra.
	denseDimension = 8192
)

// patience returns the number of matrix entries after which a Run should turn to
// GRevLex, or 0 for never.
func (c *Computation) patience(limits Limits) int {
	if limits.HasDegree || limits.Pairs > 0 || limits.Until != nil {
		return 0
	}
	if (c.options.minimal || c.passive > 0) && !limits.attempt || c.module.comparesDegrees() || c.isHomogeneous() {
		return 0
	}
	entries, k := directEntries, c.module.Ring.Coefficients()
	if _, finite := k.(coeff.FiniteField); !finite && !c.module.Ring.HasIntegers() {
		entries = swellingEntries
	}
	for _, in := range c.inputs {
		for _, e := range in.vector {
			entries += 2 * e.Poly.Len()
		}
	}
	return entries
}

// comparesDegrees reports whether the order starts with a positive degree.
func (m Module) comparesDegrees() bool {
	if m.PositionFirst && m.Rank > 1 {
		return false
	}
	blocks := m.Ring.Order().Blocks()
	return m.Ring.Vars() < 2 || len(blocks[0].Weights) == m.Ring.Vars() && slices.Min(blocks[0].Weights) > 0
}

// schedule returns the grading by which the engine takes its work, and whether it
// needs sugar. Homogeneous input goes degree by degree. Otherwise an order that
// compares degrees first goes by those of the leading terms, and any other by sugar.
func (c *Computation) schedule() (shape f4.Shape, sugar bool) {
	m := c.module
	shape = f4.Shape{Rank: m.Rank, Passive: c.passive, PositionFirst: m.PositionFirst, Weights: m.Ring.Weights(), Shifts: m.Degrees}
	weights, graded := m.Ring.Order().GRevLexWeights()
	graded = graded && (m.Rank == 1 || !m.PositionFirst)
	level := !slices.ContainsFunc(m.Degrees, func(d int) bool { return d != m.Degrees[0] })
	switch {
	case graded && level && slices.Equal(weights, shape.Weights), c.isHomogeneous():
		return shape, false
	case graded && !c.options.minimal:
		shape.Weights, shape.Shifts = weights, nil
		return shape, false
	}
	return shape, true
}

// isHomogeneous reports whether the heft grades the ring and all the generators.
func (c *Computation) isHomogeneous() bool {
	inhomogeneous := func(v ring.Vector) bool {
		low, high := c.module.degreeRange(v)
		return low < high
	}
	return !slices.ContainsFunc(c.inputs, func(in input) bool { return inhomogeneous(in.vector) }) &&
		!slices.ContainsFunc(c.start, inhomogeneous) && !slices.ContainsFunc(asVectors(c.module.Ring.Basis()), inhomogeneous)
}

// degreeRange returns the least and greatest heft of the terms of v in the
// module's components, or zeros if there are none.
func (m Module) degreeRange(v ring.Vector) (low, high int) {
	for i, e := range v {
		if e.Row >= m.Rank {
			break
		}
		l, h := e.Poly.WeightRange(m.Ring.Weights())
		l, h = l+m.degree(e.Row), h+m.degree(e.Row)
		if i == 0 {
			low, high = l, h
		}
		low, high = min(low, l), max(high, h)
	}
	return low, high
}

func (m Module) degree(component int) int {
	if m.Degrees == nil {
		return 0
	}
	return m.Degrees[component]
}
