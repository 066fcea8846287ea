//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/creack/pty"
)

// A user sits at a pseudo-terminal with the command.
type user struct {
	*testing.T
	cmd *exec.Cmd
	tty *os.File

	mu     sync.Mutex
	screen []byte // all output
	read   int    // how much of it was matched
}

func sitDown(t *testing.T, cmd *exec.Cmd, columns uint16) *user {
	t.Helper()
	tty, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 24, Cols: columns})
	check(t, err)
	u := &user{T: t, cmd: cmd, tty: tty}
	go func() {
		for data := make([]byte, 1<<16); ; {
			n, err := tty.Read(data)
			u.mu.Lock()
			u.screen = append(u.screen, data[:n]...)
			u.mu.Unlock()
			if err != nil {
				return
			}
		}
	}()
	t.Cleanup(func() {
		_ = cmd.Wait() // the test's context has ended it by now
		_ = tty.Close()
	})
	return u
}

func atPrompt(t *testing.T, dir string, env ...string) *user {
	t.Helper()
	cmd := command(t, dir)
	cmd.Env = append(cmd.Env, env...)
	return sitDown(t, cmd, 80).sees("i1 : ")
}

func (u *user) types(keys string) *user {
	u.Helper()
	_, err := u.tty.WriteString(keys)
	check(u.T, err)
	return u
}

func (u *user) pastes(text string) *user {
	u.Helper()
	return u.types("\x1b[200~" + strings.ReplaceAll(text, "\n", "\r") + "\x1b[201~")
}

func (u *user) output() string {
	u.mu.Lock()
	defer u.mu.Unlock()
	return string(u.screen)
}

// sees waits for the texts to appear, one after the other.
func (u *user) sees(texts ...string) *user {
	u.Helper()
	for deadline := time.Now().Add(patience / 2); len(texts) > 0; {
		if at := strings.Index(u.output()[u.read:], texts[0]); at >= 0 {
			u.read, texts = u.read+at+len(texts[0]), texts[1:]
		} else if time.Sleep(2 * time.Millisecond); time.Now().After(deadline) {
			u.Fatalf("no %q in %.3000q", texts[0], u.output()[u.read:])
		}
	}
	return u
}

func (u *user) neverSaw(text string) {
	u.Helper()
	if strings.Contains(u.output(), text) {
		u.Errorf("%q in %.3000q", text, u.output())
	}
}

func TestCompletion(t *testing.T) {
	t.Parallel()
	u := atPrompt(t, folderWith(t, map[string]string{"long name.m2": "myVariable = 6"}))
	u.types("load \"lo\t\r").sees("i2 : ")
	u.types("binomi\t(myV\t, 2)\r").sees("o2 = 15", "i3 : ")
	u.types("random(QQ, Hei\t1)\r").sees("random(QQ, Height => 1)", "o3 = 1", "i4 : ")
	u.types("apply\t").sees("applyKeys", "applyValues").types("\x03").sees("^C", "i4 : ")
}

func TestEditingKeys(t *testing.T) {
	t.Parallel()
	u := atPrompt(t, t.TempDir())
	u.types("\x1b[3~\x00").types("912\x1b[1~\x1b[3~\x1b[4~3\r").sees("o1 = 123", "i2 : ")
	u.types("1\x1b\r2\r").sees("o2 = 1", "o3 = 2", "i4 : ")
	check(t, u.types("\x04").cmd.Wait())
	u.sees("\x1b[?2004l")
}

func TestPaste(t *testing.T) {
	t.Parallel()
	u := atPrompt(t, t.TempDir())
	u.pastes("f = n -> (\n\tbinomi := n;\n\tbinomi\t+ #\"\t\")\nf 4").sees("i2 : f 4").types("0\r").sees("o2 = 41", "i3 : ")
	u.pastes("  i7 : {1,\n2}/f\n\n  o7 = {2, 3}\n\n  o7 : List\n\n  i8 : 1/2\n\n       1\n  o8 = -\n       2\n\n  o8 : QQ")
	u.sees("o3 = {2, 3}", "o4 : QQ", "i5 : ").types("o7\r").sees("o5 = o7", "i6 : ")
	u.types("#{1,\r\t2,\r\t3}\r").sees("o6 = 3", "i7 : ") // a terminal without bracketed paste
	u.pastes("i1 = 2\ni1 : 5\n").sees("o8 = (5, 5)")
	u.neverSaw("error")
}

func TestLongLinesArriveWhole(t *testing.T) {
	t.Parallel()
	line := "0" + strings.Repeat("+1", 50000)
	u := atPrompt(t, t.TempDir())
	u.pastes(line).types("\r").sees("o1 = 50000", "i2 : ")
	u.types(line+"\r").sees("o2 = 50000", "i3 : ")
	u.types("print(6*7); sleep 1;\r").sees("42").pastes(line + "\n").sees("o5 = 50000")
	if size := len(u.output()); size > 20*len(line) {
		t.Errorf("three pastes of %d bytes drew %d", len(line), size)
	}
}

func TestLongLinesArriveWholeFromEmacs(t *testing.T) {
	t.Parallel()
	cmd := command(t, t.TempDir(), "--no-readline", "--print-width", "70")
	cmd.Path, cmd.Args = "/bin/sh", append([]string{"sh", "-c", `stty -echo; exec "$@"`, "sh"}, cmd.Args...)
	u := sitDown(t, cmd, 80).sees("i1 : ")
	u.types("0"+strings.Repeat("+1", 5000)+"\n").sees("o1 = 5000", "i2 : ")
	check(t, u.types("\x04").cmd.Wait())
}

func TestHistory(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	u := atPrompt(t, dir)
	u.types("1234 + 1\r").sees("i2 : ").types("(20 + -- twenty\r").sees("twenty\r\n").types("2)\r").sees("o2 = 22", "i3 : ")
	u.types("print(6*7); sleep 60\r").sees("42")
	check(t, u.cmd.Process.Kill())
	info, err := os.Stat(filepath.Join(dir, "m2lite", "history"))
	if err != nil || info.Mode().Perm() != 0o600 {
		t.Fatalf("got %v, %v", info, err)
	}
	u = atPrompt(t, dir)
	u.types("\x1b[A").sees("sleep 60").types("\x1b[A\r").sees("o1 = 22", "i2 : ")
	u.types("\x12234\r").sees("o2 = 1235")
}

func TestUnwritableHistoryIsNamed(t *testing.T) {
	t.Parallel()
	dir := folderWith(t, map[string]string{"m2lite": "a file in the folder's place"})
	sitDown(t, command(t, dir), 80).sees(filepath.Join(dir, "m2lite", "history"), "i1 : ").types("1+1\r").sees("o1 = 2")
}

func TestCtrlCAndProgress(t *testing.T) {
	t.Parallel()
	u := atPrompt(t, t.TempDir())
	u.types("kept = 41\r").sees("i2 : ").types("(1,\r").sees("(1,\r\n", "\x1b[?2004h").types("2\x03").sees("^C", "i2 : ")
	u.pastes("while true do 0\nkept = 0\n").sees("s: working").types("\x03").sees("\r\x1b[K", "interrupted", "i3 : ")
	u.types("kept + 1\r").sees("o3 = 42")
}

func TestProgressSaysWhatIsComputed(t *testing.T) {
	t.Parallel()
	u := atPrompt(t, t.TempDir())
	u.types("R = ZZ/101[x_1..x_14]; gb ideal apply(14, i -> random(3, R))\r").sees("s: ", "degree")
	u.types("\x03").sees("interrupted", "i3 : ").types("numgens R\r").sees("o3 = 14")
}

func TestNoProgressInAPipe(t *testing.T) {
	t.Parallel()
	output, err := command(t, t.TempDir(), "--silent", "-e", "sleep 2; exit 0").CombinedOutput()
	if len(output) > 0 || err != nil {
		t.Errorf("got %q, %v", output, err)
	}
}

func TestColour(t *testing.T) {
	t.Parallel()
	atPrompt(t, t.TempDir(), "NO_COLOR=").types("f(12)").sees("\x1b[1;4m(", "\x1b[33m12", "\x1b[1;4m)")
	atPrompt(t, t.TempDir()).types("1/0\r").sees("i2 : ").neverSaw("m1")
	dumb := atPrompt(t, t.TempDir(), "NO_COLOR=", "TERM=dumb").types("1/0\r").sees("i2 : ")
	dumb.types("(1,\r").sees("(1,\r\n     ")
	dumb.neverSaw("\x1b")
}

func TestWidthFollowsTheWindow(t *testing.T) {
	t.Parallel()
	u := atPrompt(t, t.TempDir()).types("printWidth\r").sees("o1 = 79", "i2 : ")
	check(t, pty.Setsize(u.tty, &pty.Winsize{Rows: 24, Cols: 200}))
	u.types("printWidth\r").sees("o2 = 199")
	sitDown(t, command(t, t.TempDir()), 0).sees("i1 : ").types("1+1\r").sees("o1 = 2")
}
