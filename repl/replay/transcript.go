package replay

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"m2lite/repl"
)

// A Step is one prompt of a transcript.
type Step struct {
	Number int      // the N of "iN :"
	Line   int      // where the prompt stands in the file, from 1
	Input  string   // what was typed, without a final line end
	Output []string // the lines from there to the next prompt
}

// Text copied from a PDF has no-break spaces, and may lack the blank before the colon.
var prompt = regexp.MustCompile(`^[\s\p{Zs}]*i(\d{1,9})[\t\p{Zs}]*:(?:[\t\p{Zs}]|$)`)

// CutPrompt splits a line such as "  i3 : x + y" into 3 and "x + y".
func CutPrompt(line string) (number int, input string, found bool) {
	m := prompt.FindStringSubmatch(line)
	if m == nil {
		return 0, line, false
	}
	number, _ = strconv.Atoi(m[1])
	return number, line[len(m[0]):], true
}

// Read splits a transcript into steps. An input goes on to the next line only
// while it is incomplete. Text before the first prompt is ignored, and so is a
// prompt at which nothing was typed.
func Read(transcript string) []Step {
	var steps []Step
	lines := strings.Split(transcript, "\n")
	for i := 0; i < len(lines); {
		number, input, found := CutPrompt(lines[i])
		if i++; !found {
			continue
		}
		step := Step{Number: number, Line: i}
		beforeColon, _, _ := strings.Cut(lines[i-1], ":")
		margin := strings.Repeat(" ", utf8.RuneCountInString(beforeColon)+len(": "))
		end := i
		for end < len(lines) && !prompt.MatchString(lines[end]) {
			end++
		}
		var entry repl.Entry
		for entry.Add(input + "\n"); i < end && entry.Waiting(); i++ {
			entry.Add(strings.TrimPrefix(lines[i], margin) + "\n")
		}
		step.Input, step.Output, i = strings.TrimSuffix(entry.Text(), "\n"), lines[i:end], end
		if strings.TrimSpace(step.Input) != "" {
			steps = append(steps, step)
		}
	}
	return steps
}
