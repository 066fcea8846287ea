package show

import (
	"errors"
	"slices"
	"strings"

	"m2lite/eval/net"
	"m2lite/eval/show/expr"
	"m2lite/eval/value"
)

func init() {
	define(form[*value.HashTable]{net: tableNet, text: tableText, tex: tableTeX, external: tableExternal, peek: peekTable})
}

// An entry of a hash table, with the text of its key. That text is made once:
// twice at each level would be exponential for sets of sets.
type entry struct {
	key, value value.Value
	name       string
}

func entriesOf(t *value.HashTable, text func(value.Value) string) []entry {
	entries := make([]entry, 0, t.Len())
	for key, v := range t.All() {
		entries = append(entries, entry{key, v, text(key)})
	}
	return entries
}

// entriesAsPairs returns the entries in the order of the texts "key,value".
func (p *Printer) entriesAsPairs(t *value.HashTable) []entry {
	return sortedByName(entriesOf(t, func(key value.Value) string {
		if key == value.Null {
			return ","
		}
		return p.Text(key) + ","
	}))
}

// entriesByName returns the entries in the order of the texts of their keys.
func (p *Printer) entriesByName(t *value.HashTable) []entry {
	return sortedByName(entriesOf(t, p.Text))
}

func sortedByName(entries []entry) []entry {
	slices.SortStableFunc(entries, func(a, b entry) int { return net.CompareText(a.name, b.name) })
	return entries
}

func (p *Printer) setExpr(t *value.HashTable) expr.Expr {
	var members expr.List
	for _, e := range p.entriesByName(t) {
		member := p.atom(e.key)
		member.MakeString = func() string { return e.name }
		members = append(members, member)
	}
	return expr.Call("set", members)
}

func tableNet(p *Printer, t *value.HashTable) net.Net {
	switch {
	case t.Name() != "":
		return net.Text(t.Name())
	case value.Is(t, value.SetClass):
		return p.setExpr(t).Net()
	case value.Is(t, value.BettiTallyClass):
		return p.bettiNet(t)
	case value.Is(t, value.ProjectiveHilbertPolynomialClass):
		return p.hilbertPolynomialExpr(t).Net()
	case t.Mutable():
		return p.mutableNet(t, t.Len())
	}
	var rows []net.Net
	for _, e := range p.entriesAsPairs(t) {
		rows = append(rows, net.Join(p.Net(e.key), net.Text(" => "), p.Net(e.value)))
	}
	if value.Is(t, value.VirtualTallyClass) {
		slices.SortStableFunc(rows, net.Compare)
	}
	return net.Stack(rows...).Between(p.className(t)+"{", "}")
}

func tableText(p *Printer, t *value.HashTable) string {
	switch {
	case t.Name() != "":
		return t.Name()
	case value.Is(t, value.SetClass):
		return p.setExpr(t).String()
	case t.Mutable():
		return p.mutableText(t, t.Len())
	case value.Is(t, value.VirtualTallyClass):
		return p.construction(t, p.entriesByName(t), p.Text)
	}
	return p.construction(t, entriesOf(t, p.Text), p.Text)
}

// construction returns the statement that makes t from its entries.
func (p *Printer) construction(t *value.HashTable, entries []entry, text func(value.Value) string) string {
	pairs := make([]string, len(entries))
	for i, e := range entries {
		key := e.name
		if value.Is(e.key, value.OptionClass) {
			key = "(" + key + ")"
		}
		pairs[i] = key + " => " + text(e.value)
	}
	return "new " + p.className(t) + " from {" + strings.Join(pairs, ", ") + "}"
}

func tableExternal(p *Printer, t *value.HashTable) string {
	if t.Name() != "" {
		return t.Name()
	}
	if t.Mutable() {
		p.fail(errors.New("an anonymous mutable hash table cannot be converted to an external string"))
	}
	return p.construction(t, entriesOf(t, p.External), p.External)
}

func tableTeX(p *Printer, t *value.HashTable) string {
	switch {
	case t.Name() != "":
		return expr.Word(t.Name()).TeX()
	case value.Is(t, value.SetClass):
		return p.setExpr(t).TeX()
	case value.Is(t, value.BettiTallyClass):
		return p.bettiTeX(t)
	case value.Is(t, value.ProjectiveHilbertPolynomialClass):
		return p.hilbertPolynomialExpr(t).TeX()
	case t.Mutable():
		return p.mutableTeX(t, t.Len())
	}
	var pairs expr.List
	for _, e := range p.entriesAsPairs(t) {
		pairs = append(pairs, expr.Option(p.guarded(e.key), p.guarded(e.value)))
	}
	return p.TeX(t.Class().Type()) + pairs.TeX()
}
