package lower

import (
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// addPolls makes loops notice the world outside their thread.
//
//	(loop (jump wait) (wait () (if @done ...)))    gets a (poll) at the start of wait
//
// A poll runs the interrupts that are waiting. It is also an atomic load, after
// which Go must read memory again, so the loop sees what other threads store.
// A recursion needs none, since its check of the depth is the same load.
//
// A loop can do without if nothing can interrupt it, and either there is only
// one thread or it reads nothing that can change.
func addPolls(p *ir.Program) {
	if !p.Has(rt.NeedsInterrupts | rt.NeedsThreads) {
		return
	}
	p.EachFunc(func(f *ir.Func) {
		ir.Walk(f.Body, func(e ir.Expr) {
			if !ir.Repeats(e) || !p.Has(rt.NeedsInterrupts) && !ir.Contains(e, readsChangeable) {
				return
			}
			for _, block := range e.(*ir.Loop).Blocks {
				block.Body = ir.Sequence(ir.Operate(ir.Poll), block.Body)
			}
		})
	})
}

func readsChangeable(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.SlotRef:
		return !isStable(e)
	case *ir.Prim:
		return !e.Foldable
	case *ir.Op:
		return e.Kind != ir.AsInt && e.Kind != ir.Fits && e.Kind != ir.AsFloat && e.Kind != ir.Flonums
	case *ir.Call:
		return true
	}
	return false
}
