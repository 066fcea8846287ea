package regex

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
)

var templateToken = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile("(?s)\\$(?:[0-9]+|\\{[0-9]+\\}|[&`'$])|\\\\.|[^$\\\\]+|.")
})

var controls = map[byte]string{'a': "\a", 'e': "\x1b", 'f': "\f", 'n': "\n", 'r': "\r", 't': "\t", 'v': "\v"}

// Expand fills in a template from the match in s. There $1 or \1 is a group, $&
// the match, $` and $' the text around it; \U and \L change case up to \E, and
// \u and \l that of one letter.
func (m Match) Expand(template, s string) string {
	if !strings.ContainsAny(template, `$\`) {
		return template
	}
	var b strings.Builder
	var all, next byte
	for _, token := range templateToken().FindAllString(template, -1) {
		switch token {
		case `\U`, `\L`, `\E`:
			all = token[1]
		case `\u`, `\l`:
			next = token[1]
		default:
			if text := recase(all, m.text(token, s)); text != "" {
				b.WriteString(recase(next, text[:1]) + text[1:])
				next = 0
			}
		}
	}
	return b.String()
}

func recase(mode byte, s string) string {
	switch mode {
	case 'U', 'u':
		return Upper(s)
	case 'L', 'l':
		return Lower(s)
	}
	return s
}

// Upper returns s with its ASCII letters in upper case.
func Upper(s string) string { return shiftLetters(s, 'a', 'A') }

// Lower returns s with its ASCII letters in lower case.
func Lower(s string) string { return shiftLetters(s, 'A', 'a') }

func shiftLetters(s string, from, to byte) string {
	b := []byte(s)
	for i, c := range b {
		if c-from < 26 {
			b[i] = c - from + to
		}
	}
	return string(b)
}

func (m Match) text(token, s string) string {
	if len(token) < 2 || token[0] != '$' && token[0] != '\\' {
		return token
	}
	switch token {
	case "$&":
		token = "$0"
	case "$`":
		return s[:m[0].Start]
	case "$'":
		return s[m[0].End:]
	}
	if group, err := strconv.Atoi(strings.Trim(token[1:], "{}")); err == nil {
		if group >= len(m) {
			return ""
		}
		return s[m[group].Start:m[group].End]
	}
	if control, ok := controls[token[1]]; ok {
		return control
	}
	return token[1:]
}
