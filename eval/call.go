package eval

import (
	"slices"

	"m2lite/eval/value"
	"m2lite/lang"
)

// Call is what a built-in is given: the interpreter, its arguments and options.
type Call struct {
	*Interp
	// Args are the arguments without the options. They must not be changed.
	Args []value.Value

	method  *Method
	options []value.Value // those given, as key => value
}

// Name returns the name of the function or operator that was called.
func (c *Call) Name() string {
	if c.method == nil {
		return "function"
	}
	return c.method.FunctionName()
}

// run calls Go code.
func (c *Call) run(body func(*Call) (value.Value, error)) (v value.Value, err error) {
	defer c.recoverAt(c.depth, &err)
	if err := c.descend(builtinDepth); err != nil {
		return nil, err
	}
	if v, err = body(c); err != nil {
		return nil, c.withArgumentHints(err, c.Args)
	}
	return v, nil
}

// A native is a function made by a built-in, such as f @@ g.
type native struct {
	value.Naming
	value.Identity
	apply   func(in *Interp, arg value.Value) (value.Value, error)
	options value.Value
}

// Class returns FunctionClosure.
func (*native) Class() *value.Class { return value.FunctionClosureClass }

// FunctionName returns the function's name, if it has one.
func (fn *native) FunctionName() string { return nameOrAnonymous(fn.Name()) }

func nameOrAnonymous(name string) string {
	if name == "" {
		return "-*Function*-"
	}
	return name
}

// NewFunction returns a function value that runs Go code; a Sequence argument arrives as its items.
func NewFunction(run func(c *Call) (value.Value, error)) value.Function {
	return &native{apply: func(in *Interp, arg value.Value) (value.Value, error) {
		return (&Call{Interp: in, Args: spread(arg)}).run(run)
	}}
}

// NewUnaryFunction returns a function value that gets its argument whole.
// Its options, for the function of that name to report, may be null.
func NewUnaryFunction(options value.Value, run func(in *Interp, arg value.Value) (value.Value, error)) value.Function {
	return &native{options: options, apply: func(in *Interp, arg value.Value) (value.Value, error) {
		return (&Call{Interp: in}).run(func(*Call) (value.Value, error) { return run(in, arg) })
	}}
}

// spread returns the items of a Sequence, or any other value alone.
func spread(arg value.Value) []value.Value {
	if args, ok := value.AsSequence(arg); ok {
		return args
	}
	return []value.Value{arg}
}

// pack returns the one argument, or else a new Sequence of them all.
func pack(args []value.Value) value.Value {
	if len(args) == 1 {
		return args[0]
	}
	return value.NewSequence(slices.Clone(args)...)
}

// Apply calls f. One argument that is a Sequence stands for its items, as in the language.
func (in *Interp) Apply(f value.Value, args ...value.Value) (value.Value, error) {
	if fn, ok := f.(*closure); ok && len(args) > 1 && fn.arity >= 0 {
		callee, err := fn.bindAll(args)
		if err != nil {
			return nil, err
		}
		return fn.run(in, callee)
	}
	return in.apply(f, pack(args))
}

// ApplyBelow is Apply for Go code that has recursed through some levels of a
// value, whose stack counts towards the limit on recursion.
func (in *Interp) ApplyBelow(levels int, f, arg value.Value) (value.Value, error) {
	if err := in.descend(levels * builtinDepth); err != nil {
		return nil, err
	}
	v, err := in.apply(f, arg)
	in.depth -= levels * builtinDepth
	return v, err
}

func (in *Interp) apply(f, arg value.Value) (value.Value, error) {
	switch fn := f.(type) {
	case *closure:
		callee, err := fn.bind(arg)
		if err != nil {
			return nil, err
		}
		return fn.run(in, callee)
	case *Method:
		return fn.apply(arg)
	case *native:
		return fn.apply(in, arg)
	}
	return in.method(lang.Adjacent).binary(f, arg)
}

// adjacent evaluates f x; m is the adjacency operator.
func (m *Method) adjacent(f, x value.Value) (value.Value, error) {
	switch f.(type) {
	case *closure, *Method, *native:
		return m.in.apply(f, x)
	}
	return m.binary(f, x)
}

// Invoke calls the built-in function of that name, with the user's methods in force.
func (in *Interp) Invoke(name string, args ...value.Value) (value.Value, error) {
	return in.method(name).apply(pack(args))
}
