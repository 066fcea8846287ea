// Package repl is one Macaulay2 session: an interpreter with numbered inputs
// and outputs. It is also what a Go program embeds:
//
//	session := repl.New(repl.Config{})
//	defer session.Close()
//	output, err := session.Eval(ctx, "R = QQ[x,y]; dim ideal(x*y)")
//
// Sessions share nothing, so several may run side by side. Each is used by one
// goroutine at a time, except for Interrupt.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"
	"sync/atomic"

	"m2lite/eval"
	"m2lite/eval/builtin"
	"m2lite/eval/random"
	"m2lite/eval/value"
	"m2lite/lang/source"
)

// Config describes a session. The zero Config discards all output, has seed 0,
// uses all cores and does not wrap lines.
type Config struct {
	Stdout, Stderr io.Writer
	// Seed starts the random stream, as setRandomSeed does.
	Seed int64
	// Threads and PrintWidth are the first values of allowableThreads and printWidth.
	Threads, PrintWidth int
	// CommandLine and ScriptCommandLine are the values of the variables of those names.
	CommandLine, ScriptCommandLine []string
	// NoPrompts makes Run ask for lines without a prompt.
	NoPrompts bool
	// StopOnError makes Run return the first error instead of reporting it.
	StopOnError bool
	// Busy, if set, is told when a statement or file starts and stops running.
	Busy func(busy bool)
}

// ExitError is the error with which a program that calls exit ends.
type ExitError = eval.Exit

var (
	// ErrInterrupted is the cause of an interrupt by Ctrl-C.
	ErrInterrupted = errors.New("interrupted")
	// ErrRestart is the error with which a program that calls restart ends.
	ErrRestart = eval.ErrRestart
)

// A Session is a workspace with its prompt number.
type Session struct {
	config  Config
	interp  *eval.Interp
	stdout  redirect
	number  int // of the next statement
	lines   int // that Run has read
	depth   int // of calls of input
	running atomic.Pointer[task]
}

// A task is the statement or file that is running.
type task struct {
	ctx    context.Context
	cancel context.CancelCauseFunc
}

type redirect struct{ io.Writer }

// New returns a session at i1.
func New(config Config) *Session {
	if config.Stdout == nil {
		config.Stdout = io.Discard
	}
	if config.Stderr == nil {
		config.Stderr = io.Discard
	}
	s := &Session{config: config, stdout: redirect{config.Stdout}}
	s.start()
	return s
}

func (s *Session) start() {
	s.number, s.lines = 1, 0
	s.interp = eval.New(builtin.Library(), &s.stdout, s.config.Stderr)
	s.interp.Args, s.interp.ScriptArgs = s.config.CommandLine, s.config.ScriptCommandLine
	s.stream().Seed(big.NewInt(s.config.Seed))
	s.SetPrintWidth(s.config.PrintWidth)
	if s.config.Threads > 0 {
		s.interp.Symbol("allowableThreads").Value = value.Int(s.config.Threads)
	}
	builtin.SetInput(s.interp, s.input)
}

// Close writes out and closes the files that programs left open.
func (s *Session) Close() error { return builtin.CloseFiles(s.interp) }

// Restart closes the session and starts it afresh.
func (s *Session) Restart() error {
	defer s.start()
	return s.Close()
}

// Eval runs text as if it were typed at the prompt, and returns all that it
// prints, results included, without prompts. It stops at the first error.
func (s *Session) Eval(ctx context.Context, text string) (string, error) {
	var output strings.Builder
	defer func(previous redirect) { s.stdout = previous }(s.stdout)
	s.stdout = redirect{&output}
	err := s.loop(ctx, &reader{name: "stdio", console: NewPipe(strings.NewReader(text), io.Discard, false), silent: true}, true)
	if flushErr := builtin.FlushFiles(s.interp); err == nil {
		err = flushErr
	}
	return output.String(), err
}

// Load runs a file as load does: silently, up to its end or its first error.
func (s *Session) Load(ctx context.Context, path string) error {
	text, err := source.ReadFile(path)
	if err != nil {
		return err
	}
	return s.interruptible(ctx, func(ctx context.Context) error { return s.interp.RunFile(ctx, path, text) })
}

// Exec runs text silently, as the flag -e does.
func (s *Session) Exec(ctx context.Context, text string) error {
	return s.interruptible(ctx, func(ctx context.Context) error {
		_, err := s.interp.RunString(ctx, "currentString", text)
		return err
	})
}

// Report writes an error to Stderr, with its source line, hints and call stack.
func (s *Session) Report(err error) {
	for _, err := range []error{err, builtin.FlushFiles(s.interp)} {
		if err != nil {
			_, _ = fmt.Fprintln(s.config.Stderr, strings.TrimSuffix(eval.Report(err), "\n")) // there is nowhere left to complain
		}
	}
}

// Interrupt ends the running statement, if there is one, with the given error.
// Variables keep their values. It may be called from any goroutine.
func (s *Session) Interrupt(cause error) bool {
	running := s.running.Load()
	if running != nil {
		running.cancel(cause)
	}
	return running != nil
}

func (s *Session) interruptible(ctx context.Context, run func(context.Context) error) error {
	if s.running.Load() != nil {
		return run(ctx)
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	s.running.Store(&task{ctx, cancel})
	defer s.running.Store(nil)
	if s.config.Busy != nil {
		s.config.Busy(true)
		defer s.config.Busy(false)
	}
	return run(ctx)
}

// SetNumber sets the N of the next prompt "iN :".
func (s *Session) SetNumber(n int) { s.number = n }

// SetPrintWidth sets printWidth.
func (s *Session) SetPrintWidth(width int) { s.interp.Symbol("printWidth").Value = value.Int(width) }

// RandomDrawn reports whether anything was drawn since the seed was last set.
func (s *Session) RandomDrawn() bool { return s.stream().Drawn() }

func (s *Session) stream() *random.Stream { return s.interp.Random.(*random.Stream) }
