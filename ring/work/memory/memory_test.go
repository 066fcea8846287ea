package memory

import (
	"errors"
	"runtime"
	"runtime/debug"
	"testing"
	"time"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]int64{
		"4096": 4096, "2k": 2048, "512M": 512 << 20, "4GiB": 4 << 30, "1.5 GB": 3 << 29, "1T": 1 << 40,
		"": 0, "G": 0, "-1G": 0, "0": 0, "NaN": 0, "inf": 0, "8 gigs": 0, "1e30": 0,
	} {
		if got, err := Parse(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("Parse(%q) = %d, %v; want %d", text, got, err, want)
		}
	}
	if got := Format(3 << 29); got != "1.5 GiB" {
		t.Errorf("Format gave %q", got)
	}
}

func TestReserve(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(64 << 20))
	if err := Reserve(16 << 20); err != nil {
		t.Errorf("a quarter of the limit: %v", err)
	}
	held := make([]byte, 48<<20)
	if _, refused := errors.AsType[*LimitError](Reserve(16 << 20)); !refused {
		t.Error("a quarter of the limit was granted with three quarters in use")
	}
	runtime.KeepAlive(held)
}

func TestWatchSeesSteadyGrowth(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(32 << 20))
	alarms := make(chan error, 100)
	Watch(func(err error) { alarms <- err })
	var held [][]byte
	for len(held) < 40 {
		if len(held) == 16 && len(alarms) > 0 {
			t.Fatal("alarm at half the limit")
		}
		held = append(held, make([]byte, 1<<20))
	}
	for deadline := time.Now().Add(time.Minute); len(alarms) == 0; runtime.GC() {
		if time.Now().After(deadline) {
			t.Fatal("no alarm")
		}
	}
	runtime.KeepAlive(held)
}
