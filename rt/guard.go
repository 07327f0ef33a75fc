package rt

// CallWithGuard is the standard guard. If thunk raises, choose gets the
// exception in the dynamic environment of this call. It accepts by returning a
// thunk, which is then called in tail position. Any other result passes the
// exception on, in the dynamic environment of the raise.
//
//scheme:primitive %call-with-guard once=1 needs=interrupts
func CallWithGuard(t *Thread, d Depth, choose, thunk Value) Value {
	e := newExtent(extentGuard, choose, False)
	e.origin = e
	t.Tail0(thunk)
	return t.protect(d, e)
}

// A consultation offers an exception to a guard. It leaves the extents inside the
// guard but keeps the stack, so that no continuation is needed to go back in.
type consultation struct {
	guard, raising *extent
	raised         Value
}

// ask returns a signal, or else the guard has declined and the extents are as they were.
func (c consultation) ask(t *Thread, d Depth) Value {
	if c.guard.barrier != t.extent.barrier {
		return c.askAcrossBarrier(t)
	}
	return c.leaveAndAsk(t, d, c.guard)
}

// leaveAndAsk takes the guard as it now is, which after a composition is a copy.
func (c consultation) leaveAndAsk(t *Thread, d Depth, guard *extent) Value {
	if t.leave(d, guard.parent) != nil {
		return t.SaveStep(func(t *Thread, d Depth, _ Value) Value {
			for e := t.extent; e != nil; e = e.parent {
				if e.origin == guard.origin {
					return c.leaveAndAsk(t, d, e)
				}
			}
			return t.handle(d, c.raised)
		})
	}
	clause := t.Call1(d+1, guard.first, c.raised)
	if clause.Unwinding() {
		return t.SaveStep(c.decide)
	}
	return c.decide(t, d, clause)
}

func (c consultation) decide(t *Thread, d Depth, clause Value) Value {
	if clause.Single().Procedure() == nil {
		return entrance{chain: c.raising.above(c.guard.parent)}.enter(t, d)
	}
	t.reenter(c.guard, false)
	guard := t.extent
	t.extent = guard.parent
	return t.deliver(guard.barrier, guard, t.Tail0(clause))
}

func (c consultation) askAcrossBarrier(t *Thread) Value {
	t.windOut(c.guard.parent)
	if clause := t.Call(c.guard.first, c.raised); clause.Procedure() != nil {
		return t.deliver(c.raising.barrier, c.guard, t.Tail0(clause))
	}
	t.windIn(c.raising)
	return Void
}

func (t *Thread) raiseThroughGuard(d Depth, guard *extent, raised Value) Value {
	declined := func(t *Thread, d Depth, _ Value) Value {
		t.Tail0(thunkOf(func(d Depth) Value { return RaiseContinuable(t, d, raised) }))
		return t.within(d, newExtent(extentHandling, False, False))
	}
	if t.passOn(consultation{guard, t.extent, raised}.ask(t, d)).Unwinding() {
		return t.SaveStep(declined)
	}
	return declined(t, d, Void)
}
