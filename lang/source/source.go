// Package source turns files as people save them into clean text: UTF-8
// without a byte-order mark, with "\n" at line ends.
//
// It is the one place where scripts, loaded files, piped input and transcripts
// are decoded. UTF-16 is recognized by its mark or by the zero bytes of its
// first character. A byte that is not valid UTF-8 is read as Windows-1252,
// which extends Latin-1.
package source

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\uFEFF"

// ReadFile returns the decoded text of a file. An error names the path.
func ReadFile(path string) (string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	return Decode(data), nil
}

// Decode returns the text that data stands for.
func Decode(data []byte) string {
	var text strings.Builder
	text.Grow(len(data))
	for lines := NewReader(bytes.NewReader(data)); ; {
		line, err := lines.ReadLine()
		if err != nil {
			return text.String()
		}
		text.WriteString(line)
	}
}

// A Reader decodes a stream line by line. It never waits for input beyond the
// line that it returns, so it can sit on a pipe that is fed by a person.
type Reader struct {
	in      *bufio.Reader
	started bool
	afterCR bool
}

// NewReader returns a Reader of in.
func NewReader(in io.Reader) *Reader {
	return &Reader{in: bufio.NewReader(in)}
}

// ReadLine returns the next line with its "\n", which only the last line may
// lack, and io.EOF after that.
func (r *Reader) ReadLine() (string, error) {
	if !r.started {
		r.started = true
		if wide := wideEncoding(r.in); wide != nil {
			r.in = bufio.NewReader(wide.NewDecoder().Reader(r.in))
		}
	}
	line, err := r.rawLine()
	if err != nil && (len(line) == 0 || !errors.Is(err, io.EOF)) {
		return "", err
	}
	// Files that were joined end to end have marks at the start of later lines too.
	line = bytes.TrimPrefix(line, []byte(byteOrderMark))
	return repaired(line), nil
}

// repaired reads each byte that is not part of a UTF-8 character as Windows-1252.
func repaired(line []byte) string {
	if utf8.Valid(line) {
		return string(line)
	}
	var text strings.Builder
	for len(line) > 0 {
		r, size := utf8.DecodeRune(line)
		if size == 1 {
			r = charmap.Windows1252.DecodeByte(line[0])
		}
		text.WriteRune(r)
		line = line[size:]
	}
	return text.String()
}

// rawLine reads through the next LF, CR or CRLF, and ends the line with LF.
func (r *Reader) rawLine() ([]byte, error) {
	var line []byte
	for {
		b, err := r.in.ReadByte()
		if err != nil {
			return line, err
		}
		secondHalf := r.afterCR && b == '\n'
		r.afterCR = b == '\r'
		switch {
		case secondHalf:
		case b == '\r' || b == '\n':
			return append(line, '\n'), nil
		default:
			line = append(line, b)
		}
	}
}

// wideEncoding returns the UTF-16 or UTF-32 encoding that in starts with, or nil.
func wideEncoding(in *bufio.Reader) encoding.Encoding {
	// One read only: asking for four bytes would block on a short first line.
	if _, err := in.Peek(1); err != nil {
		return nil
	}
	head, _ := in.Peek(min(4, in.Buffered()))
	switch {
	case len(head) < 2:
		return nil
	case string(head) == "\xff\xfe\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case string(head) == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case head[0] == 0xff && head[1] == 0xfe, head[0] != 0 && head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case head[0] == 0xfe && head[1] == 0xff, head[0] == 0 && head[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// HasLine reports whether ReadLine is sure to return without waiting.
func (r *Reader) HasLine() bool {
	buffered, _ := r.in.Peek(r.in.Buffered())
	return r.started && len(buffered) > 1 && bytes.IndexByte(buffered[1:], '\n') >= 0
}
