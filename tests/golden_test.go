package tests

import (
	"flag"
	"os/exec"
	"strings"
	"testing"

	"m2lite/repl"
	"m2lite/tests/internal/differential"
)

var fromMacaulay2 = flag.Bool("m2", false, "run the transcripts of golden/ in Macaulay2 instead of m2lite")

// The transcripts of golden/ are what Macaulay2 prints, but for the wording of errors.
func TestGolden(t *testing.T) {
	eachFile(t, "golden/*.txt", func(t *testing.T, path string) {
		input := inputOf(readFile(t, path))
		var fresh string
		if *fromMacaulay2 {
			fresh = typeIntoMacaulay2(t, input)
		} else {
			fresh = typeInto(t, input, 0)
		}
		checkFile(t, path, normalized(withoutErrorWording(fresh)))
	})
}

// The transcripts of golden/own pin m2lite's own errors, choices and corrections.
func TestGoldenOwn(t *testing.T) {
	eachFile(t, "golden/own/*.txt", func(t *testing.T, path string) {
		checkFile(t, path, normalized(typeInto(t, inputOf(readFile(t, path)), 0)))
	})
}

// The scripts of scripts/ assert their own results.
func TestScripts(t *testing.T) {
	eachFile(t, "scripts/*.m2", runScript)
}

func runScript(t *testing.T, path string) {
	t.Helper()
	var out strings.Builder
	session := newSession(t, repl.Config{Stdout: &out, Stderr: &out})
	if err := session.Load(deadline(t), path); err != nil {
		session.Report(err)
		t.Error(out.String())
	}
}

func typeIntoMacaulay2(t *testing.T, input string) string {
	t.Helper()
	cmd := exec.CommandContext(deadline(t), macaulay2(t), differential.Flags()...)
	cmd.Stdin = strings.NewReader(input)
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v after\n%s", err, output)
	}
	return string(output)
}
