//go:build !amd64 || purego

package modp

func (*LaneField) combineVector(*Lanes, []uint32, []Lanes, []int32) bool { return false }

func (*LaneField) dotVector(*Lanes, []Lanes, []int32, []Lanes, []int32) bool { return false }
