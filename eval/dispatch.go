package eval

import (
	"fmt"
	"slices"

	"m2lite/eval/value"
)

// This file calls the forms that method.go finds.

// call runs a form; it keeps args.
func (m *Method) call(f *form, args, options []value.Value) (value.Value, error) {
	if f.run != nil {
		return (&Call{m.in, args, m, options}).run(f.run)
	}
	// The function may be m itself, so even handing it the options counts as recursion.
	if err := m.in.descend(builtinDepth); err != nil {
		return nil, err
	}
	v, err := m.callInstalled(f, args, options)
	m.in.depth -= builtinDepth
	return v, err
}

func (m *Method) callInstalled(f *form, args, options []value.Value) (value.Value, error) {
	if !f.curried && (m.entry != nil || !m.takesOptions()) {
		if options != nil {
			args = slices.Concat(args, options)
		}
		return m.in.Apply(f.function, args...)
	}
	table, err := m.optionTable(options)
	if err != nil {
		return nil, err
	}
	if !f.curried { // a script's method that takes any options
		return m.in.Apply(f.function, table, pack(args))
	}
	function, err := m.in.apply(f.function, table)
	if err != nil {
		return nil, err
	}
	return m.in.Apply(function, args...)
}

// A shortCall is a Call with room for its arguments.
type shortCall struct {
	Call
	args [2]value.Value
}

// callWith runs a form on one or two arguments, with at most one allocation.
func (m *Method) callWith(f *form, a, b value.Value, n int) (value.Value, error) {
	c := &m.in.pureCall
	if !f.pure {
		c = new(shortCall)
	}
	c.Interp, c.method, c.args[0], c.args[1] = m.in, m, a, b
	if c.Args = c.args[:n:n]; f.run == nil {
		return m.call(f, c.Args, nil)
	}
	return c.run(f.run)
}

// callOn calls the form for these classes, which need not be those of args.
func (m *Method) callOn(args []value.Value, classes ...*value.Class) (value.Value, error) {
	if f := m.findOn(classes...); f != nil {
		return m.call(f, args, nil)
	}
	return nil, m.missing(args)
}

func (m *Method) unary(a value.Value) (value.Value, error) {
	if f := m.find(classKey{a.Class()}); f != nil {
		return m.callWith(f, a, nil, 1)
	}
	return nil, m.missing([]value.Value{a})
}

func (m *Method) binary(a, b value.Value) (value.Value, error) {
	if f := m.find(classKey{a.Class(), b.Class()}); f != nil {
		return m.callWith(f, a, b, 2)
	}
	return nil, m.missing([]value.Value{a, b})
}

// apply evaluates m arg.
func (m *Method) apply(arg value.Value) (value.Value, error) {
	if _, isList := arg.(*value.List); !isList && !m.ByType[0] && arg.Class() != value.OptionTableClass {
		return m.unary(arg)
	}
	var options []value.Value
	if m.takesOptions() {
		var rest []value.Value
		if rest, options = splitOptions(spread(arg)); options != nil {
			if err := m.checkOptions(options); err != nil {
				return nil, err
			}
			arg = pack(rest)
		}
	}
	args, several := value.AsSequence(arg)
	// A built-in that has no form for the items may have one for the whole Sequence.
	whole := !several || m.Single || m.entry != nil
	if several && !m.Single && (len(args) != 1 || !whole) {
		if f := m.findFor(args...); f != nil {
			return m.call(f, args, options)
		}
		if m.Binary && (len(args) == 1 || len(args) > 2 && m.findFor(args[:2]...) != nil) {
			return m.fold(args, options)
		}
	}
	if f := m.findFor(arg); f != nil && whole {
		if options == nil {
			return m.callWith(f, arg, nil, 1)
		}
		return m.call(f, []value.Value{arg}, options)
	}
	if items, ok := value.AsList(arg, value.VisibleListClass); ok && m.Binary && !several {
		return m.fold(items, options)
	}
	if several && len(args) == 1 && m.entry != nil {
		if err := m.in.descend(builtinDepth); err != nil {
			return nil, err
		}
		v, err := m.apply(pack(slices.Concat(args, options)))
		m.in.depth -= builtinDepth
		return v, err
	}
	return nil, m.missing(spread(arg))
}

// fold evaluates m(m(a, b), c) and so on. A script's method leaves one item as it is, unless it has a form for it.
func (m *Method) fold(args, options []value.Value) (v value.Value, err error) {
	if len(args) < 2 {
		if f := m.findFor(args...); f != nil {
			return m.call(f, args, options)
		}
		if len(args) == 0 || m.entry != nil {
			return nil, m.missing(args)
		}
	}
	v = args[0]
	for _, arg := range args[1:] {
		pair := []value.Value{v, arg}
		f := m.findFor(pair...)
		if f == nil {
			return nil, m.missing(pair)
		}
		if v, err = m.call(f, pair, options); err != nil {
			return nil, err
		}
	}
	return v, nil
}

// Lookup returns the function that the method would call for these classes, or null.
func (m *Method) Lookup(classes ...*value.Class) value.Value {
	f := m.findOn(classes...)
	switch {
	case f == nil:
		return value.Null
	case f.function != nil:
		return f.function
	}
	bound := func(options []value.Value) value.Value {
		return NewUnaryFunction(value.Null, func(_ *Interp, arg value.Value) (value.Value, error) {
			if args := spread(arg); len(f.classes) != 1 {
				if len(args) != len(f.classes) {
					return nil, fmt.Errorf("expected %d arguments, but got %d", len(f.classes), len(args))
				}
				return m.call(f, args, options)
			}
			return m.call(f, []value.Value{arg}, options)
		})
	}
	if !m.curries() {
		return bound(nil)
	}
	return NewUnaryFunction(value.Null, func(_ *Interp, table value.Value) (value.Value, error) {
		_, options := splitOptions([]value.Value{table})
		return bound(options), m.checkOptions(options)
	})
}
