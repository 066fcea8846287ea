package lang

import (
	"strings"
	"testing"
)

func addSeeds(f *testing.F) {
	f.Helper()
	for _, seed := range []string{
		"R = QQ[x_1..x_3]/(x_1^2 - 1);\nf = (a, b) -> if a < b then {a} else <|b|>\n",
		"for i from 0x1F to 2.5e-3 when not p list i! do (break; continue 2;)",
		"try new T of U from symbol + then 1 else while a do b -- note\n-* long *-",
		`"a\n\101\u00e9" | ///b////c/// | “d” | xˆ2 − y∗z`,
		"#!/bin/m2lite\n(,1,,) ; L#?0 .? x ^* _* (*) @@ f",
	} {
		f.Add(seed)
	}
}

// FuzzTokens checks that the tokens cover any text, in order, with only blanks between them.
func FuzzTokens(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, text string) {
		end := 0
		for token := range Tokens(text) {
			if token.Start < end || token.End <= token.Start || strings.TrimFunc(text[end:token.Start], isBlank) != "" {
				t.Fatalf("the token %+v follows offset %d", token, end)
			}
			end = token.End
		}
		if rest := strings.TrimFunc(text[end:], isBlank); rest != "" {
			t.Fatalf("%q is in no token", rest)
		}
	})
}

// FuzzStatements checks that reading always advances, and that what parsed once parses alone too.
func FuzzStatements(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, text string) {
		source := &Source{Name: "fuzz", Text: text}
		for offset := 0; offset < len(text); {
			statement, err := Next(source, offset)
			if statement.End <= offset || statement.End > len(text) {
				t.Fatalf("the statement at %d ends at %d", offset, statement.End)
			}
			if err != nil && !strings.HasPrefix(err.Error(), "fuzz:") {
				t.Fatalf("the error %q has no place", err)
			}
			if statement.Body != nil {
				alone, err := Next(&Source{Text: " " + text[offset:statement.End]}, 0)
				if offset > 0 && (err != nil || spell(alone.Body) != spell(statement.Body)) {
					t.Fatalf("%q reads differently alone: %v", text[offset:statement.End], err)
				}
			}
			offset = statement.End
		}
	})
}

// FuzzFollower checks that a Follower waits for just the lines of a statement.
func FuzzFollower(f *testing.F) {
	addSeeds(f)
	f.Add("f(\"a\\\n\\\"\n\", ///\n\"////\n///, -*\n*\n-\n*- “\n”)\n2\n")
	f.Fuzz(func(t *testing.T, text string) {
		text += "\n"
		statement, err := Next(&Source{Text: text}, 0)
		if err != nil {
			return
		}
		var follower Follower
		read := 0
		for line := range strings.Lines(text) {
			read += len(line)
			if waiting := follower.Waiting(text[:read]); waiting != (read < statement.End) {
				t.Fatalf("waiting is %v after %q", waiting, text[:read])
			} else if !waiting {
				return
			}
		}
	})
}
