package codegen

import (
	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/codegen/internal/names"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

func (p *goPackage) mainFunction() jen.Code {
	var body []jen.Code
	if p.program.Open() {
		body = []jen.Code{evalRun.call(p.t.Code(), p.describeLinked().Code().Call()), jen.Return(rtVoid.code())}
	} else {
		body = p.runClosed()
	}
	if p.program.Has(rt.NeedsInterrupts) {
		body = append([]jen.Code{programBreaks.call(p.t.Code())}, body...)
	}
	// A profile should charge an allocation to the code that wanted it.
	if !p.CallsGo && p.CPUProfile == "" {
		body = append([]jen.Code{rtAllowStock.call()}, body...)
	}
	profile, signals := jen.Null(), jen.Null()
	if p.GoHandlesSignals {
		signals = programNoSignals.call()
	}
	if p.CPUProfile != "" {
		profile = profileStart.call(jen.Lit(p.CPUProfile))
	}
	return jen.Func().Id("main").Params().Block(profile, signals, programMain.call(p.procedure(nil, body...)))
}

// runClosed makes one instance of each module, and runs the main one.
func (p *goPackage) runClosed() []jen.Code {
	var body []jen.Code
	if !p.program.Has(rt.NeedsUnwinding) {
		body = append(body, threadUnchecked.of(p.t.Code()).Op("=").True())
	}
	if !p.program.Has(rt.NeedsLonePairs) {
		body = append(body, rtAllowBlocks.call())
	}
	main := p.packages[p.program.Main]
	entry := main.functions[main.unit.Entry.Clauses[0]]
	run := entry.In(main.importPath())
	if main.unit.Entry.Instance {
		run = entry.Of(p.instantiate(main.unit, map[*ir.Unit]*names.Name{}, &body))
	}
	return append(body, jen.Return(run.Call(p.arguments()...)))
}

// instantiate returns the call that makes an instance, and adds to body what must come first.
func (p *goPackage) instantiate(unit *ir.Unit, made map[*ir.Unit]*names.Name, body *[]jen.Code) *jen.Statement {
	var args []jen.Code
	for _, used := range unit.Uses {
		if made[used] == nil {
			call := p.instantiate(used, made, body)
			made[used] = p.instanceVariable(used)
			*body = append(*body, made[used].Code().Op(":=").Add(call))
		}
		args = append(args, made[used].Code())
	}
	return jen.Qual(p.packages[unit].importPath(), newFunction).Call(args...)
}
