package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// manyExits is the number of calls that show a procedure to be for reporting errors.
const manyExits = 32

// markExits finds the calls that never return: of a continuation, or of a procedure that
// ends in a failure or in such a call. Their callers need not allow for a result or a tail
// call. A procedure of that kind that is called from many places leaves by a panic, as
// error does, so that its callers and theirs need no check at all.
//
//	(define (abort) (restart #f))  (define (f x) (if x (abort) 1))    the call of abort is #:exits
//
// Sound for space since such procedures are found from the last to the first, so a chain of
// them has no cycle. A panic saves no frame, so it is only for calls that cannot capture.
func markExits(p *ir.Program) {
	e := &exitSearch{never: map[*ir.Func]bool{}, operators: map[ir.Expr]*flow{}}
	if p.Has(rt.NeedsCapture) {
		for _, call := range buildFlowGraph(p).calls {
			e.operators[call.expr] = call.operator
		}
	}
	for grew := true; grew; {
		grew = false
		p.EachFunc(func(f *ir.Func) {
			if !e.never[f] && e.endsInExits(f) {
				e.never[f], grew = true, true
			}
		})
	}
	callers := map[*ir.Func][]*ir.Call{}
	p.EachFunc(func(f *ir.Func) {
		ir.WalkOwn(f.Body, func(part ir.Expr, _ bool) {
			if call, ok := part.(*ir.Call); ok && e.exits(call) {
				call.Exit, callers[call.Target] = ir.BySignal, append(callers[call.Target], call)
			}
		})
	})
	for callee, calls := range callers {
		for _, call := range calls {
			if callee != nil && len(calls) >= manyExits && (call.Sealed || !p.Has(rt.NeedsCapture)) {
				call.Exit = ir.ByPanic
			}
		}
	}
}

type exitSearch struct {
	never     map[*ir.Func]bool
	operators map[ir.Expr]*flow // by call; empty if they are not known
}

func (e *exitSearch) endsInExits(f *ir.Func) bool {
	all := true
	ir.EachTail(&f.Body, func(place *ir.Expr) {
		_, isJump := (*place).(*ir.Jump)
		call, isCall := (*place).(*ir.Call)
		all = all && (isJump || neverReturns(*place) || isCall && e.exits(call))
	})
	return all
}

func (e *exitSearch) exits(call *ir.Call) bool {
	if call.Target != nil {
		return e.never[call.Target]
	}
	operator := e.operators[call]
	return operator != nil && !operator.unknown && !slices.ContainsFunc(operator.lambdas, func(l *ir.Lambda) bool {
		f := l.Clause(len(call.Args))
		return f != nil && !e.never[f]
	})
}
