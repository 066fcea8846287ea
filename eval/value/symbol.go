package value

// A Symbol is a name together with the variable that it stands for.
// Each interpreter has its own symbols, so built-ins recognize them by Name.
type Symbol struct {
	Name string
	// Protected is set if scripts may not assign to the symbol.
	Protected bool
	// Keyword is set for operators and reserved words.
	Keyword bool

	// Value is the value of a global variable. A symbol that was never
	// assigned holds itself.
	Value Value
	slot  *Value // where a function's local variable lives instead
}

// NewSymbol returns a fresh symbol whose value is itself.
func NewSymbol(name string) *Symbol {
	s := &Symbol{Name: name}
	s.Value = s
	return s
}

// LocalSymbol returns the symbol of the local variable stored at slot.
func LocalSymbol(name string, slot *Value) *Symbol { return &Symbol{Name: name, slot: slot} }

// Get returns the value of the variable.
func (s *Symbol) Get() Value {
	if s.slot == nil {
		return s.Value
	}
	if *s.slot == nil {
		return Null
	}
	return *s.slot
}

// Set stores v in the variable, with no check and no hook.
func (s *Symbol) Set(v Value) {
	if s.slot != nil {
		*s.slot = v
		return
	}
	s.Value = v
}

// Class returns Symbol or Keyword.
func (s *Symbol) Class() *Class {
	if s != nil && s.Keyword {
		return KeywordClass
	}
	return SymbolClass
}

// Hash depends on the name alone, so that tables have a fixed order.
func (s *Symbol) Hash() uint32 { return String(s.Name).Hash() }

// Same reports whether other stands for the same variable.
func (s *Symbol) Same(other Value) bool {
	t, ok := other.(*Symbol)
	return ok && (s == t || s.slot != nil && s.slot == t.slot)
}

// An IndexedVariable is a name with a subscript, such as x_1 or a_(1,2).
type IndexedVariable struct {
	Base  *Symbol
	Index Value
}

// Class returns IndexedVariable.
func (*IndexedVariable) Class() *Class { return IndexedVariableClass }

// Hash combines the hashes of name and subscript.
func (x *IndexedVariable) Hash() uint32 { return Hash(x) }

// Same reports whether other has the same name and subscript.
func (x *IndexedVariable) Same(other Value) bool { return Same(x, other) }

// An IndexedVariableTable is the value of x once some x_i has been assigned.
type IndexedVariableTable struct {
	Base   *Symbol
	Values *HashTable // by subscript
}

// Class returns IndexedVariableTable.
func (*IndexedVariableTable) Class() *Class { return IndexedVariableTableClass }

// Hash returns the hash of the name.
func (t *IndexedVariableTable) Hash() uint32 { return t.Base.Hash() }

// Get returns the value of x, which is x itself until it is assigned.
func (x *IndexedVariable) Get() Value {
	if t, ok := x.Base.Get().(*IndexedVariableTable); ok {
		if v, ok := t.Values.Get(x.Index); ok {
			return v
		}
	}
	return x
}
