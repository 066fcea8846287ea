package eval

import (
	"cmp"
	"errors"
	"fmt"

	"m2lite/eval/value"
	"m2lite/lang"
)

// An operation is a binary operator that evaluates both operands.
type operation func(a, b value.Value) (value.Value, error)

// operation returns the operator of that spelling. Most go by class alone.
func (in *Interp) operation(op string) operation {
	switch op {
	case "===":
		return func(a, b value.Value) (value.Value, error) { return value.Bool(value.Same(a, b)), nil }
	case "=!=":
		return func(a, b value.Value) (value.Value, error) { return value.Bool(!value.Same(a, b)), nil }
	case "=>":
		return func(a, b value.Value) (value.Value, error) { return value.NewOption(a, b), nil }
	case "<-":
		return func(a, b value.Value) (value.Value, error) { return b, in.Assign(a, b) }
	case "!=":
		return in.method("==").unequal
	case "<", "<=", ">", ">=":
		return in.inequality(op)
	case "?":
		return in.method(op).order
	case "#":
		return in.element
	case "#?":
		return in.hasElement
	case lang.Adjacent:
		return in.method(op).adjacent
	}
	return in.method(op).binary
}

// Binary evaluates a op b.
func (in *Interp) Binary(op string, a, b value.Value) (value.Value, error) {
	if x, ok := a.(value.Int); ok {
		if y, ok := b.(value.Int); ok {
			if v := smallOperatorOf(op).apply(x, y); v != nil {
				return v, nil
			}
		}
	}
	return in.operation(op)(a, b)
}

// Unary evaluates a prefix or postfix operator.
func (in *Interp) Unary(op string, a value.Value) (value.Value, error) {
	if op == "#" {
		return in.length(a)
	}
	return in.method(op).unary(a)
}

// Equal evaluates a == b.
func (in *Interp) Equal(a, b value.Value) (bool, error) {
	return equality(in.Binary("==", a, b))
}

func equality(v value.Value, err error) (bool, error) {
	equal, ok := v.(value.Bool)
	if !ok && err == nil {
		err = errors.New("expected the method for == to return true or false")
	}
	return bool(equal), err
}

// unequal evaluates a != b; m is the operator ==.
func (m *Method) unequal(a, b value.Value) (value.Value, error) {
	equal, err := equality(m.binary(a, b))
	return value.Bool(!equal), err
}

// Ordering returns the symbol <, == or > that a method for ? returns.
func (in *Interp) Ordering(sign int) value.Value {
	switch {
	case sign < 0:
		return in.Symbol("<")
	case sign > 0:
		return in.Symbol(">")
	}
	return in.Symbol("==")
}

// order evaluates a ? b; m is the operator ?. Anything is equal to itself.
func (m *Method) order(a, b value.Value) (value.Value, error) {
	if m.findFor(a, b) == nil && value.Same(a, b) {
		return m.in.Ordering(0), nil
	}
	return m.binary(a, b)
}

// relation is order, as the name of the symbol.
func (m *Method) relation(a, b value.Value) (string, error) {
	v, err := m.order(a, b)
	if err != nil {
		return "", err
	}
	if s, ok := v.(*value.Symbol); ok {
		return s.Name, nil
	}
	return "", errors.New("expected the method for ? to return a symbol")
}

// Compare evaluates a ? b as -1, 0 or 1; incomparable values are an error.
func (in *Interp) Compare(a, b value.Value) (int, error) {
	if x, ok := a.(value.Int); ok {
		if y, ok := b.(value.Int); ok {
			return cmp.Compare(x, y), nil
		}
	}
	relation, err := in.method("?").relation(a, b)
	switch {
	case err != nil, relation == "==":
		return 0, err
	case relation == "<":
		return -1, nil
	case relation == ">":
		return 1, nil
	}
	return 0, fmt.Errorf("%s and %s are incomparable", in.brief(a), in.brief(b))
}

func (in *Interp) inequality(op string) operation {
	compare, strict, orEqual := in.method("?"), op[:1], len(op) == 2
	return func(a, b value.Value) (value.Value, error) {
		relation, err := compare.relation(a, b)
		return value.Bool(relation == strict || orEqual && relation == "=="), err
	}
}

func (c *compiler) unary(n lang.Node, op string, operand lang.Node) code {
	m, at, argument := c.in.method(op), c.site(n), c.compile(operand)
	negates, inverts := op == "-", op == "not"
	return func(f *frame) (value.Value, error) {
		v, err := argument(f)
		if err != nil {
			return nil, err
		}
		if x, ok := v.(value.Int); ok && negates && x != -x {
			return -x, nil
		}
		if b, ok := v.(value.Bool); ok && inverts {
			return !b, nil
		}
		if v, err = m.unary(v); err != nil {
			return nil, at.failCall(err)
		}
		return v, nil
	}
}

func (c *compiler) binary(n *lang.Binary, tail bool) code {
	switch n.Op {
	case lang.Adjacent:
		return c.application(n, tail)
	case "->":
		return c.function(n)
	case "=":
		return c.assignment(n)
	case ":=":
		return c.definition(n)
	case "and", "or":
		return c.logical(n)
	case ".", ".?":
		return c.field(n)
	}
	if chain := leftChain(n); chain != nil {
		return c.chain(chain)
	}
	return c.arithmetic(n)
}

// An operand is code whose value can often be had without calling it.
type operand struct {
	code     code
	constant value.Value
	slot     int // of a variable in the current frame, or -1
}

func (c *compiler) operand(n lang.Node) operand {
	o := operand{code: c.compile(n), slot: -1}
	o.constant, _ = literal(n)
	if name, ok := n.(*lang.Name); ok {
		if v := c.resolve(name.Name); v.symbol == nil && v.up == 0 {
			o.slot = v.slot
		}
	}
	return o
}

// peek returns the value, or nil if the code must be run.
func (o *operand) peek(f *frame) value.Value {
	if o.slot >= 0 {
		return f.slots[o.slot]
	}
	return o.constant
}

func (c *compiler) arithmetic(n *lang.Binary) code {
	left, right := c.operand(n.Left), c.operand(n.Right)
	small, general, at := smallOperatorOf(n.Op), c.in.operation(n.Op), c.site(n)
	return func(f *frame) (v value.Value, err error) {
		a := left.peek(f)
		if a == nil {
			if a, err = left.code(f); err != nil {
				return nil, err
			}
		}
		b := right.peek(f)
		if b == nil {
			if b, err = right.code(f); err != nil {
				return nil, err
			}
		}
		if x, ok := a.(value.Int); ok {
			if y, ok := b.(value.Int); ok {
				if v := small.apply(x, y); v != nil {
					return v, nil
				}
			}
		}
		if v, err = general(a, b); err != nil {
			return nil, at.failCall(err)
		}
		return v, nil
	}
}

func (c *compiler) logical(n *lang.Binary) code {
	left, right := c.compile(n.Left), c.compile(n.Right)
	m, at, decisive := c.in.method(n.Op), c.site(n), value.Bool(n.Op == "or")
	return func(f *frame) (value.Value, error) {
		a, err := left(f)
		x, leftIsBool := a.(value.Bool)
		if err != nil || leftIsBool && x == decisive {
			return a, err
		}
		b, err := right(f)
		if _, ok := b.(value.Bool); err != nil || ok && leftIsBool {
			return b, err
		}
		v, err := m.binary(a, b)
		return v, at.failCall(err)
	}
}
