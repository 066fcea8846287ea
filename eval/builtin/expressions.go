package builtin

import (
	"errors"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
)

// An Expression is arithmetic that has not been carried out, as factor and
// hilbertSeries return it: a list whose class names the operation.

func declareExpressions(l *eval.Library) {
	expression, thing := value.ExpressionClass, value.ThingClass
	l.Add("value", fn1("the result of the arithmetic", expressionValue).On(expression))
	for i, name := range []string{"numerator", "denominator"} {
		l.Add(name, fn1("of a Divide", func(c *call, parts []value.Value) (value.Value, error) {
			return listItem(c, parts, i)
		}).On(value.DivideClass))
	}
	for _, maker := range []*value.Class{value.WrapperTypeClass, value.HeaderTypeClass} {
		l.Add("SPACE", pure2("the expression with these parts, as in Power(2, 3)", func(t value.Type, parts []value.Value) *value.List {
			return value.NewListOf(t.Instances(), parts)
		}).On(maker))
	}
	l.Add("-", pure1("the negated expression", negatedExpression).On(expression))
	for _, classes := range [][]*value.Class{{expression, expression}, {expression, thing}, {thing, expression}} {
		add := func(op string, build func(a, b value.Value) value.Value) {
			l.Add(op, pure2("a larger expression", build).On(classes...))
		}
		add("+", func(a, b value.Value) value.Value { return associated(value.SumClass, 0, a, b) })
		add("-", func(a, b value.Value) value.Value { return associated(value.SumClass, 0, a, negatedExpression(b)) })
		add("*", func(a, b value.Value) value.Value { return associated(value.ProductClass, 1, a, b) })
		add("/", func(a, b value.Value) value.Value { return value.NewListOf(value.DivideClass, []value.Value{a, b}) })
		add("^", func(a, b value.Value) value.Value { return value.NewListOf(value.PowerClass, []value.Value{a, b}) })
	}
}

func negatedExpression(v value.Value) value.Value {
	if inner, ok := value.AsList(v, value.MinusClass); ok && len(inner) == 1 {
		return inner[0]
	}
	return value.NewListOf(value.MinusClass, []value.Value{v})
}

// associated returns the Sum or Product of a and b, without nesting and without the neutral element.
func associated(class *value.Class, neutral value.Int, a, b value.Value) value.Value {
	parts := func(v value.Value) []value.Value {
		if items, ok := value.AsList(v, class); ok || v == value.Value(neutral) {
			return items
		}
		return []value.Value{v}
	}
	return value.NewListOf(class, slices.Concat(parts(a), parts(b)))
}

func expressionValue(c *call, v value.Value) (value.Value, error) {
	if d, ok := v.(*value.Description); ok {
		return d.Of, nil
	}
	items, ok := value.AsList(v, value.ExpressionClass)
	if !ok {
		return v, nil
	}
	parts, err := transformItems(c, items, func(part value.Value) (value.Value, error) {
		if !value.Is(part, value.ExpressionClass) {
			return part, nil
		}
		return c.Invoke("value", part)
	})
	switch {
	case err != nil:
		return nil, err
	case value.Is(v, value.SumClass):
		return c.Sum(parts)
	case value.Is(v, value.ProductClass):
		return productOfItems(c, parts)
	case value.Is(v, value.PowerClass) && len(parts) == 2:
		return c.Binary("^", parts[0], parts[1])
	case value.Is(v, value.DivideClass) && len(parts) == 2:
		return c.Binary("/", parts[0], parts[1])
	case value.Is(v, value.MinusClass) && len(parts) == 1:
		return c.Unary("-", parts[0])
	}
	return nil, errors.New("value: the expression has no meaning as arithmetic")
}
