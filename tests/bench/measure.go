package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A bench runs scripts in a folder, and collects what goes wrong.
type bench struct {
	settings
	out    io.Writer
	folder string
	faults []error
}

func (b *bench) printf(format string, args ...any) {
	if _, err := fmt.Fprintf(b.out, format, args...); err != nil {
		b.faults = append(b.faults, err)
	}
}

// A timing sums up the runs of one script in one program.
type timing struct {
	seconds float64  // the median; 0 if there is none
	bytes   int64    // the most memory in any run
	results []string // what each run printed after its time
	// stopped says that a run reached the limit, which seconds then is.
	stopped bool
	err     error
}

var timedOutput = regexp.MustCompile(`(?s)-- ([\d.e-]+) seconds elapsed\n(.+)`)

// measure runs a script with each seed, until a run fails or is stopped.
func (b *bench) measure(ctx context.Context, program, script string, flags ...string) (t timing) {
	folder := filepath.Join(b.folder, "workloads")
	if t.err = os.WriteFile(filepath.Join(folder, "timed.m2"), []byte(script), 0o600); t.err != nil {
		return t
	}
	var times []float64
	for seed := 1; seed <= b.runs; seed++ {
		limited, cancel := context.WithTimeout(ctx, b.limit)
		args := slices.Concat(strings.Fields("--silent -q --no-debug --no-randomize --no-readline --stop"), flags,
			[]string{"-e", fmt.Sprint("setRandomSeed ", seed), "timed.m2", "-e", "exit 0"})
		command := limitedCommand(limited, b.memory, program, args)
		command.Dir, command.WaitDelay = folder, time.Second
		output, err := command.CombinedOutput()
		t.stopped = limited.Err() != nil && ctx.Err() == nil
		cancel()
		if command.ProcessState != nil {
			t.bytes = max(t.bytes, peakMemory(command.ProcessState))
		}
		if t.stopped {
			t.seconds = b.limit.Seconds()
			return t
		}
		match := timedOutput.FindStringSubmatch(string(output))
		if err != nil || match == nil {
			t.err = fmt.Errorf("%s: %s", command.ProcessState, strings.TrimSpace(string(output[max(0, len(output)-300):])))
			return t
		}
		seconds, _ := strconv.ParseFloat(match[1], 64)
		times, t.results = append(times, max(seconds, 1e-6)), append(t.results, strings.TrimSpace(match[2]))
	}
	slices.Sort(times)
	t.seconds = (times[(len(times)-1)/2] + times[len(times)/2]) / 2
	return t
}

// measureOurs times m2lite, whose failure is a fault.
func (b *bench) measureOurs(ctx context.Context, r row, flags ...string) timing {
	t := b.measure(ctx, b.ours, r.script, append(flags, "--max-memory", fmt.Sprint(b.memory, "G"))...)
	if t.err != nil && ctx.Err() == nil {
		b.faults = append(b.faults, fmt.Errorf("%s: %w", r.name, t.err))
	}
	return t
}

// A race is one row in both programs.
type race struct {
	row
	ours, theirs timing
}

func (b *bench) race(ctx context.Context, r row) race {
	result := race{row: r, ours: b.measureOurs(ctx, r)}
	if b.theirs == "" {
		return result
	}
	result.theirs = b.measure(ctx, b.theirs, r.script)
	if n := min(len(result.ours.results), len(result.theirs.results)); !r.byChance && !slices.Equal(result.ours.results[:n], result.theirs.results[:n]) {
		b.faults = append(b.faults, fmt.Errorf("%s: m2lite prints %q, and Macaulay2 %q", r.name, result.ours.results, result.theirs.results))
	}
	return result
}

// ratio is how many times faster m2lite is, at least; 0 if that is unknown.
func (r race) ratio() float64 {
	if r.ours.seconds == 0 || r.ours.stopped {
		return 0
	}
	return r.theirs.seconds / r.ours.seconds
}
