package frontend

import (
	"maps"
	"slices"

	"github.com/scheme2go/scheme2go/expander"
	"github.com/scheme2go/scheme2go/expander/core"
	"github.com/scheme2go/scheme2go/expander/syntax"
	"github.com/scheme2go/scheme2go/lower"
	"github.com/scheme2go/scheme2go/rt"
)

// UndefinedMessage is the message of the warning about a script's unbound name.
const UndefinedMessage = "no definition of this variable"

// Warnings returns what can only fail in the main file of a program. In an open
// script eval may define anything, so there are none.
func Warnings(t *rt.Thread, p *Program, open bool) (problems []syntax.Problem) {
	if p.Kind == Script && open {
		return nil
	}
	forms := p.ownCode()
	written, reported := lower.WrittenVariables(forms), map[*rt.Symbol]bool{}
	calls, initial := newCallChecker(t, p, forms, written), p.Namespace.Environment(0)
	for _, form := range forms {
		core.Walk(form, func(n core.Node) {
			switch n := n.(type) {
			case *core.GlobalRef:
				if n.Module == nil && !written[n.Name] && !reported[n.Name] && initial.Variable(t, n.Name).Peek() == rt.Unbound {
					reported[n.Name] = true
					problems = append(problems, undefined(n, slices.Concat(initial.Defined(t), slices.Collect(maps.Keys(written)), p.Namespace.MappedNames())))
				}
			case *core.Call:
				if problem, wrong := calls.check(n); wrong {
					problems = append(problems, problem)
				}
			}
		})
	}
	return problems
}

// ownCode returns the forms of the main file, with the bodies of its modules.
func (p *Program) ownCode() (forms []core.Node) {
	if p.Expanded != nil {
		return p.Expanded.Body
	}
	for _, form := range p.Forms {
		for _, piece := range form.Pieces {
			if m, ok := piece.(*core.Module); ok {
				forms = append(forms, m.Body...)
			}
			forms = append(forms, piece)
		}
	}
	return forms
}

func undefined(ref *core.GlobalRef, known []*rt.Symbol) syntax.Problem {
	problem := syntax.Problem{Who: ref.Name.Name, Message: UndefinedMessage, Form: ref.Form}
	if nearest := expander.NearestName(ref.Name.Name, known); nearest != "" {
		problem.Notes = append(problem.Notes, syntax.Note{Text: "did you mean " + nearest + "?"})
	}
	return problem
}
