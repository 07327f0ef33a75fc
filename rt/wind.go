package rt

// The points at which DynamicWind goes on.
const (
	windEntered = iota
	windLeft
)

// DynamicWind is dynamic-wind.
//
//scheme:primitive dynamic-wind needs=interrupts
func DynamicWind(t *Thread, d Depth, before, body, after Value) Value {
	if !isPlainThunk(before) || !isPlainThunk(body) || !isPlainThunk(after) {
		for _, thunk := range [...]Value{before, body, after} {
			ProcedureArgument("dynamic-wind", thunk, 0)
		}
	}
	if t.Call0(d+1, before).Unwinding() {
		return t.Save(resumeWind, windEntered, before, body, after)
	}
	return t.windBody(d, before, body, after)
}

func isPlainThunk(v Value) bool {
	p := v.Procedure()
	return p != nil && p.Code.Fn0 != nil
}

func (t *Thread) windBody(d Depth, before, body, after Value) Value {
	e := newExtent(extentWinder, before, after)
	e.origin = e
	t.Tail0(body)
	result := t.callInside(d, e)
	switch {
	case !result.Unwinding():
		return leaveWinder(t, d, nil, result)
	case t.unwind.target == e:
		return t.arrive()
	}
	return t.saveExtent(leaveWinder, e)
}

func leaveWinder(t *Thread, d Depth, _ *Frame, result Value) Value {
	after := t.extent.second
	t.extent = t.extent.parent
	results := t.Pack(result)
	if t.Call0(d+1, after).Unwinding() {
		return t.Save(resumeWind, windLeft, results)
	}
	return Unpack(t, results)
}

func resumeWind(t *Thread, d Depth, f *Frame, _ Value) Value {
	if f.Point == windEntered {
		return t.windBody(d, f.Saved(0), f.Saved(1), f.Saved(2))
	}
	return Unpack(t, f.Saved(0))
}

// leave leaves every extent inside base, running the after thunks. They run on
// top of the frames that the jump will drop, so a jump takes no time for each of
// those. If it cannot finish, it returns the winder for [Thread.leaveLater].
func (t *Thread) leave(d Depth, base *extent) (stopped *extent) {
	for from := t.extent.barrier; t.extent != base; {
		e := t.extent
		t.extent = e.parent
		if e.kind == extentWinder && (e.barrier != from || t.Call0(d+1, e.second).Unwinding()) {
			return e
		}
	}
	return nil
}

// leaveLater arranges for again to start the jump afresh after the winder's thunk,
// which may by then have been composed with another continuation. A winder
// beyond the barrier from is unwound to first, so that its thunk is not behind that.
func (t *Thread) leaveLater(from, winder *extent, again Step) Value {
	if winder.barrier == from {
		return t.SaveStep(again)
	}
	return t.jump(from, winder, t.Tail0(thunkOf(func(d Depth) Value {
		if t.Call0(d+1, winder.second).Unwinding() {
			return t.SaveStep(again)
		}
		return t.passOn(again(t, d, Void))
	})))
}

// An entrance is the extents that a jump has yet to enter, outermost first.
type entrance struct {
	chain   []*extent
	copies  bool // they are being composed, so the originals will not do
	entered int  // how many of the winders are already in force
}

// enter runs the before thunks. The frames that end the extents must be in place.
func (way entrance) enter(t *Thread, d Depth) Value {
	for i, e := range way.chain {
		if e.kind == extentWinder {
			way.entered--
			if way.entered < 0 && t.Call0(d+1, e.first).Unwinding() {
				rest := entrance{chain: way.chain[i+1:], copies: way.copies}
				return t.SaveStep(func(t *Thread, d Depth, _ Value) Value {
					t.reenter(e, rest.copies)
					return rest.enter(t, d)
				})
			}
		}
		t.reenter(e, way.copies)
	}
	return Void
}

// before returns frames with one in front that enters and then gives them a pack.
func (way entrance) before(frames *Frame, results Value) *Frame {
	return &Frame{next: frames, resume: func(t *Thread, d Depth, _ *Frame, _ Value) Value {
		if way.enter(t, d).Unwinding() {
			return t.Save(resumeWind, windLeft, results)
		}
		return Unpack(t, results)
	}}
}

func (t *Thread) reenter(e *extent, copies bool) {
	if !copies && t.extent == e.parent {
		t.extent = e
		return
	}
	moved := *e
	t.push(&moved)
}

// windOut is like [Thread.leave] for Go code, and runs the thunks behind a barrier.
func (t *Thread) windOut(base *extent) {
	for t.extent != base {
		e := t.extent
		t.extent = e.parent
		if e.kind == extentWinder {
			t.callBehindBarrier(t.Tail0(e.second))
		}
	}
}

// windIn undoes windOut.
func (t *Thread) windIn(target *extent) {
	for _, e := range target.above(t.extent) {
		if e.kind == extentWinder {
			t.callBehindBarrier(t.Tail0(e.first))
		}
		t.extent = e
	}
}

// CallOutsideWinders runs every pending after thunk and then calls thunk, as
// the standard exit does. If thunk returns, the before thunks run again.
//
//scheme:primitive %call-outside-winders
func CallOutsideWinders(t *Thread, thunk Value) {
	inside, outside := t.extent, t.extent
	for e := inside; e != nil; e = e.parent {
		if e.kind == extentWinder {
			outside = e.parent
		}
	}
	t.windOut(outside)
	t.CallValues(thunk)
	t.windIn(inside)
}
