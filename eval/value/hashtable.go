package value

import (
	"iter"
	"slices"
)

// A HashTable is an instance of any descendant of HashTable that is a plain
// table: a Set, Tally, OptionTable, MutableHashTable or a type of the user's.
//
// Scripts lean on the order of the keys, so the table is chained as
// Macaulay2's is: it starts with four buckets, doubles when an insertion finds
// it three quarters full, halves when a removal leaves it three eighths full,
// and puts an entry at the front of its bucket.
// Go code may fill a table that is not mutable until it hands the table out.
type HashTable struct {
	Naming
	identity Identity
	class    *Class
	buckets  []int32 // one more than the index of the first entry, or 0
	entries  []entry
}

type entry struct {
	key, value Value
	hash       uint32
	next       int32
}

// NewHashTable returns an empty table of the given class.
func NewHashTable(class *Class) *HashTable { return &HashTable{class: class} }

// Class returns the class of the table.
func (t *HashTable) Class() *Class { return t.class }

// Kind returns HashTable.
func (*HashTable) Kind() *Class { return HashTableClass }

// Mutable reports whether scripts may change t.
func (t *HashTable) Mutable() bool { return t.class.mutable }

// Len returns the number of keys.
func (t *HashTable) Len() int { return len(t.entries) }

func (t *HashTable) bucket(hash uint32) *int32 { return &t.buckets[hash&uint32(len(t.buckets)-1)] }

func (t *HashTable) find(key Value, hash uint32) *entry {
	if len(t.entries) == 0 {
		return nil
	}
	for i := *t.bucket(hash); i != 0; {
		e := &t.entries[i-1]
		if e.hash == hash && Same(e.key, key) {
			return e
		}
		i = e.next
	}
	return nil
}

// Get returns the value stored under key.
func (t *HashTable) Get(key Value) (Value, bool) {
	if e := t.find(key, Hash(key)); e != nil {
		return e.value, true
	}
	return nil, false
}

// Set stores v under key.
func (t *HashTable) Set(key, v Value) {
	hash := Hash(key)
	if e := t.find(key, hash); e != nil {
		e.value = v
		return
	}
	if 4*len(t.entries) >= 3*len(t.buckets) {
		t.rebuild(max(4, 2*len(t.buckets)))
	}
	head := t.bucket(hash)
	t.entries = append(t.entries, entry{key, v, hash, *head})
	*head = int32(len(t.entries))
}

func (t *HashTable) rebuild(size int) {
	old := t.buckets
	t.buckets = make([]int32, size)
	for _, i := range old {
		for i != 0 {
			e := &t.entries[i-1]
			head := t.bucket(e.hash)
			i, e.next, *head = e.next, *head, i
		}
	}
}

// Delete removes key, if it is there.
func (t *HashTable) Delete(key Value) {
	e := t.find(key, Hash(key))
	if e == nil {
		return
	}
	link := t.linkTo(e)
	hole := *link
	*link = e.next
	last := &t.entries[len(t.entries)-1]
	if last != e {
		*t.linkTo(last) = hole
		*e = *last
	}
	*last = entry{}
	t.entries = t.entries[:len(t.entries)-1]
	if 8*len(t.entries) == 3*len(t.buckets) {
		t.rebuild(len(t.buckets) / 2)
	}
}

func (t *HashTable) linkTo(e *entry) *int32 {
	link := t.bucket(e.hash)
	for &t.entries[*link-1] != e {
		link = &t.entries[*link-1].next
	}
	return link
}

// All yields the keys and values in Macaulay2's order.
// A mutable table may be changed meanwhile; the loop sees it as it was.
func (t *HashTable) All() iter.Seq2[Value, Value] {
	return func(yield func(key, v Value) bool) {
		view := t
		if t.Mutable() {
			view = t.Clone(t.class)
		}
		for _, i := range view.buckets {
			for ; i != 0; i = view.entries[i-1].next {
				if e := &view.entries[i-1]; !yield(e.key, e.value) {
					return
				}
			}
		}
	}
}

// Keys returns the keys in Macaulay2's order.
func (t *HashTable) Keys() []Value {
	keys := make([]Value, 0, t.Len())
	for key := range t.All() {
		keys = append(keys, key)
	}
	return keys
}

// Clone returns a table of the given class with the entries of t, in the same order.
func (t *HashTable) Clone(class *Class) *HashTable {
	return &HashTable{class: class, buckets: slices.Clone(t.buckets), entries: slices.Clone(t.entries)}
}

// Hash does not depend on the order of the entries.
func (t *HashTable) Hash() uint32 { return Hash(t) }

func (t *HashTable) hash(w *walk) uint32 {
	if t.class == CacheTableClass {
		return 0
	}
	if t.Mutable() {
		return t.identity.Hash()
	}
	var h uint32
	for _, e := range t.entries {
		h += (48892373 + e.hash) * (231 + 2*w.hash(e.value))
	}
	return h
}

// Same reports whether other has the same class and entries. A mutable table
// is the same only as itself, except that all caches are the same.
func (t *HashTable) Same(other Value) bool { return Same(t, other) }

func (t *HashTable) same(other Value, w *walk) bool {
	u, ok := other.(*HashTable)
	if !ok || t.class != u.class {
		return false
	}
	if t == u || t.class == CacheTableClass {
		return true
	}
	if t.Mutable() || t.Len() != u.Len() {
		return false
	}
	for _, e := range t.entries {
		if f := u.find(e.key, e.hash); f == nil || !w.same(e.value, f.value) {
			return false
		}
	}
	return true
}
