package value

import "slices"

// A List is an instance of any descendant of BasicList: a List, Sequence,
// Array, Option, MutableList or a type of the user's.
type List struct {
	class *Class
	// Items may be changed only in a MutableList, so lists may share them.
	Items    []Value
	identity Identity // of a MutableList
	// room, if set, is the longest list so far that starts with Items, and has spare capacity.
	room *[]Value
}

// NewListOf returns a list of the given class, and takes ownership of items.
func NewListOf(class *Class, items []Value) *List { return &List{class: class, Items: items} }

// NewList returns {items...}.
func NewList(items ...Value) *List { return NewListOf(ListClass, items) }

// NewSequence returns (items...).
func NewSequence(items ...Value) *List { return NewListOf(SequenceClass, items) }

// NewOption returns key => v.
func NewOption(key, v Value) *List { return NewListOf(OptionClass, []Value{key, v}) }

// ListOf returns the List of f(x) for x in xs.
func ListOf[T any, V Value](xs []T, f func(T) V) *List {
	items := make([]Value, len(xs))
	for i, x := range xs {
		items[i] = f(x)
	}
	return NewList(items...)
}

// IntList returns a List of integers.
func IntList(ns []int) *List { return ListOf(ns, func(n int) Int { return Int(n) }) }

// Class returns the class of the list.
func (l *List) Class() *Class { return l.class }

// Kind returns List.
func (*List) Kind() *Class { return ListClass }

// Mutable reports whether l is a MutableList.
func (l *List) Mutable() bool { return l.class.mutable }

// Extended returns a list of the same class with more items at the end. Lists
// that extend one another share their items, so a loop of appends is not quadratic.
func (l *List) Extended(more ...Value) *List {
	const shortestShared = 32
	if l.Mutable() || len(l.Items) < max(shortestShared, 2*len(more)) {
		return NewListOf(l.class, slices.Concat(l.Items, more))
	}
	room := l.room
	if room == nil || len(*room) != len(l.Items) || len(*room)+len(more) > cap(*room) {
		room = new(slices.Clip(l.Items))
	}
	*room = append(*room, more...)
	return &List{class: l.class, Items: slices.Clip(*room), room: room}
}

// Part returns the list of the items from one position up to another. It shares
// them with l if they are the greater part, so a loop of drops is not quadratic.
func (l *List) Part(from, to int) *List {
	items := l.Items[from:to:to]
	if l.Mutable() || 2*len(items) < len(l.Items) {
		items = slices.Clone(items)
	}
	return NewListOf(l.class, items)
}

// Hash is Macaulay2's for a List or a Sequence.
func (l *List) Hash() uint32 { return Hash(l) }

func (l *List) hash(w *walk) uint32 {
	if l.Mutable() {
		return l.identity.Hash()
	}
	h, factor := uint32(1023448), uint32(1299833)
	if l.class == SequenceClass {
		h, factor = 27449, 27457
	}
	for _, item := range l.Items {
		h = h*factor + w.hash(item)
	}
	return h
}

// Same reports whether other has the same class and the same items.
func (l *List) Same(other Value) bool { return Same(l, other) }

func (l *List) same(other Value, w *walk) bool {
	m, ok := other.(*List)
	if !ok || l == m {
		return ok
	}
	if l.class != m.class || len(l.Items) != len(m.Items) || l.Mutable() {
		return false
	}
	for i, item := range l.Items {
		if !w.same(item, m.Items[i]) {
			return false
		}
	}
	return true
}

// AsList returns the items of v if it is a list that descends from class.
func AsList(v Value, class *Class) ([]Value, bool) {
	if l, ok := v.(*List); ok && l.class.Is(class) {
		return l.Items, true
	}
	return nil, false
}

// AsSequence returns the items of v if it is a Sequence.
func AsSequence(v Value) ([]Value, bool) {
	if l, ok := v.(*List); ok && l.class == SequenceClass {
		return l.Items, true
	}
	return nil, false
}

// AsOption returns the two sides of v if it is an Option.
func AsOption(v Value) (key, val Value, ok bool) {
	if l, ok := v.(*List); ok && l.class == OptionClass && len(l.Items) == 2 {
		return l.Items[0], l.Items[1], true
	}
	return nil, nil, false
}

// Splice replaces each Sequence among items by its own items. It returns items
// itself if there is none, and panics with the error of ReserveItems.
func Splice(items []Value) []Value {
	count, found := len(items), false
	for _, item := range items {
		if inner, ok := AsSequence(item); ok {
			count, found = count+len(inner)-1, true
		}
	}
	if !found {
		return items
	}
	if err := ReserveItems(float64(count)); err != nil {
		panic(err)
	}
	spliced := make([]Value, 0, count)
	for _, item := range items {
		if inner, ok := AsSequence(item); ok {
			spliced = append(spliced, inner...)
		} else {
			spliced = append(spliced, item)
		}
	}
	return spliced
}

// MakeList returns a list of n items that the caller fills in.
// A short list and its items are one allocation.
func MakeList(class *Class, n int) *List {
	switch n {
	case 1, 2:
		l := new(struct {
			List
			items [2]Value
		})
		l.class, l.Items = class, l.items[:n:n]
		return &l.List
	case 3, 4:
		l := new(struct {
			List
			items [4]Value
		})
		l.class, l.Items = class, l.items[:n:n]
		return &l.List
	}
	return NewListOf(class, make([]Value, n))
}
