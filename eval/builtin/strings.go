package builtin

import (
	"errors"
	"strings"

	"m2lite/eval"
	"m2lite/eval/builtin/internal/regex"
	"m2lite/eval/net"
	"m2lite/eval/show"
	"m2lite/eval/value"
)

func declareStrings(l *eval.Library) {
	l.Func(doc{Name: "concatenate", Help: "Strings put end to end.", Example: `concatenate("x", 2, {"y", "z"})`},
		fn1("of strings and symbols in nested lists; an integer stands for that many blanks", concatenated))
	l.Func(doc{Name: "demark", Help: "Strings put end to end with a separator.", Example: `demark(", ", {"x", "y"})`},
		fn2("the separator comes first", func(c *call, separator value.Value, items []value.Value) (string, error) {
			return concatenated(c, value.NewList(interleave(separator, items)...))
		}).On(nil, basicList))
	const from, run = "from a position, which counts from the end if negative", "from a position, of at most a given length"
	slice := fn2(run, func(_ *call, s string, bounds []int) (string, error) {
		if len(bounds) != 2 {
			return "", errors.New("expected a position and a length")
		}
		return substringOf(s, bounds[0], bounds[1]), nil
	}).On(nil, value.SequenceClass)
	l.Func(doc{Name: "substring", Help: "A part of a string.", Example: `substring(2, 3, "syzygy")`},
		pure2(from, func(i int, s string) string { return substringOf(s, max(i, -len(s)), len(s)) }),
		pure2(from, func(s string, i int) string { return substringOf(s, max(i, -len(s)), len(s)) }),
		pure3(run, func(i, n int, s string) string { return substringOf(s, i, n) }),
		pure3(run, substringOf),
		fn2(run, func(c *call, bounds, s value.Value) (value.Value, error) {
			return c.Binary("_", s, bounds)
		}).On(value.SequenceClass, value.StringClass))
	l.Add("_", slice, fn2("the byte at a position", func(_ *call, s string, i int) (string, error) {
		i, err := itemIndex(i, len(s))
		return substringOf(s, i, 1), err
	}))
	l.Add("|", fn2("the strings end to end", joinStrings),
		pure2("the string, then the digits", func(a string, n value.Integer) string { return a + n.Big().String() }),
		pure2("the digits, then the string", func(n value.Integer, b string) string { return n.Big().String() + b }))
	l.Add("==", pure2("whether the strings are the same", func(a, b string) bool { return a == b }))
	l.Add("?", fn2("alphabetical order, with runs of digits read as numbers", func(c *call, a, b string) (value.Value, error) {
		return c.Ordering(net.CompareText(a, b)), nil
	}))
	declareCharacters(l)
}

func declareCharacters(l *eval.Library) {
	l.Func(doc{Name: "ascii", Help: "Converts between a string and the codes of its bytes.", Example: "ascii \"Ax\"\nascii {104, 105}"},
		pure1("the codes of a string", func(s string) *value.List {
			return value.ListOf([]byte(s), func(b byte) value.Int { return value.Int(b) })
		}),
		pure1("the string with the given codes", stringOfCodes).On(visibleList),
		pure1("the string with one code", func(code int) string { return stringOfCodes([]int{code}) }))
	l.Func(doc{Name: "characters", Help: "The characters of a string.", Example: `characters "gcd"`},
		pure1("as a list of strings", func(s string) []string { return strings.Split(s, "") }))
	l.Func(doc{Name: "toUpper", Help: "A string in upper case.", Example: `toUpper "Koszul"`}, pure1("changes the letters a to z", regex.Upper))
	l.Func(doc{Name: "toLower", Help: "A string in lower case.", Example: `toLower "Koszul"`}, pure1("changes the letters A to Z", regex.Lower))
	l.Func(doc{Name: "format", Help: "A string in quotes, or a real number in a chosen format.", Example: "format \"say \\\"x\\\"\"\nformat(3, sqrt 2)"},
		pure1("the literal of a string", show.Quote),
		variadic("a real number, after any of: significant digits, digits after the point, most leading zeros, "+
			"most trailing zeros, the string before an exponent", formatReal))
}

// A growingString is the latest long string that got a short piece added. It has
// room for more, so that a loop or chain that goes on adding to it is not quadratic.
type growingString struct{ strings.Builder }

func joinStrings(c *call, a, b string) (string, error) {
	const shortestGrowing = 1 << 10
	length := len(a) + len(b)
	if len(a) < shortestGrowing {
		return a + b, nil
	}
	growing := eval.State[growingString](c.Interp)
	if growing.String() != a || growing.Cap() < length {
		growing.Reset()
		if err := value.ReserveText(float64(length)); err != nil {
			return "", err
		}
		if len(b) > len(a)/4 {
			return a + b, nil
		}
		growing.Grow(length + length/4)
		growing.WriteString(a)
	}
	growing.WriteString(b)
	return growing.String(), nil
}

func stringOfCodes(codes []int) string {
	bytes := make([]byte, len(codes))
	for i, code := range codes {
		bytes[i] = byte(code)
	}
	return string(bytes)
}

func substringOf(s string, start, length int) string {
	if start < 0 {
		start += len(s)
	}
	if start < 0 {
		start, length = 0, max(length, 0)+start
	}
	s = s[min(start, len(s)):]
	return s[:min(max(length, 0), len(s))]
}

func concatenated(c *call, v value.Value) (string, error) {
	var pieces []string
	var total int64
	err := eachLeaf(c, v, basicList, func(leaf value.Value) error {
		var piece string
		switch leaf := leaf.(type) {
		case value.Nothing:
		case value.String:
			piece = string(leaf)
		case *value.Symbol:
			piece = leaf.Name
		case value.Int:
			if err := value.ReserveText(float64(total) + float64(leaf)); err != nil {
				return err
			}
			piece = strings.Repeat(" ", max(int(leaf), 0))
		default:
			return errors.New(c.Name() + ": expected strings, symbols, small integers and lists of them")
		}
		pieces, total = append(pieces, piece), total+int64(len(piece))
		return nil
	})
	if err == nil {
		err = value.ReserveText(float64(total))
	}
	if err != nil {
		return "", err
	}
	return strings.Join(pieces, ""), nil
}

func formatReal(c *call, args []value.Value) (value.Value, error) {
	f := newPrinter(c.Interp).Reals
	settings := []*int{&f.Digits, &f.Accuracy, &f.Leading, &f.Trailing}
	for i, arg := range args {
		switch arg := arg.(type) {
		case value.Real:
			if i == len(args)-1 {
				return value.String(f.Format(float64(arg))), nil
			}
		case value.String:
			f.Separator = string(arg)
			continue
		case value.Nothing:
			continue
		case value.Int:
			if i < len(settings) {
				*settings[i] = int(arg)
				continue
			}
		}
		break
	}
	return nil, errors.New("format: expected a string, or a real number after at most four integers and a string")
}
