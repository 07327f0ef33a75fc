package codegen

import (
	"maps"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// A goPackage is the Go package of one unit.
type goPackage struct {
	*generator
	unit         *ir.Unit
	name, folder string

	names     *names
	fields    map[*ir.Slot]string
	instances map[*ir.Unit]string // the fields that point to other modules
	functions map[*ir.Func]string
	bounces   map[*ir.Func]string   // the fields that hold trampoline entries
	families  map[*ir.Lambda]string // the name of the outermost procedure around each
	codes     map[*ir.Lambda]string
	statics   map[*ir.Lambda]string // closures that capture nothing
	constants map[rt.Value]string
	owners    map[string]string // the procedure of each line that a directive names

	pool    []jen.Code // declarations of constants
	support []jen.Code // declarations for the second file
	setup   []jen.Code // statements of its init functions
}

const instanceType = "Module"

// nameMembers names what other packages may refer to.
func (p *goPackage) nameMembers() {
	p.names, p.fields, p.instances = newNames(), map[*ir.Slot]string{}, map[*ir.Unit]string{}
	p.functions, p.bounces, p.constants = map[*ir.Func]string{}, map[*ir.Func]string{}, map[rt.Value]string{}
	p.families, p.codes, p.statics = map[*ir.Lambda]string{}, map[*ir.Lambda]string{}, map[*ir.Lambda]string{}
	p.names.reserve("t", "d", "m", "self", "args", "frame", "resumed", "linker", "main", "init", "Header", "Self", "TypeName", instanceType, "New", "Link")
	p.names.reserve(runtimePackages(p.program)...)
	p.reserveImports()
	exported := p != p.root
	if entry := p.unit.Entry; entry != nil {
		p.functions[entry.Clauses[0]] = p.names.fresh(goName(entry.Name, exported))
	}
	for _, l := range p.unit.Lambdas {
		if l.Slot != nil {
			p.nameClauses(l, goName(l.Slot.Name.Name, exported))
		}
	}
	for _, l := range p.unit.Lambdas {
		p.nameInner(l)
	}
	// Fields need differ only from each other and from methods.
	members := p.names.inner()
	for _, used := range p.unit.Uses {
		p.instances[used] = members.fresh(p.packages[used].name + "Module")
	}
	for _, slot := range p.unit.Slots {
		stem := goName(slot.Name.Name, exported)
		if _, isProcedure := slot.Known.(*ir.Lambda); isProcedure {
			stem += "Proc"
		}
		p.fields[slot] = members.fresh(stem)
	}
	p.eachClause(func(f *ir.Func) {
		if f.Bounced {
			p.bounces[f] = members.fresh(p.functions[f] + "Bounce")
		}
	})
}

// reserveImports keeps other names from hiding the packages that p refers to.
func (p *goPackage) reserveImports() {
	imported := slices.Clone(p.unit.Uses)
	if p == p.root {
		imported = slices.Clone(p.program.Units)
	}
	p.eachClause(func(f *ir.Func) {
		ir.WalkOwn(f.Body, func(e ir.Expr, _ bool) {
			if call, ok := e.(*ir.Call); ok && call.Target != nil && call.Target.Lambda.Unit != p.unit {
				imported = append(imported, call.Target.Lambda.Unit)
			}
		})
	})
	for _, unit := range imported {
		p.names.reserve(p.packages[unit].name)
	}
}

func (p *goPackage) nameClauses(l *ir.Lambda, stem string) {
	for _, f := range l.Clauses {
		switch {
		case p.functions[f] != "":
		case len(l.Clauses) == 1:
			p.functions[f] = p.names.fresh(stem)
		case f.Rest:
			p.functions[f] = p.names.fresh(stem + "N")
		default:
			p.functions[f] = p.names.fresh(stem + strconv.Itoa(len(f.Params)))
		}
	}
}

// nameInner names l, if need be, and after it the lambdas directly inside it.
func (p *goPackage) nameInner(l *ir.Lambda) {
	p.nameClauses(l, goName(l.Name, false))
	for _, f := range l.Clauses {
		ir.WalkOwn(f.Body, func(e ir.Expr, _ bool) {
			if inner, ok := e.(*ir.Lambda); ok && inner.Slot == nil {
				name := inner.Name
				if name == "" {
					name = "lambda"
				}
				if p.families[inner] = p.families[l]; p.families[l] == "" || l.Slot != nil {
					p.families[inner] = l.Name
				}
				p.nameClauses(inner, goName(p.families[inner]+"-"+name, false))
			}
		})
	}
}

func (p *goPackage) eachClause(f func(*ir.Func)) {
	for _, l := range p.unit.Lambdas {
		for _, clause := range l.Clauses {
			f(clause)
		}
	}
}

func (p *goPackage) instancePointer() *jen.Statement {
	return jen.Op("*").Qual(p.importPath(), instanceType)
}

func (p *goPackage) write() {
	if p == p.root && p.Library != nil {
		p.writeLibrary()
		return
	}
	var procedures []jen.Code
	p.eachClause(func(f *ir.Func) { procedures = append(procedures, p.function(f)) })

	file, source := p.newFile(), commentText(filepath.Base(p.unit.File))
	if p == p.root {
		file.PackageComment("// This is the program " + source + ".")
		file.Add(p.mainFunction()).Line()
	} else {
		file.PackageComment("// Package " + p.name + " is a module from " + source + ".")
	}
	if len(p.unit.Lambdas) > 0 {
		p.declareInstance(file)
	}
	if p.pool != nil {
		file.Var().Defs(p.pool...).Line()
	}
	for _, procedure := range procedures {
		file.Add(procedure).Line()
	}
	if p == p.root {
		p.save("main.go", file)
	} else {
		p.save("module.go", file)
	}
	p.writeSupport()
}

func (p *goPackage) declareInstance(file *jen.File) {
	members := []jen.Code{rtName("Header")}
	var params, given, steps []jen.Code
	for _, used := range p.unit.Uses {
		name, pointer := p.instances[used], p.packages[used].instancePointer()
		members, params = append(members, jen.Id(name).Add(pointer)), append(params, jen.Id(name).Add(pointer))
		given = append(given, field(name, jen.Id(name)))
	}
	for _, slot := range p.unit.Slots {
		member := jen.Id(p.fields[slot]).Add(valueType())
		if slot.Kind == ir.Linked {
			member = jen.Id(p.fields[slot]).Op("*").Add(rtName("Location"))
		}
		if members = append(members, member); slot.Early {
			given = append(given, field(p.fields[slot], rtName("Unbound")))
		}
	}
	p.eachClause(func(f *ir.Func) {
		if name := p.bounces[f]; name != "" {
			members = append(members, jen.Id(name).Add(valueType()))
			steps = append(steps, jen.Id("m").Dot(name).Op("=").Add(rtName("Close0")).Call(jen.Op("&").Id(p.bounceCode(f)), jen.Id("m")))
		}
	})
	steps = append(steps, rtName("ValueOf").Call(jen.Id("m"))) // so that a frame can hold it
	file.Comment("// " + instanceType + " holds the variables of one instance.")
	file.Type().Id(instanceType).Struct(members...).Line()

	instance := jen.Op("&").Id(instanceType).Add(oneALine(given...))
	body := slices.Concat([]jen.Code{jen.Id("m").Op(":=").Add(instance)}, steps, []jen.Code{jen.Return(jen.Id("m"))})
	file.Comment("// New returns an instance that has not run.")
	file.Func().Id("New").Params(params...).Op("*").Id(instanceType).Block(body...).Line()

	p.support = append(p.support, jen.Comment("// TypeName implements rt.Object.").Line().
		Func().Params(jen.Op("*").Id(instanceType)).Id("TypeName").Params().String().Block(jen.Return(jen.Lit("module"))))
	if p.program.Open() && p.unit.Name != nil {
		p.support = append(p.support, p.linkFunction())
	}
}

// statementsPerInit keeps the init functions short enough for Go to compile quickly.
const statementsPerInit = 50

func (p *goPackage) writeSupport() {
	p.nameForTraces()
	if p.support == nil && p.setup == nil {
		return
	}
	file := p.newFile()
	if p == p.root && p.program.Open() {
		file.Anon("embed")
	}
	for statements := range slices.Chunk(p.setup, statementsPerInit) {
		file.Func().Id("init").Params().Block(statements...).Line()
	}
	for _, declaration := range p.support {
		file.Add(declaration).Line()
	}
	p.save("support.go", file)
}

// nameForTraces tells the run time the Scheme procedure of each line.
func (p *goPackage) nameForTraces() {
	var pairs []jen.Code
	for _, line := range slices.Sorted(maps.Keys(p.owners)) {
		pairs = append(pairs, jen.Lit(line).Op(",").Lit(p.owners[line]))
	}
	if pairs != nil {
		table := p.names.fresh("schemeNames")
		p.support = append(p.support, jen.Var().Id(table).Op("=").Index().String().Add(oneALine(pairs...)))
		p.setup = append(p.setup, rtName("NameProcedures").Call(jen.Id(table)))
	}
}

// isMethod reports whether the clauses of l are methods of the instance.
func isMethod(l *ir.Lambda) bool { return l.Lifted && l.Instance }
