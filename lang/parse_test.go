package lang

import (
	"fmt"
	"strings"
	"testing"
)

// spell writes a tree with every operation in brackets.
func spell(n Node) string {
	group := func(head string, parts ...Node) string {
		words := []string{head}
		for _, part := range parts {
			words = append(words, spell(part))
		}
		return "[" + strings.Join(words, " ") + "]"
	}
	switch n := n.(type) {
	case *Integer:
		if n.Big != nil {
			return n.Big.String()
		}
		return fmt.Sprint(n.Small)
	case *Real:
		return fmt.Sprintf("%gr", n.Value)
	case *String:
		return fmt.Sprintf("%q", n.Value)
	case *Name:
		return n.Name
	case *Quote:
		return n.Keyword + ":" + n.Name
	case *Binary:
		return group(n.Op, n.Left, n.Right)
	case *Prefix:
		return group(n.Op, n.Operand)
	case *Postfix:
		return group("post"+n.Op, n.Operand)
	case *Commas:
		return group(",", n.Items...)
	case *Block:
		return group(";", n.Items...)
	case *Bracket:
		return group(n.Open, n.Body)
	case *If:
		return group("if", n.Condition, n.Then, n.Else)
	case *Try:
		return group("try", n.Body, n.Then, n.Else)
	case *While:
		return group("while", n.Condition, n.List, n.Do)
	case *For:
		return group("for", n.Variable, n.In, n.From, n.To, n.When, n.List, n.Do)
	case *New:
		return group("new", n.Type, n.Of, n.From)
	}
	return "_"
}

func first(text string) (Statement, *SyntaxError) { return Next(&Source{Name: "t", Text: text}, 0) }

func TestTrees(t *testing.T) {
	for text, want := range map[string]string{
		"a - b - c * d ^ e":                  "[- [- a b] [* c [^ d e]]]",
		"a = b = c => d":                     "[= a [= b [=> c d]]]",
		"f g x + 1":                          "[+ [SPACE f [SPACE g x]] 1]",
		"K/p[x]/I":                           "[/ [SPACE [/ K p] [[ x]] I]",
		"f R^2 (x)":                          "[SPACE f [SPACE [^ R 2] [( x]]]",
		"a ^ -b * c":                         "[* [^ a [- b]] c]",
		"- a * b":                            "[- [* a b]]",
		"#f x + 1":                           "[+ [# [SPACE f x]] 1]",
		"f not a == b":                       "[== [SPACE f [not a]] b]",
		"R_* / f":                            "[/ [post_* R] f]",
		"1..2":                               "[.. 1 2]",
		"1.e2 .5":                            "[SPACE 100r 0.5r]",
		"(,a,,)":                             "[( [, _ a _ _]]",
		"(a, b; c;)":                         "[( [; [, a b] c _]]",
		"x -> return":                        "[-> x [return _]]",
		"symbol if, global +":                "[, symbol:if global:+]",
		"if a then if b then c else d":       "[if a [if b c d] _]",
		"if try a then b else c\nthen d":     "[if [try a b c] d _]",
		"for i when p list a do b":           "[for i _ _ _ p a b]",
		"for i\nto n\ndo b":                  "[for i _ _ n _ _ b]",
		"while a list b":                     "[while a b _]",
		"new T of U from x := f":             "[:= [new T U x] f]",
		"0xff 0b11 0o7 99999999999999999999": "[SPACE 255 [SPACE 3 [SPACE 7 99999999999999999999]]]",
		`"\101\u00e9\"" ///a////b\n/////`:    `[SPACE "Aé\"" "a///b\\n/"]`,
		"xˆ2\u00a0−\u00a0y∗z −− from a PDF":    "[- [^ x 2] [* y z]]",
		`“a−b” | "“c”"`:                        `[| "a−b" "“c”"]`,
		"α' + -* a\ncomment *- ж":              "[+ α' ж]",
		"#!/usr/bin/env -S m2lite --script\n1": "_",
	} {
		if statement, err := first(text); err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := spell(statement.Body); got != want {
			t.Errorf("%q reads as %s, want %s", text, got, want)
		}
	}
}

func TestWhereStatementsEnd(t *testing.T) {
	for _, c := range []struct{ statement, rest string }{
		{"a;", " b\n"}, {"(a; b)\n", "c"}, {"a +\n\n b\n", "c"}, {"a,\n", "b"}, {"return\n", "b"},
		{"if a then b\n", "else c"}, {"if a\nthen b\n", "c"}, {"for i in L list a\n", "do b"},
		{"try a\n", "else b"}, {"symbol +\n", "b"}, {"n!\n", "b"}, {"-- note\n", "b"},
	} {
		statement, err := first(c.statement + c.rest)
		if err != nil || statement.End != len(c.statement) || statement.Quiet != strings.HasSuffix(c.statement, ";") {
			t.Errorf("%q before %q: got %+v, %v", c.statement, c.rest, statement, err)
		}
	}
}

func TestSyntaxErrors(t *testing.T) {
	for _, c := range []struct {
		text, place, message string
		incomplete           bool
	}{
		{"f(1,\n {2", "2:2", "this { is never closed by a }", true},
		{"a = \"text\n", "1:5", "this string is never closed", true},
		{"a -* note", "1:3", "this comment is never closed", true},
		{"for i to 3\n", "1:1", "this 'for' is never finished", true},
		{"a +\n", "1:3", "nothing follows '+'", true},
		{"(1 + 2]", "1:7", "expected ')' for the ( at line 1, column 1", false},
		{"\t1)", "1:10", "unmatched ')'", false},
		{"1 + / 2", "1:5", "syntax error at '/'", false},
		{"if a else b", "1:6", "syntax error at 'else'", false},
		{"(while a)", "1:9", "syntax error at ')'", false},
		{"a ≤ b", "1:3", "≤ (U+2264 LESS-THAN OR EQUAL TO)", false},
		{"a \xff", "1:3", "invalid byte 0xFF", false},
		{`"\q"`, "1:1", `unknown escape sequence: \q`, false},
		{"1p100", "1:1", "53 bits", false},
	} {
		_, err := first(c.text)
		if err == nil || !strings.HasPrefix(err.Error(), "t:"+c.place+":(3): error: ") ||
			!strings.Contains(err.Message, c.message) || new(Follower).Waiting(c.text+"\n") != c.incomplete {
			t.Errorf("%q: got %+v, want %+v", c.text, err, c)
		}
	}
}

func TestNestingIsLimited(t *testing.T) {
	const n = 2 * MaxDepth
	for _, text := range []string{
		strings.Repeat("(", n) + "1" + strings.Repeat(")", n),
		strings.Repeat("- ", n) + "1",
		strings.Repeat("f ", n) + "1",
		strings.Repeat("a = ", n) + "1",
		strings.Repeat("if a then b else ", n) + "1",
		strings.Repeat("new ", n) + "T",
		strings.Repeat("a + time ", n) + "1",
	} {
		if statement, err := first(text + "\nnext"); err == nil || !strings.Contains(err.Message, "nested") || statement.End != len(text)+1 {
			t.Errorf("%.20s...: got %v", text, err)
		}
	}
	for _, text := range []string{
		strings.Repeat("{", MaxDepth) + strings.Repeat("}", MaxDepth),
		strings.Repeat("f x^2 - ", 2*MaxDepth) + "1",
		"(" + strings.Repeat("if a then b = c; ", 2*MaxDepth) + ")",
	} {
		if _, err := first(text); err != nil {
			t.Errorf("%.20s...: %v", text, err)
		}
	}
}
