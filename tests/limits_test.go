package tests

import (
	"os/exec"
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
		"S = QQ[t]; (2_S)^(2^30)":                        "over 2^24 bits",
		"S = QQ[t]; (3/5*t)^(2^22)":                      "both numerator and denominator",
		"S = QQ[t]; (t+1)^(2^30)":                        "over 2^24 bits",
		"S = QQ[t]; f = 4*t; while true do f = f*f":      "over 2^24 bits",
		"S = QQ[t]/(t^2-4); t^(2^40)":                    "over 2^24 bits",
		"S = QQ[t]; sub(t^(2^30), t => 3)":               "over 2^24 bits",
		"S = frac(QQ[t]); (2/t)^(2^30)":                  "over 2^24 bits",
		"QQ[s, t, Degrees => {{1, 2^62}, {1, 0}}]":       "less than 2^31",
		"QQ[s, t, u, v, Degrees => {{2^29, -1}, {1 - 2^29, 1}, {0, 1}, {1, 9}}]": "less than 2^31",
		"QQ[s_1..s_20000, 20000]":                         "32768 variables",
		"part(0, {2^62}, x^4)":                            "less than 2^31",
		"homogenize(x^4 + 1, x, {2^62})":                  "less than 2^31",
		"R^{2^62} ** R^{2^62}":                            "less than 2^31",
		"map(R^1, R^1, 0, Degree => 2^62)":                "less than 2^31",
		"(res coker vars R)[2^63-1]":                      "homological degree",
		"R^1[-2^63]":                                      "homological degree",
		"(id_(R^1[2^31-1]))[1]":                           "homological degree",
		"C = R^1[0]; map(C, C, i -> 0, Degree => 2^63-1)": "homological degree",
		"R^1[2^30] ++ R^1[0]":                             "a complex may have",
		"sum map(R^1[2^30], R^1[0], i -> 0)":              "a complex may have",
		"(betti res coker vars R)[-2^63]":                 "below 2^31",
		"(betti res coker vars R)(-2^63)":                 "below 2^31",
		"(R^2)^**(-2^63)":                                 "tensor power",
		"GF(3^100000)":                                    "prime below 2^31",
		deep + "matrix L":                                 "recursion limit",
		deep + "deepSplice L":                             "nested more than",
		deep + "texMath L":                                "nested too deeply",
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

// The memory limit belongs to the process, so each case has one of its own.
func TestRunningOutOfMemoryCostsOneStatement(t *testing.T) {
	t.Parallel()
	command := buildCommand(t)
	for _, statement := range []string{
		"R = ZZ/101[vars(0..25)]; (sum gens R)^50",
		"R = ZZ/101[t]; f = 1 + t; for i from 1 do f = f + t^(2^i)*f",
		"R = QQ[t]; (t + 1)^1000000",
		"QQ[Variables => 30000]",
	} {
		run := exec.CommandContext(deadline(t), command, "--max-memory", "60M")
		run.Stdin = strings.NewReader("kept = 42;\n" + statement + "\nkept\n")
		output, err := run.CombinedOutput()
		if text := string(output); err != nil || !strings.Contains(text, "out of memory") || !strings.Contains(text, "= 42\n") {
			t.Errorf("%s: %v\n%.500s", statement, err, text)
		}
	}
}
