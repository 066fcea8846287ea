package eval

import (
	"errors"
	"fmt"
	"slices"

	"m2lite/eval/value"
	"m2lite/lang"
)

// assignment compiles left = right.
func (c *compiler) assignment(n *lang.Binary) code {
	switch left := n.Left.(type) {
	case *lang.Name, *lang.Bracket:
		return c.storeVariables(n, func(x *lang.Name) *variable { return c.resolve(x.Name) })
	case *lang.Binary:
		if left.Op == "#" || left.Op == "." {
			return c.storeElement(n, left)
		}
		return c.operatorAssignment(n, left.Op, left.Left, left.Right)
	case *lang.Prefix:
		return c.operatorAssignment(n, left.Op, left.Operand)
	case *lang.Postfix:
		return c.operatorAssignment(n, left.Op, left.Operand)
	}
	return c.reject(n, "expected a symbol to left of '='")
}

// definition compiles left := right, which declares variables or installs a method.
func (c *compiler) definition(n *lang.Binary) code {
	switch left := n.Left.(type) {
	case *lang.Name, *lang.Bracket:
		return c.storeVariables(n, c.redeclare)
	case *lang.Binary:
		return c.installation(n, left.Op, left.Left, left.Right)
	case *lang.Prefix:
		return c.installation(n, left.Op, left.Operand)
	case *lang.Postfix:
		return c.installation(n, left.Op, left.Operand)
	case *lang.New:
		operands := []lang.Node{left.Type}
		for _, clause := range []lang.Node{left.Of, left.From} {
			if clause != nil {
				operands = append(operands, clause)
			}
		}
		return c.installation(n, constructorName(left.Of != nil), operands...)
	}
	return c.reject(n, "expected a symbol to left of ':='")
}

// redeclare warns of a second x := in one scope, whose right side would see null for x.
func (c *compiler) redeclare(x *lang.Name) *variable {
	if c.declared(x.Name) {
		_, _ = fmt.Fprintf(c.in.Stderr, "%s:(3): warning: local declaration of %s shields variable with same name\n", c.site(x).Position, x.Name)
	}
	return c.declare(x.Name)
}

// storeVariables compiles an assignment to one variable or several. The
// variables are found first, so that a function can call itself.
func (c *compiler) storeVariables(n *lang.Binary, find func(*lang.Name) *variable) code {
	bracket, parallel := n.Left.(*lang.Bracket)
	targets := []lang.Node{n.Left}
	if parallel {
		targets = items(bracket.Body)
	}
	variables := make([]*variable, len(targets))
	for i, target := range targets {
		name, ok := target.(*lang.Name)
		if !ok {
			return c.reject(n, "syntax error: parallel assignment expected symbols")
		}
		variables[i] = find(name)
	}
	in, at, right := c.in, c.site(n), c.compile(n.Right)
	if parallel {
		return storeParallel(at, variables, right)
	}
	x := variables[0]
	return func(f *frame) (value.Value, error) {
		v, err := right(f)
		if err != nil {
			return nil, err
		}
		if err := x.store(in, f, v); err != nil {
			return nil, at.fail(err)
		}
		return v, nil
	}
}

func storeParallel(at *site, variables []*variable, right code) code {
	return func(f *frame) (value.Value, error) {
		v, err := right(f)
		if err != nil {
			return nil, err
		}
		values := spread(v)
		if len(values) != len(variables) {
			return nil, at.errorf("parallel assignment: expected a sequence of %d values", len(variables))
		}
		for i, x := range variables {
			if err := x.store(at.in, f, values[i]); err != nil {
				return nil, at.fail(err)
			}
		}
		return v, nil
	}
}

func (c *compiler) storeElement(n, left *lang.Binary) code {
	parts := []code{c.compile(left.Left), nil, nil}
	if left.Op == "." {
		parts[1] = c.fieldKey(left)
	} else {
		parts[1] = c.compile(left.Right)
	}
	parts[2] = c.compile(n.Right)
	in, at := c.in, c.site(n)
	return func(f *frame) (value.Value, error) {
		var v [3]value.Value
		if err := evalInto(v[:], parts, f); err != nil {
			return nil, err
		}
		if err := in.setElement(v[0], v[1], v[2]); err != nil {
			return nil, at.fail(err)
		}
		return v[2], nil
	}
}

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

// youngest returns the class in whose table a method is listed.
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
	types := []value.Value{class}
	if parts, ok := value.AsSequence(key); ok && len(parts) > 1 {
		key, types = parts[0], parts[1:]
	}
	m, isMethod := in.MethodOf(key)
	if classes, err := classesOf(types); isMethod && err == nil && value.Is(v, value.FunctionClass) {
		return m.Install(classes, v)
	}
	return nil
}
