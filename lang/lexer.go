package lang

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/runenames"
)

// MaxDepth is how deeply brackets, keyword forms and operators may nest.
const MaxDepth = 10000

// A statementLexer finds where one top-level statement ends.
//
// A line end finishes the statement unless something is still owed: a closing
// bracket, an operand, or the clause that an if or a loop must have. To know
// that, the lexer keeps a stack of what the parser will be in the middle of,
// and the height of that stack is the depth to which the parser will recurse.
type statementLexer struct {
	scanner
	source *Source
	last   Token // the latest that counts; an EndToken at first
	stack  []pending
	owed   int // entries of the stack that keep the statement open
	// needsOperand is set if the statement cannot end here, and afterOperand if an operand just ended.
	needsOperand, afterOperand bool
	quoting                    bool // the previous token was symbol, global or local
	quiet                      bool // a semicolon ended the statement
	failure                    *SyntaxError
}

// pending is an operator, bracket or keyword whose operand is being read.
type pending struct {
	op       *operator
	offset   int
	strength int
	owed     bool
}

func (l *statementLexer) fail(offset int, format string, args ...any) {
	if l.failure == nil {
		l.failure = &SyntaxError{Position: Position{l.source, offset}, Message: fmt.Sprintf(format, args...)}
	}
}

// run reads up to the end of the statement.
func (l *statementLexer) run() {
	switch t, ended := l.advance(); {
	case ended:
	case t.Kind == EndToken:
		l.atEnd()
	case t.Kind == CommentToken:
		l.fail(t.Start, "syntax error: this comment is never closed")
	default:
		l.fail(t.Start, "syntax error: this string is never closed")
	}
}

// advance reads until the statement ends or the text does. In the second case
// the last token is the EndToken, or a string or comment that is still open.
func (l *statementLexer) advance() (last Token, ended bool) {
	for {
		switch t := l.next(); {
		case t.Open, t.Kind == EndToken:
			return t, false
		case t.Kind == CommentToken:
		case t.Kind == NewlineToken:
			if l.owed == 0 && !l.needsOperand {
				return t, true
			}
		case t.Kind == StrayToken:
			l.fail(t.Start, "%s", describeStray(l.text[t.Start:t.End]))
			l.needsOperand = false
		case !l.accept(t):
			return t, true
		}
	}
}

func describeStray(text string) string {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case r == utf8.RuneError && size == 1:
		return fmt.Sprintf("invalid byte 0x%02X, which is not UTF-8", text[0])
	case unicode.IsGraphic(r):
		return fmt.Sprintf("invalid character %c (%U %s)", r, r, runenames.Name(r))
	}
	return fmt.Sprintf("invalid character %U %s", r, runenames.Name(r))
}

func (l *statementLexer) atEnd() {
	for i := len(l.stack) - 1; i >= 0; i-- {
		switch p := l.stack[i]; {
		case p.op.role == opener:
			l.fail(p.offset, "syntax error: this %s is never closed by a %s", p.op.spelling, closerOf(p.op.spelling))
		case p.owed:
			l.fail(p.offset, "syntax error: this '%s' is never finished", p.op.spelling)
		}
	}
	if l.needsOperand {
		l.fail(l.last.Start, "syntax error: nothing follows '%s'", l.text[l.last.Start:l.last.End])
	}
}

// accept takes a token, and reports whether the statement goes on.
func (l *statementLexer) accept(t Token) bool {
	if l.quoting && t.Kind >= KeywordToken {
		t.Kind = NameToken
	}
	l.quoting = false
	if t.Kind < KeywordToken {
		l.startOperand(t, operandLevel)
		l.needsOperand, l.afterOperand = false, true
	} else if !l.acceptOperator(t, &l.table.list[t.operator]) {
		return false
	}
	if len(l.stack) > MaxDepth {
		l.fail(t.Start, "the expression is nested more than %d deep", MaxDepth)
	}
	l.last = t
	return true
}

func (l *statementLexer) acceptOperator(t Token, op *operator) bool {
	wasOperand := l.afterOperand
	switch {
	case op.role == closer:
		if !l.closeBracket(t, op) {
			return false
		}
	case op.role == postfix:
		l.reduce(op.precedence)
	case op.role == opener:
		l.startOperand(t, op.precedence)
		l.push(pending{op, t.Start, 0, true})
	case op.role == form:
		l.startOperand(t, operandLevel)
		l.push(pending{op, t.Start, statementStrength - 1, op.spelling != "try" && op.spelling != "new"})
	case op.role == quote:
		l.startOperand(t, operandLevel)
		l.quoting = true
	case op.role == clause:
		l.reduce(op.precedence)
		l.continueForm(op)
	case op.precedence <= commaLevel:
		l.reduce(commaLevel)
		if op.spelling == ";" && l.owed == 0 {
			if l.quiet = true; l.needsOperand || l.last.Kind == EndToken {
				l.fail(t.Start, "syntax error at ';'")
			}
			return false
		}
	case wasOperand && op.binary != 0:
		l.reduce(op.precedence)
		l.push(pending{op, t.Start, op.binary, false})
	default:
		l.startOperand(t, op.precedence)
		l.push(pending{op, t.Start, max(op.prefix, statementStrength), false})
	}
	l.afterOperand = op.role == closer || op.role == postfix
	l.needsOperand = !l.afterOperand && op.role != bare && op.precedence != commaLevel
	return true
}

// startOperand notes the adjacency, if an operand comes right after another.
func (l *statementLexer) startOperand(t Token, precedence int) {
	if l.afterOperand {
		l.reduce(precedence)
		l.push(pending{&l.table.list[l.table.index[Adjacent]], t.Start, adjacentStrength, false})
	}
}

// continueForm settles what the nearest form that can take this clause is owed.
func (l *statementLexer) continueForm(op *operator) {
	if op.precedence != statementStrength {
		return
	}
	for i := len(l.stack) - 1; i >= 0 && l.stack[i].op.role != opener; i-- {
		p := &l.stack[i]
		switch word := p.op.spelling; {
		case word == "try" && op.spelling == "then":
			p.op = &l.table.list[l.table.index["if"]] // an if that has its then: only an else may follow
		case p.owed:
			p.owed = false
			l.owed--
		case op.spelling == "else" && (word == "if" || word == "try"):
			p.op = op
		default:
			continue
		}
		return
	}
}

func (l *statementLexer) closeBracket(t Token, op *operator) bool {
	for len(l.stack) > 0 {
		p := l.pop()
		if p.op.role != opener {
			continue
		}
		if closerOf(p.op.spelling) != op.spelling {
			line, column := Position{l.source, p.offset}.LineColumn()
			l.fail(t.Start, "syntax error at '%s': expected '%s' for the %s at line %d, column %d",
				op.spelling, closerOf(p.op.spelling), p.op.spelling, line, column)
		}
		return l.failure == nil || l.owed > 0
	}
	l.fail(t.Start, "syntax error: unmatched '%s'", op.spelling)
	return false
}

func (l *statementLexer) push(p pending) {
	if l.stack = append(l.stack, p); p.owed {
		l.owed++
	}
}

func (l *statementLexer) pop() pending {
	p := l.stack[len(l.stack)-1]
	if l.stack = l.stack[:len(l.stack)-1]; p.owed {
		l.owed--
	}
	return p
}

// reduce finishes the operands that an operator of this precedence cannot continue.
func (l *statementLexer) reduce(precedence int) {
	for len(l.stack) > 0 && l.stack[len(l.stack)-1].strength >= precedence {
		l.pop()
	}
}

// endOfLine returns the offset after the line that the lexer has reached.
func (l *statementLexer) endOfLine() int {
	from := max(l.offset-1, 0)
	if i := strings.IndexByte(l.text[from:], '\n'); i >= 0 {
		return from + i + 1
	}
	return len(l.text)
}
