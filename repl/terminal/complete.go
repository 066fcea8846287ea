package terminal

import (
	"slices"
	"strings"
)

// mostListed is the longest list of completions that readline can draw and erase.
const mostListed = 48

type completer struct{ editor *Editor }

// Do returns the possible endings of the word before the cursor, and that word's length.
func (c completer) Do(line []rune, pos int) ([][]rune, int) {
	word, candidates := c.editor.session.Complete(strings.Join(append(slices.Clip(c.editor.entry), withLineEnds(string(line[:pos]))), "\n"))
	if word == "" && len(candidates) == 0 {
		return [][]rune{{'\t'}}, 0
	}
	if len(candidates) > mostListed {
		// They are sorted, so keeping the last keeps their common start.
		candidates = append(candidates[:mostListed-1], candidates[len(candidates)-1])
	}
	endings := make([][]rune, len(candidates))
	for i, candidate := range candidates {
		endings[i] = []rune(candidate[len(word):])
	}
	return endings, len([]rune(word))
}
