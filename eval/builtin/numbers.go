package builtin

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"m2lite/eval"
	"m2lite/eval/builtin/internal/arith"
	"m2lite/eval/value"
)

func declareNumbers(l *eval.Library) {
	l.Func(doc{Name: "abs", Help: "The absolute value.", Example: "abs(-2/3)"},
		onNumbers(fn1("of a number", func(c *call, x value.Value) (value.Value, error) {
			if sign, err := c.Compare(x, value.Int(0)); sign >= 0 || err != nil {
				return x, err
			}
			return c.Unary("-", x)
		})), pure1("of a real number", math.Abs))
	l.Func(doc{Name: "floor", Help: "The largest integer that is not above a number.", Example: "floor(-7/2)"},
		rounding("of a number", math.Floor, floorOfFraction))
	l.Func(doc{Name: "ceiling", Help: "The smallest integer that is not below a number.", Example: "ceiling(7/2)"},
		rounding("of a number", math.Ceil, func(q *big.Rat) *big.Int {
			n := floorOfFraction(new(big.Rat).Neg(q))
			return n.Neg(n)
		}))
	l.Func(doc{Name: "round", Help: "The nearest integer, or the nearest decimal with given places.", Example: "round(8/3)\nround(2, sqrt 2)"},
		rounding("a half goes up in QQ, and to the even integer in RR", math.RoundToEven, func(q *big.Rat) *big.Int {
			return floorOfFraction(new(big.Rat).Add(q, big.NewRat(1, 2)))
		}),
		pure2("to n decimal places", func(places int, x float64) float64 {
			scale := math.Pow(10, float64(places))
			if scale == 0 {
				return 0
			}
			if rounded := math.RoundToEven(x*scale) / scale; !math.IsNaN(rounded) && !math.IsInf(rounded, 0) {
				return rounded
			}
			return x
		}))
	l.Func(doc{Name: "numerator", Help: "The top of a fraction.", Example: "numerator(6/4)"},
		pure1("in lowest terms", (*big.Rat).Num))
	l.Func(doc{Name: "denominator", Help: "The bottom of a fraction.", Example: "denominator(6/4)"},
		pure1("in lowest terms, and positive", (*big.Rat).Denom))
	l.Func(doc{Name: "zero", Help: "Whether a value is equal to 0.", Example: "zero(1 - 1)"},
		fn1("compares by ==", func(c *call, v value.Value) (bool, error) { return c.Equal(v, value.Int(0)) }))
	declareOperatorFunctions(l)
	declareRealFunctions(l)
}

func floorOfFraction(q *big.Rat) *big.Int { return new(big.Int).Div(q.Num(), q.Denom()) }

func rounding(help string, ofReal func(float64) float64, ofFraction func(*big.Rat) *big.Int) signature {
	return onNumbers(fn1(help, func(c *call, v value.Value) (value.Value, error) {
		switch x := v.(type) {
		case *value.Rat:
			return value.NewInteger(ofFraction(x.Big())), nil
		case value.Real:
			if math.IsNaN(float64(x)) || math.IsInf(float64(x), 0) {
				return nil, fmt.Errorf("%s: expected a finite number", c.Name())
			}
			n, _ := big.NewFloat(ofReal(float64(x))).Int(nil)
			return value.NewInteger(n), nil
		}
		return v, nil
	}))
}

func declareOperatorFunctions(l *eval.Library) {
	binary := func(help, op string) signature {
		return fn2(help, func(c *call, a, b value.Value) (value.Value, error) { return c.Binary(op, a, b) })
	}
	l.Func(doc{Name: "plus", Help: "Addition as a function.", Example: "plus(1, 2, 3)"},
		binary("a + b", "+"),
		variadic("the sum of any number of terms", func(c *call, terms []value.Value) (value.Value, error) { return c.Sum(terms) }))
	l.Func(doc{Name: "times", Help: "Multiplication as a function.", Example: "times(2, 3, 4)"},
		binary("a * b", "*"), variadic("the product of any number of factors", productOfItems))
	l.Func(doc{Name: "minus", Help: "Negation as a function.", Example: "minus 3"},
		fn1("-a", func(c *call, a value.Value) (value.Value, error) { return c.Unary("-", a) }))
	l.Func(doc{Name: "difference", Help: "Subtraction as a function.", Example: "difference(5, 3)"}, binary("a - b", "-"))
	l.Func(doc{Name: "power", Help: "Exponentiation as a function.", Example: "power(2, 10)"}, binary("a ^ b", "^"))
}

// machinePrecision is the number of bits of every element of RR.
const machinePrecision = 53

func declareRealFunctions(l *eval.Library) {
	l.Func(doc{Name: "sqrt", Help: "The square root, as a real number.", Example: "sqrt 2"},
		realFunction("of a number that is not negative", arith.Sqrt))
	l.Func(doc{Name: "exp", Help: "The exponential function.", Example: "exp 1"}, realFunction("of a number", arith.Exp))
	l.Func(doc{Name: "log", Help: "The logarithm.", Example: "log 10\nlog(2, 1024)"},
		realFunction("the natural logarithm", arith.Log),
		onNumbers(fn2("to the base that comes first", func(_ *call, base, v value.Value) (float64, error) { return arith.LogToBase(base, v) })))
	l.Func(doc{Name: "numeric", Help: "A number, or a list of numbers, converted to RR.", Example: "numeric {1/3, 2}"},
		realFunction("the nearest real number", arith.ToReal),
		pure1("the infinite real number", func(x value.Infinite) float64 { return math.Inf(int(x)) }),
		fn1("each item", func(c *call, list *value.List) (*value.List, error) {
			items, err := transformItems(c, list.Items, func(v value.Value) (value.Value, error) { return c.Invoke("numeric", v) })
			return listLike(list, items), err
		}).On(visibleList),
		fn2("with a precision, which must be 53 bits", func(c *call, bits int, v value.Value) (value.Value, error) {
			if bits != machinePrecision {
				return nil, errors.New("numeric: real numbers in m2lite have a precision of 53 bits")
			}
			return c.Invoke("numeric", v)
		}))
}

func realFunction[R any](help string, f func(value.Value) (R, error)) signature {
	return markPure(onNumbers(fn1(help, func(_ *call, v value.Value) (R, error) { return f(v) })))
}
