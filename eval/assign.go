package eval

import (
	"fmt"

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
