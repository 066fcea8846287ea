package repl

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"m2lite/lang"
)

// A reader cuts a console's lines into statements, and asks for a line only
// when the statement needs one.
type reader struct {
	name    string
	console Console
	silent  bool // no prompts

	entry  Entry // the lines that are not used up
	offset int   // where in them the next statement starts
	lines  int   // read so far
	first  int   // the number of the entry's first line
	ended  bool
}

// next returns the next statement. Its errors are a *lang.SyntaxError or the console's.
func (r *reader) next(ctx context.Context, promptText string) (lang.Statement, error) {
	prompt := Prompt{Text: promptText, First: true}
	if r.silent {
		prompt.Text = ""
	}
	for {
		text := r.entry.Text()
		if r.offset == len(text) {
			r.discard()
		} else if r.ended || !r.entry.surelyOpen() {
			statement, failure := lang.Next(&lang.Source{Name: r.name, Text: text, FirstLine: r.first}, r.offset)
			if failure == nil || !failure.Incomplete || r.ended {
				r.offset = statement.End
				if failure != nil {
					return statement, failure
				} else if statement.Body != nil {
					return statement, nil
				}
				continue
			}
		}
		if r.ended {
			return lang.Statement{}, io.EOF
		}
		if prompt.Continued = r.entry.Text() != ""; prompt.Continued {
			prompt.First = false
		} else {
			r.first = r.lines + 1
		}
		line, err := r.console.ReadLine(ctx, prompt)
		if r.ended = errors.Is(err, io.EOF); err == nil {
			r.entry.Add(line)
			r.lines++
		} else if !r.ended {
			r.discard()
			return lang.Statement{}, err
		}
		prompt.First = false
	}
}

func (r *reader) discard() { r.entry, r.offset = Entry{}, 0 }

// An Entry collects lines of input, and knows whether they are complete.
// The zero Entry is empty.
type Entry struct {
	text strings.Builder
	// Parsing a long statement anew at each line would be quadratic, so its
	// tokens are followed from line to line.
	scanned  int    // the offset of the first token that may not be whole
	lines    int    // in the text
	brackets int    // left open before that offset
	last     string // the last token before it
}

// Add appends a line with its line end.
func (e *Entry) Add(line string) {
	e.text.WriteString(line)
	e.lines++
}

// Text returns the lines.
func (e *Entry) Text() string { return e.text.String() }

// Waiting reports whether the prompt would ask for another line: the last
// statement is unfinished, or none has begun.
func (e *Entry) Waiting() bool {
	if e.surelyOpen() {
		return true
	}
	source, begun := &lang.Source{Text: e.Text()}, false
	for offset := 0; offset < len(source.Text); {
		statement, failure := lang.Next(source, offset)
		if failure != nil && failure.Incomplete {
			return true
		}
		offset, begun = statement.End, begun || failure != nil || statement.Body != nil
	}
	return !begun
}

// fewLines is the length up to which an entry is simply parsed again.
const fewLines = 8

// surelyOpen reports whether a long entry ends inside brackets or a string, or after an operator.
func (e *Entry) surelyOpen() bool {
	if e.lines <= fewLines {
		return false
	}
	rest := e.Text()[e.scanned:]
	for t := range lang.Tokens(rest) {
		if t.Open {
			e.scanned += t.Start
			return true
		} else if t.Kind == lang.NewlineToken || t.Kind == lang.CommentToken {
			continue
		}
		token := rest[t.Start:t.End]
		if e.last == "symbol" {
			token = "a name"
		}
		e.brackets += nesting[token]
		e.last = token
	}
	e.scanned += len(rest)
	return e.brackets > 0 || slices.Contains([]string{"+", "-", "*", "/", "|"}, e.last)
}

var nesting = map[string]int{"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}
