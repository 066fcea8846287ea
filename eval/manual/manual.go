// Package manual lays out the declarations of the built-in names: as text for
// help, and as Markdown for the reference pages.
package manual

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"m2lite/eval"
	"m2lite/lang"
)

// Start is what bare help prints.
const Start = `m2lite runs a subset of Macaulay2, with FastMinors built in. Try:

    R = QQ[x,y,z]                      a polynomial ring; also ZZ/101, GF 9
    I = ideal(x^2 - y*z, x*y - z^2)    products need *, powers ^
    gens gb I                          a Groebner basis
    dim I, degree I                    f x is the same as f(x)
    minors(2, jacobian I)              the ideal of 2 by 2 minors
    regularInCodimension(1, R/I)       is R/I regular in codimension 1?
    betti res I;                       a semicolon hides the result
    oo, o3                             the last result, and that of line 3
    load "file.m2"                     run a file

    help minors                        the forms, options and an example
    help "+"                           quote an operator or a keyword
    apropos "Minor"                    the names that match a pattern
    about "singular"                   the names whose help mentions a word

Tab completes a name, Up and Ctrl-R bring back earlier input,
Ctrl-C stops a computation and keeps your variables, and Ctrl-D leaves.
`

// Names returns the built-in words in no order: keywords, declared names and options.
func Names(l *eval.Library) []string {
	names := slices.Collect(lang.Keywords())
	for _, e := range l.Entries() {
		if e.Kind != eval.OperatorEntry && isWord(e.Name) {
			names = append(names, e.Name)
		}
		for _, o := range e.Options {
			names = append(names, o.Name)
		}
	}
	return names
}

// A row is a term with its explanation.
type row struct{ term, help string }

// An article is all that is known about one name.
type article struct {
	name, help, example   string
	forms, options, users []row
}

func lookup(l *eval.Library, entries []*eval.Entry, name string) (article, bool) {
	a := article{name: name}
	e := l.Lookup(name)
	if e != nil {
		a.help, a.example = e.Help, strings.TrimSpace(e.Example)
		for _, s := range e.Signatures {
			a.forms = append(a.forms, row{call(e, s), s.Help})
		}
		for _, o := range e.Options {
			a.options = append(a.options, row{o.Name + " => " + strings.ReplaceAll(o.Default, "symbol ", ""), optionHelp(o)})
		}
	}
	for _, f := range entries {
		for _, o := range f.Options {
			if o.Name == name {
				a.users = append(a.users, row{f.Name, optionHelp(o)})
			}
		}
	}
	return a, e != nil || len(a.users) > 0
}

func optionHelp(o eval.Option) string {
	if o.Fixed {
		return cmp.Or(o.Help, "only the default is supported")
	}
	return o.Help
}

func isWord(name string) bool {
	return name != "" && name != "SPACE" && unicode.IsLetter(rune(name[0]))
}

// call writes a signature as it is typed.
func call(e *eval.Entry, s eval.Signature) string {
	classes := make([]string, len(s.Classes))
	for i, class := range s.Classes {
		classes[i] = class.Name()
	}
	op := e.Name
	switch n := len(classes); {
	case op == "new" && n == 2:
		return "new " + classes[0] + " from " + classes[1]
	case op == "SPACE":
		return strings.Join(classes, " ")
	case n == 2 && (!isWord(op) || e.Kind != eval.FunctionEntry):
		return classes[0] + " " + op + " " + classes[1]
	case n == 3 && strings.HasSuffix(op, "="):
		return classes[0] + " " + strings.TrimSuffix(op, "=") + " " + classes[1] + " = " + classes[2]
	case n == 1 && (strings.ContainsAny(op[:1], ".!_^~") || op == "(*)"):
		return classes[0] + op
	case n == 1:
		return op + " " + classes[0]
	}
	return op + "(" + strings.Join(classes, ", ") + ")"
}

type section struct {
	title string
	rows  []row
}

func (a article) sections() []section {
	all := []section{{"Forms", a.forms}, {"Options", a.options}, {"An option of", a.users}}
	return slices.DeleteFunc(all, func(s section) bool { return len(s.rows) == 0 })
}

// Help returns the help text of a name or operator, at most width columns wide.
func Help(l *eval.Library, name string, width int) (string, bool) {
	a, found := lookup(l, l.Entries(), name)
	if !found {
		return "", false
	}
	var b strings.Builder
	writeWrapped(&b, a.name, strings.TrimSuffix(" -- "+a.help, " -- "), 2, width)
	for _, s := range a.sections() {
		fmt.Fprintf(&b, "\n%s\n", s.title)
		writeRows(&b, s.rows, width)
	}
	if a.example != "" {
		fmt.Fprintf(&b, "\nExample\n  %s\n", strings.ReplaceAll(a.example, "\n", "\n  "))
	}
	return b.String(), true
}

// About lists the names whose help matches, each with its first sentence.
func About(l *eval.Library, matches func(text string) bool, width int) string {
	var rows []row
	for _, e := range l.Entries() {
		texts := []string{e.Name, e.Help}
		for _, s := range e.Signatures {
			texts = append(texts, s.Help)
		}
		for _, o := range e.Options {
			texts = append(texts, o.Name, o.Help)
		}
		if i := slices.IndexFunc(texts, matches); i >= 0 {
			sentence, _, _ := strings.Cut(cmp.Or(e.Help, texts[i]), ". ")
			rows = append(rows, row{e.Name, strings.TrimSuffix(sentence, ".")})
		}
	}
	var b strings.Builder
	writeRows(&b, rows, width)
	return b.String()
}

// writeRows writes two columns. A term that is too long gets a line of its own.
func writeRows(b *strings.Builder, rows []row, width int) {
	column := 0
	for _, r := range rows {
		if need := len(r.term) + 4; need <= width/2 {
			column = max(column, need)
		}
	}
	column = max(column, 8)
	for _, r := range rows {
		lead := "  " + r.term
		if len(lead)+2 > column && r.help != "" {
			writeWrapped(b, " ", r.term, 6, width)
			lead = ""
		}
		writeWrapped(b, fmt.Sprintf("%-*s", column-1, lead), r.help, column, width)
	}
}

// writeWrapped fills lines with the words of text: the first after lead, the others after an indent.
func writeWrapped(b *strings.Builder, lead, text string, indent, width int) {
	line := lead
	for word := range strings.FieldsSeq(text) {
		if len(line)+1+len(word) > width && len(line) > indent {
			b.WriteString(line + "\n")
			line = strings.Repeat(" ", indent-1)
		}
		line += " " + word
	}
	b.WriteString(strings.TrimRight(line, " ") + "\n")
}
