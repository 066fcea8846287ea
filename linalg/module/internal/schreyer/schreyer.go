// Package schreyer computes minimal free resolutions of graded modules over a
// polynomial ring.
//
// By Schreyer's theorem the leading terms of a Groebner basis decide the leading
// terms of its syzygies, in an induced order in which those are again a Groebner
// basis. So the shape of a free resolution, the frame, is combinatorics; what
// remains is to fill in the tails, and all syzygies of one level and degree do
// that with one triangular matrix. The frame is not minimal, and linear algebra
// on its constant entries splits off the excess.
package schreyer

import (
	"context"
	"slices"

	"m2lite/ring/work"
)

// A term is a monomial times a generator of a free module.
type term struct {
	component int32
	monomial  monomialID
}

// A vector is an element of a free module. Its terms are distinct, in no
// particular order, and have nonzero coefficients.
type vector[C any] struct {
	terms  []term
	coeffs []C
}

func (v *vector[C]) add(t term, c C) { v.terms, v.coeffs = append(v.terms, t), append(v.coeffs, c) }

// clone leaves room for one more term.
func (v vector[C]) clone() vector[C] {
	room := len(v.terms) + 1
	return vector[C]{append(make([]term, 0, room), v.terms...), append(make([]C, 0, room), v.coeffs...)}
}

type resolver[C any] struct {
	field   field[C]
	grading fineGrading
	systems []system[C] // one for each worker
}

// resolve returns the columns of the first maps, at most limit of them, of the
// free resolution of F/N. The generators of F have the given degrees. The basis
// is a homogeneous minimal Groebner basis of N, for any order, with each leading
// term first. The first map is onto N, and the resolution of N is minimal.
func resolve[C any](ctx context.Context, k field[C], table *table, degrees []int, basis []vector[C], limit int) ([][]vector[C], error) {
	r := &resolver[C]{field: k, systems: make([]system[C], work.Threads(ctx))}
	for i := range r.systems {
		r.systems[i].monomials = table.calculator()
	}
	c := r.systems[0].monomials
	r.grading = findGrading(basis, len(degrees), c)
	below := make(level[C], len(degrees))
	for i, d := range degrees {
		below[i].degree, below[i].fine = d, r.grading.ofTerm(term{component: int32(i)}, c)
	}
	middle, err := r.firstLevel(ctx, basis, below)
	if err != nil {
		return nil, err
	}
	var maps [][]vector[C]
	for len(maps) < limit && slices.ContainsFunc(middle, func(e element[C]) bool { return e.isMinimal() }) {
		work.Report(ctx, "resolution: level %d, %d elements in the frame", len(maps)+1, len(middle))
		above, err := r.syzygies(ctx, below, middle)
		if err != nil {
			return nil, err
		}
		columns, err := r.minimalMap(ctx, below, middle)
		if len(columns) == 0 || err != nil {
			return maps, err
		}
		maps, below, middle = append(maps, columns), middle, above
	}
	return maps, nil
}

// firstLevel returns the level whose images are the basis, made monic.
func (r *resolver[C]) firstLevel(ctx context.Context, basis []vector[C], below level[C]) (level[C], error) {
	leads := make([]term, len(basis))
	for i, v := range basis {
		leads[i] = v.terms[0]
	}
	first, origins, err := r.newLevel(ctx, leads, below)
	for i := 0; i < len(first) && err == nil; i++ {
		v := basis[origins[i]]
		scale := r.field.inv(v.coeffs[0])
		for n, t := range v.terms[1:] {
			first[i].tail.add(t, r.field.mul(v.coeffs[n+1], scale))
		}
		err = ctx.Err()
	}
	return first, err
}

// syzygies returns the level above middle, and settles which of middle are minimal.
func (r *resolver[C]) syzygies(ctx context.Context, below, middle level[C]) (level[C], error) {
	leads, err := syzygyLeads(ctx, below, r.systems[0].monomials)
	if err != nil {
		return nil, err
	}
	above, _, err := r.newLevel(ctx, leads, middle)
	if err != nil {
		return nil, err
	}
	batches, err := above.batches(ctx, func(*element[C]) bool { return true })
	if err != nil {
		return nil, err
	}
	reach, spans := below.reach(), above.byDegree()
	err = work.For(ctx, len(batches), func(worker, i int) error {
		return r.lift(ctx, &r.systems[worker], below, middle, above, reach, batches[i])
	})
	if err != nil {
		return nil, err
	}
	return above, work.For(ctx, len(spans), func(_, i int) error { return r.cancel(ctx, middle, above[spans[i].start:spans[i].end]) })
}

// minimalPositions numbers the minimal elements, and counts them.
func (l level[C]) minimalPositions() (position []int32, count int32) {
	position = make([]int32, len(l))
	for i := range l {
		if l[i].isMinimal() {
			position[i] = count
			count++
		}
	}
	return position, count
}

// minimalMap returns the map between the minimal elements of two levels.
func (r *resolver[C]) minimalMap(ctx context.Context, below, middle level[C]) ([]vector[C], error) {
	rowOf, _ := below.minimalPositions()
	columnOf, count := middle.minimalPositions()
	batches, err := middle.batches(ctx, (*element[C]).isMinimal)
	if err != nil {
		return nil, err
	}
	columns := make([]vector[C], count)
	return columns, work.For(ctx, len(batches), func(worker, i int) error {
		images, err := r.minimalImages(ctx, &r.systems[worker], below, middle, batches[i], rowOf)
		for n, image := range images {
			columns[columnOf[batches[i][n]]] = image
		}
		return err
	})
}
