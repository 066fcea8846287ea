package eval

import (
	"errors"
	"fmt"

	"m2lite/eval/value"
	"m2lite/lang"
)

// Recursion is limited by the Go stack that it needs, in units of one nested
// expression. Calls in tail position need none, and are counted instead.
const (
	maxDepth     = 500_000
	callDepth    = 4  // what a call of a closure adds to its body's nesting
	builtinDepth = 12 // what a call of a built-in adds
	maxTailCalls = 10_000_000
	// Shallow calls in tail position are ordinary ones, so that errors can name them.
	tailCallsFrom = 2000
)

var errRecursion = errors.New("recursion limit exceeded")

// descend takes up stack; the caller gives it back unless there is an error.
func (in *Interp) descend(depth int) error {
	if in.depth+depth > maxDepth {
		return errRecursion
	}
	if err := in.Poll(); err != nil {
		return err
	}
	in.depth += depth
	return nil
}

// A lambda is the compiled form of parameters -> body.
type lambda struct {
	scope
	// arity is the number of parameters, or -1 for one without parentheses,
	// which takes the whole argument.
	arity int
	body  code
	depth int
	at    *site
	end   int // the offset of the body's last token
}

// A closure is a function written in the language.
type closure struct {
	value.Naming
	value.Identity
	*lambda
	frame *frame
}

// Class returns FunctionClosure.
func (*closure) Class() *value.Class { return value.FunctionClosureClass }

// FunctionName returns the function's name, or else where it was written.
func (fn *closure) FunctionName() string {
	if fn.Name() != "" {
		return fn.Name()
	}
	line, column := lang.Position{Source: fn.at.Source, Offset: fn.end}.LineColumn()
	return fmt.Sprintf("-*Function[%s-%d:%d]*-", fn.at.Position, line, column)
}

func (c *compiler) function(n *lang.Binary) code {
	l := &lambda{scope: scope{parent: c.scope}, arity: -1, at: c.site(n), end: lang.LastOffset(n)}
	parameters := []lang.Node{n.Left}
	if bracket, ok := n.Left.(*lang.Bracket); ok {
		parameters = items(bracket.Body)
		l.arity = len(parameters)
	}
	for _, p := range parameters {
		name, ok := p.(*lang.Name)
		if !ok {
			return c.reject(n, "syntax error: expected a symbol or a list of symbols before '->'")
		}
		if _, repeated := l.slots[name.Name]; repeated {
			return c.reject(name, "duplicate symbol in parameter list: %s", name.Name)
		}
		l.declare(name.Name)
	}
	c.scope.capture()
	deepest := c.deepest
	c.scope, c.deepest = &l.scope, c.depth
	l.body = c.compileAt(n.Right, true)
	l.depth = c.deepest - c.depth + callDepth
	c.scope, c.deepest = l.parent, deepest
	return func(f *frame) (value.Value, error) { return &closure{lambda: l, frame: f}, nil }
}

// bind returns the frame for a call with that argument, which may be a Sequence.
func (fn *closure) bind(arg value.Value) (*frame, error) {
	if args, ok := value.AsSequence(arg); ok && fn.arity >= 0 {
		return fn.bindAll(args)
	}
	if fn.arity >= 0 && fn.arity != 1 {
		return nil, fn.wrongCount(1)
	}
	f := fn.open(fn.frame)
	f.slots[0] = arg
	return f, nil
}

// bindAll is bind for a function with parentheses, given the items of the Sequence.
func (fn *closure) bindAll(args []value.Value) (*frame, error) {
	if len(args) != fn.arity {
		return nil, fn.wrongCount(len(args))
	}
	f := fn.open(fn.frame)
	copy(f.slots, args)
	return f, nil
}

func (fn *closure) wrongCount(got int) error {
	plural := "s"
	if fn.arity == 1 {
		plural = ""
	}
	return fn.at.errorf("expected %d argument%s, but got %d", fn.arity, plural, got)
}

// A tailCall is a call that the running function leaves for its caller's loop to make.
type tailCall struct {
	fn    *closure
	frame *frame
}

var errTailCall = &jump{kind: "tail call"}

// run evaluates the body in a frame that holds the arguments.
func (fn *closure) run(in *Interp, f *frame) (value.Value, error) {
	for range maxTailCalls {
		l := fn.lambda
		if in.depth += l.depth; in.depth > maxDepth || in.suspect.Load() {
			if err := in.descend(0); err != nil {
				in.depth -= l.depth
				return nil, err
			}
		}
		v, err := l.body(f)
		in.depth -= l.depth
		l.close(f)
		j, _ := err.(*jump) //nolint:errorlint // jumps are never wrapped
		switch {
		case j == errTailCall:
			fn, f, in.tail = in.tail.fn, in.tail.frame, tailCall{}
			continue
		case j != nil && j.kind == returnJump:
			v, err, in.returned = in.returned, nil, nil
		}
		return v, err
	}
	return nil, errRecursion
}

// application compiles f x. A closure gets its arguments in a fresh frame, and
// runs at once or as a tail call; any other f goes to the adjacency operator.
func (c *compiler) application(n *lang.Binary, tail bool) code {
	in, at, function := c.in, c.site(n), c.compile(n.Left)
	adjacent := in.method(lang.Adjacent)
	arg, args := c.arguments(n.Right)
	return func(f *frame) (value.Value, error) {
		left, err := function(f)
		if err != nil {
			return nil, err
		}
		var v value.Value
		var callee *frame
		fn, isClosure := left.(*closure)
		if isClosure && args != nil && len(args) == fn.arity {
			callee = fn.open(fn.frame)
			if err := evalInto(callee.slots, args, f); err != nil {
				return nil, err
			}
		} else if v, err = arg(f); err != nil {
			return nil, err
		} else if isClosure {
			callee, err = fn.bind(v)
		}
		switch {
		case !isClosure:
			v, err = adjacent.adjacent(left, v)
		case err != nil:
		case tail && in.depth > tailCallsFrom:
			in.tail = tailCall{fn, callee}
			return nil, errTailCall
		default:
			v, err = fn.run(in, callee)
		}
		if err != nil {
			return nil, at.failCall(err)
		}
		return v, nil
	}
}

// arguments compiles the argument of a call. If that is written (a, b, ...),
// it also returns the items, which can go straight into the callee's frame.
func (c *compiler) arguments(n lang.Node) (whole code, each []code) {
	if bracket, ok := n.(*lang.Bracket); ok && bracket.Open == "(" {
		if commas, ok := bracket.Body.(*lang.Commas); ok {
			each = c.compileAll(commas.Items)
			return listOf(value.SequenceClass, each), each
		}
	}
	return c.compile(n), nil
}
