//go:build !unix

package main

import (
	"context"
	"os"
	"os/exec"
)

func limitedCommand(ctx context.Context, _ int, program string, args []string) *exec.Cmd {
	return exec.CommandContext(ctx, program, args...)
}

func peakMemory(*os.ProcessState) int64 { return 0 }
