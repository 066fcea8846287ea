package builtin

import (
	"errors"
	"fmt"
	"strings"

	"m2lite/eval"
	"m2lite/eval/builtin/internal/regex"
	"m2lite/eval/value"
)

var posixOption = option{Name: "POSIX", Default: "false", Help: "regular expressions are Perl's", Fixed: true}

// patternCache holds an interpreter's recent regular expressions.
type patternCache struct{ compiled map[string]*regex.Regex }

func compiledPattern(c *call, pattern string) (*regex.Regex, error) {
	const capacity = 256
	cache := eval.State[patternCache](c.Interp)
	if re, ok := cache.compiled[pattern]; ok {
		return re, nil
	}
	re, err := regex.Compile(pattern)
	if err != nil {
		return nil, err
	}
	if cache.compiled == nil || len(cache.compiled) == capacity {
		cache.compiled = map[string]*regex.Regex{}
	}
	cache.compiled[pattern] = re
	return re, nil
}

// withPattern runs a search, which an interrupt abandons.
func withPattern[R any](c *call, pattern string, search func(*regex.Regex) (R, error)) (none R, err error) {
	re, err := compiledPattern(c, pattern)
	if err != nil {
		return none, err
	}
	return abandonable(c, func() (R, error) { return search(re) })
}

func findMatches(c *call, pattern, s string, limit int) ([]regex.Match, error) {
	return withPattern(c, pattern, func(re *regex.Regex) ([]regex.Match, error) { return re.Find(s, limit) })
}

func declarePatterns(l *eval.Library) {
	posix := []option{posixOption}
	l.Func(doc{Name: "match", Help: "Whether a regular expression matches somewhere in a string.", Example: `match("^x_[0-9]+$", "x_12")`,
		Options: []option{posixOption, {Name: "Strategy", Default: "any", Help: "any or all: how many of a list of expressions must match"}}},
		fn2("one expression", matchesPattern), fn2("a list of expressions", matchesPatterns).On(value.ListClass))
	l.Var(doc{Name: "lastMatch", Help: "The position and length of what match last found, and of each of its groups; null if it found nothing.",
		Example: "match(\"_([0-9]+)\", \"x_12\")\nlastMatch"}, func(*eval.Interp) value.Value { return value.Null })
	l.Func(doc{Name: "replace", Help: "A string with its matches replaced, or a list with one item replaced.",
		Example: `replace("x([0-9])", "y_$1", "x1 + x2")`, Options: posix},
		fn3("each match of a regular expression; $1 in the replacement is its first group", func(c *call, pattern, template, s string) (string, error) {
			return withPattern(c, pattern, func(re *regex.Regex) (string, error) { return re.Replace(template, s) })
		}))
	l.Add("select",
		fn2("the matches of a regular expression", func(c *call, pattern, s string) ([]string, error) { return selectMatches(c, pattern, "$&", s) }),
		fn3("a replacement for each match of a regular expression", selectMatches))
	l.Func(doc{Name: "separate", Help: "A string cut into pieces.", Example: `separate(", *", "a, b,c")`, Options: posix},
		pure1("at each line end", splitLines),
		fn2("at each match of a regular expression; a single character stands for itself", separateAt),
		fn3("at a given group of each match", splitAtPattern))
	l.Func(doc{Name: "lines", Help: "The lines of a string.", Example: `lines "one\ntwo\n"`},
		pure1("without their line ends", func(s string) []string { return completeLines(splitLines(s)) }),
		fn2("with a regular expression as the line end", func(c *call, pattern, s string) ([]string, error) {
			pieces, err := separateAt(c, pattern, s)
			return completeLines(pieces), err
		}))
}

func splitLines(s string) []string { return strings.Split(strings.ReplaceAll(s, "\r\n", "\n"), "\n") }

// completeLines drops the empty piece after a final line end.
func completeLines(pieces []string) []string {
	if last := len(pieces) - 1; last >= 0 && pieces[last] == "" {
		return pieces[:last]
	}
	return pieces
}

func separateAt(c *call, pattern, s string) ([]string, error) {
	if len(pattern) == 1 && strings.ContainsAny(pattern, `\^$.|?*+()[]{}`) {
		_, _ = fmt.Fprintf(c.Stderr, "warning: unescaped special character '%s' found (and escaped) in call to 'separate'\n", pattern)
		pattern = `\` + pattern
	}
	return splitAtPattern(c, pattern, 0, s)
}

func matchesPattern(c *call, pattern, s string) (bool, error) {
	matches, err := findMatches(c, pattern, s, 1)
	last := value.Null
	if len(matches) > 0 {
		last = value.ListOf(matches[0], func(span regex.Span) *value.List {
			return value.NewSequence(value.Int(span.Start), value.Int(span.End-span.Start))
		})
	}
	c.Symbol("lastMatch").Set(last)
	return len(matches) > 0, err
}

func matchesPatterns(c *call, items []value.Value, s string) (bool, error) {
	patterns, err := each[string](items, "each regular expression")
	if err != nil {
		return false, err
	}
	every := c.Option("Strategy") == c.Symbol("all").Value
	if !every && c.Option("Strategy") != c.Symbol("any").Value {
		return false, errors.New("match: expected option Strategy to be any or all")
	}
	for _, pattern := range patterns {
		if found, err := matchesPattern(c, pattern, s); found != every || err != nil {
			return found, err
		}
	}
	return every, nil
}

func selectMatches(c *call, pattern, template, s string) ([]string, error) {
	matches, err := findMatches(c, pattern, s, -1)
	var selected []string
	for _, m := range matches {
		if m[0].Start < m[0].End {
			selected = append(selected, m.Expand(template, s))
		}
	}
	return selected, err
}

func splitAtPattern(c *call, pattern string, group int, s string) ([]string, error) {
	return withPattern(c, pattern, func(re *regex.Regex) ([]string, error) { return re.Split(s, group) })
}
