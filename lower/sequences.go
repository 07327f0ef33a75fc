package lower

import (
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// longSequence is a number of calls that may capture.
const longSequence = 24

// markSequences finds the clauses that are only a long sequence of calls. Their
// general version is as quick as any, so they start in it, and need no other.
//
//	(lambda () (call f) ... (call f))    starts with    (assume '#f)
//
// Sound since the general version can take over at any assumption.
func markSequences(p *ir.Program) {
	p.EachFunc(func(f *ir.Func) {
		if capturesOnPath(f.Body) < longSequence || ir.Contains(f.Body, ir.Repeats) {
			return
		}
		f.OnlyGeneral = true
		f.Body = assume([]ir.Expr{&ir.Const{Value: rt.False}}, f.Body)
	})
}

// capturesOnPath returns the most calls that may capture on one path through e.
func capturesOnPath(e ir.Expr) (count int) {
	if choice, ok := e.(*ir.If); ok {
		return max(capturesOnPath(choice.Then), capturesOnPath(choice.Else))
	}
	if outcome := ir.OutcomeOf(e); outcome != nil && outcome.Effects&ir.MayCapture != 0 {
		count++
	}
	ir.Children(e, func(child *ir.Expr, _ bool) { count += capturesOnPath(*child) })
	return count
}
