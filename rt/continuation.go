package rt

import (
	"slices"
	"unsafe"
)

// A continuation holds every frame out to the innermost barrier, even those
// beyond its prompt: when it is applied under that same prompt, which is
// usual, the frames then replace the driver's without being copied.
type continuation struct {
	code   *Code // with frames, it is a Procedure
	frames *Frame
	extent *extent
	tag    *PromptTag
}

func continuationOf(p *Procedure) *continuation { return (*continuation)(unsafe.Pointer(p)) }

var (
	continuationCode = Code{Role: RoleContinuation, Arity: AtLeast(0), Fn1: throwOne, FnN: throwMany}
	composableCode   = Code{Role: RoleContinuation, Arity: AtLeast(0), FnN: composeMany}
)

// CallCC is call-with-current-continuation.
//
//scheme:primitive call-with-current-continuation optional=1 needs=capture once=0 borrows=0 handle
//scheme:alias call/cc
func CallCC(t *Thread, _ Depth, receiver, tag Value) Value {
	const who = "call-with-current-continuation"
	if p := receiver.Procedure(); p == nil || p.Code.Fn1 == nil {
		ProcedureArgument(who, receiver, 1)
	}
	if tag.IsAbsent() || tag == defaultTag {
		return t.captureFor(&continuationCode, receiver, defaultTag)
	}
	t.prompt(who, tagArgument(who, tag))
	return t.captureFor(&continuationCode, receiver, tag)
}

// CallWithComposable is call-with-composable-continuation.
//
//scheme:primitive call-with-composable-continuation optional=1 needs=capture needs=delimiters
func CallWithComposable(t *Thread, _ Depth, receiver, tag Value) Value {
	const who = "call-with-composable-continuation"
	ProcedureArgument(who, receiver, 1)
	tag = tagArgument(who, tag)
	if t.prompt(who, tag).barrier != t.extent.barrier {
		panic(Fail(ExnContinuation, "%s: cannot capture past continuation barrier", who))
	}
	return t.captureFor(&composableCode, receiver, tag)
}

func (t *Thread) captureFor(code *Code, receiver, tag Value) Value {
	k := (*continuation)(otherShelves[continuationShelf].blank())
	if k == nil {
		k = new(continuation)
	}
	k.code, k.extent, k.tag = code, t.extent, (*PromptTag)(tag.p)
	t.Tail1(receiver, (*Procedure)(unsafe.Pointer(k)).Value())
	t.unwind.capturing, t.unwind.continuation = true, k
	return unwindSignal()
}

func throwOne(t *Thread, d Depth, self *Procedure, result Value) Value {
	if k := continuationOf(self); k.extent == t.extent {
		t.unwind.frames = k.frames
		return t.jump(k.extent.barrier, k.extent.barrier, result)
	}
	return t.throw(d, continuationOf(self), result)
}

func throwMany(t *Thread, d Depth, self *Procedure, results []Value) Value {
	return t.throw(d, continuationOf(self), t.Pack(t.Values(results...)))
}

// throw gives k results, which are a pack.
func (t *Thread) throw(d Depth, k *continuation, results Value) Value {
	from, common := t.extent.barrier, commonExtent(t.extent, k.extent)
	prompt := k.extent.innermost(extentPrompt, k.tag.Self())
	behindBarrier := prompt == nil || prompt.barrier != k.extent.barrier
	switch {
	case behindBarrier && (common == nil || common.barrier != k.extent.barrier):
		panic(crossingFailure())
	case !behindBarrier && t.extent.innermost(extentPrompt, k.tag.Self()) != prompt:
		return t.throwToOtherPrompt(d, k, prompt, results)
	}
	if stopped := t.leave(d, common); stopped != nil {
		return t.throwLater(from, stopped, k, results)
	}
	for e := k.extent; e != common; e = e.parent {
		if e.kind == extentWinder {
			t.unwind.frames = entrance{chain: k.extent.above(common)}.before(k.frames, results)
			return t.jump(from, k.extent.barrier, Void)
		}
	}
	t.extent, t.unwind.frames = k.extent, k.frames
	return t.jump(from, k.extent.barrier, Unpack(t, results))
}

func (t *Thread) throwLater(from, winder *extent, k *continuation, results Value) Value {
	return t.leaveLater(from, winder, func(t *Thread, d Depth, _ Value) Value {
		if t.extent.barrier != winder.barrier { // the thunk was composed behind another
			panic(crossingFailure())
		}
		return t.throw(d, k, results)
	})
}

func crossingFailure() *Failure {
	return Fail(ExnContinuation, "continuation application: attempt to cross a continuation barrier")
}

// throwToOtherPrompt replaces what is inside the current prompt with a copy
// of what k has inside its own.
func (t *Thread) throwToOtherPrompt(d Depth, k *continuation, captured *extent, results Value) Value {
	from, current := t.extent.barrier, t.extent.innermost(extentPrompt, k.tag.Self())
	if current == nil {
		panic(Fail(ExnContinuation, "continuation application: no corresponding prompt in the current continuation: %v", k.tag.Self()))
	}
	leaving, entering := winders(t.extent.above(current)), winders(k.extent.above(captured))
	shared, keep := 0, current
	for shared < min(len(leaving), len(entering)) && leaving[shared].origin == entering[shared].origin {
		keep = leaving[shared]
		shared++
	}
	if stopped := t.leave(d, keep); stopped != nil {
		return t.throwLater(from, stopped, k, results)
	}
	t.extent = current.parent
	reinstate := thunkOf(func(Depth) Value { return t.compose(k, shared, results) })
	return t.jump(from, current, t.Tail0(thunkOf(func(d Depth) Value {
		return CallWithPrompt(t, d, reinstate, current.first, current.second)
	})))
}

func winders(chain []*extent) []*extent {
	var found []*extent
	for _, e := range chain {
		if e.kind == extentWinder {
			found = append(found, e)
		}
	}
	return found
}

func composeMany(t *Thread, _ Depth, self *Procedure, results []Value) Value {
	return t.compose(continuationOf(self), 0, t.Pack(t.Values(results...)))
}

// compose copies what k has inside its prompt onto the current continuation, and gives it a pack.
// The first entered winders are already in force.
func (t *Thread) compose(k *continuation, entered int, results Value) Value {
	return t.capture(func(t *Thread, frames *Frame) (*Frame, Value) {
		prompt := k.extent.innermost(extentPrompt, k.tag.Self())
		var inside []*Frame
		for f, end := k.frames, k.frames.ending(prompt); f != end; f = f.next {
			inside = append(inside, f)
		}
		chain := k.extent.above(prompt)
		if last := len(inside) - 1; last >= 0 && inside[last].kind == frameMarks && frames != nil && frames.kind == frameMarks {
			// A tail call: k's outermost marks go on the caller's frame.
			chain[0] = &extent{kind: extentMarks, marks: overlay(chain[0].marks, t.extent.marks)}
			t.extent, frames = t.extent.parent, frames.next
		}
		for _, f := range slices.Backward(inside) {
			t.Charge(valueSize * (frameValues + len(f.AllSaved())))
			moved := newFrame(f.resume, f.Point, f.AllSaved())
			moved.kind = f.kind
			if f.kind != framePlain {
				moved.Point += t.extent.level - prompt.level
			}
			moved.next, frames = frames, moved
		}
		return entrance{chain: chain, copies: true, entered: entered}.before(frames, results), Void
	})
}

// IsContinuation is continuation?.
//
//scheme:primitive continuation? pure
func IsContinuation(v Value) bool {
	p := v.Procedure()
	return p != nil && (p.Code.Role == RoleContinuation || p.Code.Role == RoleEscape)
}

// extentOf returns the dynamic context of the continuation k.
func (t *Thread) extentOf(who string, k Value) *extent {
	if !IsContinuation(k) {
		panic(WrongType(who, "continuation", k))
	}
	if p := k.Procedure(); p.Code.Role == RoleContinuation {
		return continuationOf(p).extent
	}
	e := t.extent.innermost(extentEscape, k)
	if e == nil {
		panic(Fail(ExnContract, "%s: escape continuation not in the current thread's continuation: %v", who, k))
	}
	return e
}
