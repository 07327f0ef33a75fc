package codegen

import (
	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/lower/ir"
)

// call adds a call that may return a signal, or whose result is not one value.
func (f *function) call(e ir.Expr, to destination) bool {
	if call, ok := e.(*ir.Call); ok && call.Bounce {
		f.bounce(call)
		return false
	}
	if outcome := ir.OutcomeOf(e); to.kind == toCaller && outcome.Exit != ir.MayReturn {
		f.add(&statement{kind: returning, code: f.finishedCall(e, threadConclude)})
		return false
	}
	if to.kind == toCaller {
		f.add(&statement{kind: returning, code: f.tailCall(e)})
		return false
	}
	switch outcome := ir.OutcomeOf(e); {
	case outcome.Effects&ir.MayUnwind != 0:
		f.checkedCall(e, to)
	case to.kind == toNowhere:
		f.do(f.finishedCall(e, threadFinish))
	default:
		f.assign([]*local{to.target}, to.declares, f.finishedCall(e, threadFinish))
	}
	return true
}

// checkedCall adds a call, and the way out if it unwinds. The frame is saved if there is a point.
func (f *function) checkedCall(e ir.Expr, to destination) {
	outcome := ir.OutcomeOf(e)
	p, mayTail := f.point(outcome.Point), outcome.Effects&ir.MayTail != 0
	p.result, p.single = to.target, to.kind == toVariable
	resume := func() {
		if outcome.Point != nil {
			f.add(&statement{kind: resumption, point: p})
		}
	}
	if p.single && to.target.holds == ir.Bool {
		p.result = f.temporary("result")
	}
	// The usual result is one value, so a call that wants one tests for nothing else first.
	concludes := p.single && mayTail && !f.isGeneral
	var code *jen.Statement
	if concludes {
		code = f.startedCall(e)
	} else {
		code = f.finishedCall(e, threadFinish)
	}
	at := f.at
	if p.result != nil {
		f.assign([]*local{p.result}, to.declares || p.result != to.target, code)
		resume()
		code = f.read(p.result)
	}
	check, leave := valueUnwinding.on(code), &statement{kind: returning, code: rtUnwind.call()}
	if p.single {
		check, leave.code = valueIsSignal.on(code), valueEscape.on(code)
	}
	if outcome.Point != nil {
		leave = &statement{kind: suspension, point: p}
	}
	body := []*statement{leave}
	if concludes {
		conclusion := &statement{kind: assignment, at: at, writes: []*local{p.result}, values: []jen.Code{f.thread(threadConclude, f.innerDepth(), code)}}
		body = []*statement{conclusion, {kind: branch, code: check, body: body}}
	}
	f.add(&statement{kind: branch, code: check, body: body})
	if p.result == nil {
		resume()
	} else if p.result != to.target {
		f.assign([]*local{to.target}, to.declares, valueIsTrue.on(f.read(p.result)))
	}
}

func (f *function) singleCall(e ir.Expr) *jen.Statement {
	switch effects := ir.OutcomeOf(e).Effects; {
	case effects&ir.MayValues == 0:
		return f.finishedCall(e, threadFinish)
	case effects&ir.MayTail == 0:
		return valueSingle.on(f.finishedCall(e, threadFinish))
	}
	return f.finishedCall(e, threadFinishSingle)
}

func (f *function) innerDepth() *jen.Statement { return f.d.Code().Op("+").Lit(f.clause.Weight) }

// finishedCall returns a call that is not in tail position.
func (f *function) finishedCall(e ir.Expr, finish entry) *jen.Statement {
	if ir.OutcomeOf(e).Exit == ir.ByPanic {
		return f.thread(threadExit, f.innerDepth(), f.startedCall(e))
	}
	if ir.OutcomeOf(e).Effects&ir.MayTail == 0 {
		return f.startedCall(e)
	}
	if f.isCold && finish == threadFinish {
		finish = threadConclude
	}
	return f.thread(finish, f.innerDepth(), f.startedCall(e))
}

// startedCall is finishedCall without the tail calls that the callee may ask for.
func (f *function) startedCall(e ir.Expr) *jen.Statement {
	call, ok := e.(*ir.Call)
	if !ok {
		return f.primitive(e.(*ir.Prim), f.innerDepth())
	}
	f.note(call.At)
	if call.Target != nil {
		return f.knownCall(call, f.innerDepth())
	}
	operator, args := f.value(call.Operator), f.values(call.Args)
	if len(args) > maxFixed {
		return f.thread(threadTailN, operator, valueSlice(args...))
	}
	return procedureCalls[len(args)].on(valueCallee.on(operator), append([]jen.Code{f.t.Code(), f.innerDepth()}, args...)...)
}

func (f *function) tailCall(e ir.Expr) *jen.Statement {
	call, ok := e.(*ir.Call)
	if !ok {
		return f.primitive(e.(*ir.Prim), f.d.Code())
	}
	f.note(call.At)
	if call.Target == nil {
		return f.request(f.value(call.Operator), f.values(call.Args))
	}
	return f.knownCall(call, f.d.Code())
}

// bounce adds a tail call of a known procedure that is in a cycle of such calls.
func (f *function) bounce(e *ir.Call) {
	f.note(e.At)
	l, args := e.Target.Lambda, f.values(e.Args)
	if !l.Lifted {
		args = append(args, f.value(e.Operator))
	}
	entry := f.packages[l.Unit].bounces[e.Target].Of(f.instance(l.Unit))
	leave := &statement{kind: returning, code: f.thread(threadBounce, append([]jen.Code{entry}, args...)...)}
	f.add(&statement{kind: branch, code: depthEndsChain.on(f.d.Code()), body: []*statement{leave}})
	f.note(e.At)
	f.add(&statement{kind: returning, code: f.knownCall(e, f.d.Code().Op("+").Lit(1))})
}

// request makes a tail call by value, or leaves it for the trampoline.
func (f *function) request(operator jen.Code, args []jen.Code) *jen.Statement {
	if len(args) > maxFixed {
		return f.thread(threadTailN, operator, valueSlice(args...))
	}
	if f.clause.Weight > maxChainedWeight {
		return f.thread(threadBounce, append([]jen.Code{operator}, args...)...)
	}
	return procedureTails[len(args)].on(valueCallee.on(operator), f.arguments(args...)...)
}

// maxChainedWeight keeps large frames out of chains of tail calls, which count each as one.
const maxChainedWeight = 4

func (f *function) knownCall(e *ir.Call, depth jen.Code) *jen.Statement {
	l, owner := e.Target.Lambda, f.packages[e.Target.Lambda.Unit]
	callee, args := owner.functions[e.Target].In(owner.importPath()), []jen.Code{f.t.Code(), depth}
	if isMethod(l) {
		callee = owner.functions[e.Target].Of(f.instance(l.Unit))
	} else if !l.Lifted {
		args = append(args, valueProcedure.on(f.value(e.Operator)))
	}
	return callee.Call(append(args, f.values(e.Args)...)...)
}

// primitive returns the call as its Go function has it.
func (f *function) primitive(e *ir.Prim, depth jen.Code) *jen.Statement {
	f.note(e.At)
	var before []jen.Code
	if e.Thread {
		before = append(before, f.t.Code())
	}
	if e.Control {
		before = append(before, depth)
	}
	args := f.values(e.Args)
	for len(args) < e.Required+e.Optional {
		args = append(args, rtAbsent.code())
	}
	return jen.Qual(e.Package, e.FuncFor(len(e.Args))).Call(append(before, args...)...)
}
