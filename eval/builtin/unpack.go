package builtin

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"m2lite/eval/value"
)

// classOf returns the class that a parameter of Go type T accepts:
//
//	int, *big.Int, value.Integer    ZZ
//	*big.Rat, float64               QQ, RR (unpack also converts smaller numbers)
//	string, bool                    String, Boolean
//	*value.List, []int              List
//	[]value.Value                   VisibleList
//	value.Function, value.Type      Function, Type
//	value.Value, other interfaces   Thing
//	a type of value                 its Kind, or else the Class of its zero value
func classOf[T any]() *value.Class {
	var zero T
	switch any(&zero).(type) {
	case *int, **big.Int, *value.Integer:
		return value.ZZClass
	case **big.Rat:
		return value.QQClass
	case *float64:
		return value.RRClass
	case *string:
		return value.StringClass
	case *bool:
		return value.BooleanClass
	case *[]int:
		return value.ListClass
	case *[]value.Value:
		return value.VisibleListClass
	case *value.Function:
		return value.FunctionClass
	case *value.Type:
		return value.TypeClass
	}
	switch v := any(zero).(type) {
	case value.Kinded:
		return v.Kind()
	case value.Value:
		return v.Class()
	}
	return value.ThingClass
}

// unpack converts v to the Go type T, one of those of classOf.
func unpack[T any](v value.Value) (T, error) {
	t, ok := v.(T)
	if ok {
		return t, nil
	}
	switch p := any(&t).(type) {
	case *int:
		var n value.Int
		n, ok = v.(value.Int)
		if *p = int(n); !ok && v.Class() == value.ZZClass {
			return t, errors.New("a small integer")
		}
	case **big.Int:
		var n value.Integer
		if n, ok = v.(value.Integer); ok {
			*p = n.Big()
		}
	case **big.Rat:
		*p, ok = value.ToRat(v)
	case *float64:
		*p, ok = value.ToFloat(v)
	case *string:
		var s value.String
		s, ok = v.(value.String)
		*p = string(s)
	case *bool:
		var b value.Bool
		b, ok = v.(value.Bool)
		*p = bool(b)
	case *[]value.Value:
		*p, ok = value.AsList(v, value.BasicListClass)
	case *[]int:
		if *p, ok = smallIntegers(v); !ok {
			return t, errors.New("a list of small integers")
		}
	case **value.Class:
		var typ value.Type
		if typ, ok = v.(value.Type); ok {
			*p = typ.Instances()
		}
	}
	if !ok {
		return t, errors.New(instanceOf(classOf[T]()))
	}
	return t, nil
}

// spliceRuns spells out the runs 2:1, 1..3 and 2:1..3, in which a ring prints its degrees and weights.
func spliceRuns(items []value.Value) []value.Value { return value.Splice(value.Splice(items)) }

// smallIntegers converts a list, in which runs are spelled out.
func smallIntegers(v value.Value) ([]int, bool) {
	items, ok := value.AsList(v, value.BasicListClass)
	items = spliceRuns(items)
	ns := make([]int, len(items))
	for i, item := range items {
		n, isInt := item.(value.Int)
		ns[i], ok = int(n), ok && isInt
	}
	return ns, ok
}

func instanceOf(class *value.Class) string {
	switch class {
	case value.ZZClass:
		return "an integer"
	case value.BooleanClass:
		return "true or false"
	case value.StringClass:
		return "a string"
	case value.FunctionClass:
		return "a function"
	case value.ListClass, value.VisibleListClass:
		return "a list"
	case value.ThingClass:
		return "of another class"
	}
	return "of class " + class.Name()
}

// as converts v to T; what names v in the error, as in "each weight".
func as[T any](v value.Value, what string) (T, error) {
	t, err := unpack[T](v)
	if err != nil {
		return t, fmt.Errorf("expected %s to be %w", what, err)
	}
	return t, nil
}

// each converts all items to T; what names an item in the error.
func each[T any](items []value.Value, what string) ([]T, error) {
	ts := make([]T, len(items))
	for i, item := range items {
		var err error
		if ts[i], err = as[T](item, what); err != nil {
			return nil, err
		}
	}
	return ts, nil
}

// arg converts argument i, counted from 0.
func arg[T any](c *call, i int) (T, error) {
	if t, ok := c.Args[i].(T); ok {
		return t, nil
	}
	t, err := unpack[T](c.Args[i])
	if err != nil {
		return t, fmt.Errorf("%s: expected argument %d to be %w", c.Name(), i+1, err)
	}
	return t, nil
}

// opt converts the value of a declared option.
func opt[T any](c *call, name string) (T, error) {
	t, err := unpack[T](c.Option(name))
	if err != nil {
		return t, fmt.Errorf("%s: expected option %s to be %w", c.Name(), name, err)
	}
	return t, nil
}

// optOr is opt for an option whose null or infinity stands for fallback.
func optOr[T any](c *call, name string, fallback T) (T, error) {
	if v := c.Option(name); v == value.Null || v == value.Value(value.Infinity) {
		return fallback, nil
	}
	return opt[T](c, name)
}

// toValue converts a built-in's result. Slices become a List, and nil is null.
func toValue(result any) value.Value {
	switch r := result.(type) {
	case value.Value:
		return r
	case nil:
		return value.Null
	case bool:
		return value.Bool(r)
	case int:
		return value.Int(r)
	case int64:
		return value.Int(r)
	case string:
		return value.String(r)
	case float64:
		return value.Real(r)
	case *big.Int:
		return value.NewInteger(r)
	case *big.Rat:
		return value.NewRat(r)
	case []value.Value:
		return value.NewList(r...)
	case []int:
		return value.IntList(r)
	case [][]int:
		return value.ListOf(r, value.IntList)
	case []string:
		return value.ListOf(r, func(s string) value.String { return value.String(s) })
	}
	panic(fmt.Sprintf("a built-in returned a Go %T", result))
}

// symbolAmong returns the name of v, the value of an option, if it is one of the given symbols.
func symbolAmong(v value.Value, option string, names ...string) (string, error) {
	if s, ok := v.(*value.Symbol); ok && slices.Contains(names, s.Name) {
		return s.Name, nil
	}
	return "", fmt.Errorf("expected %s to be one of %s", option, strings.Join(names, ", "))
}
