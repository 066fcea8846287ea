// Package terminal is the prompt as a person meets it: line editing,
// completion, colour, pasting, history and the progress line.
//
// Readline edits one line and then erases it. Whatever was entered, typed,
// recalled or pasted, goes into a queue of lines, and the Editor prints each
// behind its prompt when the session asks for it.
package terminal

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/chzyer/readline"
	"golang.org/x/term"

	"m2lite/repl"
)

// Is reports whether f is a terminal.
func Is(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// IsCapable reports whether f is a terminal that can move its cursor.
func IsCapable(f *os.File) bool { return Is(f) && os.Getenv("TERM") != "dumb" }

// Width returns the columns of a terminal, or 80 if it does not say.
func Width(tty *os.File) int {
	if width, _, err := term.GetSize(int(tty.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}

// PrintWidth returns the printWidth that fits a terminal. The last column stays
// free, since some terminals wrap as soon as it is written.
func PrintWidth(tty *os.File) int { return Width(tty) - 1 }

// show writes what only serves the eye. If the terminal is gone, the next read says so.
func show(tty io.Writer, text string) { _, _ = io.WriteString(tty, text) }

// An Editor is a repl.Console with line editing.
type Editor struct {
	// FollowWindow makes printWidth follow the window when it is resized.
	FollowWindow bool

	width    int // the printWidth that fitted the window last
	session  *repl.Session
	tty      *os.File
	modes    *modes
	keyboard *keyboard
	readline *readline.Instance
	colors   palette

	block       atomic.Pointer[string] // a paste of several lines, on its way from readline's goroutine
	queue       []string               // lines that were entered and not yet asked for
	draft       string                 // the unfinished last line of a paste
	transcript  transcriptFilter
	entry       []string // the lines of the entry that is being read
	historyPath string   // empty once it has failed
	lastSaved   string
}

// NewEditor takes over a terminal until Close.
func NewEditor(session *repl.Session, in, out *os.File) (*Editor, error) {
	modes, err := saveModes(in)
	if err != nil {
		return nil, err
	}
	e := &Editor{session: session, tty: out, modes: modes, width: PrintWidth(out), colors: newPalette()}
	e.keyboard = newKeyboard(in, e.suspend)
	e.readline, err = readline.NewEx(&readline.Config{
		Stdin: e.keyboard, Stdout: out, Stderr: out,
		AutoComplete:           completer{e},
		Painter:                e.colors,
		Listener:               readline.FuncListener(e.onKey),
		HistoryLimit:           recalled,
		HistorySearchFold:      true,
		DisableAutoSaveHistory: true,
		UniqueEditLine:         true,
		ForceUseInteractive:    true,
		FuncGetWidth:           func() int { return Width(out) },
		FuncMakeRaw:            e.takeOver,
		FuncExitRaw:            modes.computing,
	})
	if err != nil {
		return nil, err
	}
	e.loadHistory()
	return e, nil
}

func (e *Editor) takeOver() error {
	err := e.modes.editing()
	show(e.tty, pasteModeOn)
	return err
}

// Close gives the terminal its settings back. It may be called while ReadLine waits.
func (e *Editor) Close() error {
	show(e.tty, pasteModeOff)
	return e.modes.restore()
}

func (e *Editor) suspend() {
	if e.Close() == nil {
		suspend()
	}
	if e.takeOver() == nil {
		e.readline.Refresh()
	}
}

// ReadLine returns the next line that was typed or pasted.
func (e *Editor) ReadLine(ctx context.Context, prompt repl.Prompt) (string, error) {
	if prompt.First {
		show(e.tty, "\n")
	}
	if !prompt.Continued {
		e.entry = nil // only blank lines and comments
	}
	shown := e.colors.prompt.Sprint(prompt.Text)
	if prompt.Continued {
		shown = prompt.Blanks()
	}
	for {
		if len(e.queue) == 0 {
			if err := e.edit(ctx, shown, prompt.Continued); err != nil {
				e.Accept()
				return "", err
			}
		}
		line, isInput := e.transcript.input(e.queue[0], prompt.Continued, e.session.IsAssigned)
		e.queue = e.queue[1:]
		// A pasted block has blank lines between its statements, and so have our prompts.
		if isInput && (prompt.Continued || !e.transcript.pasted || strings.TrimSpace(line) != "") {
			show(e.tty, shown+e.colors.paint(line, -1)+"\n")
			e.entry = append(e.entry, line)
			e.followWindow()
			return line + "\n", nil
		}
	}
}

// followWindow sets printWidth when the window's width has changed.
func (e *Editor) followWindow() {
	if width := PrintWidth(e.tty); e.FollowWindow && width != e.width {
		e.width = width
		e.session.SetPrintWidth(width)
	}
}

// edit lets the user edit one line, and queues what was entered.
func (e *Editor) edit(ctx context.Context, prompt string, continued bool) error {
	draft, _ := e.transcript.input(e.draft, continued, e.session.IsAssigned)
	e.draft, e.transcript = "", transcriptFilter{}
	e.readline.SetPrompt(prompt)
	defer context.AfterFunc(ctx, e.readline.Operation.Close)()
	text, err := e.readline.ReadlineWithDefault(draft)
	switch {
	case errors.Is(err, readline.ErrInterrupt):
		show(e.tty, "^C\n")
		return repl.ErrInterrupted
	case err != nil:
		e.readline.Clean()
		show(e.tty, prompt+"\n")
		return err
	}
	_ = e.readline.SaveHistory("") // only returns from a recalled entry to the end of the history
	block := e.block.Swap(nil)
	if block != nil {
		text = *block
	}
	e.queue = strings.Split(withLineEnds(text), "\n")
	if block != nil {
		last := len(e.queue) - 1
		e.queue, e.draft = e.queue[:last], e.queue[last]
		e.transcript.pasted = true
	}
	return nil
}

// onKey carries out the keys that readline has just inserted as text.
func (e *Editor) onKey(line []rune, pos int, key rune) ([]rune, int, bool) {
	if pos == 0 || line[pos-1] != key {
		return nil, 0, false
	}
	switch key {
	case deleteKey:
		return slices.Delete(line, pos-1, min(pos+1, len(line))), pos - 1, true
	case pasteKey:
		var text []rune
		select {
		case pasted := <-e.keyboard.pastes:
			text = []rune(pasted)
		default:
		}
		if slices.Contains(text, '\n') {
			// Enter follows, and readline could not erase several lines.
			e.block.Store(new(string(slices.Replace(line, pos-1, pos, text...))))
			return nil, 0, true
		}
		return slices.Replace(line, pos-1, pos, text...), pos - 1 + len(text), true
	}
	return nil, 0, false
}

// Discard drops the rest of a paste, after an interrupt.
func (e *Editor) Discard() { e.queue, e.draft = nil, "" }

// Accept saves the lines read so far as one entry of the history.
func (e *Editor) Accept() {
	entry := strings.Trim(strings.Join(e.entry, "\n"), "\n")
	e.entry = nil
	if strings.TrimSpace(entry) == "" || entry == e.lastSaved {
		return
	}
	e.recall(entry)
	if e.historyPath != "" {
		e.checkHistory(appendHistory(e.historyPath, entry))
	}
}

func (e *Editor) recall(entry string) {
	e.lastSaved = entry
	_ = e.readline.SaveHistory(strings.ReplaceAll(entry, "\n", string(lineBreak))) // fails only with a file of its own
}

func (e *Editor) loadHistory() {
	path, err := historyPath()
	var entries []string
	if err == nil {
		entries, err = readHistory(path)
	}
	for _, entry := range entries {
		e.recall(entry)
	}
	e.historyPath = path
	e.checkHistory(err)
}

// checkHistory reports the first failure, and goes on without the file.
func (e *Editor) checkHistory(err error) {
	if err != nil {
		show(e.tty, fmt.Sprintf("-- error: history is not saved to %s: %v\n", e.historyPath, err))
		e.historyPath = ""
	}
}
