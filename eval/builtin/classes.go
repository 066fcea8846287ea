package builtin

import (
	"slices"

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
		pure2("whether the second type inherits from the first", func(a, b *value.Class) bool { return b.Is(a) }))
	l.Func(doc{Name: "hash", Help: "The number by which a hash table files a key.", Example: `hash "key"`},
		pure1("the hash code of any value", func(v value.Value) int { return int(int32(value.Hash(v))) }))
	l.Func(doc{Name: "copy", Help: "A copy of a list or hash table, which shares its items.", Example: "L = new MutableList from {1}; M = copy L; M#0 = 2; L#0"},
		pure1("the copy; any other value is returned as it is", shallowCopy))
	l.Symbol(doc{Name: "cache", Help: "x.cache is a table in which results about x can be kept.", Example: "m = matrix {{1}}; m.cache.note = 5; m.cache.note"})
	l.Symbol(doc{Name: "Verbose", Help: "An option that asks a function to report what it does.", Example: "f = {Verbose => false} >> o -> n -> o.Verbose; f(1, Verbose => true)"})
	l.Symbol(doc{Name: "Strategy", Help: "An option that names the method to compute with.", Example: "det(matrix {{1, 2}, {3, 4}}, Strategy => Cofactor)"})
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

func shallowCopy(v value.Value) value.Value {
	switch x := v.(type) {
	case *value.List:
		return value.NewListOf(x.Class(), slices.Clone(x.Items))
	case *value.HashTable:
		return x.Clone(x.Class())
	}
	return v
}
