package terminal

import (
	"bytes"
	"io"
	"os"
)

// OpenDriven returns the input of a terminal that a program such as Emacs
// writes whole lines to, set so that long lines are not cut. It reports false
// for any other file. Close restores the settings.
func OpenDriven(tty *os.File) (io.ReadCloser, bool) {
	modes, err := saveModes(tty)
	if err != nil || !modes.isDriven() || modes.computing() != nil {
		return nil, false
	}
	return &driven{tty: tty, modes: modes}, true
}

type driven struct {
	tty   io.Reader
	modes *modes
	ended bool
}

// Read takes Ctrl-D for the end, as the terminal no longer does.
func (d *driven) Read(p []byte) (int, error) {
	if d.ended {
		return 0, io.EOF
	}
	n, err := d.tty.Read(p)
	if end := bytes.IndexByte(p[:n], '\x04'); end >= 0 {
		n, d.ended = end, true
	}
	return n, err
}

func (d *driven) Close() error { return d.modes.restore() }
