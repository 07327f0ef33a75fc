package rt

import (
	"os"
	"runtime"
	"strings"
)

// Raise is raise.
//
//scheme:primitive raise optional=1 never
func Raise(v, _ Value) { panic(Raised(v)) }

// recovered turns what a deferred function recovered into a jump that has
// reached its target, or into a fault to raise.
func (t *Thread) recovered(panicked any) (Value, Fault) {
	t.noteTrace(panicked)
	switch p := panicked.(type) {
	case nil: // the goroutine is exiting
		return Void, nil
	case jumping:
		return unwindSignal(), nil
	case Fault:
		t.unwind = unwindState{}
		return Void, p
	case runtime.Error:
		t.unwind = unwindState{}
		return Void, Fail(ExnInternal, "this is a bug in scheme2go: %s\n%s", p.Error(), goTrace())
	}
	panic(panicked)
}

func (t *Thread) raise(d Depth, fault Fault) Value { return t.handle(d, fault.Failure(t).Value(t)) }

// handle hands an exception to each handler in turn, until one escapes. It
// returns only a signal. As in MzScheme, a handler that is not a standard one runs behind a barrier.
func (t *Thread) handle(d Depth, raised Value) Value {
	for h := t.extent.handler; h != nil; h = t.extent.handler {
		switch {
		case h.kind == extentCatch:
			t.keepTrace(raised)
			return t.catch(d, raised)
		case h.kind == extentGuard:
			if (consultation{h, t.extent, raised}).ask(t, d).Unwinding() {
				return t.afterHandler(False, raised)
			}
			t.push(newExtent(extentHandling, False, False))
		case h.second.IsTrue():
			t.push(newExtent(extentHandling, False, False))
			if t.Call1(d+1, h.first, raised).Unwinding() {
				return t.afterHandler(h.second, raised)
			}
			raised = t.Call(h.second, raised)
		default:
			t.push(newExtent(extentHandling, False, False))
			raised = t.Call(h.first, raised)
		}
	}
	t.handleUncaught(raised)
	return Void
}

// afterHandler saves what handle does when a standard handler returns or, if onReturn is #f, when a guard declines.
func (t *Thread) afterHandler(onReturn, raised Value) Value {
	return t.SaveStep(func(t *Thread, d Depth, _ Value) Value {
		if onReturn.IsTrue() {
			return t.handle(d, t.Call(onReturn, raised))
		}
		t.push(newExtent(extentHandling, False, False))
		return t.handle(d, raised)
	})
}

// catch unwinds to the innermost catch. There may be none, if an after thunk was composed elsewhere.
func (t *Thread) catch(d Depth, raised Value) Value {
	from, catching := t.extent.barrier, t.extent.handler
	for catching != nil && catching.kind != extentCatch {
		catching = catching.parent.handler
	}
	if catching == nil {
		return t.handle(d, raised)
	}
	if stopped := t.leave(d, catching.parent); stopped != nil {
		return t.leaveLater(from, stopped, func(t *Thread, d Depth, _ Value) Value { return t.catch(d, raised) })
	}
	return t.deliver(from, catching, t.Tail1(catching.first, raised))
}

// deliver unwinds to the extent that catches an exception, to make a call there.
func (t *Thread) deliver(from, catching *extent, call Value) Value {
	t.trace = nil
	if t.Unchecked && from == catching.barrier {
		// The caller panics if it has to; most often it is the target.
		t.unwind.target, t.unwind.result = catching, call
		return unwindSignal()
	}
	return t.jump(from, catching, call)
}

var uncaughtKey = Uninterned("uncaught").Value()

func (t *Thread) handleUncaught(raised Value) {
	if _, nested := t.FirstMark(uncaughtKey); nested {
		WriteError(t, "exception raised by exception handler: "+ExnMessage(t, raised)+"\n")
	} else {
		t.Marked(uncaughtKey, True, func() { t.CallValues(UncaughtHandler.Get(t), raised) })
	}
	t.Abandon()
}

// CallWithHandler is call-with-exception-handler.
//
//scheme:primitive call-with-exception-handler needs=interrupts
func CallWithHandler(t *Thread, d Depth, handler, thunk Value) Value {
	return CallWithStandardHandler(t, d, handler, thunk, False)
}

// CallWithStandardHandler installs a handler as the standards do. If it
// returns from an exception that is not continuable, onReturn maps that
// exception to the one for the next handler.
//
//scheme:primitive %call-with-handler once=1 needs=interrupts
func CallWithStandardHandler(t *Thread, d Depth, handler, thunk, onReturn Value) Value {
	const who = "call-with-exception-handler"
	ProcedureArgument(who, handler, 1)
	t.Tail0(ProcedureArgument(who, thunk, 0))
	return t.within(d, newExtent(extentHandler, handler, onReturn))
}

// CallWithCatch calls thunk. If that raises, it unwinds and then calls catcher
// on the exception, in tail position.
//
//scheme:primitive %call-with-catch once=1 needs=interrupts
func CallWithCatch(t *Thread, d Depth, catcher, thunk Value) Value {
	t.Tail0(thunk)
	return t.protect(d, newExtent(extentCatch, catcher, False))
}

// RaiseContinuable calls the current handler on v and returns its result.
//
//scheme:primitive %raise-continuable
func RaiseContinuable(t *Thread, d Depth, v Value) Value {
	h := t.extent.handler
	if h == nil || h.kind == extentCatch {
		panic(Raised(v))
	}
	if h.kind == extentGuard {
		return t.raiseThroughGuard(d, h, v)
	}
	t.Tail1(h.first, v)
	return t.within(d, newExtent(extentHandling, False, False))
}

// Catch runs Go code, and returns what it raised, if anything.
func (t *Thread) Catch(body func()) (raised Value, failed bool) {
	catcher := NewFunc("", Exactly(1), func(_ *Thread, args []Value) Value {
		raised, failed = args[0], true
		return Void
	})
	t.Enter(func(d Depth) Value {
		return CallWithCatch(t, d, catcher, thunkOf(func(Depth) Value {
			body()
			return Void
		}))
	})
	return raised, failed
}

// WriteError writes to the current error port. Package port sets it.
var WriteError = func(_ *Thread, text string) { _, _ = os.Stderr.WriteString(text) }

// The parameters that deal with an exception that no handler caught.
var (
	//scheme:constant uncaught-exception-handler needs=interrupts
	UncaughtHandler *Parameter

	//scheme:constant error-display-handler needs=interrupts
	ErrorDisplayHandler *Parameter

	//scheme:constant error-escape-handler needs=interrupts
	ErrorEscapeHandler *Parameter
)

func init() {
	UncaughtHandler = procedureParameter("uncaught-exception-handler", 1, reportUncaught)
	ErrorDisplayHandler = procedureParameter("error-display-handler", 2, displayError)
	ErrorEscapeHandler = procedureParameter("error-escape-handler", 0, func(t *Thread, _ []Value) Value {
		t.Abandon()
		return Void
	})
}

func procedureParameter(name string, arity int, initial func(*Thread, []Value) Value) *Parameter {
	return NewParameter(name, NewFunc("default-"+name, Exactly(arity), initial), AcceptingProcedure(name, arity))
}

func reportUncaught(t *Thread, args []Value) Value {
	t.CallValues(ErrorDisplayHandler.Get(t), NewString(ExnMessage(t, args[0])), args[0])
	t.trace = nil
	return t.Tail0(ErrorEscapeHandler.Get(t))
}

func displayError(t *Thread, args []Value) Value {
	WriteError(t, StringArgument("default-error-display-handler", args[0]).Text()+"\n"+t.schemeTrace()+adviceOn(args[1]))
	return Void
}

// adviceOn recognises a program that was written for a Scheme that folds case.
func adviceOn(raised Value) string {
	if ExnVariable.Has(raised) {
		name := raised.Fields()[ExnVariable.Offset].Symbol()
		if name != nil && strings.ContainsAny(name.Name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") {
			return "note: names are case-sensitive, unless the program is read with --fold-case\n"
		}
	}
	return ""
}
