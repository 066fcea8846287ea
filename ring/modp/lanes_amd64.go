//go:build !purego

package modp

// The kernels finish with a Montgomery step, which needs an odd prime. They
// decline an index out of range, which the portable twin then reports.

func (k *LaneField) combineVector(dst *Lanes, coefficients []uint32, values []Lanes, at []int32) bool {
	return hasAVX2 && k.p != 2 && combineLanesAVX2(k, dst, coefficients, values, at)
}

func (k *LaneField) dotVector(dst *Lanes, a []Lanes, aAt []int32, b []Lanes, bAt []int32) bool {
	return hasAVX2 && k.p != 2 && dotLanesAVX2(k, dst, a, aAt, b, bAt)
}

//go:noescape
func combineLanesAVX2(k *LaneField, dst *Lanes, coefficients []uint32, values []Lanes, at []int32) bool

//go:noescape
func dotLanesAVX2(k *LaneField, dst *Lanes, a []Lanes, aAt []int32, b []Lanes, bAt []int32) bool
