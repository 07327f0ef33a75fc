package lower

import "github.com/scheme2go/scheme2go/lower/ir"

// The shapes of expression that several passes look for.

func isLocal(e ir.Expr) bool {
	_, ok := e.(*ir.Local)
	return ok
}

func isVariable(e ir.Expr, v *ir.Var) bool {
	local, ok := e.(*ir.Local)
	return ok && local.Var == v
}

func isAtom(e ir.Expr) bool {
	_, isConst := e.(*ir.Const)
	return isConst || isLocal(e)
}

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

// eachTail calls f on the place of each expression in tail position.
func eachTail(place *ir.Expr, f func(*ir.Expr)) {
	leaf := true
	ir.Children(*place, func(child *ir.Expr, tail bool) {
		if tail {
			leaf = false
			eachTail(child, f)
		}
	})
	if leaf {
		f(place)
	}
}
