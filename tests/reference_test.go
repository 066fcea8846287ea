package tests

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"m2lite/eval"
	"m2lite/eval/builtin"
	"m2lite/eval/manual"
	"m2lite/lang"
	"m2lite/repl"
)

func TestReferenceIsFresh(t *testing.T) {
	const folder = "../docs/reference"
	if *update {
		if err := errors.Join(os.RemoveAll(folder), os.MkdirAll(folder, 0o755)); err != nil {
			t.Fatal(err)
		}
	}
	pages := manual.Pages(builtin.Library())
	for name, page := range pages {
		checkFile(t, filepath.Join(folder, name), page)
	}
	if files, err := os.ReadDir(folder); err != nil || len(files) != len(pages) {
		t.Errorf("%s has %d files for %d pages (%v)", folder, len(files), len(pages), err)
	}
}

func TestHelpExamplesRun(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, e := range builtin.Library().Entries() {
		if e.Example == "" {
			continue
		}
		t.Run(e.Name, func(t *testing.T) {
			output, err := newSession(t, repl.Config{}).Eval(deadline(t), e.Example)
			if _, exited := errors.AsType[*repl.ExitError](err); err != nil && !exited && !errors.Is(err, repl.ErrRestart) {
				t.Errorf("%s\n%s%v", e.Example, output, err)
			}
		})
	}
}

func TestDeclarationsAreWhole(t *testing.T) {
	library := builtin.Library()
	for _, conflict := range library.Conflicts() {
		t.Error(conflict)
	}
	options := map[string]bool{} // these are described with their functions
	for _, e := range library.Entries() {
		for _, o := range e.Options {
			options[o.Name] = true
		}
	}
	for _, e := range library.Entries() {
		switch {
		case e.Kind == eval.OperatorEntry && lang.IsName(e.Name):
			t.Errorf("%s has forms but is not declared", e.Name)
		case e.Kind != eval.OperatorEntry && e.Help == "" && !options[e.Name]:
			t.Errorf("%s has no help", e.Name)
		case e.Kind == eval.FunctionEntry && e.Example == "":
			t.Errorf("%s has no example", e.Name)
		case e.Kind == eval.FunctionEntry && len(e.Signatures) == 0:
			t.Errorf("%s has no form", e.Name)
		}
		for i, s := range e.Signatures {
			if s.Help == "" {
				t.Errorf("a form of %s has no help", e.Name)
			}
			if slices.ContainsFunc(e.Signatures[:i], func(earlier eval.Signature) bool { return slices.Equal(earlier.Classes, s.Classes) }) {
				t.Errorf("%s has two forms for the same classes, of which one is %q", e.Name, s.Help)
			}
		}
	}
}

func TestEveryNameOfTheSubsetHasHelp(t *testing.T) {
	for line := range strings.Lines(readFile(t, "vocabulary.txt")) {
		if strings.ContainsAny(line[:1], "#[") {
			continue
		}
		for name := range strings.FieldsSeq(line) {
			if _, found := manual.Help(builtin.Library(), name, 80); !found {
				t.Errorf("%s is not declared", name)
			}
		}
	}
}
