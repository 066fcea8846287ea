// Package memory turns running out of memory into an error.
//
// The limit is the Go runtime's own soft limit (debug.SetMemoryLimit or
// GOMEMLIMIT), which belongs to the whole process. Two checks use it. Reserve
// refuses one large allocation before it is made. Watch notices many small
// ones, by looking at what survives each garbage collection.
package memory

import (
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// A LimitError says that a computation needs more memory than is allowed.
type LimitError struct{ Limit int64 }

func (e *LimitError) Error() string {
	return fmt.Sprintf("out of memory: the limit is %s (see --max-memory)", Format(e.Limit))
}

// small is the size below which an allocation is left to Watch.
const small = 4 << 20

// Reserve returns a *LimitError if the given number of bytes cannot be
// allocated within the limit. It costs one comparison for a small request.
func Reserve(bytes int64) error {
	if bytes < small {
		return nil
	}
	return reserve(bytes)
}

func reserve(bytes int64) error {
	limit := debug.SetMemoryLimit(-1)
	fits := func() bool { return bytes <= usable(limit)-read("/memory/classes/heap/objects:bytes") }
	if limit == math.MaxInt64 || fits() {
		return nil
	}
	if bytes <= limit {
		debug.FreeOSMemory()
		if fits() {
			return nil
		}
	}
	return &LimitError{limit}
}

// usable leaves a share of the limit to the collector, which otherwise runs without pause.
func usable(limit int64) int64 { return limit - limit/6 }

// Watch calls exceeded whenever live data grows past the limit. It watches for
// the rest of the process's life, and costs nothing between collections.
func Watch(exceeded func(error)) {
	var tolerated int64 // what the workspace held at the last alarm
	AfterEachCollection(func(live int64) {
		limit := debug.SetMemoryLimit(-1)
		if live <= usable(limit) {
			tolerated = 0
			return
		}
		// A full workspace must still allow the statement that clears it.
		if live > tolerated+limit/32 {
			// The figure counts all that was allocated during the collection, so confirm it.
			runtime.GC()
			if live = liveBytes(); live > usable(limit) {
				tolerated = live
				exceeded(&LimitError{limit})
			}
		}
	})
}

// AfterEachCollection calls f with the size of the live heap after each
// garbage collection, one call at a time.
func AfterEachCollection(f func(live int64)) {
	// An object with a pointer is never batched with others, so it dies in the next cycle.
	runtime.AddCleanup(new(*byte), func(f func(int64)) {
		go func() {
			f(liveBytes())
			AfterEachCollection(f)
		}()
	}, f)
}

func liveBytes() int64 { return read("/gc/heap/live:bytes") }

func read(metric string) int64 {
	sample := []metrics.Sample{{Name: metric}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
