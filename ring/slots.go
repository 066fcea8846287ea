package ring

import (
	"slices"

	"m2lite/ring/monomial"
)

const (
	// maxBoxCells bounds a dense table, and cellsPerProduct its waste.
	maxBoxCells     = 1 << 24
	cellsPerProduct = 8
)

// A slotTable numbers monomials in the order of their first appearance.
//
// When the exponents of a product lie in a small box, a monomial's cell is its
// position in that box: the sum of its factors' positions. Otherwise the cells
// are an open-addressed hash table.
type slotTable struct {
	layout    *monomial.Layout
	monomials []uint64
	count     int
	cells     []int32 // 1 + a slot, or 0
	strides   []int32 // of the box; nil for a hash table

	product
	positionsF, positionsG []int32
	slots                  []int32
	scratch                []uint64
}

func newSlotTable(l *monomial.Layout, products []product) (*slotTable, error) {
	count, terms, longest := 0, 0, 0
	for _, p := range products {
		count += p.f.Len() * p.g.Len()
		terms += p.f.Len() + p.g.Len()
		longest = max(longest, p.g.Len())
	}
	expected := min(count, 2*terms)
	if err := reserve(l, expected); err != nil {
		return nil, err
	}
	t := &slotTable{
		layout: l, monomials: make([]uint64, 0, expected*l.Words),
		slots: make([]int32, longest), scratch: make([]uint64, l.Words),
	}
	// Finding the box means unpacking every term, which a few rows do not repay.
	if r := products[0].f.ring; count >= r.Vars()*terms && !r.Order().IsLaurent() {
		if strides, cells := box(products, min(maxBoxCells, cellsPerProduct*count)); strides != nil {
			t.strides, t.cells = strides, make([]int32, cells)
			return t, nil
		}
	}
	size := 8
	for size < 2*expected {
		size *= 2
	}
	t.cells = make([]int32, size)
	return t, nil
}

// box returns the strides and the size of a box around the products' exponents,
// or nil if it has more cells than the limit.
func box(products []product, limit int) (strides []int32, cells int) {
	sides := make([]int64, products[0].f.ring.Vars())
	for _, p := range products {
		highG := p.g.MaxExponents()
		for v, e := range p.f.MaxExponents() {
			sides[v] = max(sides[v], int64(e)+int64(highG[v])+1)
		}
	}
	strides, size := make([]int32, len(sides)), int64(1)
	for v, side := range sides {
		strides[v] = int32(size)
		if size *= side; size > int64(limit) {
			return nil, 0
		}
	}
	return strides, int(size)
}

func (t *slotTable) begin(p product) {
	t.product = p
	if t.strides != nil {
		t.positionsF, t.positionsG = t.positions(t.positionsF[:0], p.f), t.positions(t.positionsG[:0], p.g)
	}
}

func (t *slotTable) positions(dst []int32, f *Poly) []int32 {
	for i := range f.Len() {
		var position int32
		for v, stride := range t.strides {
			position += stride * f.Exponent(i, v)
		}
		dst = append(dst, position)
	}
	return dst
}

// row returns the slots of term i of f times each term of g.
func (t *slotTable) row(i int) ([]int32, error) {
	slots, m := t.slots[:t.g.Len()], t.f.at(i)
	if most := t.count + len(slots); most*t.layout.Words > cap(t.monomials) {
		most += most / 2
		if err := reserve(t.layout, most); err != nil {
			return nil, err
		}
		t.monomials = slices.Grow(t.monomials, (most-t.count)*t.layout.Words)
	}
	if t.strides == nil {
		for j := range slots {
			if !t.layout.Mul(t.scratch, m, t.g.at(j)) {
				return nil, monomial.ErrOverflow
			}
			slots[j] = t.find(t.scratch)
		}
		return slots, nil
	}
	cells := t.cells[t.positionsF[i]:]
	for j, position := range t.positionsG {
		if cells[position] == 0 {
			if !t.layout.Mul(t.scratch, m, t.g.at(j)) {
				return nil, monomial.ErrOverflow
			}
			cells[position] = t.add(t.scratch)
		}
		slots[j] = cells[position] - 1
	}
	return slots, nil
}

func (t *slotTable) add(m []uint64) int32 {
	t.monomials = append(t.monomials, m...)
	t.count++
	return int32(t.count)
}

// find returns the slot of m in the hash table, giving it one if it is new.
func (t *slotTable) find(m []uint64) int32 {
	cell := t.probe(m)
	if *cell != 0 {
		return *cell - 1
	}
	*cell = t.add(m)
	if 2*t.count > len(t.cells) {
		t.cells = make([]int32, 4*len(t.cells))
		for slot := range t.count {
			*t.probe(t.layout.At(t.monomials, slot)) = int32(slot + 1)
		}
	}
	return int32(t.count - 1)
}

func (t *slotTable) probe(m []uint64) *int32 {
	var h uint64
	for _, word := range m {
		h = mix(h, word)
	}
	for at := mix(h, 0); ; at++ {
		cell := &t.cells[at&uint64(len(t.cells)-1)]
		if *cell == 0 || slices.Equal(m, t.layout.At(t.monomials, int(*cell-1))) {
			return cell
		}
	}
}

// collect returns the polynomial whose coefficients are the sums in the slots.
func (t *slotTable) collect(sums accumulator) (*Poly, error) {
	if err := reserve(t.layout, t.count); err != nil {
		return nil, err
	}
	order := decreasing(t.layout, t.monomials)
	return sums.poly(t.layout, gatherMonomials(t.layout, t.monomials, order), order), nil
}
