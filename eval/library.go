package eval

import (
	"fmt"
	"maps"
	"slices"

	"m2lite/eval/value"
)

// A Library holds the built-in names. It is filled once, and then shared,
// unchanged, by any number of interpreters.
type Library struct {
	// Topic is recorded in the entries that are declared next.
	Topic string

	entries     map[string]*Entry
	assignHooks []assignHook
	startHooks  []func(*Interp)
	conflicts   []string
}

// Doc declares a built-in name.
type Doc struct {
	Name    string
	Help    string
	Example string // lines of input
	Options []Option
	// Binary makes f(a, b, c) mean f(f(a, b), c) if it has no form of its own.
	Binary bool
	// Command makes the name alone on a line call the function, as exit does.
	Command bool
	// Package is set for a name that scripts may assign to until that package is loaded.
	Package string
}

// An Option is an optional argument of a built-in function.
type Option struct {
	Name    string
	Default string // in the language, as "null" or "{}"
	Help    string
	// Fixed marks an option of Macaulay2 that is accepted only with its default value.
	Fixed bool
}

// A Signature is one form of a built-in function or operator.
type Signature struct {
	Classes []*value.Class
	Help    string
	Run     func(c *Call) (value.Value, error)
	// Pure promises that Run neither keeps its Call nor runs a script's code, which saves an allocation.
	Pure bool
}

// On returns s for other classes than its Go types imply; nil keeps one as it is.
func (s Signature) On(classes ...*value.Class) Signature {
	s.Classes = slices.Clone(s.Classes)
	for i, class := range classes {
		if class != nil {
			s.Classes[i] = class
		}
	}
	return s
}

// EntryKind tells what a built-in name stands for.
type EntryKind uint8

// The kinds of entries.
const (
	// OperatorEntry has signatures but no declaration of its own.
	OperatorEntry EntryKind = iota
	FunctionEntry
	ConstantEntry
	SymbolEntry
	VariableEntry
	KeywordEntry
)

// An Entry is a built-in name with all that was declared about it.
type Entry struct {
	Doc
	Kind       EntryKind
	Topic      string
	Signatures []Signature
	// AliasOf is the function that this is another name for, if any.
	AliasOf string

	initial func(*Interp) value.Value
}

type assignHook struct {
	class *value.Class
	run   func(in *Interp, variable *value.Symbol, v value.Value) error
}

// NewLibrary returns a library with no names.
func NewLibrary() *Library { return &Library{entries: make(map[string]*Entry, 1024)} }

func (l *Library) entry(name string) *Entry {
	e := l.entries[name]
	if e == nil {
		e = &Entry{Doc: Doc{Name: name}}
		l.entries[name] = e
	}
	return e
}

func (l *Library) declare(kind EntryKind, doc Doc) *Entry {
	e := l.entry(doc.Name)
	if kind == SymbolEntry && e.Kind != OperatorEntry {
		if e.Help == "" && doc.Help != "" {
			e.Help, e.Example, e.Topic = doc.Help, doc.Example, l.Topic
		}
		return e
	}
	if e.Kind != OperatorEntry && e.Kind != SymbolEntry {
		l.conflicts = append(l.conflicts, fmt.Sprintf("%s is declared in %q and in %q", doc.Name, e.Topic, l.Topic))
	}
	doc.Options = append(doc.Options, e.Options...)
	e.Doc, e.Kind, e.Topic = doc, kind, l.Topic
	return e
}

// Func declares a function, with some of its forms.
func (l *Library) Func(doc Doc, signatures ...Signature) {
	l.declare(FunctionEntry, doc)
	l.declareOptions(doc.Options, doc.Package)
	l.Add(doc.Name, signatures...)
}

// Add gives more forms to a function, wherever it is declared, or to an operator.
//
// An operator goes by its spelling, and adjacency by "SPACE". A form with one
// class is the prefix or postfix use. "_=" with three classes is x_i = v, and
// likewise for the other operators; ".dd" with one class is x.dd; "new" with
// the classes of T and x is new T from x, and is called with the type itself.
func (l *Library) Add(name string, signatures ...Signature) {
	e := l.entry(name)
	e.Signatures = append(e.Signatures, signatures...)
}

// AddOptions gives more options to a function, wherever it is declared.
func (l *Library) AddOptions(name string, options ...Option) {
	e := l.entry(name)
	e.Options = append(e.Options, options...)
	l.declareOptions(options, e.Package)
}

// declareOptions makes the options' names symbols. A name belongs to a package
// only if nothing outside the package uses it.
func (l *Library) declareOptions(options []Option, pkg string) {
	for _, option := range options {
		if e := l.declare(SymbolEntry, Doc{Name: option.Name, Package: pkg}); pkg == "" && e.Kind == SymbolEntry {
			e.Package = ""
		}
	}
}

// Alias declares another name for a function.
func (l *Library) Alias(alias, name string) {
	doc := Doc{Name: alias, Help: "Another name for " + name + ".", Package: l.entry(name).Package}
	l.Lazy(doc, func(in *Interp) value.Value { return in.method(name) })
	l.entry(alias).AliasOf = name
}

// Const declares a name with a fixed value, which must never change.
func (l *Library) Const(doc Doc, v value.Value) {
	l.Lazy(doc, func(*Interp) value.Value { return v })
}

// Lazy declares a protected name whose value each interpreter makes at first use.
func (l *Library) Lazy(doc Doc, initial func(*Interp) value.Value) {
	l.declare(ConstantEntry, doc).initial = initial
}

// Var declares a variable that scripts may assign to, such as printWidth.
func (l *Library) Var(doc Doc, initial func(*Interp) value.Value) {
	l.declare(VariableEntry, doc).initial = initial
}

// Type declares the name of a predeclared class.
func (l *Library) Type(class *value.Class, help, example string) {
	l.Lazy(Doc{Name: class.Name(), Help: help, Example: example}, func(*Interp) value.Value { return class.Type() })
}

// Symbol declares a protected symbol, such as an option or one of its values.
// It does nothing if the name is declared elsewhere.
func (l *Library) Symbol(doc Doc) { l.declare(SymbolEntry, doc) }

// Keyword documents a reserved word or an operator.
func (l *Library) Keyword(doc Doc) { l.declare(KeywordEntry, doc) }

// OnAssign runs hook after an instance of class is assigned to a global variable.
// A Nameable value has taken the variable's name by then.
func (l *Library) OnAssign(class *value.Class, hook func(in *Interp, variable *value.Symbol, v value.Value) error) {
	l.assignHooks = append(l.assignHooks, assignHook{class, hook})
}

// OnStart runs hook in each new interpreter. It must be cheap.
func (l *Library) OnStart(hook func(*Interp)) { l.startHooks = append(l.startHooks, hook) }

// Lookup returns the entry of a name or operator, or nil.
func (l *Library) Lookup(name string) *Entry { return l.entries[name] }

// Entries returns all entries, sorted by name.
func (l *Library) Entries() []*Entry {
	entries := make([]*Entry, 0, len(l.entries))
	for _, name := range slices.Sorted(maps.Keys(l.entries)) {
		entries = append(entries, l.entries[name])
	}
	return entries
}

// Conflicts describes the names that were declared twice; the later declaration stands.
func (l *Library) Conflicts() []string { return l.conflicts }
