package repl

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func transcript(t *testing.T, config Config, input string) (string, error) {
	t.Helper()
	var out strings.Builder
	config.Stdout, config.Stderr = &out, &out
	err := New(config).Run(t.Context(), NewPipe(strings.NewReader(input), &out, true))
	return out.String(), err
}

func TestEchoIsMacaulay2s(t *testing.T) {
	for _, c := range []struct {
		config      Config
		input, want string
	}{
		{Config{}, "1+1", "\ni1 : 1+1\n\no1 = 2\n\ni2 : \n"},
		{Config{}, "\n2;(3+\n4)\n", "\ni1 : \n     2;(3+\n     4)\n\no2 = 7\n\ni3 : \n"},
		{Config{}, "end\n2\n", "\ni1 : end\n"},
		{Config{NoPrompts: true}, "(1+\n1)\n", "(1+\n1)\n\no1 = 2\n\n"},
	} {
		if got, err := transcript(t, c.config, c.input); got != c.want || err != nil {
			t.Errorf("%q: got %q, %v; want %q", c.input, got, err, c.want)
		}
	}
}

func TestAnErrorCostsOneStatement(t *testing.T) {
	got, err := transcript(t, Config{}, "a = 1\n1/0; a + 1\n3 )\na + 2\n{1,\n")
	for _, want := range []string{"stdio:2:2:(3): error: ", "o3 = 2", "stdio:3:3:(3): error: ", "o4 = 3", "stdio:5:1:(3): error: "} {
		if !strings.Contains(got, want) || err != nil {
			t.Errorf("%s(%v)\nlacks %q", got, err, want)
		}
	}
	if got, err := transcript(t, Config{StopOnError: true}, "1/0\n7\n"); err == nil || strings.Contains(got, "7") {
		t.Errorf("did not stop: %s", got)
	}
}

func TestExitEndsRun(t *testing.T) {
	_, err := transcript(t, Config{}, "exit 3\n")
	if exit, ok := errors.AsType[*ExitError](err); !ok || exit.Status != 3 {
		t.Errorf("got %v", err)
	}
}

func TestInputShowsItsFile(t *testing.T) {
	for text, want := range map[string]string{
		"1+1\n":      "\n\nii2 : 1+1\n\noo2 = 2\n\nii3 : \n\ni4 : \n",
		"1;\n1/0\n2": "called from stdio:1:1\n\ni4 : \n",
	} {
		path := filepath.Join(t.TempDir(), "a.m2")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if got, err := transcript(t, Config{}, fmt.Sprintf("input %q\n", path)); !strings.HasSuffix(got, want) || err != nil {
			t.Errorf("got %q, %v", got, err)
		}
	}
}

func TestStatementsOfManyLines(t *testing.T) {
	const n = 20000
	for input, want := range map[string]int{
		"#{\n" + strings.Repeat("1, -- (\n", n) + "symbol (}": n + 1,
		strings.Repeat("1 +\n", n) + "1":                      n + 1,
		"#\"" + strings.Repeat("(\n", 100) + "\"":             200,
		"#\"" + strings.Repeat("\\\"\n", n) + "\"":            2 * n,
		"#///" + strings.Repeat("\"\n", n) + "///":            2 * n,
		"-*" + strings.Repeat("*\n-", n) + "*- 3":             3,
		strings.Repeat("0 ^^\n", n) + "4":                     4,
		strings.Repeat("if false then 0 else\n", n/4) + "6":   6,
	} {
		if got, err := New(Config{}).Eval(t.Context(), input+"\n5"); got != fmt.Sprintf("\no1 = %d\n\no2 = 5\n", want) {
			t.Errorf("%.20q: got %q, %v", input, got, err)
		}
	}
}

func TestAMistakeInALaterLineCostsItsWholeStatement(t *testing.T) {
	got, _ := transcript(t, Config{NoPrompts: true}, "a = 1;\nf = () -> (\n1 ≤ 2;\na = 2;\n)\ng(≤\nprint(a + 10)\n")
	if !strings.HasSuffix(got, "\n11\n\n") || strings.Count(got, "error:") != 2 {
		t.Errorf("got\n%s", got)
	}
}

func TestInterruptKeepsTheWorkspace(t *testing.T) {
	var session *Session
	interrupting := false
	session = New(Config{Busy: func(busy bool) {
		if busy && interrupting {
			go session.Interrupt(ErrInterrupted)
		}
	}})
	if _, err := session.Eval(t.Context(), "kept = 41"); err != nil || session.Interrupt(ErrInterrupted) {
		t.Fatalf("an idle session was interrupted (%v)", err)
	}
	interrupting = true
	if _, err := session.Eval(t.Context(), "while true do try (while true do 0)"); !errors.Is(err, ErrInterrupted) {
		t.Errorf("got %v", err)
	}
	interrupting = false
	if got, err := session.Eval(t.Context(), "print(kept + 1)"); got != "42\n" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestComplete(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(os.Mkdir("rings", 0o700), os.WriteFile("rings/cusp.m2", nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	session := New(Config{})
	if err := session.Exec(t.Context(), "binomialTable = 1"); err != nil {
		t.Fatal(err)
	}
	for input, want := range map[string][]string{
		"1 + binomi":          {"binomial", "binomialTable"},
		"elapsedTimi":         {"elapsedTiming"},
		"random(QQ, Hei":      {"Height => "},
		"random(f(1,2),\nHei": {"Height => "},
		"f(1, Heigh":          {"Height"},
		`load "ri`:            {"rings/"},
		`load "rings/c`:       {`cusp.m2"`},
		"1 -- binomi":         nil,
		"binomi ":             nil,
	} {
		if _, got := session.Complete(input); !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", input, got, want)
		}
	}
}

func TestOutputsInsideInputGoByTheirLabels(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.m2")
	if err := os.WriteFile(path, []byte("1+1\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	got, err := transcript(t, Config{}, fmt.Sprintf("input %q\n(oo2, o2, oo)\n", path))
	if want := "o4 = (2, o2, 2)"; !strings.Contains(got, want) || err != nil {
		t.Errorf("%s(%v)\nlacks %q", got, err, want)
	}
}
