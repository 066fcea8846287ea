package macaulay

import (
	"context"
	"math"
	"math/big"
	"sync/atomic"

	"m2lite/ring/coeff"
	"m2lite/ring/modp"
)

// An accumulator is a dense row over one field. It is zero between rows.
type accumulator interface {
	prepare(columns int)
	load(l Line)
	// vanishes reports whether an entry is zero; it is called on an entry before
	// eliminate or drain sees it.
	vanishes(column uint32) bool
	// eliminate subtracts the multiple of p that clears p's leading column.
	eliminate(ctx context.Context, p *Line) error
	// drain removes and returns the only entries that are not zero.
	drain(columns []uint32) *Coefs
	normalize(c *Coefs) *Coefs
}

// wordSums works modulo a small prime, and delays the remainders.
type wordSums struct {
	field coeff.PrimeField
	modp.Delayed
	sums []uint64
}

func newWordSums(k coeff.PrimeField) *wordSums {
	return &wordSums{field: k, Delayed: modp.NewDelayed(k.P, math.MaxInt)}
}

func (a *wordSums) prepare(columns int) { a.sums = grown(a.sums, columns) }

func (a *wordSums) load(l Line) {
	a.sums[l.Lead] = uint64(l.Words[0])
	for i, c := range l.Tail {
		a.sums[c] = uint64(l.Words[i+1])
	}
}

func (a *wordSums) vanishes(column uint32) bool {
	a.sums[column] = uint64(a.Residue(a.sums[column]))
	return a.sums[column] == 0
}

func (a *wordSums) eliminate(ctx context.Context, p *Line) error {
	a.AddSparse(a.sums, p.Tail, p.Words[1:], a.field.P-uint32(a.sums[p.Lead]))
	a.sums[p.Lead] = 0
	return ctx.Err()
}

// scan reduces all the columns from the first on, and appends those that remain.
func (a *wordSums) scan(ctx context.Context, first int, pivots []Line, kept []uint32) ([]uint32, error) {
	sums := a.sums[:len(pivots)]
	for c := first; c < len(sums); c++ {
		if sums[c] == 0 || a.vanishes(uint32(c)) {
			continue
		}
		if pivots[c].Coefs == nil {
			kept = append(kept, uint32(c))
		} else if err := a.eliminate(ctx, &pivots[c]); err != nil {
			return nil, err
		}
	}
	return kept, nil
}

func (a *wordSums) drain(columns []uint32) *Coefs {
	if len(columns) == 0 {
		return nil
	}
	words := make([]uint32, len(columns))
	for i, c := range columns {
		words[i], a.sums[c] = uint32(a.sums[c]), 0
	}
	return &Coefs{Words: words}
}

func (a *wordSums) normalize(c *Coefs) *Coefs {
	if c.Words[0] == 1 {
		return c
	}
	inverse, words := uint64(a.field.Inv32(c.Words[0])), make([]uint32, len(c.Words))
	for i, w := range c.Words {
		words[i] = a.Residue(uint64(w) * inverse)
	}
	return &Coefs{Words: words}
}

// boxedSums works in any field. A nil entry is zero.
type boxedSums struct {
	field coeff.Domain
	sums  []coeff.Elem
}

func (a *boxedSums) prepare(columns int) { a.sums = grown(a.sums, columns) }

func (a *boxedSums) load(l Line) {
	a.sums[l.Lead] = l.Elems[0]
	for i, c := range l.Tail {
		a.sums[c] = l.Elems[i+1]
	}
}

func (a *boxedSums) vanishes(column uint32) bool {
	if x := a.sums[column]; x != nil && a.field.IsZero(x) {
		a.sums[column] = nil
	}
	return a.sums[column] == nil
}

func (a *boxedSums) eliminate(ctx context.Context, p *Line) error {
	factor := a.field.Neg(a.sums[p.Lead])
	a.sums[p.Lead] = nil
	for i, c := range p.Tail {
		// One operation in a fraction field can be slow.
		if i%8 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		x := a.field.Mul(factor, p.Elems[i+1])
		if a.sums[c] != nil {
			x = a.field.Add(a.sums[c], x)
		}
		a.sums[c] = x
	}
	return nil
}

func (a *boxedSums) drain(columns []uint32) *Coefs {
	elems := make([]coeff.Elem, len(columns))
	for i, c := range columns {
		elems[i], a.sums[c] = a.sums[c], nil
	}
	return &Coefs{Elems: elems}
}

func (a *boxedSums) normalize(c *Coefs) *Coefs {
	one := a.field.One()
	if a.field.Equal(c.Elems[0], one) {
		return c
	}
	inverse, _ := a.field.Quo(one, c.Elems[0])
	elems := make([]coeff.Elem, len(c.Elems))
	elems[0] = one
	for i, x := range c.Elems[1:] {
		elems[i+1] = a.field.Mul(x, inverse)
	}
	return &Coefs{Elems: elems}
}

// bigSums works modulo a large prime. It adds products in place, and takes the
// remainder of an entry only when that is looked at.
type bigSums struct {
	boxedSums // to normalize
	p         *big.Int
	entries   []big.Int
	factor, t big.Int
}

func (a *bigSums) prepare(columns int) { a.entries = grown(a.entries, columns) }

func (a *bigSums) load(l Line) {
	a.entries[l.Lead].Set(l.Elems[0].(*big.Int))
	for i, c := range l.Tail {
		a.entries[c].Set(l.Elems[i+1].(*big.Int))
	}
}

func (a *bigSums) vanishes(column uint32) bool {
	x := &a.entries[column]
	a.t.QuoRem(x, a.p, x)
	return x.Sign() == 0
}

func (a *bigSums) eliminate(ctx context.Context, p *Line) error {
	a.factor.Sub(a.p, &a.entries[p.Lead])
	a.entries[p.Lead].SetUint64(0)
	for i, c := range p.Tail {
		x := &a.entries[c]
		x.Add(x, a.t.Mul(&a.factor, p.Elems[i+1].(*big.Int)))
	}
	return ctx.Err()
}

func (a *bigSums) drain(columns []uint32) *Coefs {
	elems := make([]coeff.Elem, len(columns))
	for i, c := range columns {
		elems[i] = new(big.Int).Set(&a.entries[c])
		a.entries[c].SetUint64(0)
	}
	return &Coefs{Elems: elems}
}

// integerSums works over QQ with integers over one denominator, so that it
// takes one gcd for a row operation and none for an entry.
type integerSums struct {
	credit        *atomic.Int64
	sums          []big.Int
	used          []uint32 // the columns that may be nonzero
	isUsed        []bool
	den           big.Int
	factor, scale big.Int
	t             big.Int
}

func (a *integerSums) prepare(columns int) {
	a.sums, a.isUsed = grown(a.sums, columns), grown(a.isUsed, columns)
}

func (a *integerSums) entry(column uint32) *big.Int {
	if !a.isUsed[column] {
		a.isUsed[column], a.used = true, append(a.used, column)
	}
	return &a.sums[column]
}

func (a *integerSums) load(l Line) {
	if a.den.SetUint64(1); l.Den != nil {
		a.den.Set(l.Den)
	}
	a.entry(l.Lead).Set(&l.Ints[0])
	for i, c := range l.Tail {
		a.entry(c).Set(&l.Ints[i+1])
	}
}

func (a *integerSums) vanishes(column uint32) bool { return a.sums[column].Sign() == 0 }

func (a *integerSums) eliminate(ctx context.Context, p *Line) error {
	a.factor.Set(&a.sums[p.Lead])
	a.sums[p.Lead].SetUint64(0)
	cost := len(p.Tail)
	if lead := &p.Ints[0]; !isOne(lead) {
		a.t.GCD(nil, nil, &a.factor, lead)
		a.factor.Quo(&a.factor, &a.t)
		if a.scale.Quo(lead, &a.t); !isOne(&a.scale) {
			a.rescale()
			cost += len(a.used)
		}
	}
	for i, c := range p.Tail {
		x := a.entry(c)
		x.Sub(x, a.t.Mul(&a.factor, &p.Ints[i+1]))
	}
	if a.credit != nil && a.credit.Add(-int64(cost*len(a.factor.Bits())*len(p.Ints[0].Bits()))) < 0 {
		return ErrSwell
	}
	return ctx.Err()
}

func (a *integerSums) rescale() {
	a.den.Set(a.t.Mul(&a.den, &a.scale))
	used := a.used[:0]
	for _, c := range a.used {
		x := &a.sums[c]
		if a.isUsed[c] = x.Sign() != 0; a.isUsed[c] {
			x.Set(a.t.Mul(x, &a.scale))
			used = append(used, c)
		}
	}
	a.used = used
}

func (a *integerSums) drain(columns []uint32) *Coefs {
	for _, c := range a.used {
		a.isUsed[c] = false
	}
	if a.used = a.used[:0]; len(columns) == 0 {
		return nil
	}
	size := 0
	for _, c := range columns {
		size += len(a.sums[c].Bits())
	}
	result, digits := &Coefs{Ints: make([]big.Int, len(columns))}, make([]big.Word, size)
	for i, c := range columns {
		x := &a.sums[c]
		n := len(x.Bits())
		result.Ints[i].SetBits(digits[:0:n]).Set(x)
		digits = digits[n:]
		x.SetUint64(0)
	}
	if !isOne(&a.den) {
		result.Den = new(big.Int).Set(&a.den)
	}
	return result
}

func (a *integerSums) normalize(c *Coefs) *Coefs {
	content := a.t.Abs(&c.Ints[0])
	for i := 1; i < len(c.Ints) && !isOne(content); i++ {
		content.GCD(nil, nil, content, &c.Ints[i])
	}
	if c.Ints[0].Sign() < 0 {
		content.Neg(content)
	}
	if isOne(content) {
		return &Coefs{Ints: c.Ints}
	}
	ints := make([]big.Int, len(c.Ints))
	for i := range ints {
		ints[i].Quo(&c.Ints[i], content)
	}
	return &Coefs{Ints: ints}
}

func isOne(n *big.Int) bool { return n.IsUint64() && n.Uint64() == 1 }
