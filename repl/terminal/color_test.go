package terminal

import (
	"regexp"
	"testing"
)

func TestBracketsAt(t *testing.T) {
	for _, c := range []struct {
		text                 string
		cursor, open, closed int
	}{
		{"f(a, {b})", 9, 1, 8},
		{"f(a, {b})", 8, 5, 7}, // the bracket just typed comes first
		{"f(a, {b})", 1, 1, 8},
		{"f(a, {b})", 3, -1, -1},
		{`(")")`, 0, 0, 4},
		{"(a]", 3, -1, -1},
		{")", 1, -1, -1},
	} {
		if open, closed := bracketsAt(c.text, c.cursor); open != c.open || closed != c.closed {
			t.Errorf("%s at %d: got %d, %d", c.text, c.cursor, open, closed)
		}
	}
}

func TestPaintAddsOnlyColour(t *testing.T) {
	t.Setenv("NO_COLOR", "")
	const text = "if α then ideal(x, \"y\") -- é\n2 € \"open"
	painted := newPalette().paint(text, 0)
	if plain := regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAllString(painted, ""); painted == text || plain != text {
		t.Errorf("got %q", painted)
	}
}
