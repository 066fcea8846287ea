package memory

import (
	"math"
	"testing"
)

func TestCgroupLimitIsTheTightestAncestor(t *testing.T) {
	for want, files := range map[int64]map[string]string{
		1000: {
			"/proc/self/cgroup":                  "0::/job/step\n",
			"/sys/fs/cgroup/job/step/memory.max": "max\n",
			"/sys/fs/cgroup/job/memory.max":      "1000\n",
			"/sys/fs/cgroup/memory.max":          "5000\n",
		},
		700: {
			"/proc/self/cgroup": "5:cpu:/other\n4:memory:/job\n",
			"/sys/fs/cgroup/memory/job/memory.limit_in_bytes": "700\n",
			"/sys/fs/cgroup/other/memory.max":                 "1\n",
		},
		math.MaxInt64: {},
	} {
		if got := cgroupLimit(func(name string) ([]byte, error) { return []byte(files[name]), nil }); got != want {
			t.Errorf("got %d, want %d", got, want)
		}
	}
}
