package value

// A Type is a value that can be the class of other values: a *Class, or a
// value such as a ring that embeds the *Class of its elements.
type Type interface {
	Value
	// Instances returns the class of the type's instances.
	Instances() *Class
}

// A Class is a node of the inheritance tree. The predeclared classes are
// shared by all interpreters and never change: what a script stores in one,
// methods included, is kept by its interpreter.
type Class struct {
	identity Identity
	name     string
	parent   *Class
	meta     *Class // the class of this class; nil for Type
	owner    Type
	table    *HashTable
	shared   bool
	mutable  bool
}

// NewClass returns a type without a name, which is an instance of meta.
func NewClass(meta, parent *Class) *Class {
	c := &Class{parent: parent, meta: meta, mutable: parent.mutable}
	c.identity.Hash() // drawn now, so that a younger class has a larger one
	return c
}

// Predeclare returns a named class that all interpreters share.
// It is for package-level variables; a nil meta stands for Type.
func Predeclare(name string, meta, parent *Class) *Class {
	return &Class{name: name, parent: parent, meta: meta, shared: true, mutable: parent != nil && parent.mutable}
}

// Class returns the class of the type itself, such as Type or PolynomialRing.
func (c *Class) Class() *Class {
	if c == nil || c.meta == nil {
		return TypeClass
	}
	return c.meta
}

// Instances returns c.
func (c *Class) Instances() *Class { return c }

// setOwner makes owner, which embeds c, the value that scripts see for c.
func (c *Class) setOwner(owner Type) { c.owner = owner }

// Type returns the value that scripts see for c: its owner, or else c.
func (c *Class) Type() Type {
	if c.owner != nil {
		return c.owner
	}
	return c
}

// Parent returns the class that c inherits from, or nil for Thing.
func (c *Class) Parent() *Class { return c.parent }

// Is reports whether c is ancestor or inherits from it.
func (c *Class) Is(ancestor *Class) bool {
	for ; c != nil; c = c.parent {
		if c == ancestor {
			return true
		}
	}
	return false
}

// Is reports whether v is an instance of class.
func Is(v Value, class *Class) bool { return v.Class().Is(class) }

// Name returns the name of the class, or "" if it has none yet.
func (c *Class) Name() string { return c.name }

// SetName names a class that is not predeclared.
func (c *Class) SetName(name string) {
	if !c.shared {
		c.name = name
	}
}

// Hash is fixed for the life of the class. Among those that are not Shared, it grows with the time of making.
func (c *Class) Hash() uint32 {
	if c.shared {
		return String(c.name).Hash()
	}
	return c.identity.Hash()
}

// Shared reports whether c is predeclared.
func (c *Class) Shared() bool { return c.shared }

// HasTable reports whether Table has been called.
func (c *Class) HasTable() bool { return c.table != nil }

// Table returns what scripts have stored in c, which must not be Shared.
func (c *Class) Table() *HashTable {
	if c.table == nil {
		c.table = NewHashTable(MutableHashTableClass)
	}
	return c.table
}
