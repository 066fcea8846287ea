package eval

import (
	"errors"

	"m2lite/eval/value"
)

var errPending = errors.New("the evaluator is not there yet")

// Call is what a built-in is given: the interpreter, its arguments and options.
type Call struct {
	*Interp
	// Args are the arguments without the options. Keep the slice only if you copy it.
	Args []value.Value
}

// Option returns the value of a declared option: the given one, or its default.
func (c *Call) Option(name string) value.Value { return value.Null }

// Given reports whether the caller gave the option.
func (c *Call) Given(name string) bool { return false }

// GivenOptions returns the given options as key => value, to pass on to another call.
func (c *Call) GivenOptions() []value.Value { return nil }

// Name returns the name of the function or operator that was called.
func (c *Call) Name() string { return "" }

// Apply calls f. One argument that is a Sequence stands for its items, as in the language.
func (in *Interp) Apply(f value.Value, args ...value.Value) (value.Value, error) {
	return nil, errPending
}

// Invoke calls the built-in function of that name, with the user's methods in force.
func (in *Interp) Invoke(name string, args ...value.Value) (value.Value, error) {
	return nil, errPending
}

// Binary evaluates a op b.
func (in *Interp) Binary(op string, a, b value.Value) (value.Value, error) { return nil, errPending }

// Unary evaluates a prefix or postfix operator.
func (in *Interp) Unary(op string, a value.Value) (value.Value, error) { return nil, errPending }

// Equal evaluates a == b.
func (in *Interp) Equal(a, b value.Value) (bool, error) { return false, errPending }

// Compare evaluates a ? b as -1, 0 or 1; incomparable values are an error.
func (in *Interp) Compare(a, b value.Value) (int, error) { return 0, errPending }

// Ordering returns the symbol <, == or > that a method for ? returns.
func (in *Interp) Ordering(sign int) value.Value { return value.Null }

// Sum adds terms, a whole run at once where they allow it. The empty sum is 0.
func (in *Interp) Sum(terms []value.Value) (value.Value, error) { return nil, errPending }

// UserMethod returns the method that a script installed for the built-in
// function or operator on these classes, unless a built-in one is closer; or nil.
func (in *Interp) UserMethod(name string, classes ...*value.Class) value.Value { return nil }

// Symbol returns the global symbol of that name; its Value field is the variable's value.
func (in *Interp) Symbol(name string) *value.Symbol { return value.NewSymbol(name) }

// Assign evaluates variable <- v, for a Symbol or an IndexedVariable.
func (in *Interp) Assign(variable, v value.Value) error { return errPending }

// Table returns the entries of a hash table, or what scripts stored in a type or ring.
func (in *Interp) Table(v value.Value) (*value.HashTable, bool) { return nil, false }

// Poll returns an error if the statement was interrupted. It is cheap enough for any loop.
func (in *Interp) Poll() error { return in.ctx.Err() }

// EvalString evaluates source text in the global scope, and returns its last value.
func (in *Interp) EvalString(source string) (value.Value, error) { return nil, errPending }

// Load evaluates the text of a file, in a scope of its own, up to its end or the word end.
func (in *Interp) Load(path, source string) error { return errPending }

// CurrentFile returns the path of the file being loaded, or "stdio".
func (in *Interp) CurrentFile() string { return "stdio" }

// LoadPackage gives the names declared with that Package their values back, and protects them.
func (in *Interp) LoadPackage(name string) {}

// Broke reports whether err is a break on its way to the enclosing loop, and its value.
func Broke(err error) (value.Value, bool) { return nil, false }

// NewFunction returns a function value that runs Go code; a Sequence argument arrives as its items.
func NewFunction(run func(c *Call) (value.Value, error)) value.Function { return nil }
