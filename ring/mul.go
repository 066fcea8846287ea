package ring

// A sum of products goes into one accumulator. The work is split in two: a
// slotTable numbers the distinct monomials as they appear, and an accumulator
// adds coefficients into those slots, a whole row (one term times a polynomial)
// at a time. So neither half knows the other's representation, and only the
// distinct monomials are sorted, once, at the end.

import (
	"cmp"
	"context"
	"errors"

	"m2lite/ring/monomial"
)

// productsBetweenChecks is the number of term products between looks at the context.
const productsBetweenChecks = 1 << 12

// longCoefficient is the length in bits from which every product of coefficients is followed by such a look.
const longCoefficient = 1 << 12

// A product is f*g, with f no longer than g.
type product struct{ f, g *Poly }

// Mul returns f*g. For a product that can be cancelled use Ring.Mul.
func (f *Poly) Mul(g *Poly) *Poly { return must(f.ring.Mul(context.Background(), f, g)) }

// Mul returns f*g.
func (r *Ring) Mul(ctx context.Context, f, g *Poly) (*Poly, error) {
	return r.Dot(ctx, []*Poly{f}, []*Poly{g})
}

// Sum returns the sum of the polynomials, in time nearly linear in their terms.
func (r *Ring) Sum(ctx context.Context, summands []*Poly) (*Poly, error) {
	products := make([]product, 0, len(summands))
	for _, f := range summands {
		if f.ring != r {
			return nil, ErrDifferentRings
		}
		if !f.IsZero() {
			products = append(products, product{r.one, f})
		}
	}
	if len(products) == 2 {
		return products[0].g.Add(products[1].g), nil
	}
	return r.sumOfProducts(ctx, products)
}

// Dot returns the sum of the products fs[i]*gs[i]. In a quotient ring it takes
// one normal form, at the end.
func (r *Ring) Dot(ctx context.Context, fs, gs []*Poly) (*Poly, error) {
	products := make([]product, 0, len(fs))
	reduced := true
	for i, f := range fs {
		g := gs[i]
		if f.ring != r || g.ring != r {
			return nil, ErrDifferentRings
		}
		if f.Len() > g.Len() {
			f, g = g, f
		}
		if !f.IsZero() {
			products = append(products, product{f, g})
			reduced = reduced && (f.IsConstant() || g.IsConstant())
		}
	}
	sum, err := r.sumOfProducts(ctx, products)
	if err != nil || reduced {
		return sum, err
	}
	return r.Reduce(ctx, sum)
}

// sumOfProducts does not reduce. It starts again in a wider layout on overflow.
func (r *Ring) sumOfProducts(ctx context.Context, products []product) (*Poly, error) {
	if len(products) == 0 {
		return r.zero, nil
	}
	if err := checkProducts(products); err != nil {
		return nil, err
	}
	l := r.zero.layout
	for _, p := range products {
		l = wider(l, wider(p.f.layout, p.g.layout))
	}
	for ; l != nil; l = l.Wider() {
		for i, p := range products {
			products[i] = product{p.f.widen(l), p.g.widen(l)}
		}
		sum, err := r.accumulate(ctx, l, products)
		if !errors.Is(err, monomial.ErrOverflow) {
			return sum, err
		}
	}
	return nil, monomial.ErrOverflow
}

func (r *Ring) accumulate(ctx context.Context, l *monomial.Layout, products []product) (*Poly, error) {
	if len(products) == 1 && products[0].f.Len() == 1 {
		if length, _ := products[0].f.height(); length < longCoefficient {
			return timesTerm(products[0].g, products[0].f)
		}
	}
	rows := 0
	for _, p := range products {
		rows += p.f.Len()
	}
	if rows <= maxMergedRows {
		return r.mergeRows(ctx, l, products, rows)
	}
	table, err := newSlotTable(l, products)
	if err != nil {
		return nil, err
	}
	sums, untilCheck := r.newAccumulator(products), productsBetweenChecks
	for _, p := range products {
		table.begin(p)
		sums.begin(p)
		for i := range p.f.Len() {
			slots, err := table.row(i)
			if err == nil {
				err = sums.addRow(ctx, i, slots, table.count)
			}
			if err != nil {
				return nil, err
			}
			if untilCheck -= len(slots); untilCheck < 0 {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				untilCheck = productsBetweenChecks
			}
		}
	}
	return table.collect(sums)
}

func timesTerm(g, term *Poly) (*Poly, error) {
	if term.IsConstant() {
		return g.scaleBy(term), nil
	}
	shifted, l := *g, g.layout
	if err := reserve(l, g.Len()); err != nil {
		return nil, err
	}
	shifted.monomials = make([]uint64, len(g.monomials))
	for i := range g.Len() {
		if !l.Mul(shifted.at(i), g.at(i), term.monomials) {
			return nil, monomial.ErrOverflow
		}
	}
	return shifted.scaleBy(term), nil
}

// Product returns the product of the polynomials.
func (r *Ring) Product(ctx context.Context, factors []*Poly) (*Poly, error) {
	result := r.one
	for _, f := range factors {
		var err error
		if result, err = r.Mul(ctx, result, f); err != nil || ctx.Err() != nil {
			return nil, cmp.Or(err, ctx.Err())
		}
	}
	return result, nil
}
