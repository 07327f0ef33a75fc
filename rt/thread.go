package rt

import (
	"sync"
	"sync/atomic"
)

// A Thread is the state of one Scheme thread. Only the goroutine that is
// running it may use it, except through [Thread.Interrupt].
type Thread struct {
	limit   atomic.Int64 // on Depth; interrupted or counting if it is negative
	pending pendingCall
	results atomic.Pointer[resultBuffer]
	extent  *extent
	stack   stackState
	locals  localStack
	loan    []Value // see [Thread.Arguments]; nil while it is lent
	spare   spareClosures
	unwind  unwindState
	cells   cellValues
	trace   *trace   // of the exception being raised, if it will be reported
	caught  *trace   // of the one last caught
	lineage *Lineage // made when it is first needed

	handledTraces int      // taken while a handler waited
	entryHandler  *extent  // nil unless it belongs to an [Entry]
	meter         *Meter   // may be nil
	allowance     [2]int64 // of each resource, taken from the meter and not yet used
	stackCharged  int      // see [Thread.ChargeDepth]

	interrupts struct {
		sync.Mutex
		actions []func(*Thread)
		wake    chan struct{}
	}

	// Owner is the object that current-thread returns, once there is one.
	Owner Object

	// Origin is nil unless the thread works for a call from a Go program.
	Origin Origin

	// Trying is the Go function that go-try is about to call, or nil.
	Trying *Code

	// Wrote says that the thread may have left output in a buffer.
	Wrote bool

	// Confined says that the thread, and any that it starts, may not use files,
	// the network or the process. It is no parameter, so Scheme cannot undo it.
	Confined bool

	// Unchecked says that compiled code ignores [Value.Unwinding], so that
	// escapes must panic. A program that can capture continuations never sets it.
	Unchecked bool
}

// The limits that send every poll the slow way.
const (
	interrupted = -1
	counting    = -2 // see [Meter]
)

// A Lineage is what a thread's descendants keep of it.
type Lineage struct {
	Parent *Lineage // nil unless [Thread.Fork] made the thread

	// Environment is the thread's user environment. Package environments makes
	// it, under Once, since a descendant may be the first to need it.
	Environment Object
	Once        sync.Once
}

// Lineage returns that of t.
func (t *Thread) Lineage() *Lineage {
	if t.lineage == nil {
		t.lineage = &Lineage{}
	}
	return t.lineage
}

// NewThread returns a thread with every parameter at its default.
func NewThread() *Thread {
	t := &Thread{extent: &extent{kind: extentMarks}}
	t.stack.bound, t.locals.chunk = segmentDepth, &noLocals
	t.cells.id = threadID(threadsMade.Add(1))
	t.limit.Store(segmentDepth)
	t.interrupts.wake = make(chan struct{}, 1)
	return t
}

var parallel atomic.Bool

// Parallel reports whether a second thread has ever existed. Until then
// tables and ports need no locks.
func Parallel() bool { return parallel.Load() }

// GoParallel makes [Parallel] true. It must be called before Scheme values
// are used from a second goroutine.
func GoParallel() { parallel.Store(true) }

// OwnsProcess says that no Go program is in charge, which might run Scheme from
// several goroutines. It is set at start-up.
var OwnsProcess bool

// Fork returns a thread that inherits t's parameters and preserved cells.
func (t *Thread) Fork() *Thread {
	closeStock()
	GoParallel()
	child := NewThread()
	child.Confined, child.Unchecked, child.lineage = t.Confined, t.Unchecked, &Lineage{Parent: t.Lineage()}
	child.extent.parameters = t.extent.parameters
	child.RestoreCells(t.PreservedCells())
	child.Origin = t.Origin
	child.SetMeter(t.meter)
	return child
}

// CheckUnconfined fails if t is confined. Whatever reaches outside the program calls it first.
func (t *Thread) CheckUnconfined(who string) {
	if t.Confined {
		panic(Fail(ExnUnsupported, "%s: not allowed in an untrusted environment", who))
	}
}

// Interrupt makes t run action at its next poll. The action may raise, block
// or call [Thread.Terminate]. Any goroutine may call Interrupt.
func (t *Thread) Interrupt(action func(*Thread)) {
	t.interrupts.Lock()
	t.interrupts.actions = append(t.interrupts.actions, action)
	t.limit.Store(interrupted)
	t.interrupts.Unlock()
	select {
	case t.interrupts.wake <- struct{}{}:
	default:
	}
}

// Interrupted returns a channel that an operation selects on while it blocks.
// When it fires, the operation calls [Thread.Poll] and then waits again.
func (t *Thread) Interrupted() <-chan struct{} { return t.interrupts.wake }

// Poll runs the interrupts that are waiting. A [Meter] counts it as a step.
func (t *Thread) Poll() {
	if t.limit.Load() < 0 {
		t.runInterrupts()
	}
}

func (t *Thread) runInterrupts() {
	if t.meter != nil {
		t.Spend(Steps, 1)
		if t.limit.Load() == counting {
			return
		}
	}
	t.runActions()
}

func (t *Thread) runActions() {
	for {
		action := t.nextInterrupt()
		if action == nil {
			return
		}
		// An action may call Scheme code between a tail call's request and its start.
		pending := t.pending
		action(t)
		t.pending = pending
	}
}

func (t *Thread) nextInterrupt() func(*Thread) {
	t.interrupts.Lock()
	defer t.interrupts.Unlock()
	var action func(*Thread)
	if len(t.interrupts.actions) > 0 {
		action, t.interrupts.actions = t.interrupts.actions[0], t.interrupts.actions[1:]
	}
	if len(t.interrupts.actions) == 0 {
		t.limit.Store(t.restingLimit())
	}
	return action
}

// setBound changes the depth limit without losing an interrupt.
func (t *Thread) setBound(bound int64) {
	t.limit.CompareAndSwap(t.stack.bound, bound)
	t.stack.bound = bound
}
