package main

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"

	"m2lite/repl"
	"m2lite/repl/terminal"
	"m2lite/ring/work"
)

// A process connects the current session to the operating system: the standard
// streams, signals and the limit on memory.
type process struct {
	stdout, stderr io.Writer
	progress       func(busy bool) // nil if no progress is shown
	meter          statementMeter
	stop           context.CancelCauseFunc // ends the whole run

	session  atomic.Pointer[repl.Session]
	terminal atomic.Pointer[io.Closer] // restores its settings
	pipe     atomic.Pointer[repl.Pipe]
}

// A shell reports death by signal n as status 128+n, and so do we.
func signalled(sig syscall.Signal) *repl.ExitError { return &repl.ExitError{Status: 128 + int(sig)} }

func startProcess(o *options) (context.Context, *process) {
	ctx, stop := context.WithCancelCause(context.Background())
	p := &process{stdout: vitalWriter{os.Stdout, stop}, stderr: os.Stderr, stop: stop}
	if !o.noReadline && terminal.IsCapable(os.Stderr) {
		p.stderr = terminal.ColorErrors(p.stderr)
		if info, err := os.Stdout.Stat(); err == nil && info.Mode()&(fs.ModeNamedPipe|fs.ModeSocket) == 0 {
			progress := terminal.NewProgress(os.Stderr)
			ctx, p.progress, p.stderr = work.WithProgress(ctx, progress.Report), progress.Busy, progress.Writer(p.stderr)
			if terminal.Is(os.Stdout) {
				p.stdout = progress.Writer(p.stdout)
			}
		}
	}
	limitMemory(o.maxMemory, func(err error) {
		if p.meter.isCulprit() {
			p.interrupt(err)
		}
	})
	signals := make(chan os.Signal, 4)
	// With SIGPIPE caught, a closed pipe is a failed write, and open files are still flushed.
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGPIPE)
	if !signal.Ignored(syscall.SIGHUP) {
		signal.Notify(signals, syscall.SIGHUP)
	}
	go p.handle(signals, o.stop || o.replay)
	return ctx, p
}

func (p *process) busy(running bool) {
	if running {
		p.meter.start()
	}
	if p.progress != nil {
		p.progress(running)
	}
}

func (p *process) interrupt(cause error) bool {
	session := p.session.Load()
	return session != nil && session.Interrupt(cause)
}

// grace is how long a terminating signal waits for the session to end by itself.
const grace = 2 * time.Second

func (p *process) handle(signals <-chan os.Signal, batch bool) {
	for sig := range signals {
		switch pipe := p.pipe.Load(); {
		case sig == syscall.SIGPIPE:
		case sig != os.Interrupt:
			exit := signalled(sig.(syscall.Signal))
			p.stop(exit)
			time.AfterFunc(grace, func() {
				p.restoreTerminal()
				os.Exit(exit.Status)
			})
		case p.interrupt(repl.ErrInterrupted):
		case batch:
			p.stop(repl.ErrInterrupted)
		case pipe != nil:
			pipe.Interrupt()
		}
	}
}

// openConsole returns a line editor on a terminal, and else a pipe, which echoes as Macaulay2's does.
func (p *process) openConsole(o *options, session *repl.Session) repl.Console {
	if !o.noReadline && terminal.Is(os.Stdin) && terminal.IsCapable(os.Stdout) {
		if editor, err := terminal.NewEditor(session, os.Stdin, os.Stdout); err == nil {
			editor.FollowWindow = o.printWidth < 0
			p.terminal.Store(new(io.Closer(editor)))
			return editor
		}
	}
	var in io.Reader = os.Stdin
	if driven, ok := terminal.OpenDriven(os.Stdin); ok {
		in = driven
		p.terminal.Store(new(io.Closer(driven)))
	}
	pipe := repl.NewPipe(in, p.stdout, !terminal.Is(os.Stdin))
	p.pipe.Store(pipe)
	return pipe
}

func (p *process) restoreTerminal() {
	if closer := p.terminal.Swap(nil); closer != nil {
		_ = (*closer).Close() // fails only if the terminal is gone
	}
}

// finish closes the session, which ended with err, and returns the exit status.
func (p *process) finish(ctx context.Context, err error) (status int) {
	p.restoreTerminal()
	session := p.session.Load()
	if ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	if exit, ok := errors.AsType[*repl.ExitError](err); ok {
		status = exit.Status
	} else if err != nil {
		session.Report(err)
		if status = 1; errors.Is(err, repl.ErrInterrupted) {
			status = signalled(syscall.SIGINT).Status
		}
	}
	if err := session.Close(); err != nil {
		session.Report(err)
		status = max(status, 1)
	}
	return status
}

// A vitalWriter ends the run when a write fails: quietly if the reader has left.
type vitalWriter struct {
	file *os.File
	stop context.CancelCauseFunc
}

func (w vitalWriter) Write(text []byte) (int, error) {
	n, err := w.file.Write(text)
	if errors.Is(err, syscall.EPIPE) {
		w.stop(signalled(syscall.SIGPIPE))
	} else if err != nil {
		w.stop(err)
	}
	return n, err
}
