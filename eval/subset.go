package eval

import (
	_ "embed"
	"fmt"
	"strings"

	"m2lite/eval/value"
)

// macaulay2Names holds the names that Macaulay2 1.21 exports at start-up, one
// a line. A function of the subset is followed by its class there, and by the
// word options if it has a table of them.
//
//go:embed macaulay2names.txt
var macaulay2Names string

func isMacaulay2Name(name string) bool {
	return len(name) > 1 && strings.Contains(macaulay2Names, "\n"+name+"\n")
}

// macaulay2Function returns the class that a built-in function has in Macaulay2,
// or nil, and whether the methods that scripts install there are given options first.
func macaulay2Function(name string) (_ *value.Class, curried bool) {
	_, rest, _ := strings.Cut(macaulay2Names, "\n"+name+" ")
	line, _, _ := strings.Cut(rest, "\n")
	className, _, curried := strings.Cut(line, " ")
	for _, class := range []*value.Class{
		value.CompiledFunctionClass, value.CompiledFunctionClosureClass, value.FunctionClosureClass, value.MethodFunctionClass,
		value.MethodFunctionSingleClass, value.MethodFunctionBinaryClass, value.MethodFunctionWithOptionsClass,
	} {
		if class.Name() == className {
			return class, curried
		}
	}
	return nil, false
}

func outsideSubset(name string) error { return fmt.Errorf("`%s` is not in m2lite's subset", name) }

// foreignName returns an error if one of the values is a name of Macaulay2's
// that m2lite lacks and the script has given no value, perhaps with a subscript.
func (in *Interp) foreignName(values []value.Value) (err error) {
	shallowly(values, 0, func(v value.Value) {
		if x, ok := v.(*value.IndexedVariable); ok {
			v = x.Base
		}
		if s, ok := v.(*value.Symbol); ok && err == nil && isUnassigned(s) && isMacaulay2Name(s.Name) {
			if e := in.Library.Lookup(s.Name); e == nil || e.Kind == OperatorEntry {
				err = outsideSubset(s.Name)
			}
		}
	})
	return err
}
