package lang

import (
	"errors"
	"io"

	"github.com/alecthomas/participle/v2/lexer"
)

// The types of the grammar's tokens. An operator's type is firstOperator plus its index.
const (
	nameType lexer.TokenType = iota
	numberType
	stringType
	stretchType
	firstOperator
)

// tokenTypes tells participle the token types; the tokens come from a feed.
type tokenTypes struct{}

func (tokenTypes) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{"EOF": lexer.EOF, "Name": nameType}
}

func (tokenTypes) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }

// A feed hands participle the tokens of a statement whose end is known.
//
// Participle stores all of them, at 64 bytes each, but looks only at brackets and
// keywords. So whatever lies between two of those is one token, a stretch: its
// Value is the source up to its end, and its Offset is how far a cursor has read.
type feed struct {
	scanner
	end     int
	quoting bool
}

// Next implements lexer.Lexer.
func (f *feed) Next() (lexer.Token, error) {
	token := f.single()
	if f.quoting {
		if f.quoting = false; token.Type >= firstOperator {
			token.Type = nameType
		}
		return token, nil
	}
	if !f.inStretch(token) {
		f.quoting = f.table.of(token).role == quote
		return token, nil
	}
	end := f.offset
	for f.inStretch(f.single()) {
		end = f.offset
	}
	f.offset, token.Type, token.Value = end, stretchType, f.text[:end]
	return token, nil
}

func (f *feed) inStretch(t lexer.Token) bool {
	role := f.table.of(t).role
	return !t.EOF() && (role == plain || role == postfix || role == bare)
}

func (f *feed) single() lexer.Token {
	t := f.next()
	for t.Start < f.end && (t.Kind == NewlineToken || t.Kind == CommentToken) {
		t = f.next()
	}
	if t.Start >= f.end {
		return lexer.EOFToken(lexer.Position{Offset: f.end})
	}
	token := lexer.Token{Type: nameType, Value: f.text[t.Start:t.End], Pos: lexer.Position{Offset: t.Start}}
	switch t.Kind {
	case NumberToken:
		token.Type = numberType
	case StringToken:
		token.Type = stringType
	case KeywordToken, OperatorToken:
		token.Type, token.Value = firstOperator+lexer.TokenType(t.operator), f.table.list[t.operator].spelling
	default:
	}
	return token
}

// of returns a token's row of the table; a name or literal has a row with only a precedence.
func (t *operatorTable) of(token lexer.Token) operator {
	switch {
	case token.EOF():
		return operator{}
	case token.Type >= firstOperator:
		return t.list[token.Type-firstOperator]
	}
	return operator{precedence: operandLevel}
}

// firstOf returns the token that a stretch starts with, and its end. Any other token is returned as it is.
func firstOf(t *lexer.Token) (_ lexer.Token, end int) {
	if t.Type != stretchType {
		return *t, len(t.Value)
	}
	f := feed{scanner: scanner{t.Value, t.Pos.Offset, operators()}, end: len(t.Value)}
	first := f.single()
	return first, f.offset
}

// A cursor reads participle's tokens with the stretches taken apart.
type cursor struct {
	tokens *lexer.PeekingLexer
	head   lexer.Token // the next one
	end    int         // of head
}

// catchUp must follow anything else that reads the tokens.
func (c *cursor) catchUp() { c.head, c.end = firstOf(c.tokens.Peek()) }

// take passes head, and returns where it stood.
func (c *cursor) take() At {
	at := At(c.head.Pos.Offset)
	if t := c.tokens.Peek(); c.end < len(t.Value) {
		t.Pos.Offset = c.end
	} else {
		c.tokens.Next()
	}
	c.catchUp()
	return at
}
