package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/internal/prim"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// What evaluating an expression may do. Every answer comes from the facts that
// are declared with primitives and operations, and is the safe one without them.

// ownsAny reports whether anything that e itself evaluates passes wanted.
func ownsAny(e ir.Expr, wanted func(ir.Expr) bool) bool {
	found := false
	ir.Inspect(e, func(e ir.Expr) bool {
		_, isLambda := e.(*ir.Lambda)
		found = found || wanted(e)
		return !found && !isLambda
	})
	return found
}

// isCall reports whether e itself follows the calling convention.
func isCall(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Call:
		return true
	case *ir.Prim:
		return e.Control
	}
	return false
}

// mayCall reports whether evaluating e may make such a call, and so capture its continuation.
func mayCall(e ir.Expr) bool { return ownsAny(e, isCall) }

// reachOf bounds what e does once its operands have values.
func reachOf(e ir.Expr) rt.Reach {
	switch e := e.(type) {
	case *ir.Call:
		if l := calleeOf(e); l != nil && len(l.Clauses) == 1 && isPlainAccessor(l.Clauses[0].Body) {
			return rt.ReachReads
		}
		return rt.ReachCalls
	case *ir.Prim:
		return e.Reach
	case *ir.Op:
		return e.Kind.Facts().Reach
	case *ir.SetLocal, *ir.SetSlot, *ir.Jump:
		return rt.ReachStores
	}
	return rt.ReachReads
}

// isPlainAccessor recognises the bodies that only take a part of an argument,
// and are small enough for Go to inline.
func isPlainAccessor(body ir.Expr) bool {
	call := primCall(body, prim.Car, prim.Cdr, prim.VectorRef)
	return call != nil && ir.Size(call, 4) == len(call.Args)+1
}

// mayRunScheme reports whether evaluating e may run any procedure, behind a barrier or not.
func mayRunScheme(e ir.Expr) bool {
	return ownsAny(e, func(e ir.Expr) bool { return reachOf(e) == rt.ReachCalls })
}

// isBrief reports whether e soon comes to its end, or fails.
func isBrief(e ir.Expr) bool {
	return !mayRunScheme(e) && !ir.Contains(e, func(e ir.Expr) bool { return ir.Repeats(e) || isCall(e) })
}

// hasEffects reports whether e may do something other than give a value or fail.
func hasEffects(e ir.Expr) bool {
	return ownsAny(e, func(e ir.Expr) bool { return reachOf(e) != rt.ReachReads })
}

// isPure reports whether evaluating e gives one value and does nothing else.
func isPure(e ir.Expr) bool {
	allPure := func(args []ir.Expr) bool { return !slices.ContainsFunc(args, isImpure) }
	switch e := e.(type) {
	case *ir.Const, *ir.Builtin, *ir.Local, *ir.Lambda:
		return true
	case *ir.SlotRef:
		return !e.Early && e.Kind != ir.Linked
	case *ir.If:
		return isPure(e.Test) && isPure(e.Then) && isPure(e.Else)
	case *ir.Op:
		return e.Kind.Facts().Pure && allPure(e.Args)
	case *ir.Prim:
		return (e.Pure || e.PureBare && len(e.Args) == e.Required || makesPlainStructType(e)) && allPure(e.Args)
	case *ir.Call:
		return readsInspector(e)
	}
	return false
}

func isImpure(e ir.Expr) bool { return !isPure(e) }

func readsInspector(e ir.Expr) bool {
	call, ok := e.(*ir.Call)
	if !ok {
		return false
	}
	operator, ok := call.Operator.(*ir.Builtin)
	return ok && operator.Primitive == prim.CurrentInspector && len(call.Args) == 0
}

// makesPlainStructType recognises define-struct with an inspector that cannot be wrong.
func makesPlainStructType(e *ir.Prim) bool {
	if e.Primitive != prim.MakeSimpleStructType {
		return false
	}
	inspector, isConstant := e.Args[3].(*ir.Const)
	return readsInspector(e.Args[3]) || isConstant && inspector.Value.IsFalse()
}

// isStable reports whether e has no effect and the same value whenever it is evaluated.
func isStable(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Const, *ir.Builtin, *ir.Lambda:
		return true
	case *ir.Local:
		return !e.Assigned
	case *ir.SlotRef:
		return e.Kind != ir.Linked && !e.Assigned && !e.Early && (!e.Repeated || e.Known != nil)
	}
	return false
}

// isSingle reports whether e certainly has one value.
func isSingle(e ir.Expr) bool {
	call, isPrim := e.(*ir.Prim)
	_, isOp := e.(*ir.Op)
	return isOp || isPrim && !call.Control && !call.Values || isPure(e)
}
