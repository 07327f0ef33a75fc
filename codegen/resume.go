package codegen

import (
	"math/big"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/lower/ir"
)

// flatten rewrites statements so that none is inside another, but for the one
// statement that a branch may guard. Go allows a goto to any of the result.
func flatten(statements, flat []*statement) []*statement {
	place := func(l *label) { flat = append(flat, &statement{kind: labelled, label: l}) }
	for _, s := range statements {
		switch {
		case s.kind == scope:
			flat = flatten(s.body, flat)
		case s.kind == forever:
			place(s.label)
			flat = flatten(s.body, flat)
			place(s.exit)
		case s.kind == branch && (s.selection != nil || len(s.otherwise) > 0 || len(s.body) != 1 || !slices.Contains([]statementKind{returning, suspension, jump}, s.body[0].kind)):
			then, end := &label{stem: "then"}, &label{stem: "end"}
			flat = append(flat, &statement{kind: branch, at: s.at, reads: s.reads, code: s.code, body: []*statement{{kind: jump, label: then}}})
			flat = append(flatten(s.otherwise, flat), &statement{kind: jump, label: end})
			place(then)
			flat = flatten(s.body, flat)
			place(end)
		default:
			flat = append(flat, s)
		}
	}
	return flat
}

// A flowGraph is flat statements and the ways between them.
type flowGraph struct {
	statements []*statement
	places     map[*label]int
}

func newFlowGraph(body []*statement) *flowGraph {
	g := &flowGraph{flatten(body, nil), map[*label]int{}}
	for i, s := range g.statements {
		if s.kind == labelled {
			g.places[s.label] = i
		}
	}
	return g
}

func (g *flowGraph) successors(i int) []int {
	var next []int
	s := g.statements[i]
	if s.kind == branch && s.body[0].kind == jump {
		next = append(next, g.places[s.body[0].label])
	}
	switch {
	case s.kind == jump:
		next = append(next, g.places[s.label])
	case s.kind != returning && i+1 < len(g.statements):
		next = append(next, i+1)
	}
	return next
}

// findLive fills in the variables that each point must save.
func (g *flowGraph) findLive() {
	var locals []*local
	numbers := map[*local]int{}
	number := func(l *local) int {
		if _, ok := numbers[l]; !ok {
			numbers[l], locals = len(locals), append(locals, l)
		}
		return numbers[l]
	}
	live := make([]big.Int, len(g.statements))
	for changed := true; changed; {
		changed = false
		for i, s := range slices.Backward(g.statements) {
			var before big.Int
			for _, next := range g.successors(i) {
				before.Or(&before, &live[next])
			}
			for _, l := range s.writes {
				before.SetBit(&before, number(l), 0)
			}
			eachStatement([]*statement{s}, func(s *statement) {
				for _, l := range s.reads {
					before.SetBit(&before, number(l), 1)
				}
			})
			if before.Cmp(&live[i]) != 0 {
				live[i].Set(&before)
				changed = true
			}
		}
	}
	for i, s := range g.statements {
		for j := 0; s.kind == resumption && j < live[i].BitLen(); j++ {
			if live[i].Bit(j) == 1 && locals[j] != s.point.result && locals[j].kind != holdsCells {
				s.point.live = append(s.point.live, locals[j])
			}
		}
	}
}

// resumable returns the statements that can be reached from a resumption.
func (g *flowGraph) resumable() []*statement {
	reached := make([]bool, len(g.statements))
	var work []int
	for i, s := range g.statements {
		if s.kind == resumption {
			work = append(work, i)
		}
	}
	for len(work) > 0 {
		i := work[len(work)-1]
		if work = work[:len(work)-1]; !reached[i] {
			reached[i], work = true, append(work, g.successors(i)...)
		}
	}
	var kept []*statement
	targets := map[*label]bool{}
	for i, s := range g.statements {
		switch {
		case reached[i] && s.kind != declaration:
			kept = append(kept, s)
		case reached[i] && s.writes[0].kind == holdsCells:
			kept = append(kept, &statement{kind: assignment, optional: true, writes: s.writes, values: []jen.Code{rtName("Cells").Values()}})
		}
	}
	eachStatement(kept, func(s *statement) { targets[s.label] = targets[s.label] || s.kind == jump })
	return slices.DeleteFunc(kept, func(s *statement) bool { return s.kind == labelled && !targets[s.label] })
}

func (f *function) resumerName() string { return f.functions[f.clause] + "_resume" }

// pointAt returns the point for e. That of the fast version saves what the general one restores.
func (f *function) pointAt(e ir.Expr) *point {
	if !f.general {
		same := *f.points[e]
		return &same
	}
	f.points[e] = &point{index: len(f.points) + 1}
	return f.points[e]
}

// boxedAll returns variables as a frame holds them.
func (f *function) boxedAll(locals []*local) []jen.Code {
	values := identifiers(locals)
	for i, l := range locals {
		switch {
		case l.kind == holdsBool:
			values[i] = rtName("Bool").Call(values[i])
		case l.kind == holdsBuilder:
			values[i] = jen.Id(l.name).Dot("Value").Call()
		case f.isInteger(l):
			values[i] = rtName("Int").Call(values[i])
		}
	}
	return values
}

// save returns the call that saves the frame at a point.
func (f *function) save(p *point) jen.Code {
	args := []jen.Code{jen.Id(f.resumerName()), jen.Lit(p.index)}
	if f.clause.Lambda.Instance {
		args = append(args, jen.Id("m").Dot("Self").Call())
	}
	if args = append(args, f.boxedAll(p.live)...); p.single {
		return thread("Suspend", append([]jen.Code{jen.Id(p.result.name)}, args...)...)
	}
	return thread("Save", args...)
}

// resumer declares the copy of the clause that starts at any of its points.
func (f *function) resumer(general []*statement) {
	graph := newFlowGraph(general)
	graph.findLive()
	statements := graph.resumable()
	r := f.newRenderer(statements)
	r.flat = true

	var body, cases []jen.Code
	first := 0
	if f.clause.Lambda.Instance {
		first = 1
		body = append(body, jen.List(jen.Id("m"), jen.Id("_")).Op(":=").Add(rtName("As")).Types(jen.Op("*").Id(instanceType)).Call(saved(0)),
			jen.Id("_").Op("=").Id("m"))
	}
	for i, s := range statements {
		if s.kind == resumption {
			statements[i] = &statement{kind: labelled, label: &label{stem: "resume"}}
			cases = append(cases, r.restore(s.point, first, statements[i].label, len(cases) == len(f.points)-1))
		}
	}
	var locals []*local
	declared := map[*local]bool{}
	eachStatement(statements, func(s *statement) {
		for _, l := range s.reads {
			if !declared[l] {
				declared[l], locals = true, append(locals, l)
			}
		}
	})
	for _, group := range byKind(locals) {
		body = append(body, r.declaration(group))
	}
	body = append(append(body, jen.Switch(jen.Id("frame").Dot("Point")).Block(cases...)), r.block(statements, nil)...)
	params := convention(jen.Id("frame").Op("*").Add(rtName("Frame")), jen.Id("resumed").Add(valueType()))
	f.support = append(f.support, jen.Func().Id(f.resumerName()).Params(params...).Add(valueType()).Block(body...))
}

func saved(i int) *jen.Statement { return jen.Id("frame").Dot("Saved").Call(jen.Lit(i)) }

// restore returns the case that goes on at a point.
func (r *renderer) restore(p *point, first int, at *label, last bool) jen.Code {
	var targets, values, steps []jen.Code
	for i, l := range p.live {
		value := saved(first + i)
		switch l.kind {
		case holdsBool:
			value = value.Dot("IsTrue").Call()
		case holdsBuilder:
			value = rtName("BuilderOf").Call(value)
		}
		targets, values = append(targets, jen.Id(l.name)), append(values, value)
	}
	if p.result != nil {
		targets, values = append(targets, jen.Id(p.result.name)), append(values, jen.Id("resumed"))
	}
	if targets != nil {
		steps = append(steps, jen.List(targets...).Op("=").List(values...))
	}
	steps = append(steps, jen.Goto().Id(r.labelName(at)))
	if last {
		return jen.Default().Block(steps...)
	}
	return jen.Case(jen.Lit(p.index)).Block(steps...)
}
