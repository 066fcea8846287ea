package terminal

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"
)

const (
	progressDelay    = time.Second
	progressInterval = 200 * time.Millisecond
	eraseLine        = "\r\x1b[K"
)

// A Progress is the live line that shows what a long computation is doing.
// All other output to the terminal must go through its Writer, which erases
// the line first.
type Progress struct {
	tty    *os.File
	colors palette
	latest atomic.Pointer[string]

	mu      sync.Mutex
	timer   *time.Timer
	started time.Time // zero while nothing runs
	shown   bool
	midLine bool // the program's own output has not ended its line
}

// NewProgress returns a Progress that draws on tty.
func NewProgress(tty *os.File) *Progress {
	p := &Progress{tty: tty, colors: newPalette()}
	p.timer = time.AfterFunc(time.Hour, p.draw)
	return p
}

// Report sets the text of the line. It may be called from any goroutine.
func (p *Progress) Report(line string) { p.latest.Store(&line) }

// Busy marks the start and the end of a computation.
func (p *Progress) Busy(busy bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
	p.started = time.Time{}
	if busy {
		p.Report("working; Ctrl-C stops it")
		p.started, p.midLine = time.Now(), false
		p.timer.Reset(progressDelay)
	}
}

func (p *Progress) draw() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.started.IsZero() {
		return
	}
	p.timer.Reset(progressInterval)
	elapsed := time.Since(p.started).Truncate(time.Second)
	if p.midLine || elapsed < progressDelay {
		return
	}
	line := []rune(fmt.Sprintf("-- %v: %s", elapsed, *p.latest.Load()))
	line = line[:min(len(line), Width(p.tty)-1)]
	show(p.tty, eraseLine+p.colors.faint.Sprint(string(line)))
	p.shown = true
}

func (p *Progress) erase() {
	if p.shown {
		show(p.tty, eraseLine)
		p.shown = false
	}
}

// Writer returns a writer to w, which is on the same terminal.
func (p *Progress) Writer(w io.Writer) io.Writer {
	return writerFunc(func(text []byte) (int, error) {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.erase()
		if len(text) > 0 {
			p.midLine = text[len(text)-1] != '\n'
		}
		return w.Write(text)
	})
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(text []byte) (int, error) { return f(text) }
