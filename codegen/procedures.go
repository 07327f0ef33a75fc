package codegen

import (
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// How procedures are called by value: their rt.Code, and its entries.

// maxFixed is the most arguments that are passed without a slice.
const maxFixed = 4

func arityCode(a rt.Arity) *jen.Statement {
	if a.Max < 0 {
		return rtName("AtLeast").Call(jen.Lit(a.Min))
	}
	return rtName("Exactly").Call(jen.Lit(a.Min))
}

func (p *goPackage) declareCode(stem string, fields []jen.Code) string {
	name := p.names.fresh(stem + "Code")
	p.support = append(p.support, jen.Var().Id(name).Add(rtName("Code")))
	p.setup = append(p.setup, jen.Id(name).Op("=").Add(rtName("Code")).Add(oneALine(fields...)))
	return name
}

// code returns the variable that describes l. It is set in an init function,
// since Go refuses initialisers that refer to one another through functions.
func (p *goPackage) code(l *ir.Lambda) string {
	if p.codes[l] != "" {
		return p.codes[l]
	}
	stem, fields := "emptyCaseLambda", []jen.Code{field("Name", jen.Lit(l.Name))}
	var cases, general []jen.Code
	for _, f := range slices.Backward(l.Clauses) {
		stem, cases = p.functions[f], slices.Insert(cases, 0, jen.Code(arityCode(f.Arity())))
	}
	if len(cases) == 1 {
		fields = append(fields, field("Arity", cases[0]))
	} else {
		fields = append(fields, field("Cases", jen.Index().Add(rtName("Arity")).Values(cases...)))
	}
	for _, f := range l.Clauses {
		switch n := len(f.Params); {
		case f.Rest || n > maxFixed:
			general = append(general, p.spreadingCall(f, f == l.Clauses[len(l.Clauses)-1]))
			fields = append(fields, p.shortRestEntries(f)...)
		case l.Clause(n) == f && !l.Lifted:
			fields = append(fields, field("Fn"+strconv.Itoa(n), jen.Id(p.functions[f])))
		case l.Clause(n) == f:
			fields = append(fields, fixedEntry(n, func(args []jen.Code) jen.Code { return p.entryCall(f, jen.Id("self"), args) }))
		}
	}
	if last := len(l.Clauses) - 1; general != nil {
		if f := l.Clauses[last]; !f.Rest && len(f.Params) <= maxFixed {
			general = append(general, jen.Panic(rtName("WrongArity").Call(jen.Id("self").Dot("Value").Call(), jen.Id("args"))))
		}
		fields = append(fields, generalEntry(general...))
	}
	p.codes[l] = p.declareCode(goName(stem, false), fields)
	return p.codes[l]
}

// shortRestEntries spares the usual calls of f a slice, if it has a rest parameter.
func (p *goPackage) shortRestEntries(f *ir.Func) (entries []jen.Code) {
	const longestRest = 2
	fixed := f.Arity().Min
	for n := fixed; n <= min(fixed+longestRest, maxFixed); n++ {
		if f.Lambda.Clause(n) != f {
			continue
		}
		entries = append(entries, fixedEntry(n, func(args []jen.Code) jen.Code {
			rest := rtName("Null")
			if n > fixed {
				rest = rtName("List" + strconv.Itoa(n-fixed)).Call(args[fixed:]...)
			}
			return p.entryCall(f, jen.Id("self"), append(args[:fixed:fixed], rest))
		}))
	}
	return entries
}

func selfParameter() jen.Code { return jen.Id("self").Op("*").Add(rtName("Procedure")) }

func fixedEntry(n int, call func(args []jen.Code) jen.Code) jen.Code {
	params, args := convention(selfParameter()), make([]jen.Code, n)
	for i := range args {
		args[i] = jen.Id("_" + strconv.Itoa(i+1)) // no Scheme name is spelt like this
	}
	if n > 0 {
		params = append(params, jen.List(args...).Add(valueType()))
	}
	return field("Fn"+strconv.Itoa(n), jen.Func().Params(params...).Add(valueType()).Block(jen.Return(call(args))))
}

func generalEntry(body ...jen.Code) jen.Code {
	return field("FnN", jen.Func().Params(convention(selfParameter(), jen.Id("args").Index().Add(valueType()))...).Add(valueType()).Block(body...))
}

func indexed(slice string, n int) []jen.Code {
	elements := make([]jen.Code, n)
	for i := range elements {
		elements[i] = jen.Id(slice).Index(jen.Lit(i))
	}
	return elements
}

// spreadingCall calls f with the slice args, if it takes that many or is the last choice.
func (p *goPackage) spreadingCall(f *ir.Func, last bool) jen.Code {
	fixed, comparison := f.Arity().Min, "=="
	args := indexed("args", fixed)
	if f.Rest {
		args, comparison = append(args, rtName("List").Call(jen.Id("args").Index(jen.Lit(fixed).Op(":")).Op("..."))), ">="
	}
	call := jen.Return(p.entryCall(f, jen.Id("self"), args))
	if last {
		return call
	}
	return jen.If(jen.Len(jen.Id("args")).Op(comparison).Lit(fixed)).Block(call)
}

func ownInstance() *jen.Statement {
	return rtName("Data").Types(jen.Id(instanceType)).Call(jen.Id("self"))
}

// entryCall calls f from an entry of an rt.Code. The closure matters only if f is not lifted.
func (p *goPackage) entryCall(f *ir.Func, closure jen.Code, args []jen.Code) jen.Code {
	callee, before := jen.Id(p.functions[f]), []jen.Code{jen.Id("t"), jen.Id("d")}
	if isMethod(f.Lambda) {
		callee = ownInstance().Dot(p.functions[f])
	} else if !f.Lambda.Lifted {
		before = append(before, closure)
	}
	return callee.Call(append(before, args...)...)
}

// bounceCode describes f to the trampoline. After its parameters it takes its
// free variables if it is lifted, and its closure if not.
func (p *goPackage) bounceCode(f *ir.Func) string {
	n := len(f.Params) + 1
	if f.Lambda.Lifted {
		n = len(f.Params) + len(f.Lambda.Free)
	}
	call := func(args []jen.Code) jen.Code {
		if f.Lambda.Lifted {
			return p.entryCall(f, nil, args)
		}
		return p.entryCall(f, jen.Add(args[n-1]).Dot("Procedure").Call(), args[:n-1])
	}
	entry := generalEntry(jen.Return(call(indexed("args", n))))
	if n <= maxFixed {
		entry = fixedEntry(n, call)
	}
	return p.declareCode(goName(p.bounces[f], false), []jen.Code{field("Arity", arityCode(rt.Exactly(n))), entry})
}

// closure returns the expression that makes l, given what it captures.
func (p *goPackage) closure(l *ir.Lambda, captured []jen.Code) *jen.Statement {
	code := jen.Op("&").Id(p.code(l))
	if len(captured) == 0 && !l.Instance {
		if p.statics[l] == "" {
			p.statics[l] = p.names.fresh(p.codes[l][:len(p.codes[l])-len("Code")] + "Closure")
			p.support = append(p.support, jen.Var().Id(p.statics[l]).Op("=").Add(rtName("Procedure")).Values(field("Code", code)))
		}
		return jen.Id(p.statics[l]).Dot("Value").Call()
	}
	if l.Once {
		return recycledClosure(l, code, captured)
	}
	data := rtName("NoData")
	if l.Instance {
		data = jen.Id("m")
	}
	if len(captured) > maxFixed {
		return rtName("Close").Call(code, data, jen.Index(jen.Op("...")).Add(valueType()).Values(captured...))
	}
	return rtName("Close" + strconv.Itoa(len(captured))).Call(append([]jen.Code{code, data}, captured...)...)
}

func recycledClosure(l *ir.Lambda, code jen.Code, captured []jen.Code) *jen.Statement {
	method, instance := "Once", jen.Nil()
	if len(captured) <= maxFixed {
		method += strconv.Itoa(len(captured))
	}
	if l.Instance {
		instance = jen.Op("&").Id("m").Dot("Header")
	}
	return thread(method, append([]jen.Code{code, instance}, captured...)...)
}
