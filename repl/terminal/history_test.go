package terminal

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// Users keep their history, so every later release must read these bytes.
const storedHistory = `"R = QQ[x,y]"
"f = n -> (\n\tn + 1)"
"\"α\" | \"\\\\\" -- \xe9"
`

var storedEntries = []string{"R = QQ[x,y]", "f = n -> (\n\tn + 1)", `"α" | "\\" -- ` + "\xe9"}

func historyFile(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "history")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func checkEntries(t *testing.T, path string, want []string) {
	t.Helper()
	if got, err := readHistory(path); err != nil || !slices.Equal(got, want) {
		t.Errorf("read %.300q, %v; want %.300q", strings.Join(got, "|"), err, strings.Join(want, "|"))
	}
}

func TestHistoryFormat(t *testing.T) {
	checkEntries(t, historyFile(t, storedHistory), storedEntries)
	checkEntries(t, historyFile(t, strings.ReplaceAll(storedHistory, "\n", "\r\n")), storedEntries)

	path := filepath.Join(t.TempDir(), "new folder", "history")
	checkEntries(t, path, nil)
	for _, entry := range storedEntries {
		if err := appendHistory(path, entry); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(path); err != nil || string(got) != storedHistory {
		t.Errorf("wrote %q, %v", got, err)
	}
}

func TestADamagedEntryCostsOnlyItself(t *testing.T) {
	path := historyFile(t, "\"1\"\nnot quoted\n\n\"2\"\n\"cut sh")
	if err := appendHistory(path, "3"); err != nil {
		t.Fatal(err)
	}
	checkEntries(t, path, []string{"1", "2", "3"})
}

func TestTheLatestEntriesAreRecalled(t *testing.T) {
	var text strings.Builder
	var entries []string
	for i := range recalled + 10 {
		entries = append(entries, strconv.Itoa(i))
		text.WriteString(`"` + entries[i] + "\"\n")
	}
	checkEntries(t, historyFile(t, text.String()), entries[10:])
}
