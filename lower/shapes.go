package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/internal/prim"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// The shapes of expression that several passes look for.

func isLocal(e ir.Expr) bool {
	_, ok := e.(*ir.Local)
	return ok
}

func isVariable(e ir.Expr, v *ir.Var) bool {
	local, ok := e.(*ir.Local)
	return ok && local.Var == v
}

func mentions(e ir.Expr, v *ir.Var) bool {
	return ir.Contains(e, func(e ir.Expr) bool { return isVariable(e, v) })
}

// placesOf returns those of the wanted expressions outside lambdas, each after any in its operands.
func placesOf(root *ir.Expr, wanted func(ir.Expr) bool) (places []*ir.Expr) {
	ir.EachOwnPlace(root, func(place *ir.Expr) {
		if wanted(*place) {
			places = append(places, place)
		}
	})
	return places
}

func isLambda(e ir.Expr) bool {
	_, ok := e.(*ir.Lambda)
	return ok
}

func isConst(e ir.Expr) bool {
	_, ok := e.(*ir.Const)
	return ok
}

func isAtom(e ir.Expr) bool { return isConst(e) || isLocal(e) }

func fixnum(n int) ir.Expr { return &ir.Const{Value: rt.Int(int64(n))} }

func constantFixnum(e ir.Expr) (int64, bool) {
	c, ok := e.(*ir.Const)
	if !ok || !c.Value.IsFixnum() {
		return 0, false
	}
	return c.Value.Fixnum(), true
}

func isLet(e ir.Expr) bool {
	_, ok := e.(*ir.Let)
	return ok
}

// soleVariable returns the variable of a Let that binds one value, or nil.
func soleVariable(e ir.Expr) *ir.Var {
	if let, ok := e.(*ir.Let); ok && let.Mode == ir.Bind && len(let.Vars) == 1 {
		return let.Vars[0]
	}
	return nil
}

// afterLets returns the place of what a chain of Lets ends in.
func afterLets(place *ir.Expr) *ir.Expr {
	for isLet(*place) {
		place = &(*place).(*ir.Let).Body
	}
	return place
}

// callOf returns e if it is a call of a variable.
func callOf(e ir.Expr) (*ir.Call, *ir.Var) {
	if call, ok := e.(*ir.Call); ok {
		if operator, ok := call.Operator.(*ir.Local); ok {
			return call, operator.Var
		}
	}
	return nil, nil
}

// calleeOf returns the procedure that e certainly calls, if that is a module's or has been resolved.
func calleeOf(e *ir.Call) *ir.Lambda {
	if e.Target != nil {
		return e.Target.Lambda
	}
	return knownLambda(e.Operator)
}

// primCall returns e if it calls one of those primitives.
func primCall(e ir.Expr, primitives ...*rt.Primitive) *ir.Prim {
	if call, ok := e.(*ir.Prim); ok && slices.Contains(primitives, call.Primitive) {
		return call
	}
	return nil
}

func neverReturns(e ir.Expr) bool {
	call, ok := e.(*ir.Prim)
	return ok && call.Never
}

// isPlain reports whether l has one clause, which takes exactly n arguments.
func isPlain(l *ir.Lambda, n int) bool {
	return len(l.Clauses) == 1 && !l.Clauses[0].Rest && len(l.Clauses[0].Params) == n
}

// testedForProcedure returns the variable that holds no procedure in the other branch of e, or nil.
func testedForProcedure(e *ir.If) *ir.Var {
	if test := primCall(e.Test, prim.IsProcedure); test != nil && isLocal(test.Args[0]) && isStable(test.Args[0]) {
		return test.Args[0].(*ir.Local).Var
	}
	return nil
}

// disjunction returns a and b if e is what (or a b) expands to, as of the last census.
func disjunction(e ir.Expr) (a, b ir.Expr) {
	v := soleVariable(e)
	if v == nil || v.Refs != 2 || v.Assigned {
		return nil, nil
	}
	let := e.(*ir.Let)
	if choice, ok := let.Body.(*ir.If); ok && isVariable(choice.Test, v) && isVariable(choice.Then, v) {
		return let.Init, choice.Else
	}
	return nil, nil
}

// sequence returns the expressions in order, with the value of the last.
func sequence(exprs []ir.Expr) ir.Expr {
	if len(exprs) == 0 {
		return ir.Void()
	}
	result := exprs[len(exprs)-1]
	for _, e := range slices.Backward(exprs[:len(exprs)-1]) {
		result = ir.Sequence(e, result)
	}
	return result
}

// syntheticLambda returns a procedure of no arguments that the program did not write.
func syntheticLambda(name string, at ir.Pos, body ir.Expr) *ir.Lambda {
	l := ir.NewLambda(name, at, nil, body)
	l.Synthetic = true
	return l
}

// packArguments returns one expression for each parameter of f.
func packArguments(f *ir.Func, e *ir.Call) []ir.Expr {
	if !f.Rest {
		return e.Args
	}
	fixed := len(f.Params) - 1
	var rest ir.Expr = &ir.Const{Value: rt.Null}
	if len(e.Args) > fixed {
		rest = ir.Apply(prim.List, e.At, e.Args[fixed:]...)
	}
	return append(slices.Clone(e.Args[:fixed]), rest)
}
