package lang

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"
)

const rawDelimiter = "///"

func digitValue(r rune) int {
	switch {
	case isDigit(r):
		return int(r - '0')
	case 'a' <= r|0x20 && r|0x20 <= 'f':
		return int(r|0x20-'a') + 10
	}
	return 16
}

// radix returns the base of the number that text starts with.
func radix(text string) int {
	if len(text) < 3 || text[0] != '0' {
		return 10
	}
	var base int
	switch text[1] | 0x20 {
	case 'b':
		base = 2
	case 'o':
		base = 8
	case 'x':
		base = 16
	}
	if digitValue(rune(text[2])) >= base {
		return 10
	}
	return base
}

func numberLiteral(at At, text string) (Node, error) {
	base := radix(text)
	if base != 10 {
		text = text[2:]
	} else if strings.ContainsAny(text, ".peE") {
		return realLiteral(at, text)
	}
	if n, err := strconv.ParseInt(text, base, 64); err == nil {
		return &Integer{At: at, Small: n}, nil
	}
	n, _ := new(big.Int).SetString(text, base)
	return &Integer{At: at, Big: n}, nil
}

func realLiteral(at At, text string) (Node, error) {
	if mantissa, rest, found := strings.Cut(text, "p"); found {
		exponent := strings.TrimLeft(rest, "0123456789")
		if rest[:len(rest)-len(exponent)] != "53" {
			return nil, errors.New("real numbers have 53 bits of precision in m2lite")
		}
		text = mantissa + exponent
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return nil, errors.New("this real number is too large for machine precision")
	}
	return &Real{at, x}, nil
}

// rawString reads the ///string/// that text starts with. Inside it, a run of
// three or more slashes is shortened: an even run of 2n stands for n+1, and an
// odd run of 2n+3 stands for n and ends the string.
func rawString(text string) (contents string, length int, closed bool) {
	var b strings.Builder
	rest := text[len(rawDelimiter):]
	for {
		before, after, found := strings.Cut(rest, rawDelimiter)
		if !found {
			return "", len(text), false
		}
		rest = strings.TrimLeft(after, "/")
		extra := len(after) - len(rest)
		b.WriteString(before)
		if extra%2 == 0 {
			b.WriteString(after[:extra/2])
			return b.String(), len(text) - len(rest), true
		}
		b.WriteString(strings.Repeat("/", (extra+5)/2))
	}
}

func stringLiteral(text string) (string, error) {
	if text[0] == '/' {
		contents, _, _ := rawString(text)
		return contents, nil
	}
	_, first := utf8.DecodeRuneInString(text)
	_, last := utf8.DecodeLastRuneInString(text)
	rest := text[first : len(text)-last]
	var b strings.Builder
	for {
		before, after, found := strings.Cut(rest, `\`)
		b.WriteString(before)
		if !found {
			return b.String(), nil
		}
		length, err := unescape(&b, after)
		if err != nil {
			return "", err
		}
		rest = after[length:]
	}
}

// unescape writes what the escape at the start of text stands for, and returns its length.
func unescape(b *strings.Builder, text string) (int, error) {
	const letters, meanings = `ntrbf"\`, "\n\t\r\b\f\"\\"
	if i := strings.IndexByte(letters, text[0]); i >= 0 {
		b.WriteByte(meanings[i])
		return 1, nil
	}
	if text[0] == 'u' && len(text) >= 5 {
		if code, err := strconv.ParseUint(text[1:5], 16, 16); err == nil {
			b.WriteRune(rune(code))
			return 5, nil
		}
	}
	n, code := 0, 0
	for ; n < min(3, len(text)) && digitValue(rune(text[n])) < 8; n++ {
		code = 8*code + int(text[n]-'0')
	}
	if n == 0 {
		r, _ := utf8.DecodeRuneInString(text)
		return 0, fmt.Errorf(`unknown escape sequence: \%c`, r)
	}
	b.WriteByte(byte(code))
	return n, nil
}
