// Package regex is Macaulay2's dialect of regular expressions: Perl's, on
// bytes, where ^ and $ match at each line and \< and \> at the ends of a word.
package regex

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/dlclark/regexp2"

	"m2lite/eval/value"
)

// timeLimit stops a search that backtracks without end; it cannot be interrupted.
const timeLimit = 10 * time.Second

// A Regex is a compiled regular expression.
type Regex struct {
	re      *regexp2.Regexp
	literal string // the pattern, if it has no special character
}

// Compile parses a pattern.
func Compile(pattern string) (*Regex, error) {
	translated, err := translate(pattern)
	if err != nil {
		return nil, err
	}
	re, err := regexp2.Compile(string(widen(translated)), regexp2.Multiline|regexp2.RE2)
	if err != nil {
		return nil, fmt.Errorf("invalid regular expression %q", pattern)
	}
	re.MatchTimeout = timeLimit
	if regexp.QuoteMeta(pattern) == pattern {
		return &Regex{re, pattern}, nil
	}
	return &Regex{re: re}, nil
}

// widen makes each byte a character of its own. Those beyond ASCII must not pass for Latin-1 letters.
func widen(s string) []rune {
	const privateUse = 0xE000
	runes := make([]rune, len(s))
	for i := range len(s) {
		if runes[i] = rune(s[i]); s[i] >= utf8.RuneSelf {
			runes[i] += privateUse
		}
	}
	return runes
}

// rewrites has the escapes that regexp2 lacks, and makes a carriage return a part of a line end.
var rewrites = map[string]string{
	`\<`: `\b(?=\w)`, `\>`: `\b(?<=\w)`, "\\`": `\A`, `\'`: `\z`,
	`\H`: `[^ \t]`, `\v`: `[\n-\r]`, `\V`: `[^\n-\r]`, `\R`: `(?>\r\n|[\n-\r])`, `\Z`: `(?=[\n\f\r]*\z)`,
	`[[:<:]]`: `\b(?=\w)`, `[[:>:]]`: `\b(?<=\w)`,
	`$`: `(?=\r|(?<!\r)\n|\z)`, `.`: `(?:(?!\r).)`,
}

// ranges has the escapes for sets of characters that regexp2 lacks.
var ranges = map[string]string{`\h`: ` \t`, `\l`: `a-z`, `\u`: `A-Z`}

// unsupported has the letters whose escapes mean something in Macaulay2, and to regexp2 just the letter.
const unsupported = "CHKLNRUVXg"

var (
	byteEscape   = regexp.MustCompile(`^\\(?:x[89a-fA-F][0-9a-fA-F]|0[0-3][0-7]{2})`)
	classOpening = regexp.MustCompile(`^\[\^?\]?`) // a ] that comes first stands for itself
	dotAllFlag   = regexp.MustCompile(`^\(\?[a-z]*s`)
)

// translate turns a pattern into the dialect of regexp2.
func translate(pattern string) (string, error) {
	var b strings.Builder
	inClass, dotAll := false, false
	for i := 0; i < len(pattern); i++ {
		token := pattern[i : i+1]
		switch rest := pattern[i:]; {
		case strings.HasPrefix(rest, `\Q`):
			literal, _, _ := strings.Cut(rest[2:], `\E`)
			b.WriteString(regexp.QuoteMeta(literal))
			i += len(`\Q\E`) + len(literal) - 1
			continue
		case rest[0] == '\\' && byteEscape.MatchString(rest):
			escape := byteEscape.FindString(rest)
			code, _ := strconv.ParseUint("0"+escape[1:], 0, 8)
			b.WriteString(quoteByte(byte(code)))
			i += len(escape) - 1
			continue
		case !inClass && (strings.HasPrefix(rest, "[[:<:]]") || strings.HasPrefix(rest, "[[:>:]]")):
			token = rest[:len("[[:<:]]")]
		case rest[0] == '\\' && len(rest) > 1:
			token = rest[:2]
		case inClass && strings.HasPrefix(rest, "[:") && strings.Contains(rest, ":]"):
			token = rest[:strings.Index(rest, ":]")+2]
		case !inClass && rest[0] == '[':
			token, inClass = classOpening.FindString(rest), true
		case rest[0] == ']':
			inClass = false
		case !inClass && rest[0] == '(' && dotAllFlag.MatchString(rest):
			dotAll = true
		}
		i += len(token) - 1
		if rewritten, ok := rewrites[token]; ok && !inClass && (token != "." || !dotAll) {
			token = rewritten
		} else if set, ok := ranges[token]; ok {
			if token = set; !inClass {
				token = "[" + set + "]"
			}
		} else if len(token) == 2 && token[0] == '\\' && strings.Contains(unsupported, token[1:]) {
			return "", fmt.Errorf("the escape %s in a regular expression is not in m2lite's subset", token)
		}
		b.WriteString(token)
	}
	return b.String(), nil
}

// quoteByte returns the pattern, before widen, that matches a byte.
func quoteByte(c byte) string {
	if c < utf8.RuneSelf {
		return fmt.Sprintf(`\x%02x`, c)
	}
	return string([]byte{c})
}

// A Span is where a group matched; a group that took no part is empty, at the end of the text.
type Span struct{ Start, End int }

// A Match has a span for the whole expression, and then one for each group.
type Match []Span

// Find returns the matches in s from the left: all, or at most limit if that is not negative.
func (r *Regex) Find(s string, limit int) ([]Match, error) {
	if r.literal != "" {
		return findLiteral(r.literal, s, limit)
	}
	var matches []Match
	m, err := r.re.FindRunesMatch(widen(s))
	for ; m != nil && err == nil; m, err = r.re.FindNextMatch(m) {
		var match Match
		for _, group := range m.Groups() {
			span := Span{group.Index, group.Index + group.Length}
			if len(group.Captures) == 0 {
				span = Span{len(s), len(s)}
			}
			match = append(match, span)
		}
		if matches = append(matches, match); len(matches) == limit {
			break
		}
	}
	if err != nil {
		return nil, errors.New("the regular expression takes too long to match")
	}
	return matches, nil
}

func findLiteral(literal, s string, limit int) ([]Match, error) {
	count := strings.Count(s, literal)
	if limit >= 0 {
		count = min(count, limit)
	}
	if err := value.ReserveItems(2 * float64(count)); err != nil {
		return nil, err
	}
	matches, spans := make([]Match, count), make([]Span, count)
	end := 0
	for i := range matches {
		start := end + strings.Index(s[end:], literal)
		end = start + len(literal)
		spans[i] = Span{start, end}
		matches[i] = spans[i : i+1]
	}
	return matches, nil
}

// Replace returns s with each match replaced by the expansion of the template.
func (r *Regex) Replace(template, s string) (string, error) {
	matches, err := r.Find(s, -1)
	var b strings.Builder
	done := 0
	for _, m := range matches {
		b.WriteString(s[done:m[0].Start])
		b.WriteString(m.Expand(template, s))
		done = m[0].End
		if err := value.CheckText(float64(b.Len())); err != nil {
			return "", err
		}
	}
	return b.String() + s[done:], err
}

// Split cuts s where the given group of each match is. An empty match makes no empty piece.
func (r *Regex) Split(s string, group int) ([]string, error) {
	matches, err := r.Find(s, -1)
	var pieces []string
	done := 0
	for _, m := range matches {
		if group < 0 || group >= len(m) {
			return nil, fmt.Errorf("the regular expression has no group %d", group)
		}
		cut := m[group]
		if cut.Start < done || cut.Start == cut.End && (cut.Start == done || cut.Start == len(s)) {
			continue
		}
		pieces = append(pieces, s[done:cut.Start])
		done = cut.End
	}
	return append(pieces, s[done:]), err
}
