package codegen

import (
	"go/token"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/lower/ir"
)

// The general version of a clause, and the ways into it: by a saved frame, and
// by an assumption that fails.

// point takes nil for a call that never saves its frame.
func (f *function) point(at *ir.Point) *point {
	if at == nil {
		return &point{}
	}
	f.usesInstance = f.usesInstance || f.clause.Lambda.Instance
	return &point{index: at.Index, live: f.localsOf(at.Live)}
}

// assume adds a test that leaves for the general version or, in that, the way in.
func (f *function) assume(e *ir.Assume) {
	p := f.point(e.Point)
	if e.Tests == nil {
		f.add(&statement{kind: resumption, point: p})
		return
	}
	failed := f.test(e.Tests[0], false)
	for _, test := range e.Tests[1:] {
		failed = binary(failed, token.LOR, f.test(test, false))
	}
	f.add(&statement{kind: branch, code: failed.code, body: []*statement{{kind: departure, point: p}}})
}

// boxedAll returns variables as a frame holds them.
func boxedAll(locals []*local) []jen.Code {
	values := make([]jen.Code, len(locals))
	for i, l := range locals {
		values[i] = boxed(l.holds, l.name.Code())
		if l.holds == ir.Builder {
			values[i] = builderValue.on(l.name.Code())
		}
	}
	return values
}

// unboxed is the inverse of [boxedAll], for one variable.
func unboxed(l *local, value jen.Code) jen.Code {
	switch l.holds {
	case ir.Bool:
		return valueIsTrue.on(value)
	case ir.Float:
		return valueFlonum.on(value)
	case ir.Builder:
		return rtBuilderOf.call(value)
	}
	return value
}

// frameContent returns the instance, if the clause needs it, and then the values.
func (f *function) frameContent(values []jen.Code) []jen.Code {
	if f.clause.Lambda.Instance {
		return slices.Insert(values, 0, jen.Code(headerSelf.on(f.m.Code())))
	}
	return values
}

// save returns the call that saves the frame at a point.
func (f *function) save(p *point) jen.Code {
	args := append([]jen.Code{f.resumer.Code(), jen.Lit(p.index)}, f.frameContent(boxedAll(p.live))...)
	if p.single {
		return f.thread(threadSuspend, append([]jen.Code{p.result.name.Code()}, args...)...)
	}
	return f.thread(threadSave, args...)
}

// depart returns the call that goes on at a point of the general version. It
// declares a function for that, to keep the frame it makes out of the caller's.
func (f *function) depart(p *point) jen.Code {
	name := f.suffixed(f.name, "_general"+strconv.Itoa(p.index)) // traces know it by this
	callee, declaration := name.Code(), jen.Func()
	if f.clause.Lambda.Instance {
		callee = name.Of(f.m.Code())
		declaration.Params(f.receiver())
	}
	cells := append([]jen.Code{jen.Values(), jen.Values()}, f.frameContent(identifiers(p.live))...)
	frame, depth := rtFrameIn.call(valueSlice(cells...), jen.Lit(p.index)), f.d.Code().Op("+").Lit(2*f.clause.Weight)
	f.support = append(f.support, noInline(declaration.Add(name.Code()).Params(f.parameters(valueParameters(p.live)...)...)).
		Add(rtValue.code()).Block(jen.Return(f.resumer.Code().Call(f.t.Code(), depth, frame, rtVoid.code()))))
	return callee.Call(f.arguments(boxedAll(p.live)...)...)
}

// declareGeneral declares the version of the clause that starts at any of its points.
func (f *function) declareGeneral() {
	f.isGeneral = true
	f.isCold = !ir.Contains(f.clause.General, ir.Repeats)
	f.emit(f.clause.General, destination{kind: toCaller})
	statements := newFlowGraph(f.flatten(f.body, nil)).resumable()
	if len(statements) == 0 {
		return // every point follows an escape
	}
	r := f.newRenderer(statements)
	r.flat = true

	var body, cases []jen.Code
	if f.clause.Lambda.Instance {
		body = append(body, jen.List(f.m.Code(), jen.Id("_")).Op(":=").Add(rtAs.code()).Types(jen.Op("*").Id(instanceType)).Call(f.saved(0)),
			jen.Id("_").Op("=").Add(f.m.Code()))
	}
	for i, s := range statements {
		if s.kind == resumption {
			statements[i] = &statement{kind: labelled, label: f.newLabel("resume")}
			isLast := !slices.ContainsFunc(statements[i+1:], func(s *statement) bool { return s.kind == resumption })
			cases = append(cases, r.restore(s.point, statements[i].label, isLast))
		}
	}
	for _, group := range byType(r.readOrder) {
		body = append(body, r.declaration(group))
	}
	body = append(append(body, jen.Switch(framePoint.of(f.frame.Code())).Block(cases...)), r.block(statements, nil)...)
	params := f.parameters(f.frame.Code().Op("*").Add(rtFrame.code()), f.resumed.Code().Add(rtValue.code()))
	f.support = append(f.support, jen.Func().Add(f.resumer.Code()).Params(params...).Add(rtValue.code()).Block(body...))
}

func (f *function) saved(i int) *jen.Statement { return frameSaved.on(f.frame.Code(), jen.Lit(i)) }

// restore returns the case that goes on at a point.
func (r *renderer) restore(p *point, at *label, isLast bool) jen.Code {
	var targets, values, steps []jen.Code
	first := len(r.frameContent(nil))
	for i, l := range p.live {
		if r.isRead[l] {
			targets, values = append(targets, l.name.Code()), append(values, unboxed(l, r.saved(first+i)))
		}
	}
	if p.result != nil {
		targets, values = append(targets, p.result.name.Code()), append(values, r.resumed.Code())
	}
	if targets != nil {
		steps = append(steps, jen.List(targets...).Op("=").List(values...))
	}
	steps = append(steps, jen.Goto().Add(r.labelName(at)))
	if isLast {
		return jen.Default().Block(steps...)
	}
	return jen.Case(jen.Lit(p.index)).Block(steps...)
}
