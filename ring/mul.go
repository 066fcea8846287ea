package ring

// A sum of products goes into one accumulator. The work is split in two: a
// slotTable numbers the distinct monomials as they appear, and an accumulator
// adds coefficients into those slots, a whole row (one term times a polynomial)
// at a time. So neither half knows the other's representation, and only the
// distinct monomials are sorted, once, at the end.

import (
	"context"
	"errors"
	"math/big"

	"m2lite/ring/monomial"
	"m2lite/ring/work"
)

// ErrTooLarge says that a result would not fit in memory.
var ErrTooLarge = errors.New("the result would be too large: a coefficient of over 2^32 bits")

// productsBetweenChecks is the number of term products between looks at the context.
const productsBetweenChecks = 1 << 12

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
	l := r.zero.layout
	for _, p := range products {
		l = wider(l, wider(p.f.layout, p.g.layout))
	}
	for ; l != nil; l = l.Wider() {
		for i, p := range products {
			products[i] = product{p.f.Widen(l), p.g.Widen(l)}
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
		return timesTerm(products[0].g, products[0].f)
	}
	rows := 0
	for _, p := range products {
		rows += p.f.Len()
	}
	if rows <= maxMergedRows {
		return r.mergeRows(ctx, l, products, rows)
	}
	table, sums := newSlotTable(l, products), r.newAccumulator(products)
	untilCheck := productsBetweenChecks
	for _, p := range products {
		table.begin(p)
		sums.begin(p)
		for i := range p.f.Len() {
			slots, ok := table.row(i)
			if !ok {
				return nil, monomial.ErrOverflow
			}
			sums.addRow(i, slots, table.count)
			if untilCheck -= len(slots); untilCheck < 0 {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				untilCheck = productsBetweenChecks
			}
		}
	}
	return table.collect(sums), nil
}

func timesTerm(g, term *Poly) (*Poly, error) {
	if term.IsConstant() {
		return g.scaleBy(term), nil
	}
	shifted, l := *g, g.layout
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
		if result, err = r.Mul(ctx, result, f); err != nil {
			return nil, err
		}
	}
	return result, nil
}

// Pow returns f^n, for n >= 0.
func (f *Poly) Pow(ctx context.Context, n int) (*Poly, error) {
	return f.BigPow(ctx, big.NewInt(int64(n)))
}

// BigPow returns f^n, for n >= 0.
func (f *Poly) BigPow(ctx context.Context, n *big.Int) (*Poly, error) {
	r := f.ring
	if err := f.checkPower(n); err != nil {
		return nil, err
	}
	if f.Len() == 1 && !r.IsQuotient() && n.IsInt64() && f.MonomialAt(0).Equal(f) {
		return f.monomialPower(n.Int64())
	}
	if f.favoursRepeatedProduct(n) {
		power := r.one
		for i := range n.Int64() {
			work.Report(ctx, "power: %d of %v factors", i, n)
			var err error
			if power, err = r.Mul(ctx, power, f); err != nil {
				return nil, err
			}
		}
		return power, nil
	}
	power := r.one
	for i := n.BitLen() - 1; i >= 0; i-- {
		var err error
		if power, err = r.Mul(ctx, power, power); err == nil && n.Bit(i) == 1 {
			power, err = r.Mul(ctx, power, f)
		}
		if err != nil {
			return nil, err
		}
	}
	return power, nil
}

// monomialPower returns f^n for a monomial f, whose power has passed checkPower.
func (f *Poly) monomialPower(n int64) (*Poly, error) {
	exponents := f.Exponents(0)
	for v, e := range exponents {
		if exponents[v] = e * int32(n); int64(exponents[v]) != int64(e)*n {
			return nil, monomial.ErrOverflow
		}
	}
	l, packed, err := f.ring.Order().PackAll(1, exponents)
	if err != nil {
		return nil, err
	}
	power := *f
	power.layout, power.monomials = l, packed
	return &power, nil
}

// favoursRepeatedProduct reports whether the powers of f grow so fast that one
// squaring costs more than all the multiplications by f.
func (f *Poly) favoursRepeatedProduct(n *big.Int) bool {
	if f.Len() < 2 || f.ring.IsQuotient() || !n.IsInt64() {
		return false
	}
	p := f.ring.Coefficients().Characteristic()
	return p.Sign() == 0 || f.Len() > 2 && p.Cmp(n) > 0
}

// checkPower refuses a power that cannot be stored, before any work is done.
func (f *Poly) checkPower(n *big.Int) error {
	switch {
	case n.Sign() < 0:
		return errors.New("expected a non-negative exponent")
	case f.IsZero() || f.ring.IsQuotient() && !f.IsConstant():
		return nil
	case !f.IsConstant() && new(big.Int).Mul(n, big.NewInt(int64(max(1, f.TotalDegree())))).BitLen() > 31:
		return monomial.ErrOverflow
	case f.ring.storage == integerStorage:
		numerators, den := f.Integers()
		bits := max(numerators[0].BitLen(), den.BitLen()) - 1
		if new(big.Int).Mul(n, big.NewInt(int64(bits))).BitLen() > 32 {
			return ErrTooLarge
		}
	}
	return nil
}
