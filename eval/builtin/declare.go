package builtin

import (
	"m2lite/eval"
	"m2lite/eval/value"
)

// The helpers of this file turn a typed Go function into a signature. Its
// classes come from the parameter types, as classOf describes, and its result
// is converted by toValue. The fn helpers are for functions that need the
// interpreter or can fail, the pure helpers for the rest.

type (
	call      = eval.Call
	doc       = eval.Doc
	option    = eval.Option
	signature = eval.Signature
)

// form returns a signature whose function unpacks c.Args itself.
func form(help string, run func(c *call) (value.Value, error), classes ...*value.Class) signature {
	return signature{Classes: classes, Help: help, Run: run}
}

// variadic returns a signature for any number of arguments, which is tried
// when no other fits.
func variadic(help string, run func(c *call, args []value.Value) (value.Value, error)) signature {
	return form(help, func(c *call) (value.Value, error) {
		if items, ok := value.AsSequence(c.Args[0]); ok {
			return run(c, items)
		}
		return run(c, []value.Value{c.Args[0]})
	}, value.ThingClass)
}

func fn0[R any](help string, f func(*call) (R, error)) signature {
	return form(help, func(c *call) (value.Value, error) { return result(f(c)) })
}

func fn1[A, R any](help string, f func(*call, A) (R, error)) signature {
	return form(help, func(c *call) (value.Value, error) {
		x, err := arg[A](c, 0)
		if err != nil {
			return nil, err
		}
		return result(f(c, x))
	}, classOf[A]())
}

func fn2[A, B, R any](help string, f func(*call, A, B) (R, error)) signature {
	return form(help, func(c *call) (value.Value, error) {
		x, err := arg[A](c, 0)
		if err != nil {
			return nil, err
		}
		y, err := arg[B](c, 1)
		if err != nil {
			return nil, err
		}
		return result(f(c, x, y))
	}, classOf[A](), classOf[B]())
}

func fn3[A, B, C, R any](help string, f func(*call, A, B, C) (R, error)) signature {
	return form(help, func(c *call) (value.Value, error) {
		x, err := arg[A](c, 0)
		if err != nil {
			return nil, err
		}
		y, err := arg[B](c, 1)
		if err != nil {
			return nil, err
		}
		z, err := arg[C](c, 2)
		if err != nil {
			return nil, err
		}
		return result(f(c, x, y, z))
	}, classOf[A](), classOf[B](), classOf[C]())
}

func fn4[A, B, C, D, R any](help string, f func(*call, A, B, C, D) (R, error)) signature {
	return form(help, func(c *call) (value.Value, error) {
		x, err := arg[A](c, 0)
		if err != nil {
			return nil, err
		}
		y, err := arg[B](c, 1)
		if err != nil {
			return nil, err
		}
		z, err := arg[C](c, 2)
		if err != nil {
			return nil, err
		}
		w, err := arg[D](c, 3)
		if err != nil {
			return nil, err
		}
		return result(f(c, x, y, z, w))
	}, classOf[A](), classOf[B](), classOf[C](), classOf[D]())
}

func pure1[A, R any](help string, f func(A) R) signature {
	return markPure(fn1(help, func(_ *call, x A) (R, error) { return f(x), nil }))
}

func pure2[A, B, R any](help string, f func(A, B) R) signature {
	return markPure(fn2(help, func(_ *call, x A, y B) (R, error) { return f(x, y), nil }))
}

func pure3[A, B, C, R any](help string, f func(A, B, C) R) signature {
	return markPure(fn3(help, func(_ *call, x A, y B, z C) (R, error) { return f(x, y, z), nil }))
}

func result[R any](r R, err error) (value.Value, error) {
	if err != nil {
		return nil, err
	}
	v := toValue(r)
	if s, ok := v.(value.String); ok {
		err = value.CheckText(float64(len(s)))
	}
	return v, err
}

func markPure(s signature) signature {
	s.Pure = true
	return s
}
