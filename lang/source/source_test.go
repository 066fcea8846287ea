package source

import (
	"io"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestDecodeGivesTheCleanText(t *testing.T) {
	const clean = "x = 1 -- Gröbner\n\ny = 2\nx + y"
	encodings := map[string]encoding.Encoding{
		"UTF-8":              unicode.UTF8,
		"UTF-8 with mark":    unicode.UTF8BOM,
		"UTF-16LE":           unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":           unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-16LE with mark": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE with mark": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-32LE with mark": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE with mark": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		"Latin-1":            charmap.ISO8859_1,
	}
	for name, enc := range encodings {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			saved, err := enc.NewEncoder().String(strings.ReplaceAll(clean, "\n", end))
			if err != nil {
				t.Fatal(err)
			}
			if got := Decode([]byte(saved)); got != clean {
				t.Errorf("%s with %q: got %q", name, end, got)
			}
		}
	}
}

func TestAStrayByteLeavesTheRestOfItsLine(t *testing.T) {
	if got := Decode([]byte("α = 1 -- caf\xe9")); got != "α = 1 -- café" {
		t.Errorf("got %q", got)
	}
}

func TestReadLineDoesNotWaitForTheNextLine(t *testing.T) {
	in, out := io.Pipe()
	lines := NewReader(in)
	for typed, want := range map[string]string{"\n": "\n", "1\n": "1\n", "x\r\n": "x\n"} {
		go func() { _, _ = io.WriteString(out, typed) }()
		if got, err := NewReader(in).ReadLine(); got != want || err != nil {
			t.Errorf("%q: got %q, %v", typed, got, err)
		}
	}
	if err := out.Close(); err != nil {
		t.Fatal(err)
	}
	if _, err := lines.ReadLine(); err != io.EOF { //nolint:errorlint // ReadLine promises io.EOF itself
		t.Errorf("after the end: %v", err)
	}
}

func TestReadFileNamesThePath(t *testing.T) {
	path := filepath.Join(t.TempDir(), "thèse finale.m2")
	if _, err := ReadFile(path); err == nil || !strings.Contains(err.Error(), path) {
		t.Errorf("got %v", err)
	}
}
