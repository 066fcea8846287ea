package eval

import (
	"errors"
	"fmt"
	"slices"

	"m2lite/eval/value"
)

// splitOptions takes the options out of args, in order. An OptionTable stands
// for its entries. The options are nil only if args has neither.
func splitOptions(args []value.Value) (rest, options []value.Value) {
	first := slices.IndexFunc(args, isOption)
	if first < 0 {
		return args, nil
	}
	rest, options = slices.Clone(args[:first]), []value.Value{}
	for _, arg := range args[first:] {
		switch table, isTable := arg.(*value.HashTable); {
		case !isOption(arg):
			rest = append(rest, arg)
		case isTable:
			for key, v := range table.All() {
				options = append(options, value.NewOption(key, v))
			}
		default:
			options = append(options, arg)
		}
	}
	return rest, options
}

func isOption(arg value.Value) bool {
	if key, _, ok := value.AsOption(arg); ok {
		return value.Is(key, value.SymbolClass) || value.Is(key, value.StringClass)
	}
	return arg.Class() == value.OptionTableClass
}

// Override takes the options out of arg, and returns them over the defaults
// with what is left. If defaults is nil, any option is allowed.
func (in *Interp) Override(defaults *value.HashTable, arg value.Value) (options *value.HashTable, rest value.Value, err error) {
	args, given := splitOptions(spread(arg))
	if given != nil || len(args) == 1 {
		arg = pack(args)
	}
	options, err = in.override(defaults, given)
	return options, arg, err
}

func (in *Interp) override(defaults *value.HashTable, given []value.Value) (*value.HashTable, error) {
	table := value.NewHashTable(value.OptionTableClass)
	if defaults != nil {
		if len(given) == 0 {
			return defaults, nil
		}
		table = defaults.Clone(value.OptionTableClass)
	}
	for _, option := range given {
		key, v, _ := value.AsOption(option)
		if _, known := table.Get(key); !known && defaults != nil {
			var names []string
			for _, key := range defaults.Keys() {
				names = append(names, in.brief(key))
			}
			return nil, unknownOption(fmt.Errorf("encountered an unknown key or option: %s", in.brief(key)), in.brief(key), names)
		}
		table.Set(key, v)
	}
	return table, nil
}

func (m *Method) takesOptions() bool {
	if m.entry != nil {
		return len(m.entry.Options) > 0
	}
	return m.Options != nil
}

// curries reports whether a script's forms get a table of options before their
// arguments. For a built-in that goes by Macaulay2, which may have other options.
func (m *Method) curries() bool {
	if m.entry != nil {
		if class, curried := macaulay2Function(m.name); class != nil {
			return curried
		}
	}
	return m.takesOptions() && m.Options != value.Value(value.Bool(true))
}

// defaults returns the table of default options, or nil if any are allowed.
// Those of a built-in are evaluated at first use.
func (m *Method) defaults() (*value.HashTable, error) {
	if m.Options == nil {
		table := value.NewHashTable(value.OptionTableClass)
		for _, option := range m.entry.Options {
			v, err := m.in.optionDefault(option.Default)
			if err != nil {
				return nil, err
			}
			table.Set(m.in.Symbol(option.Name), v)
		}
		m.Options = table
	}
	table, _ := m.Options.(*value.HashTable)
	return table, nil
}

func (in *Interp) optionDefault(text string) (value.Value, error) {
	if text == "null" || text == "" {
		return value.Null, nil
	}
	if e := in.Library.Lookup(text); e != nil && e.Package != "" && e.Kind != VariableEntry {
		// A script may have taken the name for a variable of its own.
		s := in.Symbol(text)
		defer func(v value.Value, protected bool) { s.Value, s.Protected = v, protected }(s.Value, s.Protected)
		in.bindBuiltin(s, e)
		return s.Value, nil
	}
	v, err := in.EvalString(text)
	if placed, ok := errors.AsType[*Error](err); ok {
		err = placed.Err // the script's call is the place to report
	}
	return v, err
}

func (m *Method) optionTable(given []value.Value) (*value.HashTable, error) {
	defaults, err := m.defaults()
	if err != nil {
		return nil, err
	}
	return m.in.override(defaults, given)
}

// checkOptions rejects what a built-in does not know or does not honour.
func (m *Method) checkOptions(given []value.Value) error {
	if m.entry == nil {
		return nil
	}
	for _, option := range given {
		key, v, _ := value.AsOption(option)
		name := m.in.brief(key)
		i := slices.IndexFunc(m.entry.Options, func(o Option) bool { return o.Name == name })
		if i < 0 {
			return m.unknownOption(name)
		}
		if declared := m.entry.Options[i]; declared.Fixed {
			if usual, err := m.in.optionDefault(declared.Default); err != nil || !value.Same(v, usual) {
				return fmt.Errorf("%s: the option %s => %s is not in m2lite's subset", m.name, name, m.in.brief(v))
			}
		}
	}
	return nil
}

func (m *Method) unknownOption(name string) error {
	var names []string
	for _, option := range m.entry.Options {
		if !option.Fixed {
			names = append(names, option.Name)
		}
	}
	err := fmt.Errorf("%s: encountered an unknown key or option: %s", m.name, name)
	if m.in.Library.Lookup(name) == nil && isMacaulay2Name(name) {
		err = fmt.Errorf("%s: the option %w", m.name, outsideSubset(name))
	}
	return unknownOption(err, name, names)
}

// Options returns the default options of a function: a table, true if it takes any, or null.
func (in *Interp) Options(function value.Function) (value.Value, error) {
	switch fn := function.(type) {
	case *native:
		return orNull(fn.options), nil
	case *Method:
		if fn.takesOptions() {
			_, err := fn.defaults()
			return fn.Options, err
		}
	}
	return value.Null, nil
}

func (c *Call) given(name string) (value.Value, bool) {
	for _, option := range slices.Backward(c.options) {
		key, v, _ := value.AsOption(option)
		if s, ok := key.(*value.Symbol); ok && s.Name == name {
			return v, true
		}
	}
	return nil, false
}

// Option returns the value of a declared option: the given one, or its default.
// It is null for an option that the function called does not have.
func (c *Call) Option(name string) value.Value {
	if v, ok := c.given(name); ok {
		return v
	}
	if c.method == nil || !c.method.takesOptions() {
		return value.Null
	}
	defaults, err := c.method.defaults()
	if err != nil {
		panic(err) // an interrupt, or the recursion limit; run makes it the call's error
	}
	v, _ := defaults.Get(c.Symbol(name))
	return orNull(v)
}

// Given reports whether the caller gave the option.
func (c *Call) Given(name string) bool {
	_, ok := c.given(name)
	return ok
}

// GivenOptions returns the given options as key => value, to pass on to another call.
func (c *Call) GivenOptions() []value.Value { return slices.Clip(c.options) }
