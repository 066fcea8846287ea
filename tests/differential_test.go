package tests

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"m2lite/tests/internal/differential"
)

var (
	programCount = flag.Int("programs", 60, "the number of random programs to compare with Macaulay2")
	firstSeed    = flag.Int("first", 1, "the seed of the first random program")
)

func TestDifferential(t *testing.T) {
	t.Parallel()
	reference, candidate := macaulay2(t), buildCommand(t)
	programs := make([]differential.Program, *programCount)
	for i := range programs {
		programs[i] = differential.Generate(*firstSeed + i)
	}
	var (
		mu                         sync.Mutex
		agreed, unanswered, faults int
	)
	t.Run("batch", func(t *testing.T) {
		for batch := range slices.Chunk(programs, 100) {
			t.Run("", func(t *testing.T) {
				t.Parallel()
				report, err := differential.Compare(t.Context(), reference, candidate, batch)
				if err != nil {
					t.Fatal(err)
				}
				for _, fault := range report.Faults {
					t.Errorf("\n%v", fault)
				}
				mu.Lock()
				defer mu.Unlock()
				agreed, unanswered, faults = agreed+report.Agreed, unanswered+report.Unanswered, faults+len(report.Faults)
			})
		}
	})
	t.Logf("%d programs: %d answers agree, %d differ, and Macaulay2 gave none to %d questions", len(programs), agreed, faults, unanswered)
	if len(programs) >= 20 && unanswered > (agreed+faults)/5 {
		t.Error("Macaulay2 refused too many questions for the comparison to mean much")
	}
}

// macaulay2 returns the reference interpreter, or skips the test.
func macaulay2(t *testing.T) string {
	t.Helper()
	path, err := exec.LookPath("M2")
	if err != nil {
		const notice = "Macaulay2 (M2) is not installed, so nothing is compared with it"
		// Without -v, go test hides all that a passing package prints.
		if terminal, err := os.OpenFile("/dev/tty", os.O_WRONLY, 0); err == nil && !testing.Verbose() {
			_, _ = fmt.Fprintf(terminal, "skipping %s: %s\n", t.Name(), notice)
			_ = terminal.Close()
		}
		t.Skip(notice)
	}
	return path
}

func buildCommand(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "m2lite")
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-o", path, "../cmd/m2lite").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return path
}
