package memory

import (
	"math"
	"os"
	"path"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// Available returns the most memory that the system lets this process use.
// Under ulimit -v it shrinks as threads are started.
func Available() int64 {
	most := cgroupLimit(os.ReadFile)
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) == nil {
		most = min(most, int64(info.Totalram)*int64(info.Unit))
	}
	var space unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_AS, &space) == nil && space.Cur < math.MaxInt64 {
		// Under ulimit -v the runtime's reservations count, and so do freed
		// addresses, which a growing block cannot reuse.
		statm, _ := os.ReadFile("/proc/self/statm")
		pages, _, _ := strings.Cut(string(statm), " ")
		mapped, _ := strconv.ParseInt(pages, 10, 64)
		reserved := mapped*int64(os.Getpagesize()) - read("/memory/classes/total:bytes")
		most = min(most, (int64(space.Cur)-reserved)/2)
	}
	return most
}

// cgroupLimit returns the tightest limit on the process's control group and its ancestors.
func cgroupLimit(readFile func(string) ([]byte, error)) int64 {
	limit := int64(math.MaxInt64)
	groups, _ := readFile("/proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 {
			continue
		}
		root, file := "/sys/fs/cgroup", "memory.max"
		if strings.Contains(fields[1], "memory") {
			root, file = "/sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if fields[1] != "" {
			continue
		}
		for group := path.Join("/", fields[2]); ; group = path.Dir(group) {
			text, _ := readFile(path.Join(root, group, file))
			if n, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
				limit = min(limit, n)
			}
			if group == "/" {
				break
			}
		}
	}
	return limit
}
