//go:build unix

package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
)

// limitedCommand caps the memory of a program that has no limit of its own,
// where the system allows it.
func limitedCommand(ctx context.Context, gibibytes int, program string, args []string) *exec.Cmd {
	if slices.Contains(args, "--max-memory") {
		return exec.CommandContext(ctx, program, args...)
	}
	shell := fmt.Sprintf(`ulimit -v %d 2>/dev/null; exec "$0" "$@"`, gibibytes<<20)
	return exec.CommandContext(ctx, "sh", append([]string{"-c", shell, program}, args...)...)
}

func peakMemory(process *os.ProcessState) int64 {
	peak := int64(process.SysUsage().(*syscall.Rusage).Maxrss) //nolint:unconvert // it has 32 bits on some systems
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak << 10
}
