package tests

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"m2lite/repl"
	"m2lite/repl/replay"
)

var update = flag.Bool("update", false, "rewrite the golden transcripts, the tutorial's outputs and docs/reference")

// patience ends a test that would otherwise hang.
const patience = 90 * time.Second

func deadline(t *testing.T) context.Context {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	t.Cleanup(cancel)
	return ctx
}

func newSession(t *testing.T, config repl.Config) *repl.Session {
	t.Helper()
	session := repl.New(config)
	t.Cleanup(func() {
		if err := session.Close(); err != nil {
			t.Error(err)
		}
	})
	return session
}

// typeInto returns the transcript of a fresh session that is piped the input.
func typeInto(t *testing.T, input string, printWidth int) string {
	t.Helper()
	var out strings.Builder
	session := newSession(t, repl.Config{Stdout: &out, Stderr: &out, PrintWidth: printWidth})
	err := session.Run(deadline(t), repl.NewPipe(strings.NewReader(input), &out, true))
	if _, exited := errors.AsType[*repl.ExitError](err); err != nil && !exited {
		t.Fatalf("%v after\n%s", err, out.String())
	}
	return out.String()
}

// inputOf returns what was typed in a transcript. Text without a prompt is all input.
func inputOf(transcript string) string {
	var input strings.Builder
	for _, step := range replay.Read(transcript) {
		input.WriteString(step.Input + "\n")
	}
	if input.Len() == 0 {
		return transcript
	}
	return input.String()
}

var (
	timing       = regexp.MustCompile(`-- (used )?[\d.e-]+ seconds`)
	trailing     = regexp.MustCompile(`(?m) +$`)
	lastPrompt   = regexp.MustCompile(`\ni\d+ :\s*$`)
	errorMessage = regexp.MustCompile(`(?m)^\S+:\d+:\d+:(\(\d+\):)?(\[\d+\]:)? ?error:.*(\n.+)*`)
)

// normalized leaves out of a transcript what varies or cannot be seen.
func normalized(transcript string) string {
	transcript = timing.ReplaceAllString(transcript, "-- ${1}0 seconds")
	transcript = lastPrompt.ReplaceAllString(trailing.ReplaceAllString(transcript, ""), "")
	return strings.Trim(transcript, "\n") + "\n"
}

func withoutErrorWording(transcript string) string {
	return errorMessage.ReplaceAllString(transcript, "[error]")
}

// eachFile runs a parallel subtest for every file that matches.
func eachFile(t *testing.T, pattern string, test func(t *testing.T, path string)) {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("nothing matches %s (%v)", pattern, err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), func(t *testing.T) {
			t.Parallel()
			test(t, path)
		})
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// checkFile compares a file with the fresh text, or rewrites it under -update.
func checkFile(t *testing.T, path, fresh string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(fresh), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if kept := readFile(t, path); kept != fresh {
		t.Errorf("%s differs; if the fresh text is right, run go test ./tests -update\n%s", path, differences(kept, fresh))
	}
}

var sectionStart = regexp.MustCompile(`(?m)^(i\d+ :|#+ )`)

// differences shows the first few prompts or headings under which two texts differ.
func differences(kept, fresh string) string {
	sections := func(text string) []string {
		return append(strings.Split(sectionStart.ReplaceAllString(text, "\x00$0"), "\x00"), "(the end)")
	}
	a, b := sections(kept), sections(fresh)
	var shown []string
	for i := 0; i < min(len(a), len(b)) && len(shown) < 5; i++ {
		if a[i] != b[i] {
			shown = append(shown, fmt.Sprintf("--- kept\n%.1500s\n+++ fresh\n%.1500s\n", strings.TrimSpace(a[i]), strings.TrimSpace(b[i])))
		}
	}
	return strings.Join(shown, "")
}
