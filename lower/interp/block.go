package interp

import (
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// A block is a chain of Lets and Fixes, run as a loop. It is the only thing
// that saves a frame, because calls that are not in tail position are all steps.
type block struct {
	rt.Header
	steps  []step
	result node
	site   rt.Value // of result
}

type step struct {
	init    node
	site    rt.Value
	mode    ir.LetMode
	targets []int
	single  int // the one target of a plain binding, or 0
}

func (*block) TypeName() string { return "block" }

func (b *builder) block(e ir.Expr, tail bool) node {
	k := &block{}
	rt.ValueOf(k)
	for {
		switch chain := e.(type) {
		case *ir.Let:
			s := step{init: b.build(chain.Init, false), site: b.siteOf(chain.Init), mode: chain.Mode, targets: b.indexAll(chain.Vars)}
			if s.mode == ir.Bind && len(s.targets) == 1 {
				s.single = s.targets[0]
			}
			k.steps, e = append(k.steps, s), chain.Body
		case *ir.Fix:
			k.steps, e = append(k.steps, step{init: b.fix(chain), mode: ir.Discard}), chain.Body
		default:
			k.result, k.site = b.build(e, tail), b.siteOf(e)
			return func(t *rt.Thread, d rt.Depth, locals []rt.Value) rt.Value { return k.run(t, d, locals, 0) }
		}
	}
}

func (k *block) run(t *rt.Thread, d rt.Depth, locals []rt.Value, first int) rt.Value {
	for i := first; i < len(k.steps); i++ {
		s := &k.steps[i]
		locals[0] = s.site
		switch v := s.init(t, d, locals); {
		case s.single != 0 && !v.IsSignal():
			locals[s.single] = v
		case v.Unwinding():
			locals[0] = rt.ValueOf(k)
			return t.Save(resumeBlock, i, locals...)
		case s.mode != ir.Discard:
			s.receive(t, v, locals)
		}
	}
	locals[0] = k.site
	return k.result(t, d, locals)
}

func (s *step) receive(t *rt.Thread, result rt.Value, locals []rt.Value) {
	switch {
	case s.mode == ir.Discard:
	case s.mode == ir.Pack:
		locals[s.targets[0]] = t.Pack(result)
	case s.single != 0:
		locals[s.single] = result.Single()
	default:
		for i, v := range t.Receive(result, len(s.targets)) {
			locals[s.targets[i]] = v
		}
	}
}

func resumeBlock(t *rt.Thread, d rt.Depth, f *rt.Frame, result rt.Value) rt.Value {
	saved := f.AllSaved()
	locals, free := t.PushLocals(len(saved))
	copy(locals, saved)
	k, _ := rt.As[*block](locals[0])
	k.steps[f.Point].receive(t, result, locals)
	result = followJumps(t, d, locals, k.run(t, d, locals, f.Point+1), 0)
	t.PopLocals(locals, free)
	return result
}

// fix makes the closures, and then makes those that captured a later one see it.
func (b *builder) fix(e *ir.Fix) node {
	type closure struct {
		procedure *procedure
		target    int
		free      []int
	}
	closures := make([]closure, len(e.Vars))
	for i, v := range e.Vars {
		closures[i] = closure{newProcedure(v.Lambda), b.index(v), b.indexAll(v.Lambda.Free)}
	}
	return func(_ *rt.Thread, _ rt.Depth, locals []rt.Value) rt.Value {
		for _, c := range closures {
			locals[c.target] = c.procedure.close(locals, c.free)
		}
		for _, c := range closures[:len(closures)-1] {
			recapture(locals[c.target], locals, c.free)
		}
		return rt.Void
	}
}
