package eval

import (
	"fmt"
	"slices"

	"m2lite/eval/value"
	"m2lite/lang"
)

// Symbol returns the global symbol of that name; its Value field is the variable's value.
func (in *Interp) Symbol(name string) *value.Symbol {
	if s := in.globals[name]; s != nil {
		return s
	}
	s := value.NewSymbol(name)
	in.globals[name] = s
	in.hooked = in.hooked || name == assignHookKey || name == releaseHookKey
	if lang.IsKeyword(name) {
		s.Keyword, s.Protected = true, true
	} else if e := in.Library.Lookup(name); e != nil {
		in.bindBuiltin(s, e)
	}
	return s
}

func (in *Interp) bindBuiltin(s *value.Symbol, e *Entry) {
	switch s.Value = s; {
	case e.initial != nil:
		s.Value = e.initial(in)
	case e.Kind == FunctionEntry && e.Command:
		s.Value = value.NewListOf(value.CommandClass, []value.Value{in.method(e.Name)})
	case e.Kind == FunctionEntry:
		s.Value = in.method(e.Name)
	}
	s.Protected = e.Kind != VariableEntry && e.Kind != OperatorEntry && (e.Package == "" || in.packages[e.Package])
}

// LoadPackage gives the names declared with that Package their values back, and protects them.
func (in *Interp) LoadPackage(name string) {
	in.packages[name] = true
	for _, s := range in.globals {
		if e := in.Library.Lookup(s.Name); e != nil && e.Package == name && !s.Protected && e.Kind != VariableEntry {
			in.bindBuiltin(s, e)
		}
	}
}

// Names returns the sorted names of the variables that scripts have assigned at top level.
func (in *Interp) Names() []string {
	var names []string
	for name, s := range in.globals {
		if s.Value != value.Value(s) && in.Library.Lookup(name) == nil && in.prompt[name] == nil {
			names = append(names, name)
		}
	}
	for name := range in.prompt {
		names = append(names, name)
	}
	slices.Sort(names)
	return names
}

// Erase forgets a global symbol, so that its name starts afresh.
func (in *Interp) Erase(s *value.Symbol) {
	if in.globals[s.Name] == s {
		delete(in.globals, s.Name)
	}
}

// Record makes v the value of oo and of the output variable with that label, such as o3.
// As in Macaulay2, null leaves oo alone, although ooo and oooo move on.
func (in *Interp) Record(label string, v value.Value) {
	oo, ooo := in.Symbol("oo"), in.Symbol("ooo")
	in.Symbol("oooo").Value, ooo.Value = ooo.Value, oo.Value
	if v != value.Null {
		oo.Value, in.Symbol(label).Value = v, v
	}
}

// Assign evaluates variable <- v, for a Symbol or an IndexedVariable. Unlike =, it runs no hooks and names nothing.
func (in *Interp) Assign(variable, v value.Value) error {
	switch x := variable.(type) {
	case *value.Symbol:
		if x.Protected {
			return protectedError(x)
		}
		if in.globals[x.Name] == x {
			releaseName(x)
		}
		x.Set(v)
		return nil
	case *value.IndexedVariable:
		table, ok := x.Base.Get().(*value.IndexedVariableTable)
		if !ok {
			table = &value.IndexedVariableTable{Base: x.Base, Values: value.NewHashTable(value.MutableHashTableClass)}
			if err := in.Assign(x.Base, table); err != nil {
				return err
			}
		}
		table.Values.Set(x.Index, v)
		return nil
	}
	_, err := in.method("<-").binary(variable, v)
	return err
}

// assignGlobal also moves the variable's name from the old value to the new, and runs the hooks.
func (in *Interp) assignGlobal(s *value.Symbol, v value.Value) error {
	if s.Protected {
		return protectedError(s)
	}
	if in.hooked {
		if err := in.runTypeHook(releaseHookKey, s, s.Value); err != nil {
			return err
		}
		if err := in.runTypeHook(assignHookKey, s, v); err != nil {
			return err
		}
	}
	releaseName(s)
	s.Value = v
	if named, ok := takesName(v); ok && named.Name() == "" {
		named.SetName(s.Name)
	}
	for _, hook := range in.Library.assignHooks {
		if value.Is(v, hook.class) {
			if err := hook.run(in, s, v); err != nil {
				return err
			}
		}
	}
	return nil
}

func protectedError(s *value.Symbol) error {
	return fmt.Errorf("assignment to protected global variable '%s'", s.Name)
}

// releaseName takes a global variable's name from its value.
func releaseName(s *value.Symbol) {
	if old, ok := takesName(s.Value); ok && old.Name() == s.Name {
		old.SetName("")
	}
}

// The keys under which a type holds what to call when a global variable gets or loses an instance.
const (
	assignHookKey  = "GlobalAssignHook"
	releaseHookKey = "GlobalReleaseHook"
)

func (in *Interp) runTypeHook(key string, s *value.Symbol, v value.Value) (err error) {
	if hook, ok := in.Inherited(v.Class(), in.Symbol(key)); ok {
		_, err = in.Apply(hook, s, v)
	}
	return err
}

func takesName(v value.Value) (value.Nameable, bool) {
	if _, isTable := v.(*value.HashTable); isTable {
		return nil, false
	}
	named, ok := v.(value.Nameable)
	return named, ok
}
