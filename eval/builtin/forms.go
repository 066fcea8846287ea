package builtin

import (
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
)

// This file derives forms from other forms.

// flipped returns f with its two arguments exchanged.
func flipped[A, B, R any](f func(*call, A, B) (R, error)) func(*call, B, A) (R, error) {
	return func(c *call, y B, x A) (R, error) { return f(c, x, y) }
}

// swapped returns the form of two arguments with their order reversed.
func swapped(s signature) signature {
	return form(s.Help, func(c *call) (value.Value, error) {
		c.Args = []value.Value{c.Args[1], c.Args[0]}
		return s.Run(c)
	}, s.Classes[1], s.Classes[0])
}

// scalarForms repeats a form for numbers and for ring elements, wherever it takes a Thing.
func scalarForms(forms ...signature) []signature {
	var all []signature
	for _, s := range forms {
		for _, scalar := range []*value.Class{value.NumberClass, value.RingElementClass} {
			classes := make([]*value.Class, len(s.Classes))
			for i, class := range s.Classes {
				if class == value.ThingClass {
					classes[i] = scalar
				}
			}
			all = append(all, s.On(classes...))
		}
	}
	return all
}

// onScalars returns s for numbers and for ring elements as its first argument.
func onScalars(s signature) []signature {
	return []signature{s.On(value.NumberClass), s.On(value.RingElementClass)}
}

// onNumbers gives a form whose arguments are all numbers the class Number for each.
func onNumbers(s signature) signature {
	for i := range s.Classes {
		s.Classes[i] = value.NumberClass
	}
	return s
}

// redispatch applies a function or operator to other arguments than those of c, with the same options.
func redispatch(c *call, name string, args []value.Value) (value.Value, error) {
	switch {
	case c.Library.Lookup(name).Kind == eval.FunctionEntry:
		return c.Invoke(name, slices.Concat(args, c.GivenOptions())...)
	case len(args) == 1:
		return c.Unary(name, args[0])
	}
	return c.Binary(name, args[0], args[1])
}
