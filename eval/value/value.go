// Package value defines the values of the Macaulay2 language and their classes.
//
// A new kind of value needs only a Class method. It is then compared by
// identity; the optional interfaces of this file give it more.
package value

import (
	"context"
	"sync/atomic"
)

// A Value is anything that an expression can evaluate to. It is never nil.
type Value interface {
	Class() *Class
}

// Hashed is a value that can serve well as the key of a hash table.
// Values that are the same must have equal hashes.
type Hashed interface {
	Hash() uint32
}

// Structural is a value that can be === to another Go object.
type Structural interface {
	Hashed
	Same(other Value) bool
}

// Kinded is a Go type whose values all descend from one class, which lets a
// built-in's signature be read off its Go parameters. Kind is called on the
// zero value, so it must not look at its receiver. A type that is not Kinded
// must answer Class on its zero value instead.
type Kinded interface {
	Kind() *Class
}

// Summand is a value that can add a whole run of values at once, so that a
// long sum is not quadratic.
type Summand interface {
	// SumRun returns the sum of the receiver and the first n terms, for the
	// largest n that it can handle, which may be 0. Term i is subtracted if
	// negated is not nil and negated[i] is set.
	SumRun(ctx context.Context, terms []Value, negated []bool) (sum Value, n int)
}

// Function is a value that can be called; the evaluator provides them all.
type Function interface {
	Value
	// FunctionName returns the name under which the function prints.
	FunctionName() string
}

// Identity is embedded in a value that is compared by identity, to give it a hash.
type Identity struct{ serial atomic.Uint32 }

// serials spreads mutable objects over buckets, and tells which of two classes is the younger.
var serials atomic.Uint32

// Hash returns a number that is fixed for the life of the value.
func (id *Identity) Hash() uint32 {
	if id.serial.Load() == 0 {
		id.serial.CompareAndSwap(0, 1000000+serials.Add(1))
	}
	return id.serial.Load()
}

// Nameable is a value that prints as the global variable it was first assigned to.
type Nameable interface {
	Value
	// Name returns "" for a value that has no name.
	Name() string
	SetName(name string)
}

// Naming is embedded in a value to make it Nameable.
type Naming struct{ name string }

// Name returns the value's name, or "".
func (n *Naming) Name() string { return n.name }

// SetName gives the value a name; "" takes it away.
func (n *Naming) SetName(name string) { n.name = name }

// Cached is a value x for which x.cache is a table that scripts may write to.
type Cached interface {
	Cache() *HashTable
}

// Caching is embedded in a value to make it Cached.
type Caching struct{ table *HashTable }

// Cache returns the value's CacheTable.
func (c *Caching) Cache() *HashTable {
	if c.table == nil {
		c.table = NewHashTable(CacheTableClass)
	}
	return c.table
}

// Nothing is the type of Null.
type Nothing struct{}

// Null is the value null.
var Null Value = Nothing{}

// Class returns Nothing.
func (Nothing) Class() *Class { return NothingClass }

// Hash returns Macaulay2's hash of null.
func (Nothing) Hash() uint32 { return 333889 }

// Bool is true or false.
type Bool bool

// Class returns Boolean.
func (Bool) Class() *Class { return BooleanClass }

// Hash returns Macaulay2's hash of b.
func (b Bool) Hash() uint32 {
	if b {
		return 444777
	}
	return 777333
}

// String is a string of bytes.
type String string

// Class returns String.
func (String) Class() *Class { return StringClass }

// Hash returns Macaulay2's hash of s.
func (s String) Hash() uint32 {
	var h uint32
	for i := range len(s) {
		h = 31*h + uint32(int8(s[i]))
	}
	return h & 0x7fffffff
}
