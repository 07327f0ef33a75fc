package codegen

import (
	"cmp"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/lower/ir"
)

// A function is a clause while its statements are being made.
type function struct {
	*goPackage
	clause *ir.Func
	scope  *names
	locals map[*ir.Var]*local
	blocks map[*ir.Block]*label
	weight int // what a call from it adds to the depth

	body   []*statement       // of the Go block being filled
	reads  []*local           // by the statement being made
	at     ir.Pos             // of the statement being made
	points map[ir.Expr]*point // of the general version
	// general says that the version being made ignores the guesses about fixnums.
	general bool

	usesInstance bool
}

// A local is a Go variable. Each has its own name within its function.
type local struct {
	name string
	kind localKind
}

type localKind uint8

const (
	holdsValue localKind = iota
	holdsBool
	holdsInteger // a Value in the general version
	holdsValues  // a slice, never live across a call
	holdsBuilder // only where no continuation is captured
	holdsCells   // never saved: a resumed frame starts a new block
	localKinds
)

// variablesPerFrame is how many variables an ordinary frame is taken to hold.
const variablesPerFrame = 16

func (f *function) local(v *ir.Var) *local {
	if f.locals[v] == nil {
		kinds := [...]localKind{ir.Any: holdsValue, ir.Bool: holdsBool, ir.Builder: holdsBuilder, ir.Cells: holdsCells}
		f.locals[v] = f.temporary(goName(v.Name, false), kinds[v.Type])
		if f.clause.Fixnums[v] {
			f.locals[v].kind = holdsInteger
		}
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

func (f *function) temporary(stem string, kind localKind) *local {
	return &local{f.scope.fresh(stem), kind}
}

func (f *function) read(l *local) *jen.Statement {
	if f.reads = append(f.reads, l); f.isInteger(l) {
		return rtName("Int").Call(jen.Id(l.name))
	}
	return jen.Id(l.name)
}

// arriving returns the local that gets the value of a parameter or a free variable.
func (f *function) arriving(v *ir.Var) *local { return f.local(cmp.Or(f.clause.Arrivals[v], v)) }

func (f *function) readAll(vars []*ir.Var) []jen.Code {
	var code []jen.Code
	for _, v := range vars {
		code = append(code, f.read(f.local(v)))
	}
	return code
}

func identifiers(locals []*local) []jen.Code {
	ids := make([]jen.Code, len(locals))
	for i, l := range locals {
		ids[i] = jen.Id(l.name)
	}
	return ids
}

// function returns the declaration of a clause, and adds its cold code to the support file.
func (p *goPackage) function(clause *ir.Func) jen.Code {
	f := &function{goPackage: p, clause: clause, scope: p.names.inner(), locals: map[*ir.Var]*local{}, blocks: map[*ir.Block]*label{}, points: map[ir.Expr]*point{}}
	l, name, variables := clause.Lambda, p.functions[clause], len(clause.Params)
	ir.WalkOwn(clause.Body, func(e ir.Expr, _ bool) {
		if _, isLambda := e.(*ir.Lambda); !isLambda {
			ir.Binders(e, func(*ir.Var) { variables++ })
		}
	})
	f.weight = 1 + variables/variablesPerFrame
	var params []*local
	for _, v := range clause.Params {
		params = append(params, f.arriving(v))
	}
	for i := 0; l.Lifted && i < len(l.Free); i++ {
		params = append(params, f.arriving(l.Free[i]))
	}
	statements := f.version(true)
	if len(f.points) > 0 {
		f.resumer(statements)
	}
	if f.general = false; isSpeculative(clause) {
		statements = f.version(false)
	}

	var body []jen.Code
	if clause.Recurses {
		body = append(body, jen.If(thread("TooDeep", jen.Id("d"))).Block(jen.Return(f.callSelf(f.deeper(params), params))))
	}
	if f.usesInstance && !l.Lifted {
		body = append(body, jen.Id("m").Op(":=").Add(ownInstance()))
	}
	lines := append(p.directive(l.At), f.declaration(name, params).Block(append(body, f.structured(statements)...)...))
	if l.Name != "" && !l.Synthetic {
		lines = slices.Insert(lines, 0, jen.Code(jen.Comment("// "+name+" is "+commentText(l.Name)+".")))
	}
	return jen.Custom(jen.Options{Multi: true}, lines...)
}

// version returns the statements of the clause, with or without its guesses.
func (f *function) version(general bool) []*statement {
	f.general, f.body = general, nil
	if !f.clause.Lambda.Lifted {
		f.unpackClosure()
	}
	f.emit(f.clause.Body, destination{kind: toCaller})
	return f.body
}

func isSpeculative(clause *ir.Func) bool {
	found := len(clause.Fixnums) > 0
	ir.WalkOwn(clause.Body, func(e ir.Expr, _ bool) {
		prim, ok := e.(*ir.Prim)
		found = found || ok && prim.Fixnum
	})
	return found
}

func (f *function) declaration(name string, params []*local) *jen.Statement {
	l, declaration, all := f.clause.Lambda, jen.Func(), convention()
	if isMethod(l) {
		declaration.Params(jen.Id("m").Op("*").Id(instanceType))
	} else if !l.Lifted {
		all = append(all, selfParameter())
	}
	if len(params) > 0 {
		all = append(all, jen.List(identifiers(params)...).Add(valueType()))
	}
	return declaration.Id(name).Params(all...).Add(valueType())
}

// callSelf calls a function that was declared like the clause's own.
func (f *function) callSelf(name string, params []*local) *jen.Statement {
	callee, args := jen.Id(name), []jen.Code{jen.Id("t"), jen.Id("d")}
	if l := f.clause.Lambda; isMethod(l) {
		callee = jen.Id("m").Dot(name)
	} else if !l.Lifted {
		args = append(args, jen.Id("self"))
	}
	return callee.Call(append(args, identifiers(params)...)...)
}

// deeper declares the function that calls the clause again on a fresh stack.
func (f *function) deeper(params []*local) string {
	own := f.functions[f.clause]
	name := own + "_deeper" // no Scheme name is spelt with an underscore and a letter
	again := jen.Func().Params(jen.Id("d").Add(rtName("Depth"))).Add(valueType()).Block(jen.Return(f.callSelf(own, params)))
	f.support = append(f.support, jen.Comment("//go:noinline").Line().Add(f.declaration(name, params)).Block(
		jen.Return(thread("Deeper", jen.Id("d"), jen.Lit(f.clause.Lambda.Name), again))))
	return name
}

// unpackClosure reads what the closure captured into variables.
func (f *function) unpackClosure() {
	l := f.clause.Lambda
	unpack := func(v *ir.Var, code jen.Code) {
		f.add(&statement{kind: assignment, declares: true, optional: true, writes: []*local{f.arriving(v)}, values: []jen.Code{code}})
	}
	for i, v := range l.Free {
		unpack(v, jen.Id("self").Dot("Free").Call(jen.Lit(i)))
	}
	if l.Self != nil && !slices.Contains(l.Free, l.Self) {
		unpack(l.Self, jen.Id("self").Dot("Value").Call())
	}
	if l.Once {
		f.do(thread("Recycle", jen.Id("self"), jen.Lit(len(l.Free))))
	}
}

// instance returns the expression for a unit's instance.
func (f *function) instance(unit *ir.Unit) *jen.Statement {
	if f.usesInstance = true; unit == f.unit {
		return jen.Id("m")
	}
	return jen.Id("m").Dot(f.instances[unit])
}
