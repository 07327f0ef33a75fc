package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// analyzeEffects finds which signals each call may return, and which
// procedures must check the depth of the stack.
//
//	(lambda f (x) (+ 1 (call-known f x)))    recurses;    (lambda g (h) (call h))    may return a tail call
//
// Sound since a call of anything unknown is taken to do all that the program
// needs. A tail call of a known procedure is a plain Go call, which uses stack.
// That is bounded unless such calls form a cycle, so one call in each cycle goes
// through the trampoline instead.
func analyzeEffects(p *ir.Program) {
	a := &effectAnalysis{sites: map[*ir.Func][]site{}, unknown: ir.MayValues}
	if p.Has(rt.NeedsUnwinding) {
		a.unknown |= ir.MayUnwind
	}
	if p.Has(rt.NeedsCapture) {
		a.unknown |= ir.MayCapture
	}
	p.EachFunc(func(f *ir.Func) {
		ir.WalkOwn(f.Body, func(e ir.Expr, tail bool) {
			if prim, ok := e.(*ir.Prim); isCall(e) || ok && prim.Values {
				a.sites[f] = append(a.sites[f], site{e, tail})
			}
		})
	})
	state := map[*ir.Func]visitState{}
	p.EachFunc(func(f *ir.Func) { a.breakTailCycles(f, state) })
	finder := newComponents(func(f *ir.Func, follow func(*ir.Func)) {
		for _, s := range a.sites[f] {
			if callee := s.target(); callee != nil {
				follow(callee)
			}
		}
	}, a.settle)
	p.EachFunc(finder.visit)
}

// forgetEffects undoes [analyzeEffects], for a pass that needs it early and then changes the calls.
func forgetEffects(p *ir.Program) {
	p.EachFunc(func(f *ir.Func) {
		f.Effects, f.Recurses, f.Bounced = 0, false, false
		ir.WalkOwn(f.Body, func(e ir.Expr, _ bool) {
			if outcome := ir.OutcomeOf(e); outcome != nil {
				outcome.Effects = 0
			}
			if call, ok := e.(*ir.Call); ok {
				call.Bounce = false
			}
		})
	})
}

type effectAnalysis struct {
	sites   map[*ir.Func][]site
	unknown ir.Effects // of a finished call of anything
}

type site struct {
	expr ir.Expr
	tail bool
}

func (s site) target() *ir.Func {
	if call, ok := s.expr.(*ir.Call); ok && !call.Bounce {
		return call.Target
	}
	return nil
}

type visitState uint8

const (
	unvisited visitState = iota
	visiting
	visited
)

func (a *effectAnalysis) breakTailCycles(f *ir.Func, state map[*ir.Func]visitState) {
	if state[f] != unvisited {
		return
	}
	state[f] = visiting
	for _, s := range a.sites[f] {
		if callee := s.target(); callee != nil && s.tail && state[callee] == visiting {
			s.expr.(*ir.Call).Bounce, callee.Bounced = true, true
		} else if callee != nil && s.tail {
			a.breakTailCycles(callee, state)
		}
	}
	state[f] = visited
}

// settle solves one component of the call graph, after all that it calls.
func (a *effectAnalysis) settle(component []*ir.Func) {
	for changed := true; changed; {
		changed = false
		for _, f := range component {
			before := f.Effects
			for _, s := range a.sites[f] {
				effects := a.effectsOf(s)
				if s.tail && ir.OutcomeOf(s.expr).Exit != ir.MayReturn {
					effects &^= ir.MayTail | ir.MayValues
				}
				if s.tail {
					f.Effects |= effects
					continue
				}
				f.Effects |= effects & (ir.MayUnwind | ir.MayCapture)
				f.Recurses = f.Recurses || effects&ir.MayTail != 0 || s.target() != nil && slices.Contains(component, s.target())
			}
			changed = changed || f.Effects != before
		}
	}
}

func (a *effectAnalysis) effectsOf(s site) ir.Effects {
	effects := ir.MayTail | a.unknown
	if callee := s.target(); callee != nil {
		effects = callee.Effects
	}
	if !isCall(s.expr) {
		effects = ir.MayValues
	}
	if ir.OutcomeOf(s.expr).Sealed {
		effects &^= ir.MayCapture
	}
	if ir.OutcomeOf(s.expr).Exit == ir.ByPanic {
		effects = 0
	}
	ir.OutcomeOf(s.expr).Effects = effects
	return effects
}

// mayCapture reports whether a continuation may be captured in a call that e itself makes.
func mayCapture(e ir.Expr) bool {
	return ownsAny(e, func(e ir.Expr) bool {
		outcome := ir.OutcomeOf(e)
		return outcome != nil && outcome.Effects&ir.MayCapture != 0
	})
}
