package schreyer

import (
	"cmp"
	"encoding/binary"
	"slices"
	"sync"

	"m2lite/ring/monomial"
)

// A monomialID is an index into a table. The monomial 1 is always 0.
type monomialID int32

// A table names the monomials of a graded polynomial ring. It only grows, and is
// safe for concurrent use.
type table struct {
	weights []int

	lock    sync.Mutex
	entries []entry
	index   map[string]monomialID
	key     []byte
}

type entry struct {
	exponents []int32
	mask      uint64
	degree    int
}

func (a *entry) divides(b *entry) bool {
	return a.mask&^b.mask == 0 && monomial.Divides(a.exponents, b.exponents)
}

// compare is the graded reverse lexicographic order.
func (a *entry) compare(b *entry) int {
	if a.degree != b.degree {
		return cmp.Compare(a.degree, b.degree)
	}
	for v, e := range slices.Backward(a.exponents) {
		if e != b.exponents[v] {
			return cmp.Compare(b.exponents[v], e)
		}
	}
	return 0
}

// newTable returns a table for variables of the given positive degrees.
func newTable(weights []int) *table {
	t := &table{weights: weights, index: map[string]monomialID{}}
	t.intern(make([]int32, len(weights)))
	return t
}

// intern returns the monomial with the given exponents, which it does not keep.
func (t *table) intern(exponents []int32) monomialID {
	t.lock.Lock()
	defer t.lock.Unlock()
	t.key = t.key[:0]
	degree := 0
	for v, e := range exponents {
		if e < 0 {
			panic(monomial.ErrOverflow)
		}
		t.key = binary.AppendUvarint(t.key, uint64(e))
		degree += int(e) * t.weights[v]
	}
	m, ok := t.index[string(t.key)]
	if !ok {
		m = monomialID(len(t.entries))
		t.index[string(t.key)] = m
		t.entries = append(t.entries, entry{slices.Clone(exponents), monomial.DivisorMask(exponents), degree})
	}
	return m
}

func (t *table) snapshot() []entry {
	t.lock.Lock()
	defer t.lock.Unlock()
	return t.entries
}

// A calculator is one goroutine's view of a table. It remembers its results, so
// it seldom takes the table's lock.
type calculator struct {
	table            *table
	entries          []entry
	products, colons pairMap
	scratch          []int32
}

func (t *table) calculator() *calculator {
	return &calculator{table: t, scratch: make([]int32, len(t.weights))}
}

func (c *calculator) at(m monomialID) *entry {
	if int(m) >= len(c.entries) {
		c.entries = c.table.snapshot()
	}
	return &c.entries[m]
}

func (c *calculator) product(a, b monomialID) monomialID {
	if m, ok := c.products.get(int32(a), int32(b)); ok {
		return monomialID(m)
	}
	other := c.at(b).exponents
	for v, e := range c.at(a).exponents {
		c.scratch[v] = e + other[v]
	}
	m := c.table.intern(c.scratch)
	c.products.put(int32(a), int32(b), int32(m))
	return m
}

// colon returns a / gcd(a, b).
func (c *calculator) colon(a, b monomialID) monomialID {
	if m, ok := c.colons.get(int32(a), int32(b)); ok {
		return monomialID(m)
	}
	other := c.at(b).exponents
	for v, e := range c.at(a).exponents {
		c.scratch[v] = max(e-other[v], 0)
	}
	m := c.table.intern(c.scratch)
	c.colons.put(int32(a), int32(b), int32(m))
	return m
}

// A pairMap is an open-addressed map from pairs of non-negative numbers. The
// lookup of a term is the inner loop of the whole computation, and Go's own map
// takes several times as long.
type pairMap struct {
	slots []pairSlot
	count int
}

type pairSlot struct {
	first, second int32 // first is stored plus 1, so that 0 marks a free slot
	value         int32
}

func (m *pairMap) slot(a, b int32) *pairSlot {
	mask := uint64(len(m.slots) - 1)
	for i := (uint64(a)*0x9e3779b97f4a7c15 + uint64(b)*0xc2b2ae3d27d4eb4f) >> 32; ; i++ {
		if s := &m.slots[i&mask]; s.first == a+1 && s.second == b || s.first == 0 {
			return s
		}
	}
}

func (m *pairMap) get(a, b int32) (int32, bool) {
	if m.count == 0 {
		return 0, false
	}
	s := m.slot(a, b)
	return s.value, s.first != 0
}

// reset empties the map, and keeps its slots unless most went unused.
func (m *pairMap) reset() {
	if len(m.slots) > 16*m.count {
		m.slots = m.slots[:len(m.slots)/2]
	}
	clear(m.slots)
	m.count = 0
}

// put adds a pair that is not yet present.
func (m *pairMap) put(a, b, value int32) {
	if m.count++; 2*m.count > len(m.slots) {
		old := m.slots
		m.slots = make([]pairSlot, max(32, 2*len(old)))
		for _, s := range old {
			if s.first != 0 {
				*m.slot(s.first-1, s.second) = s
			}
		}
	}
	*m.slot(a, b) = pairSlot{a + 1, b, value}
}
