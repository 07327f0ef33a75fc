package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// findSingleCalls marks the lambdas whose closures are called at most once and
// used in no other way, as continuations usually are. The call recycles such a closure,
// and if it captures nothing then one can serve for all.
//
//	(call-known fact (- n 1) (lambda (r) (call k (* n r))))    the lambda is #:once
//
// Sound if the closure only ever reaches linear variables and results, and no
// continuation can be captured between a variable's binding and its use.
// A variable is linear in a body if each path through the body uses it at most
// once, and only to call it or to hand it over: to a linear variable or result, or to a
// closure that is itself handed over and in which it is linear. A result is linear
// if every call that can give it hands it over. Every such claim is assumed when it
// first matters, and then they are checked until none falls.
func findSingleCalls(p *ir.Program) {
	l := &linearity{holds: map[claim]bool{}}
	l.followCalls(p)
	mark := func() {
		p.EachFunc(func(f *ir.Func) {
			ir.WalkOwn(f.Body, func(e ir.Expr, _ bool) {
				if lambda, ok := e.(*ir.Lambda); ok && !lambda.Lifted && len(lambda.Free) <= rt.MaxRecycled {
					lambda.Once = l.isHandedOver(e)
				}
			})
		})
	}
	mark()
	for fell := true; fell; {
		fell = false
		for i := 0; i < len(l.claims); i++ {
			if c := l.claims[i]; l.holds[c] && l.isRefuted(c) {
				l.holds[c], fell = false, true
			}
		}
	}
	mark()
}

// A claim is that a variable is linear in a body, or else that the result of a clause is.
type claim struct {
	variable *ir.Var
	body     *ir.Expr
	clause   *ir.Func
}

type linearity struct {
	callPaths
	claims []claim
	holds  map[claim]bool
}

func (l *linearity) assume(c claim, isPossible bool) bool {
	if _, made := l.holds[c]; !made {
		l.claims, l.holds[c] = append(l.claims, c), isPossible
	}
	return l.holds[c]
}

func (l *linearity) isRefuted(c claim) bool {
	if c.clause != nil {
		return slices.ContainsFunc(l.receivers[c.clause], func(call ir.Expr) bool { return !l.isHandedOver(call) })
	}
	return l.uses(c.variable, *c.body) == many
}

func (l *linearity) isLinear(v *ir.Var, body *ir.Expr) bool {
	return l.assume(claim{variable: v, body: body}, !v.Assigned)
}

func (l *linearity) hasLinearResult(f *ir.Func) bool {
	return l.assume(claim{clause: f}, l.receivers[f] != nil)
}

func (l *linearity) isHandedOver(e ir.Expr) bool {
	isLinear := l.results[e]
	return isLinear != nil && isLinear()
}

// isLinearInCallees reports whether the ith parameter of all that e may call is linear.
func (l *linearity) isLinearInCallees(e *ir.Call, i int) bool {
	operator := l.operators[e]
	return !operator.unknown && !slices.ContainsFunc(operator.lambdas, func(callee *ir.Lambda) bool {
		f := callee.Clause(len(e.Args))
		return f == nil || i >= f.Arity().Min || !l.isLinear(f.Params[i], &f.Body)
	})
}

// handOvers calls f on the place of each operand that e may hand over, with the condition for that.
func (l *linearity) handOvers(e ir.Expr, f func(operand *ir.Expr, isLinear func() bool)) {
	always := func() bool { return true }
	pass := func(args []ir.Expr, params []*ir.Var, body *ir.Expr) {
		for i := range args {
			f(&args[i], func() bool { return l.isLinear(params[i], body) })
		}
	}
	switch e := e.(type) {
	case *ir.Call:
		f(&e.Operator, always)
		if e.Target != nil {
			pass(e.Args, e.Target.Params, &e.Target.Body)
			break
		}
		for i := range e.Args {
			f(&e.Args[i], func() bool { return l.isLinearInCallees(e, i) })
		}
	case *ir.Jump:
		pass(e.Args, e.Block.Params, &e.Block.Body)
	case *ir.Prim:
		for i := range e.Args {
			if e.Once.Has(i) {
				f(&e.Args[i], always)
			}
		}
	case *ir.Let:
		if v := soleVariable(e); v != nil {
			f(&e.Init, func() bool { return l.isLinear(v, &e.Body) })
		}
	case *ir.Fix:
		if v := e.Vars[0]; len(e.Vars) == 1 {
			f(new(ir.Expr(v.Lambda)), func() bool {
				return !slices.ContainsFunc(v.Lambda.Clauses, func(own *ir.Func) bool { return l.uses(v, own.Body) > 0 }) && l.isLinear(v, &e.Body)
			})
		}
	}
}
