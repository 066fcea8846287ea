package schreyer

import (
	"cmp"
	"context"
	"slices"

	"m2lite/ring/work/memory"
)

// An element is a generator of one free module of the frame. Its image in the
// module before is lead + tail.
type element[C any] struct {
	lead   term
	tail   vector[C]
	total  monomialID // the product of the leading monomials all the way down
	degree int
	fine   uint32 // the degree in the fineGrading
	// children are the elements of the next level that lead in this component.
	// The first of them that divides a term is the one that reduces it.
	children []child
	// isRelation says that the element makes one of the level below redundant.
	isRelation bool
	// pivot is set if a relation of the level above makes the element redundant.
	pivot *pivot[C]
}

func (e *element[C]) isMinimal() bool { return !e.isRelation && e.pivot == nil }

type child struct {
	mask     uint64
	monomial monomialID
	index    int32
}

// A level is the basis of one free module, by increasing degree.
type level[C any] []element[C]

// byDegree cuts a level into its runs of one degree.
func (l level[C]) byDegree() []span {
	var spans []span
	for i := range l {
		if i == 0 || l[i].degree != l[i-1].degree {
			spans = append(spans, span{i, i})
		}
		spans[len(spans)-1].end++
	}
	return spans
}

type span struct{ start, end int }

// bytesPerElement is about what an element of a level takes, without its tail.
const bytesPerElement = 160

// newLevel returns, in order, the elements whose images have the given leading
// terms, and records them as children of the level below. Element i comes from leads[origins[i]].
func (r *resolver[C]) newLevel(ctx context.Context, leads []term, below level[C]) (l level[C], origins []int32, err error) {
	if err := memory.Reserve(bytesPerElement * int64(len(leads))); err != nil {
		return nil, nil, err
	}
	c := r.systems[0].monomials
	totals, degrees, origins := make([]monomialID, len(leads)), make([]int, len(leads)), make([]int32, len(leads))
	for i, lead := range leads {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		parent := &below[lead.component]
		totals[i], degrees[i], origins[i] = c.product(lead.monomial, parent.total), c.at(lead.monomial).degree+parent.degree, int32(i)
	}
	err = sortFunc(ctx, origins, func(i, j int32) int {
		switch {
		case degrees[i] != degrees[j]:
			return cmp.Compare(degrees[i], degrees[j])
		case totals[i] != totals[j]:
			return c.at(totals[j]).compare(c.at(totals[i]))
		}
		return cmp.Compare(leads[i].component, leads[j].component)
	})
	if err != nil {
		return nil, nil, err
	}
	l = make(level[C], len(leads))
	for i, j := range origins {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		lead := leads[j]
		m, parent := c.at(lead.monomial), &below[lead.component]
		l[i] = element[C]{lead: lead, total: totals[j], degree: degrees[j], fine: gradingField().Add32(r.grading.ofMonomial(m), parent.fine)}
		parent.children = append(parent.children, child{m.mask, lead.monomial, int32(i)})
	}
	return l, origins, nil
}

// sortFunc is slices.SortFunc, cut short when ctx ends: all items are equal from then on.
func sortFunc[T any](ctx context.Context, items []T, compare func(a, b T) int) error {
	compared := 0
	slices.SortFunc(items, func(a, b T) int {
		if compared%1024 == 0 && ctx.Err() != nil {
			return 0
		}
		compared++
		return compare(a, b)
	})
	return ctx.Err()
}

// syzygyLeads returns the leading terms of the syzygies of the children of below.
// Those on one child are the minimal generators of the ideal of its earlier
// siblings' leading monomials, divided by its own.
func syzygyLeads[C any](ctx context.Context, below level[C], c *calculator) ([]term, error) {
	var leads []term
	var colons []monomialID
	for i := range below {
		siblings := below[i].children
		for n, last := range siblings {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			colons = colons[:0]
			for _, earlier := range siblings[:n] {
				colons = addMinimal(colons, c.colon(earlier.monomial, last.monomial), c)
			}
			for _, m := range colons {
				leads = append(leads, term{last.index, m})
			}
		}
	}
	return leads, nil
}

// addMinimal returns the minimal generators of the ideal of minimal and m.
func addMinimal(minimal []monomialID, m monomialID, c *calculator) []monomialID {
	added := c.at(m)
	for _, g := range minimal {
		if g == m || c.at(g).divides(added) {
			return minimal
		}
	}
	return append(slices.DeleteFunc(minimal, func(g monomialID) bool { return added.divides(c.at(g)) }), m)
}

// reach returns, for each element, a mask that every multiple of the leading
// monomial of one of its children meets.
func (l level[C]) reach() []uint64 {
	masks := make([]uint64, len(l))
	for i := range l {
		for _, child := range l[i].children {
			masks[i] |= cmp.Or(child.mask, anyMonomial)
		}
	}
	return masks
}

// lift finds the tails of a batch of the syzygies on the level middle. Each is
// the record of reducing an S-pair to zero. Since zero is the outcome, a term
// that no leading term divides must cancel, and is dropped.
func (r *resolver[C]) lift(ctx context.Context, s *system[C], below, middle, syzygies level[C], reach []uint64, batch []int) error {
	c := s.monomials
	s.reset(ctx, reach, func(t term) fate[C] {
		m := c.at(t.monomial)
		for _, reducer := range below[t.component].children {
			if reducer.mask&^m.mask == 0 && c.at(reducer.monomial).divides(m) {
				multiplier := c.colon(t.monomial, reducer.monomial)
				return fate[C]{multiplier: multiplier, tail: middle[reducer.index].tail, label: term{reducer.index, multiplier}}
			}
		}
		return fate[C]{drop: true}
	})
	partners, minusOne := make([]term, len(batch)), r.field.neg(r.field.one())
	for n, i := range batch {
		lead := syzygies[i].lead
		partners[n] = partner(below, middle, lead, c)
		row, err := s.expand(lead.monomial, middle[lead.component].tail)
		if err != nil {
			return err
		}
		other, err := s.expand(partners[n].monomial, middle[partners[n].component].tail)
		if err != nil {
			return err
		}
		row.columns, row.coeffs = slices.Concat(row.columns, other.columns), slices.Grow(slices.Clip(row.coeffs), len(other.coeffs))
		for _, x := range other.coeffs {
			row.coeffs = append(row.coeffs, r.field.neg(x))
		}
		s.rows = append(s.rows, row)
	}
	tails, err := s.solve(r.field)
	if err != nil {
		return err
	}
	for n, tail := range tails {
		tail.add(partners[n], minusOne)
		syzygies[batch[n]].tail = tail
	}
	return nil
}

// partner returns the other term of the S-pair that a syzygy's leading term stands
// for: that on the latest earlier sibling whose image has the same leading term.
func partner[C any](below, middle level[C], lead term, c *calculator) term {
	image := middle[lead.component].lead
	product := c.product(lead.monomial, image.monomial)
	var found child
	for _, sibling := range below[image.component].children {
		if sibling.index < lead.component && c.at(sibling.monomial).divides(c.at(product)) {
			found = sibling
		}
	}
	return term{found.index, c.colon(product, found.monomial)}
}
