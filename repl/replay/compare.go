package replay

import (
	"fmt"
	"regexp"
	"strings"
)

// A Tally counts the outputs of a transcript by how the fresh ones compare.
type Tally struct {
	Same, Differ, SeedDependent int
}

func (t Tally) String() string {
	return fmt.Sprintf("%d same, %d differ, %d depend on the seed", t.Same, t.Differ, t.SeedDependent)
}

type verdict string

const (
	same          verdict = "is the same"
	differs       verdict = "differs from the transcript"
	seedDependent verdict = "depends on the seed"
)

func (t *Tally) add(v verdict) {
	switch v {
	case same:
		t.Same++
	case differs:
		t.Differ++
	case seedDependent:
		t.SeedDependent++
	}
}

// A finding is the verdict on one output of the transcript.
type finding struct {
	what    string // "o3", "the class of o3", ...
	verdict verdict
}

var (
	exact   = regexp.MustCompile(`^(true|false|-?\d+)$`)
	verbose = regexp.MustCompile(`Verbose\s*=>\s*true`)
)

// compare judges each output that the step shows against the fresh lines.
// An output that the transcript leaves out is not judged, unless it is an error.
func compare(step Step, freshLines []string, randomDrawn bool) []finding {
	fresh := parseOutput(freshLines, output{})
	shown := parseOutput(step.Output, fresh)
	var findings []finding
	if shown.failed != fresh.failed {
		return []finding{{"the outcome", differs}}
	} else if shown.failed {
		findings = append(findings, finding{"the error", same})
	}
	judge := func(what string, want, got block, byChance bool) {
		switch {
		case want.sameAs(got):
			findings = append(findings, finding{what, same})
		case byChance && (want.baseline > 0 || !exact.MatchString(want.byRows())):
			findings = append(findings, finding{what, seedDependent})
		default:
			findings = append(findings, finding{what, differs})
		}
	}
	if shown.printed.byRows() != "" && !verbose.MatchString(step.Input) {
		judge("the printed text", shown.printed, fresh.printed, randomDrawn)
	}
	for _, want := range shown.blocks {
		got, present := fresh.find(want.label)
		if name, isClass := strings.CutSuffix(want.label, " :"); isClass {
			judge("the class of "+name, want, got, false)
		} else {
			judge(strings.TrimSuffix(want.label, " ="), want, got, randomDrawn && present)
		}
	}
	return findings
}
