package builtin

import (
	"m2lite/eval"
	"m2lite/eval/value"
)

func declareClasses(l *eval.Library) {
	l.Func(doc{Name: "class", Help: "The type of a value.", Example: "class (2/3)"},
		pure1("the class of any value", func(v value.Value) value.Type { return v.Class().Type() }))
	l.Func(doc{Name: "parent", Help: "The type that a type inherits its methods from.", Example: "parent List"},
		pure1("the parent of a type, or Nothing for any other value", parentOf))
	l.Func(doc{Name: "instance", Help: "Whether a value belongs to a type or to one of its descendants.", Example: "instance(5, Number)"},
		pure2("whether the value is an instance of the type", value.Is))
	l.Func(doc{Name: "ancestor", Help: "Whether one type is another, or is inherited from by it.", Example: "ancestor(BasicList, List)"},
		pure2("whether the second type inherits from the first", func(a value.Value, b value.Value) bool {
			s, isType := a.(value.Type)
			t, bothTypes := b.(value.Type)
			return isType && (s.Instances() == value.ThingClass || bothTypes && t.Instances().Is(s.Instances()))
		}))
}

func parentOf(v value.Value) value.Type {
	t, ok := v.(value.Type)
	switch {
	case !ok:
		return value.NothingClass
	case t.Instances().Parent() == nil:
		return t
	}
	return t.Instances().Parent().Type()
}
