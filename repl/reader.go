package repl

import (
	"context"
	"errors"
	"io"
	"strings"

	"m2lite/lang"
)

// A reader cuts a console's lines into statements, and asks for a line only
// when the statement needs one.
type reader struct {
	name    string
	console Console
	silent  bool // no prompts

	entry Entry // the lines that are not used up
	lines int   // read so far
	first int   // the number of the entry's first line
	ended bool
}

// next returns the next statement. Its errors are a *lang.SyntaxError or the console's.
func (r *reader) next(ctx context.Context, promptText string) (lang.Statement, error) {
	prompt := Prompt{Text: promptText, First: true}
	if r.silent {
		prompt.Text = ""
	}
	for {
		if r.entry.usedUp() {
			r.discard()
		} else if r.ended || !r.entry.unfinished() {
			statement, failure := r.entry.take(r.name, r.first)
			if failure != nil {
				return statement, failure
			} else if statement.Body != nil {
				return statement, nil
			}
			continue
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

func (r *reader) discard() { r.entry = Entry{} }

// An Entry collects lines of input, and knows whether they are complete.
// The zero Entry is empty.
type Entry struct {
	text     strings.Builder
	offset   int           // where the next statement starts
	follower lang.Follower // of that statement
	begun    bool          // there is more than blanks and comments before the offset
}

// Add appends a line with its line end.
func (e *Entry) Add(line string) { e.text.WriteString(line) }

// Text returns the lines.
func (e *Entry) Text() string { return e.text.String() }

// Waiting reports whether the prompt would ask for another line: the last
// statement is unfinished, or none has begun.
func (e *Entry) Waiting() bool {
	for !e.usedUp() {
		if e.unfinished() {
			return true
		}
		statement, failure := e.take("", 0)
		e.begun = e.begun || failure != nil || statement.Body != nil
	}
	return !e.begun
}

func (e *Entry) usedUp() bool { return e.offset == e.text.Len() }

func (e *Entry) unfinished() bool { return e.follower.Waiting(e.Text()[e.offset:]) }

// take reads the next statement; errors count the lines from firstLine of the named source.
func (e *Entry) take(name string, firstLine int) (lang.Statement, *lang.SyntaxError) {
	statement, failure := lang.Next(&lang.Source{Name: name, Text: e.Text(), FirstLine: firstLine}, e.offset)
	e.offset, e.follower = statement.End, lang.Follower{}
	return statement, failure
}
