package program

import (
	"os"
	"runtime"
	"sync/atomic"
)

// heapFloor is the least that the heap grows by between collections. Scheme
// programs allocate fast and keep little, so by default Go would collect
// hundreds of times a second.
const heapFloor = 40 << 20

// ballast counts as live heap. It is never touched, so it takes no real memory.
var ballast atomic.Pointer[[heapFloor]byte]

// tuneCollector waits for the first collection, so that a short program pays nothing.
func tuneCollector() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		runtime.AddCleanup(new(*byte), func(struct{}) { ballast.Store(new([heapFloor]byte)) }, struct{}{})
	}
}
