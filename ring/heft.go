package ring

import (
	"math/big"
	"slices"
)

func isHeft(form []int, degrees []Degree, length int) bool {
	return form != nil && len(form) == length &&
		!slices.ContainsFunc(degrees, func(d Degree) bool { return d.Dot(form) <= 0 })
}

// findHeft returns a form that is positive on all the degrees, or nil if there is none.
func findHeft(degrees []Degree, length int) ([]int, error) {
	form := make([]int, length)
	if len(degrees) == 0 {
		return slices.Repeat([]int{1}, length), nil
	}
	if length > 0 {
		for _, form[0] = range []int{1, -1} {
			if isHeft(form, degrees, length) {
				return form, nil
			}
		}
	}
	sum := ray{direction: make([]big.Int, length)}
	for _, r := range dualRays(degrees, length) {
		for i := range sum.direction {
			sum.direction[i].Add(&sum.direction[i], &r.direction[i])
		}
	}
	if slices.ContainsFunc(degrees, func(d Degree) bool { return sum.at(d).Sign() <= 0 }) {
		return nil, nil
	}
	makePrimitive(sum.direction)
	for i := range form {
		form[i] = int(sum.direction[i].Int64())
	}
	if maxBitLen(sum.direction) > 31 || CheckWeights(form) != nil {
		return nil, errLargeDegrees
	}
	return form, nil
}

// A ray is an edge of a cone, with the set of inequalities that vanish on it.
type ray struct {
	direction []big.Int
	tight     *big.Int
}

// dualRays returns the extreme rays, modulo lines, of the cone of forms that are
// non-negative on the degrees; their sum lies in its interior if it has one.
//
// This is the double description method. The cone starts as the whole space and
// is cut by one inequality after another. An inequality that does not vanish on
// some line of the cone turns that line into a ray. Otherwise the rays on its
// negative side are replaced by the points where it crosses the edges that join
// them to adjacent rays on its positive side.
func dualRays(degrees []Degree, length int) []ray {
	var lines, rays []ray
	for i := range length {
		lines = append(lines, ray{make([]big.Int, length), new(big.Int)})
		lines[i].direction[i].SetInt64(1)
	}
	for j, d := range degrees {
		if at := slices.IndexFunc(lines, func(l ray) bool { return l.at(d).Sign() != 0 }); at >= 0 {
			pivot := lines[at]
			if pivot.at(d).Sign() < 0 {
				for i := range pivot.direction {
					pivot.direction[i].Neg(&pivot.direction[i])
				}
			}
			lines = slices.Delete(lines, at, at+1)
			for _, group := range [][]ray{lines, rays} {
				for i := range group {
					group[i] = crossing(pivot, group[i], d)
				}
			}
			rays = append(rays, pivot)
		} else {
			rays = cut(rays, d)
		}
		for _, r := range slices.Concat(lines, rays) {
			if r.at(d).Sign() == 0 {
				r.tight.SetBit(r.tight, j, 1)
			}
		}
	}
	return rays
}

func cut(rays []ray, d Degree) []ray {
	var kept []ray
	for _, p := range rays {
		if p.at(d).Sign() >= 0 {
			kept = append(kept, p)
		}
		for _, n := range rays {
			if p.at(d).Sign() > 0 && n.at(d).Sign() < 0 && adjacent(p, n, rays) {
				kept = append(kept, crossing(p, n, d))
			}
		}
	}
	return kept
}

// adjacent reports whether no third ray lies on the least face through a and b.
func adjacent(a, b ray, rays []ray) bool {
	face := new(big.Int).And(a.tight, b.tight)
	return !slices.ContainsFunc(rays, func(r ray) bool {
		return r.tight != a.tight && r.tight != b.tight && new(big.Int).AndNot(face, r.tight).Sign() == 0
	})
}

// crossing returns the combination of r and of p, on which d is positive, where d vanishes.
func crossing(p, r ray, d Degree) ray {
	c := ray{make([]big.Int, len(d)), new(big.Int).And(p.tight, r.tight)}
	atP, atR := p.at(d), r.at(d)
	for i := range c.direction {
		c.direction[i].Mul(atP, &r.direction[i])
		c.direction[i].Sub(&c.direction[i], new(big.Int).Mul(atR, &p.direction[i]))
	}
	makePrimitive(c.direction)
	return c
}

func (r ray) at(d Degree) *big.Int {
	sum := new(big.Int)
	for i, x := range d {
		sum.Add(sum, new(big.Int).Mul(big.NewInt(int64(x)), &r.direction[i]))
	}
	return sum
}

func makePrimitive(v []big.Int) {
	if g := content(new(big.Int), v); g.BitLen() > 1 {
		for i := range v {
			v[i].Quo(&v[i], g)
		}
	}
}
