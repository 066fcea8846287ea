package lang

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

// TokenKind classifies a piece of source text.
type TokenKind uint8

// The kinds of tokens.
const (
	EndToken TokenKind = iota
	NewlineToken
	CommentToken
	NameToken
	NumberToken
	StringToken
	// KeywordToken is a reserved word, and OperatorToken any other operator or a bracket.
	KeywordToken
	OperatorToken
	// StrayToken is a character that has no meaning.
	StrayToken
)

// A Token is the text from Start up to End.
type Token struct {
	Kind       TokenKind
	Start, End int
	// Open is set for a string or comment that the text ends inside.
	Open bool

	operator int // index in the operator table
}

// Tokens yields the tokens of any text, valid or not, without its blanks.
func Tokens(text string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		s := scanner{text: text, table: operators()}
		for t := s.next(); t.Kind != EndToken && yield(t); {
			t = s.next()
		}
	}
}

type scanner struct {
	text   string
	offset int
	table  *operatorTable
}

// plainForm maps what a PDF makes of an operator's character back to it.
func plainForm(r rune) rune {
	switch r {
	case 'ˆ':
		return '^'
	case '−':
		return '-'
	case '∗':
		return '*'
	case '“', '”':
		return '"'
	}
	return r
}

// peek returns the plain form and the size of the character at offset, or 0, 0 at the end.
func (s *scanner) peek(offset int) (rune, int) {
	if offset >= len(s.text) {
		return 0, 0
	}
	if b := s.text[offset]; b < utf8.RuneSelf {
		return rune(b), 1
	}
	r, size := utf8.DecodeRuneInString(s.text[offset:])
	return plainForm(r), size
}

func (s *scanner) skipWhile(accept func(rune) bool) {
	for s.offset < len(s.text) {
		r, size := rune(s.text[s.offset]), 1
		if r >= utf8.RuneSelf {
			r, size = s.peek(s.offset)
		}
		if !accept(r) {
			return
		}
		s.offset += size
	}
}

func isBlank(r rune) bool {
	return r == ' ' || r == '\t' || r == '\r' || r == '\f' || r >= utf8.RuneSelf && unicode.Is(unicode.Zs, r)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isNamePart(r rune) bool {
	return unicode.IsLetter(r) || isDigit(r) || r == '\'' || r == '$' || r >= utf8.RuneSelf && unicode.IsMark(r)
}

// IsName reports whether text can be typed as the name of a variable.
func IsName(text string) bool {
	s := scanner{text: text, table: operators()}
	t := s.next()
	return t.Kind == NameToken && t.Start == 0 && t.End == len(text)
}

func (s *scanner) next() Token {
	s.skipWhile(isBlank)
	t := Token{Start: s.offset}
	t.Kind = s.scan(&t)
	t.End = s.offset
	return t
}

func (s *scanner) scan(t *Token) TokenKind {
	r, size := s.peek(s.offset)
	second, secondSize := s.peek(s.offset + size)
	switch {
	case size == 0:
		return EndToken
	case r == '\n':
		s.offset++
		return NewlineToken
	case r == '-' && second == '-', r == '#' && second == '!' && s.offset == 0:
		s.skipWhile(func(r rune) bool { return r != '\n' })
		return CommentToken
	case r == '-' && second == '*':
		s.offset += size + secondSize
		t.Open = !s.blockComment()
		return CommentToken
	case r == '"':
		t.Open = !s.quoted(size)
		return StringToken
	case r == '/' && strings.HasPrefix(s.text[s.offset:], rawDelimiter):
		_, length, closed := rawString(s.text[s.offset:])
		s.offset += length
		t.Open = !closed
		return StringToken
	case isDigit(r), r == '.' && isDigit(second):
		s.number()
		return NumberToken
	case unicode.IsLetter(r):
		s.skipWhile(isNamePart)
		var reserved bool
		if t.operator, reserved = s.table.index[s.text[t.Start:s.offset]]; reserved {
			return KeywordToken
		}
		return NameToken
	}
	return s.operator(t)
}

func (s *scanner) blockComment() (closed bool) {
	for previous := rune(0); ; {
		r, size := s.peek(s.offset)
		s.offset += size
		if size == 0 || previous == '*' && r == '-' {
			return size != 0
		}
		previous = r
	}
}

// quoted skips a string. Curly quotes end only a string that one of them began.
func (s *scanner) quoted(quoteSize int) (closed bool) {
	s.offset += quoteSize
	for escaped := false; ; {
		r, size := s.peek(s.offset)
		s.offset += size
		if size == 0 || r == '"' && !escaped && size <= quoteSize {
			return size != 0
		}
		escaped = r == '\\' && !escaped
	}
}

func (s *scanner) number() {
	if base := radix(s.text[s.offset:]); base != 10 {
		s.offset += 2
		s.skipWhile(func(r rune) bool { return digitValue(r) < base })
		return
	}
	s.skipWhile(isDigit)
	if rest := s.text[s.offset:]; strings.HasPrefix(rest, ".") && !strings.HasPrefix(rest, "..") {
		s.offset++
		s.skipWhile(isDigit)
	}
	if r, _ := s.peek(s.offset); r == 'p' || r == 'e' || r == 'E' {
		s.suffix("p")
		s.suffix("e", "E", "e-", "E-", "e+", "E+")
	}
}

// suffix skips one of the markers, if digits follow, and the digits.
func (s *scanner) suffix(markers ...string) {
	for _, marker := range markers {
		if rest, ok := strings.CutPrefix(s.text[s.offset:], marker); ok && rest != "" && isDigit(rune(rest[0])) {
			s.offset += len(marker)
			s.skipWhile(isDigit)
			return
		}
	}
}

// operator takes the longest operator that the text starts with.
func (s *scanner) operator(t *Token) TokenKind {
	var spelling [longestOperator]byte
	var ends [longestOperator]int
	n := 0
	for offset := s.offset; n < longestOperator; n++ {
		r, size := s.peek(offset)
		if r <= ' ' || r >= utf8.RuneSelf || isNamePart(r) {
			break
		}
		offset += size
		spelling[n], ends[n] = byte(r), offset
	}
	for ; n > 0; n-- {
		if index, ok := s.table.index[string(spelling[:n])]; ok {
			t.operator, s.offset = index, ends[n-1]
			return OperatorToken
		}
	}
	_, size := s.peek(s.offset)
	s.offset += size
	return StrayToken
}
