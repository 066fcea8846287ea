package schreyer

import (
	"cmp"
	"context"
	"slices"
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

// attach completes a level of which only the images are set, puts it in order,
// and records its elements as children of the level below.
func (l level[C]) attach(below level[C], c *calculator, grading fineGrading) level[C] {
	order := make([]int32, len(l))
	for i := range l {
		e, parent := &l[i], &below[l[i].lead.component]
		e.total, e.degree = c.product(e.lead.monomial, parent.total), c.at(e.lead.monomial).degree+parent.degree
		e.fine, order[i] = gradingField().Add32(grading.ofMonomial(c.at(e.lead.monomial)), parent.fine), int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int {
		a, b := &l[i], &l[j]
		switch {
		case a.degree != b.degree:
			return cmp.Compare(a.degree, b.degree)
		case a.total != b.total:
			return c.at(b.total).compare(c.at(a.total))
		}
		return cmp.Compare(a.lead.component, b.lead.component)
	})
	sorted := make(level[C], len(l))
	for i, j := range order {
		sorted[i] = l[j]
		lead := l[j].lead
		parent := &below[lead.component]
		parent.children = append(parent.children, child{c.at(lead.monomial).mask, lead.monomial, int32(i)})
	}
	return sorted
}

// nextLevel returns the leading terms of the syzygies of the children of below.
// Those on one child are the minimal generators of the ideal of its earlier
// siblings' leading monomials, divided by its own.
func nextLevel[C any](ctx context.Context, below level[C], c *calculator) (level[C], error) {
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
	next := make(level[C], len(leads))
	for i, lead := range leads {
		next[i].lead = lead
	}
	return next, nil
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
// the record of reducing an S-pair to zero. Since zero is
// the outcome, a term that no leading term divides must cancel, and is dropped.
func (r *resolver[C]) lift(ctx context.Context, s *system[C], below, middle, syzygies level[C], reach []uint64, batch []int) error {
	c := s.monomials
	s.reset(ctx, reach, func(t term) fate[C] {
		m := c.at(t.monomial)
		for _, reducer := range below[t.component].children {
			if reducer.mask&^m.mask == 0 && c.at(reducer.monomial).divides(m) {
				multiplier := c.colon(t.monomial, reducer.monomial)
				return fate[C]{
					multiplier: multiplier, tail: middle[reducer.index].tail,
					report: true, label: term{reducer.index, multiplier},
				}
			}
		}
		return fate[C]{drop: true}
	})
	partners, minusOne := make([]term, len(batch)), r.field.neg(r.field.one())
	for n, i := range batch {
		lead := syzygies[i].lead
		partners[n] = partner(below, middle, lead, c)
		row := s.expand(lead.monomial, middle[lead.component].tail)
		other := s.expand(partners[n].monomial, middle[partners[n].component].tail)
		row.columns, row.coeffs = slices.Concat(row.columns, other.columns), slices.Grow(slices.Clip(row.coeffs), len(other.coeffs))
		for _, x := range other.coeffs {
			row.coeffs = append(row.coeffs, r.field.neg(x))
		}
		s.rows = append(s.rows, row)
	}
	tails, err := s.solve(r.field)
	for n, tail := range tails {
		tail.add(partners[n], minusOne)
		syzygies[batch[n]].tail = tail
	}
	return err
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
