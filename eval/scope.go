package eval

import "m2lite/eval/value"

// A frame holds the local variables of one call of a function, or one run of a for loop.
type frame struct {
	slots  []value.Value
	parent *frame
}

// A scope is what the compiler knows of a frame.
type scope struct {
	parent *scope
	slots  map[string]int
	size   int
	// captured is set if a function or symbol made in the scope can outlive
	// the frame. Otherwise frames are used again, through free.
	captured bool
	free     *frame
}

// A fileScope holds the variables that := declared outside any function or loop.
type fileScope map[string]*value.Symbol

func (s *scope) declare(name string) int {
	if s.slots == nil {
		s.slots = map[string]int{}
	}
	s.slots[name] = s.size
	s.size++
	return s.size - 1
}

func (s *scope) capture() {
	for ; s != nil && !s.captured; s = s.parent {
		s.captured = true
	}
}

// open returns a frame whose slots are nil, which reads as null.
func (s *scope) open(parent *frame) *frame {
	f := s.free
	if f == nil {
		return &frame{make([]value.Value, s.size), parent}
	}
	s.free, f.parent = f.parent, parent
	return f
}

func (s *scope) close(f *frame) {
	if s.captured {
		return
	}
	for i := 0; i < len(f.slots); i++ { // a range loop or clear would be a call, which is slower for so few slots
		f.slots[i] = nil
	}
	s.free, f.parent = f, s.free
}

// A variable is a name after resolution: a symbol, or else a slot some frames up.
type variable struct {
	name     string
	symbol   *value.Symbol
	global   bool
	up, slot int
}

func (v *variable) in(f *frame) *value.Value {
	for range v.up {
		f = f.parent
	}
	return &f.slots[v.slot]
}

func (c *compiler) resolve(name string) *variable {
	up := 0
	for s := c.scope; s != nil; s = s.parent {
		if slot, ok := s.slots[name]; ok {
			return &variable{name: name, up: up, slot: slot}
		}
		up++
	}
	if s := c.file[name]; s != nil {
		return &variable{name: name, symbol: s}
	}
	return &variable{name: name, symbol: c.in.Symbol(name), global: true}
}

// declare makes a new local variable in the innermost scope.
func (c *compiler) declare(name string) *variable {
	if c.scope != nil {
		return &variable{name: name, slot: c.scope.declare(name)}
	}
	c.file[name] = &value.Symbol{Name: name, Value: value.Null}
	return &variable{name: name, symbol: c.file[name]}
}

// declared reports whether the innermost scope has a variable of that name.
func (c *compiler) declared(name string) bool {
	if c.scope == nil {
		return c.file[name] != nil
	}
	_, ok := c.scope.slots[name]
	return ok
}

func orNull(v value.Value) value.Value {
	if v == nil {
		return value.Null
	}
	return v
}

func (v *variable) load() code {
	switch s, slot := v.symbol, v.slot; {
	case s != nil:
		return func(*frame) (value.Value, error) { return s.Value, nil }
	case v.up == 0:
		return func(f *frame) (value.Value, error) { return orNull(f.slots[slot]), nil }
	case v.up == 1:
		return func(f *frame) (value.Value, error) { return orNull(f.parent.slots[slot]), nil }
	}
	return func(f *frame) (value.Value, error) { return orNull(*v.in(f)), nil }
}

func (v *variable) store(in *Interp, f *frame, x value.Value) error {
	s := v.symbol
	if s == nil {
		*v.in(f) = x
		return nil
	}
	_, wasInt := s.Value.(value.Int)
	if _, isInt := x.(value.Int); s.Protected || v.global && (!wasInt || !isInt || in.hooked) {
		return in.assignGlobal(s, x)
	}
	s.Value = x
	return nil
}
