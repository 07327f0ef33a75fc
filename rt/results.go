package rt

import (
	"runtime"
	"sync"
	"sync/atomic"
	"unsafe"
)

// A resultBuffer holds several results on their way to a caller, who is returned
// a signal that points to it. A thread reuses its buffer, but loses it after each
// collection, so results that have been received or ignored are not kept for long.
type resultBuffer struct {
	results []Value
	room    [3]Value
}

func (b *resultBuffer) signal() Value { return Value{p: unsafe.Add(unsafe.Pointer(b), tagSignal)} }

// results returns those that the signal v stands for.
func (v Value) results() []Value { return (*resultBuffer)(unsafe.Add(v.p, -tagSignal)).results }

// resultBuffer returns a buffer for n results, with nothing beyond them.
func (t *Thread) resultBuffer(n int) *resultBuffer {
	b := t.results.Load()
	if b == nil {
		b = &resultBuffer{}
		b.results = b.room[:0]
		holdUntilCollection(&t.results, b)
	}
	switch {
	case n > cap(b.results):
		clear(b.results)
		b.results = make([]Value, n)
	case n < len(b.results):
		clear(b.results[n:])
	}
	b.results = b.results[:n]
	return b
}

// heldBuffers has the places where threads hold their buffers. Weak pointers
// would need no list, but reading one costs as much as an allocation.
var heldBuffers struct {
	sync.Mutex
	places []*atomic.Pointer[resultBuffer] // each is taken in turn
	count  int                             // of the turns
}

// maxHeldBuffers keeps short-lived threads from leaving results that would then put off the next collection.
const maxHeldBuffers = 64

func holdUntilCollection(place *atomic.Pointer[resultBuffer], b *resultBuffer) {
	heldBuffers.Lock()
	defer heldBuffers.Unlock()
	if heldBuffers.places == nil {
		runtime.AddCleanup(new(Pair), func(struct{}) { dropResultBuffers() }, struct{}{})
		heldBuffers.places = make([]*atomic.Pointer[resultBuffer], maxHeldBuffers)
	}
	turn := &heldBuffers.places[heldBuffers.count%maxHeldBuffers]
	if *turn != nil {
		(*turn).Store(nil)
	}
	place.Store(b)
	*turn, heldBuffers.count = place, heldBuffers.count+1
}

func dropResultBuffers() {
	heldBuffers.Lock()
	defer heldBuffers.Unlock()
	for _, place := range heldBuffers.places {
		if place != nil {
			place.Store(nil)
		}
	}
	heldBuffers.places = nil
}
