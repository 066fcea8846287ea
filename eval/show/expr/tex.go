package expr

import (
	"fmt"
	"strings"
)

// EscapeTeX returns text in which no character has a meaning to TeX.
func EscapeTeX(text string) string {
	var b strings.Builder
	for i := range len(text) {
		if c := text[i]; strings.IndexByte(`"#$%&<>\^_{|}~`, c) >= 0 {
			fmt.Fprintf(&b, `{\char %d}`, c)
		} else {
			b.WriteByte(c)
		}
	}
	return b.String()
}

// groupDigits puts a thin space between the thousands of an integer.
func groupDigits(integer string) string {
	var b strings.Builder
	for i := range len(integer) {
		if i > 0 && integer[i-1] != '-' && (len(integer)-i)%3 == 0 {
			b.WriteString(`\,`)
		}
		b.WriteByte(integer[i])
	}
	return b.String()
}
