package show

import (
	"slices"

	"m2lite/eval/net"
	"m2lite/eval/show/expr"
	"m2lite/eval/value"
)

// Peek shows what is inside v, down to the given depth, whatever its printing methods.
func (p *Printer) Peek(v value.Value, depth int) net.Net {
	defer p.ascend()
	switch f := formOf(v); {
	case !p.descend() || depth < 1:
	case f.peek != nil:
		return f.peek(p, v, depth)
	case value.Is(v, value.RingElementClass):
		return net.Join(p.Net(v.Class().Type()), net.Text("{"+expr.Compact(p.Expr(v))+"}"))
	}
	return p.Net(v)
}

func (p *Printer) peekItems(class string, items []value.Value, depth int) net.Net {
	return commas(mapped(items, func(v value.Value) net.Net { return p.Peek(v, depth-1) }), class+"{", "}")
}

// peekList looks through a List or a Sequence at no cost in depth.
func peekList(p *Printer, l *value.List, depth int) net.Net {
	switch {
	case value.Is(l, value.ListClass):
		return p.peekItems("", l.Items, depth+1)
	case value.Is(l, value.SequenceClass):
		left, right := p.brackets(l)
		return commas(mapped(l.Items, func(v value.Value) net.Net { return p.Peek(v, depth) }), left, right)
	}
	return p.peekItems(p.className(l), l.Items, depth)
}

func peekTable(p *Printer, t *value.HashTable, depth int) net.Net {
	return p.PeekEntries(p.className(t), t, depth)
}

// PeekEntries shows the entries of t after the given heading.
func (p *Printer) PeekEntries(heading string, t *value.HashTable, depth int) net.Net {
	var rows []net.Net
	for key, v := range t.All() {
		rows = append(rows, net.Join(p.Peek(key, depth-1), net.Text(" => "), p.Peek(v, depth-1)))
	}
	slices.SortFunc(rows, net.Compare)
	return net.Stack(rows...).Between(heading+"{", "}")
}
