package builtin

import (
	"fmt"
	"io"
	"regexp"
	"slices"

	"m2lite/eval"
	"m2lite/eval/manual"
	"m2lite/eval/value"
)

func declareHelp(l *eval.Library) {
	l.Func(doc{Name: "help", Command: true, Example: "help binomial",
		Help: "Prints what a name does, with its forms, its options and an example. Alone, it prints a first page."},
		fn0("a first page", func(c *call) (value.Value, error) { return helpPrint(c, manual.Start) }),
		fn1("the help of a name, a quoted keyword or operator, or a value's class", helpOn))
	l.Func(doc{Name: "apropos", Help: "The global names that match a regular expression.", Example: `apropos "^sub"`},
		fn1("the sorted list of the symbols that match", helpApropos))
	l.Func(doc{Name: "about", Help: "Prints the names whose help mentions a word, in any case.", Example: `about "prime"`,
		Options: []option{{Name: "Body", Default: "false", Help: "has no effect: all of the help is searched"}}},
		fn1("search for a name or a regular expression", helpAbout))
}

func helpPrint(c *call, text string) (value.Value, error) {
	_, err := io.WriteString(c.Stdout, text)
	return nil, err
}

// helpWidth is printWidth, within the bounds in which prose reads well.
func helpWidth(c *call) int {
	if width, ok := c.Symbol("printWidth").Value.(value.Int); ok && width > 0 {
		return min(max(int(width), 40), 110)
	}
	return 79
}

// helpTopic returns the name that a value stands for, or else that of its class.
func helpTopic(c *call, v value.Value) (name string, isClass bool) {
	switch x := v.(type) {
	case value.String:
		return string(x), false
	case *value.Symbol:
		return x.Name, false
	case value.Function:
		if c.Library.Lookup(x.FunctionName()) != nil {
			return x.FunctionName(), false
		}
	}
	if items, ok := value.AsSequence(v); ok && len(items) > 0 {
		return helpTopic(c, items[0])
	}
	for _, e := range c.Library.Entries() {
		if e.Kind == eval.ConstantEntry && value.Same(c.Symbol(e.Name).Value, v) {
			return e.Name, false
		}
	}
	class := v.Class()
	for c.Library.Lookup(class.Name()) == nil && class.Parent() != nil {
		class = class.Parent()
	}
	return class.Name(), true
}

func helpOn(c *call, v value.Value) (value.Value, error) {
	name, isClass := helpTopic(c, v)
	text, found := manual.Help(c.Library, name, helpWidth(c))
	if !found {
		return nil, fmt.Errorf("%s is not a name of m2lite's subset; try about %q", name, name)
	}
	if isClass {
		text += "\nThat is the class of the value. To ask about a variable, quote it: help \"printWidth\".\n"
	}
	return helpPrint(c, text)
}

func helpApropos(c *call, pattern string) (value.Value, error) {
	re, err := regexp.Compile(pattern)
	if err != nil {
		return nil, err
	}
	names := append(manual.Names(c.Library), c.Names()...)
	names = slices.DeleteFunc(names, func(name string) bool { return !re.MatchString(name) })
	slices.Sort(names)
	return c.Invoke("sort", value.ListOf(slices.Compact(names), c.Symbol))
}

func helpAbout(c *call, v value.Value) (value.Value, error) {
	topic, _ := helpTopic(c, v)
	re, err := regexp.Compile("(?i)" + topic)
	if err != nil {
		re = regexp.MustCompile(regexp.QuoteMeta(topic))
	}
	if text := manual.About(c.Library, re.MatchString, helpWidth(c)); text != "" {
		return helpPrint(c, text)
	}
	return helpPrint(c, fmt.Sprintf("No help mentions %q.\n", topic))
}
