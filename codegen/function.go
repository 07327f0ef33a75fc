package codegen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/codegen/internal/names"
	"github.com/scheme2go/scheme2go/lower/ir"
)

// A function is one version of a clause while its statements are being made.
type function struct {
	*goPackage
	clause  *ir.Func
	name    *names.Name
	resumer *names.Name // of the general version, if there is one
	locals  map[*ir.Var]*local
	blocks  map[*ir.Block]*label

	body  []*statement // of the Go block being filled
	reads []*local     // by the statement being made
	at    ir.Pos       // of the statement being made

	usesInstance bool
	isGeneral    bool
	isCold       bool // it is a general version with no loop, so it soon ends
}

func (p *goPackage) newFunction(clause *ir.Func, resumer *names.Name) *function {
	return &function{goPackage: p, clause: clause, name: p.functions[clause], resumer: resumer, locals: map[*ir.Var]*local{}, blocks: map[*ir.Block]*label{}}
}

func (f *function) local(v *ir.Var) *local {
	if f.locals[v] == nil {
		rank := names.Temporary
		if v.Written {
			rank = names.Written
		}
		f.locals[v] = &local{name: f.names.New(rank, goName(v.Name, false)), holds: v.Type}
	}
	return f.locals[v]
}

func (f *function) localsOf(vars []*ir.Var) []*local {
	locals := make([]*local, len(vars))
	for i, v := range vars {
		locals[i] = f.local(v)
	}
	return locals
}

func (f *function) temporary(stem string) *local {
	return &local{name: f.names.New(names.Temporary, stem)}
}

func (f *function) read(l *local) *jen.Statement {
	f.reads = append(f.reads, l)
	return l.name.Code()
}

func identifiers(locals []*local) []jen.Code {
	ids := make([]jen.Code, len(locals))
	for i, l := range locals {
		ids[i] = l.name.Code()
	}
	return ids
}

// valueParameters declares locals as values, if there are any.
func valueParameters(locals []*local) []jen.Code {
	if len(locals) == 0 {
		return nil
	}
	return []jen.Code{jen.List(identifiers(locals)...).Add(rtValue.code())}
}

// function returns the declaration of a clause, and adds its cold code to the support file.
func (p *goPackage) function(clause *ir.Func) jen.Code {
	l, f := clause.Lambda, p.newFunction(clause, nil)
	if clause.General != nil {
		f.resumer = p.suffixed(f.name, "_resume")
		p.newFunction(clause, f.resumer).declareGeneral()
	}
	f.unpackClosure()
	if clause.OnlyGeneral {
		f.add(&statement{kind: departure, point: f.point(clause.Body.(*ir.Let).Init.(*ir.Assume).Point)})
	} else {
		f.emit(clause.Body, destination{kind: toCaller})
	}

	var body []jen.Code
	if clause.Recurses {
		body = append(body, jen.If(f.thread(threadTooDeep, f.d.Code())).Block(jen.Return(f.goDeeper())))
	}
	if f.usesInstance && !l.Lifted {
		body = append(body, f.m.Code().Op(":=").Add(f.ownInstance()))
	}
	body = append(body, f.newRenderer(f.body).block(f.body, nil)...)
	return lines(slices.Concat(docComment(l, f.name), p.directive(l.At), []jen.Code{f.declaration().Block(body...)})...)
}

// declaration returns that of the clause, up to its body.
func (f *function) declaration() *jen.Statement {
	l, declaration, params := f.clause.Lambda, jen.Func(), f.parameters()
	if isMethod(l) {
		declaration.Params(f.receiver())
	} else if !l.Lifted {
		params = append(params, f.selfParameter())
	}
	return declaration.Add(f.name.Code()).Params(append(params, valueParameters(f.localsOf(f.clause.Params))...)...).Add(rtValue.code())
}

func noInline(declaration jen.Code) *jen.Statement {
	return jen.Comment("//go:noinline").Line().Add(declaration)
}

// unpackClosure reads what the closure captured into variables.
func (f *function) unpackClosure() {
	unpack := func(v *ir.Var, code jen.Code) {
		f.add(&statement{kind: assignment, declares: true, optional: true, writes: []*local{f.local(v)}, values: []jen.Code{code}})
	}
	for i, v := range f.clause.Captured {
		unpack(v, procedureFree.on(f.self.Code(), jen.Lit(i)))
	}
	if f.clause.Self != nil {
		unpack(f.clause.Self, procedureValue.on(f.self.Code()))
	}
	if f.clause.Lambda.Once && len(f.clause.Captured) > 0 && !f.clause.Bequeaths {
		f.do(f.recycle(f.self.Code()))
	}
}

func (f *function) recycle(closure jen.Code) *jen.Statement {
	captured := jen.Index(jen.Lit(len(f.clause.Captured))).Add(rtValue.code())
	return rtRecycle.code().Types(captured).Call(f.t.Code(), closure)
}

// instance returns the expression for a unit's instance.
func (f *function) instance(unit *ir.Unit) *jen.Statement {
	f.usesInstance = true
	if unit == f.unit {
		return f.m.Code()
	}
	return f.instances[unit].Of(f.m.Code())
}
