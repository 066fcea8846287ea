package value

import "fmt"

// Same reports whether a === b. It panics with an error if they pass the limits of a walk.
func Same(a, b Value) bool {
	var w walk
	return w.same(a, b)
}

// Hash returns the hash code of v, and panics as Same does.
func Hash(v Value) uint32 {
	var w walk
	return w.hash(v)
}

// A walk hashes or compares nested values. It cannot be interrupted, so it is
// bounded: in depth, since an overflow of the Go stack is fatal, and in length,
// since a list that holds another twice over stands for exponentially many items.
type walk struct{ depth, items int }

var errTooManyItems = fmt.Errorf("the value has more than %d items in all, too many to hash or compare", maxListLength)

func (w *walk) enter(items int) {
	if w.depth++; w.depth > MaxNesting {
		panic(ErrNesting)
	}
	if w.items += items; w.items > maxListLength {
		panic(errTooManyItems)
	}
}

func (w *walk) same(a, b Value) (same bool) {
	switch x := a.(type) {
	case Int:
		y, ok := b.(Int)
		return ok && x == y
	case *List:
		if a == b {
			return true
		}
		w.enter(len(x.Items))
		same = x.same(b, w)
	case *HashTable:
		w.enter(x.Len())
		same = x.same(b, w)
	case *IndexedVariable:
		w.enter(1)
		y, ok := b.(*IndexedVariable)
		same = ok && x.Base.Same(y.Base) && w.same(x.Index, y.Index)
	case Structural:
		return x.Same(b)
	default:
		return a == b
	}
	w.depth--
	return same
}

func (w *walk) hash(v Value) (hash uint32) {
	switch x := v.(type) {
	case Int:
		return x.Hash()
	case *List:
		w.enter(len(x.Items))
		hash = x.hash(w)
	case *HashTable:
		w.enter(x.Len())
		hash = x.hash(w)
	case *IndexedVariable:
		w.enter(1)
		hash = x.Base.Hash()*1299833 + w.hash(x.Index)
	case Hashed:
		return x.Hash()
	default:
		return 0
	}
	w.depth--
	return hash
}
