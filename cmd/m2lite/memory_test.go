package main

import (
	"runtime"
	"runtime/debug"
	"testing"
)

func TestOnlyAStatementThatAllocatesIsBlamedForFullMemory(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(1 << 30))
	var meter statementMeter
	meter.start()
	runtime.KeepAlive(make([]byte, 16<<20))
	if !meter.isCulprit() {
		t.Error("a statement that took 16 MiB is not blamed")
	}
	if meter.start(); meter.isCulprit() {
		t.Error("the next statement is blamed before it took anything")
	}
}
