// Package replay reads a transcript as a paper prints it, runs its inputs
// again, and compares the outputs.
//
// Timings, verbose lines and layout blanks are not compared. Booleans, integers
// and class lines always are. Another value that differs counts as depending on
// the seed, but only once something random has been drawn.
package replay

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"m2lite/repl"
)

// A Player is a session whose output is watched.
type Player struct {
	// Session may be prepared before Play.
	Session *repl.Session

	out   io.Writer
	fresh strings.Builder
	drawn bool
}

// NewPlayer returns a Player that prints the fresh transcript to config.Stdout.
func NewPlayer(config repl.Config) *Player {
	p := &Player{out: cmp.Or(config.Stdout, io.Discard)}
	config.Stdout, config.Stderr = io.MultiWriter(p.out, &p.fresh), io.MultiWriter(cmp.Or(config.Stderr, io.Discard), &p.fresh)
	config.StopOnError = false
	p.Session = repl.New(config)
	return p
}

// Play runs the steps under their own numbers. After an output that is not the
// same, it prints a line that says so.
func (p *Player) Play(ctx context.Context, steps []Step) (Tally, error) {
	var tally Tally
	for _, step := range steps {
		err := p.run(ctx, step)
		if _, exited := errors.AsType[*repl.ExitError](err); exited || errors.Is(err, repl.ErrRestart) {
			err = p.Session.Restart() // what follows is another session
		}
		if err != nil {
			return tally, err
		}
		for _, f := range compare(step, strings.Split(p.fresh.String(), "\n"), p.drawn) {
			if tally.add(f.verdict); f.verdict != same {
				if _, err := fmt.Fprintf(p.out, "\n-- replay: %s %s (line %d)\n", f.what, f.verdict, step.Line); err != nil {
					return tally, err
				}
			}
		}
	}
	return tally, nil
}

func (p *Player) run(ctx context.Context, step Step) error {
	p.drawn = p.drawn || p.Session.RandomDrawn()
	p.fresh.Reset()
	p.Session.SetNumber(step.Number)
	console := &typist{out: p.out, lines: strings.Split(step.Input, "\n")}
	err := p.Session.Run(ctx, console)
	if console.interrupted {
		return repl.ErrInterrupted
	}
	p.drawn = p.drawn || p.Session.RandomDrawn()
	return err
}

// A typist is a repl.Console that types the input of one step.
type typist struct {
	out         io.Writer
	lines       []string
	interrupted bool
}

func (t *typist) ReadLine(_ context.Context, prompt repl.Prompt) (string, error) {
	if len(t.lines) == 0 {
		return "", io.EOF
	}
	line := t.lines[0] + "\n"
	t.lines = t.lines[1:]
	_, err := io.WriteString(t.out, prompt.String()+line)
	return line, err
}

func (*typist) Accept() {}

func (t *typist) Discard() { t.interrupted = true }
