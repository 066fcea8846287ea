package regex

import "testing"

func TestReplace(t *testing.T) {
	for _, c := range [][4]string{
		{`(\w+) (\w+)`, `\u$2 \U\1\E!`, "lead term", "Term LEAD!"},
		{`\<x\>`, "y", "x xx x", "y xx y"},
		{`^`, "> ", "a\nb", "> a\n> b"},
		{`[[:digit:]\<]+`, "[$&]", "é12<", "é[12<]"},
		{`a(?=b)`, `\\`, "aab", `a\b`},
	} {
		re, err := Compile(c[0])
		if err != nil {
			t.Fatal(err)
		}
		if got, err := re.Replace(c[1], c[2]); got != c[3] || err != nil {
			t.Errorf("%q: got %q, %v", c, got, err)
		}
	}
	if _, err := Compile("("); err == nil {
		t.Error("an open parenthesis compiled")
	}
}
