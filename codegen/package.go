package codegen

import (
	"maps"
	"path"
	"path/filepath"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/codegen/internal/names"
	"github.com/scheme2go/scheme2go/lower/ir"
)

// A goPackage is the Go package of one unit.
type goPackage struct {
	*generator
	unit         *ir.Unit
	name, folder string

	fields    map[*ir.Slot]*names.Name
	instances map[*ir.Unit]*names.Name // the fields that point to other modules
	functions map[*ir.Func]*names.Name
	bounces   map[*ir.Func]*names.Name // the fields that hold trampoline entries
	codes     map[*ir.Lambda]*names.Name
	statics   map[*ir.Lambda]*names.Name // closures that capture nothing
	deepeners map[shape]*names.Name
	shared    []*ir.Lambda      // those whose closure captures only the instance, which holds it
	owners    map[string]string // the procedure of each line that a directive names

	pool    *pool
	support []jen.Code // declarations for the second file
	setup   []jen.Code // statements of its init functions
	embeds  int        // files of data
}

// What every module's package declares.
const (
	instanceType = "Module"
	newFunction  = "New"
	linkFunction = "Link"
)

func (g *generator) newPackage(unit *ir.Unit, name, folder string) *goPackage {
	p := &goPackage{
		generator: g, unit: unit, name: name, folder: folder, pool: newPool(g.names, unit), owners: map[string]string{},
		fields: map[*ir.Slot]*names.Name{}, instances: map[*ir.Unit]*names.Name{},
		functions: map[*ir.Func]*names.Name{}, bounces: map[*ir.Func]*names.Name{},
		codes: map[*ir.Lambda]*names.Name{}, statics: map[*ir.Lambda]*names.Name{}, deepeners: map[shape]*names.Name{},
	}
	p.pool.embedded = p.embedded
	return p
}

func (p *goPackage) importPath() string { return path.Join(p.ImportPath, p.folder) }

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

func (p *goPackage) newFile() *jen.File {
	file := jen.NewFilePathName(p.importPath(), p.name)
	file.HeaderComment(Header)
	// Until the names are spelt, a module's import must not look like anything of Go's own.
	for _, other := range p.packages {
		file.ImportAlias(other.importPath(), "module_"+other.name)
	}
	return file
}

// addSupport adds the cold code to a file.
func (p *goPackage) addSupport(file *jen.File) *jen.File {
	if p.embeds > 0 {
		file.Anon("embed")
	}
	for statements := range slices.Chunk(p.setup, statementsPerInit) {
		file.Func().Id("init").Params().Block(statements...).Line()
	}
	for _, declaration := range p.support {
		file.Add(declaration).Line()
	}
	return file
}

// statementsPerInit keeps the init functions short enough for Go to compile quickly.
const statementsPerInit = 50

func (p *goPackage) source() string { return commentText(filepath.Base(p.unit.File)) }

// write returns the package's files by their names.
func (p *goPackage) write() map[string]*jen.File {
	if p == p.root && p.Library != nil {
		return map[string]*jen.File{libraryFile: p.writeLibrary()}
	}
	var procedures []jen.Code
	p.eachClause(func(f *ir.Func) { procedures = append(procedures, p.function(f)) })

	name, file := "module.go", p.newFile()
	if p == p.root {
		name = "main.go"
		file.PackageComment("// This is the program " + p.source() + ".")
		file.Add(p.mainFunction()).Line()
	} else {
		file.PackageComment("// Package " + p.name + " is a module from " + p.source() + ".")
	}
	if len(p.unit.Lambdas) > 0 {
		p.declareInstance(file)
	}
	if p.pool.declarations != nil {
		file.Var().Defs(p.pool.declarations...).Line()
	}
	for _, procedure := range procedures {
		file.Add(procedure).Line()
	}
	files := map[string]*jen.File{name: file}
	p.nameForTraces()
	if p.support != nil || p.setup != nil {
		files["support.go"] = p.addSupport(p.newFile())
	}
	return files
}

func (p *goPackage) declareInstance(file *jen.File) {
	members := []jen.Code{rtHeader.code()}
	var params, given, steps []jen.Code
	for _, used := range p.unit.Uses {
		field, param, pointer := p.instances[used], p.instanceVariable(used), p.packages[used].instancePointer()
		members, params = append(members, field.Code().Add(pointer)), append(params, param.Code().Add(pointer))
		given = append(given, field.Code().Op(":").Add(param.Code()))
	}
	documented := map[*ir.Slot]bool{} // by the comment of a function
	for _, l := range p.unit.Lambdas {
		documented[l.Defines] = true
	}
	for _, slot := range p.unit.Slots {
		if !documented[slot] {
			members = append(members, comment(slot.Doc)...)
		}
		members = append(members, p.declareSlot(slot))
		if slot.Early {
			given = append(given, p.fields[slot].Code().Op(":").Add(rtUnbound.code()))
		}
	}
	p.eachClause(func(f *ir.Func) {
		if field := p.bounces[f]; field != nil {
			members = append(members, field.Code().Add(rtValue.code()))
			steps = append(steps, field.Of(p.m.Code()).Op("=").Add(rtCloses[0].call(jen.Op("&").Add(p.bounceCode(f).Code()), p.m.Code())))
		}
	})
	for _, l := range p.shared {
		members = append(members, p.statics[l].Code().Add(rtValue.code()))
		steps = append(steps, p.statics[l].Of(p.m.Code()).Op("=").Add(p.closure(l, nil)))
	}
	steps = append(steps, rtValueOf.call(p.m.Code())) // so that a frame can hold it
	file.Comment("// " + instanceType + " holds the variables of one instance.")
	file.Type().Id(instanceType).Struct(members...).Line()

	instance := jen.Op("&").Id(instanceType).Add(oneALine(given...))
	body := slices.Concat([]jen.Code{p.m.Code().Op(":=").Add(instance)}, steps, []jen.Code{jen.Return(p.m.Code())})
	file.Comment("// " + newFunction + " returns an instance that has not run.")
	file.Func().Id(newFunction).Params(params...).Op("*").Id(instanceType).Block(body...).Line()

	p.support = append(p.support, jen.Comment("// TypeName implements rt.Object.").Line().
		Func().Params(jen.Op("*").Id(instanceType)).Id(objectTypeName.name()).Params().String().Block(jen.Return(jen.Lit("module"))))
	if p.program.Open() && p.unit.Name != nil {
		p.support = append(p.support, p.declareLink())
	}
}

// instanceVariable returns a name for a local that holds the instance of a unit.
func (p *goPackage) instanceVariable(unit *ir.Unit) *names.Name {
	return p.names.New(names.Temporary, p.packages[unit].name+"Module")
}

func (p *goPackage) declareSlot(slot *ir.Slot) jen.Code {
	if slot.Kind == ir.Linked {
		return p.fields[slot].Code().Op("*").Add(rtLocation.code())
	}
	return p.fields[slot].Code().Add(rtValue.code())
}

// nameForTraces tells the run time the Scheme procedure of each line.
func (p *goPackage) nameForTraces() {
	var pairs []jen.Code
	for _, line := range slices.Sorted(maps.Keys(p.owners)) {
		pairs = append(pairs, jen.Lit(line).Op(",").Lit(p.owners[line]))
	}
	if pairs != nil {
		table := p.names.New(names.Helper, "schemeNames")
		p.support = append(p.support, jen.Var().Add(table.Code()).Op("=").Index().String().Add(oneALine(pairs...)))
		p.setup = append(p.setup, rtNameProcedures.call(table.Code()))
	}
}

// isMethod reports whether the clauses of l are methods of the instance.
func isMethod(l *ir.Lambda) bool { return l.Lifted && l.Instance }
