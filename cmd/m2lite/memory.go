package main

import (
	"math"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"

	"m2lite/ring/work/memory"
)

// leastHeadroom is how much may be allocated between two garbage collections.
// With Go's own 4 MiB, a small workspace spends much of its time in the collector.
const leastHeadroom = 64 << 20

// limitMemory sets the limit, which is 0 if no flag gave one, and paces the collector.
func limitMemory(limit int64, exceeded func(error)) {
	if limit > 0 {
		debug.SetMemoryLimit(limit)
	} else if os.Getenv("GOMEMLIMIT") == "" {
		follow := func(int64) {
			if available := memory.Available(); available < math.MaxInt64 {
				debug.SetMemoryLimit(available / 4 * 3)
			}
		}
		follow(0)
		memory.AfterEachCollection(follow)
	}
	memory.Watch(exceeded)
	if os.Getenv("GOGC") != "" {
		return
	}
	current := 100
	pace := func(live int64) {
		// The runtime scales its smallest heap of 4 MiB by the percentage too.
		if percent := 100 * max(1, int(leastHeadroom/max(live, 4<<20))); percent != current {
			current = percent
			debug.SetGCPercent(percent)
		}
	}
	pace(0)
	memory.AfterEachCollection(pace)
}

// A statementMeter counts what the running statement has allocated. News that
// memory is full comes only after a collection, when the statement that filled
// it may be over, and a later one must not take the blame.
type statementMeter struct{ before atomic.Uint64 }

func (m *statementMeter) start() { m.before.Store(allocatedBytes()) }

// isCulprit reports whether the statement has allocated a noticeable share of the limit.
func (m *statementMeter) isCulprit() bool {
	before := m.before.Load()
	return allocatedBytes()-before > uint64(debug.SetMemoryLimit(-1)/128)
}

func allocatedBytes() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
