package terminal

import (
	"slices"
	"testing"
)

func TestTranscriptFilter(t *testing.T) {
	lines := []string{"i1 : x^2", "", "      2", "o1 = x", "o1 : R", "i2 : i3", "i3 : I"}
	for _, c := range []struct {
		name   string
		pasted bool
		want   []string
	}{
		{"pasted", true, []string{"x^2", "i3"}},
		{"typed", false, []string{"x^2", "", "      2", "o1 = x", "o1 : R", "i3", "i3 : I"}},
	} {
		filter := transcriptFilter{pasted: c.pasted}
		var got []string
		for _, line := range lines {
			if input, ok := filter.input(line, false, func(name string) bool { return name == "i3" }); ok {
				got = append(got, input)
			}
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}
