package lang

import (
	"strings"
	"unicode/utf8"
)

// A Follower tells when a statement that arrives line by line is ready for
// Next. It reads each line once, where calling Next at each would be quadratic.
// The zero Follower is at the start of a statement.
type Follower struct {
	lexer   statementLexer
	read    int    // the length of the text so far
	opening string // of the string or comment that it ends inside
}

// Waiting reports whether the statement that text starts with needs another
// line. Each call is given the text of the one before and more whole lines,
// until one reports false.
//
// A mistake in the first line ends the statement there. After a later one the
// statement runs to its end, so that its other lines are not taken for statements.
func (f *Follower) Waiting(text string) bool {
	l, read := &f.lexer, f.read
	if f.read = len(text); f.opening != "" && startsOpen(f.opening+"\n"+text[read:]) {
		return true
	}
	l.text, l.table, l.source, f.opening = text, operators(), &Source{Text: text}, ""
	last, ended := l.advance()
	if last.Open {
		l.offset, f.opening = last.Start, openingOf(text[last.Start:], last.Kind)
	}
	return !ended && (l.failure == nil || read > 0)
}

func startsOpen(text string) bool {
	s := scanner{text: text, table: operators()}
	return s.next().Open
}

// openingOf returns the mark that a string or block comment starts with.
func openingOf(token string, kind TokenKind) string {
	switch {
	case kind == CommentToken:
		return "-*"
	case strings.HasPrefix(token, rawDelimiter):
		return rawDelimiter
	}
	_, size := utf8.DecodeRuneInString(token)
	return token[:size]
}
