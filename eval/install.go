package eval

import (
	"errors"
	"fmt"
	"slices"

	"m2lite/eval/value"
	"m2lite/lang"
)

// This file holds the assignments with an operator on their left, which install or call a method.

// withOperands evaluates the operands and then the right side of n, and hands them all to act.
func (c *compiler) withOperands(n *lang.Binary, operands []lang.Node, act func(args []value.Value) (value.Value, error)) code {
	at, parts := c.site(n), c.compileAll(append(operands, n.Right))
	return func(f *frame) (value.Value, error) {
		args := make([]value.Value, len(parts))
		if err := evalInto(args, parts, f); err != nil {
			return nil, err
		}
		v, err := act(args)
		return v, at.failCall(err)
	}
}

// installable reports whether scripts may give the operator methods.
func installable(op string) bool {
	switch op {
	case "#", "#?", ".", ".?", "=", ":=", "->", "=>", "===", "=!=", "!=":
		return false
	}
	return !lang.IsKeyword(op) || lang.IsOperator(op)
}

// operatorAssignment compiles a op b = v. If the operands are types and v is a
// function, it installs the method for such assignments.
func (c *compiler) operatorAssignment(n *lang.Binary, op string, operands ...lang.Node) code {
	if !installable(op) {
		return c.reject(n, "expected a symbol to left of '='")
	}
	m := c.in.method(assignmentName(op))
	return c.withOperands(n, operands, func(args []value.Value) (value.Value, error) {
		v := args[len(args)-1]
		if classes, err := classesOf(args[:len(args)-1]); err == nil && value.Is(v, value.FunctionClass) {
			return v, m.Install(append(classes, value.ThingClass), v)
		}
		if f := m.findFor(args...); f != nil {
			return m.call(f, args, nil)
		}
		return nil, m.in.noMethod(fmt.Sprintf("for assignment to operator %s applied to", op), m, args[:len(args)-1])
	})
}

// assignmentName returns the name in the library of a op b = v.
func assignmentName(op string) string {
	if lang.IsKeyword(op + "=") {
		return op + " ="
	}
	return op + "="
}

func classesOf(types []value.Value) ([]*value.Class, error) {
	classes := make([]*value.Class, len(types))
	for i, v := range types {
		t, ok := v.(value.Type)
		if !ok {
			return nil, errors.New("expected types as the parameters of a method")
		}
		classes[i] = t.Instances()
	}
	return classes, nil
}

// installation compiles X op Y := f and its relatives.
func (c *compiler) installation(n *lang.Binary, op string, operands ...lang.Node) code {
	if !installable(op) && op != "new" {
		return c.reject(n, "no method can be installed for the operator %s", op)
	}
	if len(operands) == 2 && slices.Contains([]string{"<", "<=", ">", ">="}, op) {
		return c.reject(n, "%w", WithHint(fmt.Errorf("no method can be installed for the operator %s", op), "install one for ?, which it asks"))
	}
	in := c.in
	return c.withOperands(n, operands, func(args []value.Value) (value.Value, error) {
		types, right := args[:len(args)-1], args[len(args)-1]
		var key value.Value = in.Symbol(op)
		m := in.method(op)
		if op == lang.Adjacent && value.Is(types[0], value.FunctionClass) {
			var ok bool
			if m, ok = types[0].(*Method); !ok {
				return nil, WithHint(errors.New("expected a method function"), "make one with f = method()")
			}
			key, types = m, spread(types[1])
		}
		classes, err := classesOf(types)
		if err != nil {
			return nil, in.withValueHints(err, types...)
		}
		function := right
		if _, f, typed := value.AsOption(right); typed {
			function = f
		}
		if err := m.Install(classes, function); err != nil || len(classes) == 0 {
			return right, err
		}
		if len(classes) > 1 {
			key = value.NewSequence(append([]value.Value{key}, types...)...)
		}
		in.classTable(youngest(classes)).Set(key, function)
		return right, nil
	})
}

// youngest returns the class that was made last, in whose table a method is listed.
func youngest(classes []*value.Class) *value.Class {
	best := classes[0]
	for _, class := range classes {
		if !class.Shared() && (best.Shared() || class.Hash() > best.Hash()) {
			best = class
		}
	}
	return best
}

// storeInType evaluates T#key = v, which installs a method if the key names one.
func (in *Interp) storeInType(class *value.Class, key, v value.Value) error {
	in.classTable(class).Set(key, v)
	if !value.Is(v, value.FunctionClass) {
		in.Uninstall(class, key)
	} else if m, classes := in.methodListedAs(class, key); m != nil {
		return m.Install(classes, v)
	}
	return nil
}

// Uninstall takes away the script's method that a key of the class's table names, if there is one.
func (in *Interp) Uninstall(class *value.Class, key value.Value) {
	if m, classes := in.methodListedAs(class, key); m != nil {
		m.uninstall(classes)
	}
}

// methodListedAs reads a key of a class's table, f or (f, X, Y). The method is nil for any other key.
func (in *Interp) methodListedAs(class *value.Class, key value.Value) (*Method, []*value.Class) {
	types := []value.Value{class}
	if parts, ok := value.AsSequence(key); ok && len(parts) > 1 {
		key, types = parts[0], parts[1:]
	}
	m, isMethod := in.MethodOf(key)
	classes, err := classesOf(types)
	if !isMethod || err != nil {
		return nil, nil
	}
	return m, classes
}
