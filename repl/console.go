package repl

import (
	"context"
	"io"
	"strings"

	"m2lite/lang/source"
)

// A Console shows prompts and supplies the lines of a session.
type Console interface {
	// ReadLine returns a line with its line end, or io.EOF. It returns
	// ErrInterrupted to drop an unfinished statement.
	ReadLine(ctx context.Context, prompt Prompt) (string, error)
	// Accept says that the lines read so far have completed a statement.
	Accept()
	// Discard says that a statement was interrupted, so that input which was
	// meant to follow it may no longer be wanted.
	Discard()
}

// A Prompt asks for one line.
type Prompt struct {
	Text      string // "i3 : ", or empty if prompts are off
	First     bool   // no line has been read since the last statement ran
	Continued bool   // a statement has begun
}

// Blanks returns as many blanks as the prompt is wide.
func (p Prompt) Blanks() string { return strings.Repeat(" ", len(p.Text)) }

// String returns the prompt as Macaulay2 prints it.
func (p Prompt) String() string {
	if p.First && p.Text != "" {
		return "\n" + p.Text
	}
	return p.Blanks()
}

// A Pipe is a Console without line editing.
type Pipe struct {
	lines      *source.Reader
	out        io.Writer
	echo       bool
	interrupts chan struct{}
	pending    chan lineOrError // not nil while a goroutine waits for a line
}

type lineOrError struct {
	line string
	err  error
}

// NewPipe returns a Console that reads in and writes prompts to out. With echo
// it repeats each line, so that out looks like a session at a terminal.
func NewPipe(in io.Reader, out io.Writer, echo bool) *Pipe {
	return &Pipe{lines: source.NewReader(in), out: out, echo: echo, interrupts: make(chan struct{})}
}

// ReadLine shows the prompt and returns the next line.
func (p *Pipe) ReadLine(ctx context.Context, prompt Prompt) (string, error) {
	if _, err := io.WriteString(p.out, prompt.String()); err != nil {
		return "", err
	}
	line, err := p.read(ctx)
	if line = strings.TrimSuffix(line, "\n") + "\n"; p.echo || err != nil {
		if _, err := io.WriteString(p.out, line); err != nil {
			return "", err
		}
	}
	return line, err
}

func (p *Pipe) read(ctx context.Context) (string, error) {
	if p.pending == nil {
		if p.lines.HasLine() {
			return p.lines.ReadLine()
		}
		p.pending = make(chan lineOrError, 1)
		go func(result chan<- lineOrError) {
			line, err := p.lines.ReadLine()
			result <- lineOrError{line, err}
		}(p.pending)
	}
	select {
	case result := <-p.pending:
		p.pending = nil
		return result.line, result.err
	case <-p.interrupts:
		return "", ErrInterrupted
	case <-ctx.Done():
		return "", context.Cause(ctx)
	}
}

// Interrupt makes a waiting ReadLine return ErrInterrupted. It may be called from any goroutine.
func (p *Pipe) Interrupt() {
	select {
	case p.interrupts <- struct{}{}:
	default:
	}
}

// Accept does nothing.
func (*Pipe) Accept() {}

// Discard does nothing: a pipe's later statements still run.
func (*Pipe) Discard() {}
