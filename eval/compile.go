package eval

import (
	"errors"
	"fmt"

	"m2lite/eval/value"
	"m2lite/lang"
)

// code is a compiled expression.
type code func(f *frame) (value.Value, error)

type compiler struct {
	in     *Interp
	source *lang.Source
	file   fileScope
	scope  *scope
	err    error // the first mistake
	// depth is the nesting of the expression being compiled, within its function.
	depth, deepest int
}

func (c *compiler) site(n lang.Node) *site {
	return &site{c.in, lang.Position{Source: c.source, Offset: n.Offset()}}
}

// reject notes a mistake; the code that it returns never runs.
func (c *compiler) reject(n lang.Node, format string, args ...any) code {
	if c.err == nil {
		c.err = c.site(n).errorf(format, args...)
	}
	return constant(value.Null)
}

func constant(v value.Value) code { return func(*frame) (value.Value, error) { return v, nil } }

func (c *compiler) compile(n lang.Node) code { return c.compileAt(n, false) }

// optional compiles a clause that may have been left out.
func (c *compiler) optional(n lang.Node) code {
	if n == nil {
		return nil
	}
	return c.compile(n)
}

func (c *compiler) compileAll(nodes []lang.Node) []code {
	codes := make([]code, len(nodes))
	for i, n := range nodes {
		codes[i] = c.compile(n)
	}
	return codes
}

// compileAt compiles n; tail is set if the function returns n's value as it is.
func (c *compiler) compileAt(n lang.Node, tail bool) code {
	if c.depth > 4*lang.MaxDepth && n != nil {
		return c.reject(n, "the expression is nested more than %d deep", lang.MaxDepth)
	}
	c.depth++
	c.deepest = max(c.deepest, c.depth)
	compiled := c.node(n, tail)
	c.depth--
	return compiled
}

func (c *compiler) node(n lang.Node, tail bool) code {
	if v, ok := literal(n); ok {
		return constant(v)
	}
	switch n := n.(type) {
	case *lang.Name:
		return c.resolve(n.Name).load()
	case *lang.Quote:
		return c.quote(n)
	case *lang.Binary:
		return c.binary(n, tail)
	case *lang.Prefix:
		return c.prefix(n, tail)
	case *lang.Postfix:
		return c.unary(n, n.Op, n.Operand)
	case *lang.Commas:
		return c.list(value.SequenceClass, n)
	case *lang.Block:
		return c.block(n, tail)
	case *lang.Bracket:
		return c.bracket(n, tail)
	case *lang.If:
		return c.conditional(n, tail)
	case *lang.Try:
		return c.try(n)
	case *lang.While:
		return c.whileLoop(n)
	case *lang.For:
		return c.forLoop(n)
	case *lang.New:
		return c.instantiate(n)
	}
	panic(fmt.Sprintf("unknown node %T", n))
}

// literal returns the value of a literal, or null for an expression that was left out.
func literal(n lang.Node) (value.Value, bool) {
	switch n := n.(type) {
	case nil:
		return value.Null, true
	case *lang.Integer:
		if n.Big != nil {
			return value.NewInteger(n.Big), true
		}
		return value.Int(n.Small), true
	case *lang.Real:
		return value.Real(n.Value), true
	case *lang.String:
		return value.String(n.Value), true
	}
	return nil, false
}

func (c *compiler) quote(n *lang.Quote) code {
	var v *variable
	switch {
	case n.Keyword == "threadVariable":
		return c.reject(n, "%w", outsideSubset(n.Keyword))
	case n.Keyword == "global":
		return constant(c.in.Symbol(n.Name))
	case n.Keyword == "local" && !c.declared(n.Name):
		v = c.declare(n.Name)
	default:
		v = c.resolve(n.Name)
	}
	if v.symbol != nil {
		return constant(v.symbol)
	}
	c.scope.capture()
	return func(f *frame) (value.Value, error) { return value.LocalSymbol(v.name, v.in(f)), nil }
}

// items returns the expressions between the commas of a bracket's body.
func items(body lang.Node) []lang.Node {
	switch body := body.(type) {
	case nil:
		return nil
	case *lang.Commas:
		return body.Items
	}
	return []lang.Node{body}
}

func (c *compiler) bracket(n *lang.Bracket, tail bool) code {
	switch {
	case n.Open == "{":
		return c.list(value.ListClass, n.Body)
	case n.Open == "[":
		return c.list(value.ArrayClass, n.Body)
	case n.Open == "<|":
		return c.list(value.AngleBarListClass, n.Body)
	case n.Body == nil:
		return constant(value.NewSequence())
	}
	return c.compileAt(n.Body, tail)
}

func (c *compiler) list(class *value.Class, body lang.Node) code {
	return listOf(class, c.compileAll(items(body)))
}

func listOf(class *value.Class, codes []code) code {
	return func(f *frame) (value.Value, error) {
		list := value.MakeList(class, len(codes))
		if err := evalInto(list.Items, codes, f); err != nil {
			return nil, err
		}
		return list, nil
	}
}

func evalInto(values []value.Value, codes []code, f *frame) (err error) {
	for i, item := range codes {
		if values[i], err = item(f); err != nil {
			return err
		}
	}
	return nil
}

func (c *compiler) block(n *lang.Block, tail bool) code {
	last := len(n.Items) - 1
	steps := c.compileAll(n.Items[:last])
	result := c.compileAt(n.Items[last], tail)
	return func(f *frame) (value.Value, error) {
		for _, step := range steps {
			if _, err := step(f); err != nil {
				return nil, err
			}
		}
		return result(f)
	}
}

var errNotBoolean = errors.New("expected true or false")

// test is a compiled condition.
type test func(f *frame) (bool, error)

func (c *compiler) test(n lang.Node) test {
	condition, at := c.compile(n), c.site(n)
	return func(f *frame) (bool, error) {
		v, err := condition(f)
		b, ok := v.(value.Bool)
		if !ok && err == nil {
			err = at.fail(c.in.withValueHints(errNotBoolean, v))
		}
		return bool(b), err
	}
}

func (c *compiler) conditional(n *lang.If, tail bool) code {
	condition, then, otherwise := c.test(n.Condition), c.compileAt(n.Then, tail), c.compileAt(n.Else, tail)
	return func(f *frame) (value.Value, error) {
		holds, err := condition(f)
		switch {
		case err != nil:
			return nil, err
		case holds:
			return then(f)
		}
		return otherwise(f)
	}
}
