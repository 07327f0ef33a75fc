package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/internal/prim"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// A flowGraph says which lambdas can reach each variable, slot and result of a
// program, as in Shivers's 0-CFA. Data is not followed: a lambda that goes
// into any has escaped, and so has all that it returns. What comes out of data is
// unknown, and so are the parameters of a lambda that has escaped.
type flowGraph struct {
	calls    []flowCall
	escaped  map[*ir.Lambda]bool
	builtins []*rt.Primitive // those that are used as values
	// continuation stands for any. Like a lambda with no clauses, it lets its arguments escape and gives no result.
	continuation *ir.Lambda

	variables map[*ir.Var]*flow // that of a cell stands for its content
	slots     map[*ir.Slot]*flow
	results   map[*ir.Func]*flow
	anything  *flow // is unknown, and what flows into it escapes
	open      bool  // eval can reach every slot
	work      []func()
}

// maxFlowing is the most lambdas that are followed to one place, which keeps the
// analysis linear. Any more escape.
const maxFlowing = 16

// A flow is what can reach one place.
type flow struct {
	lambdas []*ir.Lambda
	unknown bool
	// watchers are told of each lambda that arrives, and of the unknown as nil.
	watchers []func(*ir.Lambda)
}

// A flowCall is a Call, or a Prim that follows the calling convention.
type flowCall struct {
	expr     ir.Expr
	owner    *ir.Lambda
	operator *flow // for a Prim, what it calls without letting it escape
}

func buildFlowGraph(p *ir.Program) *flowGraph {
	g := &flowGraph{
		escaped: map[*ir.Lambda]bool{}, anything: &flow{unknown: true}, continuation: &ir.Lambda{}, open: p.Open(),
		variables: map[*ir.Var]*flow{}, slots: map[*ir.Slot]*flow{}, results: map[*ir.Func]*flow{},
	}
	p.EachFunc(func(f *ir.Func) {
		(&flowWalk{g, f.Lambda, map[*ir.Var]bool{}}).visit(f.Body, flowOf(g.results, f))
		if g.open && f.Lambda.Synthetic { // a namespace runs it, and may use its result
			g.connect(flowOf(g.results, f), g.anything)
		}
	})
	for len(g.work) > 0 {
		next := g.work[len(g.work)-1]
		g.work = g.work[:len(g.work)-1]
		next()
	}
	return g
}

func flowOf[K comparable](flows map[K]*flow, key K) *flow {
	if flows[key] == nil {
		flows[key] = &flow{}
	}
	return flows[key]
}

func (g *flowGraph) slot(s *ir.Slot) *flow {
	if g.open {
		return g.anything
	}
	return flowOf(g.slots, s)
}

// add takes nil for the unknown. So does to, for a value that is dropped.
func (g *flowGraph) add(l *ir.Lambda, to *flow) {
	switch {
	case to == nil || l == nil && to.unknown || slices.Contains(to.lambdas, l):
		return
	case l == nil:
		to.unknown = true
	case to == g.anything || len(to.lambdas) == maxFlowing:
		g.escape(l)
		g.add(nil, to)
		return
	default:
		to.lambdas = append(to.lambdas, l)
	}
	for _, watcher := range to.watchers {
		g.work = append(g.work, func() { watcher(l) })
	}
}

func (g *flowGraph) watch(f *flow, watcher func(*ir.Lambda)) {
	for _, l := range f.lambdas {
		g.work = append(g.work, func() { watcher(l) })
	}
	if f.unknown {
		g.work = append(g.work, func() { watcher(nil) })
	}
	if f != g.anything {
		f.watchers = append(f.watchers, watcher)
	}
}

func (g *flowGraph) connect(from, to *flow) {
	if to != nil {
		g.watch(from, func(l *ir.Lambda) { g.add(l, to) })
	}
}

func (g *flowGraph) escape(l *ir.Lambda) {
	if !g.escaped[l] {
		g.escaped[l] = true
		g.callFromOutside(l)
	}
}

func (g *flowGraph) callFromOutside(l *ir.Lambda) {
	for _, f := range l.Clauses {
		for _, param := range f.Params {
			g.add(nil, flowOf(g.variables, param))
		}
		g.connect(flowOf(g.results, f), g.anything)
	}
}

// apply connects a call to one thing that it may run.
func (g *flowGraph) apply(l *ir.Lambda, args []*flow, result *flow) {
	fixed := 0
	switch {
	case l == nil:
		g.add(nil, result)
	case l.Clause(len(args)) == nil:
		g.escape(l) // into the exception
	default:
		f := l.Clause(len(args))
		fixed = f.Arity().Min
		for i, param := range f.Params[:fixed] {
			g.connect(args[i], flowOf(g.variables, param))
		}
		if f.Rest {
			g.add(nil, flowOf(g.variables, f.Params[fixed]))
		}
		g.connect(flowOf(g.results, f), result)
	}
	for _, arg := range args[fixed:] {
		g.connect(arg, g.anything)
	}
}

// A flowWalk adds one clause to the graph.
type flowWalk struct {
	*flowGraph
	owner *ir.Lambda
	data  map[*ir.Var]bool // the variables that a test has shown to hold no procedure here
}

func (w *flowWalk) visit(e ir.Expr, to *flow) {
	switch e := e.(type) {
	case *ir.Const: // calling it fails
	case *ir.Lambda:
		w.add(e, to)
	case *ir.Local:
		if w.data[e.Var] {
			w.add(nil, to)
		} else {
			w.connect(flowOf(w.variables, e.Var), to)
		}
	case *ir.SlotRef:
		w.connect(w.slot(e.Slot), to)
	case *ir.SetLocal:
		w.visit(e.Value, flowOf(w.variables, e.Var))
		w.add(nil, to)
	case *ir.SetSlot:
		w.visit(e.Value, w.slot(e.Slot))
		w.add(nil, to)
	case *ir.If:
		w.visit(e.Test, nil)
		w.visit(e.Then, to)
		tested := testedForProcedure(e)
		known := w.data[tested]
		w.data[tested] = true
		w.visit(e.Else, to)
		w.data[tested] = known
	case *ir.Let:
		w.let(e, to)
	case *ir.Fix:
		for _, v := range e.Vars {
			w.add(v.Lambda, flowOf(w.variables, v))
		}
		w.visit(e.Body, to)
	case *ir.Loop:
		ir.Children(e, func(part *ir.Expr, _ bool) { w.visit(*part, to) })
	case *ir.Jump:
		w.pass(e.Args, e.Block.Params)
	case *ir.Call:
		w.call(e, to)
	case *ir.Prim:
		w.primitive(e, to)
	case *ir.Op:
		w.operation(e, to)
	case *ir.Builtin:
		w.builtins = append(w.builtins, e.Primitive)
		w.add(nil, to)
	default:
		w.opaque(e, to)
	}
}

// opaque lets the operands of e escape, and makes its result unknown.
func (w *flowWalk) opaque(e ir.Expr, to *flow) {
	ir.Children(e, func(operand *ir.Expr, _ bool) { w.visit(*operand, w.anything) })
	w.add(nil, to)
}

func (w *flowWalk) let(e *ir.Let, to *flow) {
	switch v := soleVariable(e); {
	case v != nil:
		w.visit(e.Init, flowOf(w.variables, v))
	case e.Mode == ir.Discard:
		w.visit(e.Init, nil)
	default:
		w.visit(e.Init, w.anything)
		for _, v := range e.Vars {
			w.add(nil, flowOf(w.variables, v))
		}
	}
	w.visit(e.Body, to)
}

func (w *flowWalk) pass(args []ir.Expr, params []*ir.Var) {
	for i, arg := range args {
		w.visit(arg, flowOf(w.variables, params[i]))
	}
}

func (w *flowWalk) operand(e ir.Expr) *flow {
	f := &flow{}
	w.visit(e, f)
	return f
}

func (w *flowWalk) call(e *ir.Call, to *flow) {
	operator := w.operand(e.Operator)
	if e.Target != nil {
		w.calls = append(w.calls, flowCall{e, w.owner, &flow{lambdas: []*ir.Lambda{e.Target.Lambda}}})
		w.pass(e.Args, e.Target.Params)
		w.connect(flowOf(w.results, e.Target), to)
		return
	}
	args := make([]*flow, len(e.Args))
	for i, arg := range e.Args {
		args[i] = w.operand(arg)
	}
	w.calls = append(w.calls, flowCall{e, w.owner, operator})
	w.watch(operator, func(l *ir.Lambda) { w.apply(l, args, to) })
}

func (w *flowWalk) primitive(e *ir.Prim, to *flow) {
	// These call such a lambda themselves, and keep it nowhere that another call could find it.
	callsItself := primCall(e, prim.CallCC, prim.CallWithEscape, prim.CallWithValues, prim.CallWithDefaultPrompt) != nil
	called := &flow{}
	for _, arg := range e.Args {
		l, isLambda := arg.(*ir.Lambda)
		switch {
		case callsItself && isLambda && suits(l, e):
			called.lambdas = append(called.lambdas, l)
			w.callFromPrimitive(l, e)
		case e.Pure && e.Result == rt.ResultBool:
			w.visit(arg, nil)
		default:
			w.visit(arg, w.anything)
		}
	}
	if e.Control {
		w.calls = append(w.calls, flowCall{e, w.owner, called})
	}
	w.add(nil, to)
}

func (w *flowWalk) callFromPrimitive(l *ir.Lambda, e *ir.Prim) {
	if f := l.Clause(1); primCall(e, prim.CallCC, prim.CallWithEscape) != nil && !f.Rest {
		w.add(w.continuation, flowOf(w.variables, f.Params[0]))
		w.connect(flowOf(w.results, f), w.anything)
	} else {
		w.callFromOutside(l)
	}
}

// suits reports whether l is what the primitive asks for, and so will not go into an exception.
func suits(l *ir.Lambda, e *ir.Prim) bool {
	switch e.Primitive {
	case prim.CallCC, prim.CallWithEscape:
		return len(e.Args) == 1 && l.Clause(1) != nil
	case prim.CallWithValues:
		return e.Args[0] == l && l.Clause(0) != nil
	}
	return true
}

func (w *flowWalk) operation(e *ir.Op, to *flow) {
	switch e.Kind {
	case ir.NewCell, ir.GetCell:
		w.visit(e.Args[0], to)
	case ir.SetCell:
		w.visit(e.Args[1], flowOf(w.variables, e.Args[0].(*ir.Local).Var))
		w.add(nil, to)
	default:
		w.opaque(e, to)
	}
}
