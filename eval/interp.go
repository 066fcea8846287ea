// Package eval runs Macaulay2 programs: scopes, closures, method dispatch by
// class, errors and interrupts. The built-in names come from a Library.
//
// Each statement is compiled to a tree of Go closures, in which a local
// variable is a slot of a frame and a global one is a pointer to its symbol.
package eval

import (
	"io"
	"reflect"

	"m2lite/eval/value"
	"m2lite/ring/work"
)

// An Interp is one workspace. It is used by one goroutine at a time.
type Interp struct {
	Library        *Library
	Stdout, Stderr io.Writer
	// Random is the user's random stream.
	Random work.Source
	// Args is the command line, and ScriptArgs its part from the name of a --script file on.
	Args, ScriptArgs []string

	globals  map[string]*value.Symbol
	prompt   fileScope          // what := declared at the prompt
	methods  map[string]*Method // the built-in functions and operators used so far
	tables   map[*value.Class]*value.HashTable
	packages map[string]bool // those loaded
	state    map[reflect.Type]any
	file     string
	hooked   bool // a script has named GlobalAssignHook or GlobalReleaseHook

	interrupts
	depth      int         // of the Go stack, in the units of maxDepth
	returned   value.Value // on its way from a return to its function
	pureCall   shortCall   // used again by every call of a pure form
	catchers   int         // the catch expressions that are running
	tail       tailCall
	describing bool // a value is being put into words for an error
}

// New returns a fresh workspace.
func New(library *Library, stdout, stderr io.Writer) *Interp {
	in := &Interp{
		Library: library, Stdout: stdout, Stderr: stderr, file: "stdio",
		globals:  map[string]*value.Symbol{},
		prompt:   fileScope{},
		methods:  map[string]*Method{},
		tables:   map[*value.Class]*value.HashTable{},
		packages: map[string]bool{},
		state:    map[reflect.Type]any{},
	}
	for _, hook := range library.startHooks {
		hook(in)
	}
	return in
}

// State returns the interpreter's one T, which starts as the zero value.
// It is where a topic of built-ins keeps what would otherwise be global.
func State[T any](in *Interp) *T {
	key := reflect.TypeFor[T]()
	s, ok := in.state[key].(*T)
	if !ok {
		s = new(T)
		in.state[key] = s
	}
	return s
}

// Table returns the entries of a hash table, or what scripts stored in a type or ring.
func (in *Interp) Table(v value.Value) (*value.HashTable, bool) {
	switch t := v.(type) {
	case *value.HashTable:
		return t, true
	case *value.IndexedVariableTable:
		return t.Values, true
	case value.Type:
		return in.classTable(t.Instances()), true
	}
	return nil, false
}

func (in *Interp) classTable(class *value.Class) *value.HashTable {
	if !class.Shared() {
		return class.Table()
	}
	table := in.tables[class]
	if table == nil {
		table = value.NewHashTable(value.MutableHashTableClass)
		in.tables[class] = table
	}
	return table
}

// Inherited returns what is stored under key in class or in its nearest ancestor.
func (in *Interp) Inherited(class *value.Class, key value.Value) (value.Value, bool) {
	for ; class != nil; class = class.Parent() {
		if class.HasTable() || in.tables[class] != nil {
			if v, ok := in.classTable(class).Get(key); ok {
				return v, true
			}
		}
	}
	return nil, false
}
