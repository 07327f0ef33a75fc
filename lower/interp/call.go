package interp

import (
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// A callSite is a call whose parts have been built. The methods that make its
// nodes must not be inlined, or Go inlines nothing into the nodes.
type callSite struct {
	operator node
	global   *rt.Location // nil, or the operator
	args     []operand
}

// callee takes the operator's node as a parameter so that Go inlines it.
func (c *callSite) callee(l *rt.Locals, operator node) rt.Value {
	if c.global != nil {
		return c.global.Get()
	}
	return operator(l)
}

func (b *builder) call(operator ir.Expr, args []ir.Expr, tail bool) node {
	c := &callSite{operator: b.build(operator, false), args: b.operands(args, !tail)}
	if ref, ok := operator.(*ir.SlotRef); ok {
		c.global = ref.Location
	}
	switch {
	case !tail:
		return c.call(b.nesting + 2)
	case b.start != nil && c.global != nil && len(args) == b.params:
		b.repeats = true
		return c.repeatOr(c.tailCall(), b.jumpTo(b.start, b.parameters(), c.args))
	}
	return c.tailCall()
}

//go:noinline
func (c *callSite) call(frames rt.Depth) node {
	switch f, x := c.operator, c.args; len(x) {
	case 0:
		return func(l *rt.Locals) rt.Value { return l.Thread.Call0(l.Depth+frames, c.callee(l, f)) }
	case 1:
		return func(l *rt.Locals) rt.Value {
			result := c.callee(l, f).Callee().Call1(l.Thread, l.Depth+frames, x[0].get(l))
			return l.Thread.Finish(l.Depth+frames, result)
		}
	case 2:
		return func(l *rt.Locals) rt.Value {
			result := c.callee(l, f).Callee().Call2(l.Thread, l.Depth+frames, x[0].get(l), x[1].get(l))
			return l.Thread.Finish(l.Depth+frames, result)
		}
	case 3:
		return func(l *rt.Locals) rt.Value {
			result := c.callee(l, f).Callee().Call3(l.Thread, l.Depth+frames, x[0].get(l), x[1].get(l), x[2].get(l))
			return l.Thread.Finish(l.Depth+frames, result)
		}
	}
	request := c.tailCall()
	return func(l *rt.Locals) rt.Value { return l.Thread.Finish(l.Depth+frames, request(l)) }
}

//go:noinline
func (c *callSite) tailCall() node {
	f, x := c.operator, c.args
	switch len(x) {
	case 0:
		return func(l *rt.Locals) rt.Value { return l.Thread.Tail0(c.callee(l, f)) }
	case 1:
		return func(l *rt.Locals) rt.Value { return l.Thread.Tail1(c.callee(l, f), x[0].get(l)) }
	case 2:
		return func(l *rt.Locals) rt.Value { return l.Thread.Tail2(c.callee(l, f), x[0].get(l), x[1].get(l)) }
	case 3:
		return func(l *rt.Locals) rt.Value {
			return l.Thread.Tail3(c.callee(l, f), x[0].get(l), x[1].get(l), x[2].get(l))
		}
	case 4:
		return func(l *rt.Locals) rt.Value {
			return l.Thread.Tail4(c.callee(l, f), x[0].get(l), x[1].get(l), x[2].get(l), x[3].get(l))
		}
	}
	return func(l *rt.Locals) rt.Value {
		return l.Thread.TailN(c.callee(l, f), evaluateAll(l, x, l.Thread.Arguments(len(x))))
	}
}

// repeatOr makes a tail call a jump whenever it is to the running procedure.
//
//go:noinline
func (c *callSite) repeatOr(tailCall, jump node) node {
	return func(l *rt.Locals) rt.Value {
		if c.global.Peek() == *l.At(ownClosure) {
			return jump(l)
		}
		return tailCall(l)
	}
}
