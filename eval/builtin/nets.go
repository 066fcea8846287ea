package builtin

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"m2lite/eval"
	"m2lite/eval/net"
	"m2lite/eval/value"
)

// textNet returns a Net or a String as a net.
func textNet(v value.Value) net.Net {
	if n, ok := v.(*value.Net); ok {
		return n.Net
	}
	s, _ := v.(value.String)
	return net.Text(string(s))
}

// reserveNet refuses a net that would pass the limits on text or memory.
func reserveNet(rows, columns float64) error {
	const bytesPerRow = 32
	return value.ReserveText(rows * (columns + bytesPerRow))
}

func joinedNets(nets []net.Net) (*value.Net, error) {
	var height, depth, width float64
	for _, n := range nets {
		height, depth, width = max(height, float64(n.Height())), max(depth, float64(n.Depth())), width+float64(n.Width())
	}
	if err := reserveNet(height+depth, width); err != nil {
		return nil, err
	}
	return value.NewNet(net.Join(nets...)), nil
}

func stackedNets(nets []net.Net) (*value.Net, error) {
	var rows float64
	for _, n := range nets {
		rows += float64(len(n.Rows()))
	}
	if err := reserveNet(rows, 0); err != nil {
		return nil, err
	}
	return value.NewNet(net.Stack(nets...)), nil
}

// assembling makes a form of a way to put together the nets in nested lists.
func assembling(assemble func([]net.Net) (*value.Net, error)) func(*call, value.Value) (*value.Net, error) {
	return func(c *call, v value.Value) (*value.Net, error) {
		var nets []net.Net
		err := eachLeaf(c, v, basicList, func(leaf value.Value) error {
			if leaf == value.Null {
				return nil
			}
			if !value.Is(leaf, value.NetClass) {
				return fmt.Errorf("%s: expected strings, nets and lists of them", c.Name())
			}
			nets = append(nets, textNet(leaf))
			return nil
		})
		if err != nil {
			return nil, err
		}
		return assemble(nets)
	}
}

func declareNets(l *eval.Library) {
	text := value.NetClass
	l.Func(doc{Name: "horizontalJoin", Help: "Nets side by side, on one baseline.", Example: `horizontalJoin {"x", "2"^1, " + 1"}`},
		fn1("of strings and nets in nested lists", assembling(joinedNets)))
	l.Func(doc{Name: "stack", Help: "Nets one below the other.", Example: `stack {"one", "two"}`},
		fn1("of strings and nets in nested lists, with the baseline of the first", assembling(stackedNets)))
	l.Func(doc{Name: "unstack", Help: "The rows of a net.", Example: `unstack("one" || "two")`},
		pure1("as a list of strings", func(v value.Value) []string { return textNet(v).Rows() }).On(text))
	l.Add("|", fn2("side by side", func(_ *call, a, b value.Value) (*value.Net, error) {
		return joinedNets([]net.Net{textNet(a), textNet(b)})
	}).On(text, text))
	l.Add("||", fn2("one below the other", func(_ *call, a, b value.Value) (*value.Net, error) {
		return stackedNets([]net.Net{textNet(a), textNet(b)})
	}).On(text, text))
	l.Add("^", fn2("raised by a number of rows", func(_ *call, v value.Value, rows int) (*value.Net, error) {
		return value.NewNet(textNet(v).Raise(rows)), reserveNet(max(float64(rows), -float64(rows)), 0)
	}).On(text),
		fn2("repeated to a given height and depth", repeatedRows).On(nil, value.SequenceClass))
	l.Add("==", pure2("whether the rows and heights agree", func(a, b value.Value) bool {
		return net.Compare(textNet(a), textNet(b)) == 0
	}).On(text, text))
	l.Add("?", fn2("by height, and then row by row", func(c *call, a, b value.Value) (value.Value, error) {
		return c.Ordering(net.Compare(textNet(a), textNet(b))), nil
	}).On(text, text))
	l.Func(doc{Name: "width", Help: "The number of columns.", Example: "width net (10/3)"},
		pure1("of a net", (*value.Net).Width), pure1("of a string", net.Columns),
		fn1("of the terminal, or 0 for another file", func(c *call, f *value.File) (value.Value, error) {
			if f == filesOf(c.Interp).stdio {
				return c.Symbol("printWidth").Value, nil
			}
			return value.Int(0), nil
		}))
	l.Func(doc{Name: "height", Help: "The number of rows on or above the baseline.", Example: "height net (10/3)"},
		pure1("of a net", (*value.Net).Height), pure1("1 for a string", func(string) int { return 1 }),
		pure1("0 for a file", func(*value.File) int { return 0 }))
	l.Func(doc{Name: "depth", Help: "The number of rows below the baseline.", Example: "depth net (10/3)"},
		pure1("of a net", (*value.Net).Depth), pure1("0 for a string", func(string) int { return 0 }))
	l.Func(doc{Name: "pad", Help: "A string or net widened with blanks.", Example: `pad(6, "ab") | pad("cd", 6) | "."`},
		fn2("on the right", func(_ *call, v value.Value, width int) (value.Value, error) { return padded(v, net.Left, width) }).On(text),
		fn2("on the left", func(_ *call, width int, v value.Value) (value.Value, error) { return padded(v, net.Right, width) }).On(nil, text))
	declareNetList(l)
}

func repeatedRows(_ *call, s string, size []int) (*value.Net, error) {
	if len(size) != 2 {
		return nil, errors.New("expected a height and a depth")
	}
	if err := reserveNet(float64(size[0])+float64(size[1]), float64(len(s))); err != nil {
		return nil, err
	}
	n := net.Stack(slices.Repeat([]net.Net{net.Text(s)}, max(size[0]+size[1], 0))...)
	return value.NewNet(n.Raise(size[0] - n.Height())), nil
}

func padded(v value.Value, a net.Alignment, width int) (value.Value, error) {
	n, width := textNet(v), max(width, 0)
	if err := reserveNet(float64(len(n.Rows())), float64(width)); err != nil {
		return nil, err
	}
	s, isString := v.(value.String)
	switch {
	case isString:
	case a == net.Left && n.Width() < width:
		return value.NewNet(net.Join(n, net.Repeat(" ", width-n.Width()).Raise(-n.Depth()))), nil
	default:
		return value.NewNet(n.Align(a, width)), nil
	}
	blanks := value.String(strings.Repeat(" ", max(width-net.Columns(string(s)), 0)))
	if a == net.Left {
		return s + blanks, nil
	}
	return blanks + s, nil
}
