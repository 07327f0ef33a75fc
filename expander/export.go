package expander

import (
	"github.com/scheme2go/scheme2go/expander/syntax"
)

// An exportList collects the export declarations of a library or a local module.
type exportList struct {
	exports    []export
	companions []companions
	implicit   []export // only checked: a macro may always expand to a hidden name
}

type export struct{ form, inside, outside *syntax.Syntax }

// companions are exported whenever their leader is.
type companions struct {
	form, leader *syntax.Syntax
	followers    []*syntax.Syntax
}

// exportForm returns a declaration that applies to the nearest library or module.
func exportForm(declare func(list *exportList, s *syntax.Syntax)) *coreForm {
	const misplaced = "not in the body of a library or module"
	return &coreForm{misplaced: misplaced, scan: func(c context, s *syntax.Syntax) {
		g := c.definitions.group
		for g != nil && g.exports == nil {
			g = g.parent
		}
		if g == nil {
			panic(syntax.Errorf(s, nil, misplaced))
		}
		declare(g.exports, s)
	}}
}

func declareExports(list *exportList, s *syntax.Syntax) {
	for _, spec := range operands(s, 0, many) {
		inside, outside := []*syntax.Syntax{spec}, []*syntax.Syntax{spec}
		if spec.HeadName() == "rename" {
			if parts := listIn(s, spec); len(parts) == 3 && parts[1].IsIdentifier() {
				inside, outside = parts[1:2], parts[2:] // as R7RS writes it
			} else {
				inside, outside = pairsIn(s, spec.Tail())
			}
		}
		for i := range inside {
			list.exports = append(list.exports, export{s, identifierIn(s, inside[i]), identifierIn(s, outside[i])})
		}
	}
}

func declareCompanions(list *exportList, s *syntax.Syntax) {
	ids := identifiersIn(s, operands(s, 1, many))
	list.companions = append(list.companions, companions{s, ids[0], ids[1:]})
	declareImplicit(list, s)
}

func declareImplicit(list *exportList, s *syntax.Syntax) {
	for _, id := range identifiersIn(s, operands(s, 1, many)) {
		list.implicit = append(list.implicit, export{s, id, id})
	}
}

func declareVisible(list *exportList, s *syntax.Syntax) {
	operands(s, 1, 1)
	declareImplicit(list, s)
}

// finish checks the declarations, and returns the exports with their companions.
func (list *exportList) finish(c context) []export {
	for _, declared := range [...][]export{list.implicit, list.exports} {
		for _, e := range declared {
			if c.resolve(e.inside) == nil {
				panic(syntax.Errorf(e.form, e.inside, "exported identifier is not defined or imported"))
			}
		}
	}
	exports, followed := list.exports, make([]bool, len(list.companions))
	for i := 0; i < len(exports); i++ {
		for j, group := range list.companions {
			if !followed[j] && syntax.SameBinding(group.leader, exports[i].inside, c.phase) {
				followed[j] = true
				for _, id := range group.followers {
					exports = append(exports, export{group.form, id, id})
				}
			}
		}
	}
	return exports
}

// scanLocalModule handles the WG1 module form.
func scanLocalModule(c context, s *syntax.Syntax) {
	body, scope := operands(s, 0, many), syntax.NewScope(syntax.PackageScope)
	var name *syntax.Syntax
	if len(body) > 0 && body[0].IsIdentifier() {
		name, body = c.definitions.binder(body[0]), body[1:]
	}
	g := &group{exports: &exportList{}}
	c.scan(g, syntax.AddToAll(body, scope))
	var members []member
	for _, e := range g.exports.finish(c) {
		m := member{c.definitions.binder(e.outside).Remove(scope), e.inside}
		for _, earlier := range members {
			if syntax.WouldBind(earlier.outside, m.outside) && !syntax.SameBinding(earlier.inside, m.inside, c.phase) {
				panic(syntax.Errorf(e.form, e.outside, "identifier already exported (as a different binding)"))
			}
		}
		members = append(members, m)
	}
	if name != nil {
		c.definePackage(s, name, name, members)
	} else {
		for _, m := range members {
			c.expose(s, m.outside, c.resolve(m.inside), false)
		}
	}
	if d := c.definitions; d.position == inBody {
		d.items = append(d.items, item{form: s, value: buildAt(s).void()})
	}
}
