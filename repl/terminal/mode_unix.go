//go:build unix

package terminal

import (
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// modes switches the terminal between the user's settings and our two.
// Neither of ours is canonical, since that mode cuts a line at 4,095 bytes.
type modes struct {
	fd    int
	saved unix.Termios
}

func saveModes(tty *os.File) (*modes, error) {
	fd := int(tty.Fd())
	saved, err := unix.IoctlGetTermios(fd, getTermios)
	if err != nil {
		return nil, err
	}
	return &modes{fd, *saved}, nil
}

// editing delivers every key as a byte.
func (m *modes) editing() error {
	t := m.unbuffered()
	t.Lflag &^= unix.ISIG
	t.Iflag &^= unix.IXON
	return unix.IoctlSetTermios(m.fd, setTermios, &t)
}

// computing keeps what is typed for later, except that Ctrl-C is a signal.
func (m *modes) computing() error {
	t := m.unbuffered()
	return unix.IoctlSetTermios(m.fd, setTermios, &t)
}

func (m *modes) restore() error { return unix.IoctlSetTermios(m.fd, setTermios, &m.saved) }

func (m *modes) unbuffered() unix.Termios {
	t := m.saved
	t.Lflag &^= unix.ICANON | unix.ECHO | unix.IEXTEN
	t.Iflag &^= unix.ICRNL
	t.Cc[unix.VMIN], t.Cc[unix.VTIME] = 1, 0
	return t
}

// isDriven reports whether a program such as Emacs does the editing and echoing.
func (m *modes) isDriven() bool { return m.saved.Lflag&unix.ECHO == 0 }

// suspend stops the job as Ctrl-Z does, and returns when it is continued.
func suspend() {
	if unix.Kill(0, unix.SIGTSTP) == nil {
		time.Sleep(50 * time.Millisecond) // the signal may be taken by another thread
	}
}
