package replay

import (
	"reflect"
	"strings"
	"testing"

	"m2lite/repl"
)

func TestRead(t *testing.T) {
	const transcript = `Some words of the paper.
  i3 :  L = {1,
+2,
         3}
  o3 = {1, 2, 3}
i5` + "\u00a0:\u00a0" + `1 +
     2
+ 4
i6 : -- nothing yet
     x
i7 : (1,
i8 : `
	want := []Step{
		{3, 2, " L = {1,\n+2,\n  3}", []string{"  o3 = {1, 2, 3}"}},
		{5, 6, "1 +\n2", []string{"+ 4"}},
		{6, 9, "-- nothing yet\nx", []string{}},
		{7, 11, "(1,", []string{}},
	}
	if got := Read(transcript); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %#v\nwant %#v", got, want)
	}
}

func TestCompare(t *testing.T) {
	const (
		polynomial = "\n      2\no1 = x  + y\n\no1 : R\n"
		matrix     = "\no1 = | 1 2 |\n     | 3 4 |\n\n             2       2\no1 : Matrix R  <--- R\n"
		fraction   = "\n     1\no1 = -\n     2\n\no1 : QQ\n"
		failure    = "stdio:1:2:(3): error: division by zero\n"
	)
	for name, c := range map[string]struct {
		shown, fresh string
		drawn        bool
		want         Tally
	}{
		"indented":             {"        2\n  o1 = x  + y\n  \n  o1 : R", polynomial, false, Tally{Same: 2}},
		"blanks collapsed":     {"2\no1 = x + y\no1 : R", polynomial, false, Tally{Same: 2}},
		"exponent moved":       {"          2\no1 = x + y", polynomial, false, Tally{Differ: 1}},
		"wrapped":              {"      2\no1 = x  +\n     ------------\n     y", polynomial, false, Tally{Same: 1}},
		"typeset minus":        {"o1 = −3", "\no1 = -3\n", false, Tally{Same: 1}},
		"left out":             {"", polynomial, false, Tally{}},
		"class only":           {"        2   2\no1 : Matrix R <--- R", matrix, false, Tally{Same: 1}},
		"no blank lines":       {"o1 = | 1 2 |\n     | 3 4 |\n              2       2\no1 : Matrix R  <--- R", matrix, false, Tally{Same: 2}},
		"denominator":          {"     1\no1 = -\n     2\no1 : QQ", fraction, false, Tally{Same: 2}},
		"other value":          {"o1 = x\no1 : R", polynomial, false, Tally{Same: 1, Differ: 1}},
		"other value by luck":  {"o1 = x\no1 : R", polynomial, true, Tally{Same: 1, SeedDependent: 1}},
		"integer, after luck":  {"o1 = 4", "\no1 = 3\n", true, Tally{Differ: 1}},
		"Boolean, after luck":  {"o1 = true", "\no1 = false\n", true, Tally{Differ: 1}},
		"class, after luck":    {"             3       2\no1 : Matrix R  <--- R", matrix, true, Tally{Differ: 1}},
		"no value, after luck": {"o1 = {1}", "", true, Tally{Differ: 1}},
		"timings":              {"  -- 0.2 seconds elapsed;\no1 = 3", "     -- used 1e-5 seconds\n\no1 = 3\n", false, Tally{Same: 1}},
		"verbose lines":        {"someFunction: step 1\no1 = 3", "someFunction: step 2\n\no1 = 3\n", false, Tally{Same: 1}},
		"printed":              {"dim: 2\no1 = 3", "dim: 1\n\no1 = 3\n", false, Tally{Same: 1, Differ: 1}},
		"new error":            {"", failure, true, Tally{Differ: 1}},
		"lost error":           {failure, "", false, Tally{Differ: 1}},
		"error reworded":       {"stdio:7:1:(3):[1]: error: oops", failure, false, Tally{Same: 1}},
	} {
		var got Tally
		for _, f := range compare(Step{Output: strings.Split(c.shown, "\n")}, strings.Split(c.fresh, "\n"), c.drawn) {
			got.add(f.verdict)
		}
		if got != c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestPlayKeepsTheNumbers(t *testing.T) {
	var out strings.Builder
	tally, err := NewPlayer(repl.Config{Stdout: &out, Stderr: &out}).Play(t.Context(), Read(`
i4 : a = 2; a + 1
o5 = 3
i9 : o5^2
o9 = 10
i10 : {random 1000}
o10 = {1000}
i11 : restart
i1 : a
o1 = a
`))
	if want := (Tally{Same: 2, Differ: 1, SeedDependent: 1}); err != nil || tally != want {
		t.Errorf("got %v, %v; want %v", tally, err, want)
	}
	if want := "i9 : o5^2\n\no9 = 9\n\n-- replay: o9 differs from the transcript (line 4)\n"; !strings.Contains(out.String(), want) {
		t.Errorf("%s\nlacks\n%s", out.String(), want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("  i3 : f(1,\n2)\n        2\n  o3 = x  + y\n  ------------\n  z\n\n  o3 : R\ni4 : \"a\nb\"\n-- used 1 seconds\n")
	f.Add("i1\u00a0: 1/0\nstdio:1:2:(3): error: no\ni2 : -* x\n\n\n\n\n\n\n\n\n*- (\n)\no2 = −1\n")
	f.Fuzz(func(t *testing.T, transcript string) {
		lines, previous := strings.Split(transcript, "\n"), 0
		for _, step := range Read(transcript) {
			if step.Line <= previous || !prompt.MatchString(lines[step.Line-1]) {
				t.Errorf("a step at line %d, after one at line %d", step.Line, previous)
			}
			previous = step.Line + strings.Count(step.Input, "\n") + len(step.Output)
			for _, finding := range compare(step, step.Output, false) {
				if finding.verdict != same {
					t.Errorf("%s differs from itself", finding.what)
				}
			}
			compare(step, lines, true)
		}
	})
}

func TestPlayerWithoutOutput(t *testing.T) {
	tally, err := NewPlayer(repl.Config{}).Play(t.Context(), Read("i1 : 1+1\no1 = 2\ni2 : 1/0\no2 = 0\n"))
	if want := (Tally{Same: 1, Differ: 1}); err != nil || tally != want {
		t.Errorf("got %v, %v; want %v", tally, err, want)
	}
}
