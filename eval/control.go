package eval

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"m2lite/eval/value"
	"m2lite/lang"
)

func (c *compiler) prefix(n *lang.Prefix, tail bool) code {
	switch n.Op {
	case returnJump:
		if tail {
			return c.compileAt(n.Operand, true)
		}
		return c.leaveFunction(n)
	case breakJump, continueJump, throwJump:
		return c.jump(n)
	case "catch":
		return c.catch(n)
	case "time", "timing", "elapsedTime", "elapsedTiming":
		return c.timed(n)
	case "shield":
		return c.reject(n, "%w", outsideSubset(n.Op))
	case "#":
		return c.length(n)
	}
	return c.unary(n, n.Op, n.Operand)
}

func (c *compiler) try(n *lang.Try) code {
	in, body, then, otherwise := c.in, c.compile(n.Body), c.optional(n.Then), c.compile(n.Else)
	return func(f *frame) (value.Value, error) {
		v, err := in.guarded(body, f)
		switch {
		case err == nil && then != nil:
			return then(f)
		case passesThrough(err) || !in.resume():
			return v, err
		}
		return otherwise(f)
	}
}

func (c *compiler) timed(n *lang.Prefix) code {
	in, body, at := c.in, c.compile(n.Operand), c.site(n)
	clock, format := CPUTime, "     -- used %s seconds\n"
	if strings.HasPrefix(n.Op, "elapsed") {
		origin := time.Now()
		clock, format = func() time.Duration { return time.Since(origin) }, " -- %s seconds elapsed\n"
	}
	return func(f *frame) (value.Value, error) {
		start := clock()
		v, err := body(f)
		if err != nil {
			return nil, err
		}
		seconds := (clock() - start).Seconds()
		if strings.HasSuffix(n.Op, "ing") {
			return value.NewListOf(value.TimeClass, []value.Value{value.Real(seconds), v}), nil
		}
		_, err = fmt.Fprintf(in.Stdout, format, strings.Replace(strconv.FormatFloat(seconds, 'g', 6, 64), "e-0", "e-", 1))
		return v, at.fail(err)
	}
}
