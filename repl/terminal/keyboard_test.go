package terminal

import (
	"io"
	"slices"
	"strings"
	"testing"
)

func TestKeyboard(t *testing.T) {
	const pasted = "\a" + string(pasteKey)
	long := strings.Repeat("x+", 5000) + "1"
	for _, c := range []struct {
		name, typed, keys string
		pastes            []string
	}{
		{"a typed line", "1+1\r\n", "1+1\r", nil},
		{"Delete, Home and Alt-Enter", "\x1b[3~\x1b[1~\x1b\r", string(deleteKey) + "\x01" + string(lineBreak), nil},
		{"a paste among keys", "a" + pasteStart + "b\tc\x00" + pasteEnd + "d", "a" + pasted + "d", []string{"b\tc"}},
		{"pasted lines are entered", pasteStart + "1\r\n2\r3" + pasteEnd, pasted + "\r", []string{"1\n2\n3"}},
		{"lines without brackets", "1\r2\r", pasted + "\r", []string{"1\n2\n"}},
		{"a paste longer than one read", pasteStart + long + pasteEnd, pasted, []string{long}},
	} {
		k := newKeyboard(strings.NewReader(c.typed), nil)
		keys, err := io.ReadAll(k)
		var pastes []string
		for len(k.pastes) > 0 {
			pastes = append(pastes, <-k.pastes)
		}
		if err != nil || string(keys) != c.keys || !slices.Equal(pastes, c.pastes) {
			t.Errorf("%s: got keys %.60q, pastes %.60q, %v", c.name, keys, pastes, err)
		}
	}
}
