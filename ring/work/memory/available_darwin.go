package memory

import (
	"math"

	"golang.org/x/sys/unix"
)

// Available returns the most memory that the system lets this process use.
func Available() int64 {
	size, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return math.MaxInt64
	}
	return int64(size)
}
