//go:build unix

package eval

import (
	"syscall"
	"time"
)

// CPUTime returns the processor time that the process has used, on all threads.
func CPUTime() time.Duration {
	var usage syscall.Rusage
	if syscall.Getrusage(syscall.RUSAGE_SELF, &usage) != nil {
		return 0
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
