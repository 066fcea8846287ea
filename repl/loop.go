package repl

import (
	"context"
	"errors"
	"io"
	"strconv"
	"strings"

	"m2lite/eval"
	"m2lite/eval/builtin"
	"m2lite/lang"
)

// Run reads statements from the console and prints their results, until the
// input ends or says end. An error costs only its statement. Run itself returns
// an *ExitError, ErrRestart, or what went wrong with the context or the console.
func (s *Session) Run(ctx context.Context, console Console) error {
	r := &reader{name: "stdio", console: console, silent: s.config.NoPrompts, lines: s.lines}
	defer func() { s.lines = r.lines }()
	return s.loop(ctx, r, s.config.StopOnError)
}

// input runs a file with its lines and results shown, as the built-in input does.
func (s *Session) input(path, text string) error {
	s.number++
	s.depth++
	defer func() { s.depth-- }()
	return s.loop(s.running.Load().ctx, &reader{name: path, console: NewPipe(strings.NewReader(text), &s.stdout, true)}, true)
}

func (s *Session) loop(ctx context.Context, r *reader, stopOnError bool) error {
	for ctx.Err() == nil {
		statement, err := r.next(ctx, s.label("i")+" : ")
		_, malformed := errors.AsType[*lang.SyntaxError](err)
		switch {
		case errors.Is(err, ErrInterrupted):
			continue
		case errors.Is(err, io.EOF):
			return nil
		case err != nil && !malformed:
			return err
		}
		r.console.Accept()
		if err == nil {
			err = s.interruptible(ctx, func(ctx context.Context) error { return s.execute(ctx, statement) })
		}
		_, exited := errors.AsType[*ExitError](err)
		switch {
		case err == nil:
		case errors.Is(err, eval.ErrEnd):
			return nil
		case stopOnError || exited || errors.Is(err, ErrRestart):
			return err
		case ctx.Err() == nil:
			s.Report(err)
			if errors.Is(err, ErrInterrupted) {
				r.discard()
				r.console.Discard()
			}
		}
		if !malformed {
			s.number++
		}
	}
	return context.Cause(ctx)
}

// label returns "i3" or "o3", or "ii3" and so on inside input.
func (s *Session) label(letter string) string {
	return strings.Repeat(letter, s.depth+1) + strconv.Itoa(s.number)
}

func (s *Session) execute(ctx context.Context, statement lang.Statement) error {
	v, err := s.interp.Run(ctx, statement)
	if err != nil {
		return err
	}
	s.interp.Record(s.label("o"), v)
	return s.interp.Protect(ctx, func() error {
		text, err := builtin.Output(s.interp, s.label("o"), v, statement.Quiet)
		if err == nil && text != "" {
			_, err = io.WriteString(&s.stdout, text)
		}
		return err
	})
}
