package tests

import (
	"strings"
	"testing"

	"m2lite/repl"
)

func TestALimitCostsOneStatement(t *testing.T) {
	t.Parallel()
	const deep = "L = (); for i to 600000 do L = 1:L; "
	for statement, want := range map[string]string{
		`value concatenate(300000:"(", "1", 300000:")")`: "nested more than",
		"f = n -> 1 + f(n+1); f 1":                       "recursion limit",
		"2^(2^40)":                                       "bits, and the limit is",
		"toList(1..10^12)":                               "items that are allowed",
		"random(R^1000000, R^1000000)":                   "entries; the limit is",
		"x^(2^40)":                                       "monomial overflow",
		"minors(20, random(R^40, R^40))":                 "chooseGoodMinors",
		deep + "matrix L":                                "recursion limit",
		deep + "deepSplice L":                            "nested more than",
		deep + "texMath L":                               "nested too deeply",
	} {
		session := newSession(t, repl.Config{})
		if _, err := session.Eval(deadline(t), "R = ZZ/101[x]; kept = x + 1;\n"+statement); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %.200v, want %q", statement, err, want)
		}
		if output, err := session.Eval(deadline(t), "print kept"); output != "x + 1\n" {
			t.Errorf("after %s: %q, %v", statement, output, err)
		}
	}
}
