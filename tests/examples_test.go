package tests

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"m2lite/repl"
	"m2lite/repl/replay"
)

func TestExampleScripts(t *testing.T) {
	eachFile(t, "../examples/*.m2", runScript)
}

func TestPaperTranscriptsReplay(t *testing.T) {
	eachFile(t, "../examples/*.txt", func(t *testing.T, path string) {
		for seed := range 4 {
			var out strings.Builder
			player := replay.NewPlayer(repl.Config{Stdout: &out, Stderr: &out})
			if err := player.Session.Exec(deadline(t), fmt.Sprintf("setRandomSeed %d; R = QQ[x,y]", seed)); err != nil {
				t.Fatal(err)
			}
			tally, err := player.Play(deadline(t), replay.Read(readFile(t, path)))
			if err != nil || tally.Differ > 0 || tally.Same == 0 {
				t.Errorf("seed %d: %v, %v\n%s", seed, tally, err, out.String())
			}
		}
	})
}

var sessionBlock = regexp.MustCompile("(?s)```text\n(i\\d+ : .*?)```")

// The tutorial's blocks are one session. Each must be what its own input prints.
func TestTutorial(t *testing.T) {
	const path = "../docs/tutorial.md"
	var out strings.Builder
	session := newSession(t, repl.Config{Stdout: &out, Stderr: &out, PrintWidth: 79})
	blocks := 0
	fresh := sessionBlock.ReplaceAllStringFunc(readFile(t, path), func(block string) string {
		blocks++
		out.Reset()
		input := inputOf(sessionBlock.FindStringSubmatch(block)[1])
		if err := session.Run(deadline(t), repl.NewPipe(strings.NewReader(input), &out, true)); err != nil {
			t.Fatal(err)
		}
		return "```text\n" + normalized(out.String()) + "```"
	})
	if blocks == 0 {
		t.Fatal("the tutorial has no session")
	}
	checkFile(t, path, fresh)
}
