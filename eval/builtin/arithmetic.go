package builtin

import (
	"math"

	"m2lite/eval"
	"m2lite/eval/builtin/internal/arith"
	"m2lite/eval/value"
)

// numberForms gives a binary operator to all pairs of numbers, finite or not.
func numberForms(help string, op func(c *call, a, b value.Value) (value.Value, error)) []signature {
	run := func(c *call) (value.Value, error) { return op(c, c.Args[0], c.Args[1]) }
	number, infinite := value.NumberClass, value.InfiniteNumberClass
	return []signature{
		markPure(form(help, run, number, number)), form(help, run, number, infinite),
		form(help, run, infinite, number), form(help, run, infinite, infinite),
	}
}

func declareArithmetic(l *eval.Library) {
	for _, op := range []struct {
		name, help string
		apply      func(a, b value.Value) (value.Value, error)
	}{
		{"+", "the sum", arith.Add},
		{"-", "the difference", arith.Subtract},
		{"*", "the product", arith.Multiply},
		{"/", "the quotient, as a fraction for integers", arith.Divide},
		{"//", "the quotient; for integers, the one whose remainder is not negative", arith.Quotient},
		{"%", "the remainder that goes with //", arith.Remainder},
		{"^", "the power", arith.Power},
	} {
		l.Add(op.name, numberForms(op.help, func(c *call, a, b value.Value) (value.Value, error) {
			if arith.IsSlow(a, b, op.name == "^") {
				return abandonable(c, func() (value.Value, error) { return op.apply(a, b) })
			}
			return op.apply(a, b)
		})...)
	}
	l.Add("==", numberForms("whether the numbers are equal", func(_ *call, a, b value.Value) (value.Value, error) {
		sign, comparable := arith.Compare(a, b)
		return value.Bool(comparable && sign == 0), nil
	})...)
	l.Add("?", numberForms("the order of the numbers", func(c *call, a, b value.Value) (value.Value, error) {
		if sign, comparable := arith.Compare(a, b); comparable {
			return c.Ordering(sign), nil
		}
		return c.Symbol("incomparable"), nil
	})...)
	const beyondAll = "infinity comes after everything else, and -infinity before"
	l.Add("?", fn2(beyondAll, func(c *call, a value.Infinite, _ value.Value) (value.Value, error) { return c.Ordering(int(a)), nil }),
		fn2(beyondAll, func(c *call, _ value.Value, b value.Infinite) (value.Value, error) { return c.Ordering(-int(b)), nil }))
	for _, class := range []*value.Class{value.NumberClass, value.InfiniteNumberClass} {
		l.Add("-", pure1("the negative", arith.Negate).On(class))
		l.Add("+", pure1("the number itself", func(x value.Value) value.Value { return x }).On(class))
	}
	l.Add("!", fn1("the factorial", func(c *call, x value.Value) (value.Value, error) {
		if n, ok := x.(value.Int); ok && n < 1000 {
			return arith.Factorial(x)
		}
		return abandonable(c, func() (value.Value, error) { return arith.Factorial(x) })
	}).On(value.NumberClass))
	l.Const(doc{Name: "infinity", Help: "The number above all others.", Example: "min {3, infinity}"}, value.Infinity)
	l.Symbol(doc{Name: "incomparable", Help: "What a ? b gives when neither comes first.", Example: "tally {1} ? tally {2}"})
	declareBitOperators(l)
	declareLogic(l)
}

func declareBitOperators(l *eval.Library) {
	for _, class := range []*value.Class{value.ZZClass, value.RRClass} {
		l.Add("<<", fn2("the number times a power of 2", func(_ *call, x value.Value, n int) (value.Value, error) {
			return arith.Shift(x, n)
		}).On(class))
		l.Add(">>", fn2("the number divided by a power of 2, an integer rounded towards 0", func(_ *call, x value.Value, n int) (value.Value, error) {
			return arith.Shift(x, -max(n, -math.MaxInt))
		}).On(class))
	}
	l.Add("&", pure2("the bits that both have", arith.And))
	l.Add("|", pure2("the bits that either has", arith.Or))
	l.Add("^^", pure2("the bits that just one has", arith.Xor))
	l.Add("~", pure1("the integer with every bit flipped", arith.Not))
}

func declareLogic(l *eval.Library) {
	l.Const(doc{Name: "true", Help: "The truth value true.", Example: "true and 1 < 2"}, value.Bool(true))
	l.Const(doc{Name: "false", Help: "The truth value false.", Example: "false or 1 < 2"}, value.Bool(false))
	l.Const(doc{Name: "null", Help: "The value of what has no value. The prompt prints nothing for it.", Example: "{null, 1}"}, value.Null)
	l.Add("not", pure1("the opposite", func(a bool) bool { return !a }))
	l.Add("and", pure2("whether both hold", func(a, b bool) bool { return a && b }))
	l.Add("or", pure2("whether either holds", func(a, b bool) bool { return a || b }))
	l.Add("xor", pure2("whether exactly one holds", func(a, b bool) bool { return a != b }))
	for _, class := range []*value.Class{value.BooleanClass, value.NothingClass, value.SymbolClass} {
		l.Add("==", pure2("whether the two are the same", value.Same).On(class, class))
	}
}
