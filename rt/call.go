package rt

import (
	"slices"
	"unsafe"
)

// Only the addresses of these matter. Every other signal is several results.
var tailKind, unwindKind resultBuffer

func tailSignal() Value   { return Value{p: unsafe.Add(unsafe.Pointer(&tailKind), tagSignal)} }
func unwindSignal() Value { return Value{p: unsafe.Add(unsafe.Pointer(&unwindKind), tagSignal)} }

// IsSignal reports whether the result of a call is anything but one value.
func (v Value) IsSignal() bool { return uintptr(v.p)&tagMask == tagSignal }

// IsTailCall reports whether the result of a call asks for a tail call.
func (v Value) IsTailCall() bool { return v.p == unsafe.Add(unsafe.Pointer(&tailKind), tagSignal) }

// Unwinding reports whether the result of a call asks the caller to return it
// at once, after saving its own frame with [Thread.Save].
func (v Value) Unwinding() bool { return v.p == unsafe.Add(unsafe.Pointer(&unwindKind), tagSignal) }

// A pendingCall is the tail call that a procedure has asked its caller to make.
type pendingCall struct {
	procedure        Value
	count            int // of arguments in a to h; negative if they are in all
	endsChain        bool
	a, b, c, e, g, h Value
	all              []Value
}

// Tail0 asks for a tail call; the caller returns the result.
func (t *Thread) Tail0(f Value) Value {
	t.pending.procedure, t.pending.count = f, 0
	return tailSignal()
}

// Tail1 asks for a tail call; the caller returns the result.
func (t *Thread) Tail1(f, a Value) Value {
	t.pending.procedure, t.pending.count, t.pending.a = f, 1, a
	return tailSignal()
}

// Tail2 asks for a tail call; the caller returns the result.
func (t *Thread) Tail2(f, a, b Value) Value {
	p := &t.pending
	p.procedure, p.count, p.a, p.b = f, 2, a, b
	return tailSignal()
}

// Tail3 asks for a tail call; the caller returns the result.
func (t *Thread) Tail3(f, a, b, c Value) Value {
	p := &t.pending
	p.procedure, p.count, p.a, p.b, p.c = f, 3, a, b, c
	return tailSignal()
}

// Tail4 asks for a tail call; the caller returns the result.
func (t *Thread) Tail4(f, a, b, c, e Value) Value {
	p := &t.pending
	p.procedure, p.count, p.a, p.b, p.c, p.e = f, 4, a, b, c, e
	return tailSignal()
}

func (t *Thread) tail5(f, a, b, c, e, g Value) Value {
	p := &t.pending
	p.procedure, p.count, p.a, p.b, p.c, p.e, p.g = f, 5, a, b, c, e, g
	return tailSignal()
}

func (t *Thread) tail6(f, a, b, c, e, g, h Value) Value {
	p := &t.pending
	p.procedure, p.count, p.a, p.b, p.c, p.e, p.g, p.h = f, 6, a, b, c, e, g, h
	return tailSignal()
}

// TailN asks for a tail call that takes over args; the caller returns the result.
func (t *Thread) TailN(f Value, args []Value) Value {
	t.pending.procedure, t.pending.count, t.pending.all = f, -1, args
	return tailSignal()
}

// Finish makes the tail calls that result asks for, and returns the last result.
func (t *Thread) Finish(d Depth, result Value) Value {
	return finishOr(t, d, result, (*Thread).callPending)
}

// finishOr takes call as a parameter so that it inlines; see arithmetic.go.
func finishOr(t *Thread, d Depth, result Value, call func(*Thread, Depth, bool) Value) Value {
	if result.IsTailCall() {
		_ = &call
		return call(t, d, true)
	}
	return result
}

// FinishSingle is [Thread.Finish] for a call that must return one value, and cannot unwind.
func (t *Thread) FinishSingle(d Depth, result Value) Value {
	return singleOr(t, d, result, finishSingle)
}

func singleOr(t *Thread, d Depth, result Value, finish func(*Thread, Depth, Value) Value) Value {
	if uintptr(result.p)&tagMask == tagSignal {
		_ = &finish
		return finish(t, d, result)
	}
	return result
}

// Conclude is [Thread.Finish] for code that seldom runs, and should be quick to compile.
//
//go:noinline
func (t *Thread) Conclude(d Depth, result Value) Value { return t.Finish(d, result) }

//go:noinline
func finishSingle(t *Thread, d Depth, result Value) Value { return t.Finish(d, result).Single() }

func (t *Thread) trampoline(d Depth) Value { return t.callPending(d, true) }

// callPending makes the pending call and, if repeat, those that it asks for in
// turn. It clears the pointers that it takes, or the thread would keep an
// argument alive for as long as the callee runs.
func (t *Thread) callPending(base Depth, repeat bool) Value {
	for {
		if t.TooDeep(base) {
			t.Poll()
			if int64(base) > t.stack.bound {
				return t.Deeper(base, "", func(d Depth) Value { return t.callPending(d, repeat) })
			}
		}
		var result Value
		p, d := &t.pending, base
		if p.endsChain {
			p.endsChain, d = false, base.afterChain()
		}
		f := p.procedure
		p.procedure.p = nil
		switch p.count {
		case 0:
			result = f.Callee().Call0(t, d)
		case 1:
			a := p.a
			p.a.p = nil
			result = f.Callee().Call1(t, d, a)
		case 2:
			a, b := p.a, p.b
			p.a.p, p.b.p = nil, nil
			result = f.Callee().Call2(t, d, a, b)
		case 3:
			a, b, c := p.a, p.b, p.c
			p.a.p, p.b.p, p.c.p = nil, nil, nil
			result = f.Callee().Call3(t, d, a, b, c)
		case 4:
			a, b, c, e := p.a, p.b, p.c, p.e
			p.a.p, p.b.p, p.c.p, p.e.p = nil, nil, nil, nil
			result = f.Callee().Call4(t, d, a, b, c, e)
		case 5:
			a, b, c, e, g := p.a, p.b, p.c, p.e, p.g
			p.a.p, p.b.p, p.c.p, p.e.p, p.g.p = nil, nil, nil, nil, nil
			result = f.Callee().Call5(t, d, a, b, c, e, g)
		case 6:
			a, b, c, e, g, h := p.a, p.b, p.c, p.e, p.g, p.h
			p.a.p, p.b.p, p.c.p, p.e.p, p.g.p, p.h.p = nil, nil, nil, nil, nil, nil
			result = f.Callee().Call6(t, d, a, b, c, e, g, h)
		default:
			args := p.all
			p.all = nil
			result = t.apply(d, f, args)
		}
		if !result.IsTailCall() || !repeat {
			return result
		}
	}
}

// apply makes one call of anything, and leaves a tail call pending.
func (t *Thread) apply(d Depth, f Value, args []Value) Value {
	self := f.Procedure()
	if self == nil {
		return t.applyStruct(f, args)
	}
	code := self.Code
	switch n := len(args); {
	case n == 0 && code.Fn0 != nil:
		return code.Fn0(t, d, self)
	case n == 1 && code.Fn1 != nil:
		return code.Fn1(t, d, self, args[0])
	case n == 2 && code.Fn2 != nil:
		return code.Fn2(t, d, self, args[0], args[1])
	case n == 3 && code.Fn3 != nil:
		return code.Fn3(t, d, self, args[0], args[1], args[2])
	case n == 4 && code.Fn4 != nil:
		return code.Fn4(t, d, self, args[0], args[1], args[2], args[3])
	case n == 5 && code.Fn5 != nil:
		return code.Fn5(t, d, self, args[0], args[1], args[2], args[3], args[4])
	case n == 6 && code.Fn6 != nil:
		return code.Fn6(t, d, self, args[0], args[1], args[2], args[3], args[4], args[5])
	case code.FnN != nil && code.Accepts(n):
		return code.FnN(t, d, self, args)
	}
	panic(WrongArity(f, args))
}

func (t *Thread) applyStruct(f Value, args []Value) Value {
	if !IsProcedure(f) {
		panic(notProcedure(f, args))
	}
	if !Accepts(f, len(args)) {
		// A structure has the name of the procedure in its field.
		for f.Procedure() == nil {
			target, passesSelf := structTarget(f)
			if passesSelf || !IsProcedure(target) {
				break
			}
			f = target
		}
		panic(WrongArity(f, args))
	}
	// Following the whole chain here checks the arity once, not once for each link.
	var selves []Value
	for f.Procedure() == nil {
		target, passesSelf := structTarget(f)
		if passesSelf {
			selves = append(selves, f)
		}
		f = target
	}
	if selves != nil {
		slices.Reverse(selves)
		args = append(selves, args...)
	}
	return t.TailN(f, args)
}

// Call0 calls f. The result may be several values, or unwinding.
func (t *Thread) Call0(d Depth, f Value) Value { return t.Finish(d, f.Callee().Call0(t, d)) }

// Call1 calls f. The result may be several values, or unwinding.
func (t *Thread) Call1(d Depth, f, a Value) Value { return t.Finish(d, f.Callee().Call1(t, d, a)) }

// Call2 calls f. The result may be several values, or unwinding.
func (t *Thread) Call2(d Depth, f, a, b Value) Value {
	return t.Finish(d, f.Callee().Call2(t, d, a, b))
}

// CallN calls f, which takes over args. The result may be several values, or
// unwinding.
func (t *Thread) CallN(d Depth, f Value, args []Value) Value {
	return t.Finish(d, t.apply(d, f, args))
}

// Apply is apply.
//
//scheme:primitive apply borrows=0 handle
func Apply(t *Thread, _ Depth, f, first Value, more ...Value) Value {
	var few [4]Value
	args, last := few[:0], first
	for _, next := range more {
		args, last = append(args, last), next
	}
	list := last
	for ; len(args) < len(few) && list.IsPair(); list = Cdr(list) {
		args = append(args, Car(list))
	}
	if list.IsNull() && len(args) <= len(few) {
		t.Tail4(f, few[0], few[1], few[2], few[3])
		t.pending.count = len(args)
		return tailSignal()
	}
	length, ok := ListLength(list)
	if !ok {
		panic(WrongType("apply", "proper list", last))
	}
	all := append(make([]Value, 0, len(args)+length), args...)
	for ; len(all) < cap(all); list = Cdr(list) {
		all = append(all, Car(list))
	}
	return t.TailN(f, all)
}

// ApplyPrimitive is [Apply] of a primitive that returns one value, and makes no tail call.
//
//scheme:primitive %apply-primitive handle
func ApplyPrimitive(t *Thread, f, first Value, more ...Value) Value {
	Apply(t, 0, f, first, more...)
	return t.callPending(0, false)
}
