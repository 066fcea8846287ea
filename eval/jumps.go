package eval

import (
	"errors"

	"m2lite/eval/value"
	"m2lite/lang"
)

// Control leaves an expression early as an error does: as the error result of each closure on the way.

// A jump is a break, continue, return or throw on its way to what handles it.
type jump struct {
	kind  string
	value value.Value // nil if none was given
	from  *site
}

const (
	breakJump    = "break"
	continueJump = "continue"
	returnJump   = "return"
	throwJump    = "throw"
)

func (j *jump) Error() string { return "unhandled " + j.kind + " command" }

func (j *jump) unhandled() error { return j.from.fail(errors.New(j.Error())) }

func asJump(err error, kind string) (*jump, bool) {
	j, ok := err.(*jump) //nolint:errorlint // jumps are never wrapped
	return j, ok && j.kind == kind
}

func (j *jump) valueOr(fallback value.Value) value.Value {
	if j.value == nil {
		return fallback
	}
	return j.value
}

// Broke reports whether err is a break on its way to the enclosing loop, and its value.
func Broke(err error) (value.Value, bool) {
	if j, ok := asJump(err, breakJump); ok {
		return j.valueOr(value.Null), true
	}
	return nil, false
}

// Continued reports whether err is a continue on its way to the enclosing loop.
func Continued(err error) bool {
	_, ok := asJump(err, continueJump)
	return ok
}

// leaveFunction compiles a return. Its value travels in the Interp, so that no jump is allocated.
func (c *compiler) leaveFunction(n *lang.Prefix) code {
	in, operand, signal := c.in, c.compile(n.Operand), &jump{kind: returnJump, from: c.site(n)}
	return func(f *frame) (value.Value, error) {
		v, err := operand(f)
		if err != nil {
			return nil, err
		}
		in.returned = v
		return nil, signal
	}
}

func (c *compiler) jump(n *lang.Prefix) code {
	operand, bare := c.optional(n.Operand), &jump{kind: n.Op, from: c.site(n)}
	return func(f *frame) (value.Value, error) {
		if operand == nil {
			return nil, bare
		}
		v, err := operand(f)
		if err != nil {
			return nil, err
		}
		return nil, &jump{bare.kind, v, bare.from}
	}
}

func (c *compiler) catch(n *lang.Prefix) code {
	in, body := c.in, c.compile(n.Operand)
	return func(f *frame) (value.Value, error) {
		in.catchers++
		v, err := in.guarded(body, f)
		in.catchers--
		if thrown, ok := asJump(err, throwJump); ok {
			return thrown.valueOr(value.Null), nil
		}
		return v, err
	}
}
