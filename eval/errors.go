package eval

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"

	"m2lite/lang"
)

// These errors ask the caller to stop reading; no try catches them.
var (
	// ErrEnd is the statement end.
	ErrEnd error = request("end")
	// ErrRestart asks for a fresh workspace.
	ErrRestart error = request("restart")
)

type request string

func (r request) Error() string { return string(r) }

// Exit is the error with which a script ends the program.
type Exit struct{ Status int } //nolint:errname // it is a request, and no failure

func (e *Exit) Error() string { return fmt.Sprintf("exit %d", e.Status) }

// An Error is a failure of a script, at a place in its source.
type Error struct {
	Position lang.Position
	Err      error
	// Callers are the calls that led here, innermost first, up to maxCallers of them.
	Callers []lang.Position
	omitted int
}

const maxCallers = 8

// fromSyntax returns a syntax error as an Error.
func fromSyntax(e *lang.SyntaxError) *Error {
	return &Error{Position: e.Position, Err: errors.New(e.Message)}
}

// Error returns the message after its place, in the form that editors look for.
func (e *Error) Error() string { return fmt.Sprintf("%s:(3): error: %s", e.Position, e.Err) }

func (e *Error) Unwrap() error { return e.Err }

// Report returns the message with the source line, any hints and the calls that led to it.
func (e *Error) Report() string {
	lines := []string{e.Error()}
	lines = append(lines, excerpt(e.Position)...)
	if hinted, ok := errors.AsType[*hinted](e.Err); ok {
		for _, hint := range hinted.hints() {
			lines = append(lines, "    "+hint)
		}
	}
	for _, caller := range e.Callers {
		lines = append(lines, "    called from "+caller.String())
	}
	if e.omitted > 0 {
		lines = append(lines, fmt.Sprintf("    and %d more calls", e.omitted))
	}
	return strings.Join(lines, "\n")
}

// Report returns the long form of any error of this package or of lang.
func Report(err error) string {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Report()
	}
	if e, ok := errors.AsType[*lang.SyntaxError](err); ok {
		return fromSyntax(e).Report()
	}
	return "error: " + err.Error()
}

// excerpt returns the source line, cut to a window if it is long, and a caret under the position.
func excerpt(p lang.Position) []string {
	const window = 50
	before, after := p.Line()
	left, right := []rune(strings.TrimLeft(before, " \t")), []rune(strings.TrimRight(after, " \t\r"))
	if len(left) > window {
		left = append([]rune("..."), left[len(left)-window:]...)
	}
	if len(left)+len(right) > 2*window {
		right = append(right[:2*window-len(left)], []rune("...")...)
	}
	line := strings.Map(func(r rune) rune {
		if r < ' ' || r == 0x7f {
			return ' '
		}
		return r
	}, string(left)+string(right))
	return []string{"    " + line, "    " + strings.Repeat(" ", len(left)) + "^"}
}

// hinted is an error with advice, which is worked out only if the error is reported.
type hinted struct {
	error
	hints func() []string
}

func (h *hinted) Unwrap() error { return h.error }

// WithHint returns err with a line of advice for its report.
func WithHint(err error, hint string) error {
	return &hinted{err, func() []string { return []string{"hint: " + hint} }}
}

// A site is the place of a compiled expression.
type site struct {
	in *Interp
	lang.Position
}

// passesThrough reports whether err is control flow and no failure.
func passesThrough(err error) bool {
	switch err.(type) { //nolint:errorlint // these are never wrapped
	case nil, *jump, *Exit, request:
		return true
	}
	return false
}

// fail gives an error this place, unless it has one.
func (s *site) fail(err error) error {
	if passesThrough(err) {
		return err
	}
	if e, ok := errors.AsType[*Error](err); ok {
		return e
	}
	if j, ok := errors.AsType[*jump](err); ok {
		return j
	}
	if cause := s.in.cause(); cause != nil && errors.Is(err, context.Canceled) {
		err = cause
	}
	if errors.Is(err, context.Canceled) {
		err = interrupted{}
	}
	return &Error{Position: s.Position, Err: err}
}

type interrupted struct{}

func (interrupted) Error() string { return "interrupted" }
func (interrupted) Unwrap() error { return context.Canceled }

// failCall is fail at a call, which is recorded if the error arose further in.
func (s *site) failCall(err error) error {
	e, ok := err.(*Error) //nolint:errorlint // a wrapped one comes from a built-in, which is no call of the script's
	switch {
	case !ok:
		return s.fail(err)
	case len(e.Callers) == maxCallers, len(e.Callers) > 0 && e.Callers[len(e.Callers)-1] == s.Position:
		e.omitted++
	default:
		e.Callers = append(e.Callers, s.Position)
	}
	return e
}

func (s *site) errorf(format string, args ...any) error { return s.fail(fmt.Errorf(format, args...)) }

// recoverAt, when deferred, turns a panic into an error. The algebra packages
// panic with an ordinary error where returning one would slow every operation.
func (in *Interp) recoverAt(depth int, err *error) {
	r := recover()
	in.depth = depth
	if r == nil {
		return
	}
	if failure, ok := r.(error); ok {
		if _, isBug := errors.AsType[runtime.Error](failure); !isBug {
			*err = failure
			return
		}
	}
	*err = WithHint(fmt.Errorf("internal error: %v%s", r, panicOrigin()), "this is a fault in m2lite; your variables are intact")
}

// panicOrigin names the function that is panicking.
func panicOrigin() string {
	var callers [16]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers[:])])
	for {
		frame, more := frames.Next()
		if strings.HasPrefix(frame.Function, "m2lite/") {
			return fmt.Sprintf(" (in %s, line %d)", frame.Function, frame.Line)
		}
		if !more {
			return ""
		}
	}
}
