package program

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync/atomic"

	"github.com/scheme2go/scheme2go/rt"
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
		paceAfterCollection(usualGrowth)
	}
}

const usualGrowth = 100

// growth returns the percentage by which a heap, ballast included, grows between collections.
// Values are two words each, so a large heap gets less room, at some cost in time.
func growth(live uint64) int {
	switch {
	case live > 256<<20:
		return 70
	case live > 2*heapFloor:
		return 80
	}
	return usualGrowth
}

func paceAfterCollection(current int) {
	runtime.AddCleanup(new(*byte), func(current int) {
		wanted := growth(rt.LiveHeap())
		if wanted != current {
			debug.SetGCPercent(wanted)
		}
		paceAfterCollection(wanted)
	}, current)
}
