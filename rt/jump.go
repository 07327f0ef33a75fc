package rt

// jumping is the panic that carries a jump past Go frames, and past compiled
// code that does not check for unwinding.
type jumping struct{}

// jump unwinds the stack to target. The winders have run, and from is the
// barrier that was innermost before they did.
func (t *Thread) jump(from, target *extent, result Value) Value {
	t.unwind.target, t.unwind.result = target, result
	if t.Unchecked || from != target.barrier {
		panic(jumping{})
	}
	return unwindSignal()
}

// passOn returns result to compiled code, which may not be checking for a jump.
func (t *Thread) passOn(result Value) Value {
	if t.Unchecked && result.Unwinding() {
		panic(jumping{})
	}
	return result
}

// Exit finishes a call that can only end in a jump, for code that is not checking for one.
//
//go:noinline
func (t *Thread) Exit(d Depth, result Value) Value {
	t.Finish(d, result)
	panic(jumping{})
}

// protect makes the pending call inside e, which is a target of jumps.
//
// A failure is recovered at the innermost such place, because the frames that
// the panic has discarded by then are ones that no handler can return to.
func (t *Thread) protect(d Depth, e *extent) Value {
	result := t.callInside(d, e)
	switch {
	case !result.Unwinding():
		t.extent = e.parent
	case t.unwind.target == e:
		result = t.arrive()
	default:
		t.saveExtent(resumeAfterExtent, e)
	}
	return result
}

func (t *Thread) callInside(d Depth, e *extent) Value {
	t.push(e)
	result, fault := t.attempt(d+2, e, nil)
	for fault != nil {
		result, fault = t.attempt(d+2, e, fault)
	}
	return result
}

// arrive ends a jump at its target.
func (t *Thread) arrive() Value {
	result := t.unwind.result
	t.unwind.target, t.unwind.result = nil, Value{}
	return result
}

func (t *Thread) attempt(d Depth, e *extent, fault Fault) (result Value, caught Fault) {
	finished, locals := false, t.locals
	defer func() {
		if target := t.unwind.target; !finished && (target == nil || target == e) {
			result, caught = t.recovered(recover())
			t.locals.popTo(locals)
		}
	}()
	if fault == nil {
		result = t.trampoline(d)
	} else {
		result = t.raise(d, fault)
		if t.Unchecked && t.unwind.target != e {
			panic(jumping{})
		}
	}
	finished = true
	return result, nil
}

// CallWithEscape is call-with-escape-continuation.
//
//scheme:primitive call-with-escape-continuation needs=unwinding once=0 borrows=0 handle
//scheme:alias call/ec
func CallWithEscape(t *Thread, d Depth, receiver Value) Value {
	ProcedureArgument("call-with-escape-continuation", receiver, 1)
	escape := (*escapeContinuation)(otherShelves[escapeShelf].blank())
	if escape == nil {
		escape = new(escapeContinuation)
	}
	escape.Code = &escapeCode
	escape.extent.kind, escape.extent.first = extentEscape, escape.Value()
	t.Tail1(receiver, escape.Value())
	return t.protect(d, &escape.extent)
}

type escapeContinuation struct {
	Procedure
	extent extent
}

var escapeCode = Code{Role: RoleEscape, Arity: AtLeast(0), Fn1: escapeWithOne, FnN: escapeWithMany}

// escapeWithOne takes a pack too.
func escapeWithOne(t *Thread, d Depth, self *Procedure, result Value) Value {
	from, target := t.extent.barrier, t.escapeExtent(self)
	if stopped := t.leave(d, target.parent); stopped != nil {
		return t.leaveLater(from, stopped, func(t *Thread, d Depth, _ Value) Value { return escapeWithOne(t, d, self, result) })
	}
	return t.jump(from, target, Unpack(t, result))
}

func escapeWithMany(t *Thread, d Depth, self *Procedure, results []Value) Value {
	return escapeWithOne(t, d, self, t.Pack(t.Values(results...)))
}

func (t *Thread) escapeExtent(escape *Procedure) *extent {
	target := t.extent.innermost(extentEscape, escape.Value())
	if target == nil {
		panic(Fail(ExnContinuation, "continuation application: attempt to jump into an escape continuation"))
	}
	return target
}

// Run calls body as a program of its own: behind a barrier, under the default
// prompt, and with no exception handler. It reports false if an uncaught
// exception, which it has displayed, or [Thread.Terminate] ended the body.
func (t *Thread) Run(body func(d Depth) Value) (results []Value, ok bool) {
	result := t.drive(&extent{kind: extentBarrier, first: True}, t.Tail0(thunkOf(func(d Depth) Value {
		return CallWithDefaultPrompt(t, d, thunkOf(body))
	})))
	if result == Unbound {
		return nil, false
	}
	return t.Results(result), true
}

// Abandon ends the innermost [Thread.Run], after running the winders.
func (t *Thread) Abandon() {
	root := t.extent.innermost(extentBarrier, True)
	if root == nil {
		panic("rt: uncaught exception outside Thread.Run")
	}
	t.windOut(root)
	t.jump(nil, root, Unbound)
}

// Terminate ends the outermost [Thread.Run] at once, without running winders.
func (t *Thread) Terminate() {
	var root *extent
	for e := t.extent; e != nil; e = e.parent {
		if e.kind == extentBarrier && e.first == True {
			root = e
		}
	}
	t.extent = root
	t.jump(nil, root, Unbound)
}
