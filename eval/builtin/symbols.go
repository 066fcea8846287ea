package builtin

import (
	"errors"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/lang"
)

func declareSymbols(l *eval.Library) {
	l.Func(doc{Name: "value", Help: "What a symbol, a string of source text or an expression stands for.", Example: `value "6 * 7"`},
		pure1("the value of the variable", (*value.Symbol).Get),
		pure1("the value of the variable", (*value.IndexedVariable).Get),
		fn1("the value of the last statement in the text", func(c *call, text string) (value.Value, error) { return c.EvalString(text) }))
	l.Func(doc{Name: "getSymbol", Help: "The global symbol with a given name.", Example: `getSymbol "tau"`},
		fn1("the symbol, which is made if it is new", func(c *call, name string) (value.Value, error) {
			if !lang.IsName(name) && !lang.IsKeyword(name) {
				return value.Null, nil
			}
			return c.Symbol(name), nil
		}))
	itself := func(v value.Value) value.Value { return v }
	l.Add("value", pure1("the table itself", itself).On(value.IndexedVariableTableClass), pure1("null", itself).On(value.NothingClass))
	l.Func(doc{Name: "baseName", Help: "The symbol or indexed variable that something goes by.", Example: "baseName t_2"},
		pure1("the symbol itself", itself).On(value.SymbolClass),
		pure1("the variable itself", itself).On(value.IndexedVariableClass),
		pure1("the name of the indexed variables", symbolOfTable).On(value.IndexedVariableTableClass),
		fn1("the global variable that a type, ring or function is named after", func(c *call, v value.Value) (value.Value, error) {
			if named, ok := v.(value.Nameable); ok && named.Name() != "" {
				return c.Symbol(named.Name()), nil
			}
			return nil, errors.New("baseName: no base name available")
		}))
	l.Func(doc{Name: "protect", Help: "Forbids assignment to a global variable from now on.", Example: "protect symbol Colour"},
		pure1("protects the symbol, and returns it", func(s *value.Symbol) value.Value {
			s.Protected = true
			return s
		}))
	l.Func(doc{Name: "erase", Help: "Forgets a global symbol, so that its name starts afresh.", Example: "n = 4; erase symbol n; n"},
		fn1("forgets the symbol", func(c *call, s *value.Symbol) (value.Value, error) {
			c.Erase(s)
			return value.Null, nil
		}))
	l.Func(doc{Name: "clearAll", Help: "Takes the values of all your variables away, outputs included.", Example: "n = 4; clearAll\nn", Command: true},
		fn0("clears the variables", clearVariables))
	l.Add("<-", fn2("assigns each value to the variable in its place", assignEach).On(value.SequenceClass))
	l.Add("?", fn2("the order of the names", compareVariables).On(value.SymbolClass, value.SymbolClass),
		fn2("by name, and then by subscript", compareVariables).On(value.IndexedVariableClass, value.IndexedVariableClass),
		fn2("by name; the plain symbol comes last", compareVariables).On(value.SymbolClass, value.IndexedVariableClass),
		fn2("by name; the plain symbol comes last", compareVariables).On(value.IndexedVariableClass, value.SymbolClass))
	declareIndexedVariables(l)
	declareAssignmentHooks(l)
}

func declareIndexedVariables(l *eval.Library) {
	subscripted := func(name, index value.Value) *value.IndexedVariable {
		base, _ := symbolOfTable(name).(*value.Symbol)
		return &value.IndexedVariable{Base: base, Index: index}
	}
	l.Add("_", pure2("the indexed variable", subscripted).On(value.SymbolClass),
		pure2("the value of the indexed variable", func(t *value.IndexedVariableTable, index value.Value) value.Value {
			if v, ok := t.Values.Get(index); ok {
				return v
			}
			return subscripted(t, index)
		}))
	for _, class := range []*value.Class{value.SymbolClass, value.IndexedVariableTableClass} {
		l.Add("_=", fn3("assigns to the indexed variable", func(c *call, name, index, v value.Value) (value.Value, error) {
			return v, c.Assign(subscripted(name, index), v)
		}).On(class))
	}
	parts := func(x *value.IndexedVariable) value.Value { return value.NewList(x.Base, x.Index) }
	l.Add("#", pure1("2, for name and subscript", func(*value.IndexedVariable) int { return 2 }),
		fn2("the name or the subscript", func(c *call, x *value.IndexedVariable, i value.Integer) (value.Value, error) {
			return c.Binary("#", parts(x), i)
		}))
	l.Add("new", fn2("the variable with that name and subscript", func(_ *call, _ value.Value, items []value.Value) (value.Value, error) {
		if len(items) != 2 || !value.Is(items[0], value.SymbolClass) {
			return nil, errors.New("expected a symbol and a subscript")
		}
		return subscripted(items[0], items[1]), nil
	}).On(value.IndexedVariableClass))
}

// symbolOfTable returns x for the table of the variables x_i, and any other value as it is.
func symbolOfTable(v value.Value) value.Value {
	if t, ok := v.(*value.IndexedVariableTable); ok {
		return t.Base
	}
	return v
}

func clearVariables(c *call) (value.Value, error) {
	for _, name := range append(c.Names(), "oo", "ooo", "oooo") {
		if s := c.Symbol(name); !s.Protected {
			if err := c.Assign(s, s); err != nil {
				return nil, err
			}
		}
	}
	return value.Null, nil
}

func assignEach(c *call, variables []value.Value, v value.Value) (value.Value, error) {
	values, ok := value.AsSequence(v)
	if !ok || len(values) != len(variables) {
		return nil, errors.New("expected as many values as variables, in a sequence")
	}
	for i, variable := range variables {
		if err := c.Assign(variable, values[i]); err != nil {
			return nil, err
		}
	}
	return v, nil
}

func compareVariables(c *call, a, b value.Value) (value.Value, error) {
	split := func(v value.Value) (name value.String, index value.Value) {
		if x, ok := v.(*value.IndexedVariable); ok {
			return value.String(x.Base.Name), x.Index
		}
		s, _ := v.(*value.Symbol)
		return value.String(s.Name), nil
	}
	name, i := split(a)
	other, j := split(b)
	switch {
	case name != other || i == nil && j == nil:
		return c.Binary("?", name, other)
	case i == nil:
		return c.Ordering(1), nil
	case j == nil:
		return c.Ordering(-1), nil
	}
	return c.Binary("?", i, j)
}
