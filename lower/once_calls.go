package lower

import "github.com/scheme2go/scheme2go/lower/ir"

// callPaths says where the arguments and the results of calls go.
type callPaths struct {
	operators map[ir.Expr]*flow
	// receivers has, for each call that may run a clause, the condition on which it hands the
	// result over, or nil if it does not. It leaves out the clauses that others may call.
	receivers map[*ir.Func][]func() bool
	// returners has the clause whose result each expression in tail position is.
	returners map[ir.Expr]*ir.Func
}

func (l *linearity) followCalls(p *ir.Program) {
	l.callPaths = callPaths{map[ir.Expr]*flow{}, map[*ir.Func][]func() bool{}, map[ir.Expr]*ir.Func{}}
	handed := map[ir.Expr]func() bool{}
	p.EachFunc(func(f *ir.Func) {
		for _, place := range tailPlaces(f) {
			if local, ok := (*place).(*ir.Local); ok {
				*place = ir.Use(local.Var) // another place may share the node
			}
			l.returners[*place], handed[*place] = f, func() bool { return l.hasLinearResult(f) }
		}
		ir.WalkOwn(f.Body, func(e ir.Expr, _ bool) {
			l.handOvers(e, func(operand ir.Expr, isLinear func() bool) {
				ir.EachTail(&operand, func(result *ir.Expr) { handed[*result] = isLinear })
			})
		})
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
					l.receivers[f] = append(l.receivers[f], handed[call.expr])
				}
			}
		}
	}
}

func isPrim(e ir.Expr) bool {
	_, ok := e.(*ir.Prim)
	return ok
}
