package lang

import (
	"fmt"

	"github.com/alecthomas/participle/v2/lexer"
)

// A Statement is one top-level expression.
type Statement struct {
	Source *Source
	// Body is nil for a line that is blank or only a comment.
	Body Node
	// Quiet is set if a semicolon ends the statement.
	Quiet bool
	// End is the offset after the semicolon or line end that ends the statement.
	End int
}

// Next reads the statement that starts at offset. The end of the text counts as a line end.
// After an error, the statement's End is where to go on reading.
func Next(source *Source, offset int) (Statement, *SyntaxError) {
	l := statementLexer{scanner: scanner{source.Text, offset, operators()}, source: source}
	l.run()
	statement := Statement{Source: source, Quiet: l.quiet, End: l.offset}
	if l.failure == nil && l.last.Kind != EndToken {
		statement.Body = l.parse(offset)
	}
	if l.failure != nil {
		return Statement{Source: source, End: l.endOfLine()}, l.failure
	}
	return statement, nil
}

// A mistake unwinds the parser, since participle would take an error for a
// reason to try another alternative.
type mistake struct {
	offset  int
	message string
}

func unexpectedToken(t lexer.Token) mistake {
	t, _ = firstOf(&t)
	if t.EOF() {
		return mistake{t.Pos.Offset, "syntax error at the end of the statement"}
	}
	return mistake{t.Pos.Offset, fmt.Sprintf("syntax error at '%.40s'", t.Value)}
}

func (l *statementLexer) parse(start int) Node {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case mistake:
			l.fail(r.offset, "%s", r.message)
		default:
			panic(r)
		}
	}()
	tokens, _ := lexer.Upgrade(&feed{scanner: scanner{l.text, start, l.table}, end: l.last.End}) // fails only if Next does
	body := parseRule(statementParser, tokens).Body.tree()
	if rest := tokens.Peek(); !rest.EOF() {
		panic(unexpectedToken(*rest))
	}
	return body
}

// A climber reads operators by precedence.
type climber struct {
	cursor
	table *operatorTable
}

func newClimber(tokens *lexer.PeekingLexer) *climber {
	c := &climber{cursor{tokens: tokens}, operators()}
	c.catchUp()
	return c
}

func (c *climber) peek() operator { return c.table.of(c.head) }

// optional reads an expression, or returns nil if none starts here.
func (c *climber) optional(strength int) Node {
	if c.peek().precedence <= strength {
		return nil
	}
	return c.expression(strength)
}

// expression reads on while the operators' precedence is above strength.
func (c *climber) expression(strength int) Node {
	left := c.operand(strength)
	for {
		switch op := c.peek(); {
		case op.precedence <= strength:
			return left
		case op.precedence == commaLevel:
			left = &Commas{At(c.head.Pos.Offset), c.separated(left, commaLevel)}
		case op.precedence == semicolonLevel:
			left = c.block(left)
		case op.role == postfix:
			left = &Postfix{c.take(), op.spelling, left}
		case op.spelling == Adjacent:
			c.take()
			left = &Binary{At(left.Offset()), Adjacent, left, c.expression(op.binary)}
		case op.binary != 0:
			left = &Binary{c.take(), op.spelling, left, c.expression(op.binary)}
		default:
			left = &Binary{At(left.Offset()), Adjacent, left, c.expression(adjacentStrength)}
		}
	}
}

// separated reads the items that follow first, each after a comma or semicolon.
func (c *climber) separated(first Node, level int) []Node {
	items := []Node{first}
	for c.peek().precedence == level {
		c.take()
		items = append(items, c.optional(level))
	}
	return items
}

func (c *climber) block(first Node) Node {
	at := c.head.Pos.Offset
	items := c.separated(first, semicolonLevel)
	for _, item := range items[:len(items)-1] {
		if item == nil {
			panic(mistake{at, "syntax error: two semicolons with nothing between them"})
		}
	}
	return &Block{At(at), items}
}

func (c *climber) operand(strength int) Node {
	switch op := c.peek(); {
	case op.role == opener, op.role == form, op.role == quote:
		node := keywordForm(c.tokens)
		c.catchUp()
		return node
	case op.precedence == commaLevel && strength < commaLevel:
		return &Commas{At(c.head.Pos.Offset), c.separated(nil, commaLevel)}
	case op.role == bare:
		return &Prefix{c.take(), op.spelling, c.optional(op.prefix)}
	case op.prefix > commaLevel:
		return &Prefix{c.take(), op.spelling, c.expression(max(strength, op.prefix))}
	}
	node := atom(c.head)
	c.take()
	return node
}

func atom(t lexer.Token) Node {
	var node Node
	var err error
	switch at := At(t.Pos.Offset); t.Type {
	case nameType:
		node = &Name{at, t.Value}
	case numberType:
		node, err = numberLiteral(at, t.Value)
	case stringType:
		s := &String{At: at}
		s.Value, err = stringLiteral(t.Value)
		node = s
	default:
		panic(unexpectedToken(t))
	}
	if err != nil {
		panic(mistake{t.Pos.Offset, err.Error()})
	}
	return node
}
