package interp

import (
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// A label is a block of a loop, or the start of a procedure. A jump sets its
// parameters and returns the label, in tail position, to the loop or to the
// activation that is running.
type label struct {
	rt.Header
	body  node
	site  int
	level int // how many loops are around it
}

func (*label) TypeName() string { return "label" }

func (b *builder) loop(e *ir.Loop, tail bool) node {
	b.loops++
	defer func() { b.loops-- }()
	for _, block := range e.Blocks {
		b.labels[block] = &label{site: b.siteOf(block.Body), level: b.loops}
		b.indexAll(block.Params)
	}
	for _, block := range e.Blocks {
		b.labels[block].body = b.build(block.Body, tail)
	}
	body := b.build(e.Body, tail)
	level := b.loops
	return func(l *rt.Locals) rt.Value { return followJumps(l, body(l), level) }
}

// followJumps runs labels until it has a result, or a jump to a loop further out.
func followJumps(l *rt.Locals, result rt.Value, level int) rt.Value {
	for {
		next, ok := result.Object().(*label)
		if !ok || next.level < level {
			return result
		}
		l.Thread.Poll()
		l.Site = next.site
		result = next.body(l)
	}
}

func (b *builder) jump(e *ir.Jump) node {
	return b.jumpTo(b.labels[e.Block], b.indexAll(e.Block.Params), b.operands(e.Args, false))
}

//go:noinline
func (b *builder) jumpTo(to *label, params []int, args []operand) node {
	target := rt.ValueOf(to)
	var p []int
	var x []operand
	for i, arg := range args {
		if arg.local != params[i] {
			p, x = append(p, params[i]), append(x, arg)
		}
	}
	switch len(x) {
	case 1:
		return func(l *rt.Locals) rt.Value {
			*l.At(p[0]) = x[0].get(l)
			return target
		}
	case 2:
		return func(l *rt.Locals) rt.Value {
			first, second := x[0].get(l), x[1].get(l)
			*l.At(p[0]), *l.At(p[1]) = first, second
			return target
		}
	case 3:
		return func(l *rt.Locals) rt.Value {
			first, second, third := x[0].get(l), x[1].get(l), x[2].get(l)
			*l.At(p[0]), *l.At(p[1]), *l.At(p[2]) = first, second, third
			return target
		}
	}
	return func(l *rt.Locals) rt.Value {
		values := evaluateAll(l, x, l.Thread.Arguments(len(x)))
		for i, param := range p {
			*l.At(param) = values[i]
		}
		l.Thread.ReturnArguments(values)
		return target
	}
}
