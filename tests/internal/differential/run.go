package differential

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"time"
)

// A Fault is a question on which the candidate does not give the reference's answer.
type Fault struct {
	Program   Program
	Question  string
	Want, Got string
}

func (f Fault) String() string {
	return fmt.Sprintf("-- seed %d\n%stoString(%s)\n-- want %.400s\n-- got  %.400s",
		f.Program.Seed, f.Program.Setup(f.Question), f.Question, f.Want, f.Got)
}

// A Report is the outcome of a comparison.
type Report struct {
	Agreed int
	// Unanswered counts the questions that the reference refused or did not finish.
	Unanswered int
	Faults     []Fault
}

// Compare runs the programs in both interpreters, which take Macaulay2's flags.
func Compare(ctx context.Context, reference, candidate string, programs []Program) (Report, error) {
	var report Report
	want, err := answers(ctx, reference, programs)
	if err != nil {
		return report, err
	}
	got, err := answers(ctx, candidate, programs)
	if err != nil {
		return report, err
	}
	for _, p := range programs {
		for i, q := range p.Questions {
			w, g := want[key(p, i)], got[key(p, i)]
			switch {
			case !w.ok || want[key(p, setup)].text != "":
				report.Unanswered++
			case w == g:
				report.Agreed++
			default:
				report.Faults = append(report.Faults, Fault{p, q, w.text, cmp.Or(got[key(p, setup)].text, g.text)})
			}
		}
	}
	return report, nil
}

type answer struct {
	text string // the error message unless ok
	ok   bool
}

// setup stands in for the number of a question while a program is being set up.
const setup = -1

func key(p Program, question int) string { return fmt.Sprintf("%d.%d", p.Seed, question) }

const (
	secondsPerQuestion = 10
	secondsPerProcess  = 180
)

var (
	answerLine = regexp.MustCompile(`^@(\d+\.-?\d+)([?=])(.*)`)
	errorLine  = regexp.MustCompile(`error: .*|^panic: .*|^fatal error.*`)
)

// answers runs many programs in one process, since Macaulay2 is slow to start.
// If the process dies or hangs, a new one goes on after the program at fault.
func answers(ctx context.Context, interpreter string, programs []Program) (map[string]answer, error) {
	found := map[string]answer{}
	for len(programs) > 0 {
		output, failure := run(ctx, interpreter, script(programs))
		current := ""
		for line := range strings.Lines(output) {
			if m := answerLine.FindStringSubmatch(line); m != nil {
				current = m[1]
				found[current] = answer{m[3], m[2] == "="}
			} else if found[current] == (answer{}) {
				found[current] = answer{text: errorLine.FindString(line)}
			}
		}
		if current == "" {
			return nil, fmt.Errorf("%s answered nothing (%w): %.300s", interpreter, failure, output)
		}
		for done := false; !done; programs = programs[1:] {
			done = strings.HasPrefix(current, fmt.Sprint(programs[0].Seed, "."))
		}
	}
	return found, nil
}

// script prints "@key?" before each question and "@key=answer" after it.
// Each question starts with use R, since Macaulay2's FastMinors rebinds the variables.
func script(programs []Program) string {
	var s strings.Builder
	s.WriteString(prelude)
	for _, p := range programs {
		fmt.Fprintf(&s, "print \"@%s?\"; k = R = f = g = h = I = J = M = A = C = null;\n%s", key(p, setup), p.Setup(p.Questions...))
		for i, q := range p.Questions {
			fmt.Fprintf(&s, "print \"@%[1]s?\"; use R; alarm %[2]d; print(\"@%[1]s=\" | toString(%[3]s)); alarm 0;\n",
				key(p, i), secondsPerQuestion, q)
		}
	}
	return s.String()
}

// Flags returns the flags with which both interpreters print the same transcript.
func Flags() []string {
	return []string{"--silent", "-q", "--no-debug", "--no-randomize", "--no-readline", "--print-width", "0"}
}

func run(ctx context.Context, interpreter, script string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, secondsPerProcess*time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, interpreter, Flags()...)
	var output bytes.Buffer
	cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = strings.NewReader(script), &output, &output, time.Second
	err := cmd.Run()
	return output.String(), err
}
