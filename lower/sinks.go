package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

const (
	maxSinkSteps = 16 // that one closure moves, which keeps the pass linear
	maxSunkBody  = 32 // IR nodes that are copied to a call
)

// sinkClosures makes a closure only on the branch that needs it. Where another
// branch just calls it, a copy of its body takes the place of the call.
//
//	(fix f (lambda (x) (+ x y))) (if test (list f) (call f 1))    becomes
//	(if test (fix f (lambda (x) (+ x y))) (list f) (+ 1 y))
//
// Sound if it passes no call that may be re-entered, which would make it twice. What it
// captures lives no longer than before, since the closure held that. A choice between a
// closure and something else moves too, if the choice can be made again with the same
// result, and what it reads is needed later anyway.
func sinkClosures(p *ir.Program) {
	p.EachFunc(func(f *ir.Func) {
		ir.EachOwnPlace(&f.Body, func(place *ir.Expr) {
			if s := sinkerOf(*place); s != nil {
				s.reenters = p.Has(rt.NeedsCapture)
				s.sink(place)
			}
		})
	})
}

// A sinker moves one binding.
type sinker struct {
	variable *ir.Var
	lambda   *ir.Lambda
	init     ir.Expr  // that, or an If between it and a variable
	body     *ir.Expr // of the binding
	reenters bool
}

func sinkerOf(e ir.Expr) *sinker {
	if fix, ok := e.(*ir.Fix); ok && len(fix.Vars) == 1 {
		if v := fix.Vars[0]; !v.Lambda.Lifted && !mentions(v.Lambda, v) {
			return &sinker{variable: v, lambda: v.Lambda, init: v.Lambda, body: &fix.Body}
		}
	}
	v := soleVariable(e)
	if v == nil || v.Assigned {
		return nil
	}
	let := e.(*ir.Let)
	choice, ok := let.Init.(*ir.If)
	if !ok || !isRepeatableTest(choice.Test) {
		return nil
	}
	l, isThen := choice.Then.(*ir.Lambda)
	other := choice.Else
	if !isThen {
		l, _ = choice.Else.(*ir.Lambda)
		other = choice.Then
	}
	if l == nil || !isAtom(other) || !isStable(other) {
		return nil
	}
	return &sinker{variable: v, lambda: l, init: choice, body: &let.Body}
}

func isRepeatableTest(e ir.Expr) bool {
	_, isQuestion := questionOf(e)
	return isQuestion || isLocal(e) && isStable(e)
}

// sink moves the binding at place to just inside the last branch that leaves it behind.
func (s *sinker) sink(place *ir.Expr) {
	var home *ir.Expr
	var passed []*ir.Expr // the branches that do without it
	here := s.body
	for range maxSinkSteps {
		next, other := s.step(*here)
		if next == nil {
			break
		}
		if other != nil {
			home, passed = next, append(passed, other)
		}
		here = next
	}
	if home == nil {
		return
	}
	for _, branch := range passed {
		for _, call := range s.copyableCalls(branch) {
			*call = called(s.init, (*call).(*ir.Call))
		}
	}
	*place, *s.body, *home = *s.body, *home, *place
}

// step returns the part of e that the binding can move into, or nil, and the branch that it would leave.
func (s *sinker) step(e ir.Expr) (next, other *ir.Expr) {
	switch e := e.(type) {
	case *ir.Let:
		if s.canPass(e.Init, e.Body) {
			return &e.Body, nil
		}
	case *ir.If:
		switch {
		case !s.canPass(e.Test, e):
		case !s.needs(&e.Else):
			return &e.Then, &e.Else
		case !s.needs(&e.Then):
			return &e.Else, &e.Then
		}
	}
	return nil, nil
}

func (s *sinker) canPass(step, rest ir.Expr) bool {
	return !mentions(step, s.variable) && (!s.reenters || !mayCall(step)) && (isBrief(step) || s.keepsNothingIn(rest))
}

// keepsNothingIn reports whether the variables of the initialiser are alive at the start of rest, if it has not moved.
func (s *sinker) keepsNothingIn(rest ir.Expr) bool {
	choice, ok := s.init.(*ir.If)
	if !ok {
		return true
	}
	then, otherwise, later := variablesOf(choice.Then), variablesOf(choice.Else), variablesOf(rest)
	return !slices.ContainsFunc(variablesOf(choice), func(v *ir.Var) bool {
		return !slices.Contains(later, v) && (!slices.Contains(then, v) || !slices.Contains(otherwise, v))
	})
}

// variablesOf returns those that e reads, with those that it captures or passes to a lifted procedure.
func variablesOf(e ir.Expr) (vars []*ir.Var) {
	ir.WalkOwn(e, func(e ir.Expr, _ bool) {
		if l, ok := e.(*ir.Lambda); ok && !l.Lifted {
			vars = append(vars, l.Free...)
		} else if local, ok := e.(*ir.Local); ok && local.Lambda != nil && local.Lambda.Lifted {
			vars = append(vars, local.Lambda.Free...)
		} else if ok {
			vars = append(vars, local.Var)
		}
	})
	return vars
}

// needs reports whether a branch uses the closure for anything but one call that a copy can replace.
func (s *sinker) needs(branch *ir.Expr) bool {
	uses := 0
	ir.Walk(*branch, func(e ir.Expr) {
		if isVariable(e, s.variable) {
			uses++
		}
	})
	return uses > min(len(s.copyableCalls(branch)), 1) || !isLambda(s.init) && s.waitsIn(*branch)
}

// waitsIn reports whether other code may run for long before e calls the variable.
func (s *sinker) waitsIn(e ir.Expr) bool {
	if !mentions(e, s.variable) {
		return false
	}
	switch e := e.(type) {
	case *ir.Let:
		return s.waitsIn(e.Init) || mentions(e.Body, s.variable) && (!isBrief(e.Init) || s.waitsIn(e.Body))
	case *ir.If:
		return !isBrief(e.Test) || s.waitsIn(e.Then) || s.waitsIn(e.Else)
	case *ir.Call:
		return slices.ContainsFunc(e.Args, func(arg ir.Expr) bool { return !isBrief(arg) })
	}
	return true
}

// copyableCalls returns the calls of the closure in a branch that a copy of its body can replace.
func (s *sinker) copyableCalls(branch *ir.Expr) []*ir.Expr {
	return placesOf(branch, func(e ir.Expr) bool {
		call, operator := callOf(e)
		return operator == s.variable && isPlain(s.lambda, len(call.Args)) && isCopyableBody(s.lambda.Clauses[0], maxSunkBody)
	})
}

// called returns what does the call without a closure, given the expression for its operator.
func called(operator ir.Expr, call *ir.Call) ir.Expr {
	switch operator := operator.(type) {
	case *ir.Lambda:
		return bodyInPlace(operator.Clauses[0], call.Args)
	case *ir.If:
		choice := &ir.If{Test: ir.Renaming{}.Clone(operator.Test)}
		result := bindOperands(call.Args, choice)
		choice.Then, choice.Else = called(operator.Then, call), called(operator.Else, call)
		return result
	}
	return &ir.Call{Operator: operator, Args: slices.Clone(call.Args), At: call.At}
}
