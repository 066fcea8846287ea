// Package enumerate lists subsets, permutations and compositions in
// Macaulay2's orders. Each sequence reuses the slice that it yields.
package enumerate

import (
	"iter"
	"slices"
)

func upTo(n int) []int {
	indices := make([]int, n)
	for i := range indices {
		indices[i] = i
	}
	return indices
}

// Subsets yields the k-element subsets of [0, n), ordered by their largest element first.
func Subsets(n, k int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if k < 0 || k > n {
			return
		}
		for subset := upTo(k); yield(subset) && k > 0; {
			i := 0
			for ; i+1 < k && subset[i]+1 == subset[i+1]; i++ {
				subset[i] = i
			}
			if subset[i]++; subset[i] == n {
				return
			}
		}
	}
}

// AllSubsets yields the subsets of [0, n) in the order of binary counting, for n < 63.
func AllSubsets(n int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		var subset []int
		for mask := range int64(1) << n {
			subset = subset[:0]
			for i := range n {
				if mask>>i&1 == 1 {
					subset = append(subset, i)
				}
			}
			if !yield(subset) {
				return
			}
		}
	}
}

// Permutations yields the orderings of [0, n) lexicographically.
func Permutations(n int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for p := upTo(n); yield(p); {
			i := n - 2
			for i >= 0 && p[i] > p[i+1] {
				i--
			}
			if i < 0 {
				return
			}
			j := n - 1
			for p[j] < p[i] {
				j--
			}
			p[i], p[j] = p[j], p[i]
			slices.Reverse(p[i+1:])
		}
	}
}

// Compositions yields the ways to write total as an ordered sum of the given
// positive number of non-negative parts, ordered by their last part first.
func Compositions(parts, total int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if parts < 1 || total < 0 {
			return
		}
		c := make([]int, parts)
		for c[0] = total; yield(c); {
			i := slices.IndexFunc(c, func(part int) bool { return part > 0 })
			if i < 0 || i == parts-1 {
				return
			}
			rest := c[i] - 1
			c[i] = 0
			c[0] = rest
			c[i+1]++
		}
	}
}
