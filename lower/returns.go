package lower

import (
	"github.com/scheme2go/scheme2go/lower/internal/prim"
	"github.com/scheme2go/scheme2go/lower/ir"
	"github.com/scheme2go/scheme2go/rt"
)

// dropReturningCaptures removes a call/cc whose continuation is only ever called
// where it is the current one already. Calling it there is returning.
//
//	(call/cc (lambda (k) (search x k)))    becomes    (let (k) values (search x k))
//
// Sound if each use of the continuation is as the operator of a tail call, or as an
// argument of a tail call to a parameter of which the same holds; and if the program has
// no prompts of its own, which could move those calls to another continuation.
func dropReturningCaptures(p *ir.Program) {
	if p.Has(rt.NeedsDelimiters) || !p.Has(rt.NeedsCapture) {
		return
	}
	r := &returnSearch{locals: localLambdas{}, verdicts: map[*ir.Var]bool{}}
	p.EachForm(func(form *ir.Form) {
		ir.Census(form.Body)
		ir.Walk(form.Body, r.locals.note)
	})
	rewriteForms(p, func(body ir.Expr) ir.Expr {
		return ir.Rewrite(body, func(e ir.Expr) ir.Expr {
			if f := receiverOf(e, prim.CallCC); f != nil && r.onlyReturns(f, 0) {
				return ir.Binding(f.Params[0], &ir.Builtin{Primitive: prim.Values}, f.Body)
			}
			return e
		})
	})
	findNeeds(p)
}

type returnSearch struct {
	locals   localLambdas
	verdicts map[*ir.Var]bool // by parameter
	assumed  []*ir.Var        // those that were found true, in order
}

// onlyReturns reports whether f uses its ith argument only as the condition allows.
func (r *returnSearch) onlyReturns(f *ir.Func, i int) bool {
	k := f.Params[i]
	if verdict, known := r.verdicts[k]; known {
		return verdict
	}
	earlier := len(r.assumed)
	r.verdicts[k], r.assumed = true, append(r.assumed, k) // for a recursion that passes it on
	if !k.Assigned && r.returningUses(k, f.Body) == k.Refs {
		return true
	}
	for _, doubtful := range r.assumed[earlier:] {
		delete(r.verdicts, doubtful)
	}
	r.verdicts[k], r.assumed = false, r.assumed[:earlier]
	return false
}

func (r *returnSearch) returningUses(k *ir.Var, body ir.Expr) (uses int) {
	ir.EachTail(&body, func(place *ir.Expr) {
		if inner := receiverOf(*place, prim.CallCC); inner != nil {
			uses += r.returningUses(k, inner.Body)
		}
		call, ok := (*place).(*ir.Call)
		if !ok {
			return
		}
		if isVariable(call.Operator, k) {
			uses++
		}
		if f := r.clauseOf(call); f != nil {
			for i, arg := range call.Args[:f.Arity().Min] {
				if isVariable(arg, k) && r.onlyReturns(f, i) {
					uses++
				}
			}
		}
	})
	return uses
}

// clauseOf returns the clause that a call runs if it runs any, or nil.
func (r *returnSearch) clauseOf(call *ir.Call) *ir.Func {
	l := knownLambda(call.Operator)
	if _, v := callOf(call); v != nil {
		l = r.locals[v]
	}
	if l == nil {
		return nil
	}
	return l.Clause(len(call.Args))
}
