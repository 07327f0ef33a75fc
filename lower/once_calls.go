package lower

import "github.com/scheme2go/scheme2go/lower/ir"

// callPaths says where the arguments and the results of calls go.
type callPaths struct {
	operators map[ir.Expr]*flow
	// receivers has the calls that may run each clause, with nil for one by a primitive.
	// It leaves out the clauses that others may call.
	receivers map[*ir.Func][]ir.Expr
	// results has the condition on which an expression is handed over, if it is in tail
	// position in a clause or in an operand that is.
	results map[ir.Expr]func() bool
}

func (l *linearity) followCalls(p *ir.Program) {
	l.callPaths = callPaths{map[ir.Expr]*flow{}, map[*ir.Func][]ir.Expr{}, map[ir.Expr]func() bool{}}
	note := func(place *ir.Expr, isLinear func() bool) {
		ir.EachTail(place, func(result *ir.Expr) {
			if local, ok := (*result).(*ir.Local); ok {
				*result = ir.Use(local.Var) // another place may share the node
			}
			l.results[*result] = isLinear
		})
	}
	p.EachFunc(func(f *ir.Func) {
		note(&f.Body, func() bool { return l.hasLinearResult(f) })
		ir.WalkOwn(f.Body, func(e ir.Expr, _ bool) { l.handOvers(e, note) })
	})
	g := buildFlowGraph(p)
	for _, call := range g.calls {
		l.operators[call.expr] = call.operator
		for _, callee := range call.operator.lambdas {
			for _, f := range callee.Clauses {
				switch {
				case g.escaped[callee] || callee.Synthetic:
				case isPrim(call.expr):
					l.receivers[f] = append(l.receivers[f], nil)
				default:
					l.receivers[f] = append(l.receivers[f], call.expr)
				}
			}
		}
	}
}

func isPrim(e ir.Expr) bool {
	_, ok := e.(*ir.Prim)
	return ok
}
