package builtin

import (
	"errors"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
)

func declareFunctions(l *eval.Library) {
	l.Func(doc{Name: "identity", Help: "The function that returns its argument.", Example: "identity (1, 2)"},
		pure1("the argument", func(v value.Value) value.Value { return v }))
	l.Func(doc{
		Name: "method", Help: "A new function that chooses what to do by the classes of its arguments. Give it a form with f(ZZ, String) := (n, s) -> ...",
		Example: "twice = method()\ntwice ZZ := n -> 2*n;\ntwice String := s -> s | s;\n(twice 4, twice \"ab\")",
		Options: []option{
			{Name: "Binary", Default: "false", Help: "whether f(a, b, c) means f(f(a, b), c)"},
			{Name: "Dispatch", Default: "{Thing, Thing, Thing, Thing}", Help: "Thing to go by the class of the whole argument; in a list, Type for an argument that is itself the type to go by"},
			{Name: "Options", Default: "null", Help: "a list of options with their defaults, or true for any; a form is then opts -> args -> ..."},
			{Name: "TypicalValue", Default: "Thing", Help: "the usual class of the result, as a note to the reader"},
		},
	}, fn0("a method function with no forms yet", newMethodFunction))
	l.Func(doc{Name: "options", Help: "The optional arguments of a function, with their defaults.", Example: "options ({Step => 1} >> o -> n -> n + o.Step)"},
		fn1("the table of defaults, or null", func(c *call, f value.Function) (value.Value, error) { return c.Options(f) }))
	l.Func(doc{Name: "lookup", Help: "The function that a method or operator would call for some types.", Example: "(lookup(symbol +, ZZ, ZZ))(2, 3)"},
		variadic("the form for the types, or what a type inherits under a key; null if there is none", lookupMethod))
	l.Func(doc{Name: "memoize", Help: "A function that remembers its results.", Example: "fib = memoize(n -> if n < 2 then n else fib(n-1) + fib(n-2));\nfib 80"},
		fn1("the function, computed once for each argument", func(c *call, f value.Function) (value.Value, error) { return memoized(c, f, nil) }),
		fn2("the same, starting from a list of argument => result", memoized).On(nil, value.ListClass))
	l.Add("@@", fn2("the composite, which applies the right one first", composedFunction))
	l.Add("//", fn2("the function on the right, applied to the value", func(c *call, x value.Value, f value.Function) (value.Value, error) {
		return c.Apply(f, x)
	}))
	l.Add(`\\`, fn2("the function applied to the value", func(c *call, f value.Function, x value.Value) (value.Value, error) {
		return c.Apply(f, x)
	}))
	l.Add("_", pure2("the function with its first argument fixed", func(f value.Function, first value.Value) value.Value {
		return eval.NewFunction(func(c *call) (value.Value, error) {
			return c.Apply(f, append([]value.Value{first}, c.Args...)...)
		})
	}))
	for _, class := range []*value.Class{value.ListClass, value.OptionTableClass, value.BooleanClass} {
		l.Add(">>", fn2("a function with these options, from one of the form opts -> args -> ...", withOptions).On(class))
	}
	declareCommandOperators(l)
	l.Add("SPACE",
		fn2("the same as new T from x", func(c *call, t, contents value.Value) (value.Value, error) {
			return c.New(t, nil, contents)
		}).On(value.SelfInitializingTypeClass))
	l.Add("new", pure2("a command, which runs when it is the value of a statement", func(_ value.Value, f value.Function) value.Value {
		return value.NewList(f)
	}).On(value.CommandClass))
}

// declareCommandOperators lets a command stand for its function.
func declareCommandOperators(l *eval.Library) {
	command := value.CommandClass
	add := func(op string, classes ...*value.Class) {
		at := slices.Index(classes, command)
		l.Add(op, form("the same with the command's function", func(c *call) (value.Value, error) {
			held, _ := value.AsList(c.Args[at], command)
			if len(held) == 0 {
				return nil, errors.New("expected the command to hold a function")
			}
			args := slices.Clone(c.Args)
			if args[at] = held[0]; op == "SPACE" {
				return c.Apply(args[0], args[1])
			}
			return c.Binary(op, args[0], args[1])
		}, classes...))
	}
	add("SPACE", command, value.ThingClass)
	add(`\\`, command, value.ThingClass)
	add("//", value.ThingClass, command)
	for _, class := range []*value.Class{visibleList, value.ListClass, value.StringClass} {
		add("/", class, command)
		add(`\`, command, class)
	}
}

// optionDefaults reads a list or table of options; true stands for any, and gives nil.
func optionDefaults(v value.Value) (*value.HashTable, error) {
	switch x := v.(type) {
	case *value.HashTable:
		return x.Clone(value.OptionTableClass), nil
	case *value.List:
		table := value.NewHashTable(value.OptionTableClass)
		return table, eval.Fill(table, x.Items)
	}
	if v != value.Value(value.Bool(true)) {
		return nil, errors.New("expected the options to be a list, an OptionTable or true")
	}
	return nil, nil //nolint:nilnil // no table is an answer
}

func tableOrTrue(defaults *value.HashTable) value.Value {
	if defaults == nil {
		return value.Bool(true)
	}
	return defaults
}

func newMethodFunction(c *call) (value.Value, error) {
	var spec eval.MethodSpec
	var err error
	if spec.Binary, err = opt[bool](c, "Binary"); err != nil {
		return nil, err
	}
	if given := c.Option("Options"); given != value.Null {
		defaults, err := optionDefaults(given)
		if err != nil {
			return nil, err
		}
		spec.Options = tableOrTrue(defaults)
	}
	dispatch, several := value.AsList(c.Option("Dispatch"), value.ListClass)
	if spec.Single = !several; spec.Single {
		dispatch = []value.Value{c.Option("Dispatch")}
	}
	for i, by := range dispatch {
		if i >= len(spec.ByType) || by != value.Value(value.ThingClass) && by != value.Value(value.TypeClass) {
			return nil, errors.New("method: expected option Dispatch to be Thing, Type or a list of up to four of them")
		}
		spec.ByType[i] = by == value.Value(value.TypeClass)
	}
	return c.NewMethod(spec), nil
}

func lookupMethod(c *call, args []value.Value) (value.Value, error) {
	if len(args) == 0 {
		return nil, errors.New("lookup: expected a method and some types")
	}
	if len(args) == 1 {
		return args[0], nil
	}
	classes := make([]*value.Class, len(args)-1)
	for i, v := range args[1:] {
		t, ok := v.(value.Type)
		if !ok {
			return value.Null, nil
		}
		classes[i] = t.Instances()
	}
	if m, ok := c.MethodOf(args[0]); ok {
		if _, isAssignment := value.AsSequence(args[0]); isAssignment {
			classes = slices.Concat(classes, []*value.Class{value.ThingClass})
		}
		return m.Lookup(classes...), nil
	}
	key := args[0]
	if len(classes) > 1 {
		key = value.NewSequence(slices.Clone(args)...)
	}
	for _, class := range classes {
		if v, ok := c.Inherited(class, key); ok {
			return v, nil
		}
	}
	return value.Null, nil
}

func memoized(c *call, f value.Function, known []value.Value) (value.Value, error) {
	results := value.NewHashTable(value.MutableHashTableClass)
	if err := eval.Fill(results, known); err != nil {
		return nil, err
	}
	options, err := c.Options(f)
	return eval.NewUnaryFunction(options, func(in *eval.Interp, arg value.Value) (value.Value, error) {
		if v, ok := results.Get(arg); ok {
			return v, nil
		}
		v, err := in.Apply(f, arg)
		if err == nil {
			results.Set(arg, v)
		}
		return v, err
	}), err
}

func composedFunction(_ *call, f, g value.Function) (value.Value, error) {
	return eval.NewUnaryFunction(value.Null, func(in *eval.Interp, arg value.Value) (value.Value, error) {
		inner, err := in.Apply(g, arg)
		if err != nil {
			return nil, err
		}
		return in.Apply(f, inner)
	}), nil
}

func withOptions(_ *call, options value.Value, f value.Function) (value.Value, error) {
	defaults, err := optionDefaults(options)
	return eval.NewUnaryFunction(tableOrTrue(defaults), func(in *eval.Interp, arg value.Value) (value.Value, error) {
		table, rest, err := in.Override(defaults, arg)
		if err != nil {
			return nil, err
		}
		g, err := in.Apply(f, table)
		if err != nil {
			return nil, err
		}
		return in.Apply(g, rest)
	}), err
}
