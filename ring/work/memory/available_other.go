//go:build !linux && !darwin && !windows

package memory

import "math"

// Available returns the most memory that the system lets this process use.
// On this system it is not known.
func Available() int64 { return math.MaxInt64 }
