// Package eval runs Macaulay2 programs: scopes, closures, method dispatch by
// class, errors and interrupts. The built-in names come from a Library.
package eval

import (
	"context"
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

	ctx     context.Context
	globals map[string]*value.Symbol
	state   map[reflect.Type]any
}

// New returns a fresh workspace.
func New(library *Library, stdout, stderr io.Writer) *Interp {
	in := &Interp{Library: library, Stdout: stdout, Stderr: stderr, ctx: context.Background(),
		globals: map[string]*value.Symbol{}, state: map[reflect.Type]any{}}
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

// Context returns the context of the running statement, for long computations.
func (in *Interp) Context() context.Context { return in.ctx }
