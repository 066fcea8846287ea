package eval

import (
	"errors"
	"math"

	"m2lite/eval/value"
	"m2lite/lang"
)

// A loop is what for and while have in common.
type loop struct {
	at       *site
	when     test
	list, do code
}

// run goes round as long as next, which sets the loop's variable, allows.
func (l *loop) run(f *frame, next func() bool) (value.Value, error) {
	var collected []value.Value
	for next() {
		v, more, err := l.round(f)
		if v != nil {
			collected = append(collected, v)
		}
		if j, ok := asJump(err, breakJump); ok {
			if j.value != nil {
				return j.value, nil
			}
			break
		}
		if err != nil {
			return nil, err
		}
		if !more {
			break
		}
	}
	if l.list == nil {
		return value.Null, nil
	}
	return value.NewList(collected...), nil
}

// round runs the clauses once. It returns the item for the list, or nil.
func (l *loop) round(f *frame) (item value.Value, more bool, err error) {
	if err := l.at.in.Poll(); err != nil {
		return nil, false, l.at.fail(err)
	}
	if l.when != nil {
		if more, err = l.when(f); !more {
			return nil, false, err
		}
	}
	if l.list != nil {
		if item, err = l.list(f); err != nil {
			j, ok := asJump(err, continueJump)
			if !ok {
				return nil, false, err
			}
			item = j.value
		}
	}
	if l.do != nil {
		if _, err = l.do(f); err != nil {
			if j, ok := asJump(err, continueJump); !ok || j.value != nil {
				return item, false, err
			}
		}
	}
	return item, true, nil
}

func (c *compiler) loop(n, when, list, do lang.Node) *loop {
	l := &loop{at: c.site(n)}
	if when != nil {
		l.when = c.test(when)
	}
	l.list = c.optional(list)
	l.do = c.optional(do)
	return l
}

func (c *compiler) whileLoop(n *lang.While) code {
	l := c.loop(n, n.Condition, n.List, n.Do)
	return func(f *frame) (value.Value, error) { return l.run(f, func() bool { return true }) }
}

func (c *compiler) forLoop(n *lang.For) code {
	name, ok := n.Variable.(*lang.Name)
	if !ok {
		return c.reject(n.Variable, "syntax error: expected a symbol after 'for'")
	}
	collection, from, to := c.optional(n.In), c.bound(n.From, 0), c.bound(n.To, math.MaxInt64)
	s := &scope{parent: c.scope}
	s.declare(name.Name)
	c.scope = s
	l := c.loop(n, n.When, n.List, n.Do)
	c.scope = s.parent
	if collection != nil {
		return l.over(s, collection, c.site(n.In))
	}
	return l.counting(s, from, to)
}

// A bound is a compiled from or to clause.
type bound func(f *frame) (value.Int, error)

func (c *compiler) bound(n lang.Node, fallback value.Int) bound {
	if n == nil {
		return func(*frame) (value.Int, error) { return fallback, nil }
	}
	operand, at := c.compile(n), c.site(n)
	return func(f *frame) (value.Int, error) {
		v, err := operand(f)
		i, ok := v.(value.Int)
		if ok || err != nil {
			return i, err
		}
		if v.Class() == value.ZZClass {
			return 0, at.errorf("expected a small integer")
		}
		return 0, at.fail(at.in.withValueHints(errors.New("expected an integer"), v))
	}
}

func (l *loop) counting(s *scope, from, to bound) code {
	return func(outer *frame) (value.Value, error) {
		i, err := from(outer)
		if err != nil {
			return nil, err
		}
		last, err := to(outer)
		if err != nil {
			return nil, err
		}
		f, more := s.open(outer), i <= last
		defer s.close(f)
		return l.run(f, func() bool {
			if !more {
				return false
			}
			f.slots[0], more = i, i < last
			i++
			return true
		})
	}
}

func (l *loop) over(s *scope, collection code, at *site) code {
	return func(outer *frame) (value.Value, error) {
		v, err := collection(outer)
		if err != nil {
			return nil, err
		}
		rest, ok := value.AsList(v, value.BasicListClass)
		if text, isText := v.(value.String); isText {
			// The items of a string are its bytes, as for # and s#i.
			rest = value.ListOf([]byte(text), func(b byte) value.String { return value.String([]byte{b}) }).Items
		} else if !ok {
			return nil, at.fail(at.in.withValueHints(errors.New("expected a list, sequence or string"), v))
		}
		f := s.open(outer)
		defer s.close(f)
		return l.run(f, func() bool {
			if len(rest) == 0 {
				return false
			}
			f.slots[0], rest = rest[0], rest[1:]
			return true
		})
	}
}
