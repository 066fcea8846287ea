package schreyer

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"m2lite/ring/coeff"
)

// Structured input is often homogeneous for many more gradings than the ring's
// own, and then each matrix falls apart into small blocks that fit the cache and
// can be solved side by side. A fineGrading is a random combination, modulo a
// prime, of all gradings that respect the basis. It only decides which rows are
// solved together, so no result depends on it.
type fineGrading []uint32 // of the variables, then of the generators of F

const (
	gradingPrime = 1<<31 - 1
	// maxGraded bounds the variables and generators for which the search is worth its cost.
	maxGraded = 512
	// batchRows is the number of rows beyond which a batch takes no further block.
	batchRows = 32
)

func gradingField() coeff.PrimeField { return coeff.PrimeField{P: gradingPrime} }

func (g fineGrading) ofMonomial(e *entry) uint32 {
	var sum uint64
	for v, exponent := range e.exponents {
		sum += uint64(exponent) * uint64(g[v]) % gradingPrime
	}
	return uint32(sum % gradingPrime)
}

func (g fineGrading) ofTerm(t term, c *calculator) uint32 {
	return gradingField().Add32(g.ofMonomial(c.at(t.monomial)), g[len(c.scratch)+int(t.component)])
}

func (g fineGrading) addMultiple(factor uint32, h fineGrading) {
	for i, k := 0, gradingField(); factor != 0 && i < len(g); i++ {
		g[i] = k.Add32(g[i], k.Mul32(factor, h[i]))
	}
}

// findGrading keeps a basis of the gradings that respect the terms so far, the
// first of them random, and eliminates whenever that one fails.
func findGrading[C any](basis []vector[C], rank int, c *calculator) fineGrading {
	k, n := gradingField(), len(c.scratch)+rank
	gradings, random := []fineGrading{make(fineGrading, n)}, rand.New(rand.NewPCG(0, 0))
	if n > maxGraded {
		return gradings[0]
	}
	for i := range n {
		gradings = append(gradings, make(fineGrading, n))
		gradings[0][i], gradings[i+1][i] = random.Uint32N(gradingPrime), 1
	}
	for _, v := range basis {
		for _, t := range v.terms[1:] {
			defect := func(g fineGrading) uint32 { return k.Sub32(g.ofTerm(t, c), g.ofTerm(v.terms[0], c)) }
			if defect(gradings[0]) == 0 {
				continue
			}
			i := 1 + slices.IndexFunc(gradings[1:], func(g fineGrading) bool { return defect(g) != 0 })
			pivot, scale := gradings[i], k.Sub32(0, k.Inv32(defect(gradings[i])))
			gradings = slices.Delete(gradings, i, i+1)
			for _, g := range gradings {
				g.addMultiple(k.Mul32(defect(g), scale), pivot)
			}
		}
	}
	return gradings[0]
}

// batches splits the chosen elements into sets of one degree that keep together
// the elements of each fine degree. The largest sets come first.
func (l level[C]) batches(ctx context.Context, chosen func(*element[C]) bool) ([][]int, error) {
	var order []int
	for i := range l {
		if chosen(&l[i]) {
			order = append(order, i)
		}
	}
	err := sortFunc(ctx, order, func(i, j int) int {
		return cmp.Or(cmp.Compare(l[i].degree, l[j].degree), cmp.Compare(l[i].fine, l[j].fine), i-j)
	})
	if err != nil {
		return nil, err
	}
	var batches [][]int
	for start, end := 0, 1; end <= len(order); end++ {
		last := &l[order[end-1]]
		if end == len(order) || l[order[end]].degree != last.degree || l[order[end]].fine != last.fine && end-start >= batchRows {
			batches, start = append(batches, order[start:end]), end
		}
	}
	slices.SortStableFunc(batches, func(a, b []int) int { return len(b) - len(a) })
	return batches, nil
}
