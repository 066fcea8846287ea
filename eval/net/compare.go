package net

import (
	"cmp"
	"slices"
	"strings"
)

// Compare orders nets by height, and then by their rows from the top.
func Compare(a, b Net) int {
	return cmp.Or(cmp.Compare(a.height, b.height), slices.CompareFunc(a.rows, b.rows, CompareText))
}

// CompareText orders strings as Macaulay2 does: punctuation comes before digits
// and digits before letters, a longer run of digits is larger, and case only
// breaks ties.
func CompareText(a, b string) int {
	for i := 0; i < len(a) && i < len(b); i++ {
		if c := cmp.Compare(collate(a[i]), collate(b[i])); c != 0 {
			return c
		}
		if isDigit(a[i]) {
			x, y := digitsAt(a, i), digitsAt(b, i)
			if c := cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(x, y)); c != 0 {
				return c
			}
			i += len(x) - 1
		}
	}
	return cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b))
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func digitsAt(s string, start int) string {
	end := start
	for end < len(s) && isDigit(s[end]) {
		end++
	}
	return s[start:end]
}

func collate(c byte) int {
	const digits, letters = 256, 512
	switch lower := c | 0x20; {
	case isDigit(c):
		return digits
	case 'a' <= lower && lower <= 'z':
		return letters + int(lower)
	}
	return int(int8(c))
}
