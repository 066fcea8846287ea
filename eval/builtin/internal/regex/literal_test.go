package regex

import (
	"slices"
	"testing"
)

func TestLiteralSearchAgreesWithTheEngine(t *testing.T) {
	for _, pattern := range []string{"a", "aa", "aba", ", ", "é", "\n", "#", "z"} {
		fast, err := Compile(pattern)
		if err != nil || fast.literal == "" {
			t.Fatalf("%q is not searched for literally (%v)", pattern, err)
		}
		for _, limit := range []int{-1, 1, 2} {
			const text = "aaaaa, ababa é#\r\n, é\na"
			got, _ := fast.Find(text, limit)
			want, _ := (&Regex{re: fast.re}).Find(text, limit)
			if !slices.EqualFunc(got, want, slices.Equal) {
				t.Errorf("%q, limit %d: got %v, want %v", pattern, limit, got, want)
			}
		}
	}
}
