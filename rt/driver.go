package rt

// unwindState says why the stack is unwinding: for a capture or for a jump.
type unwindState struct {
	// A capture saves frames. Then the driver gives all that it has to continuation, and makes
	// the pending call; or to receiver, which returns the frames and result to go on with.
	capturing    bool
	first, last  *Frame
	continuation *continuation
	receiver     func(t *Thread, frames *Frame) (*Frame, Value)

	// A jump ends the extent target with result. If the target is a barrier,
	// its driver first goes on with frames.
	target *extent
	result Value
	frames *Frame
}

// capture starts moving the stack to the heap. A pending call waits meanwhile.
func (t *Thread) capture(receiver func(*Thread, *Frame) (*Frame, Value)) Value {
	t.unwind.capturing, t.unwind.receiver = true, receiver
	return unwindSignal()
}

// A driver runs the frames between one barrier and the Go stack above it.
type driver struct {
	barrier *extent
	frames  *Frame
}

// callBehindBarrier finishes a pending call. It returns values, never another signal.
func (t *Thread) callBehindBarrier(call Value) Value {
	return t.drive(&extent{kind: extentBarrier, first: False}, call)
}

func (t *Thread) drive(barrier *extent, result Value) Value {
	if t.stack.barriers == barriersPerSegment {
		return t.onNewSegment("", func(Depth) Value { return t.drive(barrier, result) })
	}
	t.stack.barriers++
	defer func() { t.stack.barriers-- }()

	dr := driver{barrier: t.push(barrier)}
	var fault Fault
	for {
		result, fault = dr.attempt(t, result, fault)
		if fault == nil && !result.Unwinding() {
			t.extent = barrier.parent
			return result
		}
	}
}

// attempt raises fault, if there is one, and runs until the frames are used
// up or a panic stops it.
func (dr *driver) attempt(t *Thread, result Value, fault Fault) (outcome Value, caught Fault) {
	finished, locals := false, t.locals
	defer func() {
		if target := t.unwind.target; !finished && (target == nil || target.barrier == dr.barrier) {
			outcome, caught = t.recovered(recover())
			t.locals.popTo(locals)
		}
	}()
	if fault != nil {
		result = t.raise(0, fault)
	}
	outcome = dr.run(t, result)
	finished = true
	return outcome, nil
}

func (dr *driver) run(t *Thread, result Value) Value {
	for u := &t.unwind; ; {
		f := dr.frames
		switch {
		case !result.Unwinding():
			switch {
			case result.IsTailCall() && (f == nil || f.kind != frameMarks):
				result = t.trampoline(0)
			case f == nil:
				return result
			default:
				dr.frames = f.next
				result = f.resume(t, 0, f, result)
			}
		case u.continuation != nil:
			u.continuation.frames = dr.endCapture(u)
			u.continuation, result = nil, tailSignal()
		case u.capturing:
			receiver := u.receiver
			u.receiver = nil
			dr.frames, result = receiver(t, dr.endCapture(u))
		default:
			dr.frames = dr.afterJump(u)
			result, u.target, u.frames, u.result.p = u.result, nil, nil, nil
		}
	}
}

// endCapture puts the saved frames in front of the driver's, and returns them all.
func (dr *driver) endCapture(u *unwindState) *Frame {
	if u.last != nil {
		u.last.next, dr.frames = dr.frames, u.first
	}
	u.capturing, u.first, u.last = false, nil, nil
	return dr.frames
}

// afterJump returns the frames to go on with, for a jump that has unwound to this driver.
func (dr *driver) afterJump(u *unwindState) *Frame {
	switch {
	case u.target == dr.barrier:
		return u.frames
	case u.target.barrier != dr.barrier:
		panic(jumping{})
	}
	return dr.frames.ending(u.target).next
}

// ending returns the frame that ends e.
func (f *Frame) ending(e *extent) *Frame {
	for f.kind == framePlain || f.Point != e.level {
		f = f.next
	}
	return f
}

// Call calls a procedure from Go and returns its one result. An exception or
// an escape passes through the caller as a panic. The call is a continuation
// barrier.
func (t *Thread) Call(f Value, args ...Value) Value {
	return t.callBehindBarrier(t.tailCopy(f, args)).Single()
}

// CallValues is like [Thread.Call] for any number of results.
func (t *Thread) CallValues(f Value, args ...Value) []Value {
	return t.Results(t.callBehindBarrier(t.tailCopy(f, args)))
}

func (t *Thread) tailCopy(f Value, args []Value) Value {
	switch len(args) {
	case 1:
		return t.Tail1(f, args[0])
	case 2:
		return t.Tail2(f, args[0], args[1])
	}
	return t.TailN(f, append([]Value(nil), args...))
}

// Enter runs body, which follows the calling convention, behind a barrier.
// The result may be several values.
func (t *Thread) Enter(body func(d Depth) Value) Value {
	return t.callBehindBarrier(t.Tail0(thunkOf(body)))
}

func thunkOf(body func(d Depth) Value) Value { return Close0(&goThunkCode, &body) }

var goThunkCode = Code{Fn0: func(_ *Thread, d Depth, self *Procedure) Value {
	return (*Data[func(Depth) Value](self))(d)
}}

// CallWithBarrier is call-with-continuation-barrier.
//
//scheme:primitive call-with-continuation-barrier values
func CallWithBarrier(t *Thread, thunk Value) Value {
	ProcedureArgument("call-with-continuation-barrier", thunk, 0)
	return t.callBehindBarrier(t.Tail0(thunk))
}
