package builtin

import (
	"m2lite/eval"
	"m2lite/eval/value"
)

func declareAssignmentHooks(l *eval.Library) {
	const graph = "Graph = new Type of MutableHashTable;\n"
	l.Symbol(doc{Name: "GlobalAssignHook", Help: "In a type, the key of a function (symbol, value) that is called before a global variable gets an instance."})
	l.Symbol(doc{Name: "GlobalReleaseHook", Help: "In a type, the key of a function (symbol, value) that is called before a global variable loses an instance."})
	l.Func(doc{Name: "globalAssignFunction", Help: "The GlobalAssignHook that makes a mutable table print as its variable.",
		Example: graph + "Graph.GlobalAssignHook = globalAssignFunction;\nG = new Graph"},
		fn2("names the value after the symbol, unless it has a name", func(_ *call, s *value.Symbol, v value.Value) (value.Value, error) {
			if named, ok := v.(value.Nameable); ok && named.Name() == "" {
				named.SetName(s.Name)
			}
			return value.Null, nil
		}))
	l.Func(doc{Name: "globalReleaseFunction", Help: "The GlobalReleaseHook that undoes globalAssignFunction.",
		Example: graph + "globalAssignment Graph\nG = new Graph;\nglobalReleaseFunction(symbol G, G)\nG"},
		fn2("takes the symbol's name from the value", func(_ *call, s *value.Symbol, v value.Value) (value.Value, error) {
			if named, ok := v.(value.Nameable); ok && named.Name() == s.Name {
				named.SetName("")
			}
			return value.Null, nil
		}))
	l.Func(doc{Name: "globalAssignment", Help: "Makes the instances of a type of mutable tables print as their variables.",
		Example: graph + "globalAssignment Graph\nG = new Graph"},
		fn1("installs globalAssignFunction and globalReleaseFunction as the type's hooks", func(c *call, t value.Value) (value.Value, error) {
			table, _ := c.Table(t)
			table.Set(c.Symbol("GlobalAssignHook"), c.Symbol("globalAssignFunction").Value)
			table.Set(c.Symbol("GlobalReleaseHook"), c.Symbol("globalReleaseFunction").Value)
			return value.Null, nil
		}).On(value.TypeClass))
}
