package terminal

import (
	"bytes"
	"io"
	"strings"
	"time"
)

// Readline takes text one key at a time and repaints the line after each, so
// a keyboard stands between it and the terminal and hands a whole paste over
// as one key. Such keys, and the line end inside an entry, are characters of
// Unicode's private use area.
const (
	pasteKey  = '\uF8F0'
	deleteKey = '\uF8F1' // readline takes the Delete key for Ctrl-D
	lineBreak = '\uF8F2'
)

const (
	pasteModeOn, pasteModeOff = "\x1b[?2004h", "\x1b[?2004l"
	pasteStart, pasteEnd      = "\x1b[200~", "\x1b[201~"

	burstGap  = 15 * time.Millisecond // between the pieces of a paste that has no brackets
	pasteGap  = 2 * time.Second       // before we give up on a closing bracket
	longBurst = 200                   // bytes that nobody types at once
)

// keyNames maps the keys that readline lacks to those it has.
var keyNames = strings.NewReplacer(
	"\x1b[3~", string(deleteKey),
	"\x1b[1~", "\x01", "\x1b[7~", "\x01", "\x1b[4~", "\x05", "\x1b[8~", "\x05", // Home, End
	"\x1b[1;5D", "\x1bb", "\x1b[1;3D", "\x1bb", "\x1b[1;5C", "\x1bf", "\x1b[1;3C", "\x1bf", // by words
	"\x1b\r", string(lineBreak), // Alt-Enter
	"\r\n", "\r",
	"\x03", "\a\x03", // Ctrl-C drops the entry even in a search or a list of completions
	"\x00", "", "\x0f", "", "\x11", "", "\x16", "", "\x18", "", "\x1a", "", "\x1c", "", "\x1d", "", "\x1e", "", "\x1f", "",
)

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

type keyboard struct {
	tty       io.Reader
	onSuspend func()
	pastes    chan string // one for each pasteKey

	chunks  chan chunk
	reading bool   // a goroutine waits for the terminal
	unread  []byte // from the terminal
	keys    []byte // for readline
	failure error
}

type chunk struct {
	data []byte
	err  error
}

func newKeyboard(tty io.Reader, onSuspend func()) *keyboard {
	// Readline reads one key ahead of the one that it handles.
	return &keyboard{tty: tty, onSuspend: onSuspend, pastes: make(chan string, 2), chunks: make(chan chunk, 1)}
}

func (k *keyboard) Close() error { return nil }

func (k *keyboard) Read(p []byte) (int, error) {
	for len(k.keys) == 0 {
		if len(k.unread) == 0 && !k.receive(nil) {
			return 0, k.failure
		}
		k.translate()
	}
	n := copy(p, k.keys)
	k.keys = k.keys[n:]
	return n, nil
}

// receive adds the terminal's next bytes to unread, unless time runs out first.
func (k *keyboard) receive(timeout <-chan time.Time) bool {
	if k.failure != nil {
		return false
	}
	if !k.reading {
		k.reading = true
		go func() {
			data := make([]byte, 4096)
			n, err := k.tty.Read(data)
			k.chunks <- chunk{data[:n], err}
		}()
	}
	select {
	case c := <-k.chunks:
		k.reading, k.failure = false, c.err
		k.unread = append(k.unread, c.data...)
		return len(c.data) > 0 || c.err == nil
	case <-timeout:
		return false
	}
}

// translate turns the start of unread into keys.
func (k *keyboard) translate() {
	for k.mayGoOn() {
		if !k.receive(time.After(burstGap)) {
			break
		}
	}
	typed, _, bracketed := bytes.Cut(k.unread, []byte(pasteStart))
	switch {
	case bracketed && len(typed) == 0:
		k.paste(k.cutBracketed())
	case looksPasted(typed):
		k.unread = k.unread[len(typed):]
		k.paste(string(typed))
	default:
		k.unread = k.unread[len(typed):]
		k.keys = []byte(keyNames.Replace(string(typed)))
		if bytes.ContainsRune(typed, '\x1a') {
			k.onSuspend()
		}
	}
}

// mayGoOn reports whether unread stops inside an opening bracket or a paste without brackets.
func (k *keyboard) mayGoOn() bool {
	escape := bytes.LastIndexByte(k.unread, '\x1b')
	if escape >= 0 {
		return len(k.unread)-escape < len(pasteStart) && strings.HasPrefix(pasteStart, string(k.unread[escape:]))
	}
	return looksPasted(k.unread)
}

func (k *keyboard) cutBracketed() string {
	for searched := 0; !bytes.Contains(k.unread[searched:], []byte(pasteEnd)); {
		searched = max(0, len(k.unread)-len(pasteEnd))
		if !k.receive(time.After(pasteGap)) {
			break
		}
	}
	text, rest, _ := bytes.Cut(k.unread[len(pasteStart):], []byte(pasteEnd))
	k.unread = rest
	return string(text)
}

// looksPasted reports whether bytes that came at once are text rather than keys.
func looksPasted(burst []byte) bool {
	text := bytes.TrimRight(burst, "\r\n")
	return !bytes.ContainsFunc(text, isControl) && (len(text) > longBurst || bytes.ContainsAny(text, "\r\n"))
}

func isControl(r rune) bool { return r < ' ' && r != '\t' && r != '\r' && r != '\n' || r == 0x7f }

// paste queues text. Its whole lines are entered at once, as if typed.
func (k *keyboard) paste(text string) {
	text = strings.Map(func(r rune) rune {
		if isControl(r) {
			return -1
		}
		return r
	}, lineEnds.Replace(text))
	k.pastes <- text
	k.keys = []byte("\a" + string(pasteKey)) // Ctrl-G first leaves a search or a list of completions
	if strings.Contains(text, "\n") {
		k.keys = append(k.keys, '\r')
	}
}
