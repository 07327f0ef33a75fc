package events

import (
	"slices"
	"sync/atomic"

	"github.com/scheme2go/scheme2go/rt"
)

// An Outcome passes what a thunk returns or raises to another thread.
type Outcome struct{ ending atomic.Pointer[ending] }

type ending struct {
	results []rt.Value
	raised  rt.Value
	failed  bool
}

// Spawn calls thunk in a new thread, and records how the call ends.
func (o *Outcome) Spawn(t *rt.Thread, who string, options SpawnOptions, thunk rt.Value) *Task {
	return Spawn(t, who, options, func(t *rt.Thread, _ rt.Depth) rt.Value {
		var e ending
		e.raised, e.failed = t.Catch(func() { e.results = t.CallValues(thunk) })
		o.ending.Store(&e)
		return rt.Void
	})
}

// Repeat returns or raises in t what the thunk did. If it did neither, as when
// its thread was killed, Repeat fails with the message.
func (o *Outcome) Repeat(t *rt.Thread, message string) rt.Value {
	e := o.ending.Load()
	switch {
	case e == nil:
		panic(rt.Fail(rt.ExnFail, "%s", message))
	case e.failed:
		panic(rt.Raised(e.raised))
	}
	return t.Values(slices.Clone(e.results)...)
}
