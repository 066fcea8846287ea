package lang

import (
	"errors"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar of statements, keyword forms and brackets. The expressions
// inside them are read by precedence climbing, through participle's Parseable
// hook: each of the three hook types reads with its own strength.

type statementRule struct {
	Body *contents `parser:"@@"`
}

type bracketRule struct {
	Open string    `parser:"@('(' | '{' | '[' | '<|')"`
	Body *contents `parser:"@@? (')' | '}' | ']' | '|>')"`
}

type ifRule struct {
	Condition *branch `parser:"'if' @@"`
	Then      *branch `parser:"'then' @@"`
	Else      *branch `parser:"('else' @@)?"`
}

type tryRule struct {
	Body *branch `parser:"'try' @@"`
	Then *branch `parser:"(('then' @@)?"`
	Else *branch `parser:"'else' @@)?"`
}

type whileRule struct {
	Condition *branch `parser:"'while' @@"`
	List      *branch `parser:"(('list' @@)?"`
	Do        *branch `parser:"('do' @@)?)!"`
}

type forRule struct {
	Variable *bound  `parser:"'for' @@"`
	In       *bound  `parser:"('in' @@"`
	From     *bound  `parser:"| (('from' @@)?"`
	To       *bound  `parser:"('to' @@)?)!)?"`
	When     *bound  `parser:"('when' @@)?"`
	List     *branch `parser:"(('list' @@)?"`
	Do       *branch `parser:"('do' @@)?)!"`
}

type newRule struct {
	Type *bound `parser:"'new' @@"`
	Of   *bound `parser:"('of' @@)?"`
	From *bound `parser:"('from' @@)?"`
}

type quoteRule struct {
	Keyword string `parser:"@('symbol' | 'global' | 'local' | 'threadVariable')"`
	Name    string `parser:"@Name"`
}

type (
	contents struct{ node Node } // all that a bracket may hold
	branch   struct{ node Node } // up to the next comma or then, else, list, do
	bound    struct{ node Node } // up to the next assignment or from, to, in, of, when
)

// Parse implements participle.Parseable.
func (e *contents) Parse(tokens *lexer.PeekingLexer) error {
	if e.node = newClimber(tokens).optional(bracketStrength); e.node == nil {
		return participle.NextMatch
	}
	return nil
}

// Parse implements participle.Parseable.
func (e *branch) Parse(tokens *lexer.PeekingLexer) error {
	e.node = newClimber(tokens).expression(statementStrength)
	return nil
}

// Parse implements participle.Parseable.
func (e *bound) Parse(tokens *lexer.PeekingLexer) error {
	e.node = newClimber(tokens).expression(clauseStrength)
	return nil
}

func (e *contents) tree() Node {
	if e == nil {
		return nil
	}
	return e.node
}

func (e *branch) tree() Node { return (*contents)(e).tree() }
func (e *bound) tree() Node  { return (*contents)(e).tree() }

// Each rule is built at its first use, to keep start-up short.
var (
	statementParser = rule[statementRule]()
	bracketParser   = rule[bracketRule]()
	ifParser        = rule[ifRule]()
	tryParser       = rule[tryRule]()
	whileParser     = rule[whileRule]()
	forParser       = rule[forRule]()
	newParser       = rule[newRule]()
	quoteParser     = rule[quoteRule]()
)

func rule[R any]() func() *participle.Parser[R] {
	return sync.OnceValue(func() *participle.Parser[R] {
		return participle.MustBuild[R](participle.Lexer(tokenTypes{}), participle.UseLookahead(0))
	})
}

// parseRule reads one rule from the tokens, and leaves the rest.
func parseRule[R any](parser func() *participle.Parser[R], tokens *lexer.PeekingLexer) *R {
	r, err := parser().ParseFromLexer(tokens, participle.AllowTrailing(true))
	if err != nil {
		at := tokens.Peek()
		if unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok {
			at = &unexpected.Unexpected
		}
		panic(unexpectedToken(*at))
	}
	return r
}

// keywordForm reads the bracket or keyword form that the tokens start with.
func keywordForm(tokens *lexer.PeekingLexer) Node {
	first := tokens.Peek()
	at := At(first.Pos.Offset)
	switch first.Value {
	case "(", "{", "[", "<|":
		r := parseRule(bracketParser, tokens)
		return &Bracket{at, r.Open, r.Body.tree()}
	case "if":
		r := parseRule(ifParser, tokens)
		return &If{at, r.Condition.tree(), r.Then.tree(), r.Else.tree()}
	case "try":
		r := parseRule(tryParser, tokens)
		return &Try{at, r.Body.tree(), r.Then.tree(), r.Else.tree()}
	case "while":
		r := parseRule(whileParser, tokens)
		return &While{at, r.Condition.tree(), r.List.tree(), r.Do.tree()}
	case "for":
		r := parseRule(forParser, tokens)
		return &For{at, r.Variable.tree(), r.In.tree(), r.From.tree(), r.To.tree(), r.When.tree(), r.List.tree(), r.Do.tree()}
	case "new":
		r := parseRule(newParser, tokens)
		return &New{at, r.Type.tree(), r.Of.tree(), r.From.tree()}
	}
	r := parseRule(quoteParser, tokens)
	return &Quote{at, r.Keyword, r.Name}
}
