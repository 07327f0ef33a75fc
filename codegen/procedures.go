package codegen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/codegen/internal/names"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// How procedures are called by value: their rt.Code, and its entries.

func arityCode(a rt.Arity) *jen.Statement {
	if a.Max < 0 {
		return rtAtLeast.call(jen.Lit(a.Min))
	}
	return rtExactly.call(jen.Lit(a.Min))
}

// declareCode sets the variable in an init function, since Go refuses
// initialisers that refer to one another through functions.
func (p *goPackage) declareCode(name *names.Name, fields []jen.Code) *names.Name {
	p.support = append(p.support, jen.Var().Add(name.Code(), rtCode.code()))
	p.setup = append(p.setup, name.Code().Op("=").Add(rtCode.code(), oneALine(fields...)))
	return name
}

// after returns the name of a variable that goes with l.
func (p *goPackage) after(l *ir.Lambda, suffix string) *names.Name {
	if len(l.Clauses) == 0 {
		return p.names.New(names.Helper, "emptyCaseLambda"+suffix)
	}
	return p.privateAfter(p.functions[l.Clauses[0]], suffix)
}

// code returns the variable that describes l.
func (p *goPackage) code(l *ir.Lambda) *names.Name {
	if p.codes[l] != nil {
		return p.codes[l]
	}
	var fields []jen.Code
	if l.Name != "" {
		fields = append(fields, codeName.is(jen.Lit(l.Name)))
	}
	if place := l.Place(); place != "" && p.program.Has(rt.NeedsPlaces) {
		fields = append(fields, codePlace.is(jen.Lit(place)))
	}
	if l.Method {
		fields = append(fields, codeMethod.is(jen.True()))
	}
	var cases, general []jen.Code
	for _, f := range l.Clauses {
		if !f.Shortcut {
			cases = append(cases, arityCode(f.Arity()))
		}
	}
	if len(cases) == 1 {
		fields = append(fields, codeArity.is(cases[0]))
	} else {
		fields = append(fields, codeCases.is(jen.Index().Add(rtArity.code()).Values(cases...)))
	}
	for _, f := range l.Clauses {
		switch n := len(f.Params); {
		case f.Rest || n > maxFixed:
			general = append(general, p.spreadingCall(f, f == l.Clauses[len(l.Clauses)-1]))
			fields = append(fields, p.shortRestEntries(f)...)
		case l.Clause(n) == f && !l.Lifted:
			fields = append(fields, codeEntries[n].is(p.functions[f].Code()))
		case l.Clause(n) == f:
			fields = append(fields, p.fixedEntry(n, func(args []jen.Code) jen.Code { return p.entryCall(f, p.self.Code(), args) }))
		}
	}
	if last := len(l.Clauses) - 1; general != nil {
		if f := l.Clauses[last]; !f.Rest && len(f.Params) <= maxFixed {
			general = append(general, jen.Panic(rtWrongArity.call(procedureValue.on(p.self.Code()), p.args.Code())))
		}
		fields = append(fields, p.generalEntry(general...))
	}
	if !isLeaf(l) {
		p.codes[l] = p.declareCode(p.after(l, "Code"), fields)
		return p.codes[l]
	}
	p.codes[l] = p.after(l, "Code")
	p.support = append(p.support, jen.Var().Add(p.codes[l].Code()).Op("=").Add(rtCode.code()).Values(fields...))
	return p.codes[l]
}

// isLeaf reports whether l is one plain function that refers to no procedure of its
// package. Its description is then in no cycle, so the linker can make it.
func isLeaf(l *ir.Lambda) bool {
	if l.Lifted || len(l.Clauses) != 1 || l.Clauses[0].Rest || len(l.Clauses[0].Params) > maxFixed {
		return false
	}
	return !ir.Contains(l.Clauses[0].Body, func(e ir.Expr) bool {
		call, isCall := e.(*ir.Call)
		_, isClosure := e.(*ir.Closure)
		return isClosure || isCall && call.Target != nil && call.Target.Lambda.Unit == l.Unit
	})
}

// shortRestEntries spares the usual calls of f a slice, if it has a rest parameter.
func (p *goPackage) shortRestEntries(f *ir.Func) (entries []jen.Code) {
	fixed := f.Arity().Min
	for n := fixed; n < fixed+len(rtShortLists) && n <= maxFixed; n++ {
		if f.Lambda.Clause(n) != f {
			continue
		}
		entries = append(entries, p.fixedEntry(n, func(args []jen.Code) jen.Code {
			rest := rtNull.code()
			if n > fixed {
				rest = rtShortLists[n-fixed].call(args[fixed:]...)
			}
			return p.entryCall(f, p.self.Code(), append(args[:fixed:fixed], rest))
		}))
	}
	return entries
}

func (p *goPackage) fixedEntry(n int, call func(args []jen.Code) jen.Code) jen.Code {
	params, args := []jen.Code{p.selfParameter()}, make([]jen.Code, n)
	for i := range args {
		args[i] = p.positional[i].Code()
	}
	if n > 0 {
		params = append(params, jen.List(args...).Add(rtValue.code()))
	}
	return codeEntries[n].is(p.procedure(params, jen.Return(call(args))))
}

func (p *goPackage) generalEntry(body ...jen.Code) jen.Code {
	return codeFnN.is(p.procedure([]jen.Code{p.selfParameter(), p.args.Code().Index().Add(rtValue.code())}, body...))
}

func indexed(slice jen.Code, n int) []jen.Code {
	elements := make([]jen.Code, n)
	for i := range elements {
		elements[i] = jen.Add(slice).Index(jen.Lit(i))
	}
	return elements
}

// spreadingCall calls f with the slice args, if it takes that many or is the last choice.
func (p *goPackage) spreadingCall(f *ir.Func, last bool) jen.Code {
	fixed, comparison := f.Arity().Min, "=="
	args := indexed(p.args.Code(), fixed)
	if f.Rest {
		args, comparison = append(args, rtList.call(p.args.Code().Index(jen.Lit(fixed).Op(":")).Op("..."))), ">="
	}
	call := jen.Return(p.entryCall(f, p.self.Code(), args))
	if last {
		return call
	}
	return jen.If(jen.Len(p.args.Code()).Op(comparison).Lit(fixed)).Block(call)
}

// entryCall calls f from an entry of an rt.Code. The closure matters only if f is not lifted.
func (p *goPackage) entryCall(f *ir.Func, closure jen.Code, args []jen.Code) jen.Code {
	callee := p.functions[f].Code()
	if isMethod(f.Lambda) {
		callee = p.functions[f].Of(p.ownInstance())
	} else if !f.Lambda.Lifted {
		args = slices.Concat([]jen.Code{closure}, args)
	}
	return callee.Call(p.arguments(args...)...)
}

// bounceCode describes f to the trampoline. If it is not lifted, it takes its closure last.
func (p *goPackage) bounceCode(f *ir.Func) *names.Name {
	n := len(f.Params)
	call := func(args []jen.Code) jen.Code { return p.entryCall(f, nil, args) }
	if !f.Lambda.Lifted {
		n++
		call = func(args []jen.Code) jen.Code { return p.entryCall(f, valueProcedure.on(args[n-1]), args[:n-1]) }
	}
	entry := p.generalEntry(jen.Return(call(indexed(p.args.Code(), n))))
	if n <= maxFixed {
		entry = p.fixedEntry(n, call)
	}
	return p.declareCode(p.privateAfter(p.bounces[f], "Code"), []jen.Code{codeArity.is(arityCode(rt.Exactly(n))), entry})
}

// closure returns the expression that makes l, given what it captures.
func (p *goPackage) closure(l *ir.Lambda, captured []jen.Code) *jen.Statement {
	code := jen.Op("&").Add(p.code(l).Code())
	if len(captured) == 0 && !l.Instance {
		if p.statics[l] == nil {
			p.statics[l] = p.after(l, "Closure")
			p.support = append(p.support, jen.Var().Add(p.statics[l].Code()).Op("=").Add(rtProcedure.code()).Values(procedureCode.is(code)))
		}
		return procedureValue.on(p.statics[l].Code())
	}
	if l.Once && len(captured) > 0 {
		return p.recycledClosure(l, code, captured)
	}
	data := rtNoData.code()
	if l.Instance {
		data = p.m.Code()
	}
	if len(captured) >= len(rtCloses) {
		return rtClose.call(code, data, jen.Index(jen.Op("...")).Add(rtValue.code()).Values(captured...))
	}
	return rtCloses[len(captured)].call(append([]jen.Code{code, data}, captured...)...)
}

// sharedClosure returns the instance's closure of l, for code that may run many times.
func (p *goPackage) sharedClosure(l *ir.Lambda) *jen.Statement {
	if p.statics[l] == nil {
		p.statics[l], p.shared = p.after(l, "Closure"), append(p.shared, l)
	}
	return p.statics[l].Of(p.m.Code())
}

func (p *goPackage) recycledClosure(l *ir.Lambda, code jen.Code, captured []jen.Code) *jen.Statement {
	method := threadOnce
	if len(captured) < len(threadOnces) {
		method = threadOnces[len(captured)]
	}
	return p.thread(method, append([]jen.Code{code, p.instanceHeader(l)}, captured...)...)
}

// instanceHeader returns the data of a closure of l that will be recycled.
func (p *goPackage) instanceHeader(l *ir.Lambda) jen.Code {
	if l.Instance {
		return jen.Op("&").Add(rtHeader.of(p.m.Code()))
	}
	return jen.Nil()
}
