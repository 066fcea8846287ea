package memory

import (
	"math"
	"unsafe"

	"golang.org/x/sys/windows"
)

// Available returns the most memory that the system lets this process use.
func Available() int64 {
	var kibibytes int64
	installed := windows.NewLazySystemDLL("kernel32.dll").NewProc("GetPhysicallyInstalledSystemMemory")
	if ok, _, _ := installed.Call(uintptr(unsafe.Pointer(&kibibytes))); ok == 0 {
		return math.MaxInt64
	}
	return kibibytes << 10
}
