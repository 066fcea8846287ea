package terminal

import (
	"strconv"

	"m2lite/repl/replay"
)

// A transcriptFilter picks the input out of lines that were copied from a
// session, by the rule of --replay: an input starts at a prompt and goes on
// while it is incomplete; the rest up to the next prompt is output.
type transcriptFilter struct {
	pasted   bool // the lines came as one block
	inOutput bool
}

// input returns what a line has to offer the session, if anything. Since
// "i1 : i2" is also a quotient of ideals, a variable named i1 is no prompt.
func (f *transcriptFilter) input(line string, continued bool, assigned func(name string) bool) (string, bool) {
	if number, input, found := replay.CutPrompt(line); found && !assigned("i"+strconv.Itoa(number)) {
		f.inOutput = f.pasted
		return input, true
	}
	if continued {
		return line, true
	}
	if f.inOutput = f.inOutput || f.pasted && replay.IsOutput(line); f.inOutput {
		return "", false
	}
	return line, true
}
