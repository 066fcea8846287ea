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
	firstOperator
)

// tokenTypes tells participle the token types; the tokens come from a feed.
type tokenTypes struct{}

func (tokenTypes) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{"EOF": lexer.EOF, "Name": nameType}
}

func (tokenTypes) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }

// A feed hands participle the tokens of a statement whose end is known.
type feed struct {
	scanner
	end     int
	quoting bool
}

// Next implements lexer.Lexer.
func (f *feed) Next() (lexer.Token, error) {
	t := f.next()
	for t.Start < f.end && (t.Kind == NewlineToken || t.Kind == CommentToken) {
		t = f.next()
	}
	if t.Start >= f.end {
		return lexer.EOFToken(lexer.Position{Offset: f.end}), nil
	}
	token := lexer.Token{Type: nameType, Value: f.text[t.Start:t.End], Pos: lexer.Position{Offset: t.Start}}
	quoted := f.quoting
	f.quoting = false
	switch t.Kind {
	case NumberToken:
		token.Type = numberType
	case StringToken:
		token.Type = stringType
	case KeywordToken, OperatorToken:
		op := &f.table.list[t.operator]
		if token.Value = op.spelling; !quoted {
			token.Type, f.quoting = firstOperator+lexer.TokenType(t.operator), op.role == quote
		}
	default:
	}
	return token, nil
}
