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
// Sound if the closure only ever reaches linear variables, directly or as the result of a known call, and no continuation
// can be captured between one's binding and its use.
// A variable is linear in a body if each path through the body uses it at most
// once, and only to call it or to hand it over: to a linear variable, or to a
// closure that is itself handed over and in which it is linear. Every such claim
// is assumed when it first matters, and then they are checked until none falls.
func findSingleCalls(p *ir.Program) {
	onlyCalled := findOnlyCalled(p)
	l := &linearity{sources: findSources(p, onlyCalled), holds: map[claim]bool{}}
	results := l.findResults(p, onlyCalled)
	markOperand := func(operand ir.Expr, isLinear func() bool) {
		if lambda, ok := operand.(*ir.Lambda); ok && !lambda.Lifted && len(lambda.Free) <= rt.MaxRecycled {
			lambda.Once = isLinear()
		}
	}
	mark := func() {
		p.EachFunc(func(f *ir.Func) {
			ir.WalkOwn(f.Body, func(e ir.Expr, tail bool) {
				l.handOvers(e, markOperand)
				if tail {
					markOperand(e, func() bool { return results.areLinear(f, map[*ir.Func]bool{}) })
				}
			})
		})
	}
	mark()
	for fell := true; fell; {
		fell = false
		for i := 0; i < len(l.claims); i++ {
			if c := l.claims[i]; l.holds[c] && l.uses(c.variable, *c.body) == many {
				l.holds[c], fell = false, true
			}
		}
	}
	mark()
}

// A claim is that a variable is linear in a body.
type claim struct {
	variable *ir.Var
	body     *ir.Expr
}

type linearity struct {
	sources sources
	claims  []claim
	holds   map[claim]bool
}

// many stands for more than one use, or for one that might keep the value.
const many = 2

func (l *linearity) isLinear(v *ir.Var, body *ir.Expr) bool {
	c := claim{v, body}
	if _, made := l.holds[c]; !made {
		l.claims, l.holds[c] = append(l.claims, c), !v.Assigned
	}
	return l.holds[c]
}

// isLinearInCallees reports whether the ith parameter of all that e may call is linear.
func (l *linearity) isLinearInCallees(e *ir.Call, i int) bool {
	callees, known := l.sources.lambdas(e.Operator)
	return known && !slices.ContainsFunc(callees, func(callee *ir.Lambda) bool {
		f := callee.Clause(len(e.Args))
		return f == nil || i >= f.Arity().Min || !l.isLinear(f.Params[i], &f.Body)
	})
}

// handOvers calls f on each operand that e may hand over, with the condition for that.
func (l *linearity) handOvers(e ir.Expr, f func(operand ir.Expr, isLinear func() bool)) {
	always := func() bool { return true }
	pass := func(args []ir.Expr, params []*ir.Var, body *ir.Expr) {
		for i, arg := range args {
			f(arg, func() bool { return l.isLinear(params[i], body) })
		}
	}
	switch e := e.(type) {
	case *ir.Call:
		f(e.Operator, always)
		if e.Target != nil {
			pass(e.Args, e.Target.Params, &e.Target.Body)
			break
		}
		for i, arg := range e.Args {
			f(arg, func() bool { return l.isLinearInCallees(e, i) })
		}
	case *ir.Jump:
		pass(e.Args, e.Block.Params, &e.Block.Body)
	case *ir.Prim:
		for i, arg := range e.Args {
			if e.Once.Has(i) {
				f(arg, always)
			}
		}
	case *ir.Let:
		if soleVariable(e) != nil {
			pass([]ir.Expr{e.Init}, e.Vars, &e.Body)
		}
	case *ir.Fix:
		if v := e.Vars[0]; len(e.Vars) == 1 {
			f(v.Lambda, func() bool {
				return !slices.ContainsFunc(v.Lambda.Clauses, func(own *ir.Func) bool { return l.uses(v, own.Body) > 0 }) && l.isLinear(v, &e.Body)
			})
		}
	}
}

// uses returns the most uses of v on any path through body, up to many.
func (l *linearity) uses(v *ir.Var, body ir.Expr) int {
	c := &useCounter{linearity: l, variable: v, after: map[*ir.Block]int{}}
	for {
		c.grew = false
		if n := c.count(body); !c.grew {
			return n
		}
	}
}

type useCounter struct {
	*linearity
	variable *ir.Var
	after    map[*ir.Block]int // uses from the start of each block in the variable's scope
	grew     bool
}

func (c *useCounter) count(e ir.Expr) int {
	switch e := e.(type) {
	case *ir.Local:
		if e.Var == c.variable {
			return many
		}
		return 0
	case *ir.Lambda:
		if !e.Lifted && slices.Contains(e.Free, c.variable) {
			return many
		}
		return 0
	case *ir.If:
		return min(many, c.count(e.Test)+max(c.count(e.Then), c.count(e.Else)))
	case *ir.Loop:
		for _, block := range e.Blocks {
			if n := c.count(block.Body); n > c.after[block] {
				c.after[block], c.grew = n, true
			}
		}
		return c.count(e.Body)
	}
	var handed []ir.Expr
	c.handOvers(e, func(operand ir.Expr, isLinear func() bool) {
		if c.carries(operand) && isLinear() {
			handed = append(handed, operand)
		}
	})
	total := len(handed) + c.implicitUses(e)
	ir.Children(e, func(child *ir.Expr, tail bool) {
		if i := slices.Index(handed, *child); i >= 0 {
			handed[i] = nil
		} else if n := c.count(*child); n > 0 && tail && c.mayRepeatBody(e) {
			total = many
		} else {
			total += n
		}
	})
	return min(many, total)
}

// carries reports whether one call of operand is at most one use of the variable.
func (c *useCounter) carries(operand ir.Expr) bool {
	if l, ok := operand.(*ir.Lambda); ok {
		return !l.Lifted && slices.Contains(l.Free, c.variable) &&
			!slices.ContainsFunc(l.Clauses, func(f *ir.Func) bool { return !c.isLinear(c.variable, &f.Body) })
	}
	return isVariable(operand, c.variable)
}

// implicitUses counts those in the lifted procedure or the block that e goes to.
func (c *useCounter) implicitUses(e ir.Expr) int {
	switch e := e.(type) {
	case *ir.Jump:
		if len(e.Args) == 0 || !slices.Contains(e.Block.Params, c.variable) {
			return c.after[e.Block]
		}
	case *ir.Call:
		if f := e.Target; f != nil && f.Lambda.Lifted && slices.Contains(f.Lambda.Free, c.variable) {
			if c.isLinear(c.variable, &f.Body) {
				return 1
			}
			return many
		}
	}
	return 0
}

// mayRepeatBody reports whether e is a Let whose continuation may be captured.
func (c *useCounter) mayRepeatBody(e ir.Expr) bool {
	let, ok := e.(*ir.Let)
	return ok && mayCapture(let.Init)
}
