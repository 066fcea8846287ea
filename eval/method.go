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
	m.uninstall(classes)
	m.installed = append(m.installed, &form{classes: classes, function: function, curried: m.curries()})
	return nil
}

func (m *Method) uninstall(classes []*value.Class) {
	m.installed = slices.DeleteFunc(m.installed, func(f *form) bool { return slices.Equal(f.classes, classes) })
	m.cache, m.lastForm = nil, nil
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
	var least [maxArity]int
	nearer := func(classes []*value.Class) bool {
		steps, ok := distance(key, classes)
		if ok = ok && (best == nil || slices.Compare(steps[:], least[:]) < 0); ok {
			least = steps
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
