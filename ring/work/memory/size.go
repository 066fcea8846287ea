package memory

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

const units = "KMGT"

// Parse reads a size such as "512M", "4GiB" or "1.5 GB". Units are powers of 1024.
func Parse(size string) (int64, error) {
	number := strings.TrimSuffix(strings.ToUpper(size), "B")
	scale := 1.0
	for i, unit := range units {
		if digits, ok := strings.CutSuffix(strings.TrimSuffix(number, "I"), string(unit)); ok {
			number, scale = digits, math.Pow(1024, float64(i+1))
			break
		}
	}
	n, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if bytes := n * scale; err == nil && bytes >= 1 && bytes < math.MaxInt64 {
		return int64(bytes), nil
	}
	return 0, fmt.Errorf("%q is not a size such as 500M or 8G", size)
}

// Format writes a number of bytes for people.
func Format(bytes int64) string {
	size, unit := float64(bytes), "bytes"
	for i := 0; size >= 1024 && i < len(units); i++ {
		size, unit = size/1024, units[i:i+1]+"iB"
	}
	return strconv.FormatFloat(math.Round(size*10)/10, 'f', -1, 64) + " " + unit
}
