package replay

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// An output is what one step printed, cut into the parts that are compared.
type output struct {
	printed block   // text before the first label
	blocks  []block // the "oN =" and "oN :" parts, in order
	failed  bool    // an error message was printed
}

// A block is a piece of two-dimensional text. Its label is blanked out.
type block struct {
	label    string // "o3 =" or "o3 :"
	rows     []string
	baseline int // the row of the label
}

var (
	label     = regexp.MustCompile(`^( *)(o\d+) *([=:])(?: |$)`)
	timing    = regexp.MustCompile(`^ *-- *(used )?[\d.e+-]+ *s(econds)?\b`)
	chatter   = regexp.MustCompile(`^ *(-- ?[a-zA-Z\[]|[a-z]+[A-Z][a-zA-Z]*: )`)
	errorLine = regexp.MustCompile(`:\d+:\d+:(\(\d+\):)?(\[\d+\]:)? ?error:`)
	wrapRule  = regexp.MustCompile(`^ *-{10,} *$`)
)

// IsOutput reports whether a line starts with a label such as "o3 =" or "o3 :".
func IsOutput(line string) bool { return label.MatchString(plain(line)) }

// plain undoes a typesetter's choice of characters.
func plain(line string) string {
	return strings.Map(func(r rune) rune {
		if i := slices.Index([]rune("ˆ−∗“”’"), r); i >= 0 {
			return rune(`^-*""'`[i])
		}
		if unicode.IsSpace(r) {
			return ' '
		}
		return r
	}, line)
}

// parseOutput cuts lines into blocks. A paper may drop the blank lines between
// them, and then only the fresh output, given as guide, tells whether a row of
// digits is a denominator of one block or the exponents of the next.
func parseOutput(lines []string, guide output) output {
	var out output
	current := &out.printed
	for _, line := range lines {
		line = plain(line)
		if errorLine.MatchString(line) {
			out.failed = true
			break
		}
		if timing.MatchString(line) || current == &out.printed && chatter.MatchString(line) {
			line = ""
		}
		m := label.FindStringSubmatch(line)
		if m == nil || out.has(m[2]+" "+m[3]) {
			current.rows = append(current.rows, line)
			continue
		}
		next := block{label: m[2] + " " + m[3]}
		known, _ := guide.find(next.label)
		next.rows = current.cutRaisedRows(known.baseline, len(m[1]))
		next.baseline = len(next.rows)
		next.rows = append(next.rows, strings.Repeat(" ", len(m[0]))+line[len(m[0]):])
		out.blocks = append(out.blocks, next)
		current = &out.blocks[len(out.blocks)-1]
	}
	return out
}

// cutRaisedRows removes the last rows of b that belong above the next label:
// a paragraph indented past the label's margin, else the expected number.
func (b *block) cutRaisedRows(expected, margin int) []string {
	first := 0
	if b.label != "" {
		first = b.baseline + 1
	}
	start := len(b.rows)
	for start > first && strings.TrimSpace(b.rows[start-1]) != "" {
		start--
	}
	joined := b.label != "" && start == first
	if joined || slices.ContainsFunc(b.rows[start:], func(row string) bool { return indent(row) <= margin }) {
		start = max(start, len(b.rows)-expected)
	}
	raised := slices.Clone(b.rows[start:])
	b.rows = b.rows[:start]
	return raised
}

func indent(row string) int { return len(row) - len(strings.TrimLeft(row, " ")) }

func (o output) has(label string) bool {
	_, found := o.find(label)
	return found
}

func (o output) find(label string) (block, bool) {
	for _, b := range o.blocks {
		if b.label == label {
			return b, true
		}
	}
	return block{}, false
}

// sameAs reports whether b shows the same thing as the fresh block, however
// it is spaced or wrapped.
func (b block) sameAs(fresh block) bool {
	return b.byColumns() == fresh.byColumns() || b.byRows() == fresh.byRows() && !b.exponentsInPlace()
}

// byRows reads the text as a book. It survives any change of spacing.
func (b block) byRows() string {
	rows := slices.DeleteFunc(slices.Clone(b.rows), wrapRule.MatchString)
	return strings.ReplaceAll(strings.Join(rows, ""), " ", "")
}

// byColumns reads the text column by column. It survives wrapping at another width.
func (b block) byColumns() string {
	var text, columns []string
	for _, row := range b.rows {
		if wrapRule.MatchString(row) {
			text, columns = append(text, columns...), nil
			continue
		}
		for i, r := range []rune(row) {
			if i == len(columns) {
				columns = append(columns, "")
			}
			if r != ' ' {
				columns[i] += string(r)
			}
		}
	}
	return strings.Join(append(text, columns...), "")
}

// exponentsInPlace reports whether each raised number follows its base
// directly. Then the spacing was kept, and it tells x^2+y from x+y^2.
func (b block) exponentsInPlace() bool {
	if b.baseline == 0 {
		return false
	}
	raised := []rune(b.rows[b.baseline-1])
	base := []rune(b.rows[b.baseline] + strings.Repeat(" ", len(raised)))
	for i, r := range raised {
		starts := i == 0 || raised[i-1] == ' '
		if r != ' ' && (base[i] != ' ' || starts && (i == 0 || base[i-1] == ' ')) {
			return false
		}
	}
	return true
}
