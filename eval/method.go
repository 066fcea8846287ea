package eval

import (
	"errors"
	"fmt"
	"slices"

	"m2lite/eval/value"
	"m2lite/lang"
)

// maxArity is the most arguments that a method is chosen by.
const maxArity = 4

// A Method is a function or operator that chooses what to do by the classes of
// its arguments. Built-in forms and those that scripts install compete alike:
// the one nearest in the first argument's ancestry wins, then in the second's.
type Method struct {
	value.Identity
	MethodSpec
	in       *Interp
	name     string
	entry    *Entry // nil if a script made the method
	operator bool
	class    *value.Class // found at first use

	installed []*form
	cache     map[classKey]*form
	lastKey   classKey
	lastForm  *form
}

// MethodSpec is how a method treats its arguments.
type MethodSpec struct {
	// Options is the table of default options, or true to take any, or nil to take none.
	Options value.Value
	// Binary folds more than two arguments from the left.
	Binary bool
	// Single chooses by the class of the whole argument, even a Sequence.
	Single bool
	// ByType tells for each argument whether it is a type that stands for itself, and not for its class.
	ByType [maxArity]bool
}

// A form is what a method does for some classes: it runs Go code or a script's function.
type form struct {
	classes  []*value.Class
	run      func(*Call) (value.Value, error)
	pure     bool
	function value.Value
	curried  bool // function has the form opts -> args -> ...
}

type classKey [maxArity]*value.Class

// NewMethod returns a method function with no forms.
func (in *Interp) NewMethod(spec MethodSpec) *Method { return &Method{in: in, MethodSpec: spec} }

// method returns the built-in function or operator of that name.
func (in *Interp) method(name string) *Method {
	m := in.methods[name]
	if m == nil {
		entry := in.Library.Lookup(name)
		if entry == nil {
			entry = &Entry{}
		}
		if entry.AliasOf != "" {
			return in.method(entry.AliasOf)
		}
		m = &Method{in: in, name: name, entry: entry, operator: !lang.IsName(name)}
		m.Binary = entry.Binary
		in.methods[name] = m
	}
	return m
}

// MethodOf returns the method that a value stands for: itself, or the operator that a keyword names.
func (in *Interp) MethodOf(v value.Value) (*Method, bool) {
	if s, ok := v.(*value.Symbol); ok && s.Keyword {
		return in.method(s.Name), true
	}
	if op, ok := value.AsSequence(v); ok && len(op) == 2 && op[1] == value.Value(in.Symbol("=")) {
		if s, ok := op[0].(*value.Symbol); ok && s.Keyword {
			return in.method(assignmentName(s.Name)), true
		}
	}
	m, ok := v.(*Method)
	return m, ok
}

// Class returns the kind of method function.
func (m *Method) Class() *value.Class {
	if m == nil {
		return value.MethodFunctionClass
	}
	if m.class == nil && m.entry != nil {
		m.class, _ = macaulay2Function(m.name)
	}
	if m.class == nil {
		m.class = m.classBySpec()
	}
	return m.class
}

func (m *Method) classBySpec() *value.Class {
	switch {
	case m.Binary:
		return value.MethodFunctionBinaryClass
	case m.Single:
		return value.MethodFunctionSingleClass
	case m.takesOptions():
		return value.MethodFunctionWithOptionsClass
	}
	return value.MethodFunctionClass
}

// Name returns the name of the method, or "".
func (m *Method) Name() string { return m.name }

// SetName names a method that a script made.
func (m *Method) SetName(name string) {
	if m.entry == nil {
		m.name = name
	}
}

// FunctionName returns the name of the method.
func (m *Method) FunctionName() string { return nameOrAnonymous(m.name) }

// Install makes function the method's form for these classes.
func (m *Method) Install(classes []*value.Class, function value.Value) error {
	if len(classes) > maxArity {
		return fmt.Errorf("expected at most %d parameter types", maxArity)
	}
	if !value.Is(function, value.FunctionClass) {
		return errors.New("expected the method to be a function")
	}
	m.installed = slices.DeleteFunc(m.installed, func(f *form) bool { return slices.Equal(f.classes, classes) })
	m.installed = append(m.installed, &form{classes: classes, function: function, curried: m.curries()})
	m.cache, m.lastForm = nil, nil
	return nil
}

// find returns the form for these classes, or nil.
func (m *Method) find(key classKey) *form {
	if m.lastForm != nil && m.lastKey == key {
		return m.lastForm
	}
	f, known := m.cache[key]
	if !known {
		// The bound keeps a loop that makes many rings from holding on to them.
		const maxCached = 256
		if m.cache == nil || len(m.cache) == maxCached {
			m.cache = map[classKey]*form{}
		}
		f = m.search(key)
		m.cache[key] = f
	}
	m.lastKey, m.lastForm = key, f
	return f
}

func (m *Method) search(key classKey) (best *form) {
	var nearest [maxArity]int
	nearer := func(classes []*value.Class) bool {
		steps, ok := distance(key, classes)
		if ok = ok && (best == nil || slices.Compare(steps[:], nearest[:]) < 0); ok {
			nearest = steps
		}
		return ok
	}
	for _, f := range m.installed {
		if nearer(f.classes) {
			best = f
		}
	}
	if m.entry != nil {
		for _, s := range m.entry.Signatures {
			if nearer(s.Classes) {
				best = &form{classes: s.Classes, run: s.Run, pure: s.Pure}
			}
		}
	}
	return best
}

// distance counts the generations from each class of key up to the one wanted.
func distance(key classKey, wanted []*value.Class) (steps [maxArity]int, ok bool) {
	if len(wanted) > maxArity || len(wanted) < maxArity && key[len(wanted)] != nil {
		return steps, false
	}
	for i, ancestor := range wanted {
		class := key[i]
		for ; class != nil && class != ancestor; class = class.Parent() {
			steps[i]++
		}
		if class == nil {
			return steps, false
		}
	}
	return steps, true
}

func (m *Method) findOn(classes ...*value.Class) *form {
	if len(classes) > maxArity {
		return nil
	}
	var key classKey
	copy(key[:], classes)
	return m.find(key)
}

func (m *Method) findFor(args ...value.Value) *form {
	if len(args) > maxArity {
		return nil
	}
	var key classKey
	for i, arg := range args {
		if key[i] = arg.Class(); m.ByType[i] {
			t, ok := arg.(value.Type)
			if !ok {
				return nil
			}
			key[i] = t.Instances()
		}
	}
	return m.find(key)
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

// UserMethod returns the method that a script installed for the built-in
// function or operator on these classes, unless a built-in one is closer; or nil.
func (in *Interp) UserMethod(name string, classes ...*value.Class) value.Value {
	if m := in.methods[name]; m != nil && len(m.installed) > 0 {
		if f := m.findOn(classes...); f != nil {
			return f.function
		}
	}
	return nil
}

// call runs a form; it keeps args.
func (m *Method) call(f *form, args, options []value.Value) (value.Value, error) {
	if f.run != nil {
		return (&Call{m.in, args, m, options}).run(f.run)
	}
	function := f.function
	if f.curried {
		table, err := m.optionTable(options)
		if err != nil {
			return nil, err
		}
		if function, err = m.in.apply(function, table); err != nil {
			return nil, err
		}
	} else if options != nil {
		args = slices.Concat(args, options)
	}
	if err := m.in.descend(builtinDepth); err != nil {
		return nil, err
	}
	v, err := m.in.Apply(function, args...)
	m.in.depth -= builtinDepth
	return v, err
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
		if m.Binary && len(args) > 2 && m.findFor(args[:2]...) != nil {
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
		return m.apply(pack(slices.Concat(args, options)))
	}
	return nil, m.missing(spread(arg))
}

// fold evaluates m(m(a, b), c) and so on.
func (m *Method) fold(args, options []value.Value) (v value.Value, err error) {
	if len(args) < 2 {
		if f := m.findFor(args...); f != nil {
			return m.call(f, args, options)
		}
		return nil, m.missing(args)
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
