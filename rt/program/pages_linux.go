package program

import (
	"runtime"
	"runtime/debug"
	"syscall"
)

// useHugePages makes the next so many bytes of heap ask for huge pages, which
// many systems give only on request. A heap that is written from end to end
// between collections otherwise spends much of its time on page faults.
//
// Go maps heap only as it needs it, so this allocates the room, without touching
// it, and has it collected.
func useHugePages(size uint64) {
	// The room counts as live meanwhile, which must not let the heap double.
	defer debug.SetGCPercent(debug.SetGCPercent(1))
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // a kernel may have none
	runtime.GC()
}
