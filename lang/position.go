package lang

import (
	"fmt"
	"strings"
)

// A Source is a text to be read, with the name that errors give it.
type Source struct {
	Name string
	Text string
	// FirstLine is the number of the line that Text starts with; 0 means 1.
	FirstLine int
}

// A Position is a place in a Source.
type Position struct {
	Source *Source
	Offset int
}

// Line returns the text of the position's line before it and from it on.
func (p Position) Line() (before, after string) {
	before, after = p.Source.Text[:p.Offset], p.Source.Text[p.Offset:]
	after, _, _ = strings.Cut(after, "\n")
	return before[strings.LastIndexByte(before, '\n')+1:], after
}

// LineColumn counts as Macaulay2 does: from 1, in bytes, with tab stops of 8.
func (p Position) LineColumn() (line, column int) {
	before, _ := p.Line()
	for i := range len(before) {
		if column++; before[i] == '\t' {
			column = (column + 7) &^ 7
		}
	}
	return max(p.Source.FirstLine, 1) + strings.Count(p.Source.Text[:p.Offset], "\n"), column + 1
}

// String returns file:line:column.
func (p Position) String() string {
	line, column := p.LineColumn()
	return fmt.Sprintf("%s:%d:%d", p.Source.Name, line, column)
}

// A SyntaxError is text that is not a statement. If the text ends too soon,
// the position is that of what was left open.
type SyntaxError struct {
	Position
	Message string
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("%s:(3): error: %s", e.Position, e.Message)
}
