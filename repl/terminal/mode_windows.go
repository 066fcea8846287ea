package terminal

import (
	"os"

	"golang.org/x/term"
)

// modes switches the console between the user's settings and raw keys.
// A console keeps typed text whole in any mode, so computing needs no mode of its own.
type modes struct {
	fd    int
	saved *term.State
}

func saveModes(tty *os.File) (*modes, error) {
	fd := int(tty.Fd())
	saved, err := term.GetState(fd)
	return &modes{fd, saved}, err
}

func (m *modes) editing() error {
	_, err := term.MakeRaw(m.fd)
	return err
}

func (m *modes) computing() error { return m.restore() }

func (m *modes) restore() error { return term.Restore(m.fd, m.saved) }

func (*modes) isDriven() bool { return false }

// suspend does nothing, since Windows has no job control.
func suspend() {}
