package terminal

import (
	"io"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/fatih/color"

	"m2lite/eval"
	"m2lite/eval/builtin"
	"m2lite/lang"
)

type palette struct {
	prompt, keyword, builtin, number, text, faint, bracket, wrong *color.Color
}

func newPalette() palette {
	style := func(attributes ...color.Attribute) *color.Color {
		c := color.New(attributes...)
		// The package's default looks at stdout alone, and we know that we have a terminal.
		if c.EnableColor(); os.Getenv("NO_COLOR") != "" {
			c.DisableColor()
		}
		return c
	}
	return palette{
		prompt: style(color.FgGreen), keyword: style(color.FgMagenta), builtin: style(color.FgCyan),
		number: style(color.FgYellow), text: style(color.FgGreen), faint: style(color.Faint),
		bracket: style(color.Bold, color.Underline), wrong: style(color.FgRed, color.Bold),
	}
}

// longestPainted is the length above which a line is left plain, to keep typing quick.
const longestPainted = 8 << 10

// paint colours source text. The bracket at or just before the cursor is
// marked together with its partner.
func (p palette) paint(text string, cursor int) string {
	if len(text) > longestPainted {
		return text
	}
	open, closed := bracketsAt(text, cursor)
	var painted strings.Builder
	done := 0
	for t := range lang.Tokens(text) {
		style := p.styleOf(t.Kind, text[t.Start:t.End])
		if t.Start == open || t.Start == closed {
			style = p.bracket
		}
		if style != nil {
			painted.WriteString(text[done:t.Start] + style.Sprint(text[t.Start:t.End]))
			done = t.End
		}
	}
	return painted.String() + text[done:]
}

func (p palette) styleOf(kind lang.TokenKind, token string) *color.Color {
	switch kind {
	case lang.KeywordToken:
		return p.keyword
	case lang.NumberToken:
		return p.number
	case lang.StringToken:
		return p.text
	case lang.CommentToken:
		return p.faint
	case lang.StrayToken:
		return p.wrong
	case lang.NameToken:
		if e := builtin.Library().Lookup(token); e != nil && e.Kind != eval.OperatorEntry {
			return p.builtin
		}
	}
	return nil
}

// bracketsAt returns the offsets of the pair of brackets that the cursor touches, or -1, -1.
func bracketsAt(text string, cursor int) (open, closed int) {
	var stack []int
	open, closed = -1, -1
	for t := range lang.Tokens(text) {
		switch token := text[t.Start:t.End]; token {
		case "(", "[", "{":
			stack = append(stack, t.Start)
		case ")", "]", "}":
			if len(stack) == 0 {
				continue
			}
			start := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if !slices.Contains([]string{"()", "[]", "{}"}, text[start:start+1]+token) {
				continue
			}
			switch cursor {
			case t.End:
				return start, t.Start
			case start, t.Start:
				open, closed = start, t.Start
			}
		}
	}
	return open, closed
}

// Paint colours the line that readline is editing, and shows its line ends as arrows.
func (p palette) Paint(line []rune, pos int) []rune {
	painted := p.paint(withLineEnds(string(line)), len(withLineEnds(string(line[:pos]))))
	return []rune(strings.ReplaceAll(painted, "\n", "↵"))
}

func withLineEnds(edited string) string { return strings.ReplaceAll(edited, string(lineBreak), "\n") }

var errorHeading = regexp.MustCompile(`^[^\n]*\berror:`)

// ColorErrors returns a writer to a terminal that colours the heading of each error.
func ColorErrors(tty io.Writer) io.Writer {
	wrong := newPalette().wrong
	return writerFunc(func(text []byte) (int, error) {
		_, err := io.WriteString(tty, errorHeading.ReplaceAllStringFunc(string(text), func(s string) string { return wrong.Sprint(s) }))
		return len(text), err
	})
}
