package lang

import (
	"iter"
	"sync"
)

// Adjacent is the name of the operator between a function and its argument.
const Adjacent = "SPACE"

// An operator is a row of Macaulay2's parsing table. It continues an
// expression only if its precedence is above the strength with which that
// expression is being read; it then reads its own operand with its binary or
// prefix strength. A strength of 0 means that there is no such use.
type operator struct {
	spelling                   string
	precedence, binary, prefix int
	role                       role
}

type role uint8

const (
	plain   role = iota
	postfix      // follows its operand
	opener       // a bracket
	closer
	form   // opens a keyword form: if, for, new
	quote  // takes the next token as a name
	clause // continues a keyword form: then, from, do
	bare   // a prefix whose operand may be left out
)

// The strengths that the parser names.
const (
	bracketStrength   = 6
	semicolonLevel    = 8
	commaLevel        = 10
	statementStrength = 12
	clauseStrength    = 16
	adjacentStrength  = 59
	operandLevel      = 60
)

var operatorRows = [...]struct {
	precedence, binary, prefix int
	role                       role
	spellings                  []string
}{
	{bracketStrength, 0, 0, closer, []string{")", "]", "}", "|>"}},
	{semicolonLevel, 7, 0, plain, []string{";"}},
	{commaLevel, 10, 10, plain, []string{","}},
	{12, 0, 0, clause, []string{"do", "else", "list", "then"}},
	{14, 13, 0, plain, []string{"->", ":=", "<-", "=", "=>", ">>"}},
	{16, 0, 0, clause, []string{"from", "in", "of", "to", "when"}},
	{18, 18, 18, plain, []string{"<<"}},
	{20, 19, 20, plain, []string{"|-"}},
	{22, 21, 0, plain, []string{"===>"}},
	{22, 21, 22, plain, []string{"<==="}},
	{24, 23, 0, plain, []string{"<==>"}},
	{26, 25, 0, plain, []string{"==>"}},
	{26, 25, 26, plain, []string{"<=="}},
	{28, 27, 0, plain, []string{"or"}},
	{30, 29, 0, plain, []string{"xor"}},
	{32, 31, 0, plain, []string{"and"}},
	{34, 0, 34, plain, []string{"not"}},
	{36, 35, 0, plain, []string{"!=", "=!=", "==", "==="}},
	{36, 35, 36, plain, []string{"<", "<=", ">", ">=", "?"}},
	{38, 38, 0, plain, []string{"||"}},
	{40, 39, 0, plain, []string{":"}},
	{42, 42, 0, plain, []string{"|"}},
	{44, 44, 0, plain, []string{"^^"}},
	{46, 46, 0, plain, []string{"&"}},
	{48, 48, 0, plain, []string{"..", "..<"}},
	{50, 50, 0, plain, []string{"++"}},
	{50, 50, 50, plain, []string{"+", "-"}},
	{52, 52, 0, plain, []string{"**"}},
	{54, 0, 0, opener, []string{"[", "<|"}},
	{56, 55, 0, plain, []string{`\`, `\\`}},
	{56, 56, 0, plain, []string{"%", "/", "//"}},
	{56, 56, 56, plain, []string{"*"}},
	{58, 57, 0, plain, []string{"@"}},
	{operandLevel, 0, 0, opener, []string{"(", "{"}},
	{operandLevel, 0, 12, bare, []string{"break", "continue", "return", "throw"}},
	{operandLevel, 0, 12, plain, []string{"catch", "elapsedTime", "elapsedTiming", "shield", "time", "timing"}},
	{operandLevel, 0, 0, form, []string{"if", "try", "while", "for", "new"}},
	{operandLevel, 0, 0, quote, []string{"global", "local", "symbol", "threadVariable"}},
	{operandLevel, adjacentStrength, 0, plain, []string{Adjacent}},
	{62, 0, 0, postfix, []string{"(*)"}},
	{64, 64, 0, plain, []string{"@@"}},
	{66, 0, 0, postfix, []string{"^*", "_*", "~"}},
	{68, 68, 0, plain, []string{"#?", ".", ".?", "^", "^**", "_"}},
	{68, 68, adjacentStrength, plain, []string{"#"}},
	{70, 0, 0, postfix, []string{"!"}},
}

const longestOperator = len("===>")

// operatorTable numbers the operators; a token's type is such a number.
type operatorTable struct {
	list  []operator
	index map[string]int
}

var operators = sync.OnceValue(func() *operatorTable {
	t := &operatorTable{index: make(map[string]int, 128)}
	for _, row := range operatorRows {
		for _, spelling := range row.spellings {
			t.index[spelling] = len(t.list)
			t.list = append(t.list, operator{spelling, row.precedence, row.binary, row.prefix, row.role})
		}
	}
	return t
})

// IsKeyword reports whether name is an operator or a reserved word.
func IsKeyword(name string) bool {
	_, ok := operators().index[name]
	return ok
}

// Keywords yields all operators and reserved words.
func Keywords() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, op := range operators().list {
			if !yield(op.spelling) {
				return
			}
		}
	}
}

func closerOf(open string) string {
	switch open {
	case "(":
		return ")"
	case "[":
		return "]"
	case "{":
		return "}"
	}
	return "|>"
}

// IsOperator reports whether name is a keyword that stands for a method of its operands.
func IsOperator(name string) bool {
	t := operators()
	i, ok := t.index[name]
	op := t.list[i]
	return ok && (op.role == postfix || op.role == plain && op.prefix != statementStrength && op.precedence > commaLevel)
}

// IsPostfix reports whether name is an operator that follows its operand.
func IsPostfix(name string) bool {
	t := operators()
	i, ok := t.index[name]
	return ok && t.list[i].role == postfix
}
