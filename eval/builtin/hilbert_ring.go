package builtin

import (
	"fmt"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
	"m2lite/ring/monomial"
)

// degreesRings are the rings of Hilbert series, by their number of variables and heft.
type degreesRings struct{ known map[string]*value.Ring }

// degreesRing returns ZZ[T] or ZZ[T_0..T_(n-1)] with inverses, its terms ordered by increasing heft.
func degreesRing(c *call, n int, heft []int) *value.Ring {
	if heft == nil {
		heft = slices.Repeat([]int{1}, n)
	}
	rings, key := eval.State[degreesRings](c.Interp), fmt.Sprint(heft)
	if r, ok := rings.known[key]; ok {
		return r
	}
	weights := ring.Degree(heft).Neg()
	spec := ring.Spec{Coefficients: value.ZZ.Algebra.Coefficients(), Order: monomial.Laurent(weights), DegreeLength: 1}
	name := c.Symbol("T")
	variables := make([]value.Value, n)
	for i := range variables {
		variables[i] = &value.IndexedVariable{Base: name, Index: value.Int(i)}
		spec.Names, spec.Degrees = append(spec.Names, fmt.Sprint("T_", i)), append(spec.Degrees, ring.Degree{heft[i]})
	}
	if n == 1 {
		variables[0] = name
	}
	algebra, err := spec.New()
	if err != nil {
		panic(err)
	}
	r := value.NewRing(value.PolynomialRingClass, value.ZZ, algebra, variables)
	order := orderBuilder{call: c}
	order.record("MonomialSize", value.Int(32))
	order.record("Weights", value.IntList(weights))
	order.record("GroupLex", value.Int(n))
	order.record("Position", c.Symbol("Up"))
	r.MonomialOrder = order.blocks
	if rings.known == nil {
		rings.known = map[string]*value.Ring{}
	}
	rings.known[key] = r
	return r
}
