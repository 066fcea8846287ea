package eval

import (
	"slices"

	"m2lite/eval/value"
	"m2lite/lang"
)

// A chain such as a + b - c + ... is a tree as deep as it is long. It is
// compiled to a loop, and its runs of sums are handed to a Summand at once.

// leftChain returns the operators down the left side of n, innermost first, if there are many.
func leftChain(n *lang.Binary) []*lang.Binary {
	const shortest = 6
	length := 0
	for link := n; link != nil; link = leftLink(link) {
		length++
	}
	if length < shortest {
		return nil
	}
	chain := make([]*lang.Binary, 0, length)
	for link := n; link != nil; link = leftLink(link) {
		chain = append(chain, link)
	}
	slices.Reverse(chain)
	return chain
}

func leftLink(n *lang.Binary) *lang.Binary {
	left, ok := n.Left.(*lang.Binary)
	if !ok || slices.Contains([]string{lang.Adjacent, "->", "=", ":=", "and", "or", ".", ".?"}, left.Op) {
		return nil
	}
	return left
}

type link struct {
	op      string
	operand code
	at      *site
}

func isSum(op string) bool { return op == "+" || op == "-" }

func (c *compiler) chain(operators []*lang.Binary) code {
	in, first := c.in, c.compile(operators[0].Left)
	links := make([]link, len(operators))
	for i, n := range operators {
		links[i] = link{n.Op, c.compile(n.Right), c.site(n)}
	}
	return func(f *frame) (value.Value, error) {
		v, err := first(f)
		for rest := links; err == nil && len(rest) > 0; {
			n := 1
			if _, ok := v.(value.Summand); ok && isSum(rest[0].op) {
				for n < len(rest) && isSum(rest[n].op) {
					n++
				}
			}
			v, err = in.follow(v, rest[:n], f)
			rest = rest[n:]
		}
		return v, err
	}
}

// follow applies one link to v, or a run of links that add and subtract.
func (in *Interp) follow(v value.Value, links []link, f *frame) (value.Value, error) {
	if len(links) == 1 {
		operand, err := links[0].operand(f)
		if err != nil {
			return nil, err
		}
		v, err = in.Binary(links[0].op, v, operand)
		return v, links[0].at.failCall(err)
	}
	terms, negated := make([]value.Value, len(links)), make([]bool, len(links))
	for i, link := range links {
		var err error
		if terms[i], err = link.operand(f); err != nil {
			return nil, err
		}
		negated[i] = link.op == "-"
	}
	v, done, err := in.addAll(v, terms, negated)
	if err != nil {
		return nil, links[done].at.failCall(err)
	}
	return v, nil
}

// Sum adds terms, a whole run at once where they allow it. The empty sum is 0.
func (in *Interp) Sum(terms []value.Value) (value.Value, error) {
	if len(terms) == 0 {
		return value.Int(0), nil
	}
	sum, _, err := in.addAll(terms[0], terms[1:], nil)
	return sum, err
}

// addAll also returns how many terms were added, which tells where an error arose.
// Term i is subtracted if negated is not nil and negated[i] is set.
func (in *Interp) addAll(sum value.Value, terms []value.Value, negated []bool) (_ value.Value, done int, err error) {
	defer in.recoverAt(in.depth, &err)
	for done < len(terms) {
		rest, signs := terms[done:], negated
		if negated != nil {
			signs = negated[done:]
		}
		if s, ok := sum.(value.Summand); ok {
			if run := in.builtinRun(sum.Class(), rest, signs); len(run) > 0 {
				if total, n := s.SumRun(in.Context(), run, signs); n > 0 {
					sum, done = total, done+n
					continue
				}
			}
		}
		if sum, err = in.Binary(signOf(signs, 0), sum, rest[0]); err != nil {
			return nil, done, err
		}
		done++
	}
	return sum, done, nil
}

// builtinRun returns the terms before the first that a script's own method would add to a sum of that class.
func (in *Interp) builtinRun(class *value.Class, terms []value.Value, negated []bool) []value.Value {
	if len(in.method("+").installed) == 0 && len(in.method("-").installed) == 0 {
		return terms
	}
	for i, term := range terms {
		if in.UserMethod(signOf(negated, i), class, term.Class()) != nil {
			return terms[:i]
		}
	}
	return terms
}

func signOf(negated []bool, i int) string {
	if negated != nil && negated[i] {
		return "-"
	}
	return "+"
}
