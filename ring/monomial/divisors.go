package monomial

import "slices"

const (
	// plantedFrom is the number of monomials, and of questions, that repay a divisorTree.
	plantedFrom = 128
	// In more than treeVars variables exponents are mostly 0, and masks do better.
	treeVars = 32
)

// A divisorTree finds a divisor among many monomials. Each node splits its
// monomials by one exponent, and a search skips a node whose gcd is no divisor.
type divisorTree struct {
	gcd       []int32
	monomials [][]int32
	low, high *divisorTree // nil in a leaf
}

const leafMonomials = 8

// newDivisorTree takes different monomials, and reorders the slice.
func newDivisorTree(monomials [][]int32) *divisorTree {
	t := &divisorTree{gcd: slices.Clone(monomials[0]), monomials: monomials}
	lcm := slices.Clone(t.gcd)
	for _, m := range monomials {
		for v, e := range m {
			t.gcd[v], lcm[v] = min(t.gcd[v], e), max(lcm[v], e)
		}
	}
	if len(monomials) <= leafMonomials {
		return t
	}
	widest := 0
	for v := range lcm {
		if lcm[v]-t.gcd[v] > lcm[widest]-t.gcd[widest] {
			widest = v
		}
	}
	middle, n := t.gcd[widest]+(lcm[widest]-t.gcd[widest])/2, 0
	for i, m := range monomials {
		if m[widest] <= middle {
			monomials[i], monomials[n] = monomials[n], m
			n++
		}
	}
	t.low, t.high = newDivisorTree(monomials[:n]), newDivisorTree(monomials[n:])
	return t
}

func (t *divisorTree) hasDivisor(m []int32) bool {
	if !Divides(t.gcd, m) {
		return false
	}
	if t.low == nil {
		return slices.ContainsFunc(t.monomials, func(g []int32) bool { return Divides(g, m) })
	}
	return t.high.hasDivisor(m) || t.low.hasDivisor(m)
}

// A divisorForest is a set of monomials that grows. Each of its trees is more
// than twice as large as the next.
type divisorForest struct {
	trees []*divisorTree
	size  int
}

func (f *divisorForest) add(monomials [][]int32) {
	f.size, monomials = f.size+len(monomials), slices.Clone(monomials)
	for n := len(f.trees) - 1; n >= 0 && len(f.trees[n].monomials) <= 2*len(monomials); n-- {
		monomials, f.trees = append(monomials, f.trees[n].monomials...), f.trees[:n]
	}
	f.trees = append(f.trees, newDivisorTree(monomials))
}

func (f *divisorForest) hasDivisor(m []int32) bool {
	return slices.ContainsFunc(f.trees, func(t *divisorTree) bool { return t.hasDivisor(m) })
}
