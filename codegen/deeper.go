package codegen

// How a procedure that finds itself too deep is called again on a fresh stack.

import (
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/codegen/internal/names"
)

// A shape is what the Go functions of one type have in common.
type shape struct {
	isMethod, isClosure bool
	params              int
}

// goDeeper returns the call that starts the clause again.
func (f *function) goDeeper() jen.Code {
	l := f.clause.Lambda
	s := shape{isMethod(l), !l.Lifted, len(f.clause.Params)}
	if f.deepeners[s] == nil {
		f.deepeners[s] = f.declareDeepener(s)
	}
	own := f.name.Code()
	if s.isMethod {
		own = f.name.Of(jen.Parens(jen.Op("*").Id(instanceType)))
	}
	return f.deepeners[s].Code().Call(append(f.argumentsOf(s, identifiers(f.localsOf(f.clause.Params))), own, jen.Lit(l.Name))...)
}

func (p *goPackage) argumentsOf(s shape, values []jen.Code) []jen.Code {
	switch {
	case s.isMethod:
		return slices.Concat([]jen.Code{p.m.Code()}, p.arguments(values...))
	case s.isClosure:
		return slices.Concat(p.arguments(p.self.Code()), values)
	}
	return p.arguments(values...)
}

// declareDeepener declares one function for all the clauses of a shape, since each costs Go time to compile.
func (p *goPackage) declareDeepener(s shape) *names.Name {
	values := make([]*local, s.params)
	for i := range values {
		values[i] = &local{name: p.names.New(names.Temporary, "arg")}
	}
	stem, params, types := "function", p.parameters(), []jen.Code{jen.Op("*").Add(rtThread.code()), rtDepth.code()}
	if s.isMethod {
		stem, params, types = "method", slices.Insert(params, 0, p.receiver()), slices.Insert(types, 0, jen.Code(jen.Op("*").Id(instanceType)))
	} else if s.isClosure {
		stem, params, types = "closure", append(params, p.selfParameter()), append(types, jen.Op("*").Add(rtProcedure.code()))
	}
	for range values {
		types = append(types, rtValue.code())
	}
	name := p.names.New(names.Helper, stem+strconv.Itoa(s.params)+"_deeper") // traces know it by this
	callee, title := p.names.New(names.Temporary, "callee"), p.names.New(names.Temporary, "name")
	params = append(slices.Concat(params, valueParameters(values)), callee.Code().Func().Params(types...).Add(rtValue.code()), title.Code().String())
	again := jen.Func().Params(p.d.Code().Add(rtDepth.code())).Add(rtValue.code()).Block(
		jen.Return(callee.Code().Call(p.argumentsOf(s, identifiers(values))...)))
	p.support = append(p.support, noInline(jen.Func().Add(name.Code()).Params(params...).Add(rtValue.code())).Block(
		jen.Return(p.thread(threadDeeper, p.d.Code(), title.Code(), again))))
	return name
}
