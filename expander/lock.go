package expander

import (
	"sync"
	"sync/atomic"

	"github.com/scheme2go/scheme2go/rt"
)

// exclusive is the one lock of the expander, since namespaces share the scopes of modules.
var exclusive struct {
	sync.Mutex
	holder atomic.Pointer[rt.Thread]
}

// Exclusively runs body while no other thread expands or looks at bindings.
// Calls may nest.
func Exclusively(t *rt.Thread, body func()) {
	if exclusive.holder.Load() != t {
		exclusive.Lock()
		exclusive.holder.Store(t)
		defer func() {
			exclusive.holder.Store(nil)
			exclusive.Unlock()
		}()
	}
	body()
}

// OnBehalf runs body while worker holds the lock of [Exclusively] in place of t.
func OnBehalf(t, worker *rt.Thread, body func()) {
	Exclusively(t, func() {
		exclusive.holder.Store(worker)
		defer exclusive.holder.Store(t)
		body()
	})
}
