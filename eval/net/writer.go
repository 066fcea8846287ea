package net

import (
	"bytes"
	"io"
)

// A Writer holds back its current line, so that a net written into the middle
// of the line can take rows above and below the rest of it.
type Writer struct {
	// To receives the finished lines.
	To io.Writer

	nets []Net  // the line up to its last net
	text []byte // the line after that
}

// maxHeldText bounds the plain text that is held back.
const maxHeldText = 1 << 16

// Write implements io.Writer.
func (w *Writer) Write(p []byte) (int, error) {
	end := bytes.LastIndexByte(p, '\n') + 1
	if end > 0 {
		first := bytes.IndexByte(p, '\n')
		w.text = append(w.text, p[:first]...)
		if _, err := w.To.Write(append(w.takeLine(), p[first:end]...)); err != nil {
			return 0, err
		}
	}
	w.text = append(w.text, p[end:]...)
	if len(w.nets) == 0 && len(w.text) > maxHeldText {
		return len(p), w.Flush()
	}
	return len(p), nil
}

// WriteNet appends n to the current line.
func (w *Writer) WriteNet(n Net) error {
	if n.height == 1 && len(n.rows) == 1 {
		_, err := w.Write([]byte(n.rows[0]))
		return err
	}
	w.endText()
	w.nets = append(w.nets, n)
	return nil
}

// Pending reports whether a part of a line is held back.
func (w *Writer) Pending() bool { return len(w.nets) > 0 || len(w.text) > 0 }

// Flush writes the current line as far as it goes.
func (w *Writer) Flush() error {
	if !w.Pending() {
		return nil
	}
	_, err := w.To.Write(w.takeLine())
	return err
}

func (w *Writer) endText() {
	if len(w.text) > 0 {
		w.nets = append(w.nets, Text(string(w.text)))
		w.text = w.text[:0]
	}
}

// takeLine empties the current line; its result lasts until the next write.
func (w *Writer) takeLine() []byte {
	if len(w.nets) > 0 {
		w.endText()
		w.text = append(w.text, Join(w.nets...).String()...)
	}
	line := w.text
	w.nets, w.text = nil, w.text[:0]
	return line
}
