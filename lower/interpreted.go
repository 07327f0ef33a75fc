package lower

import (
	"github.com/scheme2go/scheme2go/expander/core"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// ForInterpreter lowers forms to a procedure of no arguments that evaluates
// them in order. It runs only the passes that the interpreter cannot do without.
func ForInterpreter(r Resolver, forms ...core.Node) *ir.Lambda {
	body := make([]ir.Expr, len(forms))
	for i, form := range forms {
		body[i] = convert(form, r)
	}
	thunk := ir.NewLambda("", nil, nil, fixLetrecs(sequence(body), true))
	findLoops(thunk)
	ir.Walk(thunk, func(e ir.Expr) {
		if branch, ok := e.(*ir.If); ok {
			branch.Test = asTest(branch.Test)
		}
	})
	boxAssigned(thunk, true)
	findFreeVariables(thunk)
	n := normalizer{nests: func(e ir.Expr, _ bool) bool {
		prim, isPrim := e.(*ir.Prim)
		return !isCall(e) && (!isPrim || !prim.Values)
	}}
	n.normalize(thunk, false)
	ir.Census(thunk)
	return thunk
}

// asTest rewrites each or whose value only matters as true or false, so that it needs no variable.
func asTest(e ir.Expr) ir.Expr {
	if branch, ok := e.(*ir.If); ok {
		branch.Then, branch.Else = asTest(branch.Then), asTest(branch.Else)
	} else if soleVariable(e) != nil {
		if rest := disjunction(e.(*ir.Let)); rest != nil {
			return &ir.If{Test: e.(*ir.Let).Init, Then: &ir.Const{Value: rt.True}, Else: asTest(rest)}
		}
	}
	return e
}
