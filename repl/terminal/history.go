package terminal

import (
	"bytes"
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

// The history file has one entry a line, as a quoted string with Go's escapes.
// It is only ever appended to, so sessions can share it and a crash loses
// nothing. Lines of any other form are skipped.

// recalled is the number of entries that the arrow keys and Ctrl-R reach.
const recalled = 5000

// historyPath returns the file in the platform's folder for a program's state.
func historyPath() (string, error) {
	state := os.Getenv("XDG_STATE_HOME")
	if runtime.GOOS == "windows" {
		state = cmp.Or(state, os.Getenv("LocalAppData"))
	}
	if state == "" {
		home, err := os.UserHomeDir()
		if err != nil {
			return "", err
		}
		state = filepath.Join(home, ".local", "state")
		if runtime.GOOS == "darwin" {
			state = filepath.Join(home, "Library", "Application Support")
		}
	}
	return filepath.Join(state, "m2lite", "history"), nil
}

// readHistory returns the latest entries, oldest first.
func readHistory(path string) ([]string, error) {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	lines := bytes.Split(data, []byte("\n"))
	var entries []string
	for _, line := range lines[max(0, len(lines)-1-recalled):] {
		if entry, err := strconv.Unquote(strings.TrimSpace(string(line))); err == nil {
			entries = append(entries, entry)
		}
	}
	return entries, err
}

func appendHistory(path, entry string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	line := strconv.Quote(entry) + "\n"
	if endsMidLine(file) {
		line = "\n" + line
	}
	_, err = file.WriteString(line)
	return errors.Join(err, file.Close())
}

// endsMidLine reports whether a full disk cut the last entry short.
func endsMidLine(file *os.File) bool {
	info, err := file.Stat()
	if err != nil || info.Size() == 0 {
		return false
	}
	var last [1]byte
	_, err = file.ReadAt(last[:], info.Size()-1)
	return err == nil && last[0] != '\n'
}
