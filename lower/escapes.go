package lower

import (
	"slices"

	"github.com/scheme2go/scheme2go/lower/internal/prim"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// weakenCaptures turns call/cc into call/ec. A program with no other call/cc
// then needs no code to save its frames.
//
//	(call/cc (lambda (k) (for-each (lambda (x) (k x)) items)))
//
// Sound if all of these hold:
//   - The continuation can only be called while the receiver runs.
//   - The program has no prompts of its own. They could move the receiver's frames
//     to another continuation, where an escape would stay and a jump would not.
//   - Where the call/cc is in tail position, the receiver's own tail calls lead
//     to nothing unknown, which might loop back or replace a mark.
func weakenCaptures(p *ir.Program) {
	if p.Has(rt.NeedsDelimiters) || !p.Has(rt.NeedsCapture) {
		return
	}
	lent := loans{}
	var visit func(e ir.Expr, tail bool)
	visit = func(e ir.Expr, tail bool) {
		if f := receiverOf(e, prim.CallCC); f != nil && lent.onlyCalls(f, 0) && (!tail || hasKnownTails(f)) {
			e.(*ir.Prim).Primitive = prim.CallWithEscape
		}
		_, isLambda := e.(*ir.Lambda)
		ir.Children(e, func(child *ir.Expr, inTail bool) { visit(*child, isLambda || tail && inTail) })
	}
	p.EachForm(func(form *ir.Form) { visit(form.Body, false) })
	findNeeds(p)
}

// receiverOf returns the clause that e, if it calls that primitive, passes a continuation to.
func receiverOf(e ir.Expr, capture *rt.Primitive) *ir.Func {
	call := primCall(e, capture)
	if call == nil || len(call.Args) != 1 {
		return nil
	}
	l, ok := call.Args[0].(*ir.Lambda)
	if !ok || !isPlain(l, 1) || l.Clauses[0].Params[0].Assigned {
		return nil
	}
	return l.Clauses[0]
}

// boundLambda returns the procedure that a binding of a Letrec fixes, or nil.
func boundLambda(b *ir.Let) *ir.Lambda {
	if l, ok := b.Init.(*ir.Lambda); ok && len(b.Vars) == 1 && !b.Vars[0].Assigned {
		return l
	}
	return nil
}

// localLambdas has the procedures that letrecs fix.
type localLambdas map[*ir.Var]*ir.Lambda

func (locals localLambdas) note(e ir.Expr) {
	if letrec, ok := e.(*ir.Letrec); ok {
		for _, b := range letrec.Bindings {
			if l := boundLambda(b); l != nil {
				locals[b.Vars[0]] = l
			}
		}
	}
}

// hasKnownTails reports whether every chain of tail calls from the receiver stays in known procedures.
func hasKnownTails(receiver *ir.Func) bool {
	s := &tailSearch{escape: receiver.Params[0], seen: map[*ir.Lambda]bool{}, locals: localLambdas{}}
	return !s.leaves(receiver.Body)
}

type tailSearch struct {
	escape *ir.Var
	seen   map[*ir.Lambda]bool
	locals localLambdas
}

func (s *tailSearch) leaves(body ir.Expr) bool {
	leaves := false
	ir.WalkOwn(body, func(e ir.Expr, tail bool) {
		switch e := e.(type) {
		case *ir.Letrec:
			s.locals.note(e)
		case *ir.Prim:
			leaves = leaves || tail && e.Control
		case *ir.Call:
			leaves = leaves || tail && s.leavesThrough(e.Operator)
		}
	})
	return leaves
}

func (s *tailSearch) leavesThrough(operator ir.Expr) bool {
	l := knownLambda(operator)
	if local, ok := operator.(*ir.Local); ok {
		if local.Var == s.escape {
			return false
		}
		l = s.locals[local.Var]
	}
	if l == nil || s.seen[l] {
		return l == nil
	}
	s.seen[l] = true
	return slices.ContainsFunc(l.Clauses, func(f *ir.Func) bool { return s.leaves(f.Body) })
}
