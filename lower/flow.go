package lower

import (
	"github.com/scheme2go/scheme2go/lower/internal/prim"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// sealCalls finds the calls of unknown procedures in which no continuation can be
// captured, so that one call/cc does not make every procedure able to save its frame.
//
//	(define abort #f)  (define (main) (call/cc (lambda (k) (set! abort k) (work))))
//	(define (work) ... (abort 1) ...)    the call of abort is #:sealed
//
// A call may run the lambdas that flow to its operator; see flow_graph.go. If
// anything else flows there, or it is a primitive's, it may also run all that have escaped.
//
// Sound if only the primitives that need it capture, and so does a jump that
// arrives at another prompt than its own. That is only a top-level form's, since
// the pass does nothing for a program that has prompts of its own, or eval.
func sealCalls(p *ir.Program) {
	if !p.Has(rt.NeedsCapture) || p.Has(rt.NeedsDelimiters|rt.NeedsEval) {
		return
	}
	g := buildFlowGraph(p)
	escaped, owners := &captor{}, map[*ir.Lambda]*captor{}
	captorOf := func(l *ir.Lambda) *captor {
		if owners[l] == nil {
			owners[l] = &captor{}
		}
		return owners[l]
	}
	captorOf(g.continuation).dependsOn(escaped)
	for l := range g.escaped {
		escaped.dependsOn(captorOf(l))
	}
	for _, builtin := range g.builtins {
		if takesFrames(builtin) {
			escaped.captures()
		}
	}
	sites := make([]captor, len(g.calls))
	for i, call := range g.calls {
		site := &sites[i]
		captorOf(call.owner).dependsOn(site)
		for _, l := range call.operator.lambdas {
			site.dependsOn(captorOf(l))
		}
		primitive, isPrimitive := call.expr.(*ir.Prim)
		if isPrimitive || call.operator.unknown {
			site.dependsOn(escaped)
		}
		if isPrimitive && takesFrames(primitive.Primitive) {
			site.captures()
		}
	}
	for i, call := range g.calls {
		ir.OutcomeOf(call.expr).Sealed = !sites[i].may
	}
}

func takesFrames(p *rt.Primitive) bool {
	return p.Needs&rt.NeedsCapture != 0 || p == prim.CallWithDefaultPrompt
}

// A captor is a call, a procedure, or all that have escaped, with whether it may capture.
type captor struct {
	may        bool
	dependants []*captor
}

func (c *captor) dependsOn(other *captor) {
	other.dependants = append(other.dependants, c)
	if other.may {
		c.captures()
	}
}

func (c *captor) captures() {
	for work := []*captor{c}; len(work) > 0; work = work[1:] {
		if next := work[0]; !next.may {
			next.may, work = true, append(work, next.dependants...)
		}
	}
}
