package net

import (
	"strings"
	"unicode"
)

// Wrap cuts n into pieces of at most width columns and stacks them, with a row
// of the rule between them unless the rule is empty. It cuts at a blank
// column, or else between tokens, where that leaves a piece at least a third
// full. A width below 1 means no limit.
func (n Net) Wrap(width int, rule string) Net {
	if width < 1 || n.width <= width {
		return n
	}
	cells := make(grid, len(n.rows))
	for i, row := range n.rows {
		cells[i] = []rune(row)
	}
	var rows []string
	for left := 0; left < n.width; {
		cut := n.width
		if left+width < n.width {
			cut = cells.lastGap(left+max(width/3, 1), left+width)
		}
		right := cut
		for right > left && cells.blank(right-1) {
			right--
		}
		if left > 0 && rule != "" {
			rows = append(rows, strings.Repeat(rule, width))
		}
		rows = append(rows, cells.piece(left, right)...)
		for left = cut; left < n.width && cells.blank(left); {
			left++
		}
	}
	return FromRows(rows, n.height)
}

// A grid is a net's rows, indexed by column.
type grid [][]rune

func (g grid) blank(column int) bool {
	for _, row := range g {
		if column < len(row) && row[column] != ' ' {
			return false
		}
	}
	return true
}

// piece returns the columns from left up to right, without the rows at the
// bottom that end earlier; nor those at the top, after the first piece.
func (g grid) piece(left, right int) []string {
	for left > 0 && len(g) > 0 && len(g[0]) <= left {
		g = g[1:]
	}
	for len(g) > 0 && len(g[len(g)-1]) <= left {
		g = g[:len(g)-1]
	}
	rows := make([]string, len(g))
	for i, row := range g {
		rows[i] = string(row[min(left, len(row)):min(right, len(row))])
	}
	return rows
}

// lastGap returns the last column in [from, to] that is blank; or else the last
// that starts a new token in every row; or else to.
func (g grid) lastGap(from, to int) int {
	for _, suitable := range []func(int) bool{g.blank, g.gapAt} {
		for column := to; column >= from; column-- {
			if suitable(column) {
				return column
			}
		}
	}
	return to
}

func (g grid) gapAt(column int) bool {
	for _, row := range g {
		if column < len(row) && sameToken(row[column-1], row[column]) {
			return false
		}
	}
	return true
}

func sameToken(a, b rune) bool {
	if a == ' ' || b == ' ' {
		return false
	}
	return inWord(a) == inWord(b) || a == '.' && unicode.IsDigit(b) || unicode.IsDigit(a) && b == '.'
}

func inWord(r rune) bool {
	return r > unicode.MaxASCII || unicode.IsLetter(r) || unicode.IsDigit(r) || r == '\'' || r == '$'
}
