package value

import (
	"slices"
	"strconv"
	"strings"
)

const alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// VariableName returns the i-th name of the list ..., X2, X1, a, ..., z, A, ..., Z, x0, x1, ...
func VariableName(i int) string {
	switch {
	case i < 0:
		return "X" + strconv.Itoa(-i)
	case i < len(alphabet):
		return alphabet[i : i+1]
	}
	return "x" + strconv.Itoa(i-len(alphabet))
}

// RangeLength returns the largest n for which items[:n] is the range items[0]..items[n-1],
// for integers, letters, and variables indexed by these or by sequences of them.
func RangeLength(items []Value) int {
	first, ok := rangeCoordinates(items[0])
	if !ok {
		return 1
	}
	points, best := [][]int{first}, 1
	for n := 2; n <= len(items); n++ {
		last, ok := rangeCoordinates(items[n-1])
		if !ok || len(last) != len(first) || !sameRangeKind(items[0], items[n-1]) || !follows(first, points[n-2], last) {
			break
		}
		points = append(points, last)
		size := 1
		for i := range first {
			size *= max(0, last[i]-first[i]+1)
		}
		// The points increase, so n of them inside a box of size n are all of it.
		if size == n && (len(first) == 1 || !slices.ContainsFunc(points, func(p []int) bool { return !within(p, last) })) {
			best = n
		}
	}
	return best
}

// follows reports whether next can come after previous in a box that starts at first.
func follows(first, previous, next []int) bool {
	for i := range next {
		if next[i] != previous[i] {
			return next[i] == previous[i]+1 && slices.Equal(next[i+1:], first[i+1:])
		}
	}
	return false
}

func within(point, last []int) bool {
	for i, x := range point {
		if x > last[i] {
			return false
		}
	}
	return true
}

func sameRangeKind(a, b Value) bool {
	x, indexed := a.(*IndexedVariable)
	if y, ok := b.(*IndexedVariable); indexed && ok {
		return x.Base.Name == y.Base.Name && sameRangeKind(x.Index, y.Index)
	}
	return a.Class() == b.Class()
}

func rangeCoordinates(v Value) ([]int, bool) {
	switch v := v.(type) {
	case Int:
		return []int{int(v)}, true
	case *Symbol:
		at := strings.Index(alphabet, v.Name)
		return []int{at}, len(v.Name) == 1 && at >= 0
	case *IndexedVariable:
		indices, ok := AsSequence(v.Index)
		if !ok {
			indices = []Value{v.Index}
		}
		var coordinates []int
		for _, index := range indices {
			c, ok := rangeCoordinates(index)
			if !ok {
				return nil, false
			}
			coordinates = append(coordinates, c...)
		}
		return coordinates, true
	}
	return nil, false
}
