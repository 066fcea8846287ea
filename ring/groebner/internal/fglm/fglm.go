// Package fglm changes the order of the Groebner basis of a zero-dimensional
// ideal by linear algebra, after Faugère, Gianni, Lazard and Mora.
//
// The quotient ring is a vector space with the old standard monomials as its
// basis. Monomials are visited in the new order, each as a variable times an
// earlier one. One whose normal form depends on those before it is a new leading
// monomial, and the dependence is a new basis element.
package fglm

import (
	"context"
	"encoding/binary"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
	"m2lite/ring/work"
)

// A Quotient is a polynomial ring modulo a zero-dimensional proper ideal.
type Quotient struct {
	Ring *ring.Ring
	// Standard lists the standard monomials, 1 first.
	Standard    [][]int32
	NormalForms func(context.Context, []*ring.Poly) ([]*ring.Poly, error)
}

// A Result is a reduced basis in the new order. Element i has the leading monomial
// Leads[i], and Rows[i] has its coefficient 1, then those of the first
// len(Rows[i])-1 standard monomials.
type Result[C any] struct {
	Leads, Standard [][]int32
	Rows            [][]C
}

// Words converts over a prime field of word size.
func Words(ctx context.Context, q Quotient, k coeff.PrimeField, order *monomial.Order) (*Result[uint32], error) {
	return convert(ctx, q, order, newWordSum(k))
}

// Elems converts over any field.
func Elems(ctx context.Context, q Quotient, order *monomial.Order) (*Result[coeff.Elem], error) {
	return convert(ctx, q, order, &boxedSum{field: q.Ring.Coefficients()})
}

// A candidate is a variable times a new standard monomial.
type candidate struct {
	exponents        []int32
	variable, parent int
}

// A product is the normal form of a variable times an old standard monomial: a
// dense vector, or if that is nil the standard monomial with the given index.
type product[C any] struct {
	dense []C
	index int
}

type converter[C any] struct {
	Quotient
	sum      sum[C]
	index    map[string]int
	products [][]*product[C] // by variable and standard monomial, on demand
	// An echelon row is a normal form followed by the combination of new standard
	// monomials that has it.
	echelon [][]C
	pivots  []int
}

func key(exponents []int32) string {
	bytes := make([]byte, 0, len(exponents))
	for _, e := range exponents {
		bytes = binary.AppendUvarint(bytes, uint64(e))
	}
	return string(bytes)
}

func convert[C any](ctx context.Context, q Quotient, order *monomial.Order, sum sum[C]) (*Result[C], error) {
	c := converter[C]{Quotient: q, sum: sum, index: map[string]int{}, products: make([][]*product[C], order.Vars())}
	for i, m := range q.Standard {
		c.index[key(m)] = i
	}
	var (
		result     Result[C]
		forms      [][]C // of the new standard monomials
		candidates = []candidate{{exponents: q.Standard[0], parent: -1}}
	)
	for len(candidates) > 0 {
		m := candidates[len(candidates)-1]
		candidates = candidates[:len(candidates)-1]
		if slices.ContainsFunc(result.Leads, func(lead []int32) bool { return monomial.Divides(lead, m.exponents) }) {
			continue
		}
		form, err := c.normalForm(ctx, m, forms)
		if err != nil {
			return nil, err
		}
		relation, err := c.eliminate(ctx, form)
		if err != nil {
			return nil, err
		}
		if relation != nil {
			result.Leads, result.Rows = append(result.Leads, m.exponents), append(result.Rows, relation)
			continue
		}
		for v := range order.Vars() {
			next := candidate{timesVariable(m.exponents, v), v, len(forms)}
			at, seen := slices.BinarySearchFunc(candidates, next, func(a, b candidate) int { return order.Compare(b.exponents, a.exponents) })
			if !seen {
				candidates = slices.Insert(candidates, at, next)
			}
		}
		if forms, result.Standard = append(forms, form), append(result.Standard, m.exponents); len(forms)%64 == 0 {
			work.Report(ctx, "Groebner basis: change of order, %d of %d monomials", len(forms), len(q.Standard))
		}
	}
	return &result, nil
}

func timesVariable(exponents []int32, v int) []int32 {
	product := slices.Clone(exponents)
	product[v]++
	return product
}

func (c *converter[C]) normalForm(ctx context.Context, m candidate, forms [][]C) ([]C, error) {
	one := []C{c.sum.one()}
	if m.parent < 0 {
		c.sum.reset(len(c.Standard))
		c.sum.add(0, one, one[0])
		return c.sum.entries(), nil
	}
	parent := forms[m.parent]
	if err := c.findProducts(ctx, m.variable, parent); err != nil {
		return nil, err
	}
	c.sum.reset(len(c.Standard))
	for i, x := range parent {
		if c.sum.isZero(x) {
			continue
		}
		if p := c.products[m.variable][i]; p.dense == nil {
			c.sum.add(p.index, one, x)
		} else if c.sum.add(0, p.dense, x); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return c.sum.entries(), nil
}

// findProducts makes sure of the products of a variable with the monomials of a form.
func (c *converter[C]) findProducts(ctx context.Context, v int, form []C) error {
	if c.products[v] == nil {
		c.products[v] = make([]*product[C], len(c.Standard))
	}
	var (
		open      []int
		monomials []*ring.Poly
	)
	for i, x := range form {
		if c.products[v][i] != nil || c.sum.isZero(x) {
			continue
		}
		m := timesVariable(c.Standard[i], v)
		if index, standard := c.index[key(m)]; standard {
			c.products[v][i] = &product[C]{index: index}
		} else {
			open, monomials = append(open, i), append(monomials, c.Ring.Monomial(m))
		}
	}
	if len(open) == 0 {
		return nil
	}
	remainders, err := c.NormalForms(ctx, monomials)
	if err != nil {
		return err
	}
	for j, f := range remainders {
		c.sum.reset(len(c.Standard))
		dense, coefficients := c.sum.entries(), c.sum.coefficients(f)
		for i, exponents := range f.Terms() {
			dense[c.index[key(exponents)]] = coefficients[i]
		}
		c.products[v][open[j]] = &product[C]{dense: dense}
	}
	return nil
}

// eliminate returns the row of a Result if the form depends on the earlier ones.
// Otherwise it extends the echelon form and returns nil.
func (c *converter[C]) eliminate(ctx context.Context, form []C) ([]C, error) {
	n, one := len(form), c.sum.one()
	c.sum.reset(n + len(c.echelon) + 1)
	c.sum.add(0, form, one)
	c.sum.add(n+len(c.echelon), []C{one}, one)
	for i, row := range c.echelon {
		if x := c.sum.negated(c.pivots[i]); !c.sum.isZero(x) {
			if c.sum.add(c.pivots[i], row, x); ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
	}
	row := c.sum.entries()
	pivot := slices.IndexFunc(row[:n], func(x C) bool { return !c.sum.isZero(x) })
	if pivot < 0 {
		return append([]C{one}, row[n:len(row)-1]...), nil
	}
	c.sum.reset(len(row) - pivot)
	c.sum.add(0, row[pivot:], c.sum.inverse(row[pivot]))
	c.echelon, c.pivots = append(c.echelon, c.sum.entries()), append(c.pivots, pivot)
	return nil, nil
}
