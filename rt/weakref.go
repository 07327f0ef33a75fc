package rt

import (
	"runtime"
	"sync"
	"sync/atomic"
	"unsafe"
	"weak"
)

// A WeakRef refers to a value without keeping it alive.
type WeakRef struct {
	target weak.Pointer[byte] // zero if the value is never collected
	rest   Value              // the value without its pointer, or all of one that is never collected
}

// IsCollectable reports whether a weak reference to v can ever be cleared.
func (v Value) IsCollectable() bool {
	if s := v.Symbol(); s != nil {
		return s.Space == nil
	}
	if Is[*Keyword](v) {
		return false
	}
	return v.tag() != tagObject || v.Object() != nil
}

// Weakly returns a weak reference to v.
func Weakly(v Value) WeakRef {
	if !v.IsCollectable() {
		return WeakRef{rest: v}
	}
	return WeakRef{weak.Make((*byte)(v.p)), Value{n: v.n}}
}

// Get returns the value, or #f and false once it has been collected.
func (w WeakRef) Get() (Value, bool) {
	if w.target == (weak.Pointer[byte]{}) {
		return w.rest, true
	}
	if p := w.target.Value(); p != nil {
		return Value{unsafe.Pointer(p), w.rest.n}, true
	}
	return False, false
}

var collections struct {
	count    atomic.Uint64
	watching sync.Once
}

// Collections returns a number that changes soon after each garbage collection,
// and before [Collect] returns.
func Collections() uint64 {
	collections.watching.Do(watchNextCollection)
	return collections.count.Load()
}

func watchNextCollection() {
	runtime.AddCleanup(new(Pair), func(struct{}) {
		collections.count.Add(1)
		watchNextCollection()
	}, struct{}{})
}

// Collect runs a full garbage collection.
func Collect() {
	dropResultBuffers()
	runtime.GC()
	collections.count.Add(1)
}
