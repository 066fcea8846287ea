package value

import "slices"

// Macaulay2's ways of copying a table reorder its buckets, which shows in the
// order of the keys of the result.

// Buckets returns the number of buckets, which decides which table merge copies.
func (t *HashTable) Buckets() int { return max(len(t.buckets), 4) }

// CloneReversed is Clone with each bucket reversed after its first kept entries.
func (t *HashTable) CloneReversed(class *Class, kept int) *HashTable {
	clone := t.Clone(class)
	var chain []int32
	for b := range clone.buckets {
		link := &clone.buckets[b]
		chain = chain[:0]
		for i := *link; i != 0; i = clone.entries[i-1].next {
			chain = append(chain, i)
		}
		slices.Reverse(chain[min(kept, len(chain)):])
		for _, i := range chain {
			*link, link = i, &clone.entries[i-1].next
		}
		*link = 0
	}
	return clone
}
