package codegen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/scheme2go/scheme2go/lower/ir"
)

// A renderer prints statements. Go refuses a variable or a label that is never
// used, so it prints only those that are.
type renderer struct {
	*function
	isRead   map[*local]bool
	loops    []*statement    // those around the statement being printed
	switches int             // around it, inside the last of those
	named    map[*label]bool // the labels that have been referred to
	flat     bool            // every variable is declared at the top
}

func eachStatement(statements []*statement, f func(*statement)) {
	for _, s := range statements {
		f(s)
		eachStatement(s.body, f)
		eachStatement(s.otherwise, f)
	}
}

func (f *function) newRenderer(statements []*statement) *renderer {
	r := &renderer{function: f, isRead: map[*local]bool{}, named: map[*label]bool{}}
	eachStatement(statements, func(s *statement) {
		for _, l := range s.reads {
			r.isRead[l] = true
		}
		if s.kind == suspension || s.kind == departure {
			for _, l := range s.point.live {
				r.isRead[l] = true
			}
		}
	})
	return r
}

func (f *function) structured(statements []*statement) []jen.Code {
	return f.newRenderer(statements).block(statements, nil)
}

func (r *renderer) labelName(l *label) string {
	if r.named[l] = true; l.name == "" {
		l.name = r.scope.fresh(l.stem)
	}
	return l.name
}

// block prints statements after which control goes to next, if that is not nil.
func (r *renderer) block(statements []*statement, next *label) []jen.Code {
	var code []jen.Code
	for i, s := range statements {
		var following *label
		if i == len(statements)-1 {
			following = next
		}
		if printed := r.statement(s, following); printed != nil {
			code = append(append(code, r.directive(s.at)...), printed)
		}
	}
	return code
}

func (p *goPackage) directive(at ir.Pos) []jen.Code {
	line := lineName(at)
	if line == "" {
		return nil
	}
	if ir.IsBuiltIn(at) {
		line = "built-in-" + line // which traces leave out
	} else if owner := p.program.Owners[at]; owner != "" {
		if p.owners == nil {
			p.owners = map[string]string{}
		}
		p.owners[line] = owner
	}
	return []jen.Code{jen.Comment("//line " + line)}
}

// statement returns nil if there is nothing to print.
func (r *renderer) statement(s *statement, next *label) jen.Code {
	switch s.kind {
	case returning:
		return jen.Return(s.code)
	case assignment:
		return r.assignment(s)
	case declaration:
		return r.declaration(s.writes)
	case branch:
		if s.selection != nil {
			return r.selection(s, next)
		}
		return r.branch(s, next)
	case scope:
		return jen.Block(r.block(s.body, nil)...)
	case forever:
		return r.forever(s)
	case labelled:
		return jen.Id(r.labelName(s.label)).Op(":")
	case jump:
		return r.jump(s.label, next)
	case resumption:
		return nil
	case suspension:
		return jen.Return(r.save(s.point))
	case departure:
		return jen.Return(r.depart(s.point))
	}
	return s.code
}

func (r *renderer) assignment(s *statement) jen.Code {
	targets, operator, needed := make([]jen.Code, len(s.writes)), "=", false
	for i, l := range s.writes {
		if targets[i] = jen.Id("_"); r.isRead[l] {
			targets[i], needed = jen.Id(l.name), true
		}
	}
	if needed && s.declares && !r.flat {
		operator = ":="
	}
	if !needed && s.optional {
		return nil
	}
	return jen.List(targets...).Op(operator).List(s.values...)
}

// byKind groups locals, leaving out the kinds of which there are none.
func byKind(locals []*local) [][]*local {
	groups := make([][]*local, localKinds)
	for _, l := range locals {
		groups[l.kind] = append(groups[l.kind], l)
	}
	return slices.DeleteFunc(groups, func(group []*local) bool { return group == nil })
}

// declaration takes variables of one kind.
func (r *renderer) declaration(locals []*local) jen.Code {
	locals = slices.DeleteFunc(slices.Clone(locals), func(l *local) bool { return !r.isRead[l] })
	if len(locals) == 0 {
		return nil
	}
	types := [...]jen.Code{
		holdsValue: valueType(), holdsBool: jen.Bool(), holdsValues: jen.Index().Add(valueType()),
		holdsBuilder: rtName("ListBuilder"), holdsCells: rtName("Cells"), holdsInteger: valueType(),
	}
	if r.isInteger(locals[0]) {
		return jen.Var().List(identifiers(locals)...).Int64()
	}
	return jen.Var().List(identifiers(locals)...).Add(types[locals[0].kind])
}

func (r *renderer) branch(s *statement, next *label) *jen.Statement {
	code := jen.If(s.code).Block(r.block(s.body, next)...)
	if len(s.otherwise) == 1 && s.otherwise[0].kind == branch && s.otherwise[0].selection == nil {
		return code.Else().Add(r.branch(s.otherwise[0], next))
	}
	if otherwise := r.block(s.otherwise, next); len(otherwise) > 0 {
		code.Else().Block(otherwise...)
	}
	return code
}

func (r *renderer) forever(s *statement) jen.Code {
	outer := *r
	r.loops, r.switches = append(r.loops, s), 0
	code := jen.For().Block(r.block(s.body, s.label)...)
	r.loops, r.switches = outer.loops, outer.switches
	if r.named[s.label] {
		return jen.Id(s.label.name).Op(":").Line().Add(code)
	}
	return code
}

func (r *renderer) jump(to, next *label) jen.Code {
	for i, loop := range slices.Backward(r.loops) {
		code := jen.Break()
		if to == loop.label {
			code = jen.Continue()
		} else if to != loop.exit {
			continue
		}
		switch {
		case to == next && to == loop.label && i == len(r.loops)-1:
			return nil
		case i < len(r.loops)-1 || to == loop.exit && r.switches > 0:
			return code.Id(r.labelName(loop.label))
		}
		return code
	}
	return jen.Goto().Id(r.labelName(to))
}
