// Package lang reads Macaulay2's syntax: the lexer, the operator table, the
// grammar and the syntax tree. Text is read one top-level statement at a time,
// because each statement runs before the next is looked at.
package lang

import "math/big"

// A Node is an expression. Its Offset in the Source is where an error in it is reported.
type Node interface {
	Offset() int
}

// At is the offset of a node in its Source.
type At int

// Offset returns a as a number of bytes.
func (a At) Offset() int { return int(a) }

type (
	// Integer is a literal; Big is nil if it fits in Small.
	Integer struct {
		At
		Small int64
		Big   *big.Int
	}

	// Real is a literal with a decimal point or an exponent.
	Real struct {
		At
		Value float64
	}

	// String is a literal, with its escapes resolved.
	String struct {
		At
		Value string
	}

	// Name is a variable.
	Name struct {
		At
		Name string
	}

	// Quote is symbol x, global x or local x.
	Quote struct {
		At
		Keyword, Name string
	}

	// Binary is Left Op Right. Adjacency has the Op Adjacent, and stands where Left does.
	Binary struct {
		At
		Op          string
		Left, Right Node
	}

	// Prefix is an operator or a word such as time before its operand, which
	// is nil in a bare return, break or continue.
	Prefix struct {
		At
		Op      string
		Operand Node
	}

	// Postfix is an operator after its operand.
	Postfix struct {
		At
		Op      string
		Operand Node
	}

	// Commas is a, b, c. An item that was left out is nil.
	Commas struct {
		At
		Items []Node
	}

	// Block is a; b; c. Its last item is nil after a final semicolon.
	Block struct {
		At
		Items []Node
	}

	// Bracket is (Body), {Body}, [Body] or <|Body|>; Body may be nil.
	Bracket struct {
		At
		Open string
		Body Node
	}

	// If is a conditional; Else may be nil.
	If struct {
		At
		Condition, Then, Else Node
	}

	// Try catches errors; Then and Else may be nil.
	Try struct {
		At
		Body, Then, Else Node
	}

	// While is a loop with a List clause, a Do clause or both.
	While struct {
		At
		Condition, List, Do Node
	}

	// For is a loop; the clauses that were left out are nil.
	For struct {
		At
		Variable, In, From, To, When, List, Do Node
	}

	// New makes an instance of a type; Of and From may be nil.
	New struct {
		At
		Type, Of, From Node
	}
)

// LastOffset returns the offset of the last operand of n.
func LastOffset(n Node) int {
	for {
		var parts []Node
		switch n := n.(type) {
		case *Binary:
			parts = []Node{n.Right}
		case *Prefix:
			parts = []Node{n.Operand}
		case *Commas:
			parts = n.Items
		case *Block:
			parts = n.Items
		case *Bracket:
			parts = []Node{n.Body}
		case *If:
			parts = []Node{n.Then, n.Else}
		case *Try:
			parts = []Node{n.Body, n.Else}
		case *While:
			parts = []Node{n.List, n.Do}
		case *For:
			parts = []Node{n.List, n.Do}
		case *New:
			parts = []Node{n.Type, n.Of, n.From}
		}
		for len(parts) > 0 && parts[len(parts)-1] == nil {
			parts = parts[:len(parts)-1]
		}
		if len(parts) == 0 {
			return n.Offset()
		}
		n = parts[len(parts)-1]
	}
}
