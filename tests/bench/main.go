// Bench times m2lite, beside Macaulay2 if that is installed, and prints the
// tables in Markdown. Run it in the repository, on a quiet machine:
//
//	go run ./tests/bench -run '^workloads/' -chart docs/performance.svg
//
// Each run is a fresh process with the seed 1, 2, ..., in which one statement is
// timed. A figure is the median of the runs. With -list it prints the names that
// -run can select: the workloads with their targets, every row of the figures of
// the FastMinors paper, other families of inputs, and growth with size.
//
// The exit status is 1 if m2lite fails or the two programs disagree.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"runtime"
	"time"
)

type settings struct {
	filter                  *regexp.Regexp
	runs, memory            int
	limit                   time.Duration
	ours, theirs, chartFile string
	list                    bool
}

func main() {
	s := settings{filter: regexp.MustCompile("")}
	installed, _ := exec.LookPath("M2")
	flag.Func("run", "time only the rows whose names match this `regexp`", func(pattern string) (err error) {
		s.filter, err = regexp.Compile(pattern)
		return err
	})
	flag.BoolVar(&s.list, "list", false, "print the names of the rows, and time nothing")
	flag.IntVar(&s.runs, "runs", 3, "runs of each row")
	flag.DurationVar(&s.limit, "limit", time.Minute, "time after which a run is stopped, and its row given up")
	flag.IntVar(&s.memory, "memory", 8, "`GiB` that a run may use")
	flag.StringVar(&s.ours, "m2lite", "", "the `program` to time; by default ./cmd/m2lite is built")
	flag.StringVar(&s.theirs, "m2", installed, "Macaulay2's `program`; empty to leave it out")
	flag.StringVar(&s.chartFile, "chart", "", "draw the workloads' times into this SVG `file`")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := s.run(ctx, os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (s settings) run(ctx context.Context, out io.Writer) error {
	tables, err := selectTables(s.filter)
	switch {
	case err != nil:
		return err
	case len(tables) == 0:
		return errors.New("no row has such a name; -list prints them")
	case s.runs < 1:
		return errors.New("-runs must be at least 1")
	}
	b := &bench{settings: s, out: out}
	if s.list {
		for _, t := range tables {
			for _, r := range t.rows {
				b.printf("%s/%s\n", t.name, r.name)
			}
		}
		return errors.Join(b.faults...)
	}
	if b.folder, err = os.MkdirTemp("", "m2lite-bench"); err != nil {
		return err
	}
	err = b.prepare(ctx)
	if err == nil {
		b.printf("%s/%s, %d cores. Seconds are medians of %d runs; a run is stopped after %v.\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), s.runs, s.limit)
		for _, t := range tables {
			b.printf("\n## %s\n\n", t.title)
			t.print(b, ctx, t)
		}
	}
	return errors.Join(append(b.faults, err, ctx.Err(), os.RemoveAll(b.folder))...)
}

// prepare puts the scripts and the program into the folder.
func (b *bench) prepare(ctx context.Context) (err error) {
	if err := os.CopyFS(b.folder, workloadFiles); err != nil {
		return err
	}
	if b.ours != "" {
		b.ours, err = filepath.Abs(b.ours)
		return err
	}
	b.ours = filepath.Join(b.folder, "m2lite.exe")
	if output, err := exec.CommandContext(ctx, "go", "build", "-o", b.ours, "m2lite/cmd/m2lite").CombinedOutput(); err != nil {
		return fmt.Errorf("building m2lite: %w\n%s", err, output)
	}
	return nil
}
